//! What the pipeline gives a vector display: thin strokes, clipped, in normalised coordinates.

use std::ops::Range;

use crate::geometry::{Point, Screen};
use crate::picture::Rgb;
use crate::support::diagnostic::{Diagnostic, Origin};

/// Joined lines drawn with the beam on throughout, or a dot where there is only one point.
#[derive(Clone, Debug, PartialEq)]
pub struct Stroke {
    /// Its part of [`Plot::points`].
    pub points: Range<usize>,
    /// Its signal levels, with the intensity applied. On a tube with one gun they are equal.
    pub color: Rgb,
    /// Whether the spot is spread.
    pub defocused: bool,
    /// Whether a storage tube shows it without keeping it.
    pub write_through: bool,
    /// The line of the program that made it.
    pub origin: Origin,
    /// What the light pen reports for it.
    pub pick: u32,
}

/// A picture as strokes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plot {
    /// The vertices of all the strokes.
    pub points: Vec<Point<Screen>>,
    /// In the order drawn.
    pub strokes: Vec<Stroke>,
    /// What strokes could not show.
    pub warnings: Vec<Diagnostic>,
}

impl Plot {
    /// Each stroke with its vertices.
    pub fn iter(&self) -> impl Iterator<Item = (&Stroke, &[Point<Screen>])> {
        self.strokes.iter().map(|stroke| (stroke, &self.points[stroke.points.clone()]))
    }
}
