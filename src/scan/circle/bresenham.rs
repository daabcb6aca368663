//! Bresenham's circle algorithm: which of the two candidates has the smaller error?
//!
//! The decision is the sum of their errors, d = f(x + 1, y) + f(x + 1, y − 1), where
//! f(x, y) = x² + y² − r². That is 2p + 1 for the midpoint algorithm's p, so the two always choose
//! the same pixel.

use std::iter;

use crate::geometry::Pixel;

/// One pixel of the octant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The pixel that is set, counted from the centre.
    pub pixel: Pixel,
    /// The d that chooses the next pixel. Below zero, y stays.
    pub decision: i128,
}

/// The steps from (0, r) until x reaches y. A negative radius has none.
///
/// ```
/// let decisions = beamrace::scan::bresenham_circle::steps(10).map(|step| step.decision);
/// assert_eq!(Vec::from_iter(decisions.take(7)), [-17, -11, -1, 13, -5, 17, 11]);
/// ```
pub fn steps(radius: i64) -> impl Iterator<Item = Step> {
    let first = Step { pixel: Pixel::new(0, radius), decision: 3 - 2 * i128::from(radius) };
    iter::successors((radius >= 0).then_some(first), next)
}

fn next(step: &Step) -> Option<Step> {
    let Pixel { mut x, mut y } = step.pixel;
    let mut d = step.decision;
    if x >= y {
        return None;
    }
    if d < 0 {
        d += 4 * i128::from(x) + 6;
    } else {
        d += 4 * i128::from(x - y) + 10;
        y -= 1;
    }
    x += 1;
    Some(Step { pixel: Pixel::new(x, y), decision: d })
}
