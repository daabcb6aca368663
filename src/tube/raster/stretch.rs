//! Cutting a pass's scan of one line into stretches, along each of which the weights are straight.

use std::ops::Range;

use crate::display::beam::Time;
use crate::support::simd::BLOCK;
use crate::tube::exposure::{WeightRamp, Weights};
use crate::tube::spot::mix;

/// How far weights may be from a straight line, as a share of their size, and still be taken as one.
const STRAIGHT: f32 = 1e-3;

/// Part of one scan of a line.
pub(super) struct Stretch<'a> {
    /// The whole line's pixels.
    pub signal: &'a [u32],
    /// Where it starts and ends, in samples. Most stretches are a whole line, and have no bounds.
    pub bounds: Option<[f32; 2]>,
    /// What a sample at full drive adds to each plane at the start, and how that grows with each sample.
    pub weight: Weights,
    pub slope: Weights,
}

/// Adds the `stretches` of a `signal` that is scanned during `time`, with a weight of 1 giving `energy`.
pub(super) fn cut<'a>(
    signal: &'a [u32],
    time: Range<Time>,
    ramps: &[WeightRamp],
    energy: f32,
    stretches: &mut Vec<Stretch<'a>>,
) {
    let samples = signal.len() as f32;
    let mut add = |bounds: Option<[f32; 2]>, [first, last]: [Weights; 2]| {
        let length = bounds.map_or(samples, |[from, to]| (to - from).max(1e-9));
        let slope = std::array::from_fn(|plane| energy * (last[plane] - first[plane]) / length);
        stretches.push(Stretch {
            signal,
            bounds,
            weight: first.map(|first| energy * first),
            slope,
        });
    };
    let ramps = during(ramps, &time);
    if let Some(ends) = straight(ramps, &time) {
        return add(None, ends);
    }
    let length = (time.end - time.start).picos() as f64;
    let place = |at: Time| ((at - time.start).picos() as f64 / length) as f32 * samples;
    for ramp in ramps {
        let ends = [ramp.start.max(time.start), ramp.end.min(time.end)];
        add(Some(ends.map(place)), ends.map(|at| ramp.weights_at(at)));
    }
}

/// The ramps that overlap `time`.
pub(super) fn during<'a>(ramps: &'a [WeightRamp], time: &Range<Time>) -> &'a [WeightRamp] {
    let ramps = &ramps[ramps.partition_point(|ramp| ramp.end <= time.start)..];
    &ramps[..ramps.iter().take_while(|ramp| ramp.start < time.end).count()]
}

/// The weights at the two ends of `time`, if a straight line between them fits all the ramps.
fn straight(ramps: &[WeightRamp], time: &Range<Time>) -> Option<[Weights; 2]> {
    let head = ramps.first().filter(|ramp| ramp.start <= time.start)?;
    let tail = ramps.last().filter(|ramp| ramp.end >= time.end)?;
    let ends @ [first, last] = [head.weights_at(time.start), tail.weights_at(time.end)];
    let length = (time.end - time.start).picos() as f32;
    let fits = |pair: &[WeightRamp]| {
        let along = (pair[1].start - time.start).picos() as f32 / length;
        let near = |plane: usize| {
            let line = mix(first[plane], last[plane], along);
            (pair[1].start_weight[plane] - line).abs() <= STRAIGHT * line
        };
        pair[0].end == pair[1].start && (0..first.len()).all(near)
    };
    ramps.windows(2).all(fits).then_some(ends)
}

/// The blocks that a stretch with these `bounds` touches.
#[inline(always)]
pub(super) fn blocks_within(bounds: Option<[f32; 2]>, samples: usize) -> Range<usize> {
    let [from, to] =
        bounds.map_or([0, samples], |[from, to]| [from as usize, samples.min(to as usize + 1)]);
    from.min(to) / BLOCK..to.div_ceil(BLOCK)
}
