//! Spreading the signal by the spot along one scan line, from its samples to pixels.
//!
//! Sample j holds its level from j to j + 1. A pixel whose middle is at p, in samples, sees it through
//! the spot with the weight
//!
//! ```text
//! edge((p − j) / radius) − edge((p − j − 1) / radius)
//! ```
//!
//! These weights add up to 1 at any p, so a flat signal stays flat. They are not worked out for each
//! pixel. This is a polyphase filter: the weights of a *group* of eight pixels depend only on its
//! *phase*, the fraction of a sample at which it starts, so a table holds them for each phase:
//!
//! ```text
//! pixels[0..8] = Σ signal[first + tap] × table[phase][tap][0..8]
//! ```
//!
//! A tap is then one broadcast and one multiply-add, with no shuffle. The barrel makes lines differ in
//! length by up to 2 %. The table is for the middle length, and each group is centred where its own
//! line has it, so no pixel is as much as a tenth of a pixel out of place.

use fearless_simd::{Level, f32x8, prelude::*};

use super::line_ring::{Content, LineRing};
use crate::support::simd::{BLOCK, Bound, vectorized};
use crate::tube::buffer::AlignedBuffer;
use crate::tube::params::FrameParams;
use crate::tube::sparse::SparseRow;
use crate::tube::spot::edge;

/// The pixels in a group. It is the same for all instruction sets, so that they round alike.
const GROUP: usize = 8;
/// The table has at least so many phases in the spot's radius and in a pixel, and at most so many
/// in a sample.
const PHASES_IN_RADIUS: f32 = 32.0;
const PHASES_IN_PIXEL: f32 = 16.0;
const MOST_PHASES: usize = 1024;
/// A position on a line is a whole number with this many bits of fraction.
const FRACTION_BITS: u32 = 32;

/// Where the pixels of a row fall on a line, in samples.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sampling {
    /// The middle of the first pixel.
    pub start: f64,
    /// From one pixel to the next.
    pub step: f64,
}

#[derive(Debug, Default)]
pub(super) struct HorizontalFilter {
    /// The samples from one pixel to the next, and in the spot's radius, that the table is for.
    step: f32,
    radius: f32,
    /// That radius, rounded up to a whole number of phases.
    margin: f32,
    /// There are 2 to this power phases.
    phase_bits: u32,
    /// The samples that a group takes light from.
    taps: usize,
    table: AlignedBuffer,
}

/// The position of the first tap of a group, and the way to that of the next.
#[derive(Clone, Copy)]
struct Cursor {
    position: i64,
    step: i64,
}

impl HorizontalFilter {
    /// Makes the table for pixels that are `step` samples apart, and a spot of this `radius`.
    pub fn design(&mut self, step: f32, radius: f32) {
        if [step, radius] == [self.step, self.radius] {
            return;
        }
        let phases = (PHASES_IN_RADIUS / radius).max(PHASES_IN_PIXEL / step).ceil() as usize;
        let phases = phases.clamp(1, MOST_PHASES).next_power_of_two();
        let margin = (radius * phases as f32).ceil() / phases as f32;
        let span = 1.0 + margin + (GROUP - 1) as f32 * step + radius;
        let taps = span.ceil() as usize;
        let mut table = AlignedBuffer::zeroed(phases * taps * GROUP);
        for (index, weight) in table.iter_mut().enumerate() {
            let phase = (index / GROUP / taps) as f32 / phases as f32;
            let tap = (index / GROUP % taps) as f32;
            let past = phase + margin + (index % GROUP) as f32 * step - tap;
            *weight = edge(past / radius) - edge((past - 1.0) / radius);
        }
        *self = Self { step, radius, margin, phase_bits: phases.ilog2(), taps, table };
    }

    /// Fills `pixels`, which are whole groups, with the light of `signal`.
    pub fn resample(&self, level: Level, signal: &[f32], sampling: Sampling, pixels: &mut [f32]) {
        let mut cursor = self.cursor(sampling);
        let table = self.table(self.taps);
        vectorized!(level, simd => for pixels in pixels.chunks_exact_mut(GROUP) {
            table.next_group(simd, signal, &mut cursor).store_slice(pixels);
        });
    }

    /// Adds a line of `light` with so many `samples` to `ring`. Each layer has its own sampling.
    pub fn push_line(
        &self,
        params: FrameParams,
        light: SparseRow,
        samples: usize,
        samplings: [Sampling; 3],
        ring: &mut LineRing,
    ) {
        let cursors = samplings.map(|sampling| self.cursor(sampling));
        let line = Line { light, samples, cursors, dark_limit: params.dark_limit() };
        // A colour television at the usual sizes gets loops of its own, which are unrolled.
        vectorized!(params.level, simd => match [ring.layers(), self.taps] {
            [3, 5] => self.spread(simd, line, [3, 5], ring),
            [3, 6] => self.spread(simd, line, [3, 6], ring),
            [3, 7] => self.spread(simd, line, [3, 7], ring),
            [3, 8] => self.spread(simd, line, [3, 8], ring),
            [3, 9] => self.spread(simd, line, [3, 9], ring),
            counts => self.spread(simd, line, counts, ring),
        });
    }

    #[inline(always)]
    fn spread<S: Simd>(
        &self,
        simd: S,
        line: Line,
        [layers, taps]: [usize; 2],
        ring: &mut LineRing,
    ) {
        let Line { light, samples, mut cursors, dark_limit } = line;
        let table = self.table(taps);
        let mut signals: [&[f32]; 3] = [&[]; 3];
        for (signal, layer) in signals.iter_mut().zip(light.values.chunks_exact(light.lit.len())) {
            *signal = &layer.as_flattened()[..samples];
        }
        for (blocks, content) in ring.push() {
            let blocks = &mut blocks[..layers];
            if !reaches_light(light.lit, [cursors[0], cursors[layers - 1]], taps) {
                content.darken(blocks);
                for cursor in &mut cursors {
                    cursor.position += (BLOCK / GROUP) as i64 * cursor.step;
                }
                continue;
            }
            let mut peak = f32x8::splat(simd, 0.0);
            for layer in 0..layers {
                for pixels in blocks[layer].chunks_exact_mut(GROUP) {
                    let light = table.next_group(simd, signals[layer], &mut cursors[layer]);
                    light.store_slice(pixels);
                    peak = peak.at_least(light);
                }
            }
            *content =
                if peak.simd_gt(dark_limit).any_true() { Content::Lit } else { Content::Dim };
        }
    }

    #[inline(always)]
    fn table(&self, taps: usize) -> Table<'_> {
        Table { weights: self.table.as_chunks().0, taps, phases: 1 << self.phase_bits }
    }

    fn cursor(&self, Sampling { start, step }: Sampling) -> Cursor {
        let fixed = |samples: f64| (samples * (1_u64 << FRACTION_BITS) as f64).round() as i64;
        let centring = (GROUP - 1) as f64 / 2.0 * (step - f64::from(self.step));
        // With half a phase added, cutting off the lower bits rounds to the nearest phase.
        let rounding = 0.5 / f64::from(1 << self.phase_bits);
        let position = fixed(start + centring - f64::from(self.margin) + rounding);
        Cursor { position, step: fixed(GROUP as f64 * step) }
    }
}

/// A filter's table, as its loops read it.
#[derive(Clone, Copy)]
struct Table<'a> {
    weights: &'a [[f32; GROUP]],
    taps: usize,
    phases: u32,
}

impl Table<'_> {
    /// The light of the group at `cursor`, which moves on.
    #[inline(always)]
    fn next_group<S: Simd>(self, simd: S, signal: &[f32], cursor: &mut Cursor) -> f32x8<S> {
        let Cursor { position, step } = *cursor;
        cursor.position += step;
        let phase =
            ((u64::from(position as u32) * u64::from(self.phases)) >> FRACTION_BITS) as usize;
        let weights = &self.weights[phase * self.taps..phase * self.taps + self.taps];
        // A negative start turns into one that is too large.
        let first = (position as u64 >> FRACTION_BITS) as usize;
        if let Some(samples) = signal.get(first..first.saturating_add(self.taps)) {
            return dot_product(simd, samples, weights);
        }
        // Beyond its ends the signal is black.
        let first = position >> FRACTION_BITS;
        let samples = signal.get(first.max(0) as usize..).unwrap_or_default();
        let weights = weights.get((-first).max(0) as usize..).unwrap_or_default();
        let mut sum = f32x8::splat(simd, 0.0);
        for (&sample, weights) in samples.iter().zip(weights) {
            sum = f32x8::from_slice(simd, weights).mul_add(sample, sum);
        }
        sum
    }
}

/// There are two sums, so that each multiply-add need not wait for the last.
#[inline(always)]
fn dot_product<S: Simd>(simd: S, samples: &[f32], weights: &[[f32; GROUP]]) -> f32x8<S> {
    let (sample_pairs, last_sample) = samples.as_chunks::<2>();
    let (weight_pairs, last_weights) = weights.as_chunks::<2>();
    let mut even = f32x8::splat(simd, 0.0);
    let mut odd = match (last_sample, last_weights) {
        ([sample], [weights]) => f32x8::from_slice(simd, weights) * *sample,
        _ => even,
    };
    for (samples, weights) in sample_pairs.iter().zip(weight_pairs) {
        even = f32x8::from_slice(simd, &weights[0]).mul_add(samples[0], even);
        odd = f32x8::from_slice(simd, &weights[1]).mul_add(samples[1], odd);
    }
    even + odd
}

/// One line on its way into the ring.
struct Line<'a> {
    light: SparseRow<'a>,
    samples: usize,
    cursors: [Cursor; 3],
    dark_limit: f32,
}

/// Whether the block of pixels at the two `outer` layers' cursors has a tap in a `lit` block of samples.
#[inline(always)]
fn reaches_light(lit: &[bool], [one, other]: [Cursor; 2], taps: usize) -> bool {
    let start = one.position.min(other.position) >> FRACTION_BITS;
    let last = (one.position + one.step).max(other.position + other.step) >> FRACTION_BITS;
    let end = ((last + taps as i64).max(0) as usize).div_ceil(BLOCK).min(lit.len());
    (start.max(0) as usize / BLOCK..end).any(|block| lit[block])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_gives_what_the_formula_gives() {
        let signal: Vec<f32> = (0..100).map(|sample| (sample * 37 % 11) as f32 / 10.0).collect();
        for (step, radius) in [(0.03, 0.2), (0.56, 0.62), (1.0, 0.7), (1.5, 1.7), (9.3, 6.0)] {
            let mut filter = HorizontalFilter::default();
            filter.design(step, radius);
            let mut pixels = [0.0; 208];
            let sampling = Sampling { start: -2.3, step: step.into() };
            filter.resample(Level::new(), &signal, sampling, &mut pixels);
            for (pixel, light) in pixels.into_iter().enumerate() {
                let past = |sample: usize| (-2.3 + pixel as f32 * step - sample as f32) / radius;
                let share = |sample: usize| edge(past(sample)) - edge(past(sample + 1));
                let exact: f32 = (0..100).map(|sample| signal[sample] * share(sample)).sum();
                assert!((light - exact).abs() < 0.012, "{step} {pixel}: {light} for {exact}");
            }
        }
    }
}
