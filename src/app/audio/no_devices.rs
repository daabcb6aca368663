//! What takes the place of sound devices in a Linux build without the feature `audio`.

use crossbeam_channel::{Receiver, Sender};

use super::Port;
use crate::source::sound::Sample;
use crate::support::diagnostic::{Diagnostic, Result};

fn refuse<T>() -> Result<T> {
    Err(Diagnostic::error("this build has no sound devices")
        .hint("install ALSA's headers (libasound2-dev), and build with `--features audio`"))
}

pub fn list() -> Result<Vec<Vec<String>>> {
    refuse()
}

pub(super) fn output(_name: Option<&String>) -> Result<Port<Sender<Sample>>> {
    refuse()
}

pub(super) fn input(_name: Option<&String>) -> Result<Port<Receiver<Sample>>> {
    refuse()
}
