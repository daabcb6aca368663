//! The scan-line method: all the triangles at once, a row at a time, with no buffer of depths.
//!
//! Along a row, each active edge turns its triangle's flag on or off. Between two edges the same
//! triangles are on, so depths are compared only at the ends of that interval, and only if several are.

use std::ops::Range;

use super::id_buffer::{Edge, VisibleSpan};
use super::screen_triangle::{ScreenTriangle, sides};
use crate::geometry::PixelRect;
use crate::pipeline::budget::Budget;
use crate::scan::Span;
use crate::support::diagnostic::Result;

/// A row of the edge table.
struct Entry {
    edge: Edge,
    triangle: usize,
    /// Where it crosses the current scan line.
    x: i64,
}

/// The pixels of `within` that each triangle wins.
pub fn visible_spans(
    triangles: &[ScreenTriangle],
    within: PixelRect,
    budget: &Budget,
) -> Result<Vec<VisibleSpan>> {
    let mut edge_table = edge_table(triangles, within).into_iter().peekable();
    let mut active: Vec<Entry> = Vec::new();
    let mut row = Row { triangles, y: 0, flagged: Vec::new(), spans: Vec::new() };
    for y in within.min.y..=within.max.y {
        active.retain(|entry| entry.edge.rows.end > y);
        active
            .extend(std::iter::from_fn(|| edge_table.next_if(|entry| entry.edge.rows.start == y)));
        active.iter_mut().for_each(|entry| entry.x = entry.edge.column(y, within));
        active.sort_by_key(|entry| entry.x);

        row.y = y;
        row.flagged.clear();
        for pair in active.windows(2) {
            row.toggle(pair[0].triangle);
            if pair[0].x < pair[1].x {
                budget.spend(row.flagged.len() as f64, 8)?;
                row.resolve(pair[0].x..pair[1].x);
            }
        }
        budget.spend(active.len() as f64, 40)?;
    }
    Ok(row.spans)
}

/// All the edges, by the first scan line that they cross.
fn edge_table(triangles: &[ScreenTriangle], within: PixelRect) -> Vec<Entry> {
    let mut table = Vec::new();
    for (number, triangle) in triangles.iter().enumerate() {
        let edges = sides(&triangle.corners).filter_map(|side| Edge::new(side, within));
        table.extend(edges.map(|edge| Entry { edge, triangle: number, x: 0 }));
    }
    table.sort_by_key(|entry| entry.edge.rows.start);
    table
}

struct Row<'a> {
    triangles: &'a [ScreenTriangle],
    y: i64,
    /// The triangles that the scan line is inside, in order.
    flagged: Vec<usize>,
    spans: Vec<VisibleSpan>,
}

impl Row<'_> {
    fn toggle(&mut self, triangle: usize) {
        match self.flagged.binary_search(&triangle) {
            Ok(place) => drop(self.flagged.remove(place)),
            Err(place) => self.flagged.insert(place, triangle),
        }
    }

    /// Depth is linear, so a triangle that is nearest at both ends is nearest between them.
    /// Otherwise two triangles pierce each other here, and halving finds where.
    fn resolve(&mut self, x: Range<i64>) {
        let Some(triangle) = self.nearest(x.start) else { return };
        if x.end - x.start > 1 && self.nearest(x.end - 1) != Some(triangle) {
            let middle = x.start.midpoint(x.end);
            self.resolve(x.start..middle);
            return self.resolve(middle..x.end);
        }
        match self.spans.last_mut() {
            Some(VisibleSpan { span, triangle: last })
                if (*last, span.y, span.x.end) == (triangle, self.y, x.start) =>
            {
                span.x.end = x.end;
            }
            _ => self.spans.push(VisibleSpan { span: Span { y: self.y, x }, triangle }),
        }
    }

    fn nearest(&self, x: i64) -> Option<usize> {
        let depth = |triangle: usize| self.triangles[triangle].depth(x as f64, self.y as f64);
        self.flagged.iter().copied().reduce(|nearest, next| {
            if depth(next) + self.triangles[next].tolerance() >= depth(nearest) {
                next
            } else {
                nearest
            }
        })
    }
}
