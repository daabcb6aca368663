//! The scan-line polygon fill, with an edge table and a list of active edges.
//!
//! An edge is active on the scan lines from its lower end up to, but not including, its upper end.
//! That one rule counts a vertex once where the boundary passes through it, twice at a minimum and
//! never at a maximum, and it drops level edges.

use super::edge::{Edge, first_centre};
use super::{FillRule, Span};
use crate::geometry::{Device, PixelRect, Point};

/// Gives the spans of a polygon that lie `within` a rectangle, from the bottom up and left to right.
///
/// A pixel is covered if its centre is inside. A centre on a left or bottom edge is in, and one on
/// a right or top edge is out, so polygons that share an edge neither overlap nor leave a gap.
/// Each ring is closed for you. A ring with a coordinate that is not finite is left out.
///
/// ```
/// use beamrace::geometry::{PixelRect, Point};
/// use beamrace::scan::{self, FillRule};
///
/// let triangle = [Point::new(0.0, 0.0), Point::new(6.0, 0.0), Point::new(0.0, 3.0)];
/// let mut rows = Vec::new();
/// scan::polygon(&[triangle], FillRule::EvenOdd, PixelRect::of_size(8, 8), |s| rows.push(s.x));
/// assert_eq!(rows, [0..6, 0..4, 0..2]);
/// ```
pub fn polygon(
    rings: &[impl AsRef<[Point<Device>]>],
    rule: FillRule,
    within: PixelRect,
    span: impl FnMut(Span),
) {
    ScanLineFill::new(rings, within).fill(rule, span);
}

/// An entry of the active edge table, as the textbook writes it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ActiveEdge {
    /// The height of its upper end.
    pub y_max: f64,
    /// Where it crosses the scan line.
    pub x: f64,
    /// 1/m: how far x moves from one scan line to the next.
    pub inverse_slope: f64,
    /// Whether it has come from the edge table on this scan line.
    pub is_new: bool,
}

/// One scan line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// Its height.
    pub y: i64,
    /// The edges that it crosses, from left to right.
    pub active: Vec<ActiveEdge>,
    /// The pairs of crossings between which it is inside.
    pub inside: Vec<[f64; 2]>,
    /// The pixels that it fills.
    pub spans: Vec<Span>,
}

/// A step for each scan line that crosses the polygon, from the bottom up.
///
/// ```
/// use beamrace::geometry::Point;
/// use beamrace::scan::{FillRule, scan_line};
///
/// let triangle = [(0.0, 0.0), (5.0, 0.0), (0.0, 2.0)].map(Point::from);
/// let steps: Vec<_> = scan_line::steps(&[triangle], FillRule::EvenOdd).collect();
/// assert_eq!(steps[1].inside, [[0.0, 2.5]]);
/// assert_eq!(steps[1].active[1].inverse_slope, -2.5);
/// assert_eq!(steps[1].spans[0].x, 0..3);
/// ```
pub fn steps<Ring: AsRef<[Point<Device>]>>(
    rings: &[Ring],
    rule: FillRule,
) -> impl Iterator<Item = Step> + use<Ring> {
    let mut fill = ScanLineFill::new(rings, PixelRect::ALL);
    std::iter::from_fn(move || {
        if !fill.advance() {
            return None;
        }
        let entry = |edge: &Edge| ActiveEdge {
            y_max: edge.top,
            x: edge.x,
            inverse_slope: edge.inverse_slope(),
            is_new: edge.rows.start == fill.y,
        };
        let active = fill.active.iter().map(entry).collect();
        let inside = fill.inside(rule).map(|edges| edges.map(|edge| edge.x)).collect();
        let mut spans = Vec::new();
        fill.spans(rule, &mut |span| spans.push(span));
        Some(Step { y: fill.y, active, inside, spans })
    })
}

/// The algorithm's state as it moves up the polygon, a scan line for each [`advance`](Self::advance).
pub(crate) struct ScanLineFill {
    /// The edges not yet reached, with the lowest last.
    table: Vec<Edge>,
    /// The edges that the scan line crosses, from left to right.
    active: Vec<Edge>,
    /// The scan line.
    y: i64,
    within: PixelRect,
}

impl ScanLineFill {
    pub fn new(rings: &[impl AsRef<[Point<Device>]>], within: PixelRect) -> Self {
        Self::of_edges(crate::geometry::polygon::edges(rings), within)
    }

    /// The same, from the edges of closed rings.
    pub fn of_edges(edges: impl Iterator<Item = [Point<Device>; 2]>, within: PixelRect) -> Self {
        let mut table = Vec::with_capacity(8);
        edges.for_each(|[from, to]| table.extend(Edge::new(from, to, within)));
        table.sort_unstable_by_key(|edge| std::cmp::Reverse(edge.rows.start));
        Self { table, active: Vec::new(), y: i64::MIN, within }
    }

    /// Gives the spans of every scan line.
    #[inline]
    pub fn fill(mut self, rule: FillRule, mut span: impl FnMut(Span)) {
        while self.advance() {
            self.spans(rule, &mut span);
            self.finish_trapezoid(&mut span);
        }
    }

    /// Moves to the next scan line that crosses an edge, if there is one.
    #[inline]
    pub fn advance(&mut self) -> bool {
        self.y += 1;
        // Edges that have ended leave the active table.
        self.active.retain(|edge| edge.rows.end > self.y);
        if self.active.is_empty() {
            let Some(lowest) = self.table.last() else { return false };
            self.y = lowest.rows.start;
        }
        // Those that remain move on by 1/m.
        for edge in &mut self.active {
            edge.x = edge.x_at(self.y);
        }
        // This scan line's bucket of the edge table joins them, and all are kept in order of x.
        while let Some(edge) = self.table.pop_if(|edge| edge.rows.start == self.y) {
            self.active.push(edge);
        }
        if !self.active.is_sorted_by(|a, b| a.x <= b.x) {
            self.active.sort_by(|a, b| a.x.total_cmp(&b.x));
        }
        true
    }

    /// The pairs of active edges between which the scan line is inside.
    #[inline]
    fn inside(&self, rule: FillRule) -> impl Iterator<Item = [&Edge; 2]> {
        let mut edges = self.active.iter();
        std::iter::from_fn(move || {
            let left = edges.next()?;
            let mut winding = left.winding;
            let right = edges.find(|edge| {
                winding += edge.winding;
                !rule.holds(winding)
            });
            Some([left, right?])
        })
    }

    /// Gives the spans of the current scan line.
    #[inline]
    pub fn spans(&self, rule: FillRule, span: &mut impl FnMut(Span)) {
        let column = |edge: &Edge| first_centre(edge.x, self.within.min.x, self.within.max.x);
        for [left, right] in self.inside(rule).map(|edges| edges.map(column)) {
            if left < right {
                span(Span { y: self.y, x: left..right });
            }
        }
    }

    /// A short cut. While just two edges are active, which is most of the time, the span lies
    /// between them under either rule, and no list changes until an edge ends or begins.
    #[inline]
    fn finish_trapezoid(&mut self, span: &mut impl FnMut(Span)) {
        let [a, b] = &self.active[..] else { return };
        let next_edge = self.table.last().map_or(i64::MAX, |edge| edge.rows.start);
        let end = a.rows.end.min(b.rows.end).min(next_edge);
        let PixelRect { min, max } = self.within;
        for y in self.y + 1..end {
            let [a, b] = [a, b].map(|edge| first_centre(edge.x_at(y), min.x, max.x));
            if a != b {
                span(Span { y, x: a.min(b)..a.max(b) });
            }
        }
        self.y = end - 1;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::geometry::{Pixel, Vector};
    use crate::scan::testing::{assert_picture, pixels_of, rect, ring, rule, seeded, winding};

    fn filled(
        rings: &[impl AsRef<[Point<Device>]>],
        rule: FillRule,
        within: PixelRect,
    ) -> Vec<Pixel> {
        let mut pixels = Vec::new();
        polygon(rings, rule, within, |span| pixels.extend(span.pixels()));
        pixels
    }

    #[test]
    fn the_worked_example_comes_out() {
        #[rustfmt::skip]
        let ring = [(7, 11), (11, 11), (15, 7), (15, 3), (10, 3), (10, 5), (6, 5), (6, 3), (3, 3), (3, 7)];
        let ring = ring.map(|at| Pixel::from(at).centre());
        #[rustfmt::skip]
        assert_picture(filled(&[ring], FillRule::EvenOdd, PixelRect::ALL), &[
            "...######...",
            "..########..",
            ".##########.",
            "############",
            "############",
            "############",
            "###....#####",
            "###....#####",
        ]);
    }

    #[test]
    fn far_vertices_cost_only_the_visible_rows() {
        let screen = PixelRect::of_size(3, 3);
        for far in [1e12, 1e18, 1e300, f64::MAX] {
            for first in [0.0, -far] {
                let triangle = [(first, first), (far, first), (far, far)].map(Point::from);
                assert_picture(
                    filled(&[triangle], FillRule::NonZero, screen),
                    &["..#", ".##", "###"],
                );
            }
        }
        let broken = [(0.0, 0.0), (f64::NAN, 0.0), (2.0, 2.0), (0.0, 2.0)].map(Point::from);
        assert_eq!(filled(&[broken], FillRule::NonZero, screen), []);
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        /// Moving the centre right, and far less up, settles the pixels on an edge by the convention.
        #[test]
        fn a_fill_is_the_pixels_whose_centres_are_inside(
            rings in [ring(7), ring(7)], rule in rule(), within in rect(8),
        ) {
            let is_inside = |at: &Pixel| rule.holds(winding(&rings, at.centre() + Vector::new(1e-3, 1e-6)));
            let expected: Vec<_> = pixels_of(within).filter(is_inside).collect();
            prop_assert_eq!(filled(&rings, rule, within), expected);
        }
    }
}
