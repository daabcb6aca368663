//! The receiver's two sweeps, which follow its oscillators and know nothing of the picture.
//!
//! The height of a line on the screen is just how long after the vertical retrace it comes. So a
//! field whose sync comes half a line early interlaces, and one that was missed is out of place.

use std::ops::Range;

use super::timing::Timing;
use super::vertical::Retrace;
use crate::display::beam::{BeamState, Drive, Path, Segment, Time};
use crate::geometry::Point;

/// The shares of the time from sync to the picture that the two retraces take.
const HORIZONTAL_RETRACE: f64 = 0.75;
const VERTICAL_RETRACE: f64 = 0.6;

/// One sweep down the screen, and the retrace that follows it.
pub(super) struct Sweep<'a> {
    timing: &'a Timing,
    /// From the top of the screen to the top again.
    span: Range<f64>,
    /// Where the retrace starts and ends.
    retrace: Range<f64>,
}

/// Where the sweep that follows `retrace` is at the top of the screen. The lines of a steady signal
/// then each start half-way between two boundaries of the screen's lines.
pub(super) fn top_after(timing: &Timing, retrace: Retrace) -> f64 {
    let first_line = retrace.place + (timing.lines_above * timing.line as i64) as f64;
    first_line + timing.picture.start as f64 - timing.descent() / 2.0
}

impl<'a> Sweep<'a> {
    pub fn between(timing: &'a Timing, before: Retrace, after: Retrace) -> Self {
        let span = top_after(timing, before)..top_after(timing, after);
        let retrace = after.place..after.place + VERTICAL_RETRACE * (span.end - after.place);
        Self { timing, span, retrace }
    }

    /// When it starts, which is never before power-on, and when it ends.
    pub fn times(&self) -> Range<Time> {
        self.timing.time_at(self.span.start).max(Time::ZERO)..self.timing.time_at(self.span.end)
    }

    /// Whether the line with its sync edge at `start` is on the screen.
    pub fn shows(&self, start: f64) -> bool {
        let Timing { picture, visible, .. } = self.timing;
        let left = start + picture.start as f64;
        let screen_line = (left - self.span.start) / self.timing.descent();
        (0.0..*visible as f64).contains(&screen_line)
            && start + picture.end as f64 <= self.retrace.start
            && left >= self.timing.place_at(Time::ZERO) - 1.0
    }

    /// The beam's path, given the `starts` of the lines up to the retrace.
    pub fn path(&self, starts: &[f64]) -> Path {
        let Timing { picture, line, .. } = self.timing;
        let [left, right] = [picture.start, picture.end].map(|edge| edge as f64);
        let across = |along: f64| (along - left) / (right - left);
        let flyback = HORIZONTAL_RETRACE * left;
        let last = starts.last().copied().unwrap_or(self.span.start);
        let later = (1..).map(|count| last + (count * line) as f64);
        let mut starts = starts.iter().copied().chain(later).peekable();

        let Range { start: begins, end: ends } = self.times();
        let mut path = Path::default();
        let mut corner = (f64::MIN, 0.0);
        while let Some((start, &next)) = starts.next().zip(starts.peek()) {
            let scan = if self.shows(start) { BeamState::Scan } else { BeamState::Blank };
            for (kind, along, x) in [
                (BeamState::HorizontalRetrace, flyback, across(flyback)),
                (BeamState::Blank, left, 0.0),
                (scan, right, 1.0),
                (BeamState::Blank, (next - start).max(right), across(*line as f64)),
            ] {
                let (from, from_x) = std::mem::replace(&mut corner, (start + along, x));
                let place = corner.0;
                // The pass starts and ends part of the way along a segment.
                let at = |place: f64| {
                    let share = ((place - from) / (corner.0 - from).max(1e-9)).clamp(0.0, 1.0);
                    Point::new(from_x + (x - from_x) * share, self.height(place))
                };
                let end = self.timing.time_at(place).min(ends) - begins;
                if end <= path.duration() {
                    continue;
                }
                if path.segments.is_empty() {
                    path.from = at(self.timing.place_at(begins));
                }
                let is_rising = self.retrace.contains(&from.midpoint(place));
                let kind = if is_rising { BeamState::VerticalRetrace } else { kind };
                let to = at(place.min(self.span.end));
                path.segments.push(Segment::new(kind, end, to, Drive::OFF));
            }
            if corner.0 >= self.span.end {
                break;
            }
        }
        path
    }

    /// The vertical sawtooth. It passes a line's own height at the middle of that line's picture.
    fn height(&self, place: f64) -> f64 {
        let Timing { picture, visible, .. } = self.timing;
        let falling = |place: f64, top: f64| {
            let lines = (place - top - picture.len() as f64 / 2.0) / self.timing.descent();
            1.0 - lines / *visible as f64
        };
        let Range { start, end } = self.retrace;
        if place <= start {
            falling(place, self.span.start)
        } else if place < end {
            let bottom = falling(start, self.span.start);
            bottom + (falling(end, self.span.end) - bottom) * (place - start) / (end - start)
        } else {
            falling(place, self.span.end)
        }
    }
}
