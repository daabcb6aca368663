//! The display file: the program that a display processor runs to refresh the screen.

use std::sync::Arc;

use super::instruction::{Compiled, Instruction};
use super::listing::ListingRow;
use super::machine::Machine;
use super::words::{InstructionSet, Loaded, MemoryFile};
use crate::picture::Picture;
use crate::pipeline::Plot;
use crate::support::diagnostic::{Diagnostic, Result};

/// A program for a display processor. Its addresses count instructions, from 0.
#[derive(Clone, Debug)]
pub struct DisplayFile(pub(super) Code);

#[derive(Clone, Debug)]
pub(super) enum Code {
    Compiled(Compiled),
    Loaded(Box<Loaded>),
}

impl DisplayFile {
    /// The instructions that draw `plot` on `machine`, with a subroutine for each shape that repeats.
    pub fn compile(plot: &Plot, machine: &Machine) -> Self {
        Self(Code::Compiled(Compiled::new(plot, machine)))
    }

    /// Loads the words of a real machine, to be started at `entry` or else where the first file starts.
    pub fn load(set: InstructionSet, files: &[MemoryFile], entry: Option<u32>) -> Result<Self> {
        Loaded::new(set, files, entry).map(|loaded| Self(Code::Loaded(Box::new(loaded))))
    }

    fn loaded(&self) -> Option<&Loaded> {
        match &self.0 {
            Code::Compiled(_) => None,
            Code::Loaded(loaded) => Some(loaded),
        }
    }

    /// What went wrong in loading and running real words.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.loaded().map_or(Vec::new(), |loaded| loaded.warnings.clone())
    }

    /// Real words as a file of bare words, if they can be started at address 0.
    pub fn to_bytes(&self) -> Option<Vec<u8>> {
        self.loaded()?.bare_words()
    }

    /// Real words as a listing, which loads as the same words at the same addresses.
    pub fn to_text(&self) -> Option<String> {
        self.loaded().map(Loaded::listing)
    }

    /// The number of instructions.
    pub fn len(&self) -> usize {
        match &self.0 {
            Code::Compiled(compiled) => compiled.instructions.len(),
            Code::Loaded(loaded) => loaded.rows.len(),
        }
    }

    /// The file as it runs in one half of a blink. Only real words blink by themselves.
    pub fn blinking(self: Arc<Self>, is_off: bool) -> Arc<Self> {
        match &self.0 {
            Code::Loaded(loaded) if is_off => {
                Arc::new(Self(Code::Loaded(Box::new(loaded.blinked_off()))))
            }
            _ => self,
        }
    }

    /// The memory that it takes: 16-bit words, two for a position and one for anything else.
    pub fn bytes(&self) -> usize {
        let size = |instruction: &Instruction| match instruction {
            Instruction::Move(_) | Instruction::Line(_) | Instruction::Point(_) => 4,
            _ => 2,
        };
        match &self.0 {
            Code::Compiled(compiled) => compiled.instructions.iter().map(size).sum(),
            Code::Loaded(loaded) => loaded.bytes(),
        }
    }

    /// The instructions at these addresses. An address past the end gives nothing.
    pub fn listing(
        &self,
        addresses: impl IntoIterator<Item = u32>,
    ) -> impl Iterator<Item = ListingRow> {
        addresses.into_iter().filter_map(|address| match &self.0 {
            Code::Compiled(compiled) => compiled.row(address),
            Code::Loaded(loaded) => loaded.rows.get(address as usize).map(|(.., row)| row.clone()),
        })
    }

    /// What loaded words draw, in their own units, for the raster display and for other machines.
    /// A compiled file gives an empty picture: it came from one.
    pub fn picture(&self) -> Picture {
        match &self.0 {
            Code::Compiled(_) => Picture::default(),
            Code::Loaded(loaded) => loaded.record.picture(loaded.set.machine()),
        }
    }
}
