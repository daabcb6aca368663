//! What kind of tube it is, and how its knobs are set.

use super::phosphor::Phosphor;
use crate::display::beam::Time;
use crate::geometry::{Rect, Screen};
use crate::support::names::named_enum;

/// Everything about a tube that does not change with time.
#[derive(Clone, Debug, PartialEq)]
pub struct TubeSpec {
    /// The coating of the screen.
    pub phosphor: &'static Phosphor,
    /// Replaces the phosphor's decay by one exponential that falls to 10 % in this time.
    pub persistence: Option<Time>,
    /// The width of the addressable area over its height.
    pub aspect: f64,
    /// How the beam is driven.
    pub deflection: Deflection,
    /// Whether an oscilloscope's scale is ruled on the glass.
    pub graticule: bool,
    /// The addressable area alone, with none of the faults and furniture of a real monitor.
    pub clean: bool,
    /// The pattern of a colour phosphor.
    pub mask: Mask,
    /// The front panel.
    pub knobs: Knobs,
    /// Whether the two fields of an interlaced picture are shown in different colours.
    pub tint_fields: bool,
    /// Magnifies this part of the screen to fill the region.
    pub zoom: Option<Rect<Screen>>,
}

impl TubeSpec {
    /// A 4:3 monitor with its knobs centred.
    #[cfg(test)]
    pub fn new(phosphor: &'static Phosphor, deflection: Deflection) -> Self {
        Self {
            phosphor,
            persistence: None,
            aspect: 4.0 / 3.0,
            deflection,
            graticule: false,
            clean: false,
            mask: Mask::default(),
            knobs: Knobs::default(),
            tint_fields: false,
            zoom: None,
        }
    }

    /// How many passes make a frame.
    pub(super) fn fields(&self) -> usize {
        if matches!(self.deflection, Deflection::Raster { interlaced: true, .. }) { 2 } else { 1 }
    }

    pub(super) fn stores(&self) -> bool {
        matches!(self.deflection, Deflection::Vector { storage: true, .. })
    }
}

/// How the beam is driven.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Deflection {
    /// Along scan lines.
    Raster {
        /// The visible lines of a whole frame.
        lines: usize,
        /// Whether a frame takes two passes.
        interlaced: bool,
    },
    /// Along the strokes of the picture.
    Vector {
        /// The standard deviation of the spot, over the height of the screen.
        spot: f32,
        /// Whether the screen keeps what is written until it is erased.
        storage: bool,
    },
}

named_enum! {
    /// How the red, green and blue phosphors of a colour tube are laid out.
    #[derive(Default)]
    pub enum Mask {
        /// Upright slots, staggered like bricks, as in most televisions.
        #[default]
        Slot = "slot",
        /// Triangles of round dots, as in early televisions and most computer monitors.
        Shadow = "shadow",
        /// Unbroken upright stripes behind a grille of wires.
        Grille = "grille",
        /// The three colours everywhere.
        None = "none",
    }
}

/// The controls on the front of a monitor.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Knobs {
    /// The black level, from −1 to 1. Above 0 the beam is never quite cut off.
    pub brightness: f32,
    /// The gain of the signal, from 0 to 4. Normally 1.
    pub contrast: f32,
    /// How far the spot is out of focus, from −1 to 1. It is sharpest at 0.
    pub focus: f32,
    /// How far a raster's vertical oscillator is off tune, from −1 to 1. It locks at 0.
    pub vertical_hold: f32,
}

impl Default for Knobs {
    fn default() -> Self {
        Self { brightness: 0.0, contrast: 1.0, focus: 0.0, vertical_hold: 0.0 }
    }
}

impl Knobs {
    /// The light of a deflection at signal `v` is `max(0, gain × v + bias)`: this is `[gain, bias]`.
    pub(crate) fn transfer(self) -> [f32; 2] {
        [self.contrast, 0.25 * self.brightness * self.brightness.abs()]
    }

    /// The drive of a beam that should be dark.
    pub(super) fn leak(self) -> f32 {
        self.transfer()[1].max(0.0)
    }

    /// How many times as wide as its best the spot is.
    pub(crate) fn blur(self) -> f32 {
        (5.0 * self.focus).hypot(1.0)
    }
}
