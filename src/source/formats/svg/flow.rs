//! Breaking paragraphs into lines that fit a box, about where a browser would break them.

use std::rc::Rc;

use super::font::{CAPITAL, Font};
use super::text::TextRun;
use crate::geometry::{Point, Vector};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits::VERTICES;

/// The widths here are estimates, so a line may overrun by this factor before it is broken.
const LEEWAY: f64 = 1.04;

/// The box that text flows in, with y downward.
#[derive(Clone, Copy, Debug)]
pub struct TextBox {
    pub corner: Point,
    pub size: Vector,
    /// Where the block of lines lies across the box, from 0 to 1. With none, it is as wide as the box.
    pub across: Option<f64>,
    /// Where it lies down the box.
    pub down: f64,
}

/// A font and a fill.
type Look = Rc<(Font, Option<String>)>;

#[derive(Clone)]
struct Character(char, Look);

impl Character {
    /// About its width in Helvetica, which most labels were laid out in.
    fn width(&self) -> f64 {
        let share = match self.0 {
            ' ' | 'i' | 'l' | 'j' | 't' | 'f' | 'r' | 'I' | '.' | ',' | ':' | ';' | '\'' | '!'
            | '(' | ')' => 0.28,
            'm' | 'w' | 'M' | 'W' => 0.83,
            'A'..='Z' => 0.68,
            '\u{2e80}'.. => 1.0,
            _ => 0.55,
        };
        share * self.1.0.size
    }
}

fn width(characters: &[Character]) -> f64 {
    characters.iter().map(Character::width).sum()
}

/// Text that has yet to be broken into lines.
#[derive(Default)]
pub struct Paragraphs {
    ended: Vec<Vec<Character>>,
    open: Vec<Character>,
    bytes: usize,
}

impl Paragraphs {
    pub fn push(&mut self, text: &str, font: Font, fill: Option<String>) -> Result<()> {
        self.bytes += text.len();
        if self.bytes > VERTICES {
            return Err(Diagnostic::error(format!(
                "a label may have at most {VERTICES} characters"
            )));
        }
        let look = Rc::new((font, fill));
        for character in text.chars() {
            let follows_space = self.open.last().is_none_or(|last| last.0 == ' ');
            match character {
                '\n' if font.keeps_line_ends => self.break_line(font),
                _ if character.is_ascii_whitespace() && follows_space && !font.keeps_spaces => {}
                _ if character.is_ascii_whitespace()
                    || character.is_control()
                    || !font.is_visible =>
                {
                    self.open.push(Character(' ', look.clone()));
                }
                _ => self.open.push(Character(character, look.clone())),
            }
        }
        Ok(())
    }

    /// Ends the line, even one that is empty.
    pub fn break_line(&mut self, font: Font) {
        if self.open.is_empty() {
            self.open.push(Character(' ', Rc::new((font, None))));
        }
        self.end_paragraph();
    }

    pub fn end_paragraph(&mut self) {
        if !self.open.is_empty() {
            self.ended.push(std::mem::take(&mut self.open));
        }
    }

    pub fn lay_out(mut self, text_box: TextBox) -> Vec<TextRun> {
        self.end_paragraph();
        let room = text_box.size.x;
        let lines: Vec<_> = self.ended.iter().flat_map(|paragraph| wrap(paragraph, room)).collect();
        let greatest = |line: &[Character], of: fn(&Font) -> f64| {
            line.iter().map(|it| of(&it.1.0)).fold(0.0, f64::max)
        };
        let height = |line: &[Character]| greatest(line, |font| font.size * font.line_height);
        let widest = lines.iter().map(|line| width(line)).fold(0.0, f64::max);
        let block: Vector = Vector::new(
            text_box.across.map_or(room, |_| widest),
            lines.iter().map(|line| height(line)).sum(),
        );
        let left = text_box.corner.x + text_box.across.unwrap_or(0.0) * (room - block.x);
        let mut top = text_box.corner.y + text_box.down * (text_box.size.y - block.y);

        let mut runs = Vec::new();
        for line in lines {
            // A box that was measured in the real font is a better guide than the estimate.
            let squeeze = Some(block.x / width(line))
                .filter(|squeeze| (0.6..1.0).contains(squeeze))
                .unwrap_or(1.0);
            let mut x = left + line[0].1.0.alignment * (block.x - squeeze * width(line));
            let baseline = top + (height(line) + CAPITAL * greatest(line, |font| font.size)) / 2.0;
            for part in line.chunk_by(|a, b| a.1 == b.1) {
                let (font, fill) = &*part[0].1;
                runs.push(TextRun {
                    text: part.iter().map(|character| character.0).collect(),
                    advance: squeeze * width(part) / part.len() as f64,
                    ..TextRun::new(Point::new(x, baseline), *font, fill.as_deref())
                });
                x += squeeze * width(part);
            }
            top += height(line);
        }
        runs
    }
}

/// Fills each line with as many words as it has room for. No line is empty, or ends in a space.
fn wrap(paragraph: &[Character], room: f64) -> Vec<&[Character]> {
    let mut lines = Vec::new();
    let mut start = 0;
    let mut end = 0;
    let mut used = 0.0;
    for word in paragraph.split_inclusive(|it| matches!(it.0, ' ' | '-' | '\u{2e80}'..)) {
        if end > start && word[0].1.0.wraps && used + width(trimmed(word)) > LEEWAY * room {
            lines.push(trimmed(&paragraph[start..end]));
            (start, used) = (end, 0.0);
        }
        used += width(word);
        end += word.len();
    }
    lines.push(trimmed(&paragraph[start..]));
    lines
}

fn trimmed(characters: &[Character]) -> &[Character] {
    &characters[..=characters.iter().rposition(|character| character.0 != ' ').unwrap_or(0)]
}
