//! The depth-buffer method: facets come in any order, and each pixel keeps the nearest so far.

use super::id_buffer::Frame;
use super::{Facet, Run};
use crate::geometry::PixelRect;
use crate::pipeline::budget::Budget;
use crate::support::diagnostic::Result;

/// The pixels of `within` that each facet wins.
pub fn runs(facets: &[Facet], within: PixelRect, budget: &Budget) -> Result<Vec<Run>> {
    let mut frame = Frame::new(within);
    let mut depths = vec![f64::NEG_INFINITY; frame.area()];
    budget.spend(frame.area() as f64, 4)?;
    for (number, facet) in facets.iter().enumerate() {
        let tolerance = facet.tolerance();
        let work = frame.cover(&facet.corners, |first, place, owners| {
            let mut z = facet.depth(first.x as f64, first.y as f64);
            for (owner, nearest) in owners.iter_mut().zip(&mut depths[place..]) {
                if z + tolerance >= *nearest {
                    (*owner, *nearest) = (Frame::mark(number), z);
                }
                // Along a scan line, z(x + 1) = z(x) − A/C.
                z += facet.slope[0];
            }
        });
        budget.spend(work, 1)?;
    }
    Ok(frame.runs())
}
