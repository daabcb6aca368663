//! The fetch-and-execute loop that both processors share, and the ways in which a program ends.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Display;

use super::record::BeamRecord;
use crate::display::vector::listing::ListingRow;
use crate::support::limits::INSTRUCTIONS;

/// A program is also cut off after this many movements of the beam, since one word can make a hundred.
const MOST_MOVEMENTS: usize = 1_000_000;

/// A display processor.
pub(super) trait Processor {
    /// A decoded instruction, which shows itself as a line of assembly language.
    type Instruction: Display + Copy;
    /// Whether a jump to the start is the usual way for a list to end.
    const LOOPS: bool;

    /// The instruction that starts at the first of `words`, and its length, if it is all there.
    fn decode(&self, words: &[u16]) -> Option<(Self::Instruction, usize)>;
    /// Carries it out. `next` is the index of the word after it.
    fn execute(
        &mut self,
        instruction: Self::Instruction,
        next: usize,
        record: &mut BeamRecord,
    ) -> Flow;
    /// The indices of the words that subroutines will return to.
    fn stack(&self) -> &[usize];
    /// The address of the word with this index, as programmers write it.
    fn location(index: usize) -> String;
    /// A word, as programmers write it.
    fn word(word: u16) -> String;
}

/// What follows an instruction.
pub(super) enum Flow {
    Next,
    /// The word with this index.
    Jump(usize),
    Halt,
    /// The processor cannot go on, for this reason.
    Fault(&'static str),
}

/// What a program did.
pub(super) struct Outcome {
    pub record: BeamRecord,
    pub rows: Vec<ListingRow>,
    /// What went wrong, each with the index of its word.
    pub faults: Vec<(usize, String)>,
}

/// Runs the program in `memory` for one refresh.
pub(super) fn execute<P: Processor>(processor: P, memory: &[u16]) -> Outcome {
    let mut execution =
        Execution { processor, memory, record: BeamRecord::default(), listed: BTreeMap::new() };
    let faults = execution.until_it_ends().err().into_iter().collect();
    let Execution { mut record, listed, .. } = execution;
    let starts: Vec<usize> = listed.keys().copied().collect();
    record.renumber(|index| starts.partition_point(|&start| start < index));
    let row = |((index, (instruction, length)), address): ((usize, (P::Instruction, _)), _)| {
        let words: Vec<_> = memory[index..][..length].iter().map(|&word| P::word(word)).collect();
        let (location, text) = (P::location(index), instruction.to_string());
        ListingRow { address, location, words: words.join(" "), text, ..ListingRow::default() }
    };
    Outcome { record, rows: listed.into_iter().zip(0..).map(row).collect(), faults }
}

struct Execution<'a, P: Processor> {
    processor: P,
    memory: &'a [u16],
    record: BeamRecord,
    /// Each instruction that has run and its length, by the index of its first word.
    listed: BTreeMap<usize, (P::Instruction, usize)>,
}

impl<P: Processor> Execution<'_, P> {
    fn until_it_ends(&mut self) -> Result<(), (usize, String)> {
        // No instruction is conditional, so to come back with the same stack is to loop for ever.
        let mut visited = HashSet::from([(0, Vec::new())]);
        let mut index = 0;
        for _ in 0..INSTRUCTIONS {
            let next = match self.step(index).map_err(|fault| (index, fault.to_owned()))? {
                None => return Ok(()),
                Some(0) if P::LOOPS => return Ok(()),
                Some(next) => next,
            };
            if !visited.insert((next, self.processor.stack().to_vec())) {
                return Err((index, cut_off("the program never halts", "where it repeats itself")));
            }
            if self.record.len() > MOST_MOVEMENTS {
                let limit = format!("at the limit of {MOST_MOVEMENTS} movements of the beam");
                return Err((index, cut_off("the program has not halted", &limit)));
            }
            index = next;
        }
        let limit = format!("at the limit of {INSTRUCTIONS} instructions");
        Err((index, cut_off("the program has not halted", &limit)))
    }

    /// Runs the instruction at `index`, and gives the index of the next unless it halts.
    fn step(&mut self, index: usize) -> Result<Option<usize>, &'static str> {
        if index == self.memory.len() {
            return Err("the file ends before the program does");
        }
        let decoded = self.processor.decode(&self.memory[index..]);
        let (instruction, length) =
            decoded.ok_or("the file ends in the middle of an instruction")?;
        self.listed.entry(index).or_insert((instruction, length));
        self.record.address = index;
        match self.processor.execute(instruction, index + length, &mut self.record) {
            Flow::Next => Ok(Some(index + length)),
            Flow::Jump(target) if target <= self.memory.len() => Ok(Some(target)),
            Flow::Jump(_) => Err("this jump leads beyond the end of the file"),
            Flow::Halt => Ok(None),
            Flow::Fault(fault) => Err(fault),
        }
    }
}

fn cut_off(cause: &str, place: &str) -> String {
    format!("{cause}, so it is cut off {place}")
}
