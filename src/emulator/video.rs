//! The video of a raster display: as its guns get it, and as a recording of its composite signal.

use std::ops::Range;

use super::source::checked_rate;
use super::{Emulator, Pane, Source};
use crate::display::beam::{Beam, BeamState, Hertz, Time};
use crate::display::signal::{Connection, Encoder, Resampler, Timing, Volts};
use crate::picture::Display;
use crate::source::formats::cvbs;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::image::Image;

/// The samples of a recording that are made at a time.
const BLOCK: i64 = 1 << 18;

impl Emulator {
    /// Replaces `image` by the levels that drive the first raster pane's guns in the field under
    /// way at `at`, with a row for each line. A television signal gives them after decoding.
    ///
    /// ```
    /// use beamrace::emulator::{Connection, Emulator, Setup, Source};
    /// use beamrace::{Time, image::Image};
    ///
    /// let mut setup = Setup::raster();
    /// setup.connection = Some(Connection::Composite);
    /// let mut emulator = Emulator::new(Source::program("grey.dl", "background #808080")?, &[setup])?;
    /// let mut field = Image::default();
    /// emulator.field(Time::SECOND, &mut field)?;
    /// assert_eq!((field.height(), field.pixel(300, 100)), (240, 0x808080));
    /// # Ok::<(), beamrace::Diagnostic>(())
    /// ```
    pub fn field(&mut self, at: Time, image: &mut Image) -> Result<()> {
        let index = self.first(Display::Raster)?;
        let pass = self.panes[index].beam(&mut self.source).pass_at(at.min(Time::MAX));
        let video = pass.video.unwrap_or_default();
        let height = video.pixels.len() / video.width.max(1);
        if (image.width(), image.height()) != (video.width, height) {
            *image = Image::new(video.width, height);
        }
        image.pixels_mut().copy_from_slice(&video.pixels);
        self.source.take_error()
    }

    /// Hands `write` the first raster pane's composite signal for as long as `span`, in the form of
    /// a `.cvbs` file. It starts at line 1 of the frame nearest to the start of `span`.
    pub(crate) fn record<E: From<Diagnostic>>(
        &mut self,
        span: Range<Time>,
        rate: Option<Hertz>,
        write: &mut dyn FnMut(&[u8]) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        let index = self.first(Display::Raster)?;
        let Some(driver) = self.panes[index].driver.raster() else { return Ok(()) };
        let timing = Timing::of(driver.controller.mode())?;
        let rate = checked_rate(rate.unwrap_or(timing.standard.usual_rate()))?;
        let encoder = Encoder::new(&timing, Connection::Composite);
        let resampler = Resampler::new(timing.rate, rate);
        let line = timing.line as i64;
        let frames = timing.samples_in(span.start) / (timing.frame_lines() * line) as f64;
        let first_line = frames.round() as i64 * timing.frame_lines();
        let total = ((span.end - span.start).seconds() * rate.0).round() as i64;

        let mut volts = Volts::default();
        let mut resampled = Vec::new();
        for first in (0..total).step_by(BLOCK as usize) {
            let block = first..total.min(first + BLOCK);
            let Range { start, end } = resampler.needs(block.clone());
            let lines = first_line + start.div_euclid(line)..first_line + end / line + 1;
            driver.send(&mut self.source, (&timing, &encoder), lines, &mut volts);
            self.source.take_error()?;
            let input = &volts.main[start.rem_euclid(line) as usize..][..(end - start) as usize];
            resampled.resize((block.end - block.start) as usize, 0.0);
            resampler.run(input, first, &mut resampled);
            write(&cvbs::encode(&resampled))?;
        }
        Ok(())
    }
}

impl Pane {
    /// The frame that starts with the field under way at `at`, with each line where the beam put
    /// it. It stands in for the refresh buffer, which a recording does not have.
    pub(super) fn received_frame(&mut self, source: &mut Source, mut at: Time) -> Image {
        let lines = self.hardware.mode.vertical.visible;
        let mut image = Image::default();
        for _ in 0..self.hardware.mode.fields() {
            let pass = self.beam(source).pass_at(at);
            at = pass.end;
            let Some(video) = &pass.video else { continue };
            if image.pixels().is_empty() {
                image = Image::new(video.width, lines);
            }
            let scans = pass.path.timed_segments().filter(|it| it.segment.kind == BeamState::Scan);
            for (scan, row) in scans.zip(video.pixels.chunks_exact(video.width)) {
                let line =
                    ((1.0 - scan.from.y.midpoint(scan.segment.to.y)) * lines as f64) as usize;
                let first = line.min(lines - 1) * video.width;
                image.pixels_mut()[first..first + video.width].copy_from_slice(row);
            }
        }
        image
    }
}
