//! The symmetric DDA: 2ⁿ steps, so that hardware finds both increments by shifting.
//!
//! Both increments are less than 1. Some steps therefore stay in their pixel, and some move along
//! one axis only, which makes the line look heavier than the simple DDA's.

use std::ops::Range;

use super::dda::{self, Step};
use super::fraction::Fraction;
use super::octant::Octant;
use crate::geometry::Pixel;

/// The 2ⁿ for which 2ⁿ⁻¹ ≤ max(|Δx|, |Δy|) < 2ⁿ.
pub(crate) fn step_count(line: Octant) -> i128 {
    (line.run as u128 + 1).next_power_of_two() as i128
}

/// The 2ⁿ + 1 points of the line, both ends included. Some round to the same pixel.
///
/// ```
/// use beamrace::{geometry::Pixel, scan::symmetric_dda};
///
/// let steps = symmetric_dda::steps(Pixel::new(0, 0), Pixel::new(3, 1));
/// let table: Vec<_> = steps.map(|step| (step.point.x, step.pixel.x)).collect();
/// assert_eq!(table, [(0.0, 0), (0.75, 1), (1.5, 2), (2.25, 2), (3.0, 3)]);
/// ```
pub fn steps(from: Pixel, to: Pixel) -> impl Iterator<Item = Step> {
    let line = Octant::new(from, to);
    steps_in(line, line.columns())
}

/// The steps that may land in `columns`.
fn steps_in(line: Octant, columns: Range<i128>) -> impl Iterator<Item = Step> {
    let count = step_count(line);
    let index_of = |column: i128| Fraction::along(0, count, column.clamp(0, line.run), line.run);
    let indices = index_of(columns.start - 1).whole..index_of(columns.end).whole + 1;
    dda::in_equal_steps(line, count, indices)
}

/// The pixels of those steps, each once.
pub(super) fn pixels(line: Octant, columns: Range<i128>) -> impl Iterator<Item = Pixel> {
    let mut last = None;
    let pixels = steps_in(line, columns).map(|step| step.pixel);
    pixels.filter(move |&pixel| last.replace(pixel) != Some(pixel))
}

#[cfg(test)]
mod tests {
    use crate::scan::LineMethod::SymmetricDda;
    use crate::scan::testing::{assert_picture, line};

    #[test]
    fn eight_steps_along_five_columns_light_two_pixels_in_some() {
        assert_picture(
            line(SymmetricDda, (0, 0), (5, 3)),
            &["....##", "...##.", ".##...", "##...."],
        );
    }
}
