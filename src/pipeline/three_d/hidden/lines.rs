//! Hidden-line removal in object space: each segment is cut just where it passes behind a triangle.
//!
//! A triangle hides one interval of a segment: where that is inside all three of its sides and behind
//! its plane. Each of the four is a linear condition on the segment's parameter.

use std::hint::select_unpredictable;
use std::ops::{ControlFlow, Range};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::bvh::{Bvh, Query};
use super::rounding::{SHORTEST, TOUCHING, part_of};
use super::screen_triangle::ScreenTriangle;
use crate::geometry::Point3;
use crate::pipeline::budget::Budget;
use crate::support::diagnostic::Result;

/// The segments that a thread takes at a time.
const BATCH: usize = 256;

/// The parts of `segments` that no triangle hides, in order, each with the tag of its segment.
pub fn visible<T: Copy + Send + Sync>(
    segments: &[([Point3; 2], T)],
    triangles: &[ScreenTriangle],
    budget: &Budget,
) -> Result<Vec<([Point3; 2], T)>> {
    let bvh = Bvh::new(if segments.is_empty() { &[] } else { triangles });
    let shared = Mutex::new(Budget::default());
    let total = || shared.lock().unwrap_or_else(PoisonError::into_inner);
    let batches = segments.par_chunks(BATCH).map(|batch| {
        let own = Budget::default();
        let visible = cut(batch, triangles, &bvh, &own)?;
        total().add(&own).map(|()| visible)
    });
    let batches = batches.collect::<Result<Vec<_>>>()?;
    budget.add(&total()).map(|()| batches.concat())
}

fn cut<T: Copy>(
    segments: &[([Point3; 2], T)],
    triangles: &[ScreenTriangle],
    bvh: &Bvh,
    budget: &Budget,
) -> Result<Vec<([Point3; 2], T)>> {
    let (mut visible, mut intervals) = (Vec::new(), Vec::new());
    for &(ends, tag) in segments {
        // A segment that is seen end on is a dot, which is drawn if any of it can be seen.
        let least = (SHORTEST / ends[0].xy().distance(ends[1].xy())).min(0.01);
        intervals.push(0.0..1.0);
        let work = bvh.search(&Query::segment(ends), |triangle| {
            if let Some(hidden) = hidden_interval(&ends, &triangles[triangle]) {
                remove(&mut intervals, hidden, least);
            }
            if intervals.is_empty() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        budget.spend(work + 50.0 * intervals.len() as f64, 12)?;
        visible.extend(intervals.drain(..).map(|interval| (part_of(ends, interval), tag)));
    }
    Ok(visible)
}

/// The range of the parameter over which `triangle` hides a segment. A triangle includes its sides, so
/// nothing shows through the joint between two; it does not hide what lies in its own plane.
fn hidden_interval(ends: &[Point3; 2], triangle: &ScreenTriangle) -> Option<Range<f64>> {
    let [a, b, c] = triangle.corners;
    let inside = |from: Point3, to: Point3| {
        let side = to.xy() - from.xy();
        let [start, end] =
            [side.cross(ends[0].xy() - from.xy()), side.cross(ends[1].xy() - from.xy())];
        Margin { start, end, slack: TOUCHING * (side.x.abs() + side.y.abs()) }
    };
    let sides = [inside(a, b), inside(b, c), inside(c, a)];
    let [start, end] = [-triangle.clearance(ends[0]), -triangle.clearance(ends[1])];
    let behind = Margin { start, end, slack: triangle.tolerance() };
    // Most triangles hide nothing, each for one of four reasons. One branch for them all is the faster.
    let is_outside = |side: &Margin| side.is_broken() & !side.is_met();
    if sides.iter().fold(!behind.is_met(), |is_clear, side| is_clear | is_outside(side)) {
        return None;
    }
    let interval = sides.iter().fold(0.0..1.0, |interval, side| side.narrow(interval));
    let is_behind = |t: f64| start + (end - start) * t > behind.slack;
    let is_hidden = !interval.is_empty() & (is_behind(interval.start) | is_behind(interval.end));
    is_hidden.then(|| Margin { slack: 0.0, ..behind }.narrow(interval))
}

/// How well a condition holds at each end of a segment. Within `slack` of zero, rounding decides.
struct Margin {
    start: f64,
    end: f64,
    slack: f64,
}

impl Margin {
    /// Whether it clearly holds somewhere.
    fn is_met(&self) -> bool {
        (self.start > self.slack) | (self.end > self.slack)
    }

    /// Whether it clearly fails somewhere.
    fn is_broken(&self) -> bool {
        (self.start < -self.slack) | (self.end < -self.slack)
    }

    /// The part of `interval` over which it holds.
    fn narrow(&self, interval: Range<f64>) -> Range<f64> {
        let zero = self.start / (self.start - self.end);
        let (is_broken, rises) = (self.is_broken(), self.start < self.end);
        let start = select_unpredictable(is_broken & rises, zero, 0.0);
        let end = select_unpredictable(is_broken & !rises, zero, 1.0);
        interval.start.max(start)..interval.end.min(end)
    }
}

/// Takes `hidden` out of the ordered `intervals`, and leaves none shorter than `least`.
fn remove(intervals: &mut Vec<Range<f64>>, hidden: Range<f64>, least: f64) {
    let first = intervals.partition_point(|interval| interval.end <= hidden.start);
    let beyond = intervals.partition_point(|interval| interval.start < hidden.end);
    if first < beyond && hidden.end - hidden.start > least / 100.0 {
        let left = [intervals[first].start..hidden.start, hidden.end..intervals[beyond - 1].end];
        intervals.drain(first..beyond);
        for interval in
            left.into_iter().rev().filter(|interval| interval.end - interval.start > least)
        {
            intervals.insert(first, interval);
        }
    }
}
