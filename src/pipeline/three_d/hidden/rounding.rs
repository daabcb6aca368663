//! What the methods put down to rounding, and a cut that adds none.

use std::ops::Range;

use crate::geometry::Point3;

/// Points that are closer than this on the device differ only by rounding.
pub(super) const TOUCHING: f64 = 1e-7;
/// A piece of a line that is shorter than this on the device is not worth drawing.
pub(super) const SHORTEST: f64 = 1e-4;

/// The part of a segment over a range of its parameter. An end that is kept is kept exactly.
pub fn part_of([from, to]: [Point3; 2], range: Range<f64>) -> [Point3; 2] {
    [range.start, range.end].map(|t| if t == 1.0 { to } else { from.lerp(to, t) })
}
