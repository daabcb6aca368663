//! Setting lines of type.

use super::glyphs::PHASES;
use super::{Area, ImagePoint, Ink, Paint, Typeface};

/// Which part of a line of type lies at its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    /// Its start.
    Left,
    /// Its middle.
    Centre,
    /// Its end.
    Right,
}

impl Align {
    /// The share of the spare room that lies before the line.
    pub fn fraction(self) -> f32 {
        f32::from(self as u8) / 2.0
    }
}

/// How words look.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Type {
    /// The typeface.
    pub face: Typeface,
    /// The em, in pixels.
    pub size: f32,
    /// The colour.
    pub paint: Paint,
    /// How it is placed.
    pub align: Align,
}

impl Type {
    /// The height of a capital, in ems.
    pub const CAPITAL: f32 = 0.73;

    /// Type in the colour of ordinary words, set from the left.
    pub fn new(face: Typeface, size: f32) -> Self {
        Self { face, size: size.max(1.0), paint: Paint::TEXT, align: Align::Left }
    }

    /// The same in another colour.
    pub fn painted(self, paint: Paint) -> Self {
        Self { paint, ..self }
    }

    /// The same, placed differently.
    pub fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// The distance from one line to the next.
    pub fn leading(self) -> f32 {
        (self.size * 1.3).round()
    }

    /// The width of `text` on one line.
    pub fn measure(self, text: &str) -> f32 {
        text.chars().map(|character| self.face.advance(character, self.size)).sum()
    }

    /// The same, made smaller if it must be for `text` to fit in `width`.
    pub fn fitted(self, text: &str, width: f32) -> Self {
        let largest = (2.0 * self.size * width / self.measure(text)).floor() / 2.0;
        Self { size: self.size.min(largest).max(1.0), ..self }
    }

    /// `text` broken at spaces and newlines into lines that fit in `width`, but for overlong words.
    pub fn wrap(self, text: &str, width: f32) -> Vec<&str> {
        let mut lines = Vec::new();
        for paragraph in text.lines() {
            let (mut start, mut end, mut used) = (0, 0, 0.0);
            for word in paragraph.split_inclusive(' ') {
                if end > start && used + self.measure(word.trim_end()) > width {
                    lines.push(paragraph[start..end].trim_end());
                    (start, used) = (end, 0.0);
                }
                (end, used) = (end + word.len(), used + self.measure(word));
            }
            lines.push(paragraph[start..].trim_end());
        }
        lines
    }
}

impl Ink<'_> {
    /// Sets one line, with the middle of its capitals at the height given. It returns where the line ends.
    pub fn text(&mut self, [x, middle]: ImagePoint, text: &str, style: Type) -> f32 {
        let baseline = (middle + style.size * Type::CAPITAL / 2.0).round();
        let mut pen = x - style.align.fraction() * style.measure(text);
        for character in text.chars() {
            if pen > self.clip.right() {
                break;
            }
            let glyph =
                style.face.glyph(character, style.size, ((pen - pen.floor()) * PHASES) as u8);
            let (left, top) = (pen.floor() + glyph.offset[0], baseline + glyph.offset[1]);
            let (first, height) =
                (left as isize as usize, glyph.coverage.len() / glyph.width.max(1));
            for y in self.rows(top, top + height as f32) {
                let shares = &glyph.coverage[(y as f32 - top) as usize * glyph.width..];
                for (x, pixel) in self.run(y, left, left + glyph.width as f32) {
                    let share = shares[x.wrapping_sub(first)];
                    if share > 0.0 {
                        style.paint.cover(pixel, share);
                    }
                }
            }
            pen += style.face.advance(character, style.size);
        }
        pen
    }

    /// Sets one line halfway up `area`, made smaller if it would not fit.
    pub fn label(&mut self, area: Area, text: &str, style: Type) {
        let spot = [area.x + area.width * style.align.fraction(), area.centre()[1]];
        self.text(spot, text, style.fitted(text, area.width));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::image::Image;

    #[test]
    fn lines_break_at_the_last_space_that_fits() {
        let style = Type::new(Typeface::Mono, 10.0);
        let width = style.measure("123456789 ") - 1.0;
        assert_eq!(
            style.wrap("scan line by line\n\nretraceretrace up", width),
            ["scan line", "by line", "", "retraceretrace", "up"]
        );
    }

    #[test]
    fn a_long_label_shrinks_to_stay_in_its_area() {
        let mut image = Image::new(200, 40);
        let style = Type::new(Typeface::Sans, 30.0).aligned(Align::Centre);
        Ink::new(&mut image).label(Area::new(50.0, 0.0, 100.0, 40.0), "horizontal retrace", style);
        let inked: Vec<_> = (0..200).filter(|&x| (0..40).any(|y| image.pixel(x, y) != 0)).collect();
        assert!(
            (50..56).contains(&inked[0]) && (144..=150).contains(inked.last().unwrap()),
            "{inked:?}"
        );
    }
}
