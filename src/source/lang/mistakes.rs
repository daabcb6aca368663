//! The mistakes found so far in a program, less those that only follow from an earlier one.

use std::collections::HashSet;

use crate::support::diagnostic::{Diagnostic, Place};

/// How the errors end that [`Mistakes`] must tell from the rest.
pub const NOT_DEFINED: &str = "is not defined";
pub const NOT_A_COMMAND: &str = "is not a command";

/// The compiler gives up after this many mistakes, or this many with those that are not reported,
/// or once the lines that they quote come to this many bytes.
const MOST_REPORTED: usize = 100;
const MOST_MET: usize = 2000;
const MOST_QUOTED: usize = 1 << 20;

#[derive(Default)]
pub struct Mistakes {
    reported: Vec<Diagnostic>,
    /// The errors for names that have no value. One missing `let` is one mistake.
    undefined: HashSet<String>,
    met: usize,
    quoted: usize,
    /// Whether the rest of the program is left unread.
    is_abandoned: bool,
    /// Whether a file could not be included, so that any name might have been defined.
    pub lacks_a_file: bool,
    /// How many lines that could not be read may have opened a block.
    pub possible_blocks: usize,
}

impl Mistakes {
    pub fn add(&mut self, error: Diagnostic) {
        if self.is_abandoned {
            return;
        }
        self.met += 1;
        let place = error.place().cloned();
        let is_full = self.reported.len() >= MOST_REPORTED || self.quoted > MOST_QUOTED;
        if let Some(Place::Text { text, .. }) = error.place() {
            self.quoted += text.len();
        }
        if !self.follows_from_another(&error) && !is_full {
            self.reported.extend(error.all());
        } else if is_full || self.met > MOST_MET {
            let last = Diagnostic::error("there are too many mistakes to read on from here");
            let last = last.hint("mend those above, and try again");
            self.abandon(place.into_iter().fold(last, Diagnostic::at));
        }
    }

    /// Adds an error after which nothing more can be read.
    pub fn abandon(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.is_abandoned, true) {
            self.reported.push(error);
        }
    }

    pub fn is_abandoned(&self) -> bool {
        self.is_abandoned
    }

    fn follows_from_another(&mut self, error: &Diagnostic) -> bool {
        let message = error.message();
        let is_undefined = message.ends_with(NOT_DEFINED);
        // A word that is one slip from a command is a mistake, whatever the file would have held.
        let written = message.split('`').nth(1).unwrap_or_default();
        let meant = error.advice().and_then(|advice| advice.strip_prefix("did you mean `"));
        let meant = meant.unwrap_or_default().trim_end_matches(['`', '?']);
        let is_slip = !meant.is_empty() && strsim::damerau_levenshtein(written, meant) < 2;
        let may_be_in_file = is_undefined || (message.ends_with(NOT_A_COMMAND) && !is_slip);
        (self.lacks_a_file && may_be_in_file)
            || (is_undefined && !self.undefined.insert(message.into()))
            || self.reported.contains(error)
    }

    /// One error that holds them all, file by file and line by line, if there are any.
    pub fn into_error(mut self) -> Option<Diagnostic> {
        let file_of = |error: &Diagnostic| match error.place() {
            Some(Place::Text { file, .. }) => file.clone(),
            _ => String::new(),
        };
        let files: Vec<String> = self.reported.iter().map(file_of).collect();
        let rank = |error: &Diagnostic| files.iter().position(|file| *file == file_of(error));
        self.reported.sort_by_cached_key(|error| (rank(error), error.line()));
        Diagnostic::together(self.reported)
    }
}
