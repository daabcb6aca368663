//! Lines. Each algorithm is written for the first octant, and [`Octant`] turns it to the others.
//!
//! Each can start at any column, with the state that it would have reached there. That is how a
//! clipped line keeps the pixels of the whole line without walking the part that is hidden.

mod addresses;
pub mod bresenham;
pub mod dda;
pub mod direct;
pub mod double_step;
mod fast;
mod fraction;
pub mod midpoint;
mod octant;
pub mod parallel;
pub mod parallel_distance;
pub mod symmetric_dda;

pub(crate) use addresses::LineWriter;
pub(crate) use octant::{Octant, Tie};

use super::LineMethod;
use crate::geometry::{Device, Pixel, PixelRect, Vector};

/// Plots the pixels of a line that lie `within` a rectangle, in order from `from`.
///
/// Both ends are included, and the pixels are the same from either end. The level given to `plot`
/// is 1, except for the half-lit pixels of [`LineMethod::HalfDoubleStep`].
///
/// ```
/// use beamrace::geometry::{Pixel, PixelRect};
/// use beamrace::scan::{self, LineMethod};
///
/// let (from, to, screen) = (Pixel::new(0, 0), Pixel::new(5, 2), PixelRect::of_size(640, 480));
/// let mut rows = Vec::new();
/// scan::line(LineMethod::Bresenham, from, to, screen, |pixel, _level| rows.push(pixel.y));
/// assert_eq!(rows, [0, 0, 1, 1, 2, 2]);
/// ```
#[inline]
pub fn line(
    method: LineMethod,
    from: Pixel,
    to: Pixel,
    within: PixelRect,
    mut plot: impl FnMut(Pixel, f32),
) {
    if method == LineMethod::Bresenham
        && let Some(clipped) = fast::ClippedLine::new(from, to, within)
    {
        clipped.for_each(|pixel| plot(pixel, 1.0));
    } else {
        step_by_step(method, Octant::new(from, to), within, &mut plot);
    }
}

fn step_by_step(
    method: LineMethod,
    line: Octant,
    within: PixelRect,
    plot: &mut dyn FnMut(Pixel, f32),
) {
    // No method strays more than one pixel from the nearest, whichever way it breaks ties.
    let columns = line.visible(within.grown(1), Tie::Diagonal);
    if columns.is_empty() {
        return;
    }
    let mut shade = |(pixel, level)| {
        if within.contains(pixel) {
            plot(pixel, level);
        }
    };
    let mut set = |pixel| shade((pixel, 1.0));
    match method {
        LineMethod::Direct => direct::steps_in(line, columns).for_each(|step| set(step.pixel)),
        LineMethod::Dda => dda::steps_in(line, columns).for_each(|step| set(step.pixel)),
        LineMethod::SymmetricDda => symmetric_dda::pixels(line, columns).for_each(set),
        LineMethod::Bresenham => {
            bresenham::steps_in(line, columns).for_each(|step| set(step.pixel))
        }
        LineMethod::Midpoint => midpoint::steps_in(line, columns).for_each(|step| set(step.pixel)),
        LineMethod::DoubleStep => double_step::pixels(line, columns).for_each(set),
        LineMethod::SymmetricDoubleStep => double_step::from_both_ends(line, columns).for_each(set),
        LineMethod::HalfDoubleStep => double_step::half_lit(line, columns).for_each(shade),
        LineMethod::Parallel => parallel::steps_in(line, columns).for_each(|step| set(step.pixel)),
        LineMethod::ParallelDistance => parallel_distance::pixels(line, columns).for_each(set),
    }
}

/// The level that makes a thin line in this direction as bright, for its length, as any other.
///
/// A diagonal has √2 times fewer pixels to the unit of length than a level line. It gets the full
/// level, and a level line 1/√2.
///
/// ```
/// use beamrace::{geometry::Vector, scan::slope_compensation};
///
/// assert_eq!(slope_compensation(Vector::new(5.0, -5.0)), 1.0);
/// assert_eq!(slope_compensation(Vector::new(5.0, 0.0)), 0.5_f32.sqrt());
/// ```
pub fn slope_compensation(direction: Vector<Device>) -> f32 {
    let (dx, dy) = (direction.x.abs(), direction.y.abs());
    let slope = dx.min(dy) / dx.max(dy);
    if slope.is_nan() { 1.0 } else { ((1.0 + slope * slope) / 2.0).sqrt() as f32 }
}

#[cfg(test)]
mod tests;
