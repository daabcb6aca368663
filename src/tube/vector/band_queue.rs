//! The strokes that are next to be drawn on a band, with all that can be worked out beforehand.
//!
//! Sheets are mostly in another core's cache. Fetching many strokes at once hides that delay.

use fearless_simd::prelude::*;

use super::band::{Band, STRIP, tile_width};
use super::bins::HEAD;
use super::splat::STEP;
use crate::support::simd::{load, store};
use crate::tube::decay_model::PLANES;
use crate::tube::planes::BLOCK;

/// The strokes that make a rack full. It has room for one group more.
const FULL: usize = 256;
const ROOM: usize = FULL + BLOCK;

/// A stroke on a band. Its `u` runs along it in steps and its `v` across it in reaches, from its middle.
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
    pub count: usize,
    /// The numbers of each [`Splat`], in the order of its fields.
    fields: [[f32; ROOM]; 10],
    weights: [[f32; ROOM]; PLANES],
}

impl SplatQueue {
    pub fn new() -> Self {
        Self { count: 0, fields: [[0.0; ROOM]; 10], weights: [[0.0; ROOM]; PLANES] }
    }

    pub fn is_full(&self) -> bool {
        self.count >= FULL
    }

    /// Takes the strokes of a sheet's `group` that touch `band`.
    #[inline(always)]
    pub fn take<S: Simd>(&mut self, simd: S, group: &[f32], band: &Band) {
        let (lanes, width) = (S::f32s::LEN, tile_width::<S>() as f32);
        let [left, right] = unpack::<S>(load(simd, group, 0));
        let [top, bottom] = unpack::<S>(load(simd, group, lanes));
        let (top, bottom) = (top.max(band.strips.start as f32), bottom.min(band.strips.end as f32));
        let strips = top - band.strips.start as f32;
        let start = strips.mul_add(band.width as f32 / width, left);

        let x = left.mul_sub(width, load(simd, group, 2 * lanes));
        let y = top.mul_sub(STRIP as f32, load(simd, group, 3 * lanes));
        let along = [load(simd, group, 4 * lanes), load(simd, group, 5 * lanes)];
        let across = [along[1] * -STEP, along[0] * STEP];
        let fields = [
            bits::<S>(start),
            bits::<S>(right - left),
            bits::<S>(bottom - top),
            x.mul_add(along[0], y * along[1]),
            x.mul_add(across[0], y * across[1]),
            along[0] * width,
            across[0] * width,
            along[1] * STRIP as f32,
            across[1] * STRIP as f32,
            load(simd, group, 6 * lanes) + 0.5,
        ];
        let (touching, at) = (top.simd_lt(bottom), self.count % FULL);
        for (field, values) in self.fields.iter_mut().zip(fields) {
            store::<S>(values.compress(touching), field, at);
        }
        for (plane, weights) in self.weights[..band.planes()].iter_mut().enumerate() {
            store::<S>(load(simd, group, (HEAD + plane) * lanes).compress(touching), weights, at);
        }
        self.count += touching.to_bitmask().count_ones() as usize;
    }

    #[inline(always)]
    pub fn stroke(&self, index: usize) -> Splat {
        let field = |field: usize| self.fields[field][index];
        Splat {
            start: field(0).to_bits() as usize,
            columns: field(1).to_bits() as usize,
            strips: field(2).to_bits() as usize,
            corner: [field(3), field(4)],
            right: [field(5), field(6)],
            down: [field(7), field(8)],
            end: field(9),
        }
    }

    /// What a stroke is worth in one plane.
    #[inline(always)]
    pub fn weight(&self, index: usize, plane: usize) -> f32 {
        self.weights[plane][index]
    }
}

/// The two ends of ranges that a sheet has packed.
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
