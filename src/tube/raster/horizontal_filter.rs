//! Spreading the signal by the spot along one scan line, from its samples to pixels.

use fearless_simd::{Level, prelude::*};

use crate::support::simd::{iota, load, permute, permute_pair, vectorized};
use crate::tube::glass::pair_up;
use crate::tube::planes::BLOCK;
use crate::tube::spot::step;

/// The most samples in a pixel. A vector of pixels then takes its light from two vectors of them.
const DENSEST: f32 = 2.0;

/// Where the pixels of a row fall on a line, in samples.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sampling {
    /// The middle of the first pixel.
    pub start: f32,
    /// From one pixel to the next.
    pub pace: f32,
    /// The reach of the spot.
    pub reach: f32,
}

/// The length of the buffer that [`spread`] needs, for a spot of this reach.
pub(super) fn room(samples: usize, reach: f32) -> usize {
    samples.next_multiple_of(BLOCK) + 2 * margin(reach)
}

/// The black samples that are needed on each side of a signal.
fn margin(reach: f32) -> usize {
    ((3.0 * reach) as usize + 4 + 2 * BLOCK).next_multiple_of(BLOCK)
}

/// Fills `pixels` with the light of `signal`, by way of the buffer `padded`.
pub(super) fn spread(
    level: Level,
    signal: &[f32],
    place: Sampling,
    padded: &mut [f32],
    pixels: &mut [f32],
) {
    vectorized!(level, simd => pad_and_convolve(simd, signal, place, padded, pixels));
}

#[inline(always)]
fn pad_and_convolve<S: Simd>(
    simd: S,
    signal: &[f32],
    mut place: Sampling,
    padded: &mut [f32],
    pixels: &mut [f32],
) {
    let (margin, mut length) = (margin(place.reach), signal.len());
    let (before, samples) = padded.split_at_mut(margin);
    samples[..length].copy_from_slice(signal);
    // Samples that are much narrower than a pixel are joined in pairs first.
    while place.pace > DENSEST {
        let whole = length.next_multiple_of(BLOCK);
        samples[length..whole].fill(0.0);
        length = pair_up(simd, &mut samples[..whole]);
        let [start, pace, reach] = [place.start, place.pace, place.reach].map(|size| size / 2.0);
        place = Sampling { start, pace, reach };
    }
    before.fill(0.0);
    samples[length..][..margin].fill(0.0);
    place.start += margin as f32;
    let padded = &padded[..length + 2 * margin];
    // The usual counts of edges under the spot get loops of their own, which are unrolled.
    match ((2.0 * place.reach).ceil() as usize, place.pace > 1.0 - 1e-3) {
        (2, false) => convolve::<S, false>(simd, padded, place, 2, pixels),
        (edges, false) => convolve::<S, false>(simd, padded, place, edges, pixels),
        (edges, true) => convolve::<S, true>(simd, padded, place, edges, pixels),
    }
}

/// A sample is a box, so its light is the step at its left edge less the step at its right.
/// With `DENSE`, there are more samples than pixels.
#[inline(always)]
fn convolve<S: Simd, const DENSE: bool>(
    simd: S,
    signal: &[f32],
    Sampling { start, pace, reach }: Sampling,
    edges: usize,
    pixels: &mut [f32],
) {
    let (scale, last) = (1.0 / reach, signal.len() - edges - 2 * BLOCK);
    let mut column = iota(simd);
    for pixels in pixels.chunks_exact_mut(S::f32s::LEN) {
        // Where the left of each pixel's spot falls.
        let left = column.mul_add(pace, start - reach);
        let samples = left.to_int::<S::i32s>();
        // Beyond the margins, any black samples will do.
        let near = &signal[(samples[0].max(0) as usize).min(last)..][..edges + 2 * S::f32s::LEN];
        let picks = samples - samples[0];
        let mut past_edge = (left - samples.to_float::<S::f32s>()).mul_add(scale, 1.0);
        let mut before = pick::<S, DENSE>(simd, near, picks);
        let mut sum = before;
        for edge in 1..edges + 1 {
            let after = pick::<S, DENSE>(simd, &near[edge..], picks);
            past_edge -= scale;
            sum = (after - before).mul_add(step::<S>(past_edge), sum);
            before = after;
        }
        sum.store_slice(pixels);
        column += S::f32s::LEN as f32;
    }
}

#[inline(always)]
fn pick<S: Simd, const DENSE: bool>(simd: S, near: &[f32], picks: S::i32s) -> S::f32s {
    let first = load(simd, near, 0);
    if DENSE {
        permute_pair(simd, [first, load(simd, near, S::f32s::LEN)], picks)
    } else {
        permute(simd, first, picks)
    }
}
