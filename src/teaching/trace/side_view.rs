//! A view volume and some points as a bystander sees them, from the side and a little above.

use super::Mark;
use super::table::closed;
use crate::geometry::{Degrees, Matrix4, Point, Point3, Vector3};
use crate::pipeline::three_d::ViewVolume;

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

/// The axes, with the volume and the points where `matrix` takes them.
pub(super) fn marks(volume: &ViewVolume, points: &[Point3], matrix: &Matrix4) -> Vec<Mark> {
    let ViewVolume { stance, prp, window, .. } = *volume;
    let [u, v, n] = stance.axes;
    let in_world = |point: Point3| stance.vrp + u * point.x + v * point.y + n * point.z;
    // What is level with the eye or behind it has no place once the frustum has become a box.
    let place = |point| Some(matrix.project(point)).filter(|it| it.w > 1e-9).map(|it| it.divided());
    let section = |depth: f64| -> Vec<Point3> {
        let corner = |corner: Point| {
            let through = if volume.is_perspective { corner } else { window.centre() };
            place(in_world(Point3::from(corner) + (prp - Point3::from(through)) * (depth / prp.z)))
        };
        window.corners().into_iter().filter_map(corner).collect()
    };
    let flat = |points: &[Point3]| points.iter().map(|&point| seen(point)).collect::<Vec<_>>();
    let [front, back] = [volume.front, volume.back].map(section);

    let reach = front.iter().chain(&back).map(|&corner| (corner - Point3::ORIGIN).length());
    let reach = 0.85 * reach.fold(0.0, f64::max);
    let axis = |(direction, name): (Vector3, _)| {
        Mark::Axis([Point::ORIGIN, seen(Point3::ORIGIN + direction * reach)], name)
    };
    let mut marks = Vec::from([(Vector3::X, "x"), (Vector3::Y, "y"), (Vector3::Z, "z")].map(axis));
    marks.extend([&front, &back].map(|plane| Mark::ClipPolygon(closed(&flat(plane)))));
    marks.extend(front.iter().zip(&back).map(|(&a, &b)| Mark::ClipPolygon(flat(&[a, b]))));
    if let Some(eye) = place(in_world(prp)).filter(|_| volume.is_perspective).map(seen) {
        marks.extend(front.iter().map(|&corner| Mark::Guide([eye, seen(corner)])));
        marks.push(Mark::Label(eye, "eye".into()));
    }
    marks.extend(points.iter().filter_map(|&point| place(point)).map(seen).map(Mark::Probe));
    marks
}
