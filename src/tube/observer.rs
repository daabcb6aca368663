//! Who looks at the screen, and over which stretches of time they gather its light.

use crate::display::beam::Time;
use crate::support::names::named_enum;

/// What gathers the light.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Observer {
    /// A person, who fuses quick refreshes into a steady picture.
    Eye {
        /// How much of the flicker of slower refreshes is shown.
        flicker: Flicker,
        /// Emulated seconds for each of the viewer's seconds.
        speed: f64,
        /// In slow motion, whether to leave out the dim reminder of the last frame.
        true_light: bool,
    },
    /// The mean light over the time that the shutter is open.
    Camera {
        /// How long it is open. It closes at the moment asked for.
        shutter: Time,
    },
}

impl Default for Observer {
    fn default() -> Self {
        Self::Eye { flicker: Flicker::default(), speed: 1.0, true_light: false }
    }
}

named_enum! {
    /// How much flicker the eye is shown.
    #[derive(Default)]
    pub enum Flicker {
        /// All of it. This can harm photosensitive viewers.
        Real = "real",
        /// Enough to notice.
        #[default]
        Soft = "soft",
        /// None: always a whole frame.
        Off = "off",
    }
}
