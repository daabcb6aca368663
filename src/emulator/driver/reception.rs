//! A raster display whose picture reaches the tube as a television signal.

use std::ops::Range;
use std::sync::Arc;

use super::raster::RasterDriver;
use super::television::Television;
use crate::display::beam::Time;
use crate::display::signal::{Cable, Connection, Encoder, Field, Receiver, Timing, Volts};
use crate::emulator::Source;
use crate::support::diagnostic::{Diagnostic, Result};

/// With less noise than this, sync that is not found is not there.
const SLIGHT_NOISE: f32 = 0.2;

impl RasterDriver {
    /// Does `work` with the receiver and its cable. A display with RGB has a composite one to spare,
    /// if its mode is a television's.
    pub fn with_receiver<T>(
        &mut self,
        source: &mut Source,
        work: impl FnOnce(&mut Receiver, Cable) -> T,
    ) -> Result<T> {
        let timing = Timing::of(self.controller.mode())?;
        let Television { connection, knobs, .. } = self.television;
        let new = || Box::new((Encoder::new(&timing, connection), Receiver::new(&timing, knobs)));
        let mut ends = self.television.ends.take().unwrap_or_else(new);
        let (encoder, receiver) = &mut *ends;
        let cable: Cable = &mut |lines, volts| self.send(source, (&timing, encoder), lines, volts);
        let outcome = work(receiver, cable);
        self.television.ends = Some(ends);
        Ok(outcome)
    }

    /// The field that the receiver is sweeping at `time`, unless the connection is RGB.
    pub fn received(&mut self, source: &mut Source, time: Time) -> Option<Arc<Field>> {
        if self.television.connection == Connection::Rgb {
            return None;
        }
        let receive = |receiver: &mut Receiver, cable: Cable| {
            (receiver.field_at(time, cable), receiver.timing().clone())
        };
        let (field, timing) = self.with_receiver(source, receive).ok()?;
        let is_lost = !field.holds_lines || !field.holds_field;
        if is_lost
            && self.television.knobs.noise < SLIGHT_NOISE
            && let Some(playback) = source.playback()
            && !playback.recording.is_starting(&timing)
        {
            let rate = playback.recording.rate(&timing).0;
            let kind = if field.holds_lines { "vertical sync" } else { "sync" };
            let name = timing.standard.name;
            let warning = format!("no {kind} was found, reading it as {name} at {rate} Hz");
            let hint = "--mode 480i or 576i says which standard it holds, and --rate its rate";
            source.report(Ok(vec![Diagnostic::warning(warning).hint(hint)]));
        }
        Some(field)
    }

    /// Puts `lines` of the signal in `volts`: the recording's, or else the encoder's.
    pub(in crate::emulator) fn send(
        &mut self,
        source: &mut Source,
        (timing, encoder): (&Timing, &Encoder),
        lines: Range<i64>,
        volts: &mut Volts,
    ) {
        let Some(playback) = source.playback() else {
            return encoder.encode(lines, &mut |number| self.video(source, number), volts);
        };
        playback.set_timing(timing);
        volts.chroma.clear();
        if let Err(cause) = playback.read(lines, &mut volts.main) {
            source.report_unreadable(&cause);
        }
    }
}
