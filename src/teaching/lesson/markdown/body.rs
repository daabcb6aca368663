//! The lines of a page that are Markdown, joined for the parser, and the way back to each line.

use std::ops::Range;

use crate::support::diagnostic::Diagnostic;
use crate::teaching::lesson::Line;

#[derive(Default)]
pub struct Body {
    pub(super) text: String,
    /// Each line of the file, after the offset in `text` at which it starts.
    lines: Vec<(usize, Line)>,
    /// Whether the lines since the last empty one are a paragraph in no list, quotation or table.
    is_in_plain_paragraph: bool,
}

impl Body {
    /// The bytes of text so far.
    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    /// Adds `text`, which stands for `line`, just as it is.
    pub fn push(&mut self, line: &Line, text: &str) {
        self.lines.push((self.text.len(), line.clone()));
        self.text.extend([text, "\n"]);
        self.is_in_plain_paragraph = false;
    }

    /// Adds a line of text that is outside any fence, given the line that comes `next`.
    ///
    /// A lesson's first character can be plain text where Markdown would take it for a mark, and
    /// lose it. Such a character is passed on as an entity, which is never a mark.
    pub fn push_text(&mut self, line: &Line, next: &str) {
        let text = line.text.trim_start();
        let indent = &line.text[..line.text.len() - text.len()];
        let (is_plain, text) = match text.strip_prefix('\\') {
            Some(rest) => (!rest.starts_with("**"), rest),
            None => (self.is_wrapped_formula(text, next) || is_never_a_mark(text), text),
        };
        let mut characters = text.chars();
        let marked = match characters.next().filter(|_| is_plain) {
            Some(first) => format!("{indent}&#{};{}", u32::from(first), characters.as_str()),
            None => format!("{indent}{text}"),
        };
        let starts_paragraph = self.text.is_empty() || self.text.ends_with("\n\n");
        let could_be_plain = self.is_in_plain_paragraph || starts_paragraph;
        self.push(line, if text.is_empty() { "" } else { &marked });
        self.is_in_plain_paragraph = could_be_plain && (is_plain || !opens_a_block(text));
    }

    /// Whether `text` goes on with a sentence that broke just before a sign, as in `+ 2Δy`.
    fn is_wrapped_formula(&self, text: &str, next: &str) -> bool {
        let Some(sign) = ["+ ", "* ", "> "].into_iter().find(|&sign| text.starts_with(sign)) else {
            return false;
        };
        self.is_in_plain_paragraph
            && !self.text.trim_end().trim_end_matches('*').ends_with(['.', ':', '?', '!'])
            && !next.trim_start().starts_with(sign)
            && !text.to_ascii_lowercase().contains(super::ANSWER)
    }

    /// The lines of the file from the one that holds `offset` of the text.
    fn lines_from(&self, offset: usize) -> &[(usize, Line)] {
        &self.lines[self.lines.partition_point(|&(start, _)| start <= offset).saturating_sub(1)..]
    }

    /// Points `diagnostic` at the line on which `range` of the text starts.
    pub(super) fn blame(&self, diagnostic: Diagnostic, range: &Range<usize>) -> Diagnostic {
        let part = self.text[range.clone()].lines().next().unwrap_or_default();
        self.lines_from(range.start)[0].1.blame(diagnostic, part)
    }

    /// The body of the indented block `text`, which starts at `offset`, with no line indented.
    pub(super) fn unindented(&self, text: &str, offset: usize) -> Self {
        let mut body = Self::default();
        for (text, (_, line)) in text.lines().zip(self.lines_from(offset)) {
            body.push(line, text.trim_start());
        }
        body
    }
}

fn opens_a_block(text: &str) -> bool {
    let after_number = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_numbered = after_number.len() < text.len() && after_number.starts_with(['.', ')']);
    let is_item = ["- ", "+ ", "* "].iter().any(|mark| text.starts_with(mark));
    text.is_empty() || is_numbered || is_item || text.starts_with(['>', '#', '|'])
}

/// Whether `text` is a fence that was not closed, or a reference such as `[1]: Foley`, which
/// Markdown would hide as the definition of a link.
fn is_never_a_mark(text: &str) -> bool {
    let is_citation = text.starts_with('[')
        && !text.starts_with("[^")
        && text.split_once("]:").is_some_and(|(label, target)| {
            !label.contains(']') && !target.trim_end_matches('.').contains(['.', '/', ':'])
        });
    is_citation || text.starts_with("~~~")
}
