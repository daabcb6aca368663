//! Space as a bystander sees it, from the side and a little above.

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
