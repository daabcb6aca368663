//! Shrinking and stretching a line of values, smoothly. Beyond its ends a line is black.
//!
//! A coarse value lies midway between the two fine values that it stands for. The neighbours of a
//! block come from sliding it against the blocks on either side, so no line needs a margin.

use fearless_simd::{f32x16, prelude::*};

use crate::support::simd::{BLOCK, iota, load, permute};

/// A filter that leaves little for halving to alias.
pub(super) const BINOMIAL: [f32; 6] = [0.03125, 0.15625, 0.3125, 0.3125, 0.15625, 0.03125];

#[inline(always)]
fn block<S: Simd>(simd: S, line: &[f32], index: usize) -> f32x16<S> {
    match line.get(index * BLOCK..(index + 1) * BLOCK) {
        Some(values) => f32x16::from_slice(simd, values),
        None => f32x16::splat(simd, 0.0),
    }
}

/// Puts the means of pairs at the start of `line`, and returns how many there are, in whole blocks.
#[inline(always)]
pub(super) fn pair_up<S: Simd>(simd: S, line: &mut [f32]) -> usize {
    let blocks = (line.len() / BLOCK).div_ceil(2);
    for index in 0..blocks {
        let (even, odd) =
            block(simd, line, 2 * index).deinterleave(block(simd, line, 2 * index + 1));
        ((even + odd) * 0.5).store_slice(&mut line[index * BLOCK..][..BLOCK]);
    }
    blocks * BLOCK
}

/// Fills `coarse` with every second value of `fine`, filtered by [`BINOMIAL`]. With `fine` dealt
/// into its even values e and its odd values o, that is
/// `(e[i−1] + o[i+1] + 5 (o[i−1] + e[i+1]) + 10 (e[i] + o[i])) / 32`.
#[inline(always)]
pub(super) fn halve<S: Simd>(simd: S, fine: &[f32], coarse: &mut [f32]) {
    let [outer, middle, inner, ..] = BINOMIAL;
    let mut before = (f32x16::splat(simd, 0.0), f32x16::splat(simd, 0.0));
    let (mut even, mut odd) = block(simd, fine, 0).deinterleave(block(simd, fine, 1));
    for (index, coarse) in coarse.chunks_exact_mut(BLOCK).enumerate() {
        let next = block(simd, fine, 2 * index + 2).deinterleave(block(simd, fine, 2 * index + 3));
        let far = (before.0.slide::<15>(even) + odd.slide::<1>(next.1)) * outer;
        let near = (before.1.slide::<15>(odd) + even.slide::<1>(next.0)).mul_add(middle, far);
        (even + odd).mul_add(inner, near).store_slice(coarse);
        (before, (even, odd)) = ((even, odd), next);
    }
}

/// Fills `fine` with two values for each of `coarse`, by linear interpolation:
/// `¾ c[i] + ¼ c[i−1]`, then `¾ c[i] + ¼ c[i+1]`.
#[inline(always)]
pub(super) fn double<S: Simd>(simd: S, coarse: &[f32], fine: &mut [f32]) {
    let (mut before, mut here) = (f32x16::splat(simd, 0.0), block(simd, coarse, 0));
    for (index, fine) in fine.chunks_mut(2 * BLOCK).enumerate() {
        let (after, near) = (block(simd, coarse, index + 1), here * 0.75);
        let even = before.slide::<15>(here).mul_add(0.25, near);
        let (first, second) = even.interleave(here.slide::<1>(after).mul_add(0.25, near));
        first.store_slice(&mut fine[..BLOCK]);
        if let Some(rest) = fine.get_mut(BLOCK..2 * BLOCK) {
            second.store_slice(rest);
        }
        (before, here) = (here, after);
    }
}

/// Fills `fine` by linear interpolation, with 2 to the power of `doublings` values for each of
/// `coarse`. That starts with the value before the first, and goes on for a block after the last.
#[inline(always)]
pub(super) fn stretch<S: Simd>(simd: S, coarse: &[f32], doublings: u32, fine: &mut [f32]) {
    let lanes = S::f32s::LEN;
    let step = 1.0 / (1 << doublings) as f32;
    // The pattern of picks repeats with each cell, or with each vector if cells are narrower.
    for phase in (0..1 << doublings).step_by(lanes) {
        let start = (phase as f32 + 0.5) * step + 0.5;
        let place = iota(simd).mul_add(step, start);
        let (picks, between) = (place.to_int::<S::i32s>(), place - place.floor());
        let period = lanes.max(1 << doublings);
        let mut cells = coarse;
        let mut at = phase;
        while let Some(fine) = fine.get_mut(at..at + lanes) {
            let near = &cells[..lanes + 1];
            let left = permute(simd, load(simd, near, 0), picks);
            let right = permute(simd, load(simd, near, 1), picks);
            (right - left).mul_add(between, left).store_slice(fine);
            cells = &cells[period >> doublings..];
            at += period;
        }
    }
}
