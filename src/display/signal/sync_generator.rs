//! The sync pulse generator: the pulses of each line, and whether it has a burst.
//!
//! Between two fields there is a pulse every half line: some narrow equalising pulses, as many broad
//! pulses, which are the vertical sync, and the narrow ones again.

use std::f64::consts::PI;

use super::timing::Timing;
use crate::display::beam::Time;

/// How long the burst takes to grow from 10 % to 90 %.
const BURST_EDGE: Time = Time::from_micros(0.3);

/// What begins a half line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pulse {
    None,
    Line,
    Equalising,
    Broad,
}

const PULSES: [Pulse; 4] = [Pulse::None, Pulse::Line, Pulse::Equalising, Pulse::Broad];

#[derive(Debug)]
pub(super) struct SyncGenerator {
    timing: Timing,
    /// A line's volts, for each pulse at its start and each at its middle.
    waveforms: [[Vec<f32>; 4]; 4],
    /// The burst's envelope, from the start of the line to the start of the picture.
    pub burst_envelope: Vec<f32>,
}

impl SyncGenerator {
    pub fn new(timing: &Timing) -> Self {
        let standard = timing.standard;
        let line = timing.line as f64;
        let edge = timing.samples_in(standard.sync_edge);
        let width = |pulse| match pulse {
            Pulse::None => 0.0,
            Pulse::Line => timing.samples_in(standard.line_sync),
            Pulse::Equalising => timing.samples_in(standard.equalising_pulse),
            Pulse::Broad => line / 2.0 - timing.samples_in(standard.serration),
        };
        // Every line ends with the first half of the next one's leading edge.
        let waveform = |first, second| {
            let pulses = [(0.0, first), (line / 2.0, second), (line, Pulse::Line)];
            let depth = |sample: usize| -> f32 {
                let each = |(start, pulse)| gate(sample as f64 - start, width(pulse), edge);
                pulses.map(each).iter().sum()
            };
            (0..timing.line).map(|sample| standard.sync_tip * depth(sample)).collect()
        };
        let burst = |sample: usize| {
            let since = sample as f64 - timing.samples_in(standard.burst_start);
            gate(since, 4.0 * standard.burst_cycles, timing.samples_in(BURST_EDGE))
        };
        Self {
            timing: timing.clone(),
            waveforms: PULSES.map(|first| PULSES.map(|second| waveform(first, second))),
            burst_envelope: (0..timing.picture.start).map(burst).collect(),
        }
    }

    /// The pulses at the start and the middle of `line`.
    pub fn pulses(&self, line: i64) -> [Pulse; 2] {
        let count = self.timing.standard.broad_pulses;
        let start = self.half_lines_since_sync(line);
        [(start, Pulse::Line), (start + 1, Pulse::None)].map(|(half_line, usual)| {
            match half_line.div_euclid(count) {
                -1 | 1 => Pulse::Equalising,
                0 => Pulse::Broad,
                _ => usual,
            }
        })
    }

    /// The volts of `line`, with no burst and no picture.
    pub fn waveform(&self, line: i64) -> &[f32] {
        let [first, second] = self.pulses(line);
        &self.waveforms[first as usize][second as usize]
    }

    /// Whether V is sent with its sign changed on `line`.
    pub fn inverts_v(&self, line: i64) -> bool {
        self.timing.standard.alternates && line % 2 != 0
    }

    /// Whether `line` has a burst. PAL leaves out one more wherever a field's bursts would
    /// otherwise start or end on an inverted line.
    pub fn has_burst(&self, line: i64) -> bool {
        let blanking = &self.timing.standard.burst_blanking;
        let more = if self.inverts_v(line) { 2 } else { 0 };
        !(blanking.start - more..blanking.end + more).contains(&self.half_lines_since_sync(line))
    }

    /// From the nearest start of broad pulses to the start of `line`.
    fn half_lines_since_sync(&self, line: i64) -> i64 {
        let field = self.timing.half_lines;
        let since_first = 2 * (line - self.timing.standard.vertical_sync_line);
        (since_first + field / 2).rem_euclid(field) - field / 2
    }
}

/// A pulse of height 1 that is half-way up at 0 and half-way down at `width`. Its edges are half
/// cycles of a sine, which spend 59 % of their time between 10 % and 90 %.
fn gate(place: f64, width: f64, edge: f64) -> f32 {
    let step = |place: f64| 0.5 + 0.5 * (PI * (0.59 * place / edge).clamp(-0.5, 0.5)).sin();
    (step(place) - step(place - width)) as f32
}
