//! A program of real words that has been loaded and run.

use super::execute::execute;
use super::instruction_set::InstructionSet;
use super::record::BeamRecord;
use super::{dvg, vt11};
use crate::display::vector::cycle::Cycle;
use crate::display::vector::listing::ListingRow;
use crate::support::diagnostic::{Diagnostic, Place, Result};

/// A program of real words. It has no input, so it is run once, when it is loaded.
#[derive(Clone, Debug)]
pub(in crate::display::vector) struct Loaded {
    pub set: InstructionSet,
    /// The instructions that were run, in the order of memory. Only running a word shows its meaning.
    pub rows: Vec<ListingRow>,
    pub bytes: usize,
    pub record: BeamRecord,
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
            ..outcome.record.cycle(set.machine(), false)
        };
        Ok(Self { set, rows: outcome.rows, bytes: bytes.len(), record: outcome.record, cycle })
    }

    /// The same program while its blinking items are dark. They still take their time.
    pub fn blinked_off(&self) -> Self {
        Self { cycle: self.record.cycle(self.set.machine(), true), ..self.clone() }
    }
}
