//! Deflection signals as sound: left is x, right is y, and a third channel is intensity.
//!
//! In: a [`Signal`] is a file or a live input, and a [`Oscilloscope`] draws it.
//! Out: [`Xy`] plays a plot, and [`CoilNoise`] plays the machine that draws it.

mod coil_noise;
mod decoder;
mod oscilloscope;
mod sample_window;
mod signal;
mod sinc;
mod wav;
mod xy;

pub use coil_noise::CoilNoise;
pub use oscilloscope::Oscilloscope;
pub use signal::{Extent, Signal};
pub use wav::write_wav;
pub use xy::Xy;

use crate::display::beam::Time;

/// One sample of x, y and intensity, each from −1 to 1. The beam is dark at −1.
pub type Sample = [f32; 3];

/// The beam in the middle of the screen, and dark.
pub const SILENCE: Sample = [0.0, 0.0, -1.0];

/// The frame that holds one sample from each channel. One channel is both x and y.
pub fn frame_of(mut samples: impl Iterator<Item = f32>) -> Sample {
    // A file of floats may hold anything. Four times full scale is far off the screen.
    let mut next = || samples.next().map(|s| if s.is_nan() { 0.0 } else { s.clamp(-4.0, 4.0) });
    let left = next().unwrap_or(0.0);
    [left, next().unwrap_or(left), next().unwrap_or(1.0)]
}

/// Frames in each second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rate(pub u32);

impl Rate {
    /// How many frames fit in `time`.
    pub fn frames(self, time: Time) -> f64 {
        time.seconds() * f64::from(self.0)
    }

    /// How long this many frames last.
    pub fn time(self, frames: f64) -> Time {
        Time::from_seconds(frames / f64::from(self.0))
    }
}

/// A WAV file of this many frames, whose samples `sample` gives from the time and the channel.
#[cfg(test)]
fn signal_of(rate: u32, channels: u16, frames: u32, sample: impl Fn(f64, u16) -> f64) -> Signal {
    let sample_format = hound::SampleFormat::Float;
    let spec = hound::WavSpec { channels, sample_rate: rate, bits_per_sample: 32, sample_format };
    let mut file = std::io::Cursor::new(Vec::new());
    let mut writer = hound::WavWriter::new(&mut file, spec).unwrap();
    for (frame, channel) in (0..frames).flat_map(|n| (0..channels).map(move |c| (n, c))) {
        writer.write_sample(sample(f64::from(frame) / f64::from(rate), channel) as f32).unwrap();
    }
    writer.finalize().unwrap();
    Signal::from_bytes("a.wav", file.into_inner().into()).unwrap()
}
