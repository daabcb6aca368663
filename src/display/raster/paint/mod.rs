//! The raster display's backend: scan conversion of the pipeline's paths and areas into a refresh buffer.

mod areas;
mod backend;
mod clip_mask;
mod curves;
mod edges;
mod fast_lines;
mod images;
mod lines;
mod readback;
mod runs;
mod scissor;
mod seed_fill;
mod wide;

use backend::PixelBackend;
pub use readback::Readback;

use super::RefreshBuffer;
use super::fitted_table::fitted_palette;
use crate::geometry::{Degrees, Device, Point};
use crate::picture::{Color, Display, Picture};
use crate::pipeline::budget::Budget;
use crate::pipeline::two_d::backend::{AxisAlignedEllipse, Backend, BufferWork, Form};
use crate::pipeline::two_d::context::Context;
use crate::pipeline::two_d::dash::DashPattern;
use crate::pipeline::two_d::fill_paint::FillPaint;
use crate::pipeline::two_d::placed_image::PlacedImage;
use crate::pipeline::two_d::stroke_shape::StrokeShape;
use crate::pipeline::{self, Workstation};
use crate::scan::{FillMethod, FillRule};
use crate::support::diagnostic::{Diagnostic, Result};

/// Clears `buffer`, loads its lookup table and draws `picture` in it. Returns any warnings.
pub fn paint(
    picture: &Picture,
    workstation: &Workstation,
    buffer: &mut RefreshBuffer,
) -> Result<Vec<Diagnostic>> {
    let grid = [buffer.width(), buffer.height()];
    let workstation = Workstation { display: Display::Raster, grid, ..*workstation };
    buffer.prepare_for(picture);
    let backend = &mut PixelBackend::new(buffer, &picture.palette);
    backend.dither = workstation.overrides.dither;
    pipeline::draw(picture, &workstation, &Budget::default(), backend)?;
    Ok(Vec::new())
}

impl RefreshBuffer {
    /// Clears the buffer, loads its lookup table and draws `picture` in it, on square pixels.
    ///
    /// ```
    /// use beamrace::emulator::{Bits, RefreshBuffer};
    /// use beamrace::geometry::{Pixel, Point};
    /// use beamrace::picture::{Canvas, Shape};
    ///
    /// let mut canvas = Canvas::default();
    /// canvas.view_mut().pixels = true;
    /// canvas.add(Shape::Polyline(vec![Point::new(20.0, 10.0), Point::new(30.0, 18.0)]));
    /// let mut buffer = RefreshBuffer::new(32, 24, Bits::One, false);
    /// buffer.paint(&canvas.finish())?;
    /// assert_eq!(buffer.get_pixel(Pixel::new(23, 12)), Some(1));
    /// # Ok::<(), beamrace::Diagnostic>(())
    /// ```
    pub fn paint(&mut self, picture: &Picture) -> Result<()> {
        let grid @ [width, height] = [self.width(), self.height()];
        if self.bounds().is_empty() {
            return Ok(());
        }
        let workstation = Workstation::new(Display::Raster, grid, width as f64 / height as f64);
        paint(picture, &workstation, self).map(drop)
    }

    fn prepare_for(&mut self, picture: &Picture) {
        let Picture { palette, background, .. } = picture;
        let fitted = fitted_palette(picture, self);
        self.load_table(fitted.as_ref().unwrap_or(palette));
        self.is_fitted = fitted.is_some();
        // With no background the buffer holds zeros, so entry 0 of a lookup table colours it.
        self.clear(background.map_or(0, |(color, _)| self.encode(color, 1.0, palette)));
    }
}

impl Backend for PixelBackend<'_> {
    const HAS_PIXELS: bool = true;

    fn enter(&mut self, cx: &Context) -> Result<()> {
        self.clip_to(cx)
    }

    #[inline]
    fn set_color(&mut self, color: Color, intensity: f32) {
        self.select_color(color, intensity);
    }

    fn snap(&self, point: Point<Device>) -> Point<Device> {
        if lines::GUARD_BAND.contains(point) { self.scissor.nearest(point).centre() } else { point }
    }

    fn point(&mut self, cx: &Context, point: Point<Device>) -> Result<()> {
        self.thin(cx, [point].into_iter(), Form::OPEN)
    }

    #[inline]
    fn thin(
        &mut self,
        cx: &Context,
        points: impl Iterator<Item = Point<Device>>,
        form: Form,
    ) -> Result<()> {
        match self.takes_fast_path(cx, form) {
            true => self.fast_polyline(cx, points, form.closed),
            false => self.polyline(cx, points, form, None),
        }
    }

    fn dashed(
        &mut self,
        cx: &Context,
        points: &[Point<Device>],
        form: Form,
        pattern: &DashPattern,
    ) -> Result<()> {
        self.polyline(cx, points.iter().copied(), form, Some(pattern))
    }

    fn wide(
        &mut self,
        cx: &Context,
        points: &[Point<Device>],
        form: Form,
        shape: &StrokeShape,
    ) -> Result<()> {
        self.wide_line(cx, points, form, shape, cx.viewing.unit)
    }

    fn ellipse(
        &mut self,
        cx: &Context,
        ellipse: AxisAlignedEllipse,
        arc: Option<[Degrees; 2]>,
        pattern: Option<&DashPattern>,
    ) -> Result<bool> {
        self.midpoint_outline(cx, ellipse, arc, pattern)
    }

    fn fill_ellipse(
        &mut self,
        cx: &Context,
        ellipse: AxisAlignedEllipse,
        fill_paint: &FillPaint,
    ) -> Result<bool> {
        self.midpoint_interior(cx, ellipse, fill_paint)
    }

    fn fill(
        &mut self,
        cx: &Context,
        rings: &[Vec<Point<Device>>],
        rule: FillRule,
        fill_paint: &FillPaint,
    ) -> Result<()> {
        match cx.style.methods.fill {
            FillMethod::Flood | FillMethod::Boundary
                if !matches!(fill_paint, FillPaint::Cells(_)) =>
            {
                self.outline_and_seed(cx, rings, rule, fill_paint)
            }
            _ => self.polygon(cx, rings, rule, fill_paint),
        }
    }

    fn dots(&mut self, cx: &Context, runs: &[[Point<Device>; 4]]) -> Result<()> {
        self.polygon(cx, runs, FillRule::NonZero, &FillPaint::Solid)
    }

    fn image(&mut self, cx: &Context, image: &PlacedImage) -> Result<()> {
        self.image_pixels(cx, image)
    }

    fn buffer_work(&mut self, cx: &Context, work: BufferWork) -> Result<()> {
        match work {
            BufferWork::SetPixel(point) => self.plot(self.scissor.nearest(point), 1.0),
            BufferWork::SeedFill(seed, boundary, connectivity, fill_paint) => {
                self.seed_fill(cx, self.scissor.nearest(seed), boundary, connectivity, fill_paint);
            }
            BufferWork::Spans(spans, fill_paint) => {
                let shader = areas::Shader::new(cx, fill_paint);
                spans.iter().for_each(|span| self.shade_span(span.clone(), &shader));
            }
        }
        self.flush(cx)
    }
}
