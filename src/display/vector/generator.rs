//! The vector generator: it moves the beam as a processor tells it, and keeps the time.

use super::attributes::BeamAttributes;
use super::machine::Machine;
use super::timing::Cost;
use crate::display::beam::{BeamState, Drive, Path, Segment, Time};
use crate::geometry::{Point, Screen};

/// Past this many segments, a row of dots is drawn as one line of the same time and light.
const MOST_DOT_SEGMENTS: usize = 2_000_000;

/// Where a terminal's beam starts: at the top left.
pub(super) const HOME: Point<Screen> = Point::new(0.0, 1.0);

/// Makes a path, one segment after another.
pub(super) struct Generator {
    pub path: Path,
    /// The instruction that made each segment.
    pub addresses: Vec<u32>,
    /// The instruction under way.
    pub address: u32,
    /// Lines and points so far.
    pub lit_vectors: usize,
    /// Where the beam is.
    pub at: Point<Screen>,
    /// Picoseconds so far, unrounded, so that the error of many short segments does not add up.
    clock: f64,
    /// A segment with the attributes of the last intensity instruction.
    lit: Segment,
    machine: Machine,
}

impl Generator {
    /// A generator with the beam at `from`, and room for about `vectors` vectors.
    pub fn new(machine: &Machine, from: Point<Screen>, vectors: usize) -> Self {
        Self {
            path: Path { from, segments: Vec::with_capacity(2 * vectors + 2) },
            addresses: Vec::with_capacity(2 * vectors + 2),
            address: 0,
            lit_vectors: 0,
            at: from,
            clock: 0.0,
            lit: Segment::new(BeamState::Draw, Time::ZERO, from, Drive::FULL),
            machine: machine.clone(),
        }
    }

    /// The time so far.
    #[inline]
    pub fn now(&self) -> Time {
        Time::from_picos((self.clock + 0.5) as i64)
    }

    pub fn set_attributes(&mut self, attributes: BeamAttributes) {
        let BeamAttributes { defocused, write_through, .. } = attributes;
        self.lit = Segment { drive: attributes.drive(), defocused, write_through, ..self.lit };
    }

    /// Adds one segment, which takes `micros`.
    #[inline]
    pub fn segment(&mut self, kind: BeamState, to: Point<Screen>, micros: f64) {
        self.clock += micros * 1e6;
        self.at = to;
        self.addresses.push(self.address);
        self.path.segments.push(match kind {
            BeamState::Draw | BeamState::Point => Segment { kind, end: self.now(), to, ..self.lit },
            _ => Segment::new(kind, self.now(), to, Drive::OFF),
        });
    }

    /// Stays where it is, in the dark.
    #[inline]
    pub fn wait(&mut self, time: Time) {
        if time > Time::ZERO {
            self.segment(BeamState::Move, self.at, time.picos() as f64 * 1e-6);
        }
    }

    /// Goes to `to` in the dark. A move of no length is skipped.
    pub fn move_to(&mut self, to: Point<Screen>) {
        if !coincide(self.at, to) {
            let length = self.machine.length(to - self.at);
            self.segment(BeamState::Move, to, self.machine.timing.dark_move.micros(length));
        }
    }

    /// Draws a line to `to`.
    #[inline]
    pub fn line_to(&mut self, to: Point<Screen>) {
        let Cost { setup, micros_per_unit } = self.machine.timing.line;
        self.wait(setup);
        self.lit_vectors += 1;
        let length = self.machine.length(to - self.at);
        match self.machine.timing.dots {
            Some(lit_share) => self.dots_to(to, length, lit_share),
            None if length > 0.0 => self.segment(BeamState::Draw, to, length * micros_per_unit),
            None => {}
        }
        if self.machine.timing.end_dwell > Time::ZERO {
            self.segment(BeamState::Point, to, self.machine.timing.end_dwell.micros());
        }
    }

    /// Draws the lines of successive instructions, and leaves `address` at the one after them.
    /// It is a faster twin of `line_to` for plain timing, with its state in registers.
    #[inline(never)]
    pub fn lines_to(&mut self, corners: impl Iterator<Item = Point<Screen>>) {
        let Cost { setup, micros_per_unit } = self.machine.timing.line;
        let (metric, [across, up]) = (self.machine.timing.metric, self.machine.units());
        let (mut at, mut clock, lit) = (self.at, self.clock, self.lit);
        let (mut now, mut segments) = (self.now().picos(), std::mem::take(&mut self.path.segments));
        let (before, setup) = (segments.len(), setup.picos());
        let dark = Segment::new(BeamState::Move, Time::ZERO, at, Drive::OFF);
        for to in corners {
            let length = metric.length((to.x - at.x) * across, (to.y - at.y) * up);
            segments.push(Segment { end: Time::from_picos(now + setup), to: at, ..dark });
            clock += setup as f64 + length * micros_per_unit * 1e6;
            (now, at) = ((clock + 0.5) as i64, to);

            segments.push(Segment { end: Time::from_picos(now), to, ..lit });
        }
        let (first, added) = (self.address, (segments.len() - before) as u32);
        self.addresses.extend((0..added).map(|segment| first + segment / 2));
        self.address += added / 2;
        self.lit_vectors += added as usize / 2;
        (self.at, self.clock, self.path.segments) = (at, clock, segments);
    }

    /// Rests where it is, with the beam on.
    pub fn point(&mut self) {
        self.lit_vectors += 1;
        self.segment(BeamState::Point, self.at, self.machine.timing.dwell.micros());
    }

    /// Steps along the grid to `to`, and flashes the beam after each step.
    #[inline(never)]
    fn dots_to(&mut self, to: Point<Screen>, length: f64, lit_share: f64) {
        let (from, steps, step_time) =
            (self.at, length.round(), self.machine.timing.line.micros_per_unit);
        if self.path.segments.len() > MOST_DOT_SEGMENTS && steps > 0.0 {
            self.segment(BeamState::Move, from, steps * step_time * (1.0 - lit_share));
            return self.segment(BeamState::Draw, to, steps * step_time * lit_share);
        }
        let [across, up] = self.machine.units();
        for step in 1..=steps as u32 {
            let Point { x, y, .. } = from.lerp(to, f64::from(step) / steps);
            let dot = Point::new((x * across).round() / across, (y * up).round() / up);
            self.segment(BeamState::Move, dot, step_time * (1.0 - lit_share));
            self.segment(BeamState::Point, dot, step_time * lit_share);
        }
    }
}

/// Whether two positions are the same, but for rounding errors.
pub(super) fn coincide(first: Point<Screen>, second: Point<Screen>) -> bool {
    (first.x - second.x).abs().max((first.y - second.y).abs()) < 1e-11
}
