//! The attributes of text.

use super::Color;
use crate::geometry::Vector;
use crate::support::names::named_enum;

/// The attributes of text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TextStyle {
    /// The typeface.
    pub font: Font,
    /// The height of a capital in modelling coordinates. With none it is 20 nominal units.
    pub height: Option<f64>,
    /// A factor on the width of each character.
    pub expansion: f64,
    /// More room between characters, as a fraction of the height.
    pub spacing: f64,
    /// The direction from a character's foot to its head.
    pub up: Vector,
    /// The direction from one character to the next.
    pub path: TextPath,
    /// Which part of the string lies at its position.
    pub align: (HorizontalAlign, VerticalAlign),
    /// How finely it is clipped.
    pub precision: TextPrecision,
    /// A colour of its own.
    pub color: Option<Color>,
    /// Heavier.
    pub bold: bool,
    /// Slanted.
    pub italic: bool,
    /// With a line beneath.
    pub underline: bool,
    /// Hollow.
    pub outline: bool,
    /// With a dim copy below and to the right.
    pub shadow: bool,
}

impl Default for TextStyle {
    fn default() -> Self {
        Self {
            font: Font::default(),
            height: None,
            expansion: 1.0,
            spacing: 0.0,
            up: Vector::new(0.0, 1.0),
            path: TextPath::default(),
            align: Default::default(),
            precision: TextPrecision::default(),
            color: None,
            bold: false,
            italic: false,
            underline: false,
            outline: false,
            shadow: false,
        }
    }
}

named_enum! {
    /// A typeface.
    #[derive(Default)]
    pub enum Font {
        /// Strokes, with proportional widths.
        #[default]
        Stroke = "stroke",
        /// Strokes, in cells as wide as a capital is high.
        Mono = "mono",
        /// A grid of dots for each character.
        Bitmap = "bitmap",
    }
}

named_enum! {
    /// The direction in which text runs, as seen with its up vector upright.
    #[derive(Default)]
    pub enum TextPath {
        /// To the right.
        #[default]
        Right = "right",
        /// To the left.
        Left = "left",
        /// Upward.
        Up = "up",
        /// Downward.
        Down = "down",
    }
}

named_enum! {
    /// Alignment across.
    #[derive(Default)]
    pub enum HorizontalAlign {
        /// Where the path starts: the left edge of text that runs right, the middle of a column.
        #[default]
        Normal = "normal",
        /// The left edge.
        Left = "left",
        /// The middle.
        Centre = "centre",
        /// The right edge.
        Right = "right",
    }
}

named_enum! {
    /// Alignment up and down.
    #[derive(Default)]
    pub enum VerticalAlign {
        /// The baseline, or the top of text that runs downward.
        #[default]
        Normal = "normal",
        /// The top of the character's body.
        Top = "top",
        /// The top of a capital.
        Cap = "cap",
        /// Halfway up a capital.
        Half = "half",
        /// The baseline.
        Base = "base",
        /// The foot of a descender.
        Bottom = "bottom",
    }
}

named_enum! {
    /// How much text is dropped where it meets the clip window.
    #[derive(Default)]
    pub enum TextPrecision {
        /// The whole string.
        String = "string",
        /// Each character that is not wholly inside.
        Character = "character",
        /// Just the parts outside.
        #[default]
        Stroke = "stroke",
    }
}
