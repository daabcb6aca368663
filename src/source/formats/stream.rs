//! Feeding a terminal or a plotter with bytes as they arrive.

use std::sync::Arc;

use super::builder::DocumentBuilder;
use super::device::Device;
use super::page_builder::PageBuilder;
use super::{Fit, Format, hpgl, tek};
use crate::picture::Picture;
use crate::support::diagnostic::Diagnostic;

/// A stream's page may hold this fraction of a picture's limits, since it is copied to be shown.
const STREAM_SHARE: usize = 4;

/// A Tektronix or HP-GL plot that is drawn as it arrives. Only its newest page is kept.
pub struct PlotStream {
    device: Box<dyn Device>,
    builder: DocumentBuilder,
    /// The last finished page, which shows until the next has a mark on it.
    previous: Option<PageBuilder>,
    /// What [`page`](Self::page) last gave, if no byte has come since.
    shown: Option<Arc<Picture>>,
    has_overflowed: bool,
}

impl PlotStream {
    /// A stream in a format that [is incremental](Format::is_incremental). `name` is for messages.
    pub fn new(format: Format, name: &str) -> Self {
        let mut builder = DocumentBuilder::new(name);
        let device: Box<dyn Device> = match format {
            Format::Hpgl => Box::new(hpgl::Plotter::default()),
            _ => Box::new(tek::Terminal::new(&mut builder)),
        };
        Self { device, builder, previous: None, shown: None, has_overflowed: false }
    }

    /// The same stream, fitted to the screen in this way.
    pub fn fitted(mut self, fit: Option<Fit>) -> Self {
        self.builder.fit = fit.unwrap_or(Fit::Keep);
        self
    }

    /// Obeys the next bytes, which may end anywhere.
    pub fn feed(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.shown = None;
            self.device.receive(byte, &mut self.builder);
            self.make_room();
            self.builder.offset += 1;
        }
    }

    /// Says that no more will come.
    pub fn finish(&mut self) {
        self.shown = None;
        self.device.finish(&mut self.builder);
        self.make_room();
    }

    /// The newest page that is not blank, as far as it has been drawn.
    pub fn page(&mut self) -> Option<Arc<Picture>> {
        if self.shown.is_none() {
            let current = Some(&self.builder.page).filter(|page| !page.items.is_empty());
            let page = current.or(self.previous.as_ref())?;
            self.shown = Some(Arc::new(self.builder.picture(page.clone())));
        }
        self.shown.clone()
    }

    /// The bytes that have made that page.
    pub fn page_bytes(&self) -> u64 {
        let finished = self.previous.as_ref().filter(|_| self.builder.page.items.is_empty());
        finished.map_or(self.builder.page_bytes(), |page| page.bytes)
    }

    /// The warnings that have not been taken yet.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.builder.take_warnings()
    }

    /// Forgets finished pages, and the older half of a page that never ends.
    fn make_room(&mut self) {
        if !self.builder.finished.is_empty() {
            self.previous = self.builder.finished.drain(..).next_back();
            self.builder.recount();
        }
        if self.builder.is_fuller_than(STREAM_SHARE) {
            if !std::mem::replace(&mut self.has_overflowed, true) {
                self.builder.warn("the page is full, so its oldest strokes are being dropped");
            }
            while self.builder.is_fuller_than(STREAM_SHARE * 3 / 2) {
                self.builder.page.drop_older_half();
                self.builder.recount();
            }
        }
    }
}
