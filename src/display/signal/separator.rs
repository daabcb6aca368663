//! The sync separator: it slices off all that is blacker than black, and sorts the pulses by width.

use fearless_simd::Level;
use fearless_simd::prelude::*;

use super::subcarrier::{LANES, lanes};
use super::timing::Timing;
use crate::support::simd::vectorized;

/// The signal is first averaged in blocks of two cycles, which removes chroma and much of the noise.
const BLOCK: usize = LANES;
/// The blocks in each step of the integrator.
const STEP: usize = 16;
/// Sync takes 8 % of the time, and the porches the next 10 %. So these shares of the blocks lie
/// below the sync tip and below blanking, whatever the picture and whatever the signal's offset.
const BELOW_TIP: f32 = 0.04;
const BELOW_BLANKING: f32 = 0.135;
/// The levels are judged from one block in so many. It is no factor of any line's length.
const SPACING: usize = 17;
/// Pulses of fewer volts than this, or of fewer blocks, are not sync.
const LEAST_HEIGHT: f32 = 0.03;
const LEAST_WIDTH: usize = 3;
/// The integrator's output is the share of the last line or so that was sync. Line pulses keep it
/// under the first level, and only broad pulses take it past the second.
const RISING: f32 = 0.35;
const TRIGGER: f32 = 0.65;

/// The sync in a run of samples, as places in the signal.
#[derive(Clone, Debug, Default)]
pub(super) struct Pulses {
    /// The leading edge of every pulse.
    pub edges: Vec<f64>,
    /// Where each train of broad pulses starts.
    pub vertical: Vec<f64>,
}

/// Finds the pulses in `samples`, of which the first has the number `first`.
pub(super) fn separate(timing: &Timing, first: i64, samples: &[f32]) -> Pulses {
    // Runs that overlap must be cut into the same blocks and steps.
    let skipped = (-first).rem_euclid((BLOCK * STEP) as i64);
    let origin = (first + skipped) as f64;
    let samples = &samples[skipped as usize..];
    let means = block_means(samples);
    let [tip, blanking] = levels(&means);
    if blanking - tip < LEAST_HEIGHT {
        return Pulses::default();
    }
    let slicing_level = tip.midpoint(blanking);
    let is_sync: Vec<bool> = means.iter().map(|&mean| mean < slicing_level).collect();

    // An edge lies as far into three blocks as their signal is, on the whole, above the tip.
    let edge_near = |block: usize| {
        let height: f32 = means[block - 1..=block + 1].iter().map(|mean| mean - tip).sum();
        let blocks = f64::from(height / (blanking - tip)).clamp(0.0, 3.0) + (block - 1) as f64;
        origin + blocks * BLOCK as f64 - 0.5
    };
    let mut edges: Vec<f64> = Vec::new();
    let mut width = 0;
    for (block, &is_sync) in is_sync.iter().enumerate() {
        width = if is_sync { width + 1 } else { 0 };
        if width == LEAST_WIDTH && block >= LEAST_WIDTH {
            edges.push(edge_near(block + 1 - LEAST_WIDTH));
        }
    }
    // The integrator knows the moment to a tenth of a line, and the first broad pulse's edge exactly.
    let at_edge = |place: f64| {
        let quarter = timing.line as f64 / 4.0;
        let near = edges.iter().find(|&edge| (edge - origin - place).abs() < quarter);
        near.copied().unwrap_or(origin + place)
    };
    let vertical = integrate(timing, &is_sync).into_iter().map(at_edge).collect();
    Pulses { edges, vertical }
}

fn block_means(samples: &[f32]) -> Vec<f32> {
    let mut means = vec![0.0; samples.len() / (BLOCK * LANES) * LANES];
    vectorized!(Level::new(), simd => {
        for (blocks, means) in samples.chunks_exact(BLOCK * LANES).zip(means.chunks_exact_mut(LANES)) {
            // Neighbours are added in pairs three times, which leaves a block's sum in each lane.
            let mut sums = [lanes(simd, blocks, 0); BLOCK];
            for (block, sum) in sums.iter_mut().enumerate() {
                *sum = lanes(simd, blocks, block * BLOCK);
            }
            for pairs in [4, 2, 1] {
                for pair in 0..pairs {
                    let (even, odd) = sums[2 * pair].deinterleave(sums[2 * pair + 1]);
                    sums[pair] = even + odd;
                }
            }
            (sums[0] / BLOCK as f32).store_slice(means);
        }
    });
    means
}

/// The volts of the sync tip and of blanking.
fn levels(means: &[f32]) -> [f32; 2] {
    let mut some: Vec<f32> = means.iter().step_by(SPACING).copied().collect();
    let [tip, blanking] = [BELOW_TIP, BELOW_BLANKING].map(|it| (it * some.len() as f32) as usize);
    let (lower, &mut blanking, _) = some.select_nth_unstable_by(blanking, f32::total_cmp);
    [*lower.select_nth_unstable_by(tip, f32::total_cmp).1, blanking]
}

/// Where broad pulses start, as a resistor and a capacitor with a time constant of a line find them.
fn integrate(timing: &Timing, is_sync: &[bool]) -> Vec<f64> {
    let step = (BLOCK * STEP) as f64;
    let line = timing.line as f64;
    let leak = 1.0 - (-step / line).exp() as f32;
    // From its resting level of about 0.09, it takes this long to reach `RISING`.
    let delay = line * f64::from((0.91 / (1.0 - RISING)).ln());
    let mut starts: Vec<f64> = Vec::new();
    let mut charge = 0.0;
    let mut rose_at = 0.0;
    for (index, blocks) in is_sync.as_chunks::<STEP>().0.iter().enumerate() {
        let share = f32::from(blocks.iter().map(|&it| u8::from(it)).sum::<u8>()) / STEP as f32;
        let before = charge;
        charge += leak * (share - charge);
        if before < RISING && charge >= RISING {
            rose_at = step * (index as f64 + f64::from((RISING - before) / (charge - before)));
        }
        // An oscillator that has just fired cannot fire again at once.
        let is_ready = || starts.last().is_none_or(|last| rose_at - last > timing.field() / 2.0);
        if before < TRIGGER && charge >= TRIGGER && is_ready() {
            starts.push(rose_at - delay);
        }
    }
    starts
}
