//! Laying out a `text` element and its spans in a monospaced font.

use std::sync::Arc;

use roxmltree::Node;

use super::css::StyleSheet;
use crate::geometry::{Point, Vector};

/// The height of a capital and the advance of a character, as fractions of the font's size.
pub const CAPITAL: f64 = 0.7;
pub const ADVANCE: f64 = 0.56;

/// Units of length, in pixels.
const UNITS: [(&str, f64); 7] = [
    ("px", 1.0),
    ("pt", 96.0 / 72.0),
    ("pc", 16.0),
    ("mm", 96.0 / 25.4),
    ("cm", 96.0 / 2.54),
    ("in", 96.0),
    ("", 1.0),
];

/// The font sizes that have names, in pixels.
const SIZES: [(&str, f64); 7] = [
    ("xx-small", 9.0),
    ("x-small", 10.0),
    ("small", 13.0),
    ("medium", 16.0),
    ("large", 18.0),
    ("x-large", 24.0),
    ("xx-large", 32.0),
];

/// Characters in a row, in one font.
#[derive(Debug)]
pub struct TextRun {
    /// The left end of the baseline, in the text's own coordinates, where y points down.
    pub start: Point,
    pub text: String,
    pub size: f64,
    pub is_italic: bool,
    /// A fill that is set within the `text` element.
    pub fill: Option<String>,
    /// The path that it is set along. Its x is then a distance along that, and its y a distance off it.
    pub target: Option<TextPathTarget>,
}

/// What a `textPath` refers to.
#[derive(Clone, Debug)]
pub struct TextPathTarget {
    pub id: Arc<str>,
    /// The share of the path's length that comes before the text's origin.
    pub share: f64,
}

/// The properties that text inherits.
#[derive(Clone, Copy)]
struct Font<'a> {
    size: f64,
    is_italic: bool,
    /// The share of a chunk's width that lies before its position.
    anchor: f64,
    /// How far the baseline lies below the position, in font sizes.
    drop: f64,
    keeps_spaces: bool,
    fill: Option<&'a str>,
}

impl<'a> Font<'a> {
    const INITIAL: Self = Self {
        size: 16.0,
        is_italic: false,
        anchor: 0.0,
        drop: 0.0,
        keeps_spaces: false,
        fill: None,
    };

    fn within(self, node: Node<'a, '_>, styles: &'a StyleSheet) -> Self {
        let mut font = self;
        let properties: Vec<_> = styles.properties(node).collect();
        for &(name, value) in properties.iter().rev() {
            match (name, value) {
                ("font-size", _) => {
                    let named = SIZES.iter().find(|size| size.0 == value).map(|size| size.1);
                    font.size = named.or(length(value, self.size, self.size)).unwrap_or(self.size)
                }
                ("font", _) => {
                    // In the shorthand, a bare number is a weight.
                    let words = value.split([' ', '/']).filter(|word| word.parse::<f64>().is_err());
                    font.size = words
                        .filter_map(|word| length(word, self.size, self.size))
                        .next()
                        .unwrap_or(self.size);
                    font.is_italic = value.contains("italic");
                }
                ("font-style", _) => font.is_italic = value != "normal",
                ("text-anchor", "start") => font.anchor = 0.0,
                ("text-anchor", "middle") => font.anchor = 0.5,
                ("text-anchor", "end") => font.anchor = 1.0,
                ("dominant-baseline" | "alignment-baseline", "middle" | "central") => {
                    font.drop = CAPITAL / 2.0
                }
                ("dominant-baseline" | "alignment-baseline", "hanging" | "text-before-edge") => {
                    font.drop = CAPITAL
                }
                ("baseline-shift", "sub") => font.drop = self.drop + 0.3,
                ("baseline-shift", "super") => font.drop = self.drop - 0.6,
                ("space", _) => font.keeps_spaces = value == "preserve",
                ("fill", _) => font.fill = Some(value),
                _ => {}
            }
        }
        font
    }
}

/// The runs of a `text` element.
pub fn lay_out<'a>(text: Node<'a, '_>, styles: &'a StyleSheet) -> Vec<TextRun> {
    let ancestors: Vec<_> = text.ancestors().skip(1).filter(Node::is_element).collect();
    let font =
        ancestors.into_iter().rev().fold(Font::INITIAL, |font, node| font.within(node, styles));
    let mut setter = Typesetter {
        styles,
        page: page_size(text),
        runs: Vec::new(),
        cursor: Point::ORIGIN,
        chunk: None,
        after_space: true,
        target: None,
    };
    // The fill from outside is left to `usvg`, which knows who uses the text.
    setter.element(text, Font { fill: None, ..font });
    setter.end_chunk();
    setter.runs
}

struct Typesetter<'a> {
    styles: &'a StyleSheet,
    page: Vector,
    runs: Vec<TextRun>,
    cursor: Point,
    /// The first run since the last absolute position, and its anchor.
    chunk: Option<(usize, f64)>,
    after_space: bool,
    target: Option<TextPathTarget>,
}

impl<'a> Typesetter<'a> {
    fn element(&mut self, node: Node<'a, '_>, inherited: Font<'a>) {
        let font = inherited.within(node, self.styles);
        let [xs, ys, dxs, dys] =
            [("x", self.page.x), ("y", self.page.y), ("dx", self.page.x), ("dy", self.page.y)].map(
                |(name, whole)| lengths(node.attribute(name).unwrap_or_default(), font.size, whole),
            );
        let mut place = {
            let mut index = 0;
            move |setter: &mut Self| {
                let [x, y, dx, dy] = [&xs, &ys, &dxs, &dys].map(|list| list.get(index).copied());
                index += 1;
                setter.move_cursor([x, y], Vector::new(dx.unwrap_or(0.0), dy.unwrap_or(0.0)))
            }
        };
        place(self);
        for child in node.children() {
            if child.is_text() {
                self.characters(child.text().unwrap_or_default(), font, &mut place);
            } else if child.tag_name().name() == "textPath" {
                self.along_path(child, font);
            } else if matches!(child.tag_name().name(), "tspan" | "a") {
                self.element(child, font);
            }
        }
    }

    fn along_path(&mut self, node: Node<'a, '_>, font: Font<'a>) {
        let href = node.attributes().find(|attribute| attribute.name() == "href");
        let id = href.map_or("", |href| href.value().trim_start_matches('#')).into();
        let offset = node.attribute("startOffset").unwrap_or_default();
        let [distance, with_whole] =
            [0.0, 1.0].map(|whole| length(offset, font.size, whole).unwrap_or(0.0));
        self.end_chunk();
        self.target = Some(TextPathTarget { id, share: with_whole - distance });
        // The text's own position does not count, but its shift off the baseline does.
        let shift =
            node.parent().and_then(|parent| length(parent.attribute("dy")?, font.size, 0.0));
        self.cursor = Point::new(distance, shift.unwrap_or(0.0));
        self.element(node, font);
        self.end_chunk();
        self.target = None;
    }

    /// Moves the cursor, and says whether there was any move to make.
    fn move_cursor(&mut self, [x, y]: [Option<f64>; 2], by: Vector) -> bool {
        let is_absolute = x.or(y).is_some();
        if is_absolute {
            self.end_chunk();
        }
        self.cursor = Point::new(x.unwrap_or(self.cursor.x), y.unwrap_or(self.cursor.y)) + by;
        is_absolute || by != Vector::default()
    }

    /// Sets `text`. After each character, `place` moves the cursor to where the next is wanted.
    fn characters(&mut self, text: &str, font: Font, place: &mut impl FnMut(&mut Self) -> bool) {
        let mut needs_run = true;
        for character in text.chars() {
            let is_space = character.is_ascii_whitespace();
            if std::mem::replace(&mut self.after_space, is_space) && is_space && !font.keeps_spaces
            {
                continue;
            }
            if needs_run {
                self.chunk.get_or_insert((self.runs.len(), font.anchor));
                let start = self.cursor + Vector::new(0.0, font.drop * font.size);
                let Font { size, is_italic, .. } = font;
                self.runs.push(TextRun {
                    start,
                    text: String::new(),
                    size,
                    is_italic,
                    fill: font.fill.map(String::from),
                    target: self.target.clone(),
                });
            }
            let shown =
                if character.is_control() || character.is_whitespace() { ' ' } else { character };
            self.runs.last_mut().into_iter().for_each(|run| run.text.push(shown));
            self.cursor.x += ADVANCE * font.size;
            needs_run = place(self);
        }
    }

    /// Shifts the chunk by its anchor, now that its width is known.
    fn end_chunk(&mut self) {
        let Some((first, anchor)) = self.chunk.take() else { return };
        let runs = &mut self.runs[first..];
        let ends = runs.iter().filter(|run| !run.text.trim().is_empty()).map(|run| {
            run.start.x + run.text.trim_end().chars().count() as f64 * ADVANCE * run.size
        });
        let shift = anchor * (ends.fold(runs[0].start.x, f64::max) - runs[0].start.x);
        runs.iter_mut().for_each(|run| run.start.x -= shift);
    }
}

/// What percentages are of: the root's view box, or else its size.
fn page_size(node: Node) -> Vector {
    let root = node.document().root_element();
    let side =
        |name| root.attribute(name).and_then(|value| length(value, 16.0, 100.0)).unwrap_or(100.0);
    match lengths(root.attribute("viewBox").unwrap_or_default(), 0.0, 0.0)[..] {
        [_, _, width, height] => Vector::new(width, height),
        _ => Vector::new(side("width"), side("height")),
    }
}

fn lengths(list: &str, em: f64, whole: f64) -> Vec<f64> {
    list.split(|c: char| c == ',' || c.is_whitespace())
        .filter_map(|word| length(word, em, whole))
        .collect()
}

/// A length in pixels, where the font's size is `em` and 100 % is `whole`.
fn length(word: &str, em: f64, whole: f64) -> Option<f64> {
    let relative = [("%", whole / 100.0), ("rem", 16.0), ("em", em), ("ex", em / 2.0)];
    let mut units = relative.into_iter().chain(UNITS);
    let pixels =
        units.find_map(|(unit, size)| Some(word.strip_suffix(unit)?.parse::<f64>().ok()? * size));
    pixels.filter(|pixels| pixels.is_finite())
}
