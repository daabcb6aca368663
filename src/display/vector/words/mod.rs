//! The instruction words of real display processors: executing them, listing them, writing them.

mod assemble;
mod characters;
mod drawing;
mod dvg;
mod execute;
#[cfg(test)]
mod tests;
mod vt11;

use self::drawing::Drawing;
use self::execute::execute;
use super::{Cycle, ListingRow, Machine, machine};
use crate::support::diagnostic::{Diagnostic, Place, Result};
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
    fn memory(self) -> usize {
        match self {
            Self::Vt11 => 1 << 15,
            Self::Dvg => 1 << 12,
        }
    }

    /// The processor's name, for messages.
    fn title(self) -> &'static str {
        match self {
            Self::Vt11 => "VT11",
            Self::Dvg => "DVG",
        }
    }
}

/// A program of real words. It has no input, so it is run once, when it is loaded.
#[derive(Clone, Debug)]
pub(super) struct Loaded {
    pub set: InstructionSet,
    /// The instructions that were run, in the order of memory. Only running a word shows its meaning.
    pub rows: Vec<ListingRow>,
    pub bytes: usize,
    pub drawing: Drawing,
    pub cycle: Cycle,
}

impl Loaded {
    pub fn new(set: InstructionSet, name: &str, bytes: &[u8]) -> Result<Self> {
        let words = bytes.as_chunks().0.iter().take(set.memory());
        let memory: Vec<u16> = words.map(|&pair| u16::from_le_bytes(pair)).collect();
        if memory.is_empty() {
            let message = format!("there is not one whole {} word here", set.title());
            return Err(Diagnostic::error(message).at(Place::File(name.to_owned())));
        }
        let mut outcome = match set {
            InstructionSet::Vt11 => execute(vt11::Vt11::default(), &memory),
            InstructionSet::Dvg => execute(dvg::Dvg::default(), &memory),
        };
        let left_over = match bytes.len() - 2 * memory.len() {
            0 => None,
            1 => Some("the file ends in the middle of a word".to_owned()),
            more => Some(format!("{more} bytes lie beyond the {}'s memory", set.title())),
        };
        outcome.faults.extend(left_over.map(|message| (memory.len(), message)));
        let warning = |(word, message): (usize, String)| {
            Diagnostic::warning(message)
                .at(Place::Byte { file: name.into(), offset: 2 * word as u64 })
        };
        let cycle = Cycle {
            warnings: outcome.faults.into_iter().map(warning).collect(),
            ..outcome.drawing.cycle(set.machine(), false)
        };
        Ok(Self { set, rows: outcome.rows, bytes: bytes.len(), drawing: outcome.drawing, cycle })
    }

    /// The same program while its blinking items are dark. They still take their time.
    pub fn blinked_off(&self) -> Self {
        Self { cycle: self.drawing.cycle(self.set.machine(), true), ..self.clone() }
    }
}

/// The `count` bits of `word` from bit `lowest` up.
fn field(word: u16, lowest: u32, count: u32) -> u16 {
    word >> lowest & ((1 << count) - 1)
}

fn bit(word: u16, place: u32) -> bool {
    field(word, place, 1) == 1
}

/// A number held as a size, with a bit that makes it negative.
fn signed(size: u16, negative: bool) -> i32 {
    if negative { -i32::from(size) } else { i32::from(size) }
}
