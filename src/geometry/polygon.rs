//! Polygons as rings of vertices: their edges, and the rules for what lies inside.

use super::Point;
use crate::support::names::named_enum;

named_enum! {
    /// Which points a polygon that crosses itself holds.
    #[derive(Default)]
    pub enum FillRule {
        /// Those from which a ray crosses an odd number of edges.
        #[default]
        EvenOdd = "evenodd",
        /// Those that the boundary winds round.
        NonZero = "nonzero",
    }
}

impl FillRule {
    /// Whether a point is inside, given how often the boundary winds round it.
    #[inline]
    pub(crate) fn holds(self, winding: i32) -> bool {
        match self {
            Self::EvenOdd => winding & 1 != 0,
            Self::NonZero => winding != 0,
        }
    }
}

/// The edges of closed rings. A ring with a coordinate that is not finite has none.
pub(crate) fn edges<S: Copy>(
    rings: &[impl AsRef<[Point<S>]>],
) -> impl Iterator<Item = [Point<S>; 2]> {
    let is_finite = |ring: &[Point<S>]| ring.iter().all(|point| point.is_finite());
    rings.iter().filter(move |ring| is_finite(ring.as_ref())).flat_map(|ring| {
        let count = ring.as_ref().len();
        (1..=count)
            .map(move |to| [to - 1, if to == count { 0 } else { to }].map(|at| ring.as_ref()[at]))
    })
}

/// The area of a ring, which is negative if the ring runs clockwise.
pub(crate) fn signed_area<S: Copy>(ring: &[Point<S>]) -> f64 {
    ring.windows(2).map(|edge| (edge[0] - ring[0]).cross(edge[1] - ring[0])).sum::<f64>() / 2.0
}

/// Leaves out each vertex of a ring that repeats the one before.
pub(crate) fn drop_repeats<S: Copy>(ring: &mut Vec<Point<S>>) {
    ring.dedup_by(|a, b| a.coincides(*b));
    if ring.len() > 1 && ring[0].coincides(ring[ring.len() - 1]) {
        ring.pop();
    }
}
