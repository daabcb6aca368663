//! Where the shared stages end: the few things that each display does in its own way.

use super::context::Context;
use super::dash::DashPattern;
use super::fill_paint::FillPaint;
use super::placed_image::PlacedImage;
use super::stroke_shape::StrokeShape;
use crate::geometry::{Degrees, Device, Point};
use crate::picture::Color;
use crate::scan::{Connectivity, FillRule, Span};
use crate::support::diagnostic::Result;

/// What the vertices of a path stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Form {
    /// Whether a last segment leads back to the first vertex.
    pub closed: bool,
    /// Whether they are samples of a curve, and no corners.
    pub curved: bool,
}

impl Form {
    /// A polyline.
    pub const OPEN: Self = Self { closed: false, curved: false };
    /// A polygon's boundary.
    pub const RING: Self = Self { closed: true, curved: false };
    /// A curve with two ends.
    pub const CURVE: Self = Self { closed: false, curved: true };
    /// A curve with none.
    pub const LOOP: Self = Self { closed: true, curved: true };
}

/// An ellipse whose axes lie along the device's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AxisAlignedEllipse {
    /// The middle.
    pub centre: Point<Device>,
    /// Half the width, and half the height.
    pub radii: [f64; 2],
}

/// Work on the refresh buffer itself, which only a raster display has.
#[derive(Clone, Copy)]
pub(crate) enum BufferWork<'a> {
    /// Sets the pixel at this point.
    SetPixel(Point<Device>),
    /// Spreads from a seed, over its own colour or as far as a boundary colour.
    SeedFill(Point<Device>, Option<Color>, Connectivity, &'a FillPaint),
    /// Fills these pixels.
    Spans(&'a [Span], &'a FillPaint),
}

/// A display that the pipeline draws on. All coordinates are the device's, and not yet clipped.
pub(crate) trait Backend {
    /// Whether device units are pixels, which bitmap characters should be fitted to.
    const HAS_PIXELS: bool;

    /// Takes note of a new view's clipping, before anything is drawn in it.
    fn enter(&mut self, cx: &Context) -> Result<()>;

    /// Chooses the colour of what follows.
    fn set_color(&mut self, color: Color, intensity: f32);

    /// The nearest place to `point` about which a small figure comes out symmetric.
    fn snap(&self, point: Point<Device>) -> Point<Device> {
        point
    }

    /// The smallest mark.
    fn point(&mut self, cx: &Context, point: Point<Device>) -> Result<()>;

    /// The thinnest unbroken line through `points`.
    fn thin(
        &mut self,
        cx: &Context,
        points: impl Iterator<Item = Point<Device>>,
        form: Form,
    ) -> Result<()>;

    /// The thinnest line through `points`, in dashes.
    fn dashed(
        &mut self,
        cx: &Context,
        points: &[Point<Device>],
        form: Form,
        pattern: &DashPattern,
    ) -> Result<()>;

    /// An unbroken line through `points`, drawn with `shape`.
    fn wide(
        &mut self,
        cx: &Context,
        points: &[Point<Device>],
        form: Form,
        shape: &StrokeShape,
    ) -> Result<()>;

    /// The thinnest outline of `ellipse`, or the `arc` of it that starts at one angle and turns
    /// through another. It is false if the display has no better way than line segments.
    fn ellipse(
        &mut self,
        _cx: &Context,
        _ellipse: AxisAlignedEllipse,
        _arc: Option<[Degrees; 2]>,
        _pattern: Option<&DashPattern>,
    ) -> Result<bool> {
        Ok(false)
    }

    /// Fills `ellipse`. It is false if the display has no better way than a polygon.
    fn fill_ellipse(
        &mut self,
        _cx: &Context,
        _ellipse: AxisAlignedEllipse,
        _filling: &FillPaint,
    ) -> Result<bool> {
        Ok(false)
    }

    /// Fills the area that `rings` bound.
    fn fill(
        &mut self,
        cx: &Context,
        rings: &[Vec<Point<Device>>],
        rule: FillRule,
        fill_paint: &FillPaint,
    ) -> Result<()>;

    /// Runs of a bitmap character's dots. The first side of each lies along its row.
    fn dots(&mut self, cx: &Context, runs: &[[Point<Device>; 4]]) -> Result<()>;

    /// A photograph, or any other bitmap.
    fn image(&mut self, cx: &Context, image: &PlacedImage) -> Result<()>;

    /// Does `work`, or says that it cannot.
    fn buffer_work(&mut self, cx: &Context, work: BufferWork) -> Result<()>;
}
