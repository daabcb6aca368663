//! Hidden surfaces and hidden lines, one method to a file.
//!
//! They work on projected points: x and y in device units, and a z that grows toward the viewer.
//! Where two facets lie in one plane the later is seen, as it would be in two dimensions.

pub(super) mod back_face;
mod bvh;
pub(super) mod depth_buffer;
mod facet;
mod id_buffer;
pub(super) mod lines;
pub(super) mod overlap;
pub(super) mod painter;
pub(super) mod scan_line;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub(super) use facet::Facet;
pub(super) use id_buffer::{Run, pixels_under};

use crate::geometry::Point3;

/// Points that are closer than this on the device differ only by rounding.
const TOUCHING: f64 = 1e-7;
/// A piece of a line that is shorter than this on the device is not worth drawing.
const SHORTEST: f64 = 1e-4;

/// The part of a segment over a range of its parameter. An end that is kept is kept exactly.
pub(super) fn part_of([from, to]: [Point3; 2], range: Range<f64>) -> [Point3; 2] {
    [range.start, range.end].map(|t| if t == 1.0 { to } else { from.lerp(to, t) })
}
