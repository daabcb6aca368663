//! The properties that text inherits, and the lengths that depend on them.

use roxmltree::{NS_XML_URI, Node};

use crate::geometry::Vector;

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

/// What a browser makes of HTML's elements before any style sheet does.
const HTML_DEFAULTS: [(&str, &[(&str, &str)]); 10] = [
    ("h1", &[("font-size", "2em")]),
    ("h2", &[("font-size", "1.5em")]),
    ("h3", &[("font-size", "1.17em")]),
    ("small", &[("font-size", "smaller")]),
    ("sub", &[("font-size", "smaller"), ("baseline-shift", "sub")]),
    ("sup", &[("font-size", "smaller"), ("baseline-shift", "super")]),
    ("i", &[("font-style", "italic")]),
    ("em", &[("font-style", "italic")]),
    ("center", &[("text-align", "center")]),
    ("pre", &[("white-space", "pre")]),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Font {
    pub size: f64,
    pub is_italic: bool,
    /// The share of a chunk's width that lies before its position.
    pub anchor: f64,
    /// The same for a line of flowed text, within its box.
    pub alignment: f64,
    /// How far the baseline lies below the position, and from one line to the next, in font sizes.
    pub drop: f64,
    pub line_height: f64,
    pub keeps_spaces: bool,
    pub keeps_line_ends: bool,
    pub wraps: bool,
    pub is_visible: bool,
}

impl Default for Font {
    fn default() -> Self {
        Self {
            size: 16.0,
            is_italic: false,
            anchor: 0.0,
            alignment: 0.0,
            drop: 0.0,
            line_height: 1.2,
            keeps_spaces: false,
            keeps_line_ends: false,
            wraps: true,
            is_visible: true,
        }
    }
}

impl Font {
    /// The font within `node`, whose own `properties` come from the weakest to the strongest.
    pub fn within<'a>(
        self,
        node: Node,
        properties: impl Iterator<Item = (&'a str, &'a str)>,
    ) -> Self {
        let mut font = self;
        if let Some(space) = node.attribute((NS_XML_URI, "space")) {
            font.keeps_spaces = space == "preserve";
        }
        let defaults = HTML_DEFAULTS.iter().filter(|(name, _)| *name == node.tag_name().name());
        let mut line_height = None;
        for &(name, value) in defaults.flat_map(|(_, properties)| *properties) {
            font.set(name, value, self);
        }
        for (name, value) in properties.filter(|(_, value)| *value != "inherit") {
            font.set(name, value, self);
            if name == "line-height" {
                line_height = Some(value);
            }
        }
        // A bare number is a multiple of the size, which is only now known.
        let multiple = line_height.and_then(|value| {
            value
                .parse()
                .ok()
                .or(length(value, font.size, font.size).map(|pixels| pixels / font.size))
        });
        font.line_height =
            multiple.filter(|multiple| (0.0..100.0).contains(multiple)).unwrap_or(font.line_height);
        font
    }

    fn set(&mut self, name: &str, value: &str, inherited: Self) {
        let size = |word: &str| match word {
            "smaller" => Some(inherited.size / 1.2),
            "larger" => Some(inherited.size * 1.2),
            _ => (SIZES.iter().find(|size| size.0 == word).map(|size| size.1)).or(length(
                word,
                inherited.size,
                inherited.size,
            )),
        };
        match (name, value) {
            ("font-size", _) => self.size = size(value).unwrap_or(inherited.size),
            ("font", _) => {
                // In the shorthand, a bare number is a weight.
                let mut words = value.split([' ', '/']).filter(|word| word.parse::<f64>().is_err());
                self.size = words.find_map(size).unwrap_or(inherited.size);
                self.is_italic = value.contains("italic");
            }
            ("font-style", _) => self.is_italic = value != "normal",
            ("text-anchor", _) => self.anchor = share_before(value),
            ("text-align", _) => self.alignment = share_before(value),
            ("dominant-baseline" | "alignment-baseline", "middle" | "central" | "mathematical") => {
                self.drop = CAPITAL / 2.0
            }
            ("dominant-baseline" | "alignment-baseline", "hanging" | "text-before-edge") => {
                self.drop = CAPITAL
            }
            ("dominant-baseline" | "alignment-baseline", "text-after-edge" | "ideographic") => {
                self.drop = -0.2
            }
            ("baseline-shift", "sub") => self.drop = inherited.drop + 0.3,
            ("baseline-shift", "super") => self.drop = inherited.drop - 0.6,
            ("white-space", _) => {
                self.wraps = !matches!(value, "nowrap" | "pre");
                self.keeps_line_ends = !matches!(value, "nowrap" | "normal");
                self.keeps_spaces = self.keeps_line_ends && value != "pre-line";
            }
            ("visibility", _) => self.is_visible = value == "visible",
            _ => {}
        }
    }
}

/// The share of the spare room that a word of alignment puts before what is aligned.
pub fn share_before(alignment: &str) -> f64 {
    match alignment.rsplit([' ', '-']).next() {
        Some("center" | "middle") => 0.5,
        Some("end" | "right" | "bottom") => 1.0,
        _ => 0.0,
    }
}

/// What percentages are of: the root's view box, or else its size.
pub fn page_size(root: Node) -> Vector {
    let side =
        |name| root.attribute(name).and_then(|value| length(value, 16.0, 100.0)).unwrap_or(100.0);
    match lengths(root.attribute("viewBox").unwrap_or_default(), 0.0, 0.0)[..] {
        [_, _, width, height] => Vector::new(width, height),
        _ => Vector::new(side("width"), side("height")),
    }
}

pub fn lengths(list: &str, em: f64, whole: f64) -> Vec<f64> {
    list.split(|c: char| c == ',' || c.is_whitespace())
        .filter_map(|word| length(word, em, whole))
        .collect()
}

/// A length in pixels, where the font's size is `em` and 100 % is `whole`.
pub fn length(word: &str, em: f64, whole: f64) -> Option<f64> {
    let relative = [("%", whole / 100.0), ("rem", 16.0), ("em", em), ("ex", em / 2.0)];
    let mut units = relative.into_iter().chain(UNITS);
    let pixels =
        units.find_map(|(unit, size)| Some(word.strip_suffix(unit)?.parse::<f64>().ok()? * size));
    pixels.filter(|pixels| pixels.is_finite())
}
