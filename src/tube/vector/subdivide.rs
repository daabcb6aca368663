//! Cutting the lit segments of a path into pieces that are straight on the glass and even in weight.

use std::ops::Range;

use super::band::STRIP;
use super::bins::BinnedSplats;
use super::setup::{QUEUE, SegmentBatch, SplatSetup, guns};
use crate::display::beam::{BeamState, Path, Segment};
use crate::geometry::{Point, Screen};
use crate::tube::exposure::WeightRamp;

/// The longest piece, in pixels. The curve of the glass bends one by under a tenth of a pixel.
const LONGEST: f64 = 96.0;
/// A stroke has one weight all along it, so it may last only one of so many parts of a slice.
const PARTS: i64 = 4;

/// Fills `sheet` with the strokes that some `segments` of a path make within `slices`.
pub(super) fn draw(
    pen: &SplatSetup,
    path: &Path,
    segments: Range<usize>,
    slices: &[WeightRamp],
    sheet: &mut BinnedSplats,
) {
    sheet.clear(pen.map.canvas.height.div_ceil(STRIP));
    let blank = [[0.0; 4]; QUEUE];
    let queue = &mut SegmentBatch { ends: blank, parts: blank, guns: blank };
    let (start, end) = (path.sweep(segments.start).start, path.segments[segments.end - 1].end);
    let slices = &slices[slices.partition_point(|slice| slice.end <= start)..];
    for slice in slices.iter().take_while(|slice| slice.start < end) {
        let own = &path.segments[segments.clone()];
        let first = if slice.start <= start {
            0
        } else {
            own.partition_point(|segment| segment.end <= slice.start)
        };
        let last = if slice.end >= end {
            own.len()
        } else {
            own.partition_point(|segment| segment.end < slice.end) + 1
        };
        Subdivider { pen, slice, queue, sheet }
            .run(path, segments.start + first..segments.start + last);
    }
}

/// Queues the pieces that fall in one slice. Its methods take and give the number that are waiting.
struct Subdivider<'a> {
    pen: &'a SplatSetup<'a>,
    slice: &'a WeightRamp,
    queue: &'a mut SegmentBatch,
    sheet: &'a mut BinnedSplats,
}

impl Subdivider<'_> {
    fn run(&mut self, path: &Path, segments: Range<usize>) {
        let (first, origin) = (path.sweep(segments.start), self.slice.start.picos());
        let (length, leaks) = (self.slice.end.picos() - origin, self.pen.leaks);
        let [across, down] = self.pen.map.half.map(|half| 2.0 * f64::from(half) / LONGEST);
        // Times are in picoseconds from the start of the slice.
        let (mut start, mut from, mut waiting) = (first.start.picos() - origin, first.from, 0);
        for segment in &path.segments[segments] {
            let (end, to) = (segment.end.picos() - origin, segment.to);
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
        self.pen.flush(self.queue, waiting, self.slice, self.sheet);
    }

    /// Queues what the slice has of a segment that is long, slow, or partly outside it.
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
        let length = (self.slice.end - self.slice.start).picos() as f64;
        let within = (-time.start / each) as usize..((length - time.start) / each).ceil() as usize;
        for piece in within.start..within.end.min(pieces) {
            let ends =
                [piece, piece + 1].map(|end| from.lerp(segment.to, end as f64 / pieces as f64));
            let begins = time.start + each * piece as f64;
            let (start, end) = (begins.max(0.0), (begins + each).min(length));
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
        let at = waiting % QUEUE;
        self.queue.ends[at] = [from.x as f32, from.y as f32, to.x as f32, to.y as f32];
        (self.queue.parts[at], self.queue.guns[at]) = (part, guns(segment));
        if at + 1 == QUEUE {
            self.pen.flush(self.queue, QUEUE, self.slice, self.sheet);
        }
        (at + 1) % QUEUE
    }
}
