//! The output primitives.

use std::sync::Arc;

use super::{Bitmap, Color, Solid};
use crate::geometry::{Degrees, Point, Rect};
use crate::scan::{Connectivity, Span};

/// A primitive's geometry, in modelling coordinates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// The smallest mark that the display can make.
    Point(Point),
    /// Joined lines.
    Polyline(Vec<Point>),
    /// An area bounded by one ring or more, each closed back to its first point.
    Polygon(Vec<Vec<Point>>),
    /// An area: an upright ellipse, or a circle where the radii are equal.
    Ellipse {
        /// The middle.
        centre: Point,
        /// Half the width, and half the height.
        radii: [f64; 2],
    },
    /// Part of a circle.
    Arc {
        /// The circle's middle.
        centre: Point,
        /// The circle's radius.
        radius: f64,
        /// Where it starts.
        from: Degrees,
        /// How far it turns: anticlockwise where positive.
        sweep: Degrees,
    },
    /// y − y₀ = a·(x − x₀)².
    Parabola {
        /// (x₀, y₀).
        vertex: Point,
        /// a.
        curvature: f64,
        /// The least and greatest x − x₀ drawn.
        span: [f64; 2],
    },
    /// Both branches of ((x − x₀) / a)² − ((y − y₀) / b)² = 1.
    Hyperbola {
        /// (x₀, y₀).
        centre: Point,
        /// a and b.
        radii: [f64; 2],
        /// The greatest |y − y₀| drawn.
        reach: f64,
    },
    /// One Bézier curve, of any degree, with these control points.
    Bezier(Vec<Point>),
    /// A smooth curve through these points.
    Spline(Vec<Point>),
    /// A string, placed by its alignment point.
    Text(Point, String),
    /// A marker symbol centred on each point.
    Markers(Vec<Point>),
    /// A grid of colours, stretched over a rectangle.
    Cells(Rect, Arc<Cells>),
    /// The one pixel of the refresh buffer that lies at this point.
    SetPixel(Point),
    /// A fill that spreads through the refresh buffer.
    SeedFill {
        /// Where it starts.
        seed: Point,
        /// The colour that stops it. With none, it covers the pixels of the seed's own colour.
        boundary: Option<Color>,
        /// Which neighbours it spreads to.
        connectivity: Connectivity,
    },
    /// Faces and lines in three dimensions.
    Solid(Arc<Solid>),
    /// The pixels that a face has won from those behind it. Only the pipeline makes these.
    #[doc(hidden)]
    Spans(Spans),
    /// A bitmap, stretched over a rectangle.
    Image(Rect, Arc<Bitmap>),
}

/// Runs of pixels of one refresh buffer.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq)]
#[doc(hidden)]
pub struct Spans(pub(crate) Vec<Span>);

/// A cell array, or the tile of a pattern.
///
/// ```
/// use beamrace::geometry::Rect;
/// use beamrace::picture::{Canvas, Cells, Color, Shape};
///
/// let bars = Cells { columns: 4, colors: (0..8).map(Color::Index).collect() };
/// assert_eq!(bars.rows(), 2);
/// Canvas::default().add(Shape::Cells(Rect::new(0.0, 0.0, 1024.0, 768.0), bars.into()));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Cells {
    /// Cells in a row.
    pub columns: usize,
    /// Row by row, top first, as they would be written down.
    pub colors: Vec<Color>,
}

impl Cells {
    /// The number of whole rows.
    pub fn rows(&self) -> usize {
        self.colors.len().checked_div(self.columns).unwrap_or(0)
    }
}
