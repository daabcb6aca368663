//! Guided lessons: their files, the ones that are built in, and the look of their pages.

mod built_in;
pub mod contents;
mod read;
pub mod slide;

pub use built_in::{BUILT_IN, built_in};

use std::sync::Arc;

use crate::support::diagnostic::{Diagnostic, Place};
use crate::ui::prose::Paragraph;

/// A title, and at least one page.
#[derive(Clone, Debug, Default)]
pub struct Lesson {
    /// What messages call its file.
    pub file: String,
    pub title: String,
    pub summary: String,
    pub pages: Vec<Page>,
}

impl Lesson {
    /// Its title and summary, on one line.
    pub fn about(&self) -> String {
        format!("{}. {}", self.title, self.summary)
    }
}

#[derive(Clone, Debug)]
pub struct Page {
    pub heading: String,
    /// The line of the heading.
    pub line: Line,
    pub text: Vec<Paragraph>,
    pub command: Option<Command>,
    /// Its own program, or else the last one above it.
    pub program: Option<Program>,
}

/// What would be typed to get a page's picture.
#[derive(Clone, Debug)]
pub struct Command {
    /// The words after `beamrace`.
    pub words: Vec<String>,
    pub line: Line,
}

/// A program that is written out in a lesson.
#[derive(Clone, Debug)]
pub struct Program {
    /// The line of its opening fence.
    pub fence: Line,
    text: Arc<str>,
}

impl Program {
    /// Its text, after so many empty lines that each line has the number that it has in the lesson.
    pub fn in_place(&self) -> String {
        "\n".repeat(self.fence.number as usize) + &self.text
    }
}

/// One line of a lesson's file.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    file: Arc<str>,
    pub number: u32,
    text: String,
}

impl Line {
    /// Points `error` at `part` of this line, or at all of it if that is not to be found.
    pub fn blame(&self, error: Diagnostic, part: &str) -> Diagnostic {
        let starts_word = |&(at, _): &(usize, _)| !self.text[..at].ends_with(char::is_alphanumeric);
        let mut places = self.text.match_indices(part).filter(|_| !part.is_empty());
        let found = places.clone().find(starts_word).or(places.next());
        let whole = self.text.len() - self.text.trim_start().len()..self.text.trim_end().len();
        let span = found.map_or(whole, |(at, _)| at..at + part.len());
        let (file, text) = (self.file.to_string(), self.text.clone());
        error.at(Place::Text { file, line: self.number, text, span })
    }
}
