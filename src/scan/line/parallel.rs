//! A line on many processors, by partition: each runs Bresenham's algorithm on its own columns.
//!
//! None needs a result from another, so they are emulated one after the other.

use std::ops::Range;

use super::bresenham;
use super::octant::Octant;
use crate::geometry::Pixel;

/// How many processors share a line.
pub(crate) const PROCESSORS: i128 = 4;

/// One pixel of one processor's part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// Which of the four, from 0.
    pub processor: usize,
    /// The pixel that it sets.
    pub pixel: Pixel,
    /// Bresenham's parameter, which chooses the next pixel.
    pub decision: i128,
}

/// A step for each pixel of the line, both ends included.
///
/// ```
/// use beamrace::{geometry::Pixel, scan::parallel_line};
///
/// let mut steps = parallel_line::steps(Pixel::new(20, 10), Pixel::new(30, 18));
/// let start = steps.find(|step| step.processor == 1).unwrap();
/// assert_eq!((start.pixel, start.decision), (Pixel::new(23, 12), 14));
/// ```
pub fn steps(from: Pixel, to: Pixel) -> impl Iterator<Item = Step> {
    let line = Octant::new(from, to);
    steps_in(line, line.columns())
}

/// The number of columns in each processor's part.
pub(crate) fn partition_width(line: Octant) -> i128 {
    (line.run + PROCESSORS) / PROCESSORS
}

/// The steps in these columns. A processor whose part starts in column x finds its row from the
/// line's equation, y = round(x·Δy/Δx), and starts with p = 2Δy − Δx + 2Δy·x − 2Δx·y.
pub(super) fn steps_in(line: Octant, columns: Range<i128>) -> impl Iterator<Item = Step> {
    let width = partition_width(line);
    (0..PROCESSORS).flat_map(move |processor| {
        let start = columns.start.max(processor * width).min(columns.end);
        let part = start..columns.end.min((processor + 1) * width);
        let steps = (!part.is_empty()).then(|| bresenham::steps_in(line, part));
        steps.into_iter().flatten().map(move |step| Step {
            processor: processor as usize,
            pixel: step.pixel,
            decision: step.decision,
        })
    })
}
