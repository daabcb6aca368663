//! The encoder and the receiver of a raster display, with their settings.

use crate::display::signal::{Connection, Encoder, Receiver, ReceiverKnobs};

/// What lies between the video controller and the tube.
pub(super) struct Television {
    pub connection: Connection,
    pub knobs: ReceiverKnobs,
    /// They are made when they are first needed, which with RGB is only if an overlay asks.
    pub ends: Option<Box<(Encoder, Receiver)>>,
}

impl Television {
    /// A tube with one gun is given luma alone.
    pub fn new(connection: Connection, mut knobs: ReceiverKnobs, has_color: bool) -> Self {
        knobs.saturation = if has_color { knobs.saturation } else { 0.0 };
        Self { connection, knobs, ends: None }
    }

    /// Forgets the signal so far, because the picture has changed.
    pub fn forget(&mut self) {
        self.ends.iter_mut().for_each(|ends| ends.1.forget());
    }
}
