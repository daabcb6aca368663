//! The display processors whose words can be run.

use crate::display::vector::machine::{self, Machine};
use crate::support::names::named_enum;

named_enum! {
    /// A real display processor's language.
    pub enum InstructionSet {
        /// DEC's VT11.
        Vt11 = "vt11",
        /// Atari's Digital Vector Generator.
        Dvg = "dvg",
    }
}

impl InstructionSet {
    /// The machine that runs it.
    pub fn machine(self) -> &'static Machine {
        match self {
            Self::Vt11 => &machine::VT11,
            Self::Dvg => &machine::ATARI,
        }
    }

    /// The words that its addresses reach.
    pub(super) fn memory(self) -> usize {
        match self {
            Self::Vt11 => 1 << 15,
            Self::Dvg => 1 << 12,
        }
    }

    /// The processor's name, for messages.
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Vt11 => "VT11",
            Self::Dvg => "DVG",
        }
    }
}
