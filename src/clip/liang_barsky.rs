//! Liang–Barsky line clipping: narrow the range of u in P(u) = P₁ + u·(P₂ − P₁).
//!
//! Each side asks that u·p ≤ q. Where p < 0 the line comes in across that side at u = q/p, and
//! where p > 0 it goes out. Only the last entry and the first exit are turned into points.

use super::side::{Side, snap};
use crate::geometry::{Point, Rect};

/// The test against one side.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The side.
    pub side: Side,
    /// −Δx, Δx, −Δy or Δy: how fast the line moves outward across it.
    pub p: f64,
    /// x₁ − xmin, xmax − x₁, y₁ − ymin or ymax − y₁: how far inside it the line starts.
    pub q: f64,
    /// u₁ and u₂ after the test.
    pub range: [f64; 2],
    /// The sides that gave them. `None` is the line's own end.
    limits: [Option<Side>; 2],
    /// Whether nothing of the line is left.
    pub is_rejected: bool,
}

impl Step {
    /// The part of the line that has passed the tests so far.
    pub(crate) fn left_over<S: Copy>(
        self,
        line: [Point<S>; 2],
        window: Rect<S>,
    ) -> Option<[Point<S>; 2]> {
        let end = |end: usize| self.limits[end].map_or(line[end], |s| s.crossing(line, window));
        (!self.is_rejected).then(|| [end(0), end(1)])
    }
}

/// A step for each side, until one rejects the line.
///
/// ```
/// use beamrace::clip::liang_barsky;
/// use beamrace::geometry::{Point, Rect};
///
/// let line: [Point; 2] = [Point::new(10.0, 10.0), Point::new(110.0, 40.0)];
/// let steps: Vec<_> = liang_barsky::steps(line, Rect::new(0.0, 0.0, 100.0, 50.0)).collect();
/// assert_eq!((steps[1].p, steps[1].q), (100.0, 90.0));
/// assert_eq!(steps[3].range, [0.0, 0.9]);
/// ```
pub fn steps<S: Copy>([from, to]: [Point<S>; 2], window: Rect<S>) -> impl Iterator<Item = Step> {
    let delta = to - from;
    let mut range = [0.0, 1.0];
    let mut limits = [None; 2];
    let mut is_rejected = false;
    let tests = Side::ALL.into_iter().zip([-delta.x, delta.x, -delta.y, delta.y]);
    tests.map_while(move |(side, p)| {
        if is_rejected {
            return None;
        }
        let q = side.depth(from, window);
        if p < 0.0 && q / p > range[0] {
            (range[0], limits[0]) = (q / p, Some(side));
        } else if p > 0.0 && q / p < range[1] {
            (range[1], limits[1]) = (q / p, Some(side));
        }
        is_rejected = range[0] > range[1] || (p == 0.0 && q < 0.0);
        Some(Step { side, p, q, range, limits, is_rejected })
    })
}

pub(crate) fn clip<S: Copy>(line: [Point<S>; 2], window: Rect<S>) -> Option<[Point<S>; 2]> {
    let visible = steps(line, window).last()?.left_over(line, window)?;
    Some(visible.map(|end| snap(end, window)))
}
