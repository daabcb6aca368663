//! Plain paragraphs, set as large as their box allows.

use crate::ui::{Area, Ink, Type};

/// The space between paragraphs, in ems.
const GAP: f32 = 0.45;
/// Type is made no smaller than this many pixels. What still does not fit is left out.
const SMALLEST: f32 = 5.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Paragraph(String);

impl Paragraph {
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }
}

/// The height of `paragraphs` in a column of this width.
pub fn height(paragraphs: &[Paragraph], style: Type, width: f32) -> f32 {
    let lines: usize = paragraphs.iter().map(|Paragraph(text)| style.wrap(text, width).len()).sum();
    lines as f32 * style.leading() + paragraphs.len().saturating_sub(1) as f32 * gap(style)
}

fn gap(style: Type) -> f32 {
    (GAP * style.size).round()
}

/// `style`, made smaller if it must be for `paragraphs` to fit in `area`.
pub fn fitted(paragraphs: &[Paragraph], style: Type, area: Area) -> Type {
    let words = paragraphs.iter().flat_map(|Paragraph(text)| text.split_whitespace());
    let mut style = words.fold(style, |style, word| style.fitted(word, area.width));
    while style.size > SMALLEST && height(paragraphs, style, area.width) > area.height {
        style.size = (0.96 * style.size).floor();
    }
    style
}

/// Sets `paragraphs` from the top of `area`.
pub fn draw(ink: &mut Ink, mut area: Area, paragraphs: &[Paragraph], style: Type) {
    for Paragraph(text) in paragraphs {
        for words in style.wrap(text, area.width) {
            if area.height < style.leading() {
                return;
            }
            let line;
            (line, area) = area.split_top(style.leading());
            ink.text([line.x, line.centre()[1]], words, style);
        }
        area = area.split_top(gap(style)).1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ui::Typeface;

    #[test]
    fn type_shrinks_only_until_its_lines_fit() {
        let style = Type::new(Typeface::Mono, 20.0);
        let text = [Paragraph::new("aaa bbb ccc ddd")];
        assert_eq!(height(&text, style, 90.0), 52.0);
        let size_in = |height| fitted(&text, style, Area::new(0.0, 0.0, 90.0, height)).size;
        assert_eq!([52.0, 47.0].map(size_in), [20.0, 18.0]);
    }
}
