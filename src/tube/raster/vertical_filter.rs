//! Spreading the scan lines by the spot, up and down, into the rows of the canvas.
//!
//! A pixel takes light from the few lines nearest to it, its *taps*. With d its distance from a line
//! and R the spot's radius, both in lines, that line's weight is
//!
//! ```text
//! (1 − d²/R²)⁴ / (R × SCAN_AREA)
//! ```
//!
//! The barrel curves the lines, so d differs from each pixel to the next and no table would serve.
//! The weights are worked out on the spot, once for all the layers. A block of one row shares its taps.

use std::ops::Range;
use std::slice::ChunksExactMut;

use fearless_simd::prelude::*;

use super::line_ring::{Content, LineRing};
use crate::support::image::Region;
use crate::support::simd::{BLOCK, Bound, load, store};
use crate::tube::buffer::Block;
use crate::tube::screen_map::ScreenMap;
use crate::tube::spot::{SCAN_AREA, pow4_clamped};

/// The way from scan lines to rows of the canvas.
#[derive(Debug, Default)]
pub(super) struct VerticalFilter {
    /// For each column, the scan lines in one row. The barrel draws them together at the sides.
    density: Vec<Block>,
    /// The least and the greatest of them.
    density_range: [f32; 2],
    /// The spot of a dim and of a bright line.
    narrow: SpotKernel,
    wide: SpotKernel,
    /// The visible lines.
    lines: usize,
    taps: usize,
    /// The row that passes through the middle of the screen.
    middle_row: f32,
    middle_256ths: i64,
}

/// The bits of fraction in a position among the lines.
const FRACTION_BITS: u32 = 24;

/// The first tap of one row after another.
struct FirstTaps {
    position: i64,
    step: i64,
    limits: [i64; 2],
}

impl FirstTaps {
    #[inline(always)]
    fn next(&mut self) -> i32 {
        let line = (self.position >> FRACTION_BITS).max(self.limits[0]).min(self.limits[1]);
        self.position += self.step;
        line as i32
    }
}

impl VerticalFilter {
    /// Fits it to so many `lines`, whose spots have these `radii` when dim and when bright.
    pub fn lay_out(&mut self, map: &ScreenMap, lines: usize, radii: [f32; 2]) {
        let flat = lines as f32 / (2.0 * map.half[1]);
        self.density.resize(map.canvas.width.div_ceil(BLOCK), Block::default());
        for (column, density) in self.density.as_flattened_mut().iter_mut().enumerate() {
            *density = flat / map.squeeze(1, (column as f32 + 0.5 - map.centre[0]) / map.half[0]);
        }
        let densities = self.density.as_flattened().iter().copied();
        self.density_range = [flat, densities.fold(flat, f32::max)];
        // The lines slope by up to 2 b × lines/2 over a half width. The rim of the spot is dark.
        let slope = map.bend[1] * lines as f32 / map.half[0];
        self.taps = (2.0 * 0.95 * radii[1] + slope * BLOCK as f32).ceil() as usize;
        [self.narrow, self.wide] = radii.map(SpotKernel::new);
        self.lines = lines;
        self.middle_row = map.centre[1] - 0.5;
        self.middle_256ths = (256.0 * self.middle_row) as i64;
    }

    /// The lines that these rows take light from. Some may be beyond the ends of the screen.
    pub fn lines(&self, rows: Range<usize>) -> Range<i32> {
        let firsts = |row: usize| self.density_range.map(|density| self.first_tap(density, row));
        let [a, b] = firsts(rows.start);
        let [c, d] = firsts(rows.end - 1);
        a.min(b)..c.max(d) + self.taps as i32
    }

    /// The first line that a row takes light from. Far outside the screen, any black lines will do.
    /// It is worked out in fixed point, so that finding the lines does not wait on the float units.
    #[inline(always)]
    fn first_tap(&self, density: f32, row: usize) -> i32 {
        self.taps_from(density, row).next()
    }

    /// The same for each row from this one down.
    #[inline(always)]
    fn taps_from(&self, density: f32, row: usize) -> FirstTaps {
        let step = (density * (1 << FRACTION_BITS) as f32) as i64;
        let height = ((row as i64) << 8) - self.middle_256ths;
        let taps = self.taps as i64;
        let lines = self.lines as i64;
        let position = ((step * height) >> 8) + ((lines + 1 - taps) << (FRACTION_BITS - 1));
        FirstTaps { position, step, limits: [-taps, lines] }
    }

    /// Works out the light in `area`: the rows of each of its `blocks`, and whether each is `lit`.
    #[inline(always)]
    pub fn spread<S: Simd>(
        &self,
        simd: S,
        ring: &LineRing,
        area: Region,
        blocks: ChunksExactMut<Block>,
        lit: &mut [bool],
    ) {
        let out = (blocks, lit);
        // Three taps are usual, and get loops of their own, which are unrolled.
        match (ring.layers(), self.narrow != self.wide, self.taps) {
            (1, _, taps) => self.blocks::<S, 1, true>(simd, ring, taps, area, out),
            (2, _, taps) => self.blocks::<S, 2, true>(simd, ring, taps, area, out),
            (_, false, 3) => self.blocks::<S, 3, false>(simd, ring, 3, area, out),
            (_, false, taps) => self.blocks::<S, 3, false>(simd, ring, taps, area, out),
            (_, true, 3) => self.blocks::<S, 3, true>(simd, ring, 3, area, out),
            (_, true, taps) => self.blocks::<S, 3, true>(simd, ring, taps, area, out),
        }
    }

    /// With `GROWS`, a line turns from the narrow spot to the wide one as it nears white.
    /// Both have the same area, so its light is still in proportion to the drive.
    #[inline(always)]
    fn blocks<S: Simd, const LAYERS: usize, const GROWS: bool>(
        &self,
        simd: S,
        ring: &LineRing,
        taps: usize,
        area: Region,
        (blocks, lit): (ChunksExactMut<Block>, &mut [bool]),
    ) {
        let Self { narrow, wide, middle_row, .. } = *self;
        let middle_line = (self.lines - 1) as f32 / 2.0;
        for (block, (rows, is_lit)) in (area.x / BLOCK..).zip(blocks.zip(lit)) {
            let density = &self.density[block];
            let central = density[BLOCK / 2];
            let (slots, contents) = ring.column::<LAYERS>(block);
            let slot = |line: i32| line as usize & (slots.len() - 1);
            let last = self.first_tap(central, area.y + area.height - 1) + taps as i32;
            let lines = self.first_tap(central, area.y)..last;
            *is_lit = lines.fold(false, |any, line| any | (contents[slot(line)] == Content::Lit));
            if !*is_lit {
                continue;
            }
            let rows = &mut rows.as_chunks_mut::<LAYERS>().0[..area.height];
            let mut firsts = self.taps_from(central, area.y);
            let mut height = S::f32s::splat(simd, area.y as i32 as f32 - middle_row);
            for row in rows {
                let first = firsts.next();
                let below_first = S::f32s::splat(simd, middle_line)
                    - S::i32s::splat(simd, first).to_float::<S::f32s>();
                for part in 0..BLOCK / S::f32s::LEN {
                    let at = part * S::f32s::LEN;
                    let mut distance = load(simd, density, at).mul_add(height, below_first);
                    let mut sums = [S::f32s::splat(simd, 0.0); LAYERS];
                    for tap in 0..taps as i32 {
                        let square = distance * distance;
                        let thin = narrow.at::<S>(square);
                        let broad = wide.at::<S>(square);
                        for (sum, light) in sums.iter_mut().zip(&slots[slot(first + tap)]) {
                            let light = load(simd, light, at);
                            let weight = match GROWS {
                                true => light.at_most(1.0).mul_add(broad - thin, thin),
                                false => broad,
                            };
                            *sum = light.mul_add(weight, *sum);
                        }
                        distance -= 1.0;
                    }
                    for (sum, layer) in sums.into_iter().zip(row.iter_mut()) {
                        store::<S>(sum, layer, at);
                    }
                }
                height += 1.0;
            }
        }
    }
}

/// A spot of unit area, as `(peak − fall × distance²)⁴`. Its scale is taken inside the power,
/// which saves a multiplication.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct SpotKernel {
    peak: f32,
    fall: f32,
}

impl SpotKernel {
    fn new(radius: f32) -> Self {
        let peak = (radius * SCAN_AREA).recip().sqrt().sqrt();
        Self { peak, fall: peak / (radius * radius) }
    }

    #[inline(always)]
    fn at<S: Simd>(self, square: S::f32s) -> S::f32s {
        pow4_clamped::<S>(square.mul_add(-self.fall, self.peak))
    }
}
