//! The direct method: the line's equation, solved afresh in each column.
//!
//! y = y₀ + m·(x − x₀) costs a multiplication and a rounding for every pixel, which is what the
//! other algorithms are there to save. A steep line is solved for x in each row.

use std::ops::Range;

use super::dda::Step;
use super::fraction::Fraction;
use super::octant::Octant;
use crate::geometry::Pixel;

/// A step for each pixel of the line, both ends included.
///
/// ```
/// use beamrace::{geometry::Pixel, scan::direct_line};
///
/// let steps = direct_line::steps(Pixel::new(0, 1), Pixel::new(4, 4));
/// let table: Vec<_> = steps.map(|step| (step.point.y, step.pixel.y)).collect();
/// assert_eq!(table, [(1.0, 1), (1.75, 2), (2.5, 3), (3.25, 3), (4.0, 4)]);
/// ```
pub fn steps(from: Pixel, to: Pixel) -> impl Iterator<Item = Step> {
    let line = Octant::new(from, to);
    steps_in(line, line.columns())
}

/// The steps in these columns of the first octant.
pub(super) fn steps_in(line: Octant, columns: Range<i128>) -> impl Iterator<Item = Step> {
    let [dx, dy] = line.delta();
    columns.map(move |k| {
        // On a shallow line these are x = x₀ + k and y = y₀ + (Δy/Δx)·k.
        let x = Fraction::along(line.from.x, dx, k, line.run);
        let y = Fraction::along(line.from.y, dy, k, line.run);
        Step::rounding(x, y)
    })
}

#[cfg(test)]
mod tests {
    use crate::scan::LineMethod;
    use crate::scan::testing::{assert_picture, line};

    #[test]
    fn a_steep_line_is_solved_for_x_so_that_it_has_no_gaps() {
        assert_picture(line(LineMethod::Direct, (0, 0), (1, 3)), &[".#", ".#", "#.", "#."]);
    }
}
