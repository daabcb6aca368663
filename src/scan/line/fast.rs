//! Bresenham's algorithm again, for speed: clipped once, then stepped in 64 bits with no test.

use std::hint::select_unpredictable;

use super::octant::{Octant, Tie};
use crate::geometry::{Pixel, PixelRect};

/// Coordinates up to this leave room for the decision parameter in 64 bits.
const REACH: u64 = 1 << 60;

/// The visible part of a line, ready to be stepped.
pub(super) struct ClippedLine {
    pub first: Pixel,
    pub count: i64,
    /// The step along the longer axis, and the step along the shorter.
    pub moves: [Pixel; 2],
    /// Lowered by one where a tie goes straight, so that the sign alone decides.
    pub decision: i64,
    pub twice_rise: i64,
    pub twice_run: i64,
}

impl ClippedLine {
    /// `None` if the line is too long for 64 bits.
    #[inline]
    pub fn new(from: Pixel, to: Pixel, within: PixelRect) -> Option<Self> {
        if from.x.abs_diff(to.x) | from.y.abs_diff(to.y) >= REACH {
            return None;
        }
        let mut clipped = Self::whole(from, to);
        if !(within.contains(from) && within.contains(to)) {
            let line = Octant::new(from, to);
            let decision;
            (clipped.first, clipped.count, decision) = clip(line, within);
            clipped.decision = decision - i64::from(line.is_backward());
        }
        Some(clipped)
    }

    /// All of a line that is not too long.
    #[inline]
    pub fn whole(from: Pixel, to: Pixel) -> Self {
        let (dx, dy) = (to.x - from.x, to.y - from.y);
        let (right, up, is_steep) = (dx >> 63 | 1, dy >> 63 | 1, dy.abs() > dx.abs());
        let either = |steep, shallow| select_unpredictable(is_steep, steep, shallow);
        let (run, rise) = (dx.abs().max(dy.abs()), dx.abs().min(dy.abs()));
        let along = Pixel::new(either(0, right), either(up, 0));
        Self {
            first: from,
            count: run + 1,
            moves: [along, Pixel::new(right - along.x, up - along.y)],
            decision: 2 * rise - run - i64::from(either(dy, dx) < 0),
            twice_rise: 2 * rise,
            twice_run: 2 * run,
        }
    }

    #[inline]
    pub fn for_each(self, mut plot: impl FnMut(Pixel)) {
        let Self { first: mut pixel, moves: [along, across], mut decision, .. } = self;
        for _ in 0..self.count {
            plot(pixel);
            // All ones for a diagonal step. A branch here would be guessed wrong too often.
            let rises = !(decision >> 63);
            pixel.x = pixel.x.wrapping_add(along.x + (across.x & rises));
            pixel.y = pixel.y.wrapping_add(along.y + (across.y & rises));
            decision += self.twice_rise - (self.twice_run & rises);
        }
    }
}

/// The first visible pixel, the number of them, and the decision parameter at the first.
fn clip(line: Octant, within: PixelRect) -> (Pixel, i64, i64) {
    if PixelRect::around([line.from, line.to]).is_some_and(|r| r.intersection(within).is_empty()) {
        return (line.from, 0, 0);
    }
    let tie = line.tie(Tie::Diagonal);
    let columns = line.visible(within, tie);
    if columns.is_empty() {
        return (line.from, 0, 0);
    }
    let row = line.nearest_row(columns.start, tie);
    let decision = 2 * line.rise - line.run + line.decision_change(columns.start, row);
    (line.pixel(columns.start, row), (columns.end - columns.start) as i64, decision as i64)
}
