//! The loops over the blocks of one scan line. `scan_line` has the formula and the layout.

use fearless_simd::prelude::*;

use super::gamma::Gamma;
use crate::support::simd::{BLOCK, Bound, iota, load, store};
use crate::tube::buffer::Block;
use crate::tube::exposure::EXHAUSTED;
use crate::tube::sparse::SparseRowMut;

/// A plane of light, and a plane of afterglow that feeds it. One loop works on both.
pub(super) struct PlanePair<'a> {
    pub light: &'a mut [Block],
    pub afterglow: &'a mut [Block],
    pub gamma: Gamma,
}

/// What one loop does to a [`PlanePair`].
#[derive(Clone, Copy)]
pub(super) struct Update<'a> {
    /// The emitted and remaining shares of the afterglow, if the light is to start afresh from it.
    pub decay: Option<[f32; 2]>,
    pub signal: &'a [u32],
    pub bounds: Option<[f32; 2]>,
    /// As in a stretch, for the light and for the afterglow.
    pub weight: [f32; 2],
    pub slope: [f32; 2],
}

impl PlanePair<'_> {
    /// Takes the afterglow through a step with no signal. It adds to the light, or `replaces` it.
    #[inline(always)]
    pub fn decay<S: Simd>(
        &mut self,
        simd: S,
        active: &[usize],
        [emitted, remaining]: [f32; 2],
        replaces: bool,
    ) {
        for &block in active {
            let light = &mut self.light[block];
            let afterglow = &mut self.afterglow[block];
            for part in 0..BLOCK / S::f32s::LEN {
                let at = part * S::f32s::LEN;
                let energy = load(simd, afterglow, at);
                let before =
                    if replaces { S::f32s::splat(simd, 0.0) } else { load(simd, light, at) };
                store::<S>(energy.mul_add(emitted, before), light, at);
                store::<S>(energy.mul_sub(remaining, EXHAUSTED).at_least(0.0), afterglow, at);
            }
        }
    }

    /// Adds one stretch to the `active` blocks.
    #[inline(always)]
    pub fn update<S: Simd>(&mut self, simd: S, active: &[usize], update: Update) {
        let Update { decay, signal, bounds, weight, slope } = update;
        let lanes = S::f32s::LEN;
        let (whole, rest) = signal.as_chunks::<BLOCK>();
        let mut last = [0; BLOCK];
        if !rest.is_empty() {
            last[..rest.len()].copy_from_slice(rest);
        }
        let gamma = self.gamma;
        for &block in active {
            let pixels = whole.get(block).unwrap_or(&last);
            let light = &mut self.light[block];
            let afterglow = &mut self.afterglow[block];
            let first_middle = iota(simd) + ((block * BLOCK) as i32 as f32 + 0.5);
            for part in 0..BLOCK / lanes {
                let at = part * lanes;
                let mut drive = gamma.drive::<S>(S::u32s::from_slice(simd, &pixels[at..][..lanes]));
                let mut middle = if part == 0 { first_middle } else { first_middle + at as f32 };
                if let Some([from, to]) = bounds {
                    // Only the part of each sample that lies in the stretch counts.
                    let left = (middle - 0.5 - from).at_least(0.0);
                    let right = (middle + 0.5 - from).at_most(to - from);
                    drive *= (right - left).at_least(0.0);
                    middle = (left + right) * 0.5;
                }
                let energy = load(simd, afterglow, at);
                let (seen, stored) = match decay {
                    Some([emitted, remaining]) => {
                        (energy * emitted, energy.mul_sub(remaining, EXHAUSTED).at_least(0.0))
                    }
                    None => (load(simd, light, at), energy),
                };
                store::<S>(drive.mul_add(middle.mul_add(slope[0], weight[0]), seen), light, at);
                store::<S>(
                    drive.mul_add(middle.mul_add(slope[1], weight[1]), stored),
                    afterglow,
                    at,
                );
            }
        }
    }
}

#[inline(always)]
pub(super) fn is_black<S: Simd>(simd: S, pixels: &[u32]) -> bool {
    let Ok(pixels) = <&[u32; BLOCK]>::try_from(pixels) else {
        return pixels.iter().all(|&pixel| pixel == 0);
    };
    let mut bits = S::u32s::splat(simd, 0);
    for vector in pixels.chunks_exact(S::u32s::LEN) {
        bits |= S::u32s::from_slice(simd, vector);
    }
    bits.simd_eq(0).all_true()
}

/// Flags those of the `active` blocks where a plane, times its scale, is above `limit`, and zeroes the others.
#[inline(always)]
pub(super) fn set_flags<S: Simd>(
    simd: S,
    line: &mut SparseRowMut,
    active: &[usize],
    scales: &[f32],
    limit: f32,
) {
    let blocks = line.lit.len();
    let scales = &scales[..line.values.len() / blocks];
    for &block in active {
        let mut peak = S::f32s::splat(simd, 0.0);
        for (plane, &scale) in scales.iter().enumerate() {
            let values = &line.values[plane * blocks + block];
            let mut most = load(simd, values, 0);
            for part in 1..BLOCK / S::f32s::LEN {
                most = most.at_least(load(simd, values, part * S::f32s::LEN));
            }
            peak = peak.at_least(most * scale);
        }
        let is_lit = peak.simd_gt(limit).any_true();
        line.lit[block] = is_lit;
        if !is_lit {
            for plane in 0..scales.len() {
                line.values[plane * blocks + block] = Block::default();
            }
        }
    }
}
