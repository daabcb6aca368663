//! Sound devices: what the window plays, and what it listens to.

#[cfg_attr(not(any(feature = "audio", not(target_os = "linux"))), path = "no_devices.rs")]
mod devices;

use std::fs::File;
use std::io::BufWriter;
use std::ops::Range;

use crossbeam_channel::{Receiver, Sender};

pub use self::devices::list as list_devices;
use crate::display::beam::Time;
use crate::emulator::Emulator;
use crate::player::options::{SoundOptions, WavOptions};
use crate::player::{OutputQueue, Synth};
use crate::source::sound::{self, Rate, Sample, Signal};
use crate::support::diagnostic::{Diagnostic, Result};

/// A device that is running. `Queue` is our end of the bounded channel to its callback.
struct Port<Queue> {
    rate: Rate,
    channels: usize,
    queue: Queue,
    /// Gives a warning if it has stopped.
    failure: Box<dyn FnMut() -> Option<Diagnostic> + Send>,
    /// Dropping this closes the device.
    _stream: Box<dyn Send>,
}

/// An output device.
pub struct Speaker(Port<Sender<Sample>>);

impl Speaker {
    pub fn open(options: &SoundOptions) -> Result<Self> {
        devices::output(options.device.as_ref()).map(Self)
    }

    /// Queues the samples that `supply` gives. It fails if the device has stopped.
    pub fn top_up(&mut self, supply: impl FnOnce(OutputQueue) -> Vec<Sample>) -> Result<()> {
        let Port { rate, channels, queue, failure, .. } = &mut self.0;
        failure().map_or(Ok(()), Err)?;
        let samples = supply(OutputQueue { rate: *rate, channels: *channels, queued: queue.len() });
        let _ = samples.into_iter().try_for_each(|sample| queue.try_send(sample));
        Ok(())
    }
}

/// An input device.
pub struct Microphone(Port<Receiver<Sample>>);

impl Microphone {
    /// Opens the input that `--listen` asks for, if it was given.
    pub fn open(options: &SoundOptions) -> Result<Option<Self>> {
        let open =
            |name: &Option<String>| devices::input(name.as_ref().or(options.device.as_ref()));
        Ok(options.listen.as_ref().map(open).transpose()?.map(Self))
    }

    /// An empty signal for its samples to go into.
    pub fn signal(&self) -> Signal {
        Signal::live(self.0.rate, self.0.channels)
    }

    /// What it has heard since this was last called. It fails if the device has stopped.
    pub fn take_samples(&mut self) -> Result<Vec<Sample>> {
        let Port { queue, failure, .. } = &mut self.0;
        failure().map_or_else(|| Ok(queue.try_iter().take(queue.len()).collect()), Err)
    }
}

/// Writes what a device would be given during `span`, with the picture's x and y by default.
pub fn write_wav(
    emulator: &mut Emulator,
    span: Range<Time>,
    options: &WavOptions,
    file: &File,
) -> Result<()> {
    let own_rate = emulator.source().signal().map(|signal| signal.rate);
    let rate = options.rate.map(Rate).or(own_rate).unwrap_or(Rate(48_000));
    let mut synth = Synth::new(options.sound, options.volume, rate, options.channels.into());
    let fill = |span, block: &mut [Sample]| synth.fill(emulator, span, block);
    sound::write_wav(BufWriter::new(file), (rate, options.channels), span, fill)
}
