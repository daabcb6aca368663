//! The choices that make up one display.

use crate::display::beam::Time;
use crate::display::raster::{Bits, Mode};
use crate::display::signal::{Connection, ReceiverKnobs};
use crate::display::vector::Machine;
use crate::picture::Display;
use crate::pipeline::Overrides;
use crate::support::names::named_enum;
use crate::tube::{Flicker, Knobs, Mask, Observer, Phosphor};

named_enum! {
    /// How a new picture gets into the refresh buffer.
    #[derive(Default)]
    pub enum Buffering {
        /// It is drawn out of sight and swapped in during the vertical retrace.
        #[default]
        Double = "double",
        /// It replaces the old one whenever it is ready, wherever the beam is, so that motion tears.
        Single = "single",
    }
}

/// One display and the way that it is watched. What is `None` is left to the source, then to the default.
///
/// ```
/// use beamrace::emulator::Setup;
/// use beamrace::emulator::Phosphor;
///
/// let mut radar = Setup::vector();
/// radar.phosphor = Some(Phosphor::find("p7")?);
/// # Ok::<(), beamrace::Diagnostic>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Setup {
    /// Raster or vector.
    pub display: Display,
    /// The raster timing. A vector display reads it too, for the meaning of `pixels`.
    pub mode: Option<Mode>,
    /// The raster tube's width over its height, from 1/8 to 8, in the place of its mode's own.
    pub screen: Option<f64>,
    /// The depth of the refresh buffer.
    pub bits: Option<Bits>,
    /// How a new picture gets into the refresh buffer.
    pub buffering: Buffering,
    /// How the picture gets from the video controller to a raster tube.
    pub connection: Option<Connection>,
    /// The receiver at the tube's end, unless that is RGB.
    pub receiver: ReceiverKnobs,
    /// The vector machine.
    pub machine: Option<&'static Machine>,
    /// The bits a second of the serial line to a storage terminal.
    pub baud: Option<f64>,
    /// Whether strokes are reordered to shorten the dark moves between them.
    pub optimise: bool,
    /// Choices of algorithm that override the picture's own.
    pub overrides: Overrides,
    /// The phosphor.
    pub phosphor: Option<&'static Phosphor>,
    /// Replaces the phosphor's decay by one exponential that falls to 10 % in this time.
    pub persistence: Option<Time>,
    /// The mask of a colour raster tube.
    pub mask: Mask,
    /// The knobs on the front of the monitor.
    pub knobs: Knobs,
    /// Watch with a camera that has this shutter time, and not by eye.
    pub shutter: Option<Time>,
    /// How much flicker the eye is shown.
    pub flicker: Flicker,
    /// In slow motion, show just the light that there is, and no dim copy of the last frame.
    pub true_light: bool,
    /// Tint the two fields of an interlaced frame differently.
    pub tint_fields: bool,
    /// Draw one refresh from time 0, then leave the beam off.
    pub once: bool,
    /// The addressable area fills the pane exactly, with no glass, bezel or caption.
    pub clean: bool,
}

impl Setup {
    /// A raster display, with every other choice left open.
    pub fn raster() -> Self {
        Self {
            display: Display::Raster,
            mode: None,
            screen: None,
            bits: None,
            buffering: Buffering::default(),
            connection: None,
            receiver: ReceiverKnobs::default(),
            machine: None,
            baud: None,
            optimise: false,
            overrides: Overrides::default(),
            phosphor: None,
            persistence: None,
            mask: Mask::default(),
            knobs: Knobs::default(),
            shutter: None,
            flicker: Flicker::default(),
            true_light: false,
            tint_fields: false,
            once: false,
            clean: false,
        }
    }

    /// A vector display, with every other choice left open.
    pub fn vector() -> Self {
        Self { display: Display::Vector, ..Self::raster() }
    }

    pub(super) fn observer(&self, speed: f64) -> Observer {
        match self.shutter {
            Some(shutter) => Observer::Camera { shutter },
            None => Observer::Eye { flicker: self.flicker, speed, true_light: self.true_light },
        }
    }
}
