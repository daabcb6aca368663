//! A band of the screen while splats are drawn on it, laid out in tiles.
//!
//! A short splat covers a patch about as high as it is wide. A vector that held 16 pixels of one row
//! would mostly miss it, so a vector holds a *tile*: four rows, column after column. With 8 lanes:
//!
//! ```text
//!          tile 0   tile 1
//! row 0    0  4     0  4        in memory: | tile 0, plane 0 | tile 0, plane 1 | tile 1, plane 0 | …
//! row 1    1  5     1  5
//! row 2    2  6     2  6
//! row 3    3  7     3  7
//! ```
//!
//! A strip is one row of tiles. The planes of a tile lie side by side, light first and afterglow
//! after it, since a splat adds the same shape to them all. Tiles are aligned, so a splat that follows
//! another loads just the vectors that the other stored, and the processor can forward them.

use std::ops::Range;

use fearless_simd::prelude::*;

/// The rows of a strip.
pub(super) const STRIP_ROWS: usize = 4;
/// The strips of a band, which fits a core's own cache.
pub(super) const BAND_STRIPS: usize = 8;

/// The columns of a tile.
#[inline(always)]
pub(super) const fn tile_width<S: Simd>() -> usize {
    S::f32s::LEN / STRIP_ROWS
}

/// The sums of the splats over some strips.
pub(super) struct Band<'a> {
    pub sums: &'a mut [f32],
    pub strips: Range<usize>,
    pub light_planes: usize,
    /// The planes of afterglow.
    pub slow_terms: usize,
    /// The columns of pixels, in whole blocks.
    pub width: usize,
}

impl Band<'_> {
    #[inline(always)]
    pub fn planes(&self) -> usize {
        self.light_planes + self.slow_terms
    }

    /// The length of a strip.
    #[inline(always)]
    pub fn pitch(&self) -> usize {
        STRIP_ROWS * self.width * self.planes()
    }
}
