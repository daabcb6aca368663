//! The vector machines, as one table. `docs/hardware.md` gives the source of each figure.

use super::Amplifier;
use crate::display::beam::{Hertz, Time};
use crate::geometry::{Point, Screen, Vector};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names::advice;

/// A random-scan display.
#[derive(Clone, Debug, PartialEq)]
pub struct Machine {
    /// The name that users write.
    pub name: &'static str,
    /// What it is, in a line.
    pub summary: &'static str,
    /// Its units across and up.
    pub(crate) grid: [usize; 2],
    /// The width of its addressable area over the height.
    pub(crate) aspect: f64,
    /// The name of its tube's phosphor.
    pub(crate) phosphor: &'static str,
    /// Whether the tube keeps what is drawn, and needs no refresh.
    pub(crate) storage: bool,
    /// Whether its face is ruled.
    pub(crate) graticule: bool,
    /// The spot's standard deviation, over the height of the screen.
    pub(crate) spot: f32,
    /// The deflection amplifiers, where they are slow enough to show.
    pub(crate) amplifier: Option<Amplifier>,
    /// It starts its list no more often than this.
    pub(crate) fastest_refresh: Hertz,
    /// Whether end points are rounded to the grid.
    pub(super) digital: bool,
    /// How many levels of brightness it has above dark, where they are few.
    pub(super) intensities: Option<u8>,
    /// Whether its processor can call a subroutine.
    pub(super) subroutines: bool,
    /// The y that a program of real words gives to the bottom of the screen.
    pub(super) bottom_line: f64,
    pub(super) timing: Timing,
}

/// How long the vector generator takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Timing {
    pub line: Cost,
    pub dark_move: Cost,
    /// The beam's rest on a point.
    pub dwell: Time,
    /// Its rest at the end of a line, before it is blanked.
    pub linger: Time,
    pub ruler: Ruler,
    /// The lit share of each step, on a machine that draws a line as a row of dots.
    pub dots: Option<f64>,
}

impl Timing {
    /// Whether every line is just two segments: its set-up, and its stroke.
    pub fn is_plain(&self) -> bool {
        self.line.setup > Time::ZERO && self.linger == Time::ZERO && self.dots.is_none()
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

const fn cost(setup_micros: f64, micros_per_unit: f64) -> Cost {
    Cost { setup: Time::from_micros(setup_micros), micros_per_unit }
}

/// What a vector generator takes for the length of a vector.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Ruler {
    /// √(dx² + dy²): the beam has one speed.
    True,
    /// max(|dx|, |dy|): each axis has a top speed.
    LongerAxis,
    /// The longer axis, rounded up to a power of two: both are shifted left until that one is full.
    Normalised,
}

impl Ruler {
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

/// One clock of Atari's Digital Vector Generator, in microseconds.
pub(super) const DVG_CLOCK: f64 = 1.0 / 1.512;
/// The time that it takes to fetch a word.
pub(super) const DVG_FETCH: f64 = 4.0 * DVG_CLOCK;

const TEXTBOOK: Machine = Machine {
    name: "textbook",
    summary: "the course's ideal refresh display: 100,000 short lines at 30 Hz",
    grid: [1024, 768],
    aspect: 4.0 / 3.0,
    phosphor: "p39",
    storage: false,
    graticule: false,
    spot: 0.0007,
    amplifier: None,
    fastest_refresh: Hertz(60.0),
    digital: false,
    intensities: None,
    subroutines: true,
    bottom_line: 0.0,
    timing: Timing {
        line: cost(0.2, 1.0 / 60.0),
        dark_move: cost(0.2, 1.0 / 600.0),
        dwell: Time::from_micros(1.0),
        linger: Time::ZERO,
        ruler: Ruler::True,
        dots: None,
    },
};

pub(super) const VT11: Machine = Machine {
    name: "vt11",
    summary: "DEC GT40 (1972): the VT11 display processor and a green tube",
    spot: 0.001,
    digital: true,
    intensities: Some(8),
    subroutines: false,
    timing: Timing {
        line: cost(11.0, 0.2),
        dark_move: cost(11.0, 0.2),
        dwell: Time::from_micros(1.0),
        ruler: Ruler::Normalised,
        ..TEXTBOOK.timing
    },
    ..TEXTBOOK
};

const TYPE_340: Machine = Machine {
    name: "type340",
    summary: "DEC Type 340 (1964): lines as rows of dots, on a radar phosphor",
    grid: [1024, 1024],
    aspect: 1.0,
    phosphor: "p7",
    digital: true,
    intensities: Some(8),
    timing: Timing {
        line: cost(3.0, 1.5),
        dark_move: cost(35.0, 0.0),
        dwell: Time::from_micros(0.5),
        ruler: Ruler::LongerAxis,
        dots: Some(1.0 / 3.0),
        ..TEXTBOOK.timing
    },
    ..TEXTBOOK
};

pub(super) const ATARI: Machine = Machine {
    name: "atari",
    summary: "Atari's Digital Vector Generator (1979), as in Asteroids",
    phosphor: "p4",
    spot: 0.0009,
    amplifier: Some(Amplifier { resonance: Hertz(120e3), damping: 0.6 }),
    fastest_refresh: Hertz(12.096e6 / 4096.0 / 12.0 / 4.0),
    digital: true,
    intensities: Some(15),
    bottom_line: 128.0,
    timing: Timing {
        line: cost(2.0 * DVG_FETCH, DVG_CLOCK),
        dark_move: cost(2.0 * DVG_FETCH, DVG_CLOCK),
        dwell: Time::from_micros(8.0 * DVG_CLOCK),
        ruler: Ruler::Normalised,
        ..TEXTBOOK.timing
    },
    ..TEXTBOOK
};

const VECTREX: Machine = Machine {
    name: "vectrex",
    summary: "GCE Vectrex (1982): analogue integrators and an upright screen",
    grid: [824, 1024],
    aspect: 824.0 / 1024.0,
    phosphor: "p4",
    spot: 0.001,
    amplifier: Some(Amplifier { resonance: Hertz(100e3), damping: 0.45 }),
    fastest_refresh: Hertz(50.0),
    intensities: Some(127),
    timing: Timing {
        line: cost(8.0, 0.32),
        dark_move: cost(20.0, 0.32),
        linger: Time::from_micros(4.0),
        dwell: Time::from_micros(6.0),
        ruler: Ruler::LongerAxis,
        ..TEXTBOOK.timing
    },
    ..TEXTBOOK
};

const TEK_4014: Machine = Machine {
    name: "tek4014",
    summary: "Tektronix 4014 (1974): a storage tube, drawn once and never refreshed",
    grid: [4096, 3120],
    aspect: 4096.0 / 3120.0,
    phosphor: "p1",
    storage: true,
    spot: 0.0005,
    digital: true,
    subroutines: false,
    timing: Timing {
        line: cost(10.0, 0.7),
        dark_move: cost(10.0, 0.7),
        dwell: Time::from_micros(10.0),
        ruler: Ruler::True,
        ..TEXTBOOK.timing
    },
    ..TEXTBOOK
};

const SCOPE: Machine = Machine {
    name: "scope",
    summary: "an oscilloscope in XY mode, with its graticule",
    grid: [1024, 1024],
    aspect: 1.0,
    phosphor: "p31",
    graticule: true,
    spot: 0.0014,
    amplifier: Some(Amplifier { resonance: Hertz(400e3), damping: 0.5 }),
    timing: Timing {
        line: cost(0.0, 0.1),
        dark_move: cost(2.0, 0.04),
        dwell: Time::from_micros(2.0),
        ruler: Ruler::True,
        ..TEXTBOOK.timing
    },
    ..TEXTBOOK
};

/// Every machine. The first is the default.
pub const MACHINES: &[Machine] = &[TEXTBOOK, VT11, TYPE_340, ATARI, VECTREX, TEK_4014, SCOPE];

impl Machine {
    /// The machine with this name, in any letter case.
    pub fn find(name: &str) -> Result<&'static Self> {
        MACHINES.iter().find(|machine| machine.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            Diagnostic::error(format!("`{name}` is not a vector machine"))
                .hint(advice(name, MACHINES.iter().map(|machine| machine.name)))
        })
    }

    /// Its units across and up, for arithmetic.
    pub(super) fn units(&self) -> [f64; 2] {
        self.grid.map(|side| side as f64)
    }

    /// The length of a vector, in its units and by its own measure.
    #[inline]
    pub(super) fn length(&self, by: Vector<Screen>) -> f64 {
        let [across, up] = self.units();
        self.timing.ruler.length(by.x * across, by.y * up)
    }

    /// The nearest position that it can address.
    #[inline]
    pub(super) fn nearest(&self, point: Point<Screen>) -> Point<Screen> {
        if !self.digital {
            return point;
        }
        let [across, up] = self.units();
        let round = |share: f64, units: f64| (share * units).round().min(units - 1.0) / units;
        Point::new(round(point.x, across), round(point.y, up))
    }
}
