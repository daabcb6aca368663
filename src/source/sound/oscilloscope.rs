//! An oscilloscope: a signal moves the beam, along the smooth curve that its samples stand for.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use super::Signal;
use super::sinc::{self, PHASES, REACH};
use crate::display::beam::{Beam, BeamState, Drive, Hertz, Pass, Path, Segment, Time};
use crate::geometry::{Point, Rect, Screen};
use crate::picture::{Canvas, Picture, Shape};

/// The beam never rests. It is cut into passes of this length, each one sweep of a mono signal.
const PASS: Time = Hertz(60.0).period();
/// How far a straight segment may stray from the curve, in units of full scale: a quarter of a pixel.
const TOLERANCE: f32 = 5e-4;
/// Segments in a second at most, which bounds the cost of noise.
const MOST_SEGMENTS: u32 = 1_000_000;
/// Passes kept for another look.
const REMEMBERED: usize = 16;

/// A beam that a signal drives. Full scale spans the largest square on the screen.
#[derive(Clone, Debug)]
pub struct Oscilloscope {
    signal: Signal,
    /// Half of that square's side, as a share of the screen's width and of its height.
    gain: [f64; 2],
    recent: VecDeque<Pass>,
}

impl Beam for Oscilloscope {
    fn pass_at(&mut self, time: Time) -> Pass {
        let start = PASS * time.periods(PASS);
        if let Some(pass) = self.recent.iter().find(|pass| pass.start == start) {
            return pass.clone();
        }
        let path = Arc::new(self.path(start));
        self.recent.truncate(REMEMBERED - 1);
        self.recent.push_front(Pass { start, end: start + PASS, path, video: None });
        self.recent[0].clone()
    }
}

impl Oscilloscope {
    /// Draws `signal` on a screen with this width over height.
    pub fn new(signal: Signal, aspect: f64) -> Self {
        let gain = [0.5 / aspect.max(1.0), 0.5 * aspect.min(1.0)];
        Self { signal, gain, recent: VecDeque::new() }
    }

    /// The trace of the two passes up to `time` as lines, in units of full scale.
    /// A picture has no time in it, so a fast stroke is as bright as a slow one.
    pub fn picture(&mut self, time: Time) -> Picture {
        let (mut canvas, [across, up]) = (Canvas::default(), self.gain);
        canvas.view_mut().window = Rect::new(-1.0, -1.0, 1.0, 1.0);
        let scaled = |at: Point<Screen>| Point::new((at.x - 0.5) / across, (at.y - 0.5) / up);
        let first = (time - PASS).max(Time::ZERO);
        let passes = if self.signal.channels == 1 { vec![time] } else { vec![first, first + PASS] };
        // Steps of a sixteenth keep the runs of one intensity long.
        let intensity = |segment: &Segment| (segment.drive.level().sqrt() * 16.0).round() / 16.0;
        for Pass { path, .. } in passes.into_iter().map(|time| self.pass_at(time)) {
            let mut from = path.from;
            for run in path.segments.chunk_by(|a, b| intensity(a) == intensity(b)) {
                let points = std::iter::once(from).chain(run.iter().map(|segment| segment.to));
                if intensity(&run[0]) > 0.0 {
                    canvas.style_mut().intensity = intensity(&run[0]);
                    canvas.add(Shape::Polyline(points.map(scaled).collect()));
                }
                from = run[run.len() - 1].to;
            }
        }
        canvas.finish()
    }

    fn path(&self, start: Time) -> Path {
        let rate = self.signal.rate;
        let (is_mono, length) = (self.signal.channels == 1, rate.samples(PASS));
        let first = if is_mono { self.trigger(rate.samples(start)) } else { rate.samples(start) };
        let channels = Channels::new(&self.signal, first..first + length);
        let place = |elapsed: f64, [x, y]: [f32; 2]| -> Point<Screen> {
            let x = if is_mono { elapsed / length } else { 0.5 + self.gain[0] * f64::from(x) };
            Point::new(x, 0.5 + self.gain[1] * f64::from(y))
        };
        let from = place(0.0, channels.deflection(first));
        let mut path =
            Path { from: on_screen(from), segments: Vec::with_capacity(length as usize + 2) };
        let (sounding, most) =
            (self.signal.sounding(), (MOST_SEGMENTS / rate.0).clamp(2, 32) as usize);
        let (mut reached, mut was_on_screen) = (first, from == path.from);
        for number in first.floor() as i64..(first + length).ceil() as i64 {
            let pieces = channels.pieces(number).min(most);
            for phase in (1..=pieces).map(|piece| piece * PHASES / pieces) {
                let position = (number as f64 + phase as f64 / PHASES as f64).min(first + length);
                if position <= reached {
                    continue;
                }
                let aim = place(position - first, channels.deflection(position));
                let (to, level) = (on_screen(aim), channels.level(reached.midpoint(position)));
                let is_seen = std::mem::replace(&mut was_on_screen, to == aim) || to == aim;
                let end = rate.time(position - first).min(PASS);
                path.segments.push(match is_seen && level > 0.0 && sounding.contains(&number) {
                    true => Segment::new(BeamState::Draw, end, to, Drive([level; 3])),
                    false => Segment::new(BeamState::Move, end, to, Drive::OFF),
                });
                reached = position;
            }
        }
        path
    }

    /// Where the sweep for the pass at sample `now` starts, so that a steady wave stands still:
    /// at the rise through zero before the highest recent peak, if there is one.
    fn trigger(&self, now: f64) -> f64 {
        let period = self.signal.rate.samples(PASS).ceil() as i64;
        let first = now as i64 - 2 * period;
        let wave: Vec<f32> = self.signal.samples(first..now as i64).iter().map(|f| f[1]).collect();
        let peak = (period as usize..wave.len()).max_by(|&a, &b| wave[a].total_cmp(&wave[b]));
        let rise = (1..=peak.unwrap_or(0)).rev().find(|&n| wave[n - 1] < 0.0 && wave[n] >= 0.0);
        let crossing = |n: usize| n as f64 - f64::from(wave[n] / (wave[n] - wave[n - 1]));
        rise.map_or(now, |n| first as f64 + crossing(n))
    }
}

/// The nearest place on the screen. A signal of full scale may pass a little beyond the edge.
fn on_screen(point: Point<Screen>) -> Point<Screen> {
    const MARGIN: f64 = 0.02;
    Point::new(point.x.clamp(-MARGIN, 1.0 + MARGIN), point.y.clamp(-MARGIN, 1.0 + MARGIN))
}

/// The samples for one pass, a channel at a time.
struct Channels {
    first: i64,
    levels: [Vec<f32>; 3],
}

impl Channels {
    fn new(signal: &Signal, positions: Range<f64>) -> Self {
        let first = positions.start.floor() as i64 - REACH as i64;
        let samples = signal.samples(first..positions.end.ceil() as i64 + REACH as i64 + 1);
        Self { first, levels: [0, 1, 2].map(|c| samples.iter().map(|sample| sample[c]).collect()) }
    }

    /// The index of the sample at or before `position`, and the share of the way to the next.
    fn locate(&self, position: f64) -> (usize, f64) {
        let offset = position - self.first as f64;
        (offset as usize, offset - (offset as usize) as f64)
    }

    fn deflection(&self, position: f64) -> [f32; 2] {
        let (index, share) = self.locate(position);
        [&self.levels[0], &self.levels[1]].map(|samples| {
            match (share * PHASES as f64 + 0.5) as usize {
                0 => samples[index],
                phase => sinc::between(samples, index, phase),
            }
        })
    }

    /// The drive. It goes straight from sample to sample, so that a blanked beam does not ring.
    fn level(&self, position: f64) -> f32 {
        let ((index, share), samples) = (self.locate(position), &self.levels[2]);
        let sample = samples[index] + (samples[index + 1] - samples[index]) * share as f32;
        sample.midpoint(1.0).clamp(0.0, 1.0)
    }

    /// The segments needed after sample `number`. With n of them the error is |x″| / 8n².
    fn pieces(&self, number: i64) -> usize {
        let index = (number - self.first) as usize;
        let bends =
            self.levels[..2].iter().flat_map(|samples| samples[index - 1..][..4].windows(3));
        let sharpest = bends.map(|s| (s[0] - 2.0 * s[1] + s[2]).abs()).fold(0.0, f32::max);
        (sharpest / (8.0 * TOLERANCE)).sqrt() as usize + 1
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;
    use crate::source::sound::signal_of;

    const MIDDLE: Point<Screen> = Point::new(0.5, 0.5);

    fn circle(hertz: f64, radius: f64) -> impl Fn(f64, u16) -> f64 {
        move |time, channel| radius * (TAU * (hertz * time - f64::from(channel) / 4.0)).cos()
    }

    fn path(signal: Signal, aspect: f64, seconds: f64) -> Arc<Path> {
        Oscilloscope::new(signal, aspect).pass_at(Time::from_seconds(seconds)).path
    }

    #[test]
    fn eight_samples_make_a_circle_drawn_at_an_even_speed_and_not_an_octagon() {
        let path = path(signal_of(48_000, 2, 8, circle(6000.0, 0.8)), 1.0, 0.5);
        assert!(path.duration() == PASS && path.segments.len() > 8000);
        for timed in path
            .timed_segments()
            .filter(|timed| timed.segment.end - timed.start > Time::from_micros(0.5))
        {
            assert!((timed.from.lerp(timed.segment.to, 0.5).distance(MIDDLE) - 0.4).abs() < 4e-4);
            let speed =
                timed.from.distance(timed.segment.to) / (timed.segment.end - timed.start).seconds();
            assert!((speed / (TAU * 6000.0 * 0.4) - 1.0).abs() < 0.01);
        }
    }

    #[test]
    fn each_pass_starts_where_the_last_ended_and_the_beam_is_dark_after_the_file() {
        let signal = signal_of(22_050, 2, 44_100, circle(1234.0, 0.9));
        let [before, after, late] = [0.51, 0.52, 2.5].map(|at| path(signal.clone(), 1.0, at));
        assert!(before.end().distance(after.from) < 1e-3);
        assert!(late.segments.iter().all(|segment| segment.kind == BeamState::Move));
    }

    #[test]
    fn full_scale_is_the_largest_square_and_the_third_channel_is_intensity() {
        let corner = signal_of(8000, 3, 80, |_, channel| [1.0, -1.0, -0.5][usize::from(channel)]);
        let segment = path(corner, 4.0 / 3.0, 0.0).segments[9];
        assert_eq!((segment.to, segment.drive), (Point::new(0.875, 0.0), Drive([0.25; 3])));
    }

    #[test]
    fn a_mono_wave_stands_still_against_time() {
        let signal = signal_of(8000, 1, 8000, |time, _| 0.5 * (TAU * 97.0 * time).sin());
        for segment in
            [0.1, 0.37].into_iter().flat_map(|at| path(signal.clone(), 1.0, at).segments.clone())
        {
            let expected = 0.5 + 0.25 * (TAU * 97.0 * segment.to.x / 60.0).sin();
            assert!((segment.to.y - expected).abs() < 1e-3);
        }
    }
}
