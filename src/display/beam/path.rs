//! The way that the spot goes during one refresh, as straight legs that follow on from each other.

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
    pub enum Kind {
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

/// One leg of a path. It starts when and where the leg before it ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leg {
    /// When it ends, from the start of the path.
    pub end: Time,
    /// Where it ends.
    pub to: Point<Screen>,
    /// [`Drive::OFF`] unless the kind is `Draw` or `Point`.
    pub drive: Drive,
    /// What the beam is doing.
    pub kind: Kind,
    /// Whether the spot is spread on purpose.
    pub defocused: bool,
    /// Whether it is too weak for a storage tube to keep.
    pub write_through: bool,
}

impl Leg {
    /// A leg in focus.
    pub fn new(kind: Kind, end: Time, to: Point<Screen>, drive: Drive) -> Self {
        Self { end, to, drive, kind, defocused: false, write_through: false }
    }
}

/// A leg, together with when and where it starts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sweep {
    /// When it starts, from the start of the path.
    pub start: Time,
    /// Where it starts.
    pub from: Point<Screen>,
    /// The rest.
    pub leg: Leg,
}

impl Sweep {
    /// Where the spot is at `time`, from the start of the path. It moves at an even speed.
    pub fn position(&self, time: Time) -> Point<Screen> {
        let length = (self.leg.end - self.start).picos().max(1) as f64;
        self.from.lerp(self.leg.to, ((time - self.start).picos() as f64 / length).clamp(0.0, 1.0))
    }
}

/// The spot's way from time 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path {
    /// Where the spot is at time 0.
    pub from: Point<Screen>,
    /// In order of time.
    pub legs: Vec<Leg>,
}

impl Path {
    /// When the last leg ends.
    pub fn duration(&self) -> Time {
        self.legs.last().map_or(Time::ZERO, |leg| leg.end)
    }

    /// Where the last leg ends.
    pub fn end(&self) -> Point<Screen> {
        self.legs.last().map_or(self.from, |leg| leg.to)
    }

    /// The index of the leg under way at `time`, or the number of legs once they are all done.
    pub fn leg_at(&self, time: Time) -> usize {
        self.legs.partition_point(|leg| leg.end <= time)
    }

    /// The leg with this index, with its start.
    pub fn sweep(&self, index: usize) -> Sweep {
        let before = index.checked_sub(1).map(|before| &self.legs[before]);
        let (start, from) = before.map_or((Time::ZERO, self.from), |leg| (leg.end, leg.to));
        Sweep { start, from, leg: self.legs[index] }
    }

    /// Every leg, with its start.
    pub fn sweeps(&self) -> impl Iterator<Item = Sweep> {
        (0..self.legs.len()).map(|index| self.sweep(index))
    }

    /// Where the spot is at `time`.
    pub fn position(&self, time: Time) -> Point<Screen> {
        match self.leg_at(time) {
            index if index < self.legs.len() => self.sweep(index).position(time),
            _ => self.end(),
        }
    }
}
