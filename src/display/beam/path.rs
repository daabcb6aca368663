//! The path of the spot during one refresh, as straight segments that follow on from each other.

use super::Time;
use crate::geometry::{Point, Screen};
use crate::support::names::named_enum;

/// The current of the red, green and blue guns, each 0 to 1 and in proportion to light.
/// A tube with one gun is given three equal values.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Drive(pub [f32; 3]);

impl Drive {
    /// No current.
    pub const OFF: Self = Self([0.0; 3]);
    /// Full current.
    pub const FULL: Self = Self([1.0; 3]);

    /// The current of the strongest gun.
    pub fn level(self) -> f32 {
        self.0[0].max(self.0[1]).max(self.0[2])
    }
}

named_enum! {
    /// What the beam is doing.
    pub enum BeamState {
        /// Lit, and moving.
        Draw = "draw",
        /// Lit, and at rest.
        Point = "point",
        /// Dark: on its way to the next stroke, or waiting for the stroke to be set up.
        Move = "move",
        /// Dark, and waiting for the next refresh.
        Idle = "idle",
        /// Modulated by a row of pixels.
        Scan = "scan",
        /// Dark, and sweeping forward outside the picture.
        Blank = "blank",
        /// Flying back to the left.
        HorizontalRetrace = "hretrace",
        /// Flying back to the top.
        VerticalRetrace = "vretrace",
    }
}

/// One segment of a path. It starts when and where the segment before it ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    /// When it ends, from the start of the path.
    pub end: Time,
    /// Where it ends.
    pub to: Point<Screen>,
    /// [`Drive::OFF`] unless the kind is `Draw` or `Point`.
    pub drive: Drive,
    /// What the beam is doing.
    pub kind: BeamState,
    /// Whether the spot is spread on purpose.
    pub defocused: bool,
    /// Whether it is too weak for a storage tube to keep.
    pub write_through: bool,
}

impl Segment {
    /// A segment in focus.
    pub fn new(kind: BeamState, end: Time, to: Point<Screen>, drive: Drive) -> Self {
        Self { end, to, drive, kind, defocused: false, write_through: false }
    }
}

/// A segment, together with when and where it starts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TimedSegment {
    /// When it starts, from the start of the path.
    pub start: Time,
    /// Where it starts.
    pub from: Point<Screen>,
    /// Its end, and the state of the beam along it.
    pub segment: Segment,
}

impl TimedSegment {
    /// Where the spot is at `time`, from the start of the path. It moves at an even speed.
    pub fn position(&self, time: Time) -> Point<Screen> {
        let length = (self.segment.end - self.start).picos().max(1) as f64;
        self.from
            .lerp(self.segment.to, ((time - self.start).picos() as f64 / length).clamp(0.0, 1.0))
    }
}

/// The spot's path from time 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path {
    /// Where the spot is at time 0.
    pub from: Point<Screen>,
    /// In order of time.
    pub segments: Vec<Segment>,
}

impl Path {
    /// When the last segment ends.
    pub fn duration(&self) -> Time {
        self.segments.last().map_or(Time::ZERO, |segment| segment.end)
    }

    /// Where the last segment ends.
    pub fn end(&self) -> Point<Screen> {
        self.segments.last().map_or(self.from, |segment| segment.to)
    }

    /// The index of the segment under way at `time`, or the number of segments once they are all done.
    pub fn segment_at(&self, time: Time) -> usize {
        self.segments.partition_point(|segment| segment.end <= time)
    }

    /// The segment with this index, with its start.
    pub fn timed_segment(&self, index: usize) -> TimedSegment {
        let before = index.checked_sub(1).map(|before| &self.segments[before]);
        let (start, from) =
            before.map_or((Time::ZERO, self.from), |segment| (segment.end, segment.to));
        TimedSegment { start, from, segment: self.segments[index] }
    }

    /// Every segment, with its start.
    pub fn timed_segments(&self) -> impl Iterator<Item = TimedSegment> {
        (0..self.segments.len()).map(|index| self.timed_segment(index))
    }

    /// Where the spot is at `time`.
    pub fn position(&self, time: Time) -> Point<Screen> {
        match self.segment_at(time) {
            index if index < self.segments.len() => self.timed_segment(index).position(time),
            _ => self.end(),
        }
    }
}
