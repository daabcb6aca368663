//! A source that is a recording of a composite signal. A raster display receives it. For anything
//! else it is a picture of its own waveform.

use std::io::Read;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::load::{chosen_page, unreadable};
use super::{Content, Source};
use crate::display::beam::{Hertz, Time};
use crate::display::raster::Mode;
use crate::display::signal::{Connection, Resampler, Timing};
use crate::emulator::Loading;
use crate::geometry::Point;
use crate::picture::{Canvas, Picture};
use crate::source::formats::cvbs::{RATES, Recording};
use crate::source::formats::{Format, Summary};
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::files::{Entry, OpenFile};

/// A recording, and the way from its rate to a receiver's.
pub(in crate::emulator) struct Playback {
    pub recording: Recording,
    /// What it was last played as.
    timing: Timing,
    resampler: Resampler,
    recorded: Vec<f32>,
}

impl Playback {
    /// Says what it is to be played as.
    pub fn set_timing(&mut self, timing: &Timing) {
        if self.timing != *timing {
            self.resampler = Resampler::new(self.recording.rate(timing), timing.rate);
            self.timing = timing.clone();
        }
    }

    /// Replaces `volts` by so many `lines`' worth of samples. What cannot be read is blank.
    pub fn read(&mut self, lines: Range<i64>, volts: &mut Vec<f32>) -> std::io::Result<()> {
        let line = self.timing.line as i64;
        let span = lines.start * line..lines.end * line;
        let needed = self.resampler.needs(span.clone());
        let outcome = self.recording.read(needed.clone(), &self.timing, &mut self.recorded);
        self.recorded.resize((needed.end - needed.start) as usize, 0.0);
        volts.resize((span.end - span.start) as usize, 0.0);
        self.resampler.run(&self.recorded, span.start, volts);
        outcome
    }

    /// Volts against time, for a line's worth of samples from the middle of the frame at `at`.
    pub(super) fn picture(&mut self, at: Time) -> Arc<Picture> {
        let frame_lines = self.timing.frame_lines();
        let now = (self.timing.place_at(at) / self.timing.line as f64) as i64;
        let line = now / frame_lines * frame_lines + frame_lines / 4;
        let mut volts = Vec::new();
        // A raster display reports a file that cannot be read, and here the trace goes flat.
        let _ = self.read(line..line + 1, &mut volts);
        let mut canvas = Canvas::default();
        for (index, &level) in volts.iter().enumerate() {
            let x = 32.0 + 960.0 * index as f64 / volts.len() as f64;
            let point = Point::new(x, 240.0 + 500.0 * f64::from(level));
            if index == 0 { canvas.move_to(point) } else { canvas.draw_to(point) }
        }
        Arc::new(canvas.finish())
    }

    pub(super) fn summary(&self) -> Summary {
        Summary { frames: self.recording.frames(&self.timing), ..Summary::default() }
    }
}

impl Source {
    /// The recording at `path`, where there is `entry`.
    pub(super) fn open_recording(
        name: &str,
        path: &Path,
        entry: Entry,
        loading: &Loading,
    ) -> Result<Self> {
        chosen_page(name, loading.page, 1)?;
        let file = loading.files.open(path).map_err(|cause| unreadable(name, &cause))?;
        match entry {
            Entry::File(bytes) => Self::recorded(name, file, bytes, loading),
            Entry::Folder | Entry::Stream => Self::piped(name, Some(file), loading),
        }
    }

    /// A recording in a file that is `bytes` long.
    pub(super) fn recorded(
        name: &str,
        file: Box<dyn OpenFile>,
        bytes: u64,
        loading: &Loading,
    ) -> Result<Self> {
        if bytes < 2 {
            return Err(Diagnostic::error("the file has no samples").at(Place::File(name.into())));
        }
        let mut source = Self::playing(name, loading, |rate| Recording::file(file, bytes, rate))?;
        if bytes % 2 == 1 {
            let warning = Diagnostic::warning("the file ends half-way through a 16-bit sample");
            source.report(Ok(vec![warning]));
        }
        Ok(source)
    }

    /// A recording that is read from `pipe` only as far as the beam has come, so it need never end.
    /// With no pipe, it is fed.
    pub(super) fn piped(
        name: &str,
        pipe: Option<Box<dyn Read + Send>>,
        loading: &Loading,
    ) -> Result<Self> {
        Self::playing(name, loading, |rate| Recording::stream(pipe, rate))
    }

    fn playing(
        name: &str,
        loading: &Loading,
        recording: impl FnOnce(Option<Hertz>) -> Recording,
    ) -> Result<Self> {
        let recording = recording(loading.rate.map(checked_rate).transpose()?);
        let timing = Timing::of(&Mode::default())?;
        let resampler = Resampler::new(recording.rate(&timing), timing.rate);
        let playback = Playback { recording, timing, resampler, recorded: Vec::new() };
        let mut source = Self::new(name, Format::Cvbs, Content::Recording(playback.into()));
        source.hints.connection = Some(Connection::Composite);
        Ok(source)
    }

    /// The recording, if that is what it is.
    pub(in crate::emulator) fn playback(&mut self) -> Option<&mut Playback> {
        match &mut self.content {
            Content::Recording(playback) => Some(playback),
            _ => None,
        }
    }

    /// Adds to a recording that is a stream. No bytes at all mean that it has ended.
    pub(super) fn feed_recording(&mut self, bytes: &[u8]) {
        self.playback().into_iter().for_each(|playback| playback.recording.feed(bytes));
    }

    /// Says which mode a recording is to be played as, until a raster display says otherwise.
    pub(in crate::emulator) fn set_mode(&mut self, mode: &Mode) {
        if let Some((playback, timing)) = self.playback().zip(Timing::of(mode).ok()) {
            playback.set_timing(&timing);
        }
    }

    pub(crate) fn is_recording(&self) -> bool {
        matches!(self.content, Content::Recording(_))
    }

    /// Whether it is a stream that has all that it needs at `at`, so that its writer should wait.
    pub(crate) fn is_fed_beyond(&self, at: Time) -> bool {
        matches!(&self.content, Content::Recording(it) if it.recording.is_ahead_of(at, &it.timing))
    }

    /// Reports that the recording could not be read.
    pub(in crate::emulator) fn report_unreadable(&mut self, cause: &std::io::Error) {
        self.report(Err(unreadable(&self.name, cause)));
    }
}

/// Refuses a rate that no recording has.
pub(in crate::emulator) fn checked_rate(rate: Hertz) -> Result<Hertz> {
    if RATES.contains(&rate.0) {
        return Ok(rate);
    }
    let [least, most] = [RATES.start(), RATES.end()].map(|hertz| hertz / 1e6);
    let error = format!("a composite signal cannot have {} samples a second", rate.0);
    Err(Diagnostic::error(error).hint(format!("give {least} to {most} million, such as 13500000")))
}
