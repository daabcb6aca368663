//! The line attributes together: a path is cut into dashes, and each dash is given its width.

use super::backend::{Backend, Form};
use super::clipping::segments;
use super::context::Context;
use super::dash::{DashPattern, visible_parts};
use super::stroke_shape::{OutlineParams, StrokeShape};
use super::viewing::Unit;
use crate::geometry::{Device, Point};
use crate::picture::LineStyle;
use crate::support::diagnostic::{Diagnostic, Result};

/// The widest line, in nominal units. Half of it spans any screen.
const WIDEST: f64 = 20_000.0;

/// How lines are drawn on one display. The default is the thinnest unbroken line.
#[derive(Clone, Debug, Default)]
pub(in crate::pipeline) struct Stroker<'a> {
    dashes: Option<DashPattern>,
    shape: Option<StrokeShape<'a>>,
}

impl<'a> Stroker<'a> {
    /// What `line` comes to where a nominal unit has this size.
    pub fn new(line: &'a LineStyle, unit: Unit) -> Self {
        Self {
            dashes: DashPattern::new(line, thinnest(unit)),
            shape: StrokeShape::new(line, thinnest(unit)),
        }
    }

    /// An unbroken line from a round pen.
    pub fn round(width: f64, unit: Unit) -> Self {
        let shape = (width > thinnest(unit))
            .then(|| StrokeShape::Outline(OutlineParams::round(width / 2.0)));
        Self { dashes: None, shape }
    }

    /// Whether it draws the thinnest unbroken line.
    pub fn is_plain(&self) -> bool {
        self.dashes.is_none() && self.shape.is_none()
    }

    /// Whether it draws the thinnest line, in dashes or not.
    pub fn is_thin(&self) -> bool {
        self.shape.is_none()
    }

    /// Its line type, unless that is solid.
    pub fn dashes(&self) -> Option<&DashPattern> {
        self.dashes.as_ref()
    }

    /// The farthest from a path that it can leave ink, in device coordinates.
    pub fn reach(&self, unit: Unit) -> f64 {
        self.shape.as_ref().map_or(0.0, StrokeShape::reach) * unit.greatest() + 2.0
    }

    /// Draws the path through `points`.
    pub fn draw(
        &self,
        cx: &Context,
        backend: &mut impl Backend,
        points: &[Point<Device>],
        form: Form,
    ) -> Result<()> {
        let dashes =
            self.dashes.as_ref().filter(|_| points.iter().any(|&point| point != points[0]));
        let Some(shape) = &self.shape else {
            return match dashes {
                Some(pattern) => backend.dashed(cx, points, form, pattern),
                None => backend.thin(cx, points.iter().copied(), form),
            };
        };
        if shape.width() > WIDEST {
            return Err(Diagnostic::error("the line is too wide to draw")
                .hint(format!("a width is at most {WIDEST} nominal units")));
        }
        let bounds = cx.clipping.bounds.grown(self.reach(cx.viewing.unit));
        let mut wide = |points: &[Point<Device>], closed| {
            backend.wide(cx, points, Form { closed, ..form }, shape)
        };
        match dashes {
            Some(pattern) => {
                pattern.cut(cx, segments(points, form.closed), bounds, |dash| wide(dash, false))
            }
            None if points.is_empty() => Ok(()),
            None => visible_parts(cx, points, form.closed, bounds, wide),
        }
    }
}

/// The width of the display's thinnest line, in nominal units.
fn thinnest(unit: Unit) -> f64 {
    unit.least().recip().max(1.0)
}
