//! Cutting the lit segments of a path into pieces that are straight on the glass and even in weight.
//!
//! A segment is cut by length into *pieces*, whose ends alone are bent by the glass. A piece is cut
//! by time into *parts*, each with one weight. The pieces depend only on the path and the parts keep
//! to their piece's line, so the light falls in the same place wherever the shutter cuts the path.

use std::ops::Range;

use super::band::STRIP_ROWS;
use super::bins::BinnedSplats;
use super::setup::{BATCH_PIECES, SegmentBatch, SplatSetup, guns};
use crate::display::beam::{BeamState, Path, Segment};
use crate::geometry::{Point, Screen};
use crate::tube::exposure::WeightRamp;

/// The longest piece, in pixels. The curve of the glass bends one by under a tenth of a pixel.
const LONGEST: f64 = 96.0;
/// A splat has one weight all along it, so it may last only one of so many parts of a ramp.
const PARTS: i64 = 4;

/// Fills `bins` with the splats that some `segments` of a path make within `ramps`.
pub(super) fn bin(
    setup: &SplatSetup,
    path: &Path,
    segments: Range<usize>,
    ramps: &[WeightRamp],
    bins: &mut BinnedSplats,
) {
    bins.clear(setup.map.canvas.height.div_ceil(STRIP_ROWS));
    let blank = [[0.0; 4]; BATCH_PIECES];
    let batch = &mut SegmentBatch { ends: blank, parts: blank, guns: blank };
    let start = path.timed_segment(segments.start).start;
    let end = path.segments[segments.end - 1].end;
    let ramps = &ramps[ramps.partition_point(|ramp| ramp.end <= start)..];
    for ramp in ramps.iter().take_while(|ramp| ramp.start < end) {
        let own = &path.segments[segments.clone()];
        let first = if ramp.start <= start {
            0
        } else {
            own.partition_point(|segment| segment.end <= ramp.start)
        };
        let last = if ramp.end >= end {
            own.len()
        } else {
            own.partition_point(|segment| segment.end < ramp.end) + 1
        };
        Subdivider { setup, ramp, batch, bins }
            .run(path, segments.start + first..segments.start + last);
    }
}

/// Queues the pieces that fall in one ramp. Its methods take and give the number that are waiting.
struct Subdivider<'a> {
    setup: &'a SplatSetup<'a>,
    ramp: &'a WeightRamp,
    batch: &'a mut SegmentBatch,
    bins: &'a mut BinnedSplats,
}

impl Subdivider<'_> {
    fn run(&mut self, path: &Path, segments: Range<usize>) {
        let first = path.timed_segment(segments.start);
        let origin = self.ramp.start.picos();
        let length = self.ramp.end.picos() - origin;
        let leaks = self.setup.leaks;
        let [across, down] = self.setup.map.half.map(|half| 2.0 * f64::from(half) / LONGEST);
        // Times are in picoseconds from the start of the ramp.
        let mut start = first.start.picos() - origin;
        let mut from = first.from;
        let mut waiting = 0;
        for segment in &path.segments[segments] {
            let end = segment.end.picos() - origin;
            let to = segment.to;
            let is_lit = matches!(segment.kind, BeamState::Draw | BeamState::Point);
            if (is_lit || leaks && segment.kind != BeamState::Idle) && end > start {
                let pieces = (to.x - from.x).abs() * across + (to.y - from.y).abs() * down;
                let is_brief = start >= 0 && end <= length && end - start <= length / PARTS;
                waiting = match is_brief && pieces <= 1.0 {
                    true => self.push(
                        waiting,
                        segment,
                        [from, to],
                        [0.5, 1.0, start as f32, (end - start) as f32],
                    ),
                    false => self.cut(waiting, segment, from, pieces, start as f64..end as f64),
                };
            }
            (start, from) = (end, to);
        }
        self.setup.flush(self.batch, waiting, self.ramp, self.bins);
    }

    /// Queues what the ramp has of a segment that is long, slow, or partly outside it.
    #[cold]
    fn cut(
        &mut self,
        mut waiting: usize,
        segment: &Segment,
        from: Point<Screen>,
        pieces: f64,
        time: Range<f64>,
    ) -> usize {
        let pieces = pieces.min(1024.0) as usize + 1;
        let each = (time.end - time.start) / pieces as f64;
        let length = (self.ramp.end - self.ramp.start).picos() as f64;
        let within = (-time.start / each) as usize..((length - time.start) / each).ceil() as usize;
        for piece in within.start..within.end.min(pieces) {
            let ends =
                [piece, piece + 1].map(|end| from.lerp(segment.to, end as f64 / pieces as f64));
            let begins = time.start + each * piece as f64;
            let start = begins.max(0.0);
            let end = (begins + each).min(length);
            let parts = ((end - start) / length * PARTS as f64).ceil() as usize;
            let picos = (end - start) / parts as f64;
            for start in (0..parts).map(|part| start + picos * part as f64) {
                let part = [(start + picos / 2.0 - begins) / each, picos / each, start, picos];
                waiting = self.push(waiting, segment, ends, part.map(|number| number as f32));
            }
        }
        waiting
    }

    /// Queues a `part` of a piece.
    #[inline(always)]
    fn push(
        &mut self,
        waiting: usize,
        segment: &Segment,
        [from, to]: [Point<Screen>; 2],
        part: [f32; 4],
    ) -> usize {
        let at = waiting % BATCH_PIECES;
        self.batch.ends[at] = [from.x as f32, from.y as f32, to.x as f32, to.y as f32];
        self.batch.parts[at] = part;
        self.batch.guns[at] = guns(segment);
        if at + 1 == BATCH_PIECES {
            self.setup.flush(self.batch, BATCH_PIECES, self.ramp, self.bins);
        }
        (at + 1) % BATCH_PIECES
    }
}
