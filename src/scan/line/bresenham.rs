//! Bresenham's line algorithm: the nearest pixel in each column, by integer additions alone.
//!
//! The decision parameter p is Δx times the difference between the line's distances from the lower
//! and the upper candidate in the next column.

use std::ops::Range;

use super::octant::{Octant, Tie};
use crate::geometry::Pixel;

/// One pixel of the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The pixel that is set.
    pub pixel: Pixel,
    /// The p that chooses the next pixel. At zero or above, the minor axis advances.
    pub decision: i128,
}

/// A step for each pixel of the line, both ends included.
///
/// ```
/// use beamrace::{geometry::Pixel, scan::bresenham};
///
/// let steps = bresenham::steps(Pixel::new(10, 12), Pixel::new(15, 15));
/// let table: Vec<_> = steps.map(|step| (step.pixel.x, step.pixel.y, step.decision)).collect();
/// assert_eq!(table[..4], [(10, 12, 1), (11, 13, -3), (12, 13, 3), (13, 14, -1)]);
/// ```
pub fn steps(from: Pixel, to: Pixel) -> impl Iterator<Item = Step> {
    let line = Octant::new(from, to);
    steps_in(line, line.columns())
}

/// The steps in these columns of the first octant.
pub(super) fn steps_in(line: Octant, columns: Range<i128>) -> impl Iterator<Item = Step> {
    let dx = line.run;
    let dy = line.rise;
    let mut p = 2 * dy - dx;

    // A clipped line starts at its first visible column, as if it had stepped there.
    let mut y = line.nearest_row(columns.start, line.tie(Tie::Diagonal));
    p += line.decision_change(columns.start, y);

    columns.map(move |x| {
        let step = Step { pixel: line.pixel(x, y), decision: p };
        // A line that runs backward breaks a tie the other way, and so has the same pixels.
        if p < 0 || (p == 0 && line.is_backward()) {
            p += 2 * dy;
        } else {
            y += 1;
            p += 2 * dy - 2 * dx;
        }
        step
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::LineMethod::Bresenham;
    use crate::scan::testing::{assert_picture, line};

    fn decisions(from: (i64, i64), to: (i64, i64)) -> Vec<i128> {
        let mut decisions = Vec::from_iter(steps(from.into(), to.into()).map(|step| step.decision));
        decisions.pop();
        decisions
    }

    #[test]
    fn a_shallow_line_takes_the_nearest_pixel_in_each_column() {
        assert_picture(line(Bresenham, (0, 0), (5, 2)), &["....##", "..##..", "##...."]);
    }

    #[test]
    fn a_tie_steps_diagonally() {
        assert_picture(line(Bresenham, (0, 0), (4, 1)), &["..###", "##..."]);
    }

    #[test]
    fn the_worked_examples_come_out() {
        assert_eq!(decisions((20, 10), (30, 18)), [6, 2, -2, 14, 10, 6, 2, -2, 14, 10]);
        assert_eq!(decisions((10, 12), (15, 15)), [1, -3, 3, -1, 5]);
    }
}
