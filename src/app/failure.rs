//! The ways that a command can end badly, and the exit status of each.

use std::io;
use std::path::Path;
use std::process::ExitCode;

use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::names::Named;

/// How a command ends.
pub type Outcome<T = ()> = Result<T, Failure>;

/// Why a command stopped early.
#[derive(Debug)]
pub enum Failure {
    /// Bad input, or a failed write.
    Error(Diagnostic),
    /// Something that has been reported already, and its exit status.
    Reported(u8),
    /// The command line is wrong.
    Usage(Diagnostic),
    /// Whoever read the output has had enough, as `head` does. That is nobody's mistake.
    PipeClosed,
}

impl Failure {
    pub const BAD_INPUT: u8 = 1;
    pub const WRONG_USAGE: u8 = 2;

    /// Wrong usage, with what to write instead.
    pub fn usage(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::Usage(Diagnostic::error(message).hint(hint))
    }

    /// An output whose extension is none of the formats `T`.
    pub fn unknown_output<T: Named>(path: &Path) -> Self {
        let endings: Vec<String> = T::names().map(|name| format!(".{name}")).collect();
        let hint = format!("end its name in {}, or give --as", endings.join(", "));
        Self::usage(format!("`{}` is no format that this command writes", path.display()), hint)
    }

    /// A failed write to `path`.
    pub fn writing(path: &Path, error: &io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return Self::PipeClosed;
        }
        let place = Place::File(path.display().to_string());
        Self::Error(Diagnostic::error(format!("cannot write: {error}")).at(place))
    }

    /// What the user has yet to be told, and the exit status.
    pub fn ending(self) -> (Option<Diagnostic>, ExitCode) {
        match self {
            Self::PipeClosed => (None, ExitCode::SUCCESS),
            Self::Error(error) => (Some(error), Self::BAD_INPUT.into()),
            Self::Usage(error) => (Some(error), Self::WRONG_USAGE.into()),
            Self::Reported(status) => (None, status.into()),
        }
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Error(diagnostic)
    }
}
