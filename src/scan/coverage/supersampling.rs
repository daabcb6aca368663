//! Supersampling: fill the shape on a finer grid, and count the subpixels that each pixel gets.

use super::row::{Row, resolvable};
use crate::geometry::{Device, Pixel, PixelRect, Point};
use crate::scan::{FillRule, Span, scan_line};

/// Plots the share of each pixel's `grid` × `grid` samples that a polygon holds, row by row.
///
/// ```
/// use beamrace::geometry::{PixelRect, Rect};
/// use beamrace::scan::{FillRule, coverage};
///
/// let (strip, screen) = (Rect::new(-0.5, -0.5, 0.8, 0.5).corners(), PixelRect::of_size(8, 8));
/// let mut levels = Vec::new();
/// coverage::supersampled(&[strip], FillRule::EvenOdd, 4, screen, |_, level| levels.push(level));
/// assert_eq!(levels, [1.0, 0.25]);
/// ```
pub fn supersampled(
    rings: &[impl AsRef<[Point<Device>]>],
    rule: FillRule,
    grid: u8,
    within: PixelRect,
    mut plot: impl FnMut(Pixel, f32),
) {
    let (n, within) = (i64::from(grid.max(1)), resolvable(within));
    if within.is_empty() {
        return;
    }
    let sample = 1.0 / (n * n) as f64;
    let (mut row, mut y) = (Row::default(), 0);
    subpixel_spans(rings, rule, n, within, |span| {
        if span.y.div_euclid(n) != y {
            row.flush(y, within, &mut plot);
            y = span.y.div_euclid(n);
        }
        for (x, weight) in [(span.x.start, sample), (span.x.end, -sample)] {
            row.add(x.div_euclid(n), (n - x.rem_euclid(n)) as f64 * weight, n as f64 * weight);
        }
    });
    row.flush(y, within, &mut plot);
}

/// Gives the spans of the polygon on a grid that is `n` times as fine. The subpixel (i, j) belongs
/// to the pixel (⌊i/n⌋, ⌊j/n⌋).
pub(crate) fn subpixel_spans(
    rings: &[impl AsRef<[Point<Device>]>],
    rule: FillRule,
    n: i64,
    within: PixelRect,
    span: impl FnMut(Span),
) {
    let finer = |at: f64| (at.clamp(-1e305, 1e305) + 0.5) * n as f64 - 0.5;
    let refine = |ring: &[Point<Device>]| -> Vec<_> {
        ring.iter().map(|point| Point::new(finer(point.x), finer(point.y))).collect()
    };
    let rings: Vec<_> = rings.iter().map(|ring| refine(ring.as_ref())).collect();
    let subpixels = PixelRect {
        min: Pixel::new(within.min.x * n, within.min.y * n),
        max: Pixel::new(within.max.x * n + n - 1, within.max.y * n + n - 1),
    };
    scan_line::polygon(&rings, rule, subpixels, span);
}
