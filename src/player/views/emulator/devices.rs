//! What passes between the tubes' source and a host's devices: keys, a stream, and sound in and out.

use std::io::Read;
use std::time::Duration;

use super::EmulatorView;
use crate::display::beam::Time;
use crate::emulator::Source;
use crate::player::clock::Clock;
use crate::player::keys::Key;
use crate::player::options::LoadArgs;
use crate::player::playlist::Item;
use crate::player::sound::{Feeder, OutputQueue, plays_itself};
use crate::player::view::Context;
use crate::source::sound::Sample;
use crate::support::diagnostic::Result;

impl EmulatorView {
    /// What the program calls `key`, if it asks for that ahead of the window.
    pub fn taken_name(&self, key: Key) -> Option<String> {
        key.program_name().filter(|name| self.emulator.source().asks_for_key(name))
    }

    /// These keys are held down from the time `from`.
    pub fn hold_keys(&mut self, from: Time, names: Vec<String>) {
        self.is_touring &= names.is_empty();
        self.emulator.hold_keys(from, names);
    }

    pub fn is_stream(&self) -> bool {
        matches!(self.playlist.item, Item::Stdin)
    }

    /// Whether it is a stream that has a use for more at `now`.
    pub fn wants_stream(&self, now: Time) -> bool {
        self.is_stream() && !self.emulator.source().is_fed_beyond(now)
    }

    /// Passes on what has arrived on standard input.
    pub fn feed(&mut self, bytes: &[u8], context: &mut Context) {
        let outcome = self.emulator.feed(context.clock.now(), bytes);
        // The end of a stream mends nothing, so an error before it stays on show.
        if outcome.is_err() || !bytes.is_empty() {
            context.keep_error(&mut self.error, outcome);
        }
    }

    /// Reads all of standard input at once, for a still.
    pub fn read_whole(&mut self, stream: Box<dyn Read + Send>) -> Result<()> {
        self.emulator.set_source(Source::from_pipe(
            LoadArgs::STDIN,
            stream,
            &self.playlist.loading,
        )?)
    }

    /// Takes in what the live input has heard by `now`.
    pub fn hear(&mut self, now: Time, samples: Vec<Sample>) {
        if let Item::Live(signal) = &self.playlist.item {
            signal.record(now, samples.into_iter());
        }
    }

    pub fn has_sound(&self) -> bool {
        self.sound.sound.is_some() || plays_itself(&self.emulator)
    }

    /// What tops up `output`, in a frame that came `gap` after the last.
    pub fn sound(&mut self, clock: &Clock, gap: Duration, output: OutputQueue) -> Vec<Sample> {
        let feeder = self.feeder.get_or_insert_with(|| Feeder::new(&self.sound, output));
        feeder.feed(&mut self.emulator, (clock.now(), clock.speed()), gap, output)
    }
}
