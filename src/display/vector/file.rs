//! The display file: the program that a display processor runs to refresh the screen.

use std::sync::Arc;

use super::instruction::{Compiled, Instruction};
use super::listing::ListingRow;
use super::machine::Machine;
use super::words::{InstructionSet, Loaded};
use crate::picture::Picture;
use crate::pipeline::Plot;
use crate::support::diagnostic::Result;

/// A program for a display processor. Its addresses count instructions, from 0.
#[derive(Clone, Debug)]
pub struct DisplayFile(pub(super) Code);

#[derive(Clone, Debug)]
pub(super) enum Code {
    Compiled(Compiled),
    Loaded(Loaded),
}

impl DisplayFile {
    /// The instructions that draw `plot` on `machine`, with a subroutine for each shape that repeats.
    pub fn compile(plot: &Plot, machine: &Machine) -> Self {
        Self(Code::Compiled(Compiled::new(plot, machine)))
    }

    /// Reads the words of a real machine, which are loaded and started at address 0.
    pub fn load(set: InstructionSet, name: &str, bytes: &[u8]) -> Result<Self> {
        Loaded::new(set, name, bytes).map(|loaded| Self(Code::Loaded(loaded)))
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
            Code::Loaded(loaded) if is_off => Arc::new(Self(Code::Loaded(loaded.blinked_off()))),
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
            Code::Loaded(loaded) => loaded.bytes,
        }
    }

    /// The instructions at these addresses. An address past the end gives nothing.
    pub fn listing(
        &self,
        addresses: impl IntoIterator<Item = u32>,
    ) -> impl Iterator<Item = ListingRow> {
        addresses.into_iter().filter_map(|address| match &self.0 {
            Code::Compiled(compiled) => compiled.row(address),
            Code::Loaded(loaded) => loaded.rows.get(address as usize).cloned(),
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
