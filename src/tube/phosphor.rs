//! The phosphors: what colour each glows, and how its light dies away.

use crate::display::beam::Time;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names::advice;

/// A coating for the screen.
#[derive(Debug, PartialEq)]
pub struct Phosphor {
    /// Its number in the register of phosphors, such as `p31`.
    pub name: &'static str,
    /// Its colour, persistence and use.
    pub summary: &'static str,
    pub(super) layers: &'static [Layer],
}

/// One material of a coating. A coating of three has a gun for each; others have one gun.
#[derive(Debug, PartialEq)]
pub(super) struct Layer {
    /// Linear red, green and blue.
    pub color: [f32; 3],
    pub decays: &'static [Decay],
}

/// One exponential of a layer's afterglow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Decay {
    /// The part of the beam's energy that comes out this way.
    pub share: f64,
    /// The time that it takes to fall to 10 %.
    pub persistence: Time,
}

const fn decay(share: f64, millis: f64) -> Decay {
    Decay { share, persistence: Time::from_micros(millis * 1e3) }
}

/// Every phosphor, by number. The short ones have a weak, slow tail, which leaves a faint trail.
pub const PHOSPHORS: &[Phosphor] = &[
    Phosphor {
        name: "p1",
        summary: "yellowish green, 24 ms: early oscilloscopes and radar",
        layers: &[Layer { color: [0.07, 1.0, 0.12], decays: &[decay(1.0, 24.0)] }],
    },
    Phosphor {
        name: "p3",
        summary: "amber, 13 ms: amber monitors",
        layers: &[Layer { color: [1.0, 0.42, 0.015], decays: &[decay(1.0, 13.0)] }],
    },
    Phosphor {
        name: "p4",
        summary: "bluish white, 60 µs: black-and-white television, Asteroids, Vectrex",
        layers: &[Layer {
            color: [0.76, 0.89, 1.0],
            decays: &[decay(0.96, 0.06), decay(0.04, 70.0)],
        }],
    },
    Phosphor {
        name: "p7",
        summary: "a blue flash of 50 µs, then a yellow glow of 400 ms: radar, DEC Type 340",
        layers: &[
            Layer { color: [0.1, 0.24, 1.0], decays: &[decay(0.25, 0.05)] },
            // Together these two fall to 10 % in 400 ms.
            Layer { color: [0.9, 1.0, 0.08], decays: &[decay(0.5, 316.0), decay(0.25, 1600.0)] },
        ],
    },
    Phosphor {
        name: "p11",
        summary: "blue, 34 µs: photographing traces",
        layers: &[Layer {
            color: [0.03, 0.2, 1.0],
            decays: &[decay(0.98, 0.034), decay(0.02, 40.0)],
        }],
    },
    Phosphor {
        name: "p19",
        summary: "orange, 220 ms: radar",
        layers: &[Layer { color: [1.0, 0.25, 0.01], decays: &[decay(1.0, 220.0)] }],
    },
    Phosphor {
        name: "p22",
        summary: "red 850 µs, green 60 µs and blue 40 µs: colour television and monitors",
        layers: &[
            Layer { color: [1.0, 0.0, 0.0], decays: &[decay(0.99, 0.85), decay(0.01, 30.0)] },
            Layer { color: [0.0, 1.0, 0.0], decays: &[decay(0.99, 0.06), decay(0.01, 30.0)] },
            Layer { color: [0.0, 0.0, 1.0], decays: &[decay(0.99, 0.04), decay(0.01, 30.0)] },
        ],
    },
    Phosphor {
        name: "p31",
        summary: "green, 38 µs: most oscilloscopes",
        layers: &[Layer {
            color: [0.07, 1.0, 0.3],
            decays: &[decay(0.97, 0.038), decay(0.03, 60.0)],
        }],
    },
    Phosphor {
        name: "p39",
        summary: "yellowish green, 150 ms: IBM 5151, DEC VR17",
        layers: &[Layer { color: [0.09, 1.0, 0.11], decays: &[decay(1.0, 150.0)] }],
    },
    Phosphor {
        name: "p43",
        summary: "yellow-green, 1 ms: avionics and instruments",
        layers: &[Layer {
            color: [0.3, 1.0, 0.06],
            decays: &[decay(0.99, 1.0), decay(0.01, 30.0)],
        }],
    },
];

impl Phosphor {
    /// The phosphor with this name, in any letter case.
    pub fn find(name: &str) -> Result<&'static Self> {
        PHOSPHORS.iter().find(|phosphor| phosphor.name.eq_ignore_ascii_case(name)).ok_or_else(
            || {
                Diagnostic::error(format!("`{name}` is not a phosphor"))
                    .hint(advice(name, PHOSPHORS.iter().map(|phosphor| phosphor.name)))
            },
        )
    }

    /// Whether it has red, green and blue parts, each with its own gun.
    pub fn has_color(&self) -> bool {
        self.layers.len() == 3
    }
}
