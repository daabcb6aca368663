//! Sound devices: what the window plays, and what it listens to.

#[cfg_attr(not(any(feature = "audio", not(target_os = "linux"))), path = "no_devices.rs")]
mod devices;
mod options;
mod speaker;
mod voice;

use std::fs::File;
use std::io::BufWriter;
use std::ops::Range;

use crossbeam_channel::Receiver;

pub use self::devices::list as list_devices;
pub use self::options::{SoundOptions, WavOptions};
use self::speaker::Speaker;
use self::voice::Voice;
use crate::display::beam::Time;
use crate::emulator::{Emulator, Source};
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

enum Output {
    /// Nothing has needed it yet.
    Unopened,
    Open(Box<Speaker>),
    /// It has failed, and the user has been told.
    Lost,
}

/// The sound of one window.
pub struct Audio {
    options: SoundOptions,
    output: Output,
    input: Option<(Port<Receiver<Sample>>, Signal)>,
    is_muted: bool,
}

impl Audio {
    /// It opens no device until there is something to play.
    pub fn new(options: SoundOptions) -> Self {
        Self { options, output: Output::Unopened, input: None, is_muted: false }
    }

    /// Opens the input that `--listen` asks for, if it was given.
    pub fn listen(&mut self) -> Result<Option<Source>> {
        let Some(name) = &self.options.listen else { return Ok(None) };
        let port = devices::input(name.as_ref().or(self.options.device.as_ref()))?;
        let signal = Signal::live(port.rate, port.channels);
        self.input = Some((port, signal.clone()));
        Ok(Some(Source::sound("live input", signal)))
    }

    /// Takes in what has been heard by `now`. A failure is given once, and the beam goes dark.
    pub fn hear(&mut self, now: Time) -> Option<Diagnostic> {
        let (port, signal) = self.input.as_mut()?;
        signal.record(now, port.queue.try_iter().take(port.queue.len()));
        (port.failure)().inspect(|_| self.input = None)
    }

    /// Keeps the device supplied until the next frame. `speed` is `None` while time stands still.
    /// A failure is given once, and there is silence from then on.
    pub fn play(
        &mut self,
        emulator: &mut Emulator,
        now: Time,
        speed: Option<f64>,
    ) -> Option<Diagnostic> {
        let is_wanted = self.options.sound.is_some() || voice::plays_itself(emulator);
        let speed = speed.filter(|_| is_wanted && !self.is_muted);
        let outcome = match &mut self.output {
            Output::Unopened if speed.is_some() => Speaker::open(&self.options)
                .map(|speaker| self.output = Output::Open(speaker.into())),
            Output::Open(speaker) => speaker.feed(emulator, now, speed),
            _ => Ok(()),
        };
        let failure = outcome.err()?;
        self.output = Output::Lost;
        Some(failure.into_warning())
    }

    /// Turns the sound off or on again, and says which.
    pub fn toggle_mute(&mut self) -> &'static str {
        match self.output {
            Output::Open(_) => {
                self.is_muted ^= true;
                if self.is_muted { "sound off" } else { "sound on" }
            }
            _ => "no sound is playing",
        }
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
    let mut voice = Voice::new(options.sound, options.volume, rate, options.channels.into());
    let fill = |span, block: &mut [Sample]| voice.fill(emulator, span, block);
    sound::write_wav(BufWriter::new(file), (rate, options.channels), span, fill)
}
