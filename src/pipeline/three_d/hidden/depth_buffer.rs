//! The depth-buffer method: triangles come in any order, and each pixel keeps the nearest so far.
//!
//! 1. Every pixel starts with the background, at the greatest distance.
//! 2. For each pixel of each triangle, z is worked out from the plane Ax + By + Cz + D = 0.
//! 3. If z is nearer than the stored depth, the pixel takes that depth and that triangle.
//!
//! ```
//! use beamrace::geometry::{PixelRect, Point3};
//! use beamrace::hidden::{ScreenTriangle, depth_buffer};
//!
//! let at_depth = |z| ScreenTriangle::new([[0.0, 0.0, z], [1.0, 0.0, z], [0.0, 1.0, z]].map(Point3::from));
//! let triangles = [at_depth(-2.0).unwrap(), at_depth(-5.0).unwrap()];
//! let steps = depth_buffer::steps(&triangles, PixelRect::of_size(2, 2))?;
//! assert_eq!((steps[1].z, steps[1].stored, steps[1].is_nearer), (-5.0, -2.0, false));
//! # Ok::<(), beamrace::Diagnostic>(())
//! ```

use super::id_buffer::{IdBuffer, VisibleSpan};
use super::screen_triangle::ScreenTriangle;
use crate::geometry::{Pixel, PixelRect};
use crate::pipeline::budget::Budget;
use crate::support::diagnostic::Result;

/// One comparison of depths.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The triangle's place in the list.
    pub triangle: usize,
    /// Where it is tested.
    pub pixel: Pixel,
    /// The triangle's depth there.
    pub z: f64,
    /// What the depth buffer held. For the background that is −∞.
    pub stored: f64,
    /// Whether the triangle takes the pixel.
    pub is_nearer: bool,
}

/// Every comparison that is made for the pixels of `within`, in order.
pub fn steps(triangles: &[ScreenTriangle], within: PixelRect) -> Result<Vec<Step>> {
    let budget = Budget::default();
    // Every step is kept, so there is room for far fewer pixels than when drawing.
    let side = |min: i64, max: i64| (max as f64 - min as f64 + 1.0).max(0.0);
    let area = side(within.min.x, within.max.x) * side(within.min.y, within.max.y);
    budget.spend(area * triangles.len().max(1) as f64, 200)?;
    let mut steps = Vec::new();
    resolve(triangles, within, &budget, |step| steps.push(step))?;
    Ok(steps)
}

/// The pixels of `within` that each triangle wins.
pub(crate) fn visible_spans(
    triangles: &[ScreenTriangle],
    within: PixelRect,
    budget: &Budget,
) -> Result<Vec<VisibleSpan>> {
    resolve(triangles, within, budget, |_| {}).map(|ids| ids.spans())
}

fn resolve(
    triangles: &[ScreenTriangle],
    within: PixelRect,
    budget: &Budget,
    mut observe: impl FnMut(Step),
) -> Result<IdBuffer> {
    // Step 1.
    let mut ids = IdBuffer::new(within);
    let mut depths = vec![f64::NEG_INFINITY; ids.area()];
    budget.spend(ids.area() as f64, 4)?;

    for (number, triangle) in triangles.iter().enumerate() {
        let tolerance = triangle.tolerance();
        let work = ids.cover(&triangle.corners, |first, address, row| {
            // Step 2: z = (−Ax − By − D) / C at the start of a scan line.
            let mut z = triangle.depth(first.x as f64, first.y as f64);
            for (k, (id, stored)) in row.iter_mut().zip(&mut depths[address..]).enumerate() {
                // Step 3.
                let is_nearer = z + tolerance >= *stored;
                let pixel = Pixel::new(first.x + k as i64, first.y);
                observe(Step { triangle: number, pixel, z, stored: *stored, is_nearer });
                if is_nearer {
                    *stored = z;
                    *id = IdBuffer::id_of(number);
                }
                // Along the scan line, z(x + 1) = z(x) − A/C.
                z += triangle.slope[0];
            }
        });
        budget.spend(work, 1)?;
    }
    Ok(ids)
}
