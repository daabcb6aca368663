//! The vector machines, as one table. `docs/hardware.md` gives the source of each figure.

use super::amplifier::Amplifier;
use super::timing::{LengthMetric, Timing, cost};
use crate::display::beam::{Hertz, Time};
use crate::geometry::{Point, Screen, Vector};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names::advice;

/// How a tube bends its beam.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Deflection {
    /// With two pairs of coils outside the neck.
    Magnetic,
    /// With two pairs of plates inside it.
    Electrostatic,
}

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
    /// How its tube bends the beam.
    pub(crate) deflection: Deflection,
    /// The spot's standard deviation, over the height of the screen.
    pub(crate) spot: f32,
    /// The deflection amplifiers, where they are slow enough to show.
    pub(crate) amplifier: Option<Amplifier>,
    /// It starts its list no more often than this.
    pub(crate) fastest_refresh: Hertz,
    /// How long a blinking item is lit, and then dark, where the hardware settles that.
    pub(crate) half_blink: Option<Time>,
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

/// One clock of Atari's Digital Vector Generator, in microseconds.
pub(super) const DVG_CLOCK: f64 = 1.0 / 1.512;
/// The clocks in which it fetches a long vector.
pub(super) const DVG_VECTOR_FETCH: f64 = 7.0;

/// The standard deviation of the spot of DEC's monitors, in inches. It is 0.02 in wide at half its height.
const DEC_SPOT: f32 = 0.02 / 2.355;

const TEXTBOOK: Machine = Machine {
    name: "textbook",
    summary: "the course's ideal refresh display: 100,000 short lines at 30 Hz",
    grid: [1024, 768],
    aspect: 4.0 / 3.0,
    phosphor: "p39",
    storage: false,
    graticule: false,
    deflection: Deflection::Electrostatic,
    spot: 0.0007,
    amplifier: None,
    fastest_refresh: Hertz(60.0),
    half_blink: None,
    digital: false,
    intensities: None,
    subroutines: true,
    bottom_line: 0.0,
    timing: Timing {
        line: cost(0.2, 1.0 / 60.0),
        dark_move: cost(0.2, 1.0 / 600.0),
        dwell: Time::from_micros(1.0),
        end_dwell: Time::ZERO,
        metric: LengthMetric::True,
        dots: None,
    },
};

pub(super) const VT11: Machine = Machine {
    name: "vt11",
    summary: "DEC GT40 (1972): the VT11 display processor and a green tube",
    deflection: Deflection::Magnetic,
    spot: DEC_SPOT / 6.75,
    half_blink: Some(Time::from_seconds(0.266)),
    digital: true,
    intensities: Some(8),
    subroutines: false,
    timing: Timing {
        line: cost(11.0, 0.2),
        dark_move: cost(11.0, 0.2),
        dwell: Time::from_micros(1.0),
        metric: LengthMetric::Normalised,
        ..TEXTBOOK.timing
    },
    ..TEXTBOOK
};

pub(super) const VR17: Machine = Machine {
    name: "vr17",
    summary: "the VT11 with DEC's square VR17 monitor, which shows all 1024 lines",
    grid: [1024, 1024],
    aspect: 1.0,
    spot: DEC_SPOT / 9.25,
    ..VT11
};

const TYPE_340: Machine = Machine {
    name: "type340",
    summary: "DEC Type 340 (1964): lines as rows of dots, on a radar phosphor",
    deflection: Deflection::Magnetic,
    grid: [1024, 1024],
    aspect: 1.0,
    phosphor: "p7",
    digital: true,
    intensities: Some(8),
    timing: Timing {
        line: cost(3.0, 1.5),
        dark_move: cost(35.0, 0.0),
        dwell: Time::from_micros(0.5),
        metric: LengthMetric::LongerAxis,
        dots: Some(1.0 / 3.0),
        ..TEXTBOOK.timing
    },
    ..TEXTBOOK
};

pub(super) const ATARI: Machine = Machine {
    name: "atari",
    summary: "Atari's Digital Vector Generator (1979), as in Asteroids",
    deflection: Deflection::Magnetic,
    phosphor: "p4",
    spot: 0.0009,
    amplifier: Some(Amplifier { resonance: Hertz(120e3), damping: 0.6 }),
    fastest_refresh: Hertz(12.096e6 / 4096.0 / 12.0 / 4.0),
    digital: true,
    intensities: Some(15),
    grid: [1024, 788],
    aspect: 1024.0 / 788.0,
    bottom_line: 118.0,
    timing: Timing {
        line: cost(DVG_VECTOR_FETCH * DVG_CLOCK, DVG_CLOCK),
        dark_move: cost(DVG_VECTOR_FETCH * DVG_CLOCK, DVG_CLOCK),
        dwell: Time::from_micros(8.0 * DVG_CLOCK),
        metric: LengthMetric::Normalised,
        ..TEXTBOOK.timing
    },
    ..TEXTBOOK
};

const VECTREX: Machine = Machine {
    name: "vectrex",
    summary: "GCE Vectrex (1982): analogue integrators and an upright screen",
    deflection: Deflection::Magnetic,
    grid: [824, 1024],
    aspect: 824.0 / 1024.0,
    phosphor: "p4",
    spot: 0.001,
    amplifier: Some(Amplifier { resonance: Hertz(100e3), damping: 0.45 }),
    fastest_refresh: Hertz(50.0),
    intensities: Some(127),
    timing: Timing {
        // With the dwell at its end, a line costs the BIOS 71 clocks of 1.5 MHz besides its ramp.
        line: cost(71.0 / 1.5 - 4.0, 0.32),
        dark_move: cost(20.0, 0.32),
        end_dwell: Time::from_micros(4.0),
        dwell: Time::from_micros(6.0),
        metric: LengthMetric::LongerAxis,
        ..TEXTBOOK.timing
    },
    ..TEXTBOOK
};

const TEK_4014: Machine = Machine {
    name: "tek4014",
    summary: "Tektronix 4014 (1974): a storage tube, drawn once and never refreshed",
    deflection: Deflection::Magnetic,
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
        metric: LengthMetric::True,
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
        metric: LengthMetric::True,
        ..TEXTBOOK.timing
    },
    ..TEXTBOOK
};

/// Every machine. The first is the default.
pub const MACHINES: &[Machine] = &[TEXTBOOK, VT11, TYPE_340, ATARI, VECTREX, TEK_4014, SCOPE, VR17];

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
        self.timing.metric.length(by.x * across, by.y * up)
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
