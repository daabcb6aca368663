//! Cubic Bézier curves as chords.

use crate::geometry::curve::{Accuracy, Curve};
use crate::geometry::{Point, Rect};

/// No curve is followed more closely than this fraction of its size, which bounds its chords.
const FINEST: f64 = 2e-5;

/// The ends of chords that stay within `tolerance` of the curve, without its start.
pub fn chords(controls: [Point; 4], tolerance: f64) -> impl Iterator<Item = Point> {
    let within = Rect::around(controls).unwrap_or_default();
    let tolerance = tolerance.max(FINEST * within.min.distance(within.max));
    let mut path = Vec::new();
    // A curve that cannot be followed, having no finite size, ends where it has got to.
    let _ = Curve::Bezier(&controls).flatten(Accuracy { tolerance, within }, &mut path);
    path.into_iter().skip(1)
}
