//! Hidden-line removal in object space: each segment is cut just where it passes behind a facet.
//!
//! A facet hides one stretch of a segment: where that is inside all three of its sides and behind
//! its plane. Each of the four is a linear condition on the segment's parameter.

use std::hint::select_unpredictable;
use std::ops::{ControlFlow, Range};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::bvh::{Index, Probe};
use super::{Facet, SHORTEST, TOUCHING, part_of};
use crate::geometry::Point3;
use crate::pipeline::budget::Budget;
use crate::support::diagnostic::Result;

/// The segments that a thread takes at a time.
const BATCH: usize = 256;

/// The parts of `segments` that no facet hides, in order, each with the tag of its segment.
pub fn visible<T: Copy + Send + Sync>(
    segments: &[([Point3; 2], T)],
    facets: &[Facet],
    budget: &Budget,
) -> Result<Vec<([Point3; 2], T)>> {
    let index = Index::new(if segments.is_empty() { &[] } else { facets });
    let shared = Mutex::new(Budget::default());
    let total = || shared.lock().unwrap_or_else(PoisonError::into_inner);
    let batches = segments.par_chunks(BATCH).map(|batch| {
        let own = Budget::default();
        let visible = cut(batch, facets, &index, &own)?;
        total().add(&own).map(|()| visible)
    });
    let batches = batches.collect::<Result<Vec<_>>>()?;
    budget.add(&total()).map(|()| batches.concat())
}

fn cut<T: Copy>(
    segments: &[([Point3; 2], T)],
    facets: &[Facet],
    index: &Index,
    budget: &Budget,
) -> Result<Vec<([Point3; 2], T)>> {
    let (mut visible, mut stretches) = (Vec::new(), Vec::new());
    for &(ends, tag) in segments {
        // A segment that is seen end on is a dot, which is drawn if any of it can be seen.
        let least = (SHORTEST / ends[0].xy().distance(ends[1].xy())).min(0.01);
        stretches.push(0.0..1.0);
        let work = index.search(&Probe::segment(ends), |facet| {
            if let Some(hidden) = hidden_stretch(ends, &facets[facet]) {
                remove(&mut stretches, hidden, least);
            }
            if stretches.is_empty() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        budget.spend(work + 50.0 * stretches.len() as f64, 12)?;
        visible.extend(stretches.drain(..).map(|stretch| (part_of(ends, stretch), tag)));
    }
    Ok(visible)
}

/// The range of the parameter over which `facet` hides a segment. A facet includes its sides, so
/// nothing shows through the joint between two; it does not hide what lies in its own plane.
fn hidden_stretch(ends: [Point3; 2], facet: &Facet) -> Option<Range<f64>> {
    let [a, b, c] = facet.corners;
    let inside = |from: Point3, to: Point3| {
        let side = to.xy() - from.xy();
        let [start, end] =
            [side.cross(ends[0].xy() - from.xy()), side.cross(ends[1].xy() - from.xy())];
        Margin { start, end, slack: TOUCHING * (side.x.abs() + side.y.abs()) }
    };
    let sides = [inside(a, b), inside(b, c), inside(c, a)];
    let [start, end] = [-facet.clearance(ends[0]), -facet.clearance(ends[1])];
    let behind = Margin { start, end, slack: facet.tolerance() };
    // Most facets hide nothing, each for one of four reasons. One branch for them all is the faster.
    let is_outside = |side: &Margin| side.is_broken() & !side.is_met();
    if sides.iter().fold(!behind.is_met(), |is_clear, side| is_clear | is_outside(side)) {
        return None;
    }
    let stretch = sides.iter().fold(0.0..1.0, |stretch, side| side.narrow(stretch));
    let is_behind = |t: f64| start + (end - start) * t > behind.slack;
    let is_hidden = !stretch.is_empty() & (is_behind(stretch.start) | is_behind(stretch.end));
    is_hidden.then(|| Margin { slack: 0.0, ..behind }.narrow(stretch))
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

    /// The part of `stretch` over which it holds.
    fn narrow(&self, stretch: Range<f64>) -> Range<f64> {
        let zero = self.start / (self.start - self.end);
        let (is_broken, rises) = (self.is_broken(), self.start < self.end);
        let start = select_unpredictable(is_broken & rises, zero, 0.0);
        let end = select_unpredictable(is_broken & !rises, zero, 1.0);
        stretch.start.max(start)..stretch.end.min(end)
    }
}

/// Takes `hidden` out of the ordered `stretches`, and leaves none shorter than `least`.
fn remove(stretches: &mut Vec<Range<f64>>, hidden: Range<f64>, least: f64) {
    let first = stretches.partition_point(|stretch| stretch.end <= hidden.start);
    let beyond = stretches.partition_point(|stretch| stretch.start < hidden.end);
    if first < beyond && hidden.end - hidden.start > least / 100.0 {
        let left = [stretches[first].start..hidden.start, hidden.end..stretches[beyond - 1].end];
        stretches.drain(first..beyond);
        for stretch in left.into_iter().rev().filter(|stretch| stretch.end - stretch.start > least)
        {
            stretches.insert(first, stretch);
        }
    }
}
