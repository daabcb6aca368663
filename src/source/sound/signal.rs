//! A sound file or a live input, whose samples can be had by number in constant memory.

use std::error::Error;
use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::compressed::{PacketDecoder, Store};
use super::decoder::{Decoder, Header};
use super::pcm::PcmDecoder;
use super::sample_window::SampleWindow;
use super::sinc::{self, REACH};
use super::{Flip, Rate, SILENCE, Sample};
use crate::display::beam::Time;
use crate::geometry::{Point, Rect};
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::files::{Files, MemoryFiles};

/// A file no longer than this plays over and over.
const LONGEST_LOOP: Time = Time::SECOND;
/// How far the newest live sample may lie ahead of emulated time. A pass needs all its samples at
/// its start, and they come in bursts.
const LIVE_LEAD: Range<Time> = Time::from_seconds(0.02)..Time::from_seconds(0.16);

/// The samples in memory, and for a file the way to more.
type Shared = (SampleWindow, Option<Box<dyn Decoder>>);

/// A signal. Its clones share one decoder and one buffer.
#[derive(Clone)]
pub struct Signal {
    /// Its container, such as `wav`, `aiff` or `flac`, or else `live`.
    pub format: &'static str,
    /// Its sample rate.
    pub rate: Rate,
    /// How many channels it has. The first three are used.
    pub channels: usize,
    /// What is wrong with the file.
    pub warnings: Vec<Diagnostic>,
    /// The axes along which it is mirrored.
    pub flip: Option<Flip>,
    /// A file's samples. A live input has no end.
    length: Option<i64>,
    shared: Arc<Mutex<Shared>>,
}

/// The figure that a whole file draws, from sample to sample, in units of full scale.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extent {
    /// The steps that move the beam.
    pub strokes: u64,
    /// Their total length.
    pub length: f64,
    /// The box round them.
    pub bounds: Option<Rect>,
}

impl Signal {
    /// Opens a sound file.
    pub fn open(files: &Files, path: &Path) -> Result<Self> {
        Self::read(&path.display().to_string(), Store { files: files.clone(), path: path.into() })
    }

    /// Opens a sound file that is in memory.
    pub fn from_bytes(name: &str, bytes: Arc<[u8]>) -> Result<Self> {
        let memory = MemoryFiles::default();
        memory.insert("sound", bytes);
        Self::read(name, Store { files: Files::Memory(memory), path: "sound".into() })
    }

    /// A signal that [`record`](Self::record) supplies.
    pub fn live(rate: Rate, channels: usize) -> Self {
        let (warnings, shared) = Default::default();
        Self { format: "live", rate, channels, warnings, flip: None, length: None, shared }
    }

    fn read(name: &str, store: Store) -> Result<Self> {
        let refusal = |message: String| Diagnostic::error(message).at(Place::File(name.into()));
        let (header, decoder) = open_decoder(store).map_err(|cause| {
            refusal(format!("cannot read this as sound: {cause}"))
                .hint("uncompressed sound, FLAC, MP3 and Vorbis are read; `ffmpeg -i IN OUT.wav` converts others")
        })?;
        let length = header.length;
        if length <= 0 {
            return Err(refusal("there is no sound in this file".into()));
        }
        let truncation = header.is_truncated.then(|| {
            let found = header.rate.time(length as f64);
            Diagnostic::warning(format!("the file is truncated: it ends after {found}"))
                .at(Place::Byte { file: name.into(), offset: header.bytes })
        });
        let damage = header.damage.map(|damage| format!("the file is damaged: {damage}"));
        let surplus = (header.channels > 3).then(|| {
            format!("of its {} channels, all but the first three are left out", header.channels)
        });
        let others =
            damage.into_iter().chain(surplus).map(|message| refusal(message).into_warning());
        Ok(Self {
            format: header.format,
            warnings: truncation.into_iter().chain(others).collect(),
            length: Some(length),
            shared: Arc::new(Mutex::new((SampleWindow::default(), Some(decoder)))),
            ..Self::live(header.rate, header.channels)
        })
    }

    /// How long a file lasts.
    pub fn duration(&self) -> Option<Time> {
        self.length.map(|samples| self.rate.time(samples as f64))
    }

    /// Whether it is a file so short that it plays over and over.
    pub fn loops(&self) -> bool {
        self.duration().is_some_and(|duration| duration <= LONGEST_LOOP)
    }

    /// Adds what a live input has heard by the emulated time `now`.
    pub fn record(&self, now: Time, samples: impl Iterator<Item = Sample>) {
        let (window, _) = &mut *self.lock();
        let before = window.end();
        samples.for_each(|sample| window.push(sample));
        let lead = self.rate.time(window.end() as f64) - now;
        if window.end() > before && !LIVE_LEAD.contains(&lead) {
            let middle = (LIVE_LEAD.start + LIVE_LEAD.end).scaled(0.5);
            window.start += self.rate.samples(middle - lead) as i64;
        }
    }

    /// Fills `out` with the sound of `span`, spread evenly over it. An intensity is left as it is.
    pub fn play(&self, span: Range<Time>, out: &mut [Sample]) {
        let [start, end] = [span.start, span.end].map(|time| self.rate.samples(time));
        let stride = (end - start) / out.len() as f64;
        let margin = (stride.max(1.0) * REACH as f64) as i64 + 2;
        let (first, sounding) = (start as i64 - margin, self.sounding());
        let samples = self.samples(first..end as i64 + margin);
        for (index, sample) in out.iter_mut().enumerate() {
            let position = start + stride * index as f64;
            *sample = match sounding.contains(&(position as i64)) {
                true => sinc::resample(&samples, position - first as f64, stride),
                false => SILENCE,
            };
        }
    }

    /// Reads the whole of a file, and measures its figure.
    pub fn extent(&self) -> Extent {
        const BLOCK: i64 = 1 << 16;
        let length = self.length.unwrap_or(0);
        let blocks = (0..length).step_by(BLOCK as usize);
        let samples = blocks.flat_map(|first| self.samples(first..length.min(first + BLOCK)));
        let (mut extent, mut previous) = (Extent::default(), None);
        for point in samples.map(|[x, y, _]| Point::new(x.into(), y.into())) {
            let step = previous.replace(point).map_or(0.0, |from| point.distance(from));
            let dot = Rect { min: point, max: point };
            extent.strokes += u64::from(step > 0.0);
            extent.length += step;
            extent.bounds = Some(extent.bounds.map_or(dot, |bounds| bounds.union(dot)));
        }
        extent
    }

    /// The numbers of the samples that exist.
    pub(super) fn sounding(&self) -> Range<i64> {
        match self.length {
            Some(_) if self.loops() => i64::MIN..i64::MAX,
            Some(length) => 0..length,
            None => {
                let (window, _) = &*self.lock();
                window.start..window.end()
            }
        }
    }

    /// The samples with these numbers. Beyond its ends a signal keeps the value that it has there.
    pub(super) fn samples(&self, numbers: Range<i64>) -> Vec<Sample> {
        let (window, decoder) = &mut *self.lock();
        let (length, loops) = (self.length.unwrap_or(i64::MAX), self.loops());
        let mut samples = Vec::with_capacity((numbers.end - numbers.start).max(0) as usize);
        let mut next = numbers.start;
        while next < numbers.end {
            // In pieces that the window can hold, and that do not straddle the seam of a loop.
            let first = if loops { next.rem_euclid(length) } else { next };
            let room = if loops { length - first } else { i64::MAX };
            let count = (numbers.end - next).min(room).min(1 << 16);
            if let Some(decoder) = decoder {
                decoder.fill(window, first.clamp(0, length - 1)..(first + count).clamp(1, length));
            }
            samples.extend((first..first + count).map(|n| window.nearest(n).unwrap_or(SILENCE)));
            next += count;
        }
        if let Some(flip) = self.flip {
            flip.apply(&mut samples);
        }
        samples
    }

    fn lock(&self) -> MutexGuard<'_, Shared> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn open_decoder(store: Store) -> std::result::Result<(Header, Box<dyn Decoder>), Box<dyn Error>> {
    if let Some((header, decoder)) = PcmDecoder::open(store.files.open(&store.path)?)? {
        return Ok((header, Box::new(decoder)));
    }
    let (header, decoder) = PacketDecoder::open(store)?;
    Ok((header, Box::new(decoder)))
}

impl fmt::Debug for Signal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} channels of {} at {} Hz", self.channels, self.format, self.rate.0)
    }
}

#[cfg(test)]
mod tests;
