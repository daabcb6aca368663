//! Space as a bystander sees it, from the side and a little above.

use super::Mark;
use crate::geometry::{Degrees, Point, Point3, Vector3};

/// The directions in space of the bystander's right and up.
fn paper() -> [Vector3; 2] {
    let [(across, along), (rise, level)] = [Degrees(58.0), Degrees(20.0)].map(Degrees::sin_cos);
    [Vector3::new(along, 0.0, -across), Vector3::new(-across * rise, level, -along * rise)]
}

/// Where `point` appears.
pub(super) fn seen(point: Point3) -> Point {
    let [x, y] = paper().map(|axis| axis.dot(point - Point3::ORIGIN));
    Point::new(x, y)
}

/// The coordinates of `point` after a shift across the line of sight, so that it appears at `to`.
pub(super) fn moved(point: Point3, to: Point) -> [f64; 3] {
    let ([right, up], shift) = (paper(), to - seen(point));
    let Point3 { x, y, z } = point + right * shift.x + up * shift.y;
    [x, y, z].map(|value| (value * 100.0).round() / 100.0)
}

/// The three axes, each of this length.
pub(super) fn axes(length: f64) -> Vec<Mark> {
    let axis = |(direction, name): (Vector3, _)| {
        Mark::Axis([Point::ORIGIN, seen(Point3::ORIGIN + direction * length)], name)
    };
    [(Vector3::X, "x"), (Vector3::Y, "y"), (Vector3::Z, "z")].map(axis).into()
}

/// The distance from the origin of the farthest of the points, or 1 if they are all at it.
pub(super) fn reach(points: impl IntoIterator<Item = Point3>) -> f64 {
    let distances = points.into_iter().map(|point| (point - Point3::ORIGIN).length());
    Some(distances.fold(0.0, f64::max)).filter(|&reach| reach > 0.0).unwrap_or(1.0)
}
