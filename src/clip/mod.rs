//! Clipping, one algorithm to a file. A clip window includes its boundary.
//!
//! A point is clipped by [`Rect::contains`]. Whatever has a coordinate that is not finite is
//! clipped away.

pub(crate) mod cohen_sutherland;
pub(crate) mod liang_barsky;
mod method;
pub(crate) mod nicholl_lee_nicholl;
mod region;
pub(crate) mod side;
pub(crate) mod sutherland_hodgman;
#[cfg(test)]
pub(crate) mod tests;
pub mod volume;
pub(crate) mod weiler;
pub(crate) mod weiler_atherton;

pub use method::{LineClipper, PolygonClipper};
pub use region::{Keep, Region, line_in_region};
pub use weiler::weiler;

use crate::geometry::polygon::FillRule;
use crate::geometry::{Point, Rect};

/// The part of a line that lies in a window, in the line's own direction.
///
/// A line that only touches the window gives a segment of no length.
///
/// ```
/// use beamrace::clip::{self, LineClipper};
/// use beamrace::geometry::{Point, Rect};
///
/// let line: [Point; 2] = [Point::new(10.0, 10.0), Point::new(110.0, 40.0)];
/// let visible = clip::line(LineClipper::LiangBarsky, line, Rect::new(0.0, 0.0, 100.0, 50.0));
/// assert_eq!(visible, Some([Point::new(10.0, 10.0), Point::new(100.0, 37.0)]));
/// ```
#[inline]
pub fn line<S: Copy>(
    clipper: LineClipper,
    line: [Point<S>; 2],
    window: Rect<S>,
) -> Option<[Point<S>; 2]> {
    if line.iter().all(|&end| window.contains(end)) {
        return Some(line);
    } else if !line.iter().all(|end| end.is_finite()) {
        return None;
    }
    // Seen from far enough away, all the window's corners have the same slope and the same
    // parameter in floating point. Region codes still tell them apart.
    let is_far = side::magnitude(line) > 1e9 * (window.width() + window.height());
    match if is_far { LineClipper::CohenSutherland } else { clipper } {
        LineClipper::CohenSutherland => cohen_sutherland::clip(line, window),
        LineClipper::LiangBarsky => liang_barsky::clip(line, window),
        LineClipper::NichollLeeNicholl => nicholl_lee_nicholl::clip(line, window),
    }
}

/// The parts of a polygon that lie in a window, wound the same way as the polygon.
///
/// If the polygon crosses itself, the first two clippers keep its winding numbers, so that either
/// fill rule can be used afterwards. [`PolygonClipper::Weiler`] applies the even-odd rule.
///
/// ```
/// use beamrace::clip::{self, PolygonClipper};
/// use beamrace::geometry::{Point, Rect};
///
/// // A V with its point below the window.
/// let v = [(0., 4.), (3., -4.), (6., 4.), (5., 4.), (3., -2.), (1., 4.)].map(Point::from);
/// let window: Rect = Rect::new(0.0, 0.0, 6.0, 6.0);
/// assert_eq!(clip::polygon(PolygonClipper::SutherlandHodgman, &v, window).len(), 1);
/// assert_eq!(clip::polygon(PolygonClipper::WeilerAtherton, &v, window).len(), 2);
/// ```
pub fn polygon<S: Copy>(
    clipper: PolygonClipper,
    ring: &[Point<S>],
    window: Rect<S>,
) -> Vec<Vec<Point<S>>> {
    let mut pieces = match clipper {
        PolygonClipper::SutherlandHodgman => vec![sutherland_hodgman::clip(ring, window)],
        PolygonClipper::WeilerAtherton => weiler_atherton::clip(ring, window),
        PolygonClipper::Weiler => {
            let (subject, frame) = ([ring], [window.corners()]);
            let rule = FillRule::EvenOdd;
            let mut pieces =
                weiler(Region::new(&subject, rule), Region::new(&frame, rule), Keep::Inside);
            // The area of the whole ring might overflow.
            if signed_area(&sutherland_hodgman::clip(ring, window)) < 0.0 {
                pieces.iter_mut().for_each(|piece| piece.reverse());
            }
            pieces
        }
    };
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

/// The area of a ring, which is negative if the ring runs clockwise.
pub(crate) fn signed_area<S: Copy>(ring: &[Point<S>]) -> f64 {
    ring.windows(2).map(|edge| (edge[0] - ring[0]).cross(edge[1] - ring[0])).sum::<f64>() / 2.0
}

/// Leaves out each vertex of a ring that repeats the one before.
fn drop_repeats<S: Copy>(ring: &mut Vec<Point<S>>) {
    ring.dedup_by(|a, b| a.coincides(*b));
    if ring.len() > 1 && ring[0].coincides(ring[ring.len() - 1]) {
        ring.pop();
    }
}
