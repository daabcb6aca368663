//! A polygon against a window, by the clipper that is chosen.

use super::{Keep, PolygonClipper, Region, sutherland_hodgman, weiler, weiler_atherton};
use crate::geometry::polygon::{FillRule, signed_area};
use crate::geometry::{Point, Rect};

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
