//! Where each character of a string goes: path, spacing, expansion, lines and alignment.

use std::rc::Rc;

use unicode_normalization::UnicodeNormalization;

use super::em::Em;
use super::stroke_font::{Glyph, glyph};
use crate::geometry::{Matrix, Point, Rect, Vector};
use crate::picture::{Font, HorizontalAlign, TextPath, TextStyle, VerticalAlign};

/// The top of a character's body.
const TOP: f64 = 1.2;
/// The foot of a descender.
const BOTTOM: f64 = -1.0 / 3.0;
/// From one baseline to the next, and from one column of text to the next.
const LINE_PITCH: f64 = 1.65;
/// From one baseline to the next within a column.
const COLUMN_PITCH: f64 = 1.5;
/// The level of an underline.
const UNDERLINE: f64 = -0.22;
/// The shear of italics.
const SLANT: f64 = 0.25;

/// One character in its place.
pub(super) struct Character {
    /// Which one.
    pub code: char,
    /// Its strokes and its size.
    pub glyph: Rc<Glyph>,
    /// From the glyph's coordinates to the string's, whose origin is the alignment point.
    pub placement: Matrix<Em>,
    /// Its part of the underline, in the string's coordinates.
    pub underline: Option<[Point<Em>; 2]>,
}

impl Character {
    /// The rectangle round its ink.
    pub fn extent(&self) -> Rect<Em> {
        let corners = self.glyph.ink.corners().map(|corner| self.placement.apply(corner));
        Rect::around(corners.into_iter().chain(self.underline.into_iter().flatten()))
            .unwrap_or_default()
    }

    fn shift(&mut self, by: Vector<Em>) {
        self.placement = self.placement.then(&Matrix::translate(by.x, by.y));
        self.underline = self.underline.map(|ends| ends.map(|end| end + by));
    }
}

/// The characters of `string`, in order.
pub(super) fn layout(style: &TextStyle, string: &str) -> Vec<Character> {
    let mut characters = Vec::with_capacity(string.len());
    let (across, up) = alignment(style);
    let is_column = matches!(style.path, TextPath::Up | TextPath::Down);
    let lines = string.lines().count().max(1) as f64;
    for (number, line) in string.lines().enumerate() {
        let first = characters.len();
        let length = set_line(style, line, &mut characters);
        let offset = number as f64 * LINE_PITCH;
        let shift = if is_column {
            let width = (lines - 1.0) * LINE_PITCH + 1.0;
            let top = if style.path == TextPath::Up { length } else { 0.0 };
            let level = level(up, [top - length, top], top - length);
            Vector::new((offset + 0.5 - width * across) * style.expansion, -level)
        } else {
            let left = if style.path == TextPath::Left { -length } else { 0.0 };
            let level = level(up, [(1.0 - lines) * LINE_PITCH, 0.0], 0.0);
            Vector::new(-left - length * across, -offset - level)
        };
        characters[first..].iter_mut().for_each(|character| character.shift(shift));
    }
    characters
}

/// Sets one line along its path from the origin. Returns its width, or for a column the distance
/// between its first and last baselines.
fn set_line(style: &TextStyle, line: &str, characters: &mut Vec<Character>) -> f64 {
    let slant = if style.italic && style.font != Font::Bitmap { SLANT } else { 0.0 };
    let (mut cursor, mut length) = (0.0, 0.0);
    for code in line.nfc().map(|code| if code.is_whitespace() { ' ' } else { code }) {
        let glyph = glyph(code, style.font, style.outline);
        let width = glyph.advance * style.expansion;
        let (x, y, extent, step) = match style.path {
            TextPath::Right => (cursor, 0.0, width, width),
            TextPath::Left => (-cursor - width, 0.0, width, width),
            TextPath::Up => (-width / 2.0, cursor, 0.0, COLUMN_PITCH),
            TextPath::Down => (-width / 2.0, -cursor, 0.0, COLUMN_PITCH),
        };
        // An underline reaches back over the spacing to the character before.
        let gap = if cursor == 0.0 { 0.0 } else { style.spacing };
        let ends = match style.path {
            TextPath::Right => [x - gap, x + width],
            TextPath::Left => [x + width + gap, x],
            TextPath::Up | TextPath::Down => [x, x + width],
        };
        let underline = style.underline.then(|| ends.map(|x| Point::new(x, y + UNDERLINE)));
        let placement = Matrix::new([[style.expansion, slant, x], [0.0, 1.0, y]]);
        characters.push(Character { code, glyph, placement, underline });
        length = cursor + extent;
        cursor += step + style.spacing;
    }
    length
}

/// The share of the width that lies left of the alignment point, and the alignment up and down.
fn alignment(style: &TextStyle) -> (f64, VerticalAlign) {
    let across = match (style.align.0, style.path) {
        (HorizontalAlign::Left, _) | (HorizontalAlign::Normal, TextPath::Right) => 0.0,
        (HorizontalAlign::Right, _) | (HorizontalAlign::Normal, TextPath::Left) => 1.0,
        (HorizontalAlign::Centre | HorizontalAlign::Normal, _) => 0.5,
    };
    match (style.align.1, style.path) {
        (VerticalAlign::Normal, TextPath::Down) => (across, VerticalAlign::Top),
        (up, _) => (across, up),
    }
}

/// The height of the alignment point, given the lowest and highest baselines, and the `base` among them.
fn level(align: VerticalAlign, [lowest, highest]: [f64; 2], base: f64) -> f64 {
    match align {
        VerticalAlign::Top => highest + TOP,
        VerticalAlign::Cap => highest + 1.0,
        VerticalAlign::Half => lowest.midpoint(highest + 1.0),
        VerticalAlign::Base | VerticalAlign::Normal => base,
        VerticalAlign::Bottom => lowest + BOTTOM,
    }
}
