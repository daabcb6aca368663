//! The colour subcarrier. Chroma is U sin θ + V cos θ, and θ gains a quarter turn at each sample.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;
use num_complex::Complex32;

/// The samples that the kernels take at a time. They are two whole cycles of the subcarrier.
pub(super) const LANES: usize = 8;

/// sin θ and cos θ at successive samples.
#[derive(Clone, Copy, Debug)]
pub(super) struct Subcarrier {
    pub sin: [f32; LANES],
    pub cos: [f32; LANES],
}

impl Subcarrier {
    /// From the sample `first` on, for a subcarrier that has e^iθ = `phase` at sample 0.
    pub fn new(phase: Complex32, first: i64) -> Self {
        let quarter_turns = [phase, phase * Complex32::I, -phase, -phase * Complex32::I];
        let at = |lane: usize| quarter_turns[(first + lane as i64).rem_euclid(4) as usize];
        Self {
            sin: std::array::from_fn(|lane| at(lane).im),
            cos: std::array::from_fn(|lane| at(lane).re),
        }
    }
}

/// The samples on each side that [`band_pass`] reads.
pub(super) const BAND_PASS_RADIUS: usize = 6;

/// A filter that passes the subcarrier whole: the weights of the sample itself, and of the pairs
/// that are 2, 4 and 6 samples away. Those are half cycles, so the signs alternate.
///
/// At the frequency f its gain is w₀ + 2 Σ wₖ cos(k π f / f_sc). That is 0 at f = 0, so that a
/// plain area of luma does not pass.
pub(super) type BandPass = [f32; 4];

/// The filter's output for one `block` of [`LANES`] samples. `samples` starts a radius before block 0.
#[inline(always)]
pub(super) fn band_pass<S: Simd>(
    simd: S,
    weights: BandPass,
    samples: &[f32],
    block: usize,
) -> f32x8<S> {
    let window = &samples[block * LANES..][..LANES + 2 * BAND_PASS_RADIUS];
    let near = lanes(simd, window, 4) + lanes(simd, window, 8);
    let middle = lanes(simd, window, 2) + lanes(simd, window, 10);
    let far = lanes(simd, window, 0) + lanes(simd, window, 12);
    let sum = near.mul_add(weights[1], lanes(simd, window, 6) * weights[0]);
    far.mul_add(weights[3], middle.mul_add(weights[2], sum))
}

/// The [`LANES`] values from `index` on.
#[inline(always)]
pub(super) fn lanes<S: Simd>(simd: S, values: &[f32], index: usize) -> f32x8<S> {
    f32x8::from_slice(simd, &values[index..index + LANES])
}
