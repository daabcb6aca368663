//! A recording of a composite signal: little-endian 16-bit samples with no header, where 32767 is
//! 1 V and blanking is 0. It is read a field at a time, so it may be of any length.

use std::collections::VecDeque;
use std::io::{self, Read, SeekFrom};
use std::ops::{Range, RangeInclusive};

use crate::display::beam::{Hertz, Time};
use crate::display::signal::Timing;
use crate::support::files::OpenFile;

/// The sample for one volt.
const VOLT: f32 = 32767.0;
/// The rates that can be read and written, in hertz. Colour needs more than twice the subcarrier.
pub const RATES: RangeInclusive<f64> = 2e6..=200e6;
/// How much of a stream is kept, and how far ahead of the beam it is read.
const STREAM_BYTES: usize = 96 << 20;
const READ_AHEAD: Time = Time::from_seconds(0.1);

/// A signal for all time. After its end it goes round again, and keeps its sync and its colour.
pub struct Recording {
    /// With none, it has the usual rate of the standard that it is played as.
    rate: Option<Hertz>,
    store: Store,
    bytes: Vec<u8>,
}

enum Store {
    File { file: Box<dyn OpenFile>, samples: i64 },
    Stream(Stream),
}

#[derive(Default)]
struct Stream {
    /// The latest bytes, and how many came before them.
    kept: VecDeque<u8>,
    dropped: i64,
    /// Where to get more when they are needed. Without one they are fed as they arrive.
    pipe: Option<Box<dyn Read + Send>>,
    has_ended: bool,
}

impl Recording {
    /// A file that is `bytes` long.
    pub fn file(file: Box<dyn OpenFile>, bytes: u64, rate: Option<Hertz>) -> Self {
        Self { rate, store: Store::File { file, samples: (bytes / 2) as i64 }, bytes: Vec::new() }
    }

    /// A stream that is read from `pipe` as the beam needs it, or else is [fed](Self::feed).
    pub fn stream(pipe: Option<Box<dyn Read + Send>>, rate: Option<Hertz>) -> Self {
        Self { rate, store: Store::Stream(Stream { pipe, ..Stream::default() }), bytes: Vec::new() }
    }

    /// Adds to a stream. No bytes at all mean that it has ended.
    pub fn feed(&mut self, bytes: &[u8]) {
        if let Store::Stream(stream) = &mut self.store {
            stream.push(bytes);
        }
    }

    /// Its rate, when it is played with `timing`.
    pub fn rate(&self, timing: &Timing) -> Hertz {
        self.rate.unwrap_or(timing.standard.usual_rate())
    }

    /// Whether enough of a stream has been fed to show the time `at`.
    pub fn is_ahead_of(&self, at: Time, timing: &Timing) -> bool {
        self.held().end as f64 > (at + READ_AHEAD).seconds() * self.rate(timing).0
    }

    /// Whether it is a stream of which less than a few frames have come so far.
    pub fn is_starting(&self, timing: &Timing) -> bool {
        !self.has_ended() && !self.is_ahead_of(Time::ZERO, timing)
    }

    /// The whole frames that it holds.
    pub fn frames(&self, timing: &Timing) -> usize {
        ((self.held().end + 1) as f64 / self.frame(timing)) as usize
    }

    /// Replaces `volts` by the samples in `span`.
    pub fn read(
        &mut self,
        span: Range<i64>,
        timing: &Timing,
        volts: &mut Vec<f32>,
    ) -> io::Result<()> {
        volts.clear();
        if let Store::Stream(stream) = &mut self.store {
            stream.pull(span.end)?;
        }
        let held = self.held();
        let period = self.period(timing);
        let mut next = span.start;
        while next < span.end && period > 0 {
            let again = held.end - period + (next - held.end).rem_euclid(period);
            let first = if held.contains(&next) { next } else { again };
            let stop = if next < held.start { span.end.min(held.start) } else { span.end };
            let count = (stop - next).min(held.end - first);
            self.bytes.resize(2 * count as usize, 0);
            match &mut self.store {
                Store::File { file, .. } => {
                    file.seek(SeekFrom::Start(2 * first as u64))?;
                    file.read_exact(&mut self.bytes)?;
                }
                Store::Stream(stream) => stream.copy(first, &mut self.bytes)?,
            }
            volts.extend(decode(&self.bytes));
            next += count;
        }
        volts.resize((span.end - span.start) as usize, 0.0);
        Ok(())
    }

    /// The samples that can be read.
    fn held(&self) -> Range<i64> {
        match &self.store {
            Store::File { samples, .. } => 0..*samples,
            Store::Stream(Stream { kept, dropped, .. }) => {
                dropped / 2..(dropped + kept.len() as i64) / 2
            }
        }
    }

    fn has_ended(&self) -> bool {
        !matches!(self.store, Store::Stream(Stream { has_ended: false, .. }))
    }

    /// The samples in a frame.
    fn frame(&self, timing: &Timing) -> f64 {
        timing.field() * timing.fields as f64 * self.rate(timing).0 / timing.rate.0
    }

    /// How many of the last samples stand in for those that are not held: whole colour sequences,
    /// or else whole frames. A stream that is late repeats only its latest.
    fn period(&self, timing: &Timing) -> i64 {
        let held = self.held();
        let length = held.end - held.start;
        let most = if self.has_ended() { f64::MAX } else { 1.0 };
        let whole = |frames: i64| {
            let unit = frames as f64 * self.frame(timing);
            let count = ((length + 1) as f64 / unit).floor().min(most);
            (count > 0.0).then(|| ((count * unit).round() as i64).min(length))
        };
        whole(timing.standard.frames_in_sequence).or_else(|| whole(1)).unwrap_or(length)
    }
}

impl Stream {
    fn push(&mut self, bytes: &[u8]) {
        self.has_ended |= bytes.is_empty();
        let excess = (self.kept.len() + bytes.len()).saturating_sub(STREAM_BYTES);
        let excess = excess.min(self.kept.len()) / 2 * 2;
        self.kept.drain(..excess);
        self.dropped += excess as i64;
        self.kept.extend(bytes);
    }

    /// Reads from the pipe until the sample `end`, or until it ends.
    fn pull(&mut self, end: i64) -> io::Result<()> {
        let mut bytes = Vec::new();
        while !self.has_ended && self.dropped + (self.kept.len() as i64) < 2 * end {
            let Some(pipe) = &mut self.pipe else { break };
            bytes.clear();
            pipe.take(1 << 16).read_to_end(&mut bytes)?;
            self.push(&bytes);
        }
        Ok(())
    }

    fn copy(&self, first: i64, bytes: &mut [u8]) -> io::Result<()> {
        let skipped = (2 * first - self.dropped) as usize;
        let (front, back) = self.kept.as_slices();
        let back = &back[skipped.saturating_sub(front.len())..];
        front[skipped.min(front.len())..].chain(back).read_exact(bytes)
    }
}

fn decode(bytes: &[u8]) -> impl Iterator<Item = f32> {
    bytes.as_chunks().0.iter().map(|&pair| f32::from(i16::from_le_bytes(pair)) * (1.0 / VOLT))
}

/// The bytes that record `volts`.
pub fn encode(volts: &[f32]) -> Vec<u8> {
    let sample = |&volts: &f32| ((volts * VOLT + 0.5_f32.copysign(volts)) as i16).to_le_bytes();
    volts.iter().map(sample).collect::<Vec<_>>().into_flattened()
}

/// Whether `head` has both a sync tip and a porch: flat runs near −0.3 V and near 0.
pub fn is_likely(head: &[u8]) -> bool {
    const RUN: usize = 12;
    let volts: Vec<f32> = decode(head).collect();
    let stays_near = |level: f32| {
        volts.windows(RUN).any(|run| run.iter().all(|volts| (volts - level).abs() < 0.04))
    };
    volts.iter().all(|&volts| volts > -0.45) && stays_near(-0.29) && stays_near(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::display::raster::Mode;

    /// At this rate a frame of 480i is 10 samples, and its colour sequence 20.
    const RATE: Option<Hertz> = Some(Hertz(300_000.0 / 1001.0));

    fn counting(samples: i16) -> Vec<u8> {
        (0..samples).flat_map(i16::to_le_bytes).collect()
    }

    fn read(recording: &mut Recording, span: Range<i64>) -> Vec<i32> {
        let mut volts = Vec::new();
        recording.read(span, &Timing::of(&Mode::default()).unwrap(), &mut volts).unwrap();
        volts.iter().map(|volts| (volts * VOLT).round() as i32).collect()
    }

    #[test]
    fn a_recording_plays_whole_and_then_goes_round_in_whole_colour_sequences() {
        let file = Recording::file(Box::new(io::Cursor::new(counting(47))), 94, RATE);
        let pipe = Recording::stream(Some(Box::new(io::Cursor::new(counting(47)))), RATE);
        for mut recording in [file, pipe] {
            assert_eq!(read(&mut recording, 45..49), [45, 46, 7, 8]);
            assert_eq!(read(&mut recording, -2..2), [38, 39, 0, 1]);
            assert_eq!(read(&mut recording, 4_000_010..4_000_011), [10]);
        }
    }

    #[test]
    fn a_stream_may_be_cut_within_a_sample_and_repeats_its_latest_frames_while_it_is_late() {
        let mut recording = Recording::stream(None, RATE);
        assert_eq!(read(&mut recording, 0..2), [0, 0]);
        counting(47).chunks(3).for_each(|bytes| recording.feed(bytes));
        assert_eq!(read(&mut recording, 45..49), [45, 46, 27, 28]);
    }

    #[test]
    fn a_volt_is_full_scale() {
        assert_eq!(encode(&[1.0, 0.0, -0.5, 7.0]), [0xff, 0x7f, 0, 0, 0, 0xc0, 0xff, 0x7f]);
    }
}
