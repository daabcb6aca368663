//! A line on many processors, by distance: each pixel of the bounding box has one, which sets it
//! if the line passes within half a row of its centre. That gives Bresenham's pixels.

use std::ops::Range;

use super::fraction::Fraction;
use super::octant::{Octant, Tie};
use crate::geometry::Pixel;

/// What the processor of one pixel finds.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The pixel that it stands for.
    pub pixel: Pixel,
    /// The distance from its centre to the line.
    pub distance: f64,
    /// Whether it sets the pixel.
    pub is_set: bool,
}

/// A step for each pixel of the line's bounding box.
///
/// ```
/// use beamrace::{geometry::Pixel, scan::parallel_distance};
///
/// let mut steps = parallel_distance::steps(Pixel::new(0, 0), Pixel::new(4, 3));
/// let step = steps.find(|step| step.pixel == Pixel::new(1, 1)).unwrap();
/// assert_eq!((step.distance, step.is_set), (0.2, true));
/// ```
pub fn steps(from: Pixel, to: Pixel) -> impl Iterator<Item = Step> {
    let line = Octant::new(from, to);
    let length = (line.run as f64).hypot(line.rise as f64).max(1.0);
    line.columns().flat_map(move |x| {
        (0..=line.rise).map(move |y| Step {
            pixel: line.pixel(x, y),
            distance: residue(line, x, y).unsigned_abs() as f64 / length,
            is_set: is_near(line, x, y),
        })
    })
}

/// Δy·x − Δx·y, which is the distance from the line times the line's length. Near a very long line
/// the products overflow, but their difference is small and exact.
fn residue(line: Octant, x: i128, y: i128) -> i128 {
    line.rise.wrapping_mul(x).wrapping_sub(line.run.wrapping_mul(y))
}

/// Whether the residue is between −Δx/2 and Δx/2. Of two pixels that tie, one is taken.
fn is_near(line: Octant, x: i128, y: i128) -> bool {
    let twice_residue = 2 * residue(line, x, y);
    let dx = line.run.max(1);
    let tie = line.tie(Tie::Diagonal);
    tie.rises(twice_residue + dx) && !tie.rises(twice_residue - dx)
}

/// The pixels that are set. Only the processors beside the line are asked, since no other can say yes.
pub(super) fn pixels(line: Octant, columns: Range<i128>) -> impl Iterator<Item = Pixel> {
    columns.flat_map(move |x| {
        let below = Fraction::along(0, line.rise, x, line.run).whole;
        let rows = below..=line.rise.min(below + 1);
        rows.filter(move |&y| is_near(line, x, y)).map(move |y| line.pixel(x, y))
    })
}
