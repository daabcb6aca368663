//! Guided lessons: their files, the ones that are built in, and the look of their pages.
//!
//! ```text
//!                                       ┌→ typeset → rows ┬→ slide
//! file → outline → markdown → blocks ───┤                 └→ handout
//!                                       └→ html
//! ```

pub mod blocks;
mod built_in;
pub mod contents;
pub mod handout;
pub mod html;
mod markdown;
mod outline;
mod read;
pub mod slide;
#[cfg(test)]
mod tests;
mod trace_blocks;
mod typeset;

pub use built_in::{BUILT_IN, built_in};
pub use trace_blocks::trace_blocks;

use std::sync::Arc;

use crate::support::diagnostic::{Diagnostic, Place};
use blocks::Block;

/// A title, and at least one page.
#[derive(Clone, Debug, Default)]
pub struct Lesson {
    /// What messages call its file.
    pub file: String,
    pub title: String,
    /// What stands between the title and the first page.
    pub introduction: Vec<Block>,
    pub pages: Vec<Page>,
    /// Whatever cannot be shown as it is meant.
    pub warnings: Vec<Diagnostic>,
    /// Why each image that is missing could not be loaded. Its page says which one it lacks.
    pub image_errors: Vec<Diagnostic>,
}

impl Lesson {
    /// The words of its first paragraph.
    pub fn summary(&self) -> String {
        match self.introduction.first() {
            Some(Block::Paragraph(spans)) => blocks::words(spans),
            _ => String::new(),
        }
    }

    /// Its title and summary, on one line.
    pub fn about(&self) -> String {
        format!("{}. {}", self.title, self.summary())
    }
}

#[derive(Clone, Debug)]
pub struct Page {
    pub heading: String,
    /// The line of the heading.
    pub line: Line,
    pub blocks: Vec<Block>,
    pub command: Option<Command>,
    /// Its own program, or else the last one above it.
    pub program: Option<Program>,
}

impl Page {
    /// Its program, unless that stands on an earlier page.
    pub fn own_program(&self) -> Option<&Program> {
        self.program.as_ref().filter(|program| program.fence.number > self.line.number)
    }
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
