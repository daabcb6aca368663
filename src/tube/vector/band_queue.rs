//! The splats that are next to be drawn on a band, with all that can be worked out beforehand.
//!
//! The queue is filled a group at a time with SIMD, and emptied a splat at a time. Each number of a
//! splat has an array of its own, and a group's lanes that touch the band are packed onto the ends.
//! The groups are mostly in another core's cache. Taking many before drawing any lets their loads
//! overlap, which hides that delay.

use fearless_simd::prelude::*;

use super::band::{Band, STRIP_ROWS, tile_width};
use super::bins::HEAD;
use crate::support::simd::{BLOCK, Bound, load, store};
use crate::tube::decay_model::PLANES;
use crate::tube::spot::END_LENGTH;

/// The splats that make the queue full. It has space for one group more.
const FULL: usize = 256;
const CAPACITY: usize = FULL + BLOCK;

/// A splat on a band. From its middle, its `u` runs along it in lengths of an end's fade, and its `v`
/// across it in radii of the spot. Both are linear in x and y, so they step from tile to tile.
#[derive(Clone, Copy)]
pub(super) struct Splat {
    /// Where the first tile of the box round it is in the band, and the size of that box in tiles.
    pub start: usize,
    pub columns: usize,
    pub strips: usize,
    /// u and v at the box's top left corner, and their growth over a tile to the right and down.
    pub corner: [f32; 2],
    pub right: [f32; 2],
    pub down: [f32; 2],
    /// The u at which its light ends. This is ½ for a round dot.
    pub end: f32,
}

pub(super) struct SplatQueue {
    count: usize,
    /// The numbers of each [`Splat`], in the order of its fields. Whole numbers are kept as bits.
    numbers: [[f32; CAPACITY]; 10],
    weights: [[f32; CAPACITY]; PLANES],
}

impl SplatQueue {
    pub fn new() -> Self {
        Self { count: 0, numbers: [[0.0; CAPACITY]; 10], weights: [[0.0; CAPACITY]; PLANES] }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn is_full(&self) -> bool {
        self.count >= FULL
    }

    pub fn clear(&mut self) {
        self.count = 0;
    }

    /// Takes the splats of a binned `group` that touch `band`.
    #[inline(always)]
    pub fn take<S: Simd>(&mut self, simd: S, group: &[f32], band: &Band) {
        let lanes = S::f32s::LEN;
        let width = tile_width::<S>() as f32;
        let [left, right] = unpack::<S>(load(simd, group, 0));
        let [top, bottom] = unpack::<S>(load(simd, group, lanes));
        let top = top.at_least(band.strips.start as f32);
        let bottom = bottom.at_most(band.strips.end as f32);
        let start = (top - band.strips.start as f32).mul_add(band.width as f32 / width, left);

        // The box's corner, in pixels from the splat's middle. Then u = (x, y) · along, and so for v.
        let x = left.mul_sub(width, load(simd, group, 2 * lanes));
        let y = top.mul_sub(STRIP_ROWS as f32, load(simd, group, 3 * lanes));
        let along = [load(simd, group, 4 * lanes), load(simd, group, 5 * lanes)];
        let across = [along[1] * -END_LENGTH, along[0] * END_LENGTH];
        let numbers = [
            bits::<S>(start),
            bits::<S>(right - left),
            bits::<S>(bottom - top),
            x.mul_add(along[0], y * along[1]),
            x.mul_add(across[0], y * across[1]),
            along[0] * width,
            across[0] * width,
            along[1] * STRIP_ROWS as f32,
            across[1] * STRIP_ROWS as f32,
            load(simd, group, 6 * lanes) + 0.5,
        ];
        let touching = top.simd_lt(bottom);
        // The count is below `FULL`. Saying so spares the checks of bounds.
        let at = self.count % FULL;
        for (queued, values) in self.numbers.iter_mut().zip(numbers) {
            store::<S>(values.compress(touching), queued, at);
        }
        for (plane, weights) in self.weights[..band.planes()].iter_mut().enumerate() {
            store::<S>(load(simd, group, (HEAD + plane) * lanes).compress(touching), weights, at);
        }
        self.count += touching.to_bitmask().count_ones() as usize;
    }

    #[inline(always)]
    pub fn splat(&self, index: usize) -> Splat {
        let number = |number: usize| self.numbers[number][index];
        Splat {
            start: number(0).to_bits() as usize,
            columns: number(1).to_bits() as usize,
            strips: number(2).to_bits() as usize,
            corner: [number(3), number(4)],
            right: [number(5), number(6)],
            down: [number(7), number(8)],
            end: number(9),
        }
    }

    /// What a splat is worth in one plane.
    #[inline(always)]
    pub fn weight(&self, index: usize, plane: usize) -> f32 {
        self.weights[plane][index]
    }
}

/// The two ends of ranges that the bins have packed.
#[inline(always)]
fn unpack<S: Simd>(packed: S::f32s) -> [S::f32s; 2] {
    let packed = packed.to_bits();
    [(packed & 0xffff).cast_signed().to_float(), (packed >> 16).cast_signed().to_float()]
}

/// Whole numbers, as the bits of floats.
#[inline(always)]
fn bits<S: Simd>(numbers: S::f32s) -> S::f32s {
    S::f32s::from_bits(numbers.to_int::<S::i32s>().cast_unsigned())
}
