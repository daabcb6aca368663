//! Counting what a reader does not support, so that a file gets one warning for all of it.

use crate::support::diagnostic::{Diagnostic, Place};

/// More kinds than this are counted but not named.
const KINDS_NAMED: usize = 12;

/// A tally of unsupported commands.
#[derive(Debug, Default)]
pub struct Skipped {
    kinds: Vec<(String, u64)>,
    total: u64,
    first: Option<Place>,
    kinds_reported: usize,
}

impl Skipped {
    /// Counts one more of `kind`.
    pub fn add(&mut self, kind: &str, place: impl FnOnce() -> Place) {
        self.total += 1;
        self.first.get_or_insert_with(place);
        match self.kinds.iter().position(|(known, _)| known == kind) {
            Some(row) => self.kinds[row].1 += 1,
            None if self.kinds.len() < KINDS_NAMED => self.kinds.push((kind.into(), 1)),
            None => {}
        }
    }

    /// The warning, unless it would name nothing that an earlier one has not.
    pub fn warning(&mut self) -> Option<Diagnostic> {
        if std::mem::replace(&mut self.kinds_reported, self.kinds.len()) == self.kinds.len() {
            return None;
        }
        let mut list: Vec<_> =
            self.kinds.iter().map(|(kind, n)| format!("`{kind}` × {n}")).collect();
        let unnamed = self.total - self.kinds.iter().map(|(_, count)| count).sum::<u64>();
        list.extend((unnamed > 0).then(|| format!("{unnamed} more")));
        let commands = if self.total == 1 { "command" } else { "commands" };
        let message = format!("skipped {} unsupported {commands}: {}", self.total, list.join(", "));
        Some(Diagnostic::warning(message).at(self.first.clone()?))
    }
}
