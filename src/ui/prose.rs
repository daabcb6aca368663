//! Paragraphs with stressed words, set as large as their box allows.

use crate::ui::{Area, Ink, Paint, Type};

/// The space between paragraphs, and the indent of an item of a list, in ems.
const GAP: f32 = 0.45;
const INDENT: f32 = 1.0;
/// Type is made no smaller than this many pixels. What still does not fit is left out.
const SMALLEST: f32 = 5.0;
/// It stands on both sides of words that are stressed.
pub const STRESS: &str = "**";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Paragraph {
    /// Its words, perhaps with [`STRESS`] marks.
    pub text: String,
    /// Whether it is an item of a list.
    pub is_item: bool,
}

impl Paragraph {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_item: false }
    }

    fn indent(&self, style: Type) -> f32 {
        if self.is_item { INDENT * style.size } else { 0.0 }
    }

    fn plain(&self) -> String {
        self.text.replace(STRESS, "")
    }
}

/// The height of `paragraphs` in a column of this width.
pub fn height(paragraphs: &[Paragraph], style: Type, width: f32) -> f32 {
    let lines = |it: &Paragraph| style.wrap(&it.plain(), width - it.indent(style)).len();
    let gaps = paragraphs.len().saturating_sub(1) as f32 * gap(style);
    paragraphs.iter().map(lines).sum::<usize>() as f32 * style.leading() + gaps
}

fn gap(style: Type) -> f32 {
    (GAP * style.size).round()
}

/// `style`, made smaller if it must be for `paragraphs` to fit in `area`.
pub fn fitted(paragraphs: &[Paragraph], mut style: Type, area: Area) -> Type {
    for paragraph in paragraphs {
        let room = area.width - paragraph.indent(style);
        style = paragraph
            .plain()
            .split_whitespace()
            .fold(style, |style, word| style.fitted(word, room));
    }
    while style.size > SMALLEST && height(paragraphs, style, area.width) > area.height {
        style.size = (0.96 * style.size).floor();
    }
    style
}

/// Sets `paragraphs` from the top of `area`.
pub fn draw(ink: &mut Ink, mut area: Area, paragraphs: &[Paragraph], style: Type) {
    for paragraph in paragraphs {
        let (indent, plain) = (paragraph.indent(style), paragraph.plain());
        let stretches = paragraph.text.split(STRESS).zip([false, true].into_iter().cycle());
        let mut letters = stretches
            .flat_map(|(words, is_stressed)| words.chars().map(move |it| (it, is_stressed)))
            .filter(|&(letter, _)| letter != ' ');
        for (number, words) in style.wrap(&plain, area.width - indent).into_iter().enumerate() {
            if area.height < style.leading() {
                return;
            }
            let line;
            (line, area) = area.split_top(style.leading());
            let (mut pen, middle) = (line.x + indent, line.centre()[1]);
            if paragraph.is_item && number == 0 {
                ink.text([line.x, middle], "•", style.painted(Paint::ACCENT));
            }
            for letter in words.chars() {
                let is_stressed = letter != ' ' && letters.next().is_some_and(|it| it.1);
                let style = if is_stressed { style.painted(Paint::ACCENT) } else { style };
                pen = ink.text([pen, middle], letter.encode_utf8(&mut [0; 4]), style);
            }
        }
        area = area.split_top(gap(style)).1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::image::Image;
    use crate::ui::Typeface;

    #[test]
    fn stress_takes_no_room_and_carries_over_the_end_of_a_line() {
        let style = Type::new(Typeface::Mono, 20.0).painted(Paint::hex(0x0000ff));
        let (mut image, text) = (Image::new(90, 52), [Paragraph::new("aaa **bbb ccc** ddd")]);
        let area = image.region().into();
        assert_eq!(height(&text, style, 90.0), 52.0);
        draw(&mut Ink::new(&mut image), area, &text, style);
        let is_warm = |[left, top]: [usize; 2]| {
            (0..40 * 26).any(|at| image.pixel(left + at % 40, top + at / 40) >> 16 > 0)
        };
        assert_eq!([[0, 0], [45, 0], [0, 26], [45, 26]].map(is_warm), [false, true, true, false]);
    }
}
