//! The pieces that a trace's diagram is made of.

use crate::geometry::{Pixel, Point, Rect};
use crate::scan::Span;

/// A piece of a diagram. Whole coordinates are the centres of pixels.
///
/// A mark belongs to its row alone, unless it [lasts](Self::lasts) or says that it stays.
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
    /// An edge of no width, which only joins two pieces of a clipped polygon.
    FalseEdge([Point; 2]),
    /// A path in a colour of its own.
    Outline(Vec<Point>, Tint),
    /// The same, under any paint.
    Sketch(Vec<Point>, Tint),
    /// A closed path, with its inside lightly tinted.
    Face(Vec<Point>, Tint),
    /// A closed path, painted over all that is there.
    Painted(Vec<Point>, Tint),
    /// A vector, from its tail to its tip.
    Arrow([Point; 2], Tint),
    /// Words in a colour of their own.
    Caption(Point, String, Tint),
    /// An entry of the legend.
    Key(String, Tint),
    /// A pixel with its colour, and the depth that is stored for it.
    Stored(Pixel, f64, Tint),
    /// A pixel that has lost its test of depth.
    Hidden(Pixel),
    /// Every pixel is divided this many times each way, with a sample in each part.
    Subpixels(u8),
    /// A sample that is inside.
    Sample(Point),
    /// A pixel's level of grey.
    Grey(Pixel, f32),
}

impl Mark {
    /// Whether it is part of the picture that the algorithm makes, and so stays to the end.
    pub fn lasts(&self) -> bool {
        use Mark::*;
        matches!(self, Lit(..) | Filled(_) | Painted(..) | Stored(..) | Sample(_) | Grey(..))
    }
}

/// A colour that tells one thing from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tint {
    Blue,
    Orange,
    Green,
    Violet,
    Red,
    Yellow,
    Grey,
    White,
}

impl Tint {
    /// The colour of the thing with this place in a list.
    pub fn nth(index: usize) -> Self {
        [Self::Blue, Self::Orange, Self::Green, Self::Violet, Self::Red, Self::Yellow][index % 6]
    }
}

/// A ring as a path that returns to its first point.
pub(super) fn closed(ring: &[Point]) -> Vec<Point> {
    ring.iter().chain(ring.first()).copied().collect()
}
