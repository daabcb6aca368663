//! A band of the screen while strokes are drawn on it, laid out in tiles.
//!
//! A short stroke covers a patch about as high as it is wide, so a vector holds a tile of four
//! rows, column after column, and not a piece of one row. Tiles are aligned, and a stroke that
//! follows another finds its tiles as the other left them. A *strip* is one row of tiles, with all
//! the planes of each tile side by side. The afterglow is kept in the same order.

use std::ops::Range;

use fearless_simd::prelude::*;

use crate::support::simd::{deinterleave4, load, store};
use crate::tube::exposure::{DecayStep, EXHAUSTED};

/// The rows of a strip.
pub(super) const STRIP: usize = 4;
/// The strips of a band, which fits a core's own cache.
pub(super) const BAND: usize = 8;

/// The columns of a tile.
#[inline(always)]
pub(super) const fn tile_width<S: Simd>() -> usize {
    S::f32s::LEN / STRIP
}

/// The sums of all planes over some strips.
pub(super) struct Band<'a> {
    pub sums: &'a mut [f32],
    pub strips: Range<usize>,
    /// How many planes are of light, and how many of afterglow.
    pub lights: usize,
    pub kept: usize,
    /// The columns of pixels, in whole blocks.
    pub width: usize,
}

impl Band<'_> {
    #[inline(always)]
    pub fn planes(&self) -> usize {
        self.lights + self.kept
    }

    /// The length of a strip.
    #[inline(always)]
    pub fn pitch(&self) -> usize {
        STRIP * self.width * self.planes()
    }

    /// Starts from an `afterglow`, whose strips are `pitch` apart.
    #[inline(always)]
    pub fn begin<S: Simd>(&mut self, simd: S, carry: &DecayStep, afterglow: &[f32], pitch: usize) {
        let (lanes, own_pitch, planes) = (S::f32s::LEN, self.pitch(), self.planes());
        for strip in 0..self.strips.len() {
            let tiles =
                self.sums[strip * own_pitch..][..own_pitch].chunks_exact_mut(planes * lanes);
            for (index, tile) in tiles.enumerate() {
                let glow = &afterglow[strip * pitch + index * self.kept * lanes..];
                for plane in 0..self.lights {
                    let mut light = S::f32s::splat(simd, 0.0);
                    for term in (0..self.kept).filter(|&term| carry.planes[term] == plane) {
                        light = load(simd, glow, term * lanes).mul_add(carry.seen[term], light);
                    }
                    store::<S>(light, tile, plane * lanes);
                }
                for term in 0..self.kept {
                    let left = load(simd, glow, term * lanes).mul_sub(carry.left[term], EXHAUSTED);
                    store::<S>(left.max(0.0), tile, (self.lights + term) * lanes);
                }
            }
        }
    }

    /// Puts the afterglow away, in strips that are `pitch` apart.
    #[inline(always)]
    pub fn keep<S: Simd>(&self, simd: S, afterglow: &mut [f32], pitch: usize) {
        let (lanes, own_pitch, planes) = (S::f32s::LEN, self.pitch(), self.planes());
        for strip in 0..self.strips.len() {
            let tiles = self.sums[strip * own_pitch..][..own_pitch].chunks_exact(planes * lanes);
            for (index, tile) in tiles.enumerate() {
                let glow = &mut afterglow[strip * pitch + index * self.kept * lanes..];
                for term in 0..self.kept {
                    store::<S>(load(simd, tile, (self.lights + term) * lanes), glow, term * lanes);
                }
            }
        }
    }

    /// Puts the light in ordinary rows, each with a line for every plane, or with `add` adds it.
    #[inline(always)]
    pub fn show<S: Simd>(&self, simd: S, light: &mut [f32], add: bool) {
        let (lanes, tile) = (S::f32s::LEN, S::f32s::LEN * self.planes());
        let row = self.lights * self.width;
        for (sums, rows) in self.sums.chunks(self.pitch()).zip(light.chunks_exact_mut(STRIP * row))
        {
            for plane in 0..self.lights {
                for (x, tiles) in (0..).step_by(lanes).zip(sums.chunks_exact(STRIP * tile)) {
                    let part = |index: usize| index * tile + plane * lanes;
                    let lines = deinterleave4::<S>([
                        load(simd, tiles, part(0)),
                        load(simd, tiles, part(1)),
                        load(simd, tiles, part(2)),
                        load(simd, tiles, part(3)),
                    ]);
                    for (y, line) in lines.into_iter().enumerate() {
                        let at = y * row + plane * self.width + x;
                        store::<S>(if add { line + load(simd, rows, at) } else { line }, rows, at);
                    }
                }
            }
        }
    }
}
