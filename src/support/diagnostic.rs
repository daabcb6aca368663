//! Errors and warnings that name their cause and place.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// The result of anything that reads a user's input.
pub type Result<T> = std::result::Result<T, Diagnostic>;

/// The line of a program that made a primitive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Origin {
    /// Which of the program's files, in the order read. The main file is 0.
    pub file: u16,
    /// Counted from 1. It is 0 for a primitive that no line made.
    pub line: u32,
}

/// Where in the input a diagnostic points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// A whole file.
    File(String),
    /// A byte of a file, counted from 0.
    Byte { file: String, offset: u64 },
    /// A stretch of one line of text. `span` counts bytes of `text`.
    Text { file: String, line: u32, text: String, span: Range<usize> },
    /// A program's line, which only the program can turn into text.
    Origin(Origin),
}

/// An error or a warning. Its `Display` form is safe to print: no control character gets through.
///
/// The error for a program holds every mistake in it. It prints them all, and its other methods
/// answer for the first.
///
/// ```
/// let error = beamrace::emulator::Source::program("a.dl", "cirle 0 0 1\ncolor gren").err().unwrap();
/// let places: Vec<_> = error.all().map(|mistake| (mistake.line(), mistake.columns())).collect();
/// assert_eq!(places, [(Some(1), Some(0..5)), (Some(2), Some(6..10))]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    is_error: bool,
    message: String,
    hint: Option<String>,
    place: Option<Place>,
    /// The further mistakes of the same file.
    others: Vec<Diagnostic>,
}

impl Diagnostic {
    pub(crate) fn error(message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Details {
            is_error: true,
            message,
            hint: None,
            place: None,
            others: Vec::new(),
        }))
    }

    pub(crate) fn warning(message: impl Into<String>) -> Self {
        Self::error(message).into_warning()
    }

    pub(crate) fn into_warning(mut self) -> Self {
        self.0.is_error = false;
        self
    }

    /// Adds what to do about it.
    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Adds a second possible cause, in brackets.
    pub(crate) fn adding(mut self, cause: &str) -> Self {
        self.0.message += &format!(" ({cause})");
        self
    }

    pub(crate) fn at(mut self, place: Place) -> Self {
        self.0.place = Some(place);
        self
    }

    pub(crate) fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// The first of `mistakes`, which carries the rest.
    pub(crate) fn together(mistakes: impl IntoIterator<Item = Self>) -> Option<Self> {
        let mut mistakes = mistakes.into_iter();
        let mut first = mistakes.next()?;
        first.0.others.extend(mistakes);
        Some(first)
    }

    /// Each mistake that it holds, by itself and in the order of the file.
    pub fn all(&self) -> impl Iterator<Item = Self> {
        let Details { is_error, message, hint, place, others } = &*self.0;
        let (message, hint, place) = (message.clone(), hint.clone(), place.clone());
        let first = Details { is_error: *is_error, message, hint, place, others: Vec::new() };
        [Self(Box::new(first))].into_iter().chain(others.iter().cloned())
    }

    /// Whether it is an error, and not a warning.
    pub fn is_error(&self) -> bool {
        self.0.is_error
    }

    /// What to do about it.
    pub fn advice(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// The characters of its line that it points at, counted from 0. Where something is missing,
    /// the range is empty.
    pub fn columns(&self) -> Option<Range<usize>> {
        let Place::Text { text, span, .. } = self.place()? else { return None };
        let column = |byte: usize| text[..text.floor_char_boundary(byte)].chars().count();
        Some(column(span.start)..column(span.end.max(span.start)))
    }

    /// The cause alone, without its place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line that it points at, counted from 1.
    pub fn line(&self) -> Option<u32> {
        match self.place()? {
            Place::Text { line, .. } | Place::Origin(Origin { line, .. }) => {
                Some(*line).filter(|&line| line > 0)
            }
            Place::File(_) | Place::Byte { .. } => None,
        }
    }

    /// Place, cause and hint on one line.
    pub fn summary(&self) -> String {
        let place = self.place_name().map_or(String::new(), |name| name + ": ");
        let hint = self.0.hint.as_ref().map_or(String::new(), |hint| format!(" ({hint})"));
        printable(&format!("{place}{}{hint}", self.0.message))
    }

    fn place_name(&self) -> Option<String> {
        match self.place()? {
            Place::File(file) => Some(file.clone()),
            Place::Byte { file, offset } => Some(format!("{file}: byte {offset}")),
            Place::Text { file, line, .. } => Some(format!("{file}:{line}")),
            Place::Origin(_) => self.line().map(|line| format!("line {line}")),
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_first(f)?;
        self.0.others.iter().try_for_each(|other| write!(f, "\n\n{other}"))
    }
}

impl Diagnostic {
    fn write_first(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (level, word) = match self.0.is_error {
            true => (Level::ERROR, "error"),
            false => (Level::WARNING, "warning"),
        };
        let message = printable(&self.0.message);
        let hint = self.0.hint.as_deref().map(printable);
        let Some(Place::Text { file, line, text, span }) = self.place() else {
            let place = self.place_name().map_or(String::new(), |name| printable(&name) + ": ");
            write!(f, "{word}: {place}{message}")?;
            return hint.map_or(Ok(()), |hint| write!(f, "\n  help: {hint}"));
        };
        let shown = |end: usize| printable(&text[..text.floor_char_boundary(end)]).len();
        let span = shown(span.start)..shown(span.end.max(span.start));
        let snippet = Snippet::source(printable(text))
            .path(printable(file))
            .line_start(*line as usize)
            .annotation(AnnotationKind::Primary.span(span).label(hint));
        let report = Group::with_title(level.primary_title(message)).element(snippet);
        f.write_str(&Renderer::plain().render(&[report]))
    }
}

impl std::error::Error for Diagnostic {}

/// Text from a file, with each character that could steer a terminal made harmless.
pub(crate) fn printable(text: &str) -> String {
    let harmless = |c: char| match c {
        '\t' | '\n' | '\r' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ if c.is_control() => '\u{fffd}',
        _ => c,
    };
    text.chars().map(harmless).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at_line(text: &str, span: Range<usize>) -> Place {
        Place::Text { file: "orbit.dl".into(), line: 4, text: text.into(), span }
    }

    #[test]
    fn an_error_points_at_its_place() {
        let error = Diagnostic::error("`cirle` is not a command")
            .hint("did you mean `circle`?")
            .at(at_line("cirle (0, 0) 0.6", 0..5));
        let expected = [
            "error: `cirle` is not a command",
            " --> orbit.dl:4:1",
            "  |",
            "4 | cirle (0, 0) 0.6",
            "  | ^^^^^ did you mean `circle`?",
        ];
        assert_eq!(error.to_string(), expected.join("\n"));
    }

    #[test]
    fn control_characters_never_reach_the_terminal() {
        let error = Diagnostic::error("\x1b[2J").at(at_line("\x1b]0;é\x07 x", 5..400));
        assert!(!error.to_string().contains(['\x1b', '\x07']));
        assert!(!error.summary().contains('\x1b'));
    }
}
