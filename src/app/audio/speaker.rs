//! Keeping an output device supplied, in step with emulated time.

use std::ops::Range;
use std::time::Instant;

use crossbeam_channel::Sender;

use super::voice::Voice;
use super::{Port, SoundOptions, devices};
use crate::display::beam::Time;
use crate::emulator::Emulator;
use crate::source::sound::{SILENCE, Sample};
use crate::support::diagnostic::Result;

/// The seconds of sound kept in the queue: few while frames come on time, and more when they do not.
const RESERVE: Range<f64> = 0.08..0.6;
/// How far the sound may be out of step before it jumps, in real time.
const SLACK: Time = Time::from_seconds(0.08);
/// Above this speed there is silence, which costs nothing.
const FASTEST: f64 = 4.0;

pub struct Speaker {
    port: Port<Sender<Sample>>,
    voice: Voice,
    /// The emulated time at the end of the queue.
    cursor: Time,
    reserve: f64,
    last_fed: Instant,
    block: Vec<Sample>,
}

impl Speaker {
    pub fn open(options: &SoundOptions) -> Result<Self> {
        let port = devices::output(options.device.as_ref())?;
        let voice = Voice::new(options.sound, options.volume, port.rate, port.channels);
        let (cursor, last_fed) = (Time::MAX, Instant::now());
        Ok(Self { port, voice, cursor, reserve: RESERVE.start, last_fed, block: Vec::new() })
    }

    /// Tops up the queue. With no `speed` it is left to run dry, and the device fades out.
    pub fn feed(&mut self, emulator: &mut Emulator, now: Time, speed: Option<f64>) -> Result<()> {
        if let Some(failure) = (self.port.failure)() {
            return Err(failure);
        }
        let gap = std::mem::replace(&mut self.last_fed, Instant::now()).elapsed().as_secs_f64();
        self.reserve = (self.reserve * 0.998).max(3.0 * gap).clamp(RESERVE.start, RESERVE.end);
        let Some(speed) = speed.filter(|&speed| speed <= FASTEST) else { return Ok(()) };
        let (rate, queued) = (self.port.rate, self.port.queue.len());
        let count = (rate.frames(Time::from_seconds(self.reserve)) as usize).saturating_sub(queued);
        let emulated = |frames: usize| rate.time(frames as f64).scaled(speed);
        let ideal = match self.voice.can_run_ahead(emulator) {
            true => now + emulated(queued),
            false => now - emulated(count),
        };
        if (self.cursor - ideal).max(ideal - self.cursor) > SLACK.scaled(speed) {
            self.cursor = ideal;
        }
        let span = self.cursor..self.cursor + emulated(count);
        self.cursor = span.end;
        self.block.resize(count, SILENCE);
        // A program that fails is silent. The window shows why.
        if count > 0 && self.voice.fill(emulator, span, &mut self.block).is_ok() {
            let _ = self.block.iter().try_for_each(|&frame| self.port.queue.try_send(frame));
        }
        Ok(())
    }
}
