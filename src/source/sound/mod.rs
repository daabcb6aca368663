//! Deflection signals as sound: left is x, right is y, and a third channel is intensity.
//!
//! In: a [`Signal`] is a file or a live input, and an [`Oscilloscope`] draws it.
//! Out: [`Xy`] plays a plot, and [`CoilNoise`] plays the machine that draws it.

mod coil_noise;
mod compressed;
mod decoder;
mod oscilloscope;
mod pcm;
mod sample;
mod sample_window;
mod signal;
mod sinc;
mod wav;
mod xy;

pub use coil_noise::CoilNoise;
pub use oscilloscope::Oscilloscope;
pub use sample::{Flip, Rate, SILENCE, Sample, sample_of};
pub use signal::{Extent, Signal};
pub use wav::write_wav;
pub use xy::Xy;

/// A WAV file of this many samples, whose levels `level` gives from the time and the channel.
#[cfg(test)]
fn signal_of(rate: u32, channels: u16, samples: u32, level: impl Fn(f64, u16) -> f64) -> Signal {
    let sample_format = hound::SampleFormat::Float;
    let spec = hound::WavSpec { channels, sample_rate: rate, bits_per_sample: 32, sample_format };
    let mut file = std::io::Cursor::new(Vec::new());
    let mut writer = hound::WavWriter::new(&mut file, spec).unwrap();
    for (sample, channel) in (0..samples).flat_map(|n| (0..channels).map(move |c| (n, c))) {
        writer.write_sample(level(f64::from(sample) / f64::from(rate), channel) as f32).unwrap();
    }
    writer.finalize().unwrap();
    Signal::from_bytes("a.wav", file.into_inner().into()).unwrap()
}
