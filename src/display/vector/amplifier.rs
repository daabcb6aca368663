//! Deflection amplifiers of finite bandwidth, which round off fast corners and overshoot them.
//!
//! The spot `y` follows the signal `x` as y″ + 2ζω·y′ + ω²·y = ω²·x. On a steady ramp it runs
//! 2ζ/ω late, and the intensity signal is taken to be delayed to match, as a monitor's is. What is left
//! is a ringing that starts at each change of velocity, which has a closed form.

use std::f64::consts::TAU;

use crate::display::beam::{BeamState, Hertz, Path, Segment, Time};
use crate::geometry::{Point, Screen, Vector};

/// Ringing smaller than this share of the screen is not drawn.
const TOLERANCE: f64 = 3e-5;
/// The pieces that the ringing may be drawn in: on one segment, and on a whole path.
const MOST_PIECES: (usize, usize) = (24, 400_000);
/// The length of a piece, in radians of the resonance.
const PIECE: f64 = 0.6;

/// A deflection amplifier and its coil, as a damped second-order system.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Amplifier {
    /// Its natural frequency, ω / 2π.
    pub resonance: Hertz,
    /// Its damping ratio ζ, above 0 and below 1.
    pub damping: f64,
}

/// The spot's position, and its velocity in screens for each radian of the resonance.
#[derive(Clone, Copy)]
struct SpotMotion {
    at: Point<Screen>,
    velocity: Vector<Screen>,
}

/// A stretch of time in which the signal is one ramp and the drive is steady.
struct Ramp {
    start: Time,
    from: Point<Screen>,
    /// The drive, with when and where the ramp ends.
    segment: Segment,
    /// Whether a segment of the path ends with it.
    ends_segment: bool,
}

impl Amplifier {
    /// Where the spot goes when it is sent along `path`. The beam is lit at the same times.
    pub fn follow(&self, path: &Path) -> Path {
        let most_pieces = (MOST_PIECES.1 / path.segments.len().max(1)).min(MOST_PIECES.0);
        let piece = Time::from_seconds(PIECE / self.omega());
        let mut segments = Vec::with_capacity(2 * path.segments.len());
        let mut spot = SpotMotion { at: path.from, velocity: Vector::default() };
        for ramp in ramps(path, Time::from_seconds(2.0 * self.damping / self.omega())) {
            let is_lit = matches!(ramp.segment.kind, BeamState::Draw | BeamState::Point);
            let template = if is_lit {
                Segment { kind: BeamState::Draw, ..ramp.segment }
            } else {
                ramp.segment
            };
            let times = (1..=most_pieces as i64).map(|count| ramp.start + piece * count);
            for end in times.take_while(|&end| is_lit && end < ramp.segment.end) {
                let (passing, ringing) = self.respond(spot, &ramp, end);
                if ringing < TOLERANCE {
                    break;
                }
                segments.push(Segment { end, to: passing.at, ..template });
            }
            (spot, _) = self.respond(spot, &ramp, ramp.segment.end);
            if is_lit && most_pieces > 0 || ramp.ends_segment {
                segments.push(Segment { to: spot.at, ..template });
            }
        }
        Path { from: path.from, segments }
    }

    fn omega(&self) -> f64 {
        TAU * self.resonance.0
    }

    /// The spot at `time`, given it at the start of `ramp`, and the size of its ringing by then.
    ///
    /// With θ = ωt and ν = √(1 − ζ²), the ringing is e^(−ζθ)·(a·cos νθ + b·sin νθ).
    fn respond(&self, spot: SpotMotion, ramp: &Ramp, time: Time) -> (SpotMotion, f64) {
        let radians = |time: Time| (time - ramp.start).seconds() * self.omega();
        let (zeta, theta) = (self.damping, radians(time));
        if theta <= 0.0 {
            return (spot, f64::INFINITY);
        }
        let nu = (1.0 - zeta * zeta).sqrt();
        let slope = (ramp.segment.to - ramp.from) / radians(ramp.segment.end);
        let steady = ramp.from - slope * (2.0 * zeta);
        let a = spot.at - steady;
        let b = (spot.velocity - slope + a * zeta) / nu;
        let (decay, (sin, cos)) = ((-zeta * theta).exp(), (nu * theta).sin_cos());
        let ringing = (a * cos + b * sin) * decay;
        let velocity = slope + (b * cos - a * sin) * (nu * decay) - ringing * zeta;
        let size = decay * (a.dot(a) + b.dot(b)).sqrt();
        (SpotMotion { at: steady + slope * theta + ringing, velocity }, size)
    }
}

/// The path with its positions `lead` ahead of its drive, cut wherever either has a corner.
fn ramps(path: &Path, lead: Time) -> impl Iterator<Item = Ramp> {
    let (mut drive_index, mut signal_index) = (0, path.segment_at(lead));
    let (mut now, mut at) = (Time::ZERO, path.position(lead));
    std::iter::from_fn(move || {
        let segment = *path.segments.get(drive_index)?;
        let timed = (signal_index < path.segments.len()).then(|| path.timed_segment(signal_index));
        let (end, to) = match timed {
            Some(timed) if timed.segment.end - lead <= segment.end => {
                signal_index += 1;
                (timed.segment.end - lead, timed.segment.to)
            }
            Some(timed) => (segment.end, timed.position(segment.end + lead)),
            None => (segment.end, path.end()),
        };
        let ramp = Ramp {
            start: now,
            from: at,
            segment: Segment { end, to, ..segment },
            ends_segment: end == segment.end,
        };
        drive_index += usize::from(ramp.ends_segment);
        (now, at) = (end, to);
        Some(ramp)
    })
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::display::beam::Drive;

    const AMPLIFIER: Amplifier = Amplifier { resonance: Hertz(100e3), damping: 0.5 };

    /// A lit path from the origin through each (microseconds, x, y).
    fn lit(corners: &[(f64, f64, f64)]) -> Path {
        let segment = |&(end, x, y): &(f64, f64, f64)| {
            Segment::new(BeamState::Draw, Time::from_micros(end), Point::new(x, y), Drive::FULL)
        };
        Path { from: Point::ORIGIN, segments: corners.iter().map(segment).collect() }
    }

    fn furthest_right(path: &Path) -> f64 {
        path.segments.iter().map(|segment| segment.to.x).fold(0.0, f64::max)
    }

    #[test]
    fn a_step_overshoots_as_its_damping_says() {
        let step = AMPLIFIER.follow(&lit(&[(10.0, 0.0, 0.0), (10.0, 1.0, 0.0), (99.0, 1.0, 0.0)]));
        let overshoot = (-PI * 0.5 / 0.75_f64.sqrt()).exp();
        assert!((furthest_right(&step) - 1.0 - overshoot).abs() < 0.005);
        assert!(step.end().distance(Point::new(1.0, 0.0)) < 1e-9);
    }

    #[test]
    fn a_fast_corner_is_cut_and_overshot_and_the_sides_stay_true() {
        let sent = lit(&[(100.0, 0.5, 0.0), (200.0, 0.5, 0.5)]);
        let followed = AMPLIFIER.follow(&sent);
        let miss = |micros: f64| {
            let time = Time::from_micros(micros);
            followed.position(time).distance(sent.position(time))
        };
        assert!(miss(100.0) > 0.001 && furthest_right(&followed) > 0.501);
        assert!(miss(50.0) < 1e-4 && miss(150.0) < 1e-4);
        assert_eq!(followed.duration(), sent.duration());
    }

    #[test]
    fn the_beam_is_lit_at_the_same_times() {
        let mut sent = lit(&[(7.0, 0.5, 0.0), (9.0, 0.5, 0.5), (9.5, 0.1, 0.5), (30.0, 0.0, 0.0)]);
        sent.segments[1] = Segment { kind: BeamState::Move, drive: Drive::OFF, ..sent.segments[1] };
        let followed = AMPLIFIER.follow(&sent);
        let dark: Vec<_> = followed
            .timed_segments()
            .filter(|timed| timed.segment.kind == BeamState::Move)
            .collect();
        let spans: Vec<_> =
            dark.iter().map(|s| (s.start.micros(), s.segment.end.micros())).collect();
        assert_eq!(spans, [(7.0, 9.0)]);
    }
}
