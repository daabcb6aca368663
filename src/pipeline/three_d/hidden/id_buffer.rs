//! What the image-space methods share: which pixels a triangle covers, and the spans that it wins.
//!
//! A pixel is covered if its centre is inside, or on a left or bottom side.

use std::ops::Range;

use super::rounding::TOUCHING;
use super::screen_triangle::{ScreenTriangle, extent, sides};
use crate::geometry::{Device, Pixel, PixelRect, Point3, Rect};
use crate::scan::Span;

/// Pixels of one scan line at which one triangle is nearest.
#[derive(Clone, Debug, PartialEq)]
pub struct VisibleSpan {
    pub span: Span,
    /// Its place in the list of triangles.
    pub triangle: usize,
}

/// The first pixel whose centre is at or beyond `at`.
fn first_from(at: f64) -> i64 {
    // This is a ceiling. `f64::ceil` is a library call on processors without SSE4.1.
    let whole = (at - TOUCHING) as i64;
    whole + i64::from((whole as f64) < at - TOUCHING)
}

/// The pixels within `bounds` that any of the triangles might cover.
pub fn pixels_under(triangles: &[ScreenTriangle], bounds: Rect<Device>) -> PixelRect {
    let corners =
        triangles.iter().flat_map(|triangle| triangle.corners).map(|corner| corner.xy().cast());
    match Rect::around(corners).and_then(|around| around.intersection(bounds)) {
        Some(Rect { min, max }) => PixelRect {
            min: Pixel::new(first_from(min.x), first_from(min.y)),
            max: Pixel::new(max.x.floor() as i64, max.y.floor() as i64),
        },
        None => PixelRect::of_size(0, 0),
    }
}

/// A side of a polygon, as the scan lines meet it.
#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub rows: Range<i64>,
    foot: [f64; 2],
    x_per_row: f64,
}

impl Edge {
    /// The edge with these ends, unless it crosses no scan line of `within`.
    pub fn new([a, b]: [Point3; 2], within: PixelRect) -> Option<Self> {
        let (low, high) = if a.y < b.y { (a, b) } else { (b, a) };
        let rows = first_from(low.y).max(within.min.y)..first_from(high.y).min(within.max.y + 1);
        let x_per_row = (high.x - low.x) / (high.y - low.y);
        (!rows.is_empty()).then_some(Self { rows, foot: [low.x, low.y], x_per_row })
    }

    /// The first pixel of row `y` that is on it or to its right.
    pub fn column(&self, y: i64, within: PixelRect) -> i64 {
        let x = self.foot[0] + (y as f64 - self.foot[1]).max(0.0) * self.x_per_row;
        first_from(x).clamp(within.min.x, within.max.x + 1)
    }
}

/// For each pixel of a rectangle, the triangle that is seen there.
pub(super) struct IdBuffer {
    within: PixelRect,
    width: usize,
    /// Row by row from the bottom: one more than the triangle's number, or 0 for the background.
    ids: Vec<u32>,
    /// Scratch space for [`IdBuffer::cover`].
    edges: Vec<Edge>,
}

impl IdBuffer {
    pub fn new(within: PixelRect) -> Self {
        let Pixel { x, y } = within.max;
        let [width, height] =
            [x - within.min.x, y - within.min.y].map(|last| (last + 1).max(0) as usize);
        Self { within, width, ids: vec![0; width * height], edges: Vec::new() }
    }

    /// The number of its pixels.
    pub fn area(&self) -> usize {
        self.ids.len()
    }

    /// Offers each row of a convex polygon to `paint`: its first pixel, the place of that among all
    /// the pixels, and the ids from there on. The result is the number of pixels and rows offered.
    pub fn cover(
        &mut self,
        corners: &[Point3],
        mut paint: impl FnMut(Pixel, usize, &mut [u32]),
    ) -> f64 {
        let (within, [min, max]) = (self.within, extent(corners));
        self.edges.clear();
        self.edges.extend(sides(corners).filter_map(|side| Edge::new(side, within)));
        let mut work = 0;
        for y in first_from(min.y).max(within.min.y)..first_from(max.y).min(within.max.y + 1) {
            let crossed = self.edges.iter().filter(|edge| edge.rows.contains(&y));
            let (left, right) = crossed
                .map(|edge| edge.column(y, within))
                .fold((i64::MAX, i64::MIN), |(left, right), x| (left.min(x), right.max(x)));
            if left < right {
                let start =
                    (y - within.min.y) as usize * self.width + (left - within.min.x) as usize;
                let ids = &mut self.ids[start..][..(right - left) as usize];
                work += ids.len();
                paint(Pixel::new(left, y), start, ids);
            }
            work += 16;
        }
        work as f64
    }

    /// What [`IdBuffer::cover`]'s `paint` writes for the triangle with this number.
    pub fn id_of(triangle: usize) -> u32 {
        triangle as u32 + 1
    }

    pub fn spans(&self) -> Vec<VisibleSpan> {
        let mut spans = Vec::new();
        for (row, y) in self.ids.chunks(self.width.max(1)).zip(self.within.min.y..) {
            let mut x = self.within.min.x;
            for same in row.chunk_by(|a, b| a == b) {
                let span = Span { y, x: x..x + same.len() as i64 };
                x = span.x.end;
                spans.extend(
                    same[0]
                        .checked_sub(1)
                        .map(|triangle| VisibleSpan { span, triangle: triangle as usize }),
                );
            }
        }
        spans
    }
}
