//! A polygon of the painter's algorithm, with the geometry that its tests and splits need.

use crate::geometry::Point3;
use crate::pipeline::three_d::hidden::rounding::TOUCHING;
use crate::pipeline::three_d::hidden::screen_triangle::{ScreenTriangle, extent, left_of, sides};

/// A triangle, or a convex part of one.
pub(super) struct Polygon<'a> {
    pub corners: Vec<Point3>,
    /// The least and greatest corner of the box round it.
    pub extent: [Point3; 2],
    /// The triangle that it is part of, and that triangle's place in the list.
    pub plane: &'a ScreenTriangle,
    pub triangle: usize,
}

/// The sides of a plane that a polygon reaches. One that lies in the plane reaches neither.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub behind: bool,
    pub in_front: bool,
}

impl<'a> Polygon<'a> {
    pub fn new(corners: Vec<Point3>, plane: &'a ScreenTriangle, triangle: usize) -> Self {
        Self { extent: extent(&corners), corners, plane, triangle }
    }

    /// The width and height of its box, added.
    pub fn breadth(&self) -> f64 {
        let [min, max] = self.extent;
        max.x - min.x + max.y - min.y
    }

    pub fn reach(&self, plane: &ScreenTriangle) -> Reach {
        let mut clearances = self.corners.iter().map(|&corner| plane.clearance(corner));
        Reach {
            behind: clearances.clone().any(|z| -z > plane.tolerance()),
            in_front: clearances.any(|z| z > plane.tolerance()),
        }
    }

    /// Whether `plane` passes through it.
    pub fn straddles(&self, plane: &ScreenTriangle) -> bool {
        let reach = self.reach(plane);
        reach.behind && reach.in_front
    }

    /// Whether all of `other` is outside one of its sides, on the screen.
    pub fn has_side_dividing_from(&self, other: &Self) -> bool {
        sides(&self.corners)
            .any(|side| other.corners.iter().all(|&corner| left_of(side, corner) <= TOUCHING))
    }

    /// Its parts behind `plane` and in front of it.
    pub fn halves(&self, plane: &ScreenTriangle) -> [Self; 2] {
        let mut behind = Vec::new();
        let mut in_front = Vec::new();
        let side_of = |z: f64| if z.abs() <= plane.tolerance() { 0.0 } else { z };
        for [from, to] in sides(&self.corners) {
            let [start, end] = [from, to].map(|corner| side_of(plane.clearance(corner)));
            let crossing = (start * end < 0.0).then(|| from.lerp(to, start / (start - end)));
            behind.extend(crossing.into_iter().chain((end <= 0.0).then_some(to)));
            in_front.extend(crossing.into_iter().chain((end >= 0.0).then_some(to)));
        }
        [behind, in_front].map(|corners| Self::new(corners, self.plane, self.triangle))
    }
}
