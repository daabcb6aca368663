//! What an emulator sounds like over a span of emulated time.

use std::ops::Range;

use crate::display::beam::Time;
use crate::emulator::Emulator;
use crate::player::options::Sound;
use crate::source::sound::{CoilNoise, Rate, Sample, Xy};
use crate::support::diagnostic::Result;

/// Whether the source is a sound file, which plays without being asked.
pub fn plays_itself(emulator: &Emulator) -> bool {
    emulator.source().signal().is_some_and(|signal| signal.duration().is_some())
}

pub struct Synth {
    sound: Sound,
    volume: f32,
    rate: Rate,
    xy: Xy,
    /// One for each pane.
    coils: Vec<CoilNoise>,
}

impl Synth {
    pub fn new(sound: Option<Sound>, volume: Option<f32>, rate: Rate, channels: usize) -> Self {
        let (sound, volume) = (sound.unwrap_or(Sound::Xy), volume.unwrap_or(1.0));
        Self { sound, volume, rate, xy: Xy::new(rate, channels > 2), coils: Vec::new() }
    }

    /// Whether the sound is known ahead of the picture. A program's may depend on keys to come.
    pub fn can_run_ahead(&self, emulator: &Emulator) -> bool {
        self.sound == Sound::Xy && plays_itself(emulator)
    }

    /// Fills `out` with the sound of `span`.
    pub fn fill(
        &mut self,
        emulator: &mut Emulator,
        span: Range<Time>,
        out: &mut [Sample],
    ) -> Result<()> {
        match (self.sound, emulator.source().signal()) {
            (Sound::Whine, _) => self.coil_noise(emulator, span, out),
            (Sound::Xy, Some(signal)) => {
                signal.play(span, out);
                if signal.channels < 3 {
                    out.iter_mut().for_each(|sample| sample[2] = 0.0);
                }
            }
            (Sound::Xy, None) => {
                self.laps(emulator, span, out)?;
                if let Some(flip) = emulator.source().flip() {
                    flip.apply(out);
                }
            }
        }
        for level in out.iter_mut().flat_map(|sample| &mut sample[..2]) {
            *level = (*level * self.volume).clamp(-1.0, 1.0);
        }
        Ok(())
    }

    /// Each lap takes the picture of the moment when it starts.
    fn laps(
        &mut self,
        emulator: &mut Emulator,
        span: Range<Time>,
        out: &mut [Sample],
    ) -> Result<()> {
        let count = out.len() as f64;
        let mut rest = self.xy.play(out);
        while !rest.is_empty() {
            let at = span.end - (span.end - span.start).scaled(rest.len() as f64 / count);
            let (plot, aspect) = emulator.plot(at.max(Time::ZERO))?;
            self.xy.add_lap(&plot, aspect);
            rest = self.xy.play(rest);
        }
        Ok(())
    }

    fn coil_noise(&mut self, emulator: &mut Emulator, span: Range<Time>, out: &mut [Sample]) {
        out.fill([0.0; 3]);
        self.coils.resize_with(emulator.panes().len(), || CoilNoise::new(self.rate));
        for (index, coil) in self.coils.iter_mut().enumerate() {
            let (pane, source) = emulator.pane_mut(index);
            coil.mix(&mut pane.beam(source), span.clone(), out);
        }
    }
}
