//! Any line, seen as one that starts at the origin and has a slope between 0 and 1.
//!
//! In that view a *column* counts steps along the longer axis and a *row* along the shorter. The
//! numbers have 128 bits, since the distance between two pixels may not fit in 64.

use std::ops::Range;

use super::fraction::Fraction;
use crate::geometry::{Pixel, PixelRect};

/// The way to step where a line passes exactly between two pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tie {
    Straight,
    Diagonal,
}

impl Tie {
    /// Whether a decision parameter calls for the diagonal step.
    pub fn rises(self, decision: i128) -> bool {
        decision > 0 || (decision == 0 && self == Self::Diagonal)
    }
}

/// A line, with the reflections that bring it into the first octant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Octant {
    pub from: Pixel,
    pub to: Pixel,
    /// The extent along the longer axis: the textbook's Δx.
    pub run: i128,
    /// The extent along the shorter axis: the textbook's Δy.
    pub rise: i128,
    /// Whether the longer axis is y.
    pub steep: bool,
    /// The directions of the longer and the shorter axis, each 1 or −1.
    signs: [i128; 2],
}

impl Octant {
    pub fn new(from: Pixel, to: Pixel) -> Self {
        let [dx, dy] = delta(from, to);
        let steep = dy.abs() > dx.abs();
        let [run, rise] = if steep { [dy, dx] } else { [dx, dy] };
        let signs = [run, rise].map(|extent| if extent < 0 { -1 } else { 1 });
        Self { from, to, run: run.abs(), rise: rise.abs(), steep, signs }
    }

    /// The true Δx and Δy.
    pub fn delta(self) -> [i128; 2] {
        delta(self.from, self.to)
    }

    pub fn reversed(self) -> Self {
        Self::new(self.to, self.from)
    }

    /// Whether the line runs to the left or, if it is steep, downward.
    pub fn is_backward(self) -> bool {
        self.signs[0] < 0
    }

    /// The way to break a tie on this line, for an algorithm that breaks it `forward`. Going
    /// backward, the other way picks the same pixel.
    pub fn tie(self, forward: Tie) -> Tie {
        match (self.is_backward(), forward) {
            (false, tie) => tie,
            (true, Tie::Straight) => Tie::Diagonal,
            (true, Tie::Diagonal) => Tie::Straight,
        }
    }

    /// Every column of the line.
    pub fn columns(self) -> Range<i128> {
        0..self.run + 1
    }

    /// The same columns, counted from the other end.
    pub fn mirror(self, columns: Range<i128>) -> Range<i128> {
        self.run + 1 - columns.end..self.run + 1 - columns.start
    }

    pub fn pixel(self, column: i128, row: i128) -> Pixel {
        let [dx, dy] = self.swap([column * self.signs[0], row * self.signs[1]]);
        Pixel::new((i128::from(self.from.x) + dx) as i64, (i128::from(self.from.y) + dy) as i64)
    }

    /// The row nearest to the line in `column`.
    pub fn nearest_row(self, column: i128, tie: Tie) -> i128 {
        let height = Fraction::along(0, self.rise, column, self.run);
        height.whole + i128::from(height.part > 0 && tie.rises(2 * height.part - self.run))
    }

    /// What a decision parameter gains on the way from the first pixel to this one: 2Δy for each
    /// column, less 2Δx for each row. Near the line the products may overflow, but their
    /// difference is small and exact.
    pub fn decision_change(self, column: i128, row: i128) -> i128 {
        2 * self.rise.wrapping_mul(column).wrapping_sub(self.run.wrapping_mul(row))
    }

    /// The columns whose nearest pixel is `within` the rectangle.
    pub fn visible(self, within: PixelRect, tie: Tie) -> Range<i128> {
        let [low, high] = [within.min, within.max].map(|end| self.swap(delta(self.from, end)));
        let [columns, rows] = [0, 1].map(|axis| match self.signs[axis] {
            1 => low[axis]..high[axis] + 1,
            _ => -high[axis]..1 - low[axis],
        });
        let start = columns.start.max(self.first_column_of(rows.start, tie));
        start..columns.end.min(self.first_column_of(rows.end, tie))
    }

    /// The first column whose nearest pixel is in `row` or above, which is where the line passes
    /// row − ½.
    fn first_column_of(self, row: i128, tie: Tie) -> i128 {
        if row <= 0 {
            return 0;
        } else if row > self.rise {
            return self.run + 1;
        }
        let at_row = Fraction::along(0, self.run, row, self.rise);
        let back = self.run - 2 * at_row.part - i128::from(tie == Tie::Straight);
        at_row.whole - back.div_euclid(2 * self.rise)
    }

    /// From (x, y) to (longer, shorter), or back.
    fn swap(self, [a, b]: [i128; 2]) -> [i128; 2] {
        if self.steep { [b, a] } else { [a, b] }
    }
}

fn delta(from: Pixel, to: Pixel) -> [i128; 2] {
    [i128::from(to.x) - i128::from(from.x), i128::from(to.y) - i128::from(from.y)]
}
