//! The edges of an area, made ready for a scan-line fill.

use crate::geometry::{Device, Point, polygon};
use crate::pipeline::two_d::clipping::Segment;
use crate::pipeline::two_d::context::Context;
use crate::support::diagnostic::Result;

/// The edges of `rings` without their rounding errors, which would decide on which side of an edge a centre
/// falls that should lie exactly on it.
pub(super) fn snapped_edges(
    rings: &[impl AsRef<[Point<Device>]>],
) -> impl Iterator<Item = Segment> {
    // Doubles of this size are 2⁻²⁴ apart, so adding it rounds a small number to a multiple of that.
    const COARSE: f64 = 1.5 * (1 << 28) as f64;
    let snap =
        |point: Point<Device>| Point::new(point.x + COARSE - COARSE, point.y + COARSE - COARSE);
    polygon::edges(rings).map(move |edge| edge.map(snap))
}

/// Takes `steps` from the budget for each visible scan line that each edge crosses.
pub(super) fn spend_on_edges(
    cx: &Context,
    rings: &[impl AsRef<[Point<Device>]>],
    steps: u32,
) -> Result<()> {
    let bounds = cx.clipping.bounds;
    let visible = |point: Point<Device>| point.y.clamp(bounds.min.y, bounds.max.y);
    let crossings = polygon::edges(rings).map(|[a, b]| (visible(a) - visible(b)).abs() + 2.0);
    cx.budget.spend(crossings.sum(), steps)
}
