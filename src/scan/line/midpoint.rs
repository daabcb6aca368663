//! The midpoint line algorithm: which side of the line is the point between the two candidates?
//!
//! F(x, y) = 2·(Δy·x − Δx·y) is positive below the line. The decision is F at the midpoint of the
//! east and north-east neighbours. It equals Bresenham's parameter, but a tie goes east.

use std::ops::Range;

use super::octant::{Octant, Tie};
use crate::geometry::Pixel;

/// One pixel of the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The pixel that is set.
    pub pixel: Pixel,
    /// F at the midpoint ahead. Above zero, the next pixel is the north-east one.
    pub decision: i128,
}

/// A step for each pixel of the line, both ends included.
///
/// ```
/// use beamrace::{geometry::Pixel, scan::midpoint_line};
///
/// let steps = midpoint_line::steps(Pixel::new(5, 8), Pixel::new(9, 11));
/// let table: Vec<_> = steps.map(|step| (step.pixel.x, step.pixel.y, step.decision)).collect();
/// assert_eq!(table[..4], [(5, 8, 2), (6, 9, 0), (7, 9, 6), (8, 10, 4)]);
/// ```
pub fn steps(from: Pixel, to: Pixel) -> impl Iterator<Item = Step> {
    let line = Octant::new(from, to);
    steps_in(line, line.columns())
}

/// The steps in these columns of the first octant.
pub(super) fn steps_in(line: Octant, columns: Range<i128>) -> impl Iterator<Item = Step> {
    let dx = line.run;
    let dy = line.rise;
    let east = 2 * dy;
    let north_east = 2 * (dy - dx);
    let mut d = 2 * dy - dx;

    // A clipped line starts at its first visible column, as if it had stepped there.
    let mut y = line.nearest_row(columns.start, line.tie(Tie::Straight));
    d += line.decision_change(columns.start, y);

    columns.map(move |x| {
        let step = Step { pixel: line.pixel(x, y), decision: d };
        // A line that runs backward breaks a tie the other way, and so has the same pixels.
        if d > 0 || (d == 0 && line.is_backward()) {
            y += 1;
            d += north_east;
        } else {
            d += east;
        }
        step
    })
}

#[cfg(test)]
mod tests {
    use crate::scan::LineMethod::Midpoint;
    use crate::scan::testing::{assert_picture, line};

    #[test]
    fn a_tie_steps_straight() {
        assert_picture(line(Midpoint, (0, 0), (4, 1)), &["...##", "###.."]);
    }
}
