//! What the beam's energy is worth to one image, according to the moment that it lands.
//!
//! Energy laid down at the time s comes out as `e^(−(t − s)/τ) / τ`. A shutter interval from a to b
//! therefore catches `e^(−(max(a, s) − s)/τ) − e^(−(b − s)/τ)` of it.
//! No time step enters into this.
//!
//! An exponential for each segment of a long list would cost more than drawing it. So the weight of
//! each plane is fitted by straight ramps, which are short only where the weight bends sharply.

use super::decay_model::{DecayModel, Exponential, FORGOTTEN, PLANES};
use super::shutter::TemporalFilter;
use crate::display::beam::Time;

/// The ramps in one time constant, where the light is strongest.
const RAMPS: f64 = 16.0;
/// Stored energy below this is dropped, before it turns into slow subnormal numbers.
pub(super) const EXHAUSTED: f32 = 1e-24;

/// A number for each plane of a [`DecayModel`].
pub(super) type Weights = [f32; PLANES];

/// One image's share of the past.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exposure<'a> {
    pub model: &'a DecayModel,
    pub filter: &'a TemporalFilter,
    /// The slow terms' energy from before this time is in the afterglow that it starts from.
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
    pub start_weight: Weights,
    pub delta: Weights,
}

impl Exposure<'_> {
    /// Cuts the first `length` of a pass into ramps, with the weights summed over the passes that
    /// begin at `starts`. Ramps that are worth nothing are left out.
    pub fn fit_ramps(&self, starts: &[Time], length: Time, ramps: &mut Vec<WeightRamp>) {
        ramps.clear();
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
            let delta = std::array::from_fn(|plane| (late[plane] - early[plane]) * 3f32.sqrt());
            let start_weight =
                std::array::from_fn(|plane| early[plane] - delta[plane] * inset as f32);
            if early.iter().chain(&late).any(|&weight| weight > 0.0) {
                ramps.push(WeightRamp { start, end, start_weight, delta });
            }
            start = end;
        }
    }

    /// What the afterglow at `since` gives to the image, and what is left of it at `until`.
    pub fn decay_step(&self) -> DecayStep {
        /// Energy that is topped up this often gives as much light as if this were its τ.
        const REFRESH_SECONDS: f64 = 1.0 / 60.0;
        let none = [0.0; PLANES];
        let mut step =
            DecayStep { planes: [0; PLANES], emitted: none, remaining: none, visibility: none };
        for (index, term) in self.model.terms[..self.model.slow_terms].iter().enumerate() {
            step.planes[index] = term.plane;
            step.visibility[index] = (term.share / term.tau.min(REFRESH_SECONDS)) as f32;
            if self.resumed {
                step.emitted[index] = self.seen(term, self.since) as f32;
                step.remaining[index] = remaining(term, self.until - self.since) as f32;
            }
        }
        step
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

    /// How long a ramp may be when the next corner is `edge` away.
    ///
    /// The weight of a term falls as e^(−ahead) with the time constants `ahead` of a corner, so a
    /// ramp may be longer there for the same absolute error, and one ramp covers all that is forgotten.
    fn stride(&self, edge: Time) -> Time {
        let allowed = |term: &Exponential| {
            let ahead = edge.seconds() / term.tau;
            term.tau * ((1.0 + ahead / 4.0) / RAMPS).max(ahead - FORGOTTEN)
        };
        let seconds = self.model.terms.iter().map(allowed).fold(f64::INFINITY, f64::min);
        Time::from_seconds(seconds).clamp(Time::from_picos(1), edge)
    }

    /// The sum of the weights of energy that lands at these times.
    fn weights(&self, times: impl Iterator<Item = Time>) -> Weights {
        let mut weights = [0.0; PLANES];
        for time in times {
            for (index, term) in self.model.terms.iter().enumerate() {
                let is_slow = index < self.model.slow_terms;
                if !is_slow || time >= self.since {
                    weights[term.plane] += self.seen(term, time);
                }
                if is_slow && (self.since..self.until).contains(&time) {
                    weights[self.model.light_planes + index] += remaining(term, self.until - time);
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
    /// How far through the ramp `time` is, from 0 to 1.
    #[inline(always)]
    pub fn fraction(&self, time: Time) -> f32 {
        (time - self.start).picos() as f32 / (self.end - self.start).picos() as f32
    }

    /// The weights at `time`.
    #[inline(always)]
    pub fn weights_at(&self, time: Time) -> Weights {
        let fraction = self.fraction(time);
        std::array::from_fn(|plane| self.start_weight[plane] + self.delta[plane] * fraction)
    }
}

/// What becomes of the stored energy E of each slow term, from one afterglow to the next:
///
/// ```text
/// light[plane] += emitted × E
/// E = remaining × E
/// ```
#[derive(Clone, Copy, Debug)]
pub(super) struct DecayStep {
    /// The plane of light that each term feeds.
    pub planes: [usize; PLANES],
    pub emitted: Weights,
    pub remaining: Weights,
    /// The most light that a unit of each term's energy can come to, in this image or a later one.
    pub visibility: Weights,
}

impl DecayStep {
    /// The step for an afterglow that has taken this one already, which changes nothing.
    pub fn taken(self) -> Self {
        Self { emitted: [0.0; PLANES], remaining: [1.0; PLANES], ..self }
    }
}
