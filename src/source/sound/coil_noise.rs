//! The noise of the machine itself. Its coils and its flyback transformer shake with their currents.

use std::f32::consts::TAU;
use std::ops::Range;

use super::sinc::{self, REACH};
use super::{Rate, Sample};
use crate::display::beam::{Beam, BeamState, Drive, Segment, Time, TimedSegment};

/// The shaking is first found at this multiple of the sample rate, so that a line rate too high to
/// hear is filtered out, and does not fold down to a false pitch.
const OVERSAMPLING: usize = 8;
/// The share of full scale for a sweep across the whole screen.
const LOUDNESS: f32 = 0.05;
/// Slower changes than this, in hertz, move no air.
const LOWEST: f32 = 20.0;

/// The sound of one display.
#[derive(Clone, Debug)]
pub struct CoilNoise {
    rate: Rate,
    low_pass: Vec<f32>,
    /// The oversampled shaking: the end of the last block, which the filter still needs.
    shaking: Vec<f32>,
    /// The slow part of the sound, which is taken away.
    drift: Option<f32>,
}

impl CoilNoise {
    /// A sound at this sample rate.
    pub fn new(rate: Rate) -> Self {
        let stride = 1.1 * OVERSAMPLING as f64;
        let reach = (REACH + 2) * OVERSAMPLING;
        let weight =
            |tap: usize| (sinc::kernel((tap as f64 - reach as f64) / stride) / stride) as f32;
        Self {
            rate,
            low_pass: (0..2 * reach).map(weight).collect(),
            shaking: Vec::new(),
            drift: None,
        }
    }

    /// Adds what `beam` does during `span` to both channels of `out`.
    /// The shorter the span, the slower the motion and the lower the pitch.
    pub fn mix(&mut self, beam: &mut dyn Beam, span: Range<Time>, out: &mut [Sample]) {
        if out.is_empty() || span.is_empty() {
            return;
        }
        let fresh = shaking(beam, span, out.len() * OVERSAMPLING);
        self.shaking.resize(self.low_pass.len(), fresh[0]);
        self.shaking.extend(fresh);
        let settling = TAU * LOWEST / self.rate.0 as f32;
        for (sample, recent) in
            out.iter_mut().zip(self.shaking.windows(self.low_pass.len()).step_by(OVERSAMPLING))
        {
            let sound = sinc::dot(recent, &self.low_pass);
            let drift = self.drift.get_or_insert(sound);
            *drift += settling * (sound - *drift);
            sample[..2].iter_mut().for_each(|level| *level += LOUDNESS * (sound - *drift));
        }
        self.shaking.drain(..out.len() * OVERSAMPLING);
    }
}

/// The mean force in each of `count` equal parts of `span`.
fn shaking(beam: &mut dyn Beam, span: Range<Time>, count: usize) -> Vec<f32> {
    let mut parts = vec![0.0; count];
    let parts_in_a_pico = count as f64 / (span.end - span.start).picos() as f64;
    beam.replay(span.clone(), &mut |pass| {
        let (path, length) = (&pass.path, pass.end - pass.start);
        let place = |time: Time| (pass.start + time - span.start).picos() as f64 * parts_in_a_pico;
        let segment = Segment::new(BeamState::Idle, length, path.end(), Drive::OFF);
        let idle = TimedSegment { start: path.duration(), from: path.end(), segment };
        let timed_segments = (path.segment_at(span.start - pass.start)..path.segments.len())
            .map(|n| path.timed_segment(n));
        for timed in
            timed_segments.chain([idle]).take_while(|timed| pass.start + timed.start < span.end)
        {
            let (start, end) = (place(timed.start), place(timed.segment.end));
            let (from, to) = (start.max(0.0), end.min(place(length)).min(count as f64));
            let [first, last] = forces(&timed);
            let mut at = from;
            while at < to {
                let next = (at.floor() + 1.0).min(to);
                let share = (at.midpoint(next) - start) / (end - start);
                parts[at as usize] += ((first + (last - first) * share) * (next - at)) as f32;
                at = next;
            }
        }
    });
    parts
}

/// The force at each end of a segment. The coils' currents follow the beam's position. Their voltages
/// follow its velocity, in steps, and those are the ticks that are left in slow motion.
fn forces(timed: &TimedSegment) -> [f64; 2] {
    let voltage = match timed.segment.kind {
        BeamState::HorizontalRetrace => 0.6,
        BeamState::VerticalRetrace => 0.5,
        BeamState::Draw | BeamState::Move => {
            (timed.segment.to - timed.from).unit().map_or(0.0, |way| 0.2 * (way.x + way.y))
        }
        _ => 0.0,
    };
    [timed.from, timed.segment.to].map(|at| at.x + 0.4 * at.y + voltage)
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::display::beam::{Hertz, Pass, Path};
    use crate::geometry::Point;
    use crate::source::sound::SILENCE;

    /// A beam that scans one line over and over.
    struct Lines(Time);

    impl Beam for Lines {
        fn pass_at(&mut self, time: Time) -> Pass {
            let scan = Segment::new(
                BeamState::Scan,
                self.0.scaled(0.85),
                Point::new(1.0, 0.0),
                Drive::OFF,
            );
            let retrace =
                Segment::new(BeamState::HorizontalRetrace, self.0, Point::ORIGIN, Drive::OFF);
            let path = Arc::new(Path { from: Point::ORIGIN, segments: vec![scan, retrace] });
            let start = self.0 * time.periods(self.0);
            Pass { start, end: start + self.0, path, video: None }
        }
    }

    /// The second half of a fifth of a second at 48 kHz, made in blocks.
    fn sound(line_rate: f64, speed: f64) -> Vec<f64> {
        let (mut noise, mut out) = (CoilNoise::new(Rate(48_000)), [SILENCE; 9600]);
        let block = Time::from_seconds(0.01 * speed);
        for (count, out) in (0..).zip(out.chunks_mut(480)) {
            noise.mix(
                &mut Lines(Hertz(line_rate).period()),
                block * count..block * (count + 1),
                out,
            );
        }
        out[4800..].iter().map(|sample| sample[0].into()).collect()
    }

    /// The share of the sound's power that is at this pitch.
    fn share(sound: &[f64], hertz: f64) -> f64 {
        let turn = std::f64::consts::TAU * hertz / 48_000.0;
        let part = |wave: fn(f64) -> f64| -> f64 {
            sound.iter().zip(0..).map(|(sample, n)| sample * wave(turn * f64::from(n))).sum()
        };
        let power: f64 = sound.iter().map(|sample| sample * sample).sum();
        2.0 * (part(f64::sin).powi(2) + part(f64::cos).powi(2)) / (power * sound.len() as f64)
    }

    #[test]
    fn the_pitch_is_the_line_rate_and_drops_in_slow_motion() {
        assert!(share(&sound(15_734.0, 1.0), 15_734.0) > 0.999);
        assert!(share(&sound(15_734.0, 0.1), 1573.4) > 0.5);
    }

    #[test]
    fn it_is_quiet_and_a_line_rate_above_hearing_is_silent() {
        let peak = |line_rate| sound(line_rate, 1.0).into_iter().map(f64::abs).fold(0.0, f64::max);
        assert!((0.005..0.05).contains(&peak(15_734.0)));
        assert!(peak(31_469.0) < peak(15_734.0) / 50.0);
    }
}
