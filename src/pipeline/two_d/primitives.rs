//! Each kind of primitive, reduced to the paths and areas that a surface draws.

use super::backend::{Backend, BufferWork, Context, Form, Upright};
use super::clipping::{checked, transformed};
use super::interior::{Filling, Tiling};
use super::outline::{Outliner, Path};
use super::stroker::Stroker;
use super::{clip_area, marker};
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

/// One primitive on its way to a surface.
pub(super) struct Primitive<'a, S> {
    /// The item, and everything in force for it.
    pub cx: &'a Context<'a>,
    /// The modelling and viewing transformations in one.
    pub to_device: &'a Matrix<World, Device>,
    /// Its line attributes.
    pub stylus: &'a Stroker<'a>,
    /// The display.
    pub surface: &'a mut S,
}

impl<S: Backend> Primitive<'_, S> {
    /// Draws it.
    #[inline]
    pub fn draw(&mut self) -> Result<()> {
        let (cx, to_device) = (self.cx, self.to_device);
        self.set_color(None);
        match &cx.item.shape {
            Shape::Polyline(points) if self.stylus.is_plain() => {
                self.surface.thin(cx, points.iter().map(|&p| to_device.apply(p)), Form::OPEN)
            }
            Shape::Point(point) => self.surface.point(cx, self.place(*point)?),
            shape => self.draw_other(shape),
        }
    }

    fn draw_other(&mut self, shape: &Shape) -> Result<()> {
        let cx = self.cx;
        let filling = || Filling::new(cx).unwrap_or(Filling::Solid);
        match *shape {
            Shape::Polygon(_) => self.area(None),
            Shape::Ellipse { centre, radii } => self.area(self.outliner().upright(centre, radii)?),
            Shape::Arc { centre, radius, from, sweep } => {
                let [[a, b, _], [_, e, _]] = self.to_device.rows;
                let keeps_angles = b == 0.0 && a * radius > 0.0 && e * radius > 0.0;
                let circle = self.outliner().upright(centre, [radius; 2])?;
                self.outline(circle.filter(|_| keeps_angles), Some([from, sweep]))
            }
            Shape::Text(at, ref string) => text::draw(cx, self.surface, self.to_device, at, string),
            Shape::Markers(ref points) => {
                self.set_color(cx.style.marker.color);
                marker::draw(cx, self.surface, &transformed(self.to_device, points)?)
            }
            Shape::Cells(rect, ref cells) => {
                let rings = [transformed(self.to_device, &rect.corners())?];
                Tiling::over(cells, rect, self.to_device).map_or(Ok(()), |tiling| {
                    self.surface.fill(cx, &rings, FillRule::EvenOdd, &Filling::Cells(tiling))
                })
            }
            Shape::SetPixel(point) => {
                self.surface.buffer_work(cx, BufferWork::SetPixel(self.place(point)?))
            }
            Shape::SeedFill { seed, boundary, connectivity } => {
                let (seed, filling) = (self.place(seed)?, &filling());
                self.surface
                    .buffer_work(cx, BufferWork::SeedFill(seed, boundary, connectivity, filling))
            }
            Shape::Spans(ref spans) => {
                self.surface.buffer_work(cx, BufferWork::Spans(&spans.0, &filling()))
            }
            _ => self.outline(None, None),
        }
    }

    /// The interior of an area, then its edge.
    fn area(&mut self, ellipse: Option<Upright>) -> Result<()> {
        let (cx, area) = (self.cx, &self.cx.style.area);
        if let Some(filling) = Filling::new(cx)
            && !ellipse
                .map_or(Ok(false), |ellipse| self.surface.fill_ellipse(cx, ellipse, &filling))?
        {
            self.surface.fill(cx, &self.rings()?, area.rule, &filling)?;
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
        self.surface.enter(cx)?;
        rings.iter().try_for_each(|ring| self.stylus.draw(cx, self.surface, ring, Form::RING))?;
        self.surface.enter(self.cx)
    }

    /// The boundary of an area.
    fn rings(&self) -> Result<Vec<Vec<Point<Device>>>> {
        let Shape::Polygon(rings) = &self.cx.item.shape else {
            return Ok(self.paths()?.into_iter().map(|(ring, _)| ring).collect());
        };
        self.cx.budget.spend(rings.iter().map(Vec::len).sum::<usize>() as f64, 20)?;
        rings.iter().map(|ring| transformed(self.to_device, ring)).collect()
    }

    /// The shape's lines. A thin ellipse or arc is offered to the surface's own algorithm first.
    fn outline(&mut self, ellipse: Option<Upright>, arc: Option<[Degrees; 2]>) -> Result<()> {
        if let Some(ellipse) = ellipse
            && self.stylus.is_thin()
            && self.surface.ellipse(self.cx, ellipse, arc, self.stylus.dashes())?
        {
            return Ok(());
        }
        let mut paths = self.paths()?.into_iter();
        paths.try_for_each(|(points, form)| self.stylus.draw(self.cx, self.surface, &points, form))
    }

    fn paths(&self) -> Result<Vec<Path>> {
        let shape = &self.cx.item.shape;
        let paths = self.outliner().paths(shape)?;
        let vertices: usize = paths.iter().map(|(points, _)| points.len()).sum();
        let degree = if let Shape::Bezier(controls) = shape { controls.len() as u32 } else { 0 };
        self.cx.budget.spend(vertices as f64, 20 + degree * degree)?;
        Ok(paths)
    }

    fn outliner(&self) -> Outliner {
        let margin = CURVE_MARGIN + self.stylus.reach(self.cx.viewing.unit);
        let within = self.cx.clipping.bounds.grown(margin);
        Outliner { to_device: *self.to_device, accuracy: Accuracy { tolerance: TOLERANCE, within } }
    }

    /// Chooses a part's `own` colour, or else the primitive's.
    fn set_color(&mut self, own: Option<Color>) {
        self.surface.set_color(own.unwrap_or(self.cx.style.color), self.cx.style.intensity);
    }

    fn place(&self, point: Point) -> Result<Point<Device>> {
        checked(self.to_device.apply(point))
    }
}
