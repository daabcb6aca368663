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
    /// Whether `machine` has this processor.
    pub fn runs_on(self, machine: &Machine) -> bool {
        machine == self.machine() || self == Self::Vt11 && *machine == machine::VR17
    }

    /// The machine that usually runs it.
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

    /// The address of the word with this index.
    pub(super) fn address_of(self, index: usize) -> u32 {
        match self {
            Self::Vt11 => 2 * index as u32,
            Self::Dvg => index as u32,
        }
    }

    /// The index of the word at this address, or why there is none.
    pub(super) fn index_of(self, address: u32) -> Result<usize, String> {
        let step = self.address_of(1);
        let written =
            if self.radix() == 8 { format!("{address:#o}") } else { format!("{address:#X}") };
        match (address / step) as usize {
            index if index >= self.memory() => {
                let (title, last) = (self.title(), self.location(self.memory() - 1));
                Err(format!(
                    "the address {written} lies beyond the {title}'s memory, which ends at {last}"
                ))
            }
            _ if !address.is_multiple_of(step) => {
                Err(format!("no word starts at the odd address {written}"))
            }
            index => Ok(index),
        }
    }

    /// The base in which its programmers write addresses and words.
    pub(super) fn radix(self) -> u32 {
        match self {
            Self::Vt11 => 8,
            Self::Dvg => 16,
        }
    }

    /// That, and what its addresses count, for messages.
    pub(super) fn addressing(self) -> &'static str {
        match self {
            Self::Vt11 => "a VT11 listing is in octal, and its addresses count bytes",
            Self::Dvg => "a DVG listing is in hexadecimal, and its addresses count words",
        }
    }

    /// The address of the word with this index, as programmers write it.
    pub(super) fn location(self, index: usize) -> String {
        match self {
            Self::Vt11 => format!("{:06o}", self.address_of(index)),
            Self::Dvg => format!("{index:03X}"),
        }
    }

    /// A word, as programmers write it.
    pub(super) fn word(self, word: u16) -> String {
        match self {
            Self::Vt11 => format!("{word:06o}"),
            Self::Dvg => format!("{word:04X}"),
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
