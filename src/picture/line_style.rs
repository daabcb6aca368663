//! The attributes of lines and curves.

use std::sync::Arc;

use crate::support::names::named_enum;

/// The attributes of lines and curves.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LineStyle {
    /// The line type.
    pub dashes: Dashes,
    /// In nominal units. Anything up to the display's thinnest line gives that line.
    pub width: f64,
    /// The ends of a wide line.
    pub cap: Cap,
    /// The corners of a wide line.
    pub join: Join,
    /// The longest miter, in widths. A longer one is bevelled.
    pub miter_limit: f64,
    /// The shape dragged along the line, in the place of caps and joins.
    pub pen: Option<Pen>,
    /// Whether a raster line's level follows its slope, so that diagonals are not dimmer.
    pub compensated: bool,
}

impl Default for LineStyle {
    fn default() -> Self {
        Self {
            dashes: Dashes::Solid,
            width: 0.0,
            cap: Cap::default(),
            join: Join::default(),
            miter_limit: 10.0,
            pen: None,
            compensated: false,
        }
    }
}

/// A line type.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Dashes {
    /// Unbroken.
    Solid,
    /// Dashes.
    Dashed,
    /// Dots.
    Dotted,
    /// A dash and a dot by turns.
    DashDot,
    /// Lengths in nominal units, lit and dark by turns. The mask `11100` is `[3, 2]`.
    Lengths(Arc<[f64]>),
}

named_enum! {
    /// The end of a wide line.
    #[derive(Default)]
    pub enum Cap {
        /// Square, at the end point.
        #[default]
        Butt = "butt",
        /// A half circle about the end point.
        Round = "round",
        /// Square, half the width beyond the end point.
        Square = "square",
    }
}

named_enum! {
    /// The corner of a wide line.
    #[derive(Default)]
    pub enum Join {
        /// The outer edges run on until they meet.
        #[default]
        Miter = "miter",
        /// A circle about the corner.
        Round = "round",
        /// The notch is filled by a triangle.
        Bevel = "bevel",
    }
}

/// A pen or brush. All but a mask are as large as the line is wide.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Pen {
    /// A disc.
    Round,
    /// An upright square.
    Square,
    /// A square on its corner.
    Diamond,
    /// A flat nib at 45°.
    Slant,
    /// Rows of cells, top first, each one nominal unit square. Those that are true leave ink.
    Mask(Arc<[Vec<bool>]>),
}
