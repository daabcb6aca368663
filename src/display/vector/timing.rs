//! How long a vector generator takes over lines, moves and points.

use crate::display::beam::Time;

/// How long the vector generator takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Timing {
    pub line: Cost,
    pub dark_move: Cost,
    /// The beam's rest on a point.
    pub dwell: Time,
    /// Its rest at the end of a line, before it is blanked.
    pub end_dwell: Time,
    pub metric: LengthMetric,
    /// The lit share of each step, on a machine that draws a line as a row of dots.
    pub dots: Option<f64>,
}

impl Timing {
    /// Whether every line is just two segments: its set-up, and its stroke.
    pub fn is_plain(&self) -> bool {
        self.line.setup > Time::ZERO && self.end_dwell == Time::ZERO && self.dots.is_none()
    }
}

/// The time for one vector: a wait in the dark, then so much for each unit of its length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Cost {
    pub setup: Time,
    pub micros_per_unit: f64,
}

impl Cost {
    pub fn micros(self, length: f64) -> f64 {
        self.setup.micros() + length * self.micros_per_unit
    }
}

pub(super) const fn cost(setup_micros: f64, micros_per_unit: f64) -> Cost {
    Cost { setup: Time::from_micros(setup_micros), micros_per_unit }
}

/// What a vector generator takes for the length of a vector.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum LengthMetric {
    /// √(dx² + dy²): the beam has one speed.
    True,
    /// max(|dx|, |dy|): each axis has a top speed.
    LongerAxis,
    /// The longer axis, rounded up to a power of two: both are shifted left until that one is full.
    Normalised,
}

impl LengthMetric {
    #[inline]
    pub fn length(self, dx: f64, dy: f64) -> f64 {
        match self {
            Self::True => (dx * dx + dy * dy).sqrt(),
            Self::LongerAxis => dx.abs().max(dy.abs()),
            Self::Normalised => {
                let longer = Self::LongerAxis.length(dx, dy).round() as u32;
                u64::from(longer).next_power_of_two() as f64
            }
        }
    }
}
