//! Changing the sample rate of a signal, between a recording's and the receiver's own.

use std::f64::consts::PI;
use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, f32x8};
use rayon::prelude::*;

use super::subcarrier::{LANES, lanes};
use crate::display::beam::Hertz;
use crate::support::simd::vectorized;

/// The lobes of the kernel on each side. It is then flat to 0.4 of the lower rate.
const LOBES: f64 = 8.0;
/// The places between two samples that there are weights for.
const PHASES: usize = 256;
/// The samples that a thread takes at a time.
const RUN: usize = 1 << 14;
/// Rates that differ by less than this share are one rate, rounded in two ways.
const SAME_RATE: f64 = 5e-8;

/// Lanczos's kernel: sin(πx) / πx, faded out over so many `lobes` on each side.
pub(super) fn lanczos(x: f64, lobes: f64) -> f64 {
    let sinc = |x: f64| if x == 0.0 { 1.0 } else { (PI * x).sin() / (PI * x) };
    if x.abs() < lobes { sinc(x) * sinc(x / lobes) } else { 0.0 }
}

/// Band-limited interpolation. Sample 0 is at the same moment at both rates.
#[derive(Debug)]
pub struct Resampler {
    /// The input samples for each output sample.
    step: f64,
    /// The input samples on each side that bear on an output sample.
    radius: usize,
    /// For each phase, 2 × `radius` weights. It is empty if the rates are the same.
    weights: Vec<f32>,
}

impl Resampler {
    pub fn new(from: Hertz, to: Hertz) -> Self {
        let step = from.0 / to.0;
        if (step - 1.0).abs() < SAME_RATE {
            return Self { step: 1.0, radius: 0, weights: Vec::new() };
        }
        // To lower the rate, the kernel is widened to stop what the new rate cannot hold.
        let stretch = step.max(1.0);
        let radius = ((LOBES * stretch).round() as usize).next_multiple_of(LANES / 2);
        let row = |phase: usize| {
            let centre = (radius - 1) as f64 + phase as f64 / PHASES as f64;
            let weight = move |tap: usize| lanczos((tap as f64 - centre) / stretch, LOBES);
            let sum: f64 = (0..2 * radius).map(weight).sum();
            (0..2 * radius).map(move |tap| (weight(tap) / sum) as f32)
        };
        Self { step, radius, weights: (0..PHASES).flat_map(row).collect() }
    }

    /// The input samples that the `output` samples are made from.
    pub fn needs(&self, output: Range<i64>) -> Range<i64> {
        if self.weights.is_empty() {
            return output;
        }
        let [start, end] = [output.start, output.end].map(|at| (at as f64 * self.step) as i64);
        let margin = self.radius as i64 + 2;
        start - margin..end + margin
    }

    /// Fills `output`, which starts at sample `first`, from the `input` that it [needs](Self::needs).
    pub fn run(&self, input: &[f32], first: i64, output: &mut [f32]) {
        if self.weights.is_empty() {
            return output.copy_from_slice(input);
        }
        let taps = 2 * self.radius;
        let origin = self.needs(first..first).start + self.radius as i64 - 1;
        let start = first as f64 * self.step - origin as f64;
        let level = Level::new();
        output.par_chunks_mut(RUN).enumerate().for_each(|(run, output)| {
            vectorized!(level, simd => for (index, output) in (run * RUN..).zip(output) {
                let place = ((start + index as f64 * self.step) * PHASES as f64 + 0.5) as usize;
                let samples = input[place / PHASES..][..taps].chunks_exact(LANES);
                let weights = self.weights[place % PHASES * taps..][..taps].chunks_exact(LANES);
                let mut sum = f32x8::splat(simd, 0.0);
                for (samples, weights) in samples.zip(weights) {
                    sum = lanes(simd, samples, 0).mul_add(lanes(simd, weights, 0), sum);
                }
                *output = sum.reduce_sum();
            });
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sine_at_the_subcarrier_is_the_same_sine_at_any_rate() {
        let sine = |sample: i64, rate: f64| (2.0 * PI * 4.43e6 * sample as f64 / rate).sin() as f32;
        for (from, to) in [(13.5e6, 17.7e6), (17.7e6, 13.5e6), (40e6, 17.7e6), (17.7e6, 17.7e6)] {
            let resampler = Resampler::new(Hertz(from), Hertz(to));
            for first in [-700, 0, 90_000_000] {
                let needed = resampler.needs(first..first + 500);
                let input: Vec<f32> = needed.map(|sample| sine(sample, from)).collect();
                let mut output = [0.0; 500];
                resampler.run(&input, first, &mut output);
                for (sample, value) in (first..).zip(output) {
                    assert!((value - sine(sample, to)).abs() < 0.015, "{from} to {to} at {sample}");
                }
            }
        }
    }
}
