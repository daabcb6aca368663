//! The paths that lines, curves and the boundaries of areas come to.

use super::backend::{AxisAlignedEllipse, Form};
use super::clipping::{checked, transformed};
use crate::geometry::curve::{Accuracy, Conic, Curve, spline};
use crate::geometry::{Device, Matrix, Point, Vector, World};
use crate::picture::Shape;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits;

/// The most control points of one Bézier curve, whose cost grows with their cube.
const MOST_CONTROL_POINTS: usize = 256;

/// Vertices, and what they stand for.
pub(in crate::pipeline) type Path = (Vec<Point<Device>>, Form);

/// Turns shapes into paths.
#[derive(Clone, Copy, Debug)]
pub(in crate::pipeline) struct Flattener {
    /// From modelling coordinates to those of the paths.
    pub to_device: Matrix<World, Device>,
    /// How closely curves are followed.
    pub accuracy: Accuracy<Device>,
}

impl Flattener {
    /// The paths of `shape`. Points, markers, text and whatever is made of pixels have none.
    pub fn paths(&self, shape: &Shape) -> Result<Vec<Path>> {
        let place = |points| transformed(&self.to_device, points);
        let curve = |points| vec![(points, Form::CURVE)];
        Ok(match *shape {
            Shape::Polyline(ref points) => vec![closed_if_ends_meet(place(points)?, Form::OPEN)],
            Shape::Polygon(ref rings) => {
                rings.iter().map(|ring| Ok((place(ring)?, Form::RING))).collect::<Result<_>>()?
            }
            Shape::Ellipse { centre, radii } => {
                let mut ring = self.conic(Conic::Ellipse, centre, radii, [0.0, 4.0])?;
                ring.pop();
                vec![(ring, Form::LOOP)]
            }
            Shape::Arc { centre, radius, from, sweep } => {
                let from = from.0 % 360.0;
                let range = [from, from + sweep.0.clamp(-360.0, 360.0)].map(|angle| angle / 90.0);
                curve(self.conic(Conic::Ellipse, centre, [radius; 2], range)?)
            }
            Shape::Parabola { vertex, curvature, span } => {
                curve(self.conic(Conic::Parabola, vertex, [1.0, curvature], span)?)
            }
            Shape::Hyperbola { centre, radii: [a, b], reach } => {
                let end = (reach / b).asinh();
                let branch = |a| self.conic(Conic::Hyperbola, centre, [a, b], [-end, end]);
                vec![(branch(a)?, Form::CURVE), (branch(-a)?, Form::CURVE)]
            }
            Shape::Bezier(ref controls) => curve(self.bezier(&place(controls)?)?),
            Shape::Spline(ref points) => {
                vec![closed_if_ends_meet(self.spline(&place(points)?)?, Form::CURVE)]
            }
            _ => Vec::new(),
        })
    }

    /// The ellipse on the device, if its axes lie along the device's, as a turned circle's still do.
    pub fn axis_aligned(
        &self,
        centre: Point,
        radii: [f64; 2],
    ) -> Result<Option<AxisAlignedEllipse>> {
        let (centre, [u, v]) = self.axes(centre, radii)?;
        let radii = [u.x * u.x + v.x * v.x, u.y * u.y + v.y * v.y].map(f64::sqrt);
        let is_upright = (u.x * u.y + v.x * v.y).abs() <= 1e-9 * radii[0] * radii[1];
        Ok(is_upright.then_some(AxisAlignedEllipse { centre, radii }))
    }

    fn conic(
        &self,
        kind: Conic,
        origin: Point,
        scale: [f64; 2],
        range: [f64; 2],
    ) -> Result<Vec<Point<Device>>> {
        let (origin, axes) = self.axes(origin, scale)?;
        let mut path = Vec::new();
        self.flatten(Curve::Conic { kind, origin, axes, range }, &mut path)?;
        path.into_iter().map(checked).collect()
    }

    fn bezier(&self, controls: &[Point<Device>]) -> Result<Vec<Point<Device>>> {
        if controls.len() > MOST_CONTROL_POINTS {
            let most = format!("a Bézier curve has at most {MOST_CONTROL_POINTS} control points");
            return Err(Diagnostic::error(most).hint("use a spline, or several curves"));
        }
        let mut path = Vec::new();
        if !controls.is_empty() {
            self.flatten(Curve::Bezier(controls), &mut path)?;
        }
        Ok(path)
    }

    fn spline(&self, points: &[Point<Device>]) -> Result<Vec<Point<Device>>> {
        let mut path = Vec::from_iter(points.first().copied());
        spline(points).try_for_each(|cubic| self.flatten(Curve::Bezier(&cubic), &mut path))?;
        Ok(path)
    }

    fn flatten(&self, curve: Curve<Device>, path: &mut Vec<Point<Device>>) -> Result<()> {
        match curve.flatten(self.accuracy, path) {
            Ok(()) if path.len() <= limits::VERTICES => Ok(()),
            _ => Err(Diagnostic::error("the curve is too large to draw, or has no shape")
                .hint("check its numbers, the transformations and the window")),
        }
    }

    /// A point and two lengths along the modelling axes, on the device.
    fn axes(
        &self,
        origin: Point,
        [x, y]: [f64; 2],
    ) -> Result<(Point<Device>, [Vector<Device>; 2])> {
        let origin = checked(self.to_device.apply(origin))?;
        let axes =
            [Vector::new(x, 0.0), Vector::new(0.0, y)].map(|v| self.to_device.apply_vector(v));
        axes.iter().try_for_each(|&axis| checked(origin + axis).map(drop))?;
        Ok((origin, axes))
    }
}

/// A path that comes back to its start has a join there, and no caps.
fn closed_if_ends_meet(mut points: Vec<Point<Device>>, form: Form) -> Path {
    let closed = points.len() > 3 && points.first() == points.last();
    points.truncate(points.len() - usize::from(closed));
    (points, Form { closed, ..form })
}
