//! The flywheel: a line oscillator that sync pulses steer, but do not trigger.
//!
//! At each line it takes the pulse nearest to where it expected one, and corrects its phase and its
//! period by a share of the error. So it rides over one bad pulse. But where noise hides the true
//! pulses or makes false ones, it is pulled aside for some lines, and the picture tears.

use std::ops::Range;

/// The shares of the error that go into the phase and into the period.
const PHASE_GAIN: f64 = 0.25;
const PERIOD_GAIN: f64 = 0.02;
/// An error of more than this share of a line pulls no harder on the period.
const PULL_IN: f64 = 0.02;
/// How far the period can be pulled, as a share of a line.
const HOLD_RANGE: f64 = 0.015;
/// Left alone, it runs slow by this share, and it gets there at this rate for each line.
const DETUNING: f64 = 0.006;
const RELAXATION: f64 = 0.15;
/// A line is in lock if its pulse comes within this share of a line of where it was expected.
const IN_LOCK: f64 = 0.01;

/// The lines that the oscillator sweeps.
#[derive(Debug)]
pub(super) struct Lines {
    /// Where it takes each one's sync edge to be.
    pub starts: Vec<f64>,
    /// The share of them that were in lock.
    pub lock: f64,
}

/// Runs through `span`, steered by the `edges` of pulses. `line` is the period that it is made for.
pub(super) fn run(line: f64, edges: &[f64], span: Range<f64>) -> Lines {
    let natural = line * (1.0 + DETUNING);
    let mut edges = &edges[edges.partition_point(|&edge| edge < span.start)..];
    // With no pulse to start from, it has been running freely since power-on.
    let (mut expected, mut period) = match edges.first() {
        Some(&edge) if edge < span.start + 4.0 * line => (edge, line),
        _ => ((span.start / natural).ceil() * natural, natural),
    };
    let mut starts = Vec::new();
    let mut locked = 0;
    while expected < span.end {
        let near;
        (near, edges) = edges.split_at(edges.partition_point(|&edge| edge < expected + line / 2.0));
        let errors = near.iter().map(|edge| edge - expected);
        match errors.min_by(|a, b| a.abs().total_cmp(&b.abs())) {
            Some(error) => {
                locked += usize::from(error.abs() < IN_LOCK * line);
                expected += PHASE_GAIN * error;
                period += PERIOD_GAIN * error.clamp(-PULL_IN * line, PULL_IN * line);
                period = period.clamp(line * (1.0 - HOLD_RANGE), line * (1.0 + HOLD_RANGE));
            }
            None => period += RELAXATION * (natural - period),
        }
        starts.push(expected);
        expected += period;
    }
    Lines { lock: locked as f64 / starts.len().max(1) as f64, starts }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_settles_on_lines_of_another_length_and_rides_over_a_missing_pulse() {
        let edge = |line: usize| 300.25 + 912.0 * line as f64;
        let edges: Vec<f64> = (0..100).filter(|&line| line != 80).map(edge).collect();
        let starts = run(910.0, &edges, 0.0..edge(99)).starts;
        assert!((starts[60] - edge(60)).abs() < 0.02);
        assert!((80..99).all(|line| (starts[line] - edge(line)).abs() < 2.0));
    }
}
