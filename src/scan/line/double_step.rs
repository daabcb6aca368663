//! Wu and Rokne's double-step algorithm: one decision for two pixels.
//!
//! Two steps make one of four patterns. A slope up to ½ never makes the last, and a steeper one
//! never makes the first, so one test tells the extreme pattern from the two middle ones.
//!
//! ```text
//!     1        2        3        4
//!   . . .    . . .    . . .    . . #
//!   . . .    . . #    . # #    . # .
//!   o # #    o # .    o . .    o . .
//! ```

use std::iter;
use std::ops::Range;

use super::octant::{Octant, Tie};
use crate::geometry::Pixel;

/// One decision, and the pixels that it sets.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// It starts as 4Δy − Δx, or as 4Δy − 3Δx for a slope above ½.
    pub decision: i128,
    /// The pattern that it chooses, from 1 to 4.
    pub pattern: u8,
    /// The pattern's pixels. The last pattern of a line may have room for only one.
    pub pixels: Vec<Pixel>,
}

/// The decisions of the plain form. The first pixel is set before any of them.
///
/// ```
/// use beamrace::{geometry::Pixel, scan::double_step};
///
/// let steps: Vec<_> = double_step::steps(Pixel::new(0, 0), Pixel::new(6, 2)).collect();
/// assert_eq!(Vec::from_iter(steps.iter().map(|step| step.decision)), [2, -2, 6]);
/// assert_eq!(Vec::from_iter(steps.iter().map(|step| step.pattern)), [2, 1, 3]);
/// assert_eq!(steps[0].pixels, [Pixel::new(1, 0), Pixel::new(2, 1)]);
/// ```
pub fn steps(from: Pixel, to: Pixel) -> impl Iterator<Item = Step> {
    let line = Octant::new(from, to);
    choices(line, line.columns(), line.tie(Tie::Straight)).map(move |choice| Step {
        decision: choice.decision,
        pattern: choice.pattern as u8,
        pixels: choice.pixels(line).collect(),
    })
}

/// The rows that two steps climb.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pattern {
    Level = 1,
    RisesLate = 2,
    RisesEarly = 3,
    Diagonal = 4,
}

impl Pattern {
    fn rows(self) -> [i128; 2] {
        match self {
            Self::Level => [0, 0],
            Self::RisesLate => [0, 1],
            Self::RisesEarly => [1, 1],
            Self::Diagonal => [1, 2],
        }
    }
}

/// One decision, taken at the pixel (`column`, `row`) of the first octant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    column: i128,
    row: i128,
    pub decision: i128,
    pub pattern: Pattern,
}

impl Choice {
    /// The two places that the pattern lights, as columns and rows.
    fn places(self) -> impl Iterator<Item = (i128, i128)> {
        (self.column + 1..).zip(self.pattern.rows().map(|row| self.row + row))
    }

    /// The pixels of the pattern. The last pattern of a line may have room for only one.
    pub fn pixels(self, line: Octant) -> impl Iterator<Item = Pixel> {
        let places = self.places().filter(move |&(column, _)| column <= line.run);
        places.map(move |(column, row)| line.pixel(column, row))
    }

    /// In the symmetric form, each pixel short of the middle with its twin at the other end.
    pub fn twins(self, line: Octant) -> impl Iterator<Item = [Pixel; 2]> {
        let places = self.places().filter(move |&(column, _)| 2 * column < line.run);
        places.map(move |(column, row)| [line, line.reversed()].map(|end| end.pixel(column, row)))
    }

    /// In the half-intensity form, patterns 2 and 3 are not told apart: both middle pixels are lit.
    pub fn half_lit(self, line: Octant) -> impl Iterator<Item = (Pixel, f32)> {
        let is_middle = matches!(self.pattern, Pattern::RisesLate | Pattern::RisesEarly);
        let shared = if is_middle && self.column + 2 <= line.run { 2 } else { 0 };
        let halves = (0..shared).map(move |up| (line.pixel(self.column + 1, self.row + up), 0.5));
        halves.chain(self.pixels(line).skip(shared as usize / 2).map(|pixel| (pixel, 1.0)))
    }
}

/// The decisions whose patterns reach into `columns`. Column 0 is lit before any decision.
pub(crate) fn choices(
    line: Octant,
    columns: Range<i128>,
    tie: Tie,
) -> impl Iterator<Item = Choice> {
    let dx = line.run;
    let dy = line.rise;
    let is_shallow = 2 * dy <= dx;
    let mut decision = if is_shallow { 4 * dy - dx } else { 4 * dy - 3 * dx };
    // Past this, pattern 3 is nearer to the line than pattern 2.
    let threshold = if is_shallow { 2 * dy } else { 2 * (dy - dx) };

    // A clipped line starts at the last even column before it comes into view.
    let first = (columns.start - 1).max(0) & !1;
    let mut row = line.nearest_row(first, tie);
    decision += line.decision_change(first, row);

    (first..columns.end - 1).step_by(2).map(move |column| {
        let is_positive = |value| value > 0 || (value == 0 && tie == Tie::Diagonal);
        let pattern = if is_shallow && !is_positive(decision) {
            Pattern::Level
        } else if !is_shallow && is_positive(decision) {
            Pattern::Diagonal
        } else if is_positive(decision - threshold) {
            Pattern::RisesEarly
        } else {
            Pattern::RisesLate
        };
        let choice = Choice { column, row, decision, pattern };
        let [_, climbed] = pattern.rows();
        row += climbed;
        decision += 4 * dy - 2 * dx * climbed;
        choice
    })
}

/// The plain form, which gives the midpoint algorithm's pixels.
pub(super) fn pixels(line: Octant, columns: Range<i128>) -> impl Iterator<Item = Pixel> {
    let choices = choices(line, columns, line.tie(Tie::Straight));
    iter::once(line.from).chain(choices.flat_map(move |choice| choice.pixels(line)))
}

/// The symmetric form's decisions. Each serves both ends, so they stop short of the middle.
pub(crate) fn symmetric_choices(
    line: Octant,
    columns: Range<i128>,
) -> impl Iterator<Item = Choice> {
    let middle = (line.run + 1) / 2;
    choices(line, columns.start.min(middle)..columns.end.min(middle), Tie::Straight)
}

/// The pixel that the symmetric form has left over when the line has an odd number.
pub(crate) fn middle(line: Octant) -> Option<Pixel> {
    let row = line.nearest_row(line.run / 2, line.tie(Tie::Straight));
    (line.run % 2 == 0 && line.run > 0).then(|| line.pixel(line.run / 2, row))
}

/// The symmetric form's pixels, put in order from the first end.
pub(super) fn from_both_ends(line: Octant, columns: Range<i128>) -> impl Iterator<Item = Pixel> {
    let twins =
        move |columns| symmetric_choices(line, columns).flat_map(move |choice| choice.twins(line));
    let far_half: Vec<_> = twins(line.mirror(columns.clone())).map(|[_, far]| far).collect();
    iter::once(line.from)
        .chain(twins(columns).map(|[near, _]| near))
        .chain(middle(line))
        .chain(far_half.into_iter().rev())
        .chain((line.run > 0).then_some(line.to))
}

/// The half-intensity form. Columns are paired off from the left or lower end, whichever is first.
pub(super) fn half_lit(line: Octant, columns: Range<i128>) -> std::vec::IntoIter<(Pixel, f32)> {
    if line.is_backward() {
        return Vec::from_iter(half_lit(line.reversed(), line.mirror(columns)).rev()).into_iter();
    }
    let patterns = choices(line, columns, Tie::Straight).flat_map(|choice| choice.half_lit(line));
    Vec::from_iter(iter::once((line.from, 1.0)).chain(patterns)).into_iter()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::LineMethod::SymmetricDoubleStep;
    use crate::scan::testing::{assert_picture, line};

    #[test]
    fn the_symmetric_form_looks_the_same_upside_down() {
        let picture = [".......##", "...####..", "###......"];
        assert_picture(line(crate::scan::LineMethod::DoubleStep, (0, 0), (8, 2)), &picture);
        let picture = ["......###", "...###...", "###......"];
        assert_picture(line(SymmetricDoubleStep, (0, 0), (8, 2)), &picture);
    }

    #[test]
    fn the_half_intensity_form_shares_a_column_between_two_pixels() {
        let line = Octant::new(Pixel::new(0, 0), Pixel::new(2, 1));
        let lit: Vec<_> = half_lit(line, line.columns()).map(|(at, l)| (at.x, at.y, l)).collect();
        assert_eq!(lit, [(0, 0, 1.0), (1, 0, 0.5), (1, 1, 0.5), (2, 1, 1.0)]);
    }
}
