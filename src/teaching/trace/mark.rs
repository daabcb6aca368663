//! The pieces that a trace's diagram is made of.

use crate::geometry::{Pixel, Point, Rect};
use crate::scan::Span;

/// A piece of a diagram. Whole coordinates are the centres of pixels.
///
/// A row's `Lit` and `Filled` marks stay for the rows after it. Most others belong to it alone.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Mark {
    /// A pixel that is set, and its level.
    Lit(Pixel, f32),
    /// A run of pixels that is set.
    Filled(Span),
    /// A pixel of the outline that a seed fill meets.
    Boundary(Pixel),
    /// A pixel that is considered, or a seed that is stacked.
    Candidate(Pixel),
    /// A point that is tested or found: a midpoint, a point of the true curve, a crossing.
    Probe(Point),
    /// A true line or outline, as given. A closed one repeats its first point.
    Figure(Vec<Point>),
    /// A true ellipse: its centre and radii.
    Ellipse(Point, [f64; 2]),
    /// A clip window or a viewport.
    Window(Rect),
    /// A closed clip polygon.
    ClipPolygon(Vec<Point>),
    /// A construction line: a side of the window, a ray, a scan line.
    Guide([Point; 2]),
    /// A path that is kept, or is being worked on.
    Kept(Vec<Point>),
    /// A path that is thrown away.
    Dropped(Vec<Point>),
    /// A path that joins the result. It stays until the next `Stage`.
    Gathered(Vec<Point>),
    /// The closed figure after a pass or a transformation. It stays until the next.
    Stage(Vec<Point>),
    /// A name for a place.
    Label(Point, String),
    /// An axis of space, as it is seen from the side, and its name.
    Axis([Point; 2], &'static str),
    /// Its row is drawn by itself and at its own scale, without what was given.
    Apart,
}

/// A ring as a path that returns to its first point.
pub(super) fn closed(ring: &[Point]) -> Vec<Point> {
    ring.iter().chain(ring.first()).copied().collect()
}
