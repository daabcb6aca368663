//! Clip regions as pixels: for each scan line, the runs that may be drawn on.

use std::ops::Range;

use super::edges::spend_on_edges;
use crate::clip::Keep;
use crate::geometry::{Pixel, PixelRect, Vector};
use crate::pipeline::two_d::clipping::{DeviceRegion, ROUNDING};
use crate::pipeline::two_d::context::Context;
use crate::scan::{self, FillRule};
use crate::support::diagnostic::Result;

/// Runs of one scan line, apart and in order.
type Runs = Vec<Range<i64>>;

/// The pixels that all the regions leave.
pub(super) struct ClipMask {
    bottom: i64,
    rows: Vec<Runs>,
}

impl ClipMask {
    /// The mask of the context's regions over `within`.
    pub fn new(cx: &Context, within: PixelRect) -> Result<Self> {
        let columns = within.min.x..within.max.x + 1;
        let mut removed = vec![Runs::new(); (within.min.y..=within.max.y).count()];
        for region in &cx.clipping.regions {
            cx.budget.spend(removed.len() as f64, 200)?;
            for (removed, inside) in removed.iter_mut().zip(inside(cx, region, within)?) {
                removed.extend(match region.keep {
                    Keep::Inside => gaps(inside, &columns),
                    Keep::Outside => inside,
                });
            }
        }
        let rows = removed.into_iter().map(|runs| gaps(runs, &columns)).collect();
        Ok(Self { bottom: within.min.y, rows })
    }

    /// Whether `pixel` may be drawn on.
    pub fn shows(&self, Pixel { x, y }: Pixel) -> bool {
        self.parts(y, x..x + 1).next().is_some()
    }

    /// The parts of `columns` that may be drawn on in row `y`.
    pub fn parts(&self, y: i64, columns: Range<i64>) -> impl Iterator<Item = Range<i64>> {
        let runs = self.rows.get((y - self.bottom) as usize).map_or(&[][..], Vec::as_slice);
        let first = runs.partition_point(|run| run.end <= columns.start);
        let overlapping = runs[first..].iter().take_while(move |run| run.start < columns.end);
        overlapping.map(move |run| run.start.max(columns.start)..run.end.min(columns.end))
    }
}

/// For each row, runs that between them cover the pixels whose centres are in `region`.
/// A fill leaves out the top and right edges, but a clip region includes its whole boundary,
/// so the region is filled four times, nudged toward each corner. That can still miss a sharp vertex.
fn inside(cx: &Context, region: &DeviceRegion, within: PixelRect) -> Result<Vec<Runs>> {
    let mut rows = vec![Runs::new(); (within.min.y..=within.max.y).count()];
    for (x, y) in [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)] {
        let nudge = Vector::new(x, y) * ROUNDING;
        let nudged = |ring: &Vec<_>| ring.iter().map(|&point| point + nudge).collect();
        let rings: Vec<Vec<_>> = region.rings.iter().map(nudged).collect();
        spend_on_edges(cx, &rings, 100)?;
        scan::polygon(&rings, FillRule::EvenOdd, within, |span| {
            rows[(span.y - within.min.y) as usize].push(span.x);
        });
    }
    for &vertex in region.rings.iter().flatten() {
        let pixel = Pixel::nearest(vertex);
        if within.contains(pixel) && pixel.centre().distance(vertex) < ROUNDING {
            rows[(pixel.y - within.min.y) as usize].push(pixel.x..pixel.x + 1);
        }
    }
    Ok(rows)
}

/// The parts of `columns` that none of `runs` covers.
fn gaps(mut runs: Runs, columns: &Range<i64>) -> Runs {
    runs.sort_by_key(|run| run.start);
    let (mut gaps, mut reached) = (Runs::new(), columns.start);
    for run in runs.into_iter().chain(Some(columns.end..columns.end)) {
        gaps.extend((reached < run.start).then_some(reached..run.start));
        reached = reached.max(run.end);
    }
    gaps
}
