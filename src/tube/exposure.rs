//! What a strike of the beam is worth to one image, from the moment that it lands.
//!
//! Energy laid down at the time s comes out as `e^(−(t − s)/τ) / τ`. A interval from a to b therefore
//! catches `e^(−(max(a, s) − s)/τ) − e^(−(b − s)/τ)` of it. No time step enters into this.

use fearless_simd::prelude::*;

use super::decay_model::{DecayModel, Exponential, FORGOTTEN, PLANES};
use super::shutter::TemporalFilter;
use crate::display::beam::Time;
use crate::support::simd::{load, store};

/// The slices in one time constant, where the light is strongest.
const SLICES: f64 = 16.0;
/// Stored energy below this is dropped, before it turns into slow subnormal numbers.
pub(super) const EXHAUSTED: f32 = 1e-24;

/// A number for each plane of a [`DecayModel`].
pub(super) type Weights = [f32; PLANES];

/// One image's share of the past.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exposure<'a> {
    pub coating: &'a DecayModel,
    pub filter: &'a TemporalFilter,
    /// The kept terms' strikes before this time are in the afterglow that it starts from.
    pub since: Time,
    /// Whether there is such an afterglow. If not, the screen was dark.
    pub resumed: bool,
    /// The time of the afterglow that it leaves for later images.
    pub until: Time,
}

/// A stretch of a pass, so short that the weights change in a straight line.
#[derive(Clone, Copy, Debug)]
pub(super) struct WeightRamp {
    /// From the start of the pass.
    pub start: Time,
    pub end: Time,
    /// The weights at `start`, and how much they have grown by `end`.
    pub first: Weights,
    pub rise: Weights,
}

impl Exposure<'_> {
    /// Cuts the first `length` of a pass into slices, with the weights summed over the passes that
    /// begin at `starts`. Slices that are worth nothing are left out.
    pub fn slice(&self, starts: &[Time], length: Time, slices: &mut Vec<WeightRamp>) {
        slices.clear();
        let mut start = Time::ZERO;
        while start < length {
            let edge = starts.iter().map(|&pass| self.next_edge(pass + start)).min();
            let end = (start + self.stride(edge.unwrap_or(Time::MAX))).min(length);
            // A line through the two Gauss points has the right mean, and avoids any jump at an end.
            let inset = 0.5 - 0.5 / 3f64.sqrt();
            let [early, late] = [inset, 1.0 - inset].map(|at| {
                let time = start + (end - start).scaled(at).min(end - start - Time::from_picos(1));
                self.weights(starts.iter().map(|&pass| pass + time))
            });
            let rise = std::array::from_fn(|plane| (late[plane] - early[plane]) * 3f32.sqrt());
            let first = std::array::from_fn(|plane| early[plane] - rise[plane] * inset as f32);
            if early.iter().chain(&late).any(|&weight| weight > 0.0) {
                slices.push(WeightRamp { start, end, first, rise });
            }
            start = end;
        }
    }

    /// What the afterglow at `since` gives to the image, and what is left of it at `until`.
    pub fn carry(&self) -> DecayStep {
        let mut carry = DecayStep { planes: [0; PLANES], seen: [0.0; PLANES], left: [0.0; PLANES] };
        let kept = if self.resumed { self.coating.kept } else { 0 };
        for (index, term) in self.coating.terms[..kept].iter().enumerate() {
            carry.planes[index] = term.plane;
            carry.seen[index] = self.seen(term, self.since) as f32;
            carry.left[index] = remaining(term, self.until - self.since) as f32;
        }
        carry
    }

    /// How long after `time` the weights next turn a corner.
    fn next_edge(&self, time: Time) -> Time {
        let intervals = self
            .filter
            .intervals
            .iter()
            .flat_map(|interval| [interval.span.start, interval.span.end]);
        let ahead = intervals.chain([self.since, self.until]).filter(|&edge| edge > time);
        ahead.min().map_or(Time::MAX, |edge| edge - time)
    }

    /// How long a slice may be when the next corner is `edge` away.
    fn stride(&self, edge: Time) -> Time {
        let allowed = |term: &Exponential| {
            let ahead = edge.seconds() / term.tau;
            term.tau * ((1.0 + ahead / 4.0) / SLICES).max(ahead - FORGOTTEN)
        };
        let seconds = self.coating.terms.iter().map(allowed).fold(f64::INFINITY, f64::min);
        Time::from_seconds(seconds).clamp(Time::from_picos(1), edge)
    }

    /// The sum of the weights of strikes at these times.
    fn weights(&self, times: impl Iterator<Item = Time>) -> Weights {
        let mut weights = [0.0; PLANES];
        for time in times {
            for (index, term) in self.coating.terms.iter().enumerate() {
                let kept = index < self.coating.kept;
                if !kept || time >= self.since {
                    weights[term.plane] += self.seen(term, time);
                }
                if kept && (self.since..self.until).contains(&time) {
                    weights[self.coating.lights + index] += remaining(term, self.until - time);
                }
            }
        }
        weights.map(|weight| weight as f32)
    }

    /// The light in the image from a unit of energy laid down at `time`.
    fn seen(&self, term: &Exponential, time: Time) -> f64 {
        if term.tau.is_infinite() {
            return f64::from(time <= self.filter.span().end);
        }
        let intervals = self.filter.intervals.iter().filter(|interval| time < interval.span.end);
        let caught = intervals.map(|interval| {
            let start = interval.span.start.max(time);
            interval.rate
                * remaining(term, start - time)
                * (1.0 - remaining(term, interval.span.end - start))
        });
        term.share * caught.sum::<f64>()
    }
}

/// The part of a term's energy that is still to come out after `time`.
fn remaining(term: &Exponential, time: Time) -> f64 {
    let constants = time.seconds() / term.tau;
    if constants < FORGOTTEN { (-constants).exp() } else { 0.0 }
}

impl WeightRamp {
    /// How far through the slice `time` is, from 0 to 1.
    #[inline(always)]
    pub fn fraction(&self, time: Time) -> f32 {
        (time - self.start).picos() as f32 / (self.end - self.start).picos() as f32
    }
}

/// For each kept term, the plane that it lights, its weight there, and how much of it lasts.
#[derive(Clone, Copy, Debug)]
pub(super) struct DecayStep {
    pub planes: [usize; PLANES],
    pub seen: Weights,
    pub left: Weights,
}

impl DecayStep {
    /// For an afterglow that has been carried already.
    pub const DONE: Self = Self { planes: [0; PLANES], seen: [0.0; PLANES], left: [1.0; PLANES] };

    /// Starts a row of `light` from the afterglow, and moves that on. Unless it comes from the row
    /// `before`, it is changed in place.
    #[inline(always)]
    pub fn start<S: Simd>(
        &self,
        simd: S,
        before: Option<&[f32]>,
        after: &mut [f32],
        light: &mut [f32],
        stride: usize,
    ) {
        light.fill(0.0);
        for (term, after) in after.chunks_exact_mut(stride).enumerate() {
            let light = &mut light[self.planes[term] * stride..][..stride];
            let before = before.map(|before| &before[term * stride..][..stride]);
            let (seen, left) = (self.seen[term], self.left[term]);
            for at in (0..stride).step_by(S::f32s::LEN) {
                let energy = load(simd, before.unwrap_or(after), at);
                store::<S>(energy.mul_add(seen, load(simd, light, at)), light, at);
                store::<S>(energy.mul_sub(left, EXHAUSTED).max(0.0), after, at);
            }
        }
    }
}
