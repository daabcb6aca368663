//! Keeping a host's sound device supplied, in step with emulated time.

mod synth;

use std::ops::Range;
use std::time::Duration;

pub use synth::{Synth, plays_itself};

use super::options::SoundOptions;
use crate::display::beam::Time;
use crate::emulator::Emulator;
use crate::source::sound::{Rate, SILENCE, Sample};

/// The seconds of sound kept in the queue: few while frames come on time, and more when they do not.
const RESERVE: Range<f64> = 0.08..0.6;
/// How far the sound may be out of step before it jumps, in real time.
const SLACK: Time = Time::from_seconds(0.08);
/// Above this speed there is silence, which costs nothing.
const FASTEST: f64 = 4.0;

/// The state of a host's sound device.
#[derive(Clone, Copy, Debug)]
pub struct OutputQueue {
    /// Its sample rate.
    pub rate: Rate,
    /// How many channels it has.
    pub channels: usize,
    /// The samples that it has yet to play.
    pub queued: usize,
}

/// The samples that top up a device's queue.
pub struct Feeder {
    synth: Synth,
    /// Whether the third channel is given the intensity. On a surround set that is a loudspeaker.
    sends_intensity: bool,
    /// The emulated time at the end of the queue.
    cursor: Time,
    reserve: f64,
}

impl Feeder {
    pub fn new(options: &SoundOptions, output: OutputQueue) -> Self {
        let channels = output.channels.min(options.channels.unwrap_or(2).into());
        let synth = Synth::new(options.sound, options.volume, output.rate, channels);
        Self { synth, sends_intensity: channels > 2, cursor: Time::MAX, reserve: RESERVE.start }
    }

    /// What to add to the queue at `now`, in a frame that came `gap` after the last.
    pub fn feed(
        &mut self,
        emulator: &mut Emulator,
        (now, speed): (Time, f64),
        gap: Duration,
        OutputQueue { rate, queued, .. }: OutputQueue,
    ) -> Vec<Sample> {
        let needed = 3.0 * gap.as_secs_f64();
        self.reserve = (self.reserve * 0.998).max(needed).clamp(RESERVE.start, RESERVE.end);
        let count =
            (rate.samples(Time::from_seconds(self.reserve)) as usize).saturating_sub(queued);
        if count == 0 || speed > FASTEST {
            return Vec::new();
        }
        let emulated = |samples: usize| rate.time(samples as f64).scaled(speed);
        let ideal = match self.synth.can_run_ahead(emulator) {
            true => now + emulated(queued),
            false => now - emulated(count),
        };
        if (self.cursor - ideal).max(ideal - self.cursor) > SLACK.scaled(speed) {
            self.cursor = ideal;
        }
        let span = self.cursor..self.cursor + emulated(count);
        self.cursor = span.end;
        let mut block = vec![SILENCE; count];
        // A program that fails is silent. The image shows why.
        if self.synth.fill(emulator, span, &mut block).is_err() {
            return Vec::new();
        }
        if !self.sends_intensity {
            block.iter_mut().for_each(|sample| sample[2] = 0.0);
        }
        block
    }
}
