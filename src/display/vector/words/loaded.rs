//! A program of real words that has been loaded and run.

use std::fmt::Write;

use super::execute::execute;
use super::instruction_set::InstructionSet;
use super::memory::{Memory, MemoryFile, Words};
use super::record::BeamRecord;
use super::{dvg, vt11};
use crate::display::vector::cycle::Cycle;
use crate::display::vector::listing::ListingRow;
use crate::display::vector::machine::Machine;
use crate::support::diagnostic::{Diagnostic, Place, Result};

/// A program of real words. It has no input, so it is run once, when it is loaded.
#[derive(Clone, Debug)]
pub(in crate::display::vector) struct Loaded {
    pub set: InstructionSet,
    name: String,
    words: Words,
    entry: usize,
    /// The instructions that were run, in the order of memory, each with the index and the number
    /// of its words. Only running a word shows its meaning.
    pub rows: Vec<(usize, usize, ListingRow)>,
    pub record: BeamRecord,
    pub warnings: Vec<Diagnostic>,
    /// Whether blinking items are dark. They still take their time.
    is_blinked_off: bool,
}

impl Loaded {
    /// Loads `files` and runs them from `entry`, or else from the start of the first.
    pub fn new(set: InstructionSet, files: &[MemoryFile], entry: Option<u32>) -> Result<Self> {
        let name = files.first().map_or("", |file| file.name).to_owned();
        let mut memory = Memory::new(set, files)?;
        let refusal = |problem: String| Diagnostic::error(problem).at(Place::File(name.clone()));
        let entry =
            entry.map_or(Ok(memory.entry), |address| set.index_of(address)).map_err(refusal)?;
        if memory.words[entry].is_none() {
            let problem = format!("nothing is loaded at the entry point, {}", set.location(entry));
            return Err(refusal(problem).hint(set.addressing()));
        }
        let outcome = match set {
            InstructionSet::Vt11 => execute(vt11::Vt11::default(), &memory.words, entry),
            InstructionSet::Dvg => execute(dvg::Dvg::default(), &memory.words, entry),
        };
        let mut warnings = std::mem::take(&mut memory.warnings);
        warnings.splice(
            ..0,
            outcome.faults.into_iter().map(|(index, fault)| fault.at(memory.place(index))),
        );
        let (rows, record) = (outcome.rows, outcome.record);
        Ok(Self {
            set,
            name,
            words: memory.words,
            entry,
            rows,
            record,
            warnings,
            is_blinked_off: false,
        })
    }

    /// The same program while its blinking items are dark.
    pub fn blinked_off(&self) -> Self {
        Self { is_blinked_off: true, ..self.clone() }
    }

    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        2 * self.words.iter().flatten().count()
    }

    /// One refresh on `machine`, or on its usual machine if that one cannot run it.
    pub fn cycle(&self, machine: &Machine) -> Cycle {
        let machine = if self.set.runs_on(machine) { machine } else { self.set.machine() };
        let (seen, unseen) = self.record.lit_within(machine);
        let lines = machine.bottom_line..machine.bottom_line + machine.units()[1];
        let screen =
            format!("the screen, which shows y from {} to {}", lines.start, lines.end - 1.0);
        // A game lets its objects run over the edge in the ordinary way.
        let warning = match self.set {
            InstructionSet::Vt11 if unseen => Some(
                Diagnostic::warning(format!("some of the picture lies above {screen}"))
                    .hint("`--machine vr17` shows all 1024 lines"),
            ),
            InstructionSet::Dvg if unseen && !seen => {
                Some(Diagnostic::warning(format!("the whole picture lies outside {screen}")))
            }
            _ => None,
        };
        let warning = warning.map(|it| it.at(Place::File(self.name.clone())));
        let warnings = Vec::from_iter(warning);
        Cycle { warnings, ..self.record.cycle(machine, self.is_blinked_off) }
    }

    /// Its words as little-endian bytes, if they would run the same when loaded and started at 0.
    pub fn bare_words(&self) -> Option<Vec<u8>> {
        let last = self.words.iter().rposition(Option::is_some).filter(|_| self.entry == 0)?;
        Some(self.words[..=last].iter().flat_map(|word| word.unwrap_or(0).to_le_bytes()).collect())
    }

    /// Every loaded word with its address, and beside those that were run, what they mean.
    pub fn listing(&self) -> String {
        let set = self.set;
        let mut text = format!("; {}\n", set.addressing());
        if self.words.iter().position(Option::is_some) != Some(self.entry) {
            _ = writeln!(text, ".entry {}", set.location(self.entry));
        }
        let width = 2 * set.word(0).len() + 1;
        let mut index = 0;
        while let Some(&word) = self.words.get(index) {
            let row = self.rows.binary_search_by_key(&index, |row| row.0).map(|at| &self.rows[at]);
            let location = set.location(index);
            index += match (word, row) {
                (_, Ok((_, length, row))) => {
                    _ = writeln!(text, "{location}  {:width$}  {}", row.words, row.text);
                    *length
                }
                (Some(word), _) => {
                    _ = writeln!(text, "{location}  {}", set.word(word));
                    1
                }
                (None, _) => 1,
            };
        }
        text
    }
}
