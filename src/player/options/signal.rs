//! The options of the television signal and its receiver.

use clap::Args;

use super::values::{named, number};
use crate::display::signal::{Connection, Decoder};
use crate::emulator::Setup;

#[derive(Args, Clone, Debug, Default, PartialEq)]
#[command(next_help_heading = "Television signal")]
pub(super) struct SignalOptions {
    /// How the picture reaches a raster tube. The mode makes it NTSC or PAL [default: rgb]
    #[arg(long, value_name = "KIND", value_parser = named::<Connection>())]
    signal: Option<Connection>,
    /// How the receiver parts colour from brightness [default: notch]
    #[arg(long, value_name = "KIND", value_parser = named::<Decoder>())]
    decoder: Option<Decoder>,
    /// Noise on the cable, as a share of white: 0.1 snows, 0.4 tears, 0.7 rolls [default: 0]
    #[arg(long, value_name = "X", value_parser = number(0.0..=10.0))]
    noise: Option<f64>,
    /// An error in the phase of the colour subcarrier, in degrees [default: 0]
    #[arg(long, value_name = "X", value_parser = number(-360.0..=360.0), allow_hyphen_values = true)]
    hue: Option<f64>,
    /// The gain of colour, from 0 to 4 [default: 1]
    #[arg(long, value_name = "X", value_parser = number(0.0..=4.0))]
    saturation: Option<f64>,
}

impl SignalOptions {
    /// Changes whatever these options give, and leaves the rest of `setup` as it is.
    pub fn apply(&self, setup: &mut Setup) {
        let knobs = &mut setup.receiver;
        let turned = |knob: f32, given: Option<f64>| given.map_or(knob, |given| given as f32);
        setup.connection = self.signal.or(setup.connection);
        knobs.decoder = self.decoder.unwrap_or(knobs.decoder);
        knobs.noise = turned(knobs.noise, self.noise);
        knobs.hue = turned(knobs.hue, self.hue);
        knobs.saturation = turned(knobs.saturation, self.saturation);
    }
}
