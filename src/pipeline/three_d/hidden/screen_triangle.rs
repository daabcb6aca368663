//! A projected triangle, with the plane that gives its depth.

use super::rounding::TOUCHING;
use crate::geometry::{Point3, Vector3};

/// Depths that are closer than this differ only by rounding.
const SAME_DEPTH: f64 = 1e-11;

/// A projected triangle.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ScreenTriangle {
    /// Anticlockwise.
    pub corners: [Point3; 3],
    /// ∂z/∂x and ∂z/∂y. For the plane Ax + By + Cz = D they are −A/C and −B/C.
    pub slope: [f64; 2],
}

impl ScreenTriangle {
    /// The triangle with these corners, unless it is seen edge on.
    pub fn new([a, b, c]: [Point3; 3]) -> Option<Self> {
        let (ab, ac) = (b - a, c - a);
        let Vector3 { x, y, z: twice_area } = ab.cross(ac);
        let girth = ab.x.abs() + ab.y.abs() + ac.x.abs() + ac.y.abs();
        (twice_area.abs() > girth * TOUCHING / 16.0).then(|| Self {
            corners: if twice_area > 0.0 { [a, b, c] } else { [a, c, b] },
            slope: [-x / twice_area, -y / twice_area],
        })
    }

    /// The z of its plane at (x, y).
    pub fn depth(&self, x: f64, y: f64) -> f64 {
        let origin = self.corners[0];
        origin.z + self.slope[0] * (x - origin.x) + self.slope[1] * (y - origin.y)
    }

    /// How far `point` is in front of its plane.
    pub(super) fn clearance(&self, point: Point3) -> f64 {
        point.z - self.depth(point.x, point.y)
    }

    /// The greatest clearance of a point that is meant to lie in its plane.
    pub(super) fn tolerance(&self) -> f64 {
        SAME_DEPTH + TOUCHING * (self.slope[0].abs() + self.slope[1].abs())
    }
}

/// How far `point` is to the left of a side, roughly: to within a factor of √2.
pub(super) fn left_of([from, to]: [Point3; 2], point: Point3) -> f64 {
    let (side, offset) = (to.xy() - from.xy(), point.xy() - from.xy());
    side.cross(offset) / (side.x.abs() + side.y.abs())
}

/// The sides of a polygon.
pub(super) fn sides(corners: &[Point3]) -> impl Iterator<Item = [Point3; 2]> + Clone {
    let before = corners.last().into_iter().chain(corners);
    before.zip(corners).map(|(&from, &to)| [from, to])
}

/// The least and the greatest corner of the box around some points.
pub(super) fn extent(points: &[Point3]) -> [Point3; 2] {
    points.iter().fold([points[0]; 2], |[min, max], p| {
        [
            Point3::new(min.x.min(p.x), min.y.min(p.y), min.z.min(p.z)),
            Point3::new(max.x.max(p.x), max.y.max(p.y), max.z.max(p.z)),
        ]
    })
}
