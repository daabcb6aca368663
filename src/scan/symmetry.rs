//! The mirror images that a circle or an ellipse is drawn from.

use std::ops::Range;

use crate::geometry::{Pixel, PixelRect};

/// A figure's centre, and the pixels that may be set.
#[derive(Clone, Copy)]
pub(crate) struct Symmetry {
    pub centre: Pixel,
    pub within: PixelRect,
}

impl Symmetry {
    /// The distances from the centre at which there are visible columns, and visible rows.
    pub fn reach(self) -> [Range<i128>; 2] {
        let (Self { centre, within }, wide) = (self, i128::from);
        let distances = |centre, min, max| {
            let (low, high) = (wide(min) - wide(centre), wide(max) - wide(centre));
            if within.is_empty() { 0..0 } else { low.max(-high).max(0)..high.max(-low) + 1 }
        };
        [
            distances(centre.x, within.min.x, within.max.x),
            distances(centre.y, within.min.y, within.max.y),
        ]
    }

    /// Plots those of the pixels at (±x, ±y) from the centre that are visible, each once.
    #[inline]
    pub fn four(self, x: i64, y: i64, plot: &mut impl FnMut(Pixel)) {
        let both_ways = |centre: i64, by: i64| {
            [centre.checked_add(by), centre.checked_sub(by).filter(|_| by != 0)]
                .into_iter()
                .flatten()
        };
        for y in both_ways(self.centre.y, y) {
            for pixel in both_ways(self.centre.x, x).map(|x| Pixel::new(x, y)) {
                if self.within.contains(pixel) {
                    plot(pixel);
                }
            }
        }
    }

    /// The same, and their reflections in the diagonal. A pixel past the diagonal is left out,
    /// because it is the reflection of the one before.
    #[inline]
    pub fn eight(self, x: i64, y: i64, plot: &mut impl FnMut(Pixel)) {
        if x <= y {
            self.four(x, y, plot);
        }
        if x < y {
            self.four(y, x, plot);
        }
    }
}
