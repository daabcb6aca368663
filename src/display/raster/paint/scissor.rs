//! The window on the grid of pixels: which of them may be set, and which one a point falls on.

use crate::geometry::{Device, Pixel, PixelRect, Point, Rect};
use crate::pipeline::two_d::clipping::{Clipping, ROUNDING};

/// Added before rounding down, so that a half rounds up even if arithmetic has left it a hair short.
const HALF: f64 = 0.5 + 2.0 * ROUNDING;

/// A window in a refresh buffer.
#[derive(Clone, Copy)]
pub(super) struct Scissor {
    /// The pixels that lines may set: all that the window touches, so that its frame shows.
    pub within: PixelRect,
    /// The pixels that areas may set: those whose centres are in the window.
    pub centres: PixelRect,
    /// The window itself.
    pub window: Rect<Device>,
}

impl Scissor {
    /// The window of `clipping`, in a buffer with these pixels.
    pub fn new(clipping: &Clipping, buffer: PixelRect) -> Self {
        let (inner, window) = (clipping.bounds.grown(-2.0 * ROUNDING), clipping.window());
        let whole = |point: Point<Device>, round: fn(f64) -> f64| {
            Pixel::new(round(point.x) as i64, round(point.y) as i64)
        };
        let touched = PixelRect { min: Pixel::nearest(inner.min), max: Pixel::nearest(inner.max) };
        let centres =
            PixelRect { min: whole(window.min, f64::ceil), max: whole(window.max, f64::floor) };
        Self { within: touched.intersection(buffer), centres: centres.intersection(buffer), window }
    }

    /// The pixel nearest to `point`. Halves round up, except on the window's top and right edges,
    /// where that would take a point that is inside the window out of it.
    #[inline]
    pub fn nearest(&self, point: Point<Device>) -> Pixel {
        let round = |at: f64, edge: f64, last: i64| {
            let raised = at + HALF;
            let floor = (raised as i64).saturating_sub(i64::from(raised < (raised as i64) as f64));
            if at <= edge { floor.min(last) } else { floor }
        };
        let (edge, last) = (self.window.max, self.within.max);
        Pixel::new(round(point.x, edge.x, last.x), round(point.y, edge.y, last.y))
    }

    /// The [`nearest`](Self::nearest) pixel, if it is plainly one that lines may set.
    #[inline]
    pub fn pixel_inside(&self, point: Point<Device>) -> Option<Pixel> {
        let pixel = Pixel::new(floor_small(point.x + HALF), floor_small(point.y + HALF));
        self.within.contains(pixel).then_some(pixel)
    }
}

/// `at` rounded down, with no call and no branch. One beyond ±2⁵⁰, or no number, gives some value
/// that is as far off any screen.
#[inline]
fn floor_small(at: f64) -> i64 {
    // Doubles of this size are whole numbers, and count up in their low bits.
    const ROUNDER: f64 = 1.5 * (1_u64 << 52) as f64;
    let sum = at + ROUNDER;
    let nearest = sum.to_bits().wrapping_sub(ROUNDER.to_bits()) as i64;
    nearest.wrapping_sub(i64::from(sum - ROUNDER > at))
}
