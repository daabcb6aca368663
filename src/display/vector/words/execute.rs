//! The fetch-and-execute loop that both processors share, and the ways in which a refresh ends.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Display;

use super::instruction_set::InstructionSet;
use super::record::BeamRecord;
use crate::display::vector::listing::ListingRow;
use crate::geometry::{Device, Point};
use crate::support::diagnostic::Diagnostic;
use crate::support::limits::INSTRUCTIONS;

/// A program is also cut off after this many movements of the beam, since one word can make a hundred.
const MOST_MOVEMENTS: usize = 1_000_000;

/// A display processor.
pub(super) trait Processor {
    /// A decoded instruction, which shows itself as a line of assembly language.
    type Instruction: Display + Copy;
    const SET: InstructionSet;
    /// Whether a loop is the usual way to refresh the screen.
    const LOOPS: bool;

    /// The instruction that starts with `word`, and its length, unless it lacks a `second` word.
    fn decode(&self, word: u16, second: Option<u16>) -> Option<(Self::Instruction, usize)>;
    /// Carries it out. `next` is the word after it, with its index.
    fn execute(
        &mut self,
        instruction: Self::Instruction,
        next: Next,
        record: &mut BeamRecord,
    ) -> Flow;
    /// Its stack, as one number. With the program counter, that settles all that follows.
    fn stack(&self) -> u64;
}

/// The word after an instruction.
#[derive(Clone, Copy)]
pub(super) struct Next {
    pub index: usize,
    pub word: Option<u16>,
}

/// What follows an instruction.
pub(super) enum Flow {
    Next,
    /// The word with this index.
    Jump(usize),
    Halt,
    /// The processor cannot go on, for this reason.
    Fault(Diagnostic),
}

/// What a program does in each refresh.
pub(super) struct Outcome {
    pub record: BeamRecord,
    /// Each instruction that was run, with the index and the number of its words.
    pub rows: Vec<(usize, usize, ListingRow)>,
    /// What went wrong, each with the index of its word.
    pub faults: Vec<Fault>,
}

pub(super) type Fault = (usize, Diagnostic);

/// Runs the program in `memory` from the word with the index `entry`.
pub(super) fn execute<P: Processor>(processor: P, memory: &[Option<u16>], entry: usize) -> Outcome {
    let mut execution =
        Execution { processor, memory, record: BeamRecord::default(), listed: BTreeMap::new() };
    let faults = match execution.run(entry) {
        Ok(None) => Vec::new(),
        Ok(Some(repeat)) if P::LOOPS => execution.settle(repeat, entry),
        Ok(Some(repeat)) => {
            vec![(repeat.end, cut_off("the program never halts", "where it repeats itself"))]
        }
        Err(fault) => vec![fault],
    };
    let Execution { mut record, listed, .. } = execution;
    let starts: Vec<usize> = listed.keys().copied().collect();
    record.renumber(|index| starts.partition_point(|&start| start < index));
    let row =
        |((index, (instruction, length)), address): ((usize, (P::Instruction, usize)), u32)| {
            let words = memory[index..].iter().take(length).flatten();
            let words = words.map(|&word| P::SET.word(word)).collect::<Vec<_>>().join(" ");
            let (location, text) = (P::SET.location(index), instruction.to_string());
            (index, length, ListingRow { address, location, words, text, ..ListingRow::default() })
        };
    Outcome { record, rows: listed.into_iter().zip(0..).map(row).collect(), faults }
}

struct Execution<'a, P: Processor> {
    processor: P,
    memory: &'a [Option<u16>],
    record: BeamRecord,
    /// Each instruction that has run and its length, by the index of its first word.
    listed: BTreeMap<usize, (P::Instruction, usize)>,
}

/// A loop that a program has come round.
struct Repeat {
    /// The indices of its first and its last instruction.
    start: usize,
    end: usize,
    /// How long the record was when it was entered, and where the beam was then.
    entered: (usize, Point<Device>),
}

impl<P: Processor> Execution<'_, P> {
    /// Runs from `index` to a halt, or else once round a loop.
    fn run(&mut self, mut index: usize) -> Result<Option<Repeat>, Fault> {
        // No instruction is conditional, so to come back with the same stack is to loop for ever.
        let mut visited = HashMap::new();
        for _ in 0..INSTRUCTIONS {
            visited.insert((index, self.processor.stack()), (self.record.len(), self.record.at));
            let Some(next) = self.step(index).map_err(|fault| (index, fault))? else {
                return Ok(None);
            };
            if let Some(&entered) = visited.get(&(next, self.processor.stack())) {
                return Ok(Some(Repeat { start: next, end: index, entered }));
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

    /// Records a later turn of a refresh loop, which starts with what the turn before has set.
    fn settle(&mut self, Repeat { start, end, entered }: Repeat, entry: usize) -> Vec<Fault> {
        let (before, first_position) = entered;
        if start != entry && !self.record.is_lit(before..self.record.len()) {
            return vec![(
                end,
                cut_off("the program never halts, and its loop draws nothing", "there"),
            )];
        }
        let mut faults = Vec::new();
        if self.record.is_lit(0..before) {
            let message = format!(
                "the refresh loop starts at {}, so what is drawn before that fades and is not shown",
                P::SET.location(start)
            );
            faults.push((end, Diagnostic::warning(message)));
        }
        // A loop that never sets the position would walk off the screen, so it stays where it began.
        let last_position = self.record.at;
        for from in [last_position, first_position] {
            self.record = BeamRecord::starting_at(from);
            let fault = self.run(start).err();
            if fault.is_some() || self.record.at == last_position {
                faults.extend(fault);
                break;
            }
        }
        faults
    }

    /// Runs the instruction at `index`, and gives the index of the next unless it halts.
    fn step(&mut self, index: usize) -> Result<Option<usize>, Diagnostic> {
        let after = |count: usize| {
            let index = (index + count) % self.memory.len();
            Next { index, word: self.memory[index] }
        };
        let word = self.memory[index]
            .ok_or_else(|| Diagnostic::warning("the file ends before the program does"))?;
        let decoded = self.processor.decode(word, after(1).word);
        let (instruction, length) = decoded
            .ok_or_else(|| Diagnostic::warning("the file ends in the middle of an instruction"))?;
        self.listed.insert(index, (instruction, length));
        self.record.address = index;
        let next = after(length);
        match self.processor.execute(instruction, next, &mut self.record) {
            Flow::Next => Ok(Some(next.index)),
            Flow::Jump(target) if self.memory[target].is_some() => Ok(Some(target)),
            Flow::Jump(target) => Err(self.jump_to_nothing(target)),
            Flow::Halt => Ok(None),
            Flow::Fault(fault) => Err(fault),
        }
    }

    fn jump_to_nothing(&self, target: usize) -> Diagnostic {
        let location = P::SET.location(target);
        let message = match self.memory[target..].iter().all(Option::is_none) {
            true => format!("this jump leads beyond the end of the file, to {location}"),
            false => format!("this jump leads to {location}, where nothing is loaded"),
        };
        Diagnostic::warning(message)
            .hint("`--load ADDRESS` moves the file, and `--load ADDRESS:FILE` adds another")
    }
}

fn cut_off(cause: &str, place: &str) -> Diagnostic {
    Diagnostic::warning(format!("{cause}, so it is cut off {place}"))
}
