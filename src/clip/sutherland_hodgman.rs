//! Sutherland–Hodgman polygon clipping: the whole polygon against one side, then the next.
//!
//! The result is always one ring. Where a concave polygon falls into pieces, they stay joined by
//! edges of no width along the boundary.

use super::side::{Side, is_along_boundary};
use crate::geometry::polygon::{drop_repeats, edges, signed_area};
use crate::geometry::{Point, Rect};

/// One edge against one side.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step<S> {
    /// The edge's ends.
    pub edge: [Point<S>; 2],
    /// Whether each end is on the window's side.
    pub inside: [bool; 2],
    /// Where the edge comes in or goes out.
    pub crossing: Option<Point<S>>,
}

impl<S: Copy> Step<S> {
    /// The vertices that are handed on, by the textbook's four cases.
    pub fn output(self) -> impl Iterator<Item = Point<S>> {
        let far_end = Some(self.edge[1]);
        let [first, second] = match self.inside {
            [true, true] => [None, far_end],
            [true, false] => [self.crossing, None],
            [false, true] => [self.crossing, far_end],
            [false, false] => [None, None],
        };
        first.into_iter().chain(second)
    }
}

/// One pass round the ring, starting with the edge that ends at its first vertex. The
/// algorithm makes one for each of [`Side::ALL`], on the output of the pass before.
///
/// ```
/// use beamrace::clip::{Side, sutherland_hodgman};
/// use beamrace::geometry::{Point, Rect};
///
/// let triangle = [(-2.0, 2.0), (2.0, 0.0), (2.0, 4.0)].map(<Point>::from);
/// let steps = sutherland_hodgman::steps(&triangle, Side::Left, Rect::new(0.0, 0.0, 5.0, 5.0));
/// let output: Vec<_> = steps.flat_map(|step| step.output()).map(|at| (at.x, at.y)).collect();
/// assert_eq!(output, [(0.0, 3.0), (0.0, 1.0), (2.0, 0.0), (2.0, 4.0)]);
/// ```
pub fn steps<S: Copy>(
    ring: &[Point<S>],
    side: Side,
    window: Rect<S>,
) -> impl Iterator<Item = Step<S>> {
    ring.last().into_iter().chain(ring).zip(ring).map(move |(&from, &to)| {
        let edge = [from, to];
        let inside = edge.map(|end| !side.excludes(end, window));
        Step {
            edge,
            inside,
            crossing: (inside[0] != inside[1]).then(|| side.crossing(edge, window)),
        }
    })
}

/// What one pass hands to the next.
pub(crate) fn pass<S: Copy>(ring: &[Point<S>], side: Side, window: Rect<S>) -> Vec<Point<S>> {
    let mut output = steps(ring, side, window).flat_map(Step::output).collect();
    drop_repeats(&mut output);
    output
}

/// The clipped ring. It is empty if nothing of the polygon's inside is left.
pub(crate) fn clip<S: Copy>(ring: &[Point<S>], window: Rect<S>) -> Vec<Point<S>> {
    if !ring.iter().all(|point| point.is_finite()) {
        return Vec::new();
    }
    let mut ring = ring.to_vec();
    for side in Side::ALL {
        if ring.iter().any(|&point| side.excludes(point, window)) {
            ring = pass(&ring, side, window);
        }
    }
    // A ring that never leaves the boundary holds either the whole window or nothing.
    let hugs_boundary = edges(&[&ring]).all(|edge| is_along_boundary(edge, window));
    if hugs_boundary && signed_area(&ring).abs() <= window.width() * window.height() / 2.0 {
        ring.clear();
    }
    ring
}
