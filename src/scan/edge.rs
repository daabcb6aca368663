//! A polygon's edge as the scan lines meet it: which of them it crosses, and where.

use std::ops::Range;

use crate::clip::side::intercept;
use crate::geometry::{Device, PixelRect, Point, Vector};

/// An entry of the edge table.
#[derive(Clone, Debug)]
pub(super) struct Edge {
    /// The visible scan lines on which it is active.
    pub rows: Range<i64>,
    /// The height of its upper end.
    pub top: f64,
    /// Where it crosses the current scan line.
    pub x: f64,
    /// 1 if the ring runs down it, and −1 if up.
    pub winding: i32,
    /// A point of the edge that is near enough for crossings to be measured from it exactly.
    anchor: Point<Device>,
    /// Toward the upper end.
    direction: Vector<Device>,
}

impl Edge {
    pub fn new(from: Point<Device>, to: Point<Device>, within: PixelRect) -> Option<Self> {
        let (low, high, winding) = if from.y < to.y { (from, to, -1) } else { (to, from, 1) };
        let row = |y| first_centre(y, within.min.y, within.max.y);
        let rows = row(low.y)..row(high.y);
        let size = |end: Point<Device>| end.x.abs().max(end.y.abs());
        let mut anchor = if size(low) <= size(high) { low } else { high };
        if size(anchor) > 1e9 {
            let y = rows.start as f64;
            anchor = Point::new(intercept([low.y, low.x], [high.y, high.x], y), y);
        }
        // A power of two changes no digit, and this one keeps the product in `x_at` finite.
        let scale = if size(low).max(size(high)) > 1e100 { 0.5_f64.powi(600) } else { 1.0 };
        let direction = Vector::new(high.x * scale - low.x * scale, high.y * scale - low.y * scale);
        let mut edge = Self { rows, top: high.y, x: 0.0, winding, anchor, direction };
        edge.x = edge.x_at(edge.rows.start);
        (!edge.rows.is_empty()).then_some(edge)
    }

    /// 1/m: how far x moves from one scan line to the next.
    pub fn inverse_slope(&self) -> f64 {
        self.direction.x / self.direction.y
    }

    /// Adding 1/m line by line would drift off a pixel centre that lies exactly on the edge.
    /// Multiplying before dividing hits it.
    #[inline]
    pub fn x_at(&self, y: i64) -> f64 {
        self.anchor.x + (y as f64 - self.anchor.y) * self.direction.x / self.direction.y
    }
}

/// The first pixel centre at or after `position`, held between `min` and one past `max`.
#[inline]
pub(super) fn first_centre(position: f64, min: i64, max: i64) -> i64 {
    // Without SSE4.1 `ceil` is a call, and a cast has checks. Adding this rounds to a whole number
    // and leaves it in the low bits.
    const ROUNDER: f64 = 1.5 * (1_u64 << 52) as f64;
    let ceiling = if position.abs() < ROUNDER / 4.0 {
        let sum = position + ROUNDER;
        sum.to_bits() as i64 - ROUNDER.to_bits() as i64 + i64::from(sum - ROUNDER < position)
    } else {
        position as i64
    };
    ceiling.min(max.saturating_add(1)).max(min)
}
