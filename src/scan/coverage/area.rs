//! Area sampling: the exact area that a polygon covers in each pixel.
//!
//! Each row of pixels is cut into bands at the heights where edges end or cross. Within a band the
//! edges keep their order, so the inside is a set of trapezoids under either fill rule.

use super::row::{Row, resolvable};
use crate::clip::sutherland_hodgman;
use crate::geometry::polygon;
use crate::geometry::{Device, Pixel, PixelRect, Point, Rect};
use crate::scan::FillRule;

/// A tangle of more edges than this is cut at evenly spaced heights instead of at every crossing.
const TANGLE: usize = 32;
/// The number of those bands. Coverage there is right to about one part in this many.
const EVEN_BANDS: usize = 32;

/// Plots the area of each pixel that a polygon covers, row by row.
///
/// It is exact, also where rings cross or overlap. Only where dozens of edges run together through
/// the same pixels is it an estimate.
///
/// ```
/// use beamrace::geometry::{PixelRect, Point};
/// use beamrace::scan::{FillRule, coverage};
///
/// let wedge = [Point::new(-0.5, -0.5), Point::new(1.5, -0.5), Point::new(-0.5, 0.5)];
/// let mut levels = Vec::new();
/// coverage::area(&[wedge], FillRule::NonZero, PixelRect::of_size(8, 8), |_, a| levels.push(a));
/// assert_eq!(levels, [0.75, 0.25]);
/// ```
pub fn area(
    rings: &[impl AsRef<[Point<Device>]>],
    rule: FillRule,
    within: PixelRect,
    mut plot: impl FnMut(Pixel, f32),
) {
    let within = resolvable(within);
    let mut table = edge_table(rings, within);
    let (mut active, mut pieces) = (Vec::<Edge>::new(), Vec::new());
    let mut bands = Bands { rule, row: Row::default(), cuts: Vec::new(), order: Vec::new() };
    let mut y = 0.0;
    loop {
        y += 1.0;
        active.retain(|edge| edge.high.y > y);
        if active.is_empty() {
            let Some(lowest) = table.last() else { return };
            y = lowest.low.y.floor();
        }
        while let Some(edge) = table.pop_if(|edge| edge.low.y < y + 1.0) {
            active.push(edge);
        }
        pieces.clear();
        pieces.extend(active.iter().map(|edge| edge.between(y, y + 1.0)));
        pieces.sort_unstable_by(|a, b| a.left().total_cmp(&b.left()));
        bands.cover_row(&pieces, y);
        bands.row.flush(y as i64, within, &mut plot);
    }
}

/// The visible edges with the lowest last, moved by half a pixel so that pixel (x, y) is the square
/// from (x, y) to (x + 1, y + 1).
fn edge_table(rings: &[impl AsRef<[Point<Device>]>], within: PixelRect) -> Vec<Edge> {
    if within.is_empty() {
        return Vec::new();
    }
    let window = Rect { min: within.min.centre(), max: within.max.centre() }.grown(0.5);
    let rings: Vec<_> =
        rings.iter().map(|r| sutherland_hodgman::clip(r.as_ref(), window)).collect();
    let edge = |ends: [Point<Device>; 2]| {
        let [from, to] = ends.map(|end| Point::new(end.x + 0.5, end.y + 0.5));
        let (low, high, winding) = if from.y < to.y { (from, to, -1) } else { (to, from, 1) };
        Edge { low, high, winding }
    };
    let mut table: Vec<_> = polygon::edges(&rings).map(edge).collect();
    table.sort_unstable_by(|a, b| b.low.y.total_cmp(&a.low.y));
    table
}

#[derive(Clone, Copy)]
struct Edge {
    low: Point<Device>,
    high: Point<Device>,
    winding: i32,
}

impl Edge {
    fn left(self) -> f64 {
        self.low.x.min(self.high.x)
    }

    fn right(self) -> f64 {
        self.low.x.max(self.high.x)
    }

    fn spans(self, y: f64) -> bool {
        self.low.y <= y && y < self.high.y
    }

    fn at(self, y: f64) -> Point<Device> {
        let Self { low, high, .. } = self;
        Point::new(low.x + (y - low.y) / (high.y - low.y) * (high.x - low.x), y)
    }

    fn between(self, bottom: f64, top: f64) -> Self {
        let low = if self.low.y < bottom { self.at(bottom) } else { self.low };
        Self { low, high: if self.high.y > top { self.at(top) } else { self.high }, ..self }
    }

    /// The height at which two edges cross, if they do.
    fn crossing(self, other: Self) -> Option<f64> {
        let (bottom, top) = (self.low.y.max(other.low.y), self.high.y.min(other.high.y));
        let gap = |y| self.at(y).x - other.at(y).x;
        let [below, above] = (bottom < top).then(|| [gap(bottom), gap(top)])?;
        (below * above < 0.0).then(|| bottom + (top - bottom) * below / (below - above))
    }

    /// Adds `sign` times the area to the right of this edge, pixel by pixel.
    fn cover(self, sign: f64, row: &mut Row) {
        let (left, right, height) = (self.left(), self.right(), sign * (self.high.y - self.low.y));
        let (first, last) = (left.floor() as i64, right.floor() as i64);
        for x in first..=last {
            let (from, to) = (left.max(x as f64), right.min(x as f64 + 1.0));
            let rise = if first == last { height } else { height * (to - from) / (right - left) };
            row.add(x, rise * (x as f64 + 1.0 - (from + to) / 2.0), rise);
        }
    }
}

/// The cutting of rows into bands, with its lists kept from one row to the next.
struct Bands {
    rule: FillRule,
    row: Row,
    cuts: Vec<f64>,
    order: Vec<Edge>,
}

impl Bands {
    /// Takes the edges of row `y`, sorted by their left ends, in groups that overlap in x. Between
    /// groups the winding number is the same at every height, so each has bands of its own.
    fn cover_row(&mut self, mut edges: &[Edge], y: f64) {
        let mut winding = 0;
        while let [first, ..] = edges {
            let mut right = first.right();
            let overlaps = |edge: &&Edge| {
                let touches = edge.left() <= right;
                right = right.max(edge.right());
                touches
            };
            let group;
            (group, edges) = edges.split_at(edges.iter().take_while(overlaps).count());
            self.cut(group, y);
            for band in 1..self.cuts.len() {
                self.cover_band(group, self.cuts[band - 1], self.cuts[band], winding);
            }
            winding += group.iter().filter(|e| e.spans(y + 0.5)).map(|e| e.winding).sum::<i32>();
        }
    }

    fn cut(&mut self, group: &[Edge], y: f64) {
        self.cuts.clear();
        if group.len() > TANGLE {
            return self.cuts.extend((0..=EVEN_BANDS).map(|k| y + k as f64 / EVEN_BANDS as f64));
        }
        for (index, edge) in group.iter().enumerate() {
            self.cuts.extend([edge.low.y, edge.high.y]);
            self.cuts.extend(group[..index].iter().filter_map(|other| edge.crossing(*other)));
        }
        self.cuts.sort_unstable_by(f64::total_cmp);
        self.cuts.dedup();
    }

    fn cover_band(&mut self, group: &[Edge], bottom: f64, top: f64, mut winding: i32) {
        let middle = (bottom + top) / 2.0;
        self.order.clear();
        self.order.extend(group.iter().filter(|edge| edge.spans(middle)).map(|&edge| {
            if group.len() <= TANGLE {
                return edge.between(bottom, top);
            }
            let x = edge.at(middle).x;
            Edge { low: Point::new(x, bottom), high: Point::new(x, top), ..edge }
        }));
        self.order.sort_unstable_by(|a, b| (a.low.x + a.high.x).total_cmp(&(b.low.x + b.high.x)));
        for edge in &self.order {
            let was_inside = self.rule.holds(winding);
            winding += edge.winding;
            if self.rule.holds(winding) != was_inside {
                edge.cover(if was_inside { -1.0 } else { 1.0 }, &mut self.row);
            }
        }
    }
}
