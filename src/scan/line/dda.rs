//! The digital differential analyser: add the same increments to x and y at each step, and round.

use std::ops::Range;

use super::fraction::Fraction;
use super::octant::Octant;
use crate::geometry::{Device, Pixel, Point};

/// A point of the true line, and the pixel that it rounds to.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The point of the line.
    pub point: Point<Device>,
    /// The nearest pixel. Halves round up.
    pub pixel: Pixel,
}

impl Step {
    #[inline]
    pub(super) fn rounding(x: Fraction, y: Fraction) -> Self {
        Self { point: Point::new(x.to_f64(), y.to_f64()), pixel: Pixel::new(x.round(), y.round()) }
    }
}

/// A step for each pixel of the line, both ends included.
///
/// ```
/// use beamrace::{geometry::Pixel, scan::dda};
///
/// let steps = dda::steps(Pixel::new(2, 1), Pixel::new(6, 2));
/// let table: Vec<_> = steps.map(|step| (step.point.y, step.pixel.y)).collect();
/// assert_eq!(table, [(1.0, 1), (1.25, 1), (1.5, 2), (1.75, 2), (2.0, 2)]);
/// ```
pub fn steps(from: Pixel, to: Pixel) -> impl Iterator<Item = Step> {
    let line = Octant::new(from, to);
    steps_in(line, line.columns())
}

/// The steps in these columns. The line takes max(|Δx|, |Δy|) steps, so that one increment is ±1.
pub(super) fn steps_in(line: Octant, columns: Range<i128>) -> impl Iterator<Item = Step> {
    let [dx, dy] = line.delta();
    in_equal_steps(line, dx.abs().max(dy.abs()), columns)
}

/// The steps with these `indices`, when the whole line takes `count`.
pub(super) fn in_equal_steps(
    line: Octant,
    count: i128,
    indices: Range<i128>,
) -> impl Iterator<Item = Step> {
    let [dx, dy] = line.delta();
    let x_increment = Fraction::ratio(dx, count);
    let y_increment = Fraction::ratio(dy, count);

    // A clipped line starts at its first visible step, as if it had added its way there.
    let mut x = Fraction::along(line.from.x, dx, indices.start, count);
    let mut y = Fraction::along(line.from.y, dy, indices.start, count);

    indices.map(move |_| {
        let step = Step::rounding(x, y);
        x += x_increment;
        y += y_increment;
        step
    })
}

#[cfg(test)]
mod tests {
    use crate::scan::LineMethod::Dda;
    use crate::scan::testing::{assert_picture, line, pairs};

    #[test]
    fn the_worked_examples_come_out() {
        let steep = [(0, 0), (1, 1), (1, 2), (2, 3), (3, 4), (3, 5), (4, 6)];
        assert_eq!(pairs(line(Dda, (0, 0), (4, 6))), steep);
        let shallow = [(2, 1), (3, 1), (4, 2), (5, 2), (6, 2), (7, 3), (8, 3)];
        assert_eq!(pairs(line(Dda, (2, 1), (8, 3))), shallow);
    }

    #[test]
    fn halves_round_up_whichever_way_the_line_slopes() {
        assert_picture(line(Dda, (0, 0), (6, 1)), &["...####", "###...."]);
        assert_picture(line(Dda, (0, 0), (6, -1)), &["####...", "....###"]);
    }
}
