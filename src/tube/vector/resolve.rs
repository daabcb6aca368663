//! From the sums of a band's splats and the old afterglow to the light and the new afterglow.
//!
//! ```text
//! light     = splats' light  + emitted   × old afterglow
//! afterglow = splats' energy + remaining × old afterglow
//! ```
//!
//! This is done in one pass, a block of a strip at a time, and only for blocks that a splat has
//! touched or that still glow. In most pictures that is a small share of them. The afterglow stays in
//! the band's tiles. The light is turned into rows, as the glass reads it. The sums are left at zero,
//! ready for the next band.

use fearless_simd::prelude::*;

use super::band::{Band, STRIP_ROWS};
use crate::support::simd::{BLOCK, Bound, deinterleave4, load, store};
use crate::tube::buffer::Block;
use crate::tube::exposure::{DecayStep, EXHAUSTED};
use crate::tube::halo::Downsampler;
use crate::tube::sparse::{SparseGrid, SparseRowMut};

/// The pixels in a block of a strip.
const PIXELS: usize = STRIP_ROWS * BLOCK;

pub(super) struct Resolver<'a> {
    pub step: DecayStep,
    /// The old afterglow, unless it is changed in place.
    pub before: Option<&'a SparseGrid>,
    /// Whether the light already holds part of this image.
    pub adds_light: bool,
    /// A block with no more light than this is made dark.
    pub dark_limit: f32,
}

impl Resolver<'_> {
    /// Resolves `band` into its strips of `light` and of `afterglow`.
    #[inline(always)]
    pub fn resolve<S: Simd>(
        &self,
        simd: S,
        band: &mut Band,
        light: &mut [SparseRowMut],
        afterglow: &mut [SparseRowMut],
    ) {
        let Band { light_planes, slow_terms, .. } = *band;
        let light_length = STRIP_ROWS * light_planes;
        let glow_length = STRIP_ROWS * slow_terms;
        let sums_length = PIXELS * band.planes();
        let strips = band.strips.clone().zip(band.sums.chunks_exact_mut(band.pitch()));
        for ((strip, sums), (light, afterglow)) in strips.zip(light.iter_mut().zip(afterglow)) {
            let before = self.before.map(|before| before.row(strip));
            for (block, sums) in sums.chunks_exact_mut(sums_length).enumerate() {
                let is_touched = !is_zero(simd, sums);
                let glows = before.is_some_and(|before| before.lit[block]);
                if !(is_touched | glows | afterglow.lit[block] | light.lit[block]) {
                    continue;
                }
                let rows = &mut light.values[block * light_length..][..light_length];
                let energy = &mut afterglow.values[block * glow_length..][..glow_length];
                if let Some(before) = before {
                    energy.copy_from_slice(&before.values[block * glow_length..][..glow_length]);
                }
                let energy = energy.as_flattened_mut();
                let planes = [light_planes, slow_terms];
                light.lit[block] = self.emit(simd, planes, sums, energy, rows);
                afterglow.lit[block] = self.decay(simd, planes, sums, energy);
                sums.fill(0.0);
            }
        }
    }

    /// Works out the `rows` of one block's light, and says whether there is any.
    #[inline(always)]
    fn emit<S: Simd>(
        &self,
        simd: S,
        [light_planes, slow_terms]: [usize; 2],
        sums: &[f32],
        energy: &[f32],
        rows: &mut [Block],
    ) -> bool {
        let lanes = S::f32s::LEN;
        let mut peak = S::f32s::splat(simd, 0.0);
        // Four tiles of a plane are as wide as a vector, and make one vector of each of four rows.
        for part in 0..BLOCK / lanes {
            for plane in 0..light_planes {
                let mut tiles = [peak; STRIP_ROWS];
                for (index, light) in tiles.iter_mut().enumerate() {
                    let tile = part * STRIP_ROWS + index;
                    *light = load(simd, sums, (tile * (light_planes + slow_terms) + plane) * lanes);
                    for term in 0..slow_terms {
                        if light_planes == 1 || self.step.planes[term] == plane {
                            let energy = load(simd, energy, (tile * slow_terms + term) * lanes);
                            *light = energy.mul_add(self.step.emitted[term], *light);
                        }
                    }
                }
                for (y, mut light) in deinterleave4::<S>(tiles).into_iter().enumerate() {
                    let row = &mut rows[y * light_planes + plane];
                    if self.adds_light {
                        light += load(simd, row, part * lanes);
                    }
                    store::<S>(light, row, part * lanes);
                    peak = peak.at_least(light);
                }
            }
        }
        self.keep_if_seen::<S>(peak, rows.as_flattened_mut())
    }

    /// Moves one block's `energy` on to the new afterglow, and says whether any is left.
    #[inline(always)]
    fn decay<S: Simd>(
        &self,
        simd: S,
        [light_planes, slow_terms]: [usize; 2],
        sums: &[f32],
        energy: &mut [f32],
    ) -> bool {
        let lanes = S::f32s::LEN;
        let mut peak = S::f32s::splat(simd, 0.0);
        for term in 0..slow_terms {
            let mut most = S::f32s::splat(simd, 0.0);
            for tile in 0..PIXELS / lanes {
                let at = (tile * slow_terms + term) * lanes;
                let old = load(simd, energy, at).mul_sub(self.step.remaining[term], EXHAUSTED);
                let plane = tile * (light_planes + slow_terms) + light_planes + term;
                let new = old.at_least(0.0) + load(simd, sums, plane * lanes);
                store::<S>(new, energy, at);
                most = most.at_least(new);
            }
            peak = peak.at_least(most * self.step.visibility[term]);
        }
        self.keep_if_seen::<S>(peak, energy)
    }

    /// Whether `values`, which can give as much light as `peak`, matter. If not, they are zeroed.
    #[inline(always)]
    fn keep_if_seen<S: Simd>(&self, peak: S::f32s, values: &mut [f32]) -> bool {
        let is_seen = peak.simd_gt(self.dark_limit).any_true();
        if !is_seen {
            values.fill(0.0);
        }
        is_seen
    }
}

#[inline(always)]
fn is_zero<S: Simd>(simd: S, values: &[f32]) -> bool {
    let mut bits = S::u32s::splat(simd, 0);
    for vector in values.chunks_exact(S::f32s::LEN) {
        bits |= load(simd, vector, 0).to_bits();
    }
    bits.simd_eq(0).all_true()
}

/// Fills the halo's rows of `cells` from the strips of `light` that they cover, which have so many
/// `planes`. The rows of a cell are summed into `line`, and then its columns.
#[inline(always)]
pub(super) fn downsample<S: Simd>(
    simd: S,
    downsampler: Downsampler,
    light: &[SparseRowMut],
    planes: usize,
    line: &mut [f32],
    cells: &mut [f32],
) {
    let cell = downsampler.cell();
    let rows_at_once = cell.min(STRIP_ROWS);
    for (index, cells) in cells.chunks_exact_mut(downsampler.stride).enumerate() {
        let top = index / downsampler.layers * cell;
        let layer = index % downsampler.layers;
        line.fill(0.0);
        for y in (top..(top + cell).min(light.len() * STRIP_ROWS)).step_by(rows_at_once) {
            let strip = &light[y / STRIP_ROWS];
            let blocks = strip.values.chunks_exact(STRIP_ROWS * planes).zip(&*strip.lit);
            for (sums, (rows, &is_lit)) in line.as_chunks_mut::<BLOCK>().0.iter_mut().zip(blocks) {
                if !is_lit {
                    continue;
                }
                for row in y % STRIP_ROWS..y % STRIP_ROWS + rows_at_once {
                    let row = &rows[row * planes + layer];
                    for part in 0..BLOCK / S::f32s::LEN {
                        let at = part * S::f32s::LEN;
                        store::<S>(load(simd, sums, at) + load(simd, row, at), sums, at);
                    }
                }
            }
        }
        downsampler.average(simd, line, cells);
    }
}
