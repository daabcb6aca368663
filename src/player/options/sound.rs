//! The command line's options for sound.

use clap::{Args, ValueEnum, value_parser};

/// What is played.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Sound {
    /// The vector picture, as left = X and right = Y, for an oscilloscope
    Xy,
    /// The noise of the machine itself
    Whine,
}

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Sound")]
pub struct SoundOptions {
    /// Play the deflection signals, or the machine's own noise
    #[arg(long, value_name = "KIND", ignore_case = true)]
    pub sound: Option<Sound>,
    /// Draw the live input on the oscilloscope
    #[arg(long, value_name = "DEVICE")]
    pub listen: Option<Option<String>>,
    /// The sound device, from `list devices`
    #[arg(long, value_name = "NAME")]
    pub device: Option<String>,
    /// Loudness, from 0 to 10 or as a percentage [default: 1]
    #[arg(long, value_name = "GAIN", value_parser = volume)]
    pub volume: Option<f32>,
    /// 2 for X and Y, or 3 to send the intensity to a device's third channel [default: 2]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(2..=3))]
    pub channels: Option<u16>,
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Sound, for a .wav")]
pub struct WavOptions {
    /// The deflection signals, or the machine's own noise [default: xy]
    #[arg(long, value_name = "KIND", ignore_case = true)]
    pub sound: Option<Sound>,
    /// Loudness, from 0 to 10 or as a percentage [default: 1]
    #[arg(long, value_name = "GAIN", value_parser = volume)]
    pub volume: Option<f32>,
    /// Samples a second. `--rate` is among the source's options, since a recording has one too.
    #[arg(skip)]
    pub rate: Option<u32>,
    /// 2 for X and Y, or 3 to add intensity
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = value_parser!(u16).range(2..=3))]
    pub channels: u16,
}

fn volume(text: &str) -> Result<f32, &'static str> {
    let (digits, unit) = text.strip_suffix('%').map_or((text, 1.0), |digits| (digits, 0.01));
    let gain = digits.trim().parse::<f32>().ok().map(|number| number * unit);
    gain.filter(|gain| (0.0..=10.0).contains(gain))
        .ok_or("write a gain from 0 to 10, such as 0.5 or 50%")
}
