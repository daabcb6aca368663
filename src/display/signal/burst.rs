//! Recovering the subcarrier from the bursts, with PAL's line identification and the colour killer.
//!
//! A burst is measured as the phasor (U + iV) e^iφ, where φ is the subcarrier's phase at sample 0.
//! That is the same on every line, except that it drifts if the samples' clock is not quite true.

use num_complex::Complex32;

use super::input::Samples;
use super::subcarrier::{LANES, Subcarrier};
use super::timing::Timing;

/// The samples of a burst that are measured: six whole cycles from its middle.
const GATE: usize = 3 * LANES;
/// The share of each burst in the oscillator's phase.
const LOOP_GAIN: f32 = 1.0 / 12.0;
/// The killer turns colour off if the bursts have under this share of their proper size, or if
/// under this share of their power is steady from line to line.
const LEAST_SIZE: f32 = 0.2;
const LEAST_STEADY: f32 = 0.2;

/// What the decoder needs to know of a line's subcarrier.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reference {
    /// e^iφ.
    pub phase: Complex32,
    /// Whether V was sent with its sign changed.
    pub inverts_v: bool,
}

/// What the back porches of a field show.
#[derive(Debug)]
pub(super) struct Porches {
    /// For each line.
    pub references: Vec<Reference>,
    /// Whether the killer lets colour through.
    pub has_color: bool,
    /// The volts of blanking, which the picture is clamped to.
    pub blanking: f32,
}

/// Measures the back porch of each line, given where the lines start.
pub(super) fn measure(timing: &Timing, samples: &Samples, starts: &[f64]) -> Porches {
    let standard = timing.standard;
    let middle = timing.samples_in(standard.burst_start) + 2.0 * standard.burst_cycles;
    let gate = |start: &f64| {
        let first = (start + middle).round() as i64 - GATE as i64 / 2;
        let [luma, chroma] = samples.wires(first..first + GATE as i64);
        (luma.iter().sum::<f32>() / GATE as f32, phasor(first, chroma))
    };
    let (mut levels, bursts): (Vec<f32>, Vec<Complex32>) = starts.iter().map(gate).unzip();
    let median = levels.len() / 2;
    let blanking = *levels.select_nth_unstable_by(median, f32::total_cmp).1;

    // Bursts two lines apart are alike in both standards, so their product shows the drift.
    let steady: Complex32 = bursts.windows(3).map(|three| three[2] * three[0].conj()).sum();
    let power: f32 = bursts.iter().map(Complex32::norm_sqr).sum();
    let least_power = (LEAST_SIZE * standard.burst).powi(2) * bursts.len() as f32;
    let has_color = steady.norm() > least_power.max(LEAST_STEADY * power);
    let drift = Complex32::cis(steady.arg() / 2.0);
    let to_mid_line = Complex32::cis(steady.arg() / 4.0);

    // PAL's bursts swing 45° to each side of −U. The mean of two lies on it, and the swing tells
    // which of them has V inverted.
    let mut oscillator = Complex32::ZERO;
    let mut last = Complex32::ZERO;
    let mut swing = 0.0;
    let reference = |&burst: &Complex32| {
        oscillator *= drift;
        oscillator -= (oscillator + burst + last * drift) * LOOP_GAIN;
        swing = (LOOP_GAIN - 1.0) * swing + LOOP_GAIN * (burst * oscillator.conj()).im;
        last = burst;
        let phase = oscillator * to_mid_line / oscillator.norm_sqr().sqrt().max(1e-9);
        Reference { phase, inverts_v: standard.alternates && swing < 0.0 }
    };
    Porches { references: bursts.iter().map(reference).collect(), has_color, blanking }
}

/// The phasor of whole cycles of chroma, of which the first sample has the number `first`.
fn phasor(first: i64, chroma: &[f32]) -> Complex32 {
    let Subcarrier { sin, cos } = Subcarrier::new(Complex32::ONE, first);
    let product = |(index, &volts): (usize, &f32)| {
        Complex32::new(sin[index % LANES], cos[index % LANES]) * volts
    };
    chroma.iter().enumerate().map(product).sum::<Complex32>() * (2.0 / chroma.len() as f32)
}
