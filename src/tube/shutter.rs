//! An observer as a temporal filter: a weighted sum of the light in a few intervals of time.
//!
//! A camera is one interval. The eye takes whole refreshes, so that the picture does not beat against
//! the host's frames, and adds a shorter interval where a real eye would see flicker.

use std::ops::Range;

use super::observer::{Flicker, Observer};
use crate::display::beam::{Beam, Time};

/// The eye fuses whatever repeats within this time.
const FUSION_TIME: Time = Time::from_seconds(1.0 / 48.0);
/// At this speed and below, the eye follows the spot.
const SLOW_MOTION: f64 = 0.1;
/// How brightly the last frame shows in slow motion.
const REMINDER: f64 = 0.07;
/// The share of a single field in a softened interlaced picture.
const SOFT_TWITTER: f64 = 0.12;
/// The share of the short interval in a softened slow picture, and how much brighter it may flash.
const SOFT_FLICKER: [f64; 2] = [0.2, 0.35];
/// How many times as bright as a steady picture a short interval may be in an image.
const CAMERA_GLARE: f64 = 1.3;
const EYE_GLARE: f64 = 6.0;
/// A storage tube has no refresh to go by. This stands in for one.
pub(super) const STORAGE_REFRESH: Time = Time::from_seconds(1.0 / 30.0);

const INSTANT: Time = Time::from_picos(1);

/// The energy given out during `span`, times `rate`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct ShutterInterval {
    pub span: Range<Time>,
    /// For a plain mean, 1 over the length of the span in seconds.
    pub rate: f64,
}

/// The intervals that make one image.
#[derive(Debug, Default)]
pub(super) struct TemporalFilter {
    pub intervals: Vec<ShutterInterval>,
}

/// What an observer adapts to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Adaptation {
    /// The passes in a frame.
    pub fields: usize,
    pub storage: bool,
    /// For an image, the phosphor's time constant. For plain light nothing adapts.
    pub decay: Option<Time>,
}

impl TemporalFilter {
    /// Chooses the intervals that `observer` takes in at the time `at`.
    pub fn set(
        &mut self,
        beam: &mut dyn Beam,
        at: Time,
        observer: Observer,
        adaptation: Adaptation,
    ) {
        self.intervals.clear();
        let current = pass_before(beam, at);
        let period = if adaptation.storage { STORAGE_REFRESH } else { length(&current) };
        match observer {
            Observer::Camera { shutter } => {
                let shutter = shutter.max(INSTANT);
                self.add(
                    at - shutter..at,
                    shutter,
                    adaptation.attenuation(shutter, period, CAMERA_GLARE),
                );
            }
            Observer::Eye { speed, true_light, .. } if speed.abs() <= SLOW_MOTION => {
                let integration = FUSION_TIME.scaled(speed.abs()).max(INSTANT);
                self.add(
                    at - integration..at,
                    integration,
                    adaptation.attenuation(integration, period, EYE_GLARE),
                );
                if !true_light && adaptation.decay.is_some() {
                    let frame = period * adaptation.fields as i64;
                    self.add(at - frame..at, frame, REMINDER);
                }
            }
            Observer::Eye { flicker, speed, .. } => {
                let integration = FUSION_TIME.scaled(speed.abs());
                self.add_steady_eye(beam, at, current, (flicker, integration), adaptation);
            }
        }
    }

    /// From the start of the first interval to the end of the last.
    pub fn span(&self) -> Range<Time> {
        let spans = self.intervals.iter().map(|interval| interval.span.clone());
        spans.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or_default()
    }

    /// The eye at an ordinary speed, with the pass `current` under way.
    fn add_steady_eye(
        &mut self,
        beam: &mut dyn Beam,
        at: Time,
        current: Range<Time>,
        (flicker, integration): (Flicker, Time),
        adaptation: Adaptation,
    ) {
        let last =
            if current.end == at { current.clone() } else { pass_before(beam, current.start) };
        if adaptation.storage && length(&current).max(length(&last)) > STORAGE_REFRESH {
            return self.add(at - STORAGE_REFRESH..at, STORAGE_REFRESH, 1.0);
        }
        if last.end > at || (adaptation.fields == 2 && last.start == Time::ZERO) {
            return self.add(Time::ZERO..at, length(&current) * adaptation.fields as i64, 1.0);
        }
        let first =
            if adaptation.fields == 2 { pass_before(beam, last.start) } else { last.clone() };
        let frame = first.start..last.end;
        let period = length(&last);
        let flash = period.seconds() / integration.seconds() - 1.0;
        let share = match flicker {
            _ if integration >= length(&frame) => 0.0,
            Flicker::Off => 0.0,
            Flicker::Soft if flash <= 0.0 => SOFT_TWITTER,
            Flicker::Soft => SOFT_FLICKER[0].min(SOFT_FLICKER[1] / flash),
            Flicker::Real => 1.0,
        };
        self.add(frame.clone(), length(&frame), 1.0 - share);
        if integration >= period {
            return self.add(last, period, share);
        }
        // The short interval goes round the last refresh in step with the one under way, which it
        // stands for. So no image needs the segments of two refreshes.
        let phase = (at - last.end).seconds() / length(&current).seconds();
        let now = last.start + period.scaled(phase);
        let share = share * adaptation.attenuation(integration, period, EYE_GLARE);
        self.add((now - integration).max(last.start)..now, integration, share);
        self.add(now - integration + period..last.end, integration, share);
    }

    fn add(&mut self, span: Range<Time>, over: Time, share: f64) {
        if share > 0.0 && !span.is_empty() {
            self.intervals.push(ShutterInterval { span, rate: share / over.seconds() });
        }
    }
}

impl Adaptation {
    /// The factor that keeps an interval of this length within `glare` times a steady picture.
    fn attenuation(self, interval: Time, period: Time, glare: f64) -> f64 {
        let factor = |decay: Time| glare * interval.max(decay).seconds() / period.seconds();
        self.decay.map_or(1.0, factor).min(1.0)
    }
}

/// The times of the pass that was under way just before `time`, or else of the first.
fn pass_before(beam: &mut dyn Beam, time: Time) -> Range<Time> {
    let pass = beam.pass_at((time - INSTANT).max(Time::ZERO));
    pass.start..pass.end
}

fn length(span: &Range<Time>) -> Time {
    (span.end - span.start).max(INSTANT)
}
