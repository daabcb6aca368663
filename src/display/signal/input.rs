//! The receiver's input: the samples that come down the cable, with their noise and their sync.
//!
//! They are taken in chunks, each as long as a field and each depending on its number alone. The
//! receiver does not rely on where a chunk starts, so a recording may start anywhere in a field.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;

use super::cable::{Cable, Volts};
use super::noise::add_noise;
use super::separator::{Pulses, separate};
use super::timing::Timing;

/// A chunk also holds this many lines of the one before, so that any run of samples up to that long
/// lies whole in some chunk.
const OVERLAP: i64 = 8;
/// How many chunks are kept, and of how many the vertical sync is remembered.
const CHUNKS_KEPT: usize = 4;
const SYNCS_KEPT: usize = 48;

#[derive(Debug)]
pub(super) struct Chunk {
    number: i64,
    /// The number of its first sample.
    first: i64,
    volts: Volts,
    /// Those that are not in the overlap.
    pub pulses: Pulses,
}

/// Chunks that follow each other.
#[derive(Debug)]
pub(super) struct Samples(pub Vec<Arc<Chunk>>);

impl Samples {
    /// The volts on the luma and on the chroma wire, which for a composite signal are the same.
    /// `span` is at most [`OVERLAP`] lines long.
    pub fn wires(&self, span: Range<i64>) -> [&[f32]; 2] {
        let holder = self.0.iter().rfind(|chunk| chunk.first <= span.start);
        let Chunk { first, volts, .. } = &**holder.expect("the span lies in these chunks");
        let span = (span.start - first) as usize..(span.end - first) as usize;
        let main = &volts.main[span.clone()];
        [main, volts.chroma.get(span).unwrap_or(main)]
    }

    pub fn is_composite(&self) -> bool {
        self.0[0].volts.chroma.is_empty()
    }
}

#[derive(Debug)]
pub(super) struct Input {
    timing: Timing,
    /// In volts RMS.
    noise: f32,
    /// The most recently used is last.
    chunks: VecDeque<Arc<Chunk>>,
    syncs: VecDeque<(i64, Vec<f64>)>,
}

impl Input {
    pub fn new(timing: &Timing, noise: f32) -> Self {
        Self { timing: timing.clone(), noise, chunks: VecDeque::new(), syncs: VecDeque::new() }
    }

    /// Forgets what has been read, because the cable now carries something else.
    pub fn forget(&mut self) {
        self.chunks.clear();
        self.syncs.clear();
    }

    /// The places that belong to chunk `number`.
    fn span(&self, number: i64) -> Range<f64> {
        let lines = self.lines(number);
        let line = self.timing.line as i64;
        (lines.start * line) as f64..(lines.end * line) as f64
    }

    /// The chunk that `place` belongs to.
    fn number_at(&self, place: f64) -> i64 {
        self.timing.field_of((place / self.timing.line as f64).floor() as i64 + 1)
    }

    /// The chunks that hold `span`.
    pub fn samples(&mut self, span: Range<f64>, cable: Cable) -> Samples {
        let numbers = self.number_at(span.start)..=self.number_at(span.end);
        Samples(numbers.map(|number| self.chunk(number, cable)).collect())
    }

    /// Where broad pulses start in chunk `number`.
    pub fn vertical_syncs(&mut self, number: i64, cable: Cable) -> Vec<f64> {
        if let Some((_, known)) = self.syncs.iter().find(|&&(other, _)| other == number) {
            return known.clone();
        }
        let syncs = self.chunk(number, cable).pulses.vertical.clone();
        if self.syncs.len() == SYNCS_KEPT {
            self.syncs.pop_front();
        }
        self.syncs.push_back((number, syncs.clone()));
        syncs
    }

    /// A chunk of our own encoder's signal shows just one field, so no picture is asked for early.
    fn lines(&self, number: i64) -> Range<i64> {
        self.timing.top_line(number) - 1..self.timing.top_line(number + 1) - 1
    }

    fn chunk(&mut self, number: i64, cable: Cable) -> Arc<Chunk> {
        let known = self.chunks.iter().position(|chunk| chunk.number == number);
        let chunk = known.and_then(|index| self.chunks.remove(index));
        let chunk = chunk.unwrap_or_else(|| Arc::new(self.read(number, cable)));
        self.chunks.push_back(chunk.clone());
        chunk
    }

    fn read(&mut self, number: i64, cable: Cable) -> Chunk {
        let oldest = (self.chunks.len() >= CHUNKS_KEPT).then(|| self.chunks.pop_front()).flatten();
        let mut volts = oldest.and_then(Arc::into_inner).map(|old| old.volts).unwrap_or_default();
        let own = self.lines(number);
        let first_line = own.start - OVERLAP;
        cable(first_line..own.end, &mut volts);
        if self.noise > 0.0 {
            for (wire, samples) in (0..).zip([&mut volts.main, &mut volts.chroma]) {
                let lines = samples.par_chunks_mut(self.timing.line).enumerate().with_min_len(32);
                lines.for_each(|(index, samples)| {
                    add_noise(samples, first_line + index as i64, wire, self.noise);
                });
            }
        }

        // A pulse is only known some time after it starts, so the last ones are the next chunk's.
        let first = first_line * self.timing.line as i64;
        let mut pulses = separate(&self.timing, first, &volts.main);
        let span = self.sync_span(number);
        pulses.edges.retain(|place| span.contains(place));
        pulses.vertical.retain(|place| span.contains(place));
        Chunk { number, first, volts, pulses }
    }

    /// Where the pulses start that chunk `number` reports.
    pub fn sync_span(&self, number: i64) -> Range<f64> {
        let Range { start, end } = self.span(number);
        start - self.sync_delay()..end - self.sync_delay()
    }

    /// The chunk that reports a pulse which starts at `place`.
    pub fn reporter_of(&self, place: f64) -> i64 {
        self.number_at(place + self.sync_delay())
    }

    /// The longest that the separator takes to know a pulse. It ends where no pulse of ours starts.
    fn sync_delay(&self) -> f64 {
        3.25 * self.timing.line as f64
    }
}
