//! What has gone wrong so far. A moving picture meets the same fault in every frame, and reports it once.

use std::collections::HashSet;

use super::lint::Lint;
use crate::support::diagnostic::Diagnostic;

/// An endless stream must not fill the memory with its warnings.
const MOST_WARNINGS: usize = 200;

/// How many of the last lines are kept.
const LAST_LINES: usize = 8;

#[derive(Clone, Default)]
pub(super) struct Log {
    pub error: Option<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// How many of the warnings have been taken.
    taken: usize,
    seen: HashSet<String>,
    pub lint: Lint,
    /// The last lines for the program's author: what it has printed, and its lint's warnings.
    pub last_lines: Vec<String>,
}

impl Log {
    /// Whether this warning is met for the first time, and there is room for it.
    pub fn is_news(&mut self, warning: &Diagnostic) -> bool {
        self.seen.len() < MOST_WARNINGS && self.seen.insert(warning.summary())
    }

    pub fn add_lines(&mut self, lines: &[String]) {
        self.last_lines.extend_from_slice(&lines[lines.len().saturating_sub(LAST_LINES)..]);
        self.last_lines.drain(..self.last_lines.len().saturating_sub(LAST_LINES));
    }

    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.warnings[std::mem::replace(&mut self.taken, self.warnings.len())..].to_vec()
    }
}
