//! Each kind of primitive, reduced to the paths and areas that a backend draws.

use super::two_d::backend::{AxisAlignedEllipse, Backend, BufferWork, Form};
use super::two_d::clipping::{checked, transformed};
use super::two_d::context::Context;
use super::two_d::fill_paint::{FillPaint, Tiling};
use super::two_d::flatten::{Flattener, Path};
use super::two_d::placed_image::PlacedImage;
use super::two_d::stroker::Stroker;
use super::two_d::{clip_area, marker};
use crate::geometry::curve::Accuracy;
use crate::geometry::{Degrees, Device, Matrix, Point, World};
use crate::picture::{Color, Interior, Shape};
use crate::pipeline::text;
use crate::scan::FillRule;
use crate::support::diagnostic::Result;

/// How far the segments of a curve may stray from it, in device units.
const TOLERANCE: f64 = 0.1;
/// A curve is followed this far off the screen, so that its dashes keep their places as it leaves.
const CURVE_MARGIN: f64 = 1024.0;

/// One primitive on its way to a backend.
pub(super) struct Primitive<'a, B> {
    /// The item, and everything in force for it.
    pub cx: &'a Context<'a>,
    /// The modelling and viewing transformations in one.
    pub to_device: &'a Matrix<World, Device>,
    /// Its line attributes.
    pub stroker: &'a Stroker<'a>,
    /// The display.
    pub backend: &'a mut B,
}

impl<B: Backend> Primitive<'_, B> {
    /// Draws it.
    #[inline]
    pub fn draw(&mut self) -> Result<()> {
        let (cx, to_device) = (self.cx, self.to_device);
        self.set_color(None);
        match &cx.item.shape {
            Shape::Polyline(points) if self.stroker.is_plain() => {
                self.backend.thin(cx, points.iter().map(|&p| to_device.apply(p)), Form::OPEN)
            }
            Shape::Point(point) => self.backend.point(cx, self.place(*point)?),
            shape => self.draw_other(shape),
        }
    }

    fn draw_other(&mut self, shape: &Shape) -> Result<()> {
        let cx = self.cx;
        let fill_paint = || FillPaint::new(cx).unwrap_or(FillPaint::Solid);
        match *shape {
            Shape::Polygon(_) => self.area(None),
            Shape::Ellipse { centre, radii } => {
                self.area(self.flattener().axis_aligned(centre, radii)?)
            }
            Shape::Arc { centre, radius, from, sweep } => {
                let [[a, b, _], [_, e, _]] = self.to_device.rows;
                let keeps_angles = b == 0.0 && a * radius > 0.0 && e * radius > 0.0;
                let circle = self.flattener().axis_aligned(centre, [radius; 2])?;
                self.outline(circle.filter(|_| keeps_angles), Some([from, sweep]))
            }
            Shape::Text(at, ref string) => text::draw(cx, self.backend, self.to_device, at, string),
            Shape::Markers(ref points) => {
                self.set_color(cx.style.marker.color);
                marker::draw(cx, self.backend, &transformed(self.to_device, points)?)
            }
            Shape::Cells(rect, ref cells) => {
                let rings = [transformed(self.to_device, &rect.corners())?];
                Tiling::over(cells, rect, self.to_device).map_or(Ok(()), |tiling| {
                    self.backend.fill(cx, &rings, FillRule::EvenOdd, &FillPaint::Cells(tiling))
                })
            }
            Shape::Image(rect, ref bitmap) => {
                let image = PlacedImage::new(bitmap, rect, &cx.item.view, self.to_device)?;
                image.map_or(Ok(()), |image| self.backend.image(cx, &image))
            }
            Shape::SetPixel(point) => {
                self.backend.buffer_work(cx, BufferWork::SetPixel(self.place(point)?))
            }
            Shape::SeedFill { seed, boundary, connectivity } => {
                let (seed, fill_paint) = (self.place(seed)?, &fill_paint());
                self.backend
                    .buffer_work(cx, BufferWork::SeedFill(seed, boundary, connectivity, fill_paint))
            }
            Shape::Spans(ref spans) => {
                self.backend.buffer_work(cx, BufferWork::Spans(&spans.0, &fill_paint()))
            }
            _ => self.outline(None, None),
        }
    }

    /// The interior of an area, then its edge.
    fn area(&mut self, ellipse: Option<AxisAlignedEllipse>) -> Result<()> {
        let (cx, area) = (self.cx, &self.cx.style.area);
        if let Some(fill_paint) = FillPaint::new(cx)
            && !ellipse
                .map_or(Ok(false), |ellipse| self.backend.fill_ellipse(cx, ellipse, &fill_paint))?
        {
            self.backend.fill(cx, &self.rings()?, area.rule, &fill_paint)?;
        }
        if area.edge.is_some() || area.interior == Interior::Hollow {
            self.set_color(area.edge.and_then(|edge| edge.color));
            match (&cx.item.shape, cx.style.methods.polyclip) {
                (Shape::Polygon(_), Some(_)) => self.clipped_outline()?,
                _ => self.outline(ellipse, None)?,
            }
        }
        Ok(())
    }

    /// The outline of what the polygon clipper leaves, which runs along the window where that cuts.
    fn clipped_outline(&mut self) -> Result<()> {
        let rule = self.cx.style.area.rule;
        let (rings, clipping) = &clip_area::boundary(self.cx, &self.rings()?, rule)?;
        let cx = &Context { clipping, ..*self.cx };
        self.backend.enter(cx)?;
        rings.iter().try_for_each(|ring| self.stroker.draw(cx, self.backend, ring, Form::RING))?;
        self.backend.enter(self.cx)
    }

    /// The boundary of an area.
    fn rings(&self) -> Result<Vec<Vec<Point<Device>>>> {
        let Shape::Polygon(rings) = &self.cx.item.shape else {
            return Ok(self.paths()?.into_iter().map(|(ring, _)| ring).collect());
        };
        self.cx.budget.spend(rings.iter().map(Vec::len).sum::<usize>() as f64, 20)?;
        rings.iter().map(|ring| transformed(self.to_device, ring)).collect()
    }

    /// The shape's lines. A thin ellipse or arc is offered to the backend's own algorithm first.
    fn outline(
        &mut self,
        ellipse: Option<AxisAlignedEllipse>,
        arc: Option<[Degrees; 2]>,
    ) -> Result<()> {
        if let Some(ellipse) = ellipse
            && self.stroker.is_thin()
            && self.backend.ellipse(self.cx, ellipse, arc, self.stroker.dashes())?
        {
            return Ok(());
        }
        let mut paths = self.paths()?.into_iter();
        paths.try_for_each(|(points, form)| self.stroker.draw(self.cx, self.backend, &points, form))
    }

    fn paths(&self) -> Result<Vec<Path>> {
        let shape = &self.cx.item.shape;
        let paths = self.flattener().paths(shape)?;
        let vertices: usize = paths.iter().map(|(points, _)| points.len()).sum();
        let degree = if let Shape::Bezier(controls) = shape { controls.len() as u32 } else { 0 };
        self.cx.budget.spend(vertices as f64, 20 + degree * degree)?;
        Ok(paths)
    }

    fn flattener(&self) -> Flattener {
        let margin = CURVE_MARGIN + self.stroker.reach(self.cx.viewing.unit);
        let within = self.cx.clipping.bounds.grown(margin);
        Flattener {
            to_device: *self.to_device,
            accuracy: Accuracy { tolerance: TOLERANCE, within },
        }
    }

    /// Chooses a part's `own` colour, or else the primitive's.
    fn set_color(&mut self, own: Option<Color>) {
        self.backend.set_color(own.unwrap_or(self.cx.style.color), self.cx.style.intensity);
    }

    fn place(&self, point: Point) -> Result<Point<Device>> {
        checked(self.to_device.apply(point))
    }
}
