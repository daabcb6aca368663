//! The text of a program's files, kept so that a message or a listing can quote it.

use std::sync::{Arc, OnceLock};

use crate::support::diagnostic::{Diagnostic, Origin, Place};

/// A stretch of one line, in bytes from the start of its file.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Span {
    pub origin: Origin,
    pub start: u32,
    pub end: u32,
}

/// One line in this many is indexed, so that a file of empty lines needs little memory.
const INDEX_SPACING: usize = 32;

/// A file, or the part of a stream that starts at `first_line`.
#[derive(Clone, Debug)]
pub struct File {
    pub name: String,
    pub text: Arc<str>,
    pub first_line: u32,
    index: OnceLock<Vec<usize>>,
}

impl File {
    pub fn new(name: &str, text: &str, first_line: u32) -> Self {
        Self { name: name.into(), text: text.into(), first_line, index: OnceLock::new() }
    }

    fn line(&self, number: u32) -> Option<&str> {
        let index = self.index.get_or_init(|| {
            let starts = self.text.match_indices('\n').map(|(at, _)| at + 1);
            std::iter::once(0).chain(starts).step_by(INDEX_SPACING).collect()
        });
        let row = number.checked_sub(self.first_line)? as usize;
        self.text[*index.get(row / INDEX_SPACING)?..].lines().nth(row % INDEX_SPACING)
    }
}

/// The files, numbered as [`Origin`] numbers them.
#[derive(Debug, Default)]
pub struct Sources(pub Vec<File>);

impl Sources {
    pub fn line(&self, origin: Origin) -> Option<&str> {
        self.0.get(usize::from(origin.file))?.line(origin.line)
    }

    pub fn text(&self, span: Span) -> &str {
        &self.0[usize::from(span.origin.file)].text[span.start as usize..span.end as usize]
    }

    /// The same, for a span that may start or end within a character.
    pub fn bytes(&self, span: Span) -> &[u8] {
        &self.0[usize::from(span.origin.file)].text.as_bytes()
            [span.start as usize..span.end as usize]
    }

    pub fn place(&self, span: Span) -> Place {
        let File { name, text, .. } = &self.0[usize::from(span.origin.file)];
        let (start, end) = (span.start as usize, span.end as usize);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        Place::Text {
            file: name.clone(),
            line: span.origin.line,
            text: text[line_start..].lines().next().unwrap_or_default().into(),
            span: start - line_start..end - line_start,
        }
    }

    /// The whole of a line, without its indentation.
    pub fn place_of_line(&self, origin: Origin) -> Option<Place> {
        let text = self.line(origin)?;
        let file = self.0[usize::from(origin.file)].name.clone();
        let span = text.len() - text.trim_start().len()..text.trim_end().len();
        Some(Place::Text { file, line: origin.line, text: text.into(), span })
    }

    /// Points `error` at `span`, unless it has a place already.
    pub fn blame(&self, error: Diagnostic, span: Span) -> Diagnostic {
        if error.place().is_some() { error } else { error.at(self.place(span)) }
    }
}

pub use crate::support::text::excerpt;
