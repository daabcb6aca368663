//! A source that is a pair of deflection signals. A vector tube takes them as they are; for
//! anything else their trace is made into a picture.

use std::sync::Arc;

use super::{Content, Source};
use crate::display::beam::{Beam, Pass, Time};
use crate::display::vector::Machine;
use crate::picture::Picture;
use crate::source::formats::Format;
use crate::source::sound::{Flip, Oscilloscope, Signal};

pub(super) struct Sound {
    pub signal: Signal,
    /// One for each shape of screen, since full scale spans the largest square.
    scopes: Vec<(f64, Oscilloscope)>,
}

impl Sound {
    fn scope(&mut self, aspect: f64) -> &mut Oscilloscope {
        let index =
            self.scopes.iter().position(|&(shape, _)| shape == aspect).unwrap_or_else(|| {
                self.scopes.push((aspect, Oscilloscope::new(self.signal.clone(), aspect)));
                self.scopes.len() - 1
            });
        &mut self.scopes[index].1
    }

    pub fn picture(&mut self, at: Time) -> Arc<Picture> {
        Arc::new(self.scope(1.0).picture(at))
    }
}

impl Source {
    /// A sound file, or a live input.
    pub(crate) fn sound(name: &str, signal: Signal) -> Self {
        let warnings = signal.warnings.clone();
        let mut source =
            Self::new(name, Format::Wav, Content::Sound(Sound { signal, scopes: Vec::new() }));
        source.hints.machine = Machine::find("scope").ok();
        source.report(Ok(warnings));
        source
    }

    /// The same source with its sound mirrored: what is read if it is a sound, or else what is made of it.
    pub(crate) fn flipped(mut self, flip: Option<Flip>) -> Self {
        if let Content::Sound(sound) = &mut self.content {
            sound.signal.flip = flip;
        }
        Self { flip, ..self }
    }

    pub(crate) fn flip(&self) -> Option<Flip> {
        self.flip
    }

    /// The sound, if that is what it is.
    pub(crate) fn signal(&self) -> Option<&Signal> {
        match &self.content {
            Content::Sound(sound) => Some(&sound.signal),
            _ => None,
        }
    }

    /// The pass at `at`, if it is a sound and `machine` has a beam that a signal can drive.
    pub(in crate::emulator) fn signal_at(&mut self, at: Time, machine: &Machine) -> Option<Pass> {
        match &mut self.content {
            Content::Sound(sound) if !machine.storage => {
                Some(sound.scope(machine.aspect).pass_at(at))
            }
            _ => None,
        }
    }
}
