//! Opening the source that a command names, which may be standard input.

use std::io;
use std::path::Path;

use crate::emulator::Source;
use crate::player::options::{LoadArgs, SourceArgs};
use crate::support::diagnostic::Result;

impl LoadArgs {
    /// Reads a file, a demo or all of standard input.
    pub(super) fn open(&self, source: &Path) -> Result<Source> {
        match source == "-" {
            true => Source::from_pipe(Self::STDIN, Box::new(io::stdin()), &self.loading()),
            false => Source::open(source, &self.loading()),
        }
    }
}

impl SourceArgs {
    pub(super) fn open(&self) -> Result<Source> {
        self.reading.open(&self.source)
    }
}
