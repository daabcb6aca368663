//! The midpoint circle algorithm with second-order differences.
//!
//! The decision changes by 2x + 3 on a step east and by 2(x − y) + 5 on a step south-east. Those
//! changes are linear, so they too can be kept up by adding constants.

use std::iter;

use super::midpoint;
use crate::geometry::Pixel;

/// One pixel of the octant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The pixel that is set, counted from the centre.
    pub pixel: Pixel,
    /// Chooses the next pixel. Below zero it is the one to the east.
    pub decision: i128,
    /// What a step east would add to the decision.
    pub east: i128,
    /// What a step south-east would add.
    pub south_east: i128,
}

/// The steps from (0, r) until x reaches y. A negative radius has none.
///
/// ```
/// let steps = beamrace::scan::second_order_circle::steps(9);
/// let table: Vec<_> = steps.map(|step| (step.decision, step.east, step.south_east)).collect();
/// assert_eq!(table[..4], [(-8, 3, -13), (-5, 5, -11), (0, 7, -9), (-9, 9, -5)]);
/// ```
pub fn steps(radius: i64) -> impl Iterator<Item = Step> {
    let r = i128::from(radius);
    let first =
        Step { pixel: Pixel::new(0, radius), decision: 1 - r, east: 3, south_east: 5 - 2 * r };
    iter::successors((radius >= 0).then_some(first), next)
}

#[inline]
fn next(step: &Step) -> Option<Step> {
    let Step { mut pixel, mut decision, mut east, mut south_east } = *step;
    if pixel.x >= pixel.y {
        return None;
    }
    if decision < 0 {
        decision += east;
        south_east += 2;
    } else {
        decision += south_east;
        south_east += 4;
        pixel.y -= 1;
    }
    east += 2;
    pixel.x += 1;
    Some(Step { pixel, decision, east, south_east })
}

/// The steps from column `first`, for a circle whose earlier columns are out of sight.
pub(super) fn steps_from(radius: i64, first: i64) -> impl Iterator<Item = Step> {
    let midpoint::Step { pixel, decision } = midpoint::step_at(radius, first);
    let [x, y] = [pixel.x, pixel.y].map(i128::from);
    let start = Step { pixel, decision, east: 2 * x + 3, south_east: 2 * (x - y) + 5 };
    iter::successors(Some(start), next)
}
