//! The scan-line method: all the facets at once, a row at a time, with no buffer of depths.
//!
//! Along a row, each active edge turns its facet's flag on or off. Between two edges the same
//! facets are on, so depths are compared only at the ends of that stretch, and only if several are.

use std::ops::Range;

use super::facet::sides;
use super::id_buffer::Edge;
use super::{Facet, Run};
use crate::geometry::PixelRect;
use crate::pipeline::budget::Budget;
use crate::scan::Span;
use crate::support::diagnostic::Result;

/// A row of the edge table.
struct Entry {
    edge: Edge,
    facet: usize,
    /// Where it crosses the current scan line.
    x: i64,
}

/// The pixels of `within` that each facet wins.
pub fn runs(facets: &[Facet], within: PixelRect, budget: &Budget) -> Result<Vec<Run>> {
    let mut edge_table = edge_table(facets, within).into_iter().peekable();
    let mut active: Vec<Entry> = Vec::new();
    let mut row = Row { facets, y: 0, flagged: Vec::new(), runs: Vec::new() };
    for y in within.min.y..=within.max.y {
        active.retain(|entry| entry.edge.rows.end > y);
        active
            .extend(std::iter::from_fn(|| edge_table.next_if(|entry| entry.edge.rows.start == y)));
        active.iter_mut().for_each(|entry| entry.x = entry.edge.column(y, within));
        active.sort_by_key(|entry| entry.x);

        row.y = y;
        row.flagged.clear();
        for pair in active.windows(2) {
            row.toggle(pair[0].facet);
            if pair[0].x < pair[1].x {
                budget.spend(row.flagged.len() as f64, 8)?;
                row.resolve(pair[0].x..pair[1].x);
            }
        }
        budget.spend(active.len() as f64, 40)?;
    }
    Ok(row.runs)
}

/// All the edges, by the first scan line that they cross.
fn edge_table(facets: &[Facet], within: PixelRect) -> Vec<Entry> {
    let mut table = Vec::new();
    for (number, facet) in facets.iter().enumerate() {
        let edges = sides(&facet.corners).filter_map(|side| Edge::new(side, within));
        table.extend(edges.map(|edge| Entry { edge, facet: number, x: 0 }));
    }
    table.sort_by_key(|entry| entry.edge.rows.start);
    table
}

struct Row<'a> {
    facets: &'a [Facet],
    y: i64,
    /// The facets that the scan line is inside, in order.
    flagged: Vec<usize>,
    runs: Vec<Run>,
}

impl Row<'_> {
    fn toggle(&mut self, facet: usize) {
        match self.flagged.binary_search(&facet) {
            Ok(place) => drop(self.flagged.remove(place)),
            Err(place) => self.flagged.insert(place, facet),
        }
    }

    /// Depth is linear, so a facet that is nearest at both ends is nearest between them.
    /// Otherwise two facets pierce each other here, and halving finds where.
    fn resolve(&mut self, x: Range<i64>) {
        let Some(facet) = self.nearest(x.start) else { return };
        if x.end - x.start > 1 && self.nearest(x.end - 1) != Some(facet) {
            let middle = x.start.midpoint(x.end);
            self.resolve(x.start..middle);
            return self.resolve(middle..x.end);
        }
        match self.runs.last_mut() {
            Some(Run { span, facet: last })
                if (*last, span.y, span.x.end) == (facet, self.y, x.start) =>
            {
                span.x.end = x.end;
            }
            _ => self.runs.push(Run { span: Span { y: self.y, x }, facet }),
        }
    }

    fn nearest(&self, x: i64) -> Option<usize> {
        let depth = |facet: usize| self.facets[facet].depth(x as f64, self.y as f64);
        self.flagged.iter().copied().reduce(|nearest, next| {
            if depth(next) + self.facets[next].tolerance() >= depth(nearest) {
                next
            } else {
                nearest
            }
        })
    }
}
