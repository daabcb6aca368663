//! Feeding a terminal or a plotter: with a whole file, or with bytes as they arrive.

use std::sync::Arc;

use super::builder::Pad;
use super::page_builder::Sheet;
use super::{Document, Format, hpgl, tek};
use crate::picture::Picture;
use crate::support::diagnostic::{Diagnostic, Result};

/// A stream's page may hold this fraction of a picture's limits, since it is copied to be shown.
const STREAM_SHARE: usize = 4;

/// A device that obeys a byte at a time, in memory that does not grow.
pub(super) trait Device: Send + Sync {
    /// Obeys the byte at `pad.offset`.
    fn receive(&mut self, byte: u8, pad: &mut Pad);
    /// Deals with a command that the end of the input has left unfinished.
    fn finish(&mut self, pad: &mut Pad);
}

/// Sends a whole file to `device`.
pub(super) fn play(mut device: impl Device, mut pad: Pad, bytes: &[u8]) -> Result<Document> {
    for &byte in bytes {
        device.receive(byte, &mut pad);
        pad.check_limits()?;
        pad.offset += 1;
    }
    device.finish(&mut pad);
    Ok(pad.into_document())
}

/// A Tektronix or HP-GL plot that is drawn as it arrives. Only its newest page is kept.
pub struct Stream {
    device: Box<dyn Device>,
    pad: Pad,
    /// The last finished page, which shows until the next has a mark on it.
    previous: Option<Sheet>,
    /// What [`page`](Self::page) last gave, if no byte has come since.
    shown: Option<Arc<Picture>>,
    has_overflowed: bool,
}

impl Stream {
    /// A stream in a format that [is incremental](Format::is_incremental). `name` is for messages.
    pub fn new(format: Format, name: &str) -> Self {
        let mut pad = Pad::new(name);
        let device: Box<dyn Device> = match format {
            Format::Hpgl => Box::new(hpgl::Interface::default()),
            _ => Box::new(tek::Terminal::new(&mut pad)),
        };
        Self { device, pad, previous: None, shown: None, has_overflowed: false }
    }

    /// Obeys the next bytes, which may end anywhere.
    pub fn feed(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.shown = None;
            self.device.receive(byte, &mut self.pad);
            self.make_room();
            self.pad.offset += 1;
        }
    }

    /// Says that no more will come.
    pub fn finish(&mut self) {
        self.shown = None;
        self.device.finish(&mut self.pad);
        self.make_room();
    }

    /// The newest page that is not blank, as far as it has been drawn.
    pub fn page(&mut self) -> Option<Arc<Picture>> {
        if self.shown.is_none() {
            let current = Some(&self.pad.sheet).filter(|sheet| !sheet.items.is_empty());
            let sheet = current.or(self.previous.as_ref())?;
            self.shown = Some(Arc::new(sheet.clone().fit(self.pad.window(sheet.extent()))));
        }
        self.shown.clone()
    }

    /// The bytes that have made that page.
    pub fn page_bytes(&self) -> u64 {
        let finished = self.previous.as_ref().filter(|_| self.pad.sheet.items.is_empty());
        finished.map_or(self.pad.page_bytes(), |sheet| sheet.bytes)
    }

    /// The warnings that have not been taken yet.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.pad.take_warnings()
    }

    /// Forgets finished pages, and the older half of a page that never ends.
    fn make_room(&mut self) {
        if !self.pad.turned.is_empty() {
            self.previous = self.pad.turned.drain(..).next_back();
            self.pad.recount();
        }
        if self.pad.is_fuller_than(STREAM_SHARE) {
            if !std::mem::replace(&mut self.has_overflowed, true) {
                self.pad.warn("the page is full, so its oldest strokes are being dropped");
            }
            while self.pad.is_fuller_than(STREAM_SHARE * 3 / 2) {
                self.pad.sheet.drop_older_half();
                self.pad.recount();
            }
        }
    }
}
