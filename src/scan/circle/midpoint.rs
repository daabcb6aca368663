//! The midpoint circle algorithm: is the point between the two candidates inside the circle?
//!
//! The decision is f(x + 1, y − ½), where f(x, y) = x² + y² − r². Its odd quarter never changes its
//! sign and is dropped, so p₀ = 1 − r.

use std::iter;

use super::direct::height;
use crate::geometry::Pixel;

/// One pixel of the octant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The pixel that is set, counted from the centre.
    pub pixel: Pixel,
    /// The p that chooses the next pixel. Below zero the midpoint is inside, and y stays.
    pub decision: i128,
}

/// The steps from (0, r) until x reaches y. A negative radius has none.
///
/// ```
/// let steps = beamrace::scan::midpoint_circle::steps(10);
/// let table: Vec<_> = steps.map(|step| (step.pixel.x, step.pixel.y, step.decision)).collect();
/// assert_eq!(table[..5], [(0, 10, -9), (1, 10, -6), (2, 10, -1), (3, 10, 6), (4, 9, -3)]);
/// ```
pub fn steps(radius: i64) -> impl Iterator<Item = Step> {
    let first = Step { pixel: Pixel::new(0, radius), decision: 1 - i128::from(radius) };
    iter::successors((radius >= 0).then_some(first), next)
}

#[inline]
fn next(step: &Step) -> Option<Step> {
    let Pixel { mut x, mut y } = step.pixel;
    let mut p = step.decision;
    if x >= y {
        return None;
    }
    x += 1;
    if p < 0 {
        p += 2 * i128::from(x) + 1;
    } else {
        y -= 1;
        p += 2 * i128::from(x) + 1 - 2 * i128::from(y);
    }
    Some(Step { pixel: Pixel::new(x, y), decision: p })
}

/// The steps from column `first`, for a circle whose earlier columns are out of sight.
pub(super) fn steps_from(radius: i64, first: i64) -> impl Iterator<Item = Step> {
    iter::successors(Some(step_at(radius, first)), next)
}

/// The step that the algorithm reaches in column `x`.
pub(super) fn step_at(radius: i64, x: i64) -> Step {
    let pixel = Pixel::new(x, height(radius, x));
    let [x, y, r] = [pixel.x, pixel.y, radius].map(i128::from);
    Step { pixel, decision: (x + 1) * (x + 1) - r * r + y * y - y }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::testing::pairs;

    #[test]
    fn the_worked_examples_come_out() {
        let decisions = |radius| Vec::from_iter(steps(radius).take(7).map(|step| step.decision));
        assert_eq!(decisions(10), [-9, -6, -1, 6, -3, 8, 5]);
        assert_eq!(decisions(9), [-8, -5, 0, -9, 0, -3, 10]);
        let octant = [(0, 10), (1, 10), (2, 10), (3, 10), (4, 9), (5, 9), (6, 8), (7, 7)];
        assert_eq!(pairs(steps(10).map(|step| step.pixel)), octant);
    }
}
