//! Circles and ellipses filled by spans: each row, from the outline's left pixel to its right.

use super::Span;
use super::circle::direct::height;
use super::ellipse::Quadrant;
use crate::geometry::{Pixel, PixelRect};

/// Gives the spans of a solid ellipse that lie `within` a rectangle, from the bottom up.
///
/// They cover the outline of [`ellipse`](super::ellipse()) and all inside it. With equal radii the
/// outline is that of the midpoint [`circle`](super::circle()).
///
/// ```
/// use beamrace::geometry::{Pixel, PixelRect};
///
/// let mut rows = Vec::new();
/// beamrace::scan::filled_ellipse(Pixel::new(0, 0), [2, 2], PixelRect::ALL, |s| rows.push(s.x));
/// assert_eq!(rows, [-1..2, -2..3, -2..3, -2..3, -1..2]);
/// ```
pub fn filled_ellipse(
    centre: Pixel,
    radii @ [rx, ry]: [i64; 2],
    within: PixelRect,
    mut span: impl FnMut(Span),
) {
    if rx < 0 || ry < 0 {
        return;
    }
    let quadrant = (rx != ry).then(|| Quadrant::new(radii));
    let bottom = centre.y.saturating_sub(ry).max(within.min.y);
    for y in bottom..=centre.y.saturating_add(ry).min(within.max.y) {
        let row = (y - centre.y).abs();
        let half = quadrant.as_ref().map_or_else(|| half_chord(rx, row), |q| q.half_width(row));
        let left = centre.x.saturating_sub(half).max(within.min.x);
        let right = centre.x.saturating_add(half).min(within.max.x);
        if left <= right {
            span(Span { y, x: left..right.saturating_add(1) });
        }
    }
}

/// The last column of the midpoint circle in row `y`.
fn half_chord(radius: i64, y: i64) -> i64 {
    let beside = height(radius, y);
    if beside >= y {
        return beside;
    }
    // Above the diagonal, the row lasts while the midpoint (x, y − ½) is inside.
    let (r, y) = (i128::from(radius), i128::from(y));
    (r * r - y * y + y - 1).isqrt() as i64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::{self, CircleMethod};

    #[test]
    fn each_row_runs_from_one_side_of_the_outline_to_the_other() {
        let (centre, all) = (Pixel::new(3, -2), PixelRect::ALL);
        let radii = || (0..30).chain([100]);
        for radii @ [rx, ry] in radii().flat_map(|rx| radii().map(move |ry| [rx, ry])) {
            let (mut outline, mut spans) = (Vec::new(), Vec::new());
            match rx == ry {
                true => {
                    scan::circle(CircleMethod::Midpoint, centre, rx, all, |at| outline.push(at))
                }
                false => scan::ellipse(centre, radii, all, |at| outline.push(at)),
            }
            outline.sort_by_key(|at| (at.y, at.x));
            let rows = outline.chunk_by(|a, b| a.y == b.y);
            let rows = rows.map(|row| Span { y: row[0].y, x: row[0].x..row[row.len() - 1].x + 1 });
            filled_ellipse(centre, radii, all, |span| spans.push(span));
            assert_eq!(spans, rows.collect::<Vec<_>>(), "{radii:?}");
        }
    }

    #[test]
    fn a_huge_one_fills_the_screen_a_row_at_a_time() {
        for radii in [[1_000_000_000; 2], [i64::MAX; 2], [i64::MAX, 1_000_000_000]] {
            let mut spans = Vec::new();
            filled_ellipse(Pixel::new(-5, 9), radii, PixelRect::of_size(8, 3), |s| spans.push(s));
            assert_eq!(spans, [0, 1, 2].map(|y| Span { y, x: 0..8 }));
        }
    }
}
