//! Hatching as lines in space, so that a vector display can leave out the hidden parts of it.

use super::hidden::ScreenTriangle;
use crate::geometry::Point3;
use crate::picture::Hatch;
use crate::pipeline::budget::Budget;
use crate::pipeline::two_d::fill_paint::hatch_normals;
use crate::pipeline::two_d::viewing::Unit;
use crate::support::diagnostic::Result;

/// The lines of `hatch` across `triangle`. They are fixed to the screen, so they run on from triangle to triangle.
pub(super) fn lines(
    triangle: &ScreenTriangle,
    hatch: &Hatch,
    unit: Unit,
    budget: &Budget,
    mut line: impl FnMut([Point3; 2]),
) -> Result<()> {
    for normal in hatch_normals(hatch) {
        let mut corners = triangle.corners.map(|corner| {
            let at = unit.to_nominal(corner.xy().cast());
            ((at.x * normal.x + at.y * normal.y) / hatch.spacing, corner)
        });
        corners.sort_by(|a, b| a.0.total_cmp(&b.0));
        let [low, middle, high] = corners;
        budget.spend(high.0 - low.0, 1000)?;
        for count in low.0.floor() as i64 + 1..high.0.ceil() as i64 {
            let level = count as f64;
            let crossing =
                |(from, a): (f64, Point3), (to, b)| a.lerp(b, (level - from) / (to - from));
            let other =
                if level < middle.0 { crossing(low, middle) } else { crossing(middle, high) };
            line([crossing(low, high), other]);
        }
    }
    Ok(())
}
