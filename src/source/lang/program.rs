//! A compiled program, and what can be known of it without running it.

use std::fmt;
use std::path::PathBuf;

use super::code::Code;
use super::directives::Directives;
use super::source::{Sources, Span};
use crate::support::diagnostic::{Diagnostic, Origin, Place};

/// What a program's pictures depend on.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Dependencies {
    pub time: bool,
    pub frame: bool,
    pub input: bool,
    pub light_pen: bool,
}

/// A program, ready to run.
#[derive(Default)]
pub struct Program {
    pub(super) code: Code,
    pub(super) sources: Sources,
    pub(super) directives: Directives,
    pub(super) files: Vec<PathBuf>,
    pub(super) warnings: Vec<Diagnostic>,
    pub(super) keys: Vec<String>,
    pub(super) depends_on: Dependencies,
    /// The parts of the main file that hold for later pictures of a stream, each with a name.
    pub(super) lasting: Vec<(String, Span)>,
    /// The first `state` command.
    pub(super) first_state: Option<Span>,
    /// Whether it has a command that draws, whether or not that is ever reached.
    pub(super) can_draw: bool,
    /// Whether it has a `print`.
    pub(super) can_print: bool,
}

impl Program {
    /// The set-up that it asks for.
    pub fn directives(&self) -> &Directives {
        &self.directives
    }

    /// The other files that it has read.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// What looks like a slip, but has a meaning.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The keys that `key()` asks for.
    pub fn keys(&self) -> &[String] {
        &self.keys
    }

    /// Whether its picture can change with time alone.
    pub fn is_animated(&self) -> bool {
        self.depends_on.time || self.depends_on.frame || self.has_state()
    }

    /// Whether it keeps anything from one picture to the next.
    pub fn has_state(&self) -> bool {
        self.first_state.is_some()
    }

    /// Whether it has a command that draws, whether or not that is ever reached.
    pub fn can_draw(&self) -> bool {
        self.can_draw
    }

    /// Whether it has a `print`.
    pub fn can_print(&self) -> bool {
        self.can_print
    }

    /// Whether it reads the keys, the mouse or the light pen.
    pub fn reads_input(&self) -> bool {
        self.depends_on.input
    }

    /// Whether it reads `picked`.
    pub fn reads_light_pen(&self) -> bool {
        self.depends_on.light_pen
    }

    /// Makes a diagnostic about one of its primitives quote the line that drew it.
    pub fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        let Some(&Place::Origin(origin)) = diagnostic.place() else { return diagnostic };
        let whole_file = || Place::File(self.name().into());
        diagnostic.at(self.sources.place_of_line(origin).unwrap_or_else(whole_file))
    }

    /// The text of one line.
    pub fn line(&self, origin: Origin) -> Option<&str> {
        self.sources.line(origin)
    }

    pub(super) fn name(&self) -> &str {
        self.sources.0.first().map_or("", |file| &file.name)
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Program").field("name", &self.name()).finish_non_exhaustive()
    }
}
