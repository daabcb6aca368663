//! Plugging an instrument into a pane's television signal.

use super::panel::Probe;
use crate::display::signal::{Cable, Connection, Receiver};
use crate::ui::{Align, Area, Ink, Paint, Typeface};

impl Probe<'_> {
    /// What `measure` finds at the receiver. If the mode has none, `body` says so.
    pub(super) fn measure<T>(
        &mut self,
        ink: &mut Ink,
        body: Area,
        measure: impl FnOnce(&mut Receiver, Cable) -> T,
    ) -> Option<T> {
        let found = self.pane.driver.raster()?.with_receiver(self.source, measure).ok();
        if found.is_none() {
            let style = self.type_of(Typeface::Sans, 0.85).painted(Paint::QUIET);
            let words = format!("{} is neither NTSC nor PAL", self.pane.hardware.mode.name());
            ink.label(body, &words, style.aligned(Align::Centre));
        }
        found
    }

    /// What the instruments are plugged into.
    pub(super) fn connection_in_words(&self) -> &'static str {
        match self.pane.hardware.connection {
            Connection::Rgb => "if it were composite",
            Connection::SVideo => "S-Video",
            Connection::Composite => "composite",
        }
    }
}
