//! The attributes of filled areas.

use std::sync::Arc;

use super::{Cells, Color};
use crate::geometry::{Degrees, Point, Vector};
use crate::scan::FillRule;
use crate::support::names::named_enum;

/// The attributes of filled areas.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct AreaStyle {
    /// What fills it.
    pub interior: Interior,
    /// Which points are inside.
    pub rule: FillRule,
    /// For the interior `Pattern`.
    pub pattern: Pattern,
    /// For the interior `Hatch`.
    pub hatch: Hatch,
    /// An outline drawn over the interior, with the line attributes.
    pub edge: Option<Edge>,
}

named_enum! {
    /// What fills an area.
    #[derive(Default)]
    pub enum Interior {
        /// Nothing: only the outline is drawn.
        #[default]
        Hollow = "hollow",
        /// One colour.
        Solid = "solid",
        /// A tile, repeated.
        Pattern = "pattern",
        /// Parallel lines.
        Hatch = "hatch",
    }
}

/// A tile that is repeated over an area.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Pattern {
    /// The tile. With none it is a chequer of the current colour and black.
    pub tile: Option<Arc<Cells>>,
    /// The size of one tile in world coordinates. With none, a cell is 8 nominal units square.
    pub size: Option<Vector>,
    /// Where a tile has its bottom left corner, in world coordinates.
    pub reference: Point,
}

/// Parallel lines over an area.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hatch {
    /// Their direction.
    pub angle: Degrees,
    /// The distance between them, in nominal units.
    pub spacing: f64,
    /// Whether a second set crosses them at right angles.
    pub crossed: bool,
}

impl Default for Hatch {
    fn default() -> Self {
        Self { angle: Degrees(45.0), spacing: 10.0, crossed: false }
    }
}

/// An area's outline.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Edge {
    /// A colour of its own.
    pub color: Option<Color>,
}
