//! A line against a window, by the clipper that is chosen.

use super::{LineClipper, cohen_sutherland, liang_barsky, nicholl_lee_nicholl, side};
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
