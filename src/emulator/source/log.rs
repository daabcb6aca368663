//! What has gone wrong so far. A moving picture meets the same fault in every frame, and reports it once.

use std::collections::HashSet;

use crate::support::diagnostic::Diagnostic;

/// An endless stream must not fill the memory with its warnings.
const MOST_WARNINGS: usize = 200;

#[derive(Clone, Default)]
pub(super) struct Log {
    pub error: Option<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// How many of the warnings have been taken.
    taken: usize,
    seen: HashSet<String>,
}

impl Log {
    /// Whether this warning is met for the first time, and there is room for it.
    pub fn is_news(&mut self, warning: &Diagnostic) -> bool {
        self.seen.len() < MOST_WARNINGS && self.seen.insert(warning.summary())
    }

    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.warnings[std::mem::replace(&mut self.taken, self.warnings.len())..].to_vec()
    }
}
