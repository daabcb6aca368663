//! Breaking styled text into lines.

use std::ops::Range;

use super::{Item, Row, Tone, Words};
use crate::teaching::lesson::blocks::{Script, Span, Style};
use crate::ui::{Align, Area, Type, Typeface};

/// The size of a subscript or superscript, and of code within a sentence, in ems.
const SCRIPT_SIZE: f32 = 0.7;
const CODE_SIZE: f32 = 0.95;

/// How text that has no style of its own is set.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub face: Typeface,
    pub strong: Typeface,
    pub size: f32,
    pub tone: Tone,
}

/// A character, with the index of its span and its width.
#[derive(Clone, Copy)]
struct Letter {
    character: char,
    span: usize,
    width: f32,
}

fn width_of(letters: &[Letter]) -> f32 {
    letters.iter().map(|letter| letter.width).sum()
}

impl Setting {
    pub fn leading(self) -> f32 {
        Type::new(self.face, self.size).leading()
    }

    fn type_of(self, style: &Style) -> Type {
        let (face, size) = match style {
            Style { is_code: true, .. } => (Typeface::Mono, CODE_SIZE * self.size),
            Style { is_emphasised: true, .. } => (Typeface::Italic, self.size),
            Style { is_strong: true, .. } if self.face == Typeface::Sans => {
                (self.strong, self.size)
            }
            _ => (self.face, self.size),
        };
        Type::new(face, if style.script == Script::Normal { size } else { SCRIPT_SIZE * size })
    }

    fn letters(self, spans: &[Span]) -> Vec<Letter> {
        let mut letters = Vec::new();
        for (span, Span { text, style }) in spans.iter().enumerate() {
            let Type { face, size, .. } = self.type_of(style);
            let width = |character| face.advance(character, size);
            letters.extend(text.chars().map(|it| Letter { character: it, span, width: width(it) }));
        }
        letters
    }

    /// The widths of the longest word of `spans`, and of their longest line if none is broken.
    pub fn widths(self, spans: &[Span]) -> [f32; 2] {
        let letters = self.letters(spans);
        [&[' ', '\n'][..], &['\n']].map(|breaks| {
            let parts = letters.split(|letter| breaks.contains(&letter.character));
            parts.map(width_of).fold(0.0, f32::max)
        })
    }

    /// `spans` set from `left` in lines of this `width`.
    pub fn rows(self, spans: &[Span], left: f32, width: f32) -> Vec<Row> {
        self.aligned_rows(spans, left, width, Align::Left)
    }

    pub fn aligned_rows(self, spans: &[Span], left: f32, width: f32, align: Align) -> Vec<Row> {
        let letters = self.letters(spans);
        let mut rows = Vec::new();
        for unbroken in letters.split(|letter| letter.character == '\n') {
            for line in break_at_spaces(unbroken, width) {
                let line = &unbroken[line];
                let indent = align.fraction() * (width - width_of(line));
                rows.push(self.row(spans, line, left + indent));
            }
        }
        rows
    }

    /// `code` with its spaces kept. A line that is too long goes on under an arrow.
    pub fn verbatim_rows(self, code: &str, left: f32, width: f32) -> Vec<Row> {
        const CONTINUED: [char; 2] = ['↪', ' '];
        let columns = ((width / self.face.advance(' ', self.size)) as usize).max(3);
        let row = |text: String| {
            let spans = [Span::plain(text)];
            self.row(&spans, &self.letters(&spans), left)
        };
        let mut rows = Vec::new();
        for line in code.split('\n') {
            let mut rest: Vec<_> = line.chars().collect();
            while rest.len() > columns {
                let is_late_space = |at: &usize| rest[at - 1] == ' ';
                let end = (columns / 2 + CONTINUED.len()..columns).rfind(is_late_space);
                let part = rest.splice(..end.unwrap_or(columns), CONTINUED).collect();
                rows.push(row(part));
            }
            rows.push(row(rest.into_iter().collect()));
        }
        rows
    }

    fn row(self, spans: &[Span], line: &[Letter], mut left: f32) -> Row {
        let mut items = Vec::new();
        for run in line.chunk_by(|a, b| a.span == b.span) {
            let style = &spans[run[0].span].style;
            let Type { face, size, .. } = self.type_of(style);
            let tone = match style {
                Style { link: Some(_), .. } => Tone::Link,
                Style { is_strong: true, .. } => Tone::Strong,
                _ => self.tone,
            };
            let rise = match style.script {
                Script::Normal => 0.0,
                Script::Subscript => -0.18 * self.size,
                Script::Superscript => 0.36 * self.size,
            };
            let baseline = (self.leading() + Type::CAPITAL * self.size) / 2.0 - rise;
            let width = width_of(run);
            let text = run.iter().map(|letter| letter.character).collect();
            let at = [left, baseline - Type::CAPITAL * size / 2.0];
            let link = style.link.clone();
            items.push(Item::Words(Words { at, width, text, face, size, tone, link }));
            for (has_line, height) in [(style.link.is_some(), -0.12), (style.is_struck, 0.3)] {
                let line = Area::new(left, baseline - height * size, width, 0.06 * size);
                items.extend(has_line.then_some(Item::Fill(line, tone)));
            }
            left += width;
        }
        Row::new(self.leading(), items)
    }
}

/// The lines of `letters`, without the spaces between them. Each takes as many words as fit in
/// `width`, and a word that is wider than that is broken.
fn break_at_spaces(letters: &[Letter], width: f32) -> Vec<Range<usize>> {
    let is_space = |letter: &Letter| letter.character == ' ';
    let mut lines = Vec::new();
    let mut start = 0;
    loop {
        start += letters[start..].iter().take_while(|letter| is_space(letter)).count();
        let rest = &letters[start..];
        let mut used = 0.0;
        let overflow = rest.iter().position(|letter| {
            used += letter.width;
            used > width && !is_space(letter)
        });
        let count = overflow.map_or(rest.len(), |overflow| {
            rest[..overflow].iter().rposition(is_space).unwrap_or(overflow.max(1))
        });
        let spaces = rest[..count].iter().rev().take_while(|letter| is_space(letter)).count();
        lines.push(start..start + count - spaces);
        start += count;
        if start == letters.len() {
            return lines;
        }
    }
}
