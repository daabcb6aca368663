//! The vector display's backend. All that it can do is draw thin strokes, so every attribute
//! is given a meaning in strokes, and what has none is named in a warning.

mod areas;
mod images;
mod strokes;
mod wide;

use super::two_d::backend::{Backend, BufferWork, Form};
use super::two_d::clipping::segments;
use super::two_d::context::Context;
use super::two_d::dash::DashPattern;
use super::two_d::fill_paint::FillPaint;
use super::two_d::stroke_shape::StrokeShape;
use super::two_d::viewing::addressable_area;
use crate::geometry::{Device, Point};
use crate::picture::{Color, Display, Palette, Picture, Rgb};
use crate::pipeline::budget::Budget;
use crate::pipeline::two_d::placed_image::PlacedImage;
use crate::pipeline::{Plot, VectorFill, VectorImage, Workstation, draw};
use crate::scan::FillRule;
use crate::support::diagnostic::{Diagnostic, Origin, Place, Result};

/// Strokes this close, in device units, run together into one strip of light.
const PITCH: f64 = 1.25;

/// The picture as thin strokes, clipped, in the order drawn.
pub fn plot(picture: &Picture, workstation: &Workstation) -> Result<Plot> {
    let workstation = &Workstation { display: Display::Vector, ..*workstation };
    let mut backend = StrokeBackend {
        plot: Plot::default(),
        size: addressable_area(workstation).max,
        palette: &picture.palette,
        has_color: workstation.has_color,
        is_bistable: workstation.is_bistable,
        vector_fill: workstation.overrides.vector_fill,
        vector_image: workstation.overrides.vector_image,
        color: Rgb::WHITE,
        chosen: (Color::Direct(Rgb::WHITE), 1.0),
    };
    backend.plot.strokes.reserve(picture.items.len());
    backend.plot.points.reserve(2 * picture.items.len());
    if let Some((color, origin)) = picture.background
        && picture.palette.resolve(color) != Rgb::BLACK
    {
        backend.cannot_show("a background colour", origin);
    }
    draw(picture, workstation, &Budget::default(), &mut backend)?;
    Ok(backend.plot)
}

struct StrokeBackend<'a> {
    plot: Plot,
    /// The top right corner of the screen.
    size: Point<Device>,
    palette: &'a Palette,
    has_color: bool,
    is_bistable: bool,
    vector_fill: VectorFill,
    vector_image: VectorImage,
    /// The current signal levels, and the colour and intensity that they came from.
    color: Rgb,
    chosen: (Color, f32),
}

impl StrokeBackend<'_> {
    fn levels(&self, color: Color, intensity: f32) -> Rgb {
        let rgb =
            Rgb(self.palette.resolve(color).0.map(|level| (level * intensity).clamp(0.0, 1.0)));
        if self.has_color { rgb } else { Rgb([rgb.grey(); 3]) }
    }

    /// Warns of `what`, the first time that it is met.
    #[cold]
    fn cannot_show(&mut self, what: &str, origin: Origin) {
        if self.plot.warnings.iter().all(|warning| !warning.message().ends_with(what)) {
            let warning = Diagnostic::warning(format!("a vector display cannot show {what}"))
                .hint("it has no pixels, only strokes that add light");
            self.plot.warnings.push(warning.at(Place::Origin(origin)));
        }
    }

    /// Whether the beam is off. That is worth a warning where black was asked for, which on a
    /// raster paints over things, but not where a colour is faded out or switched off in the table.
    #[inline]
    fn is_dark(&mut self, cx: &Context) -> bool {
        let is_dark = self.color == Rgb::BLACK;
        if is_dark && matches!(self.chosen.0, Color::Direct(Rgb::BLACK) | Color::Index(0)) {
            self.cannot_show("what is drawn in black", cx.item.origin);
        }
        is_dark
    }
}

impl Backend for StrokeBackend<'_> {
    const HAS_PIXELS: bool = false;

    fn enter(&mut self, _: &Context) -> Result<()> {
        Ok(())
    }

    #[inline]
    fn set_color(&mut self, color: Color, intensity: f32) {
        if self.chosen != (color, intensity) {
            self.chosen = (color, intensity);
            self.color = self.levels(color, intensity);
        }
    }

    fn point(&mut self, cx: &Context, point: Point<Device>) -> Result<()> {
        self.polyline(cx, [point].into_iter())
    }

    #[inline]
    fn thin(
        &mut self,
        cx: &Context,
        points: impl Iterator<Item = Point<Device>>,
        form: Form,
    ) -> Result<()> {
        if !form.closed {
            return self.polyline(cx, points);
        }
        let mut points = points.peekable();
        let first = points.peek().copied();
        self.polyline(cx, points.chain(first))
    }

    fn dashed(
        &mut self,
        cx: &Context,
        points: &[Point<Device>],
        form: Form,
        pattern: &DashPattern,
    ) -> Result<()> {
        let path = segments(points, form.closed);
        pattern.cut(cx, path, cx.clipping.window(), |dash| self.polyline(cx, dash.iter().copied()))
    }

    fn wide(
        &mut self,
        cx: &Context,
        points: &[Point<Device>],
        form: Form,
        shape: &StrokeShape,
    ) -> Result<()> {
        self.parallel_strokes(cx, points, form, shape)
    }

    fn fill(
        &mut self,
        cx: &Context,
        rings: &[Vec<Point<Device>>],
        rule: FillRule,
        fill_paint: &FillPaint,
    ) -> Result<()> {
        self.area(cx, rings, rule, fill_paint)
    }

    /// Each run is a short stroke, or a few where the dots are large.
    fn dots(&mut self, cx: &Context, runs: &[[Point<Device>; 4]]) -> Result<()> {
        for &[a, b, c, d] in runs {
            let count = (a.distance(d) / (2.0 * PITCH)).round().clamp(1.0, 16.0);
            for k in 0..count as u8 {
                let t = (f64::from(k) + 0.5) / count;
                self.polyline(cx, [a.lerp(d, t), b.lerp(c, t)].into_iter())?;
            }
        }
        Ok(())
    }

    fn image(&mut self, cx: &Context, image: &PlacedImage) -> Result<()> {
        self.image_strokes(cx, image)
    }

    fn buffer_work(&mut self, cx: &Context, work: BufferWork) -> Result<()> {
        let what = match work {
            BufferWork::SetPixel(_) => "`setpixel`",
            BufferWork::SeedFill(_, None, ..) => "`floodfill`",
            BufferWork::SeedFill(_, Some(_), ..) => "`boundaryfill`",
            BufferWork::Spans(..) => "faces that are hidden pixel by pixel",
        };
        self.cannot_show(what, cx.item.origin);
        Ok(())
    }
}
