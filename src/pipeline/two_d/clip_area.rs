//! What is left of an area after clipping, as rings of its own.
//!
//! Unlike the area's clipped edges, these run on along the window and the clip regions. That is
//! where the polygon clippers differ, since all of them leave the same interior.

use super::clipping::Clipping;
use super::context::Context;
use crate::clip::{self, Keep, PolygonClipper, Region, weiler};
use crate::geometry::{Device, Point};
use crate::scan::FillRule;
use crate::support::diagnostic::Result;

/// Weiler's graph can grow as the square of the edges, so it is made for no more than this many.
const MOST_EDGES: usize = 1000;

type Ring = Vec<Point<Device>>;

/// The boundary of what the chosen clipper leaves of `rings` in the window, and Weiler's algorithm
/// in the regions. With it comes the clipping that its edges have yet to pass as lines.
pub(in crate::pipeline) fn boundary(
    cx: &Context,
    rings: &[Ring],
    rule: FillRule,
) -> Result<(Vec<Ring>, Clipping)> {
    let mut rings = in_window(cx, cx.style.methods.polyclip.unwrap_or_default(), rings)?;
    let mut regions = Vec::new();
    for region in &cx.clipping.regions {
        let edges: usize = rings.iter().chain(&region.rings).map(Vec::len).sum();
        cx.budget.spend(edges as f64, 20)?;
        if edges > MOST_EDGES {
            regions.push(region.clone());
        } else if !rings.is_empty() {
            let clip = Region::new(&region.rings, FillRule::EvenOdd);
            rings = by_weiler(cx, Region::new(&rings, rule), clip, region.keep)?;
        }
    }
    Ok((rings, Clipping { bounds: cx.clipping.bounds, regions }))
}

/// What `clipper` leaves of `rings` in the window.
pub(in crate::pipeline) fn in_window(
    cx: &Context,
    clipper: PolygonClipper,
    rings: &[Ring],
) -> Result<Vec<Ring>> {
    let (window, bounds) = (cx.clipping.window(), cx.clipping.bounds);
    let is_inside = |ring: &Ring| ring.iter().all(|&point| window.contains(point));
    let edges: usize = rings.iter().map(Vec::len).sum();
    if rings.iter().all(is_inside) {
        return Ok(rings.to_vec());
    }
    cx.budget.spend(edges as f64, 200)?;
    let clipper = match clipper {
        PolygonClipper::Weiler if edges <= MOST_EDGES => {
            let (subject, frame) =
                (Region::new(rings, cx.style.area.rule), [bounds.corners().into()]);
            return by_weiler(cx, subject, Region::new(&frame, FillRule::EvenOdd), Keep::Inside);
        }
        PolygonClipper::Weiler => PolygonClipper::WeilerAtherton,
        clipper => clipper,
    };
    let pieces = |ring| match is_inside(ring) {
        true => vec![Ring::clone(ring)],
        false => clip::polygon(clipper, ring, bounds),
    };
    Ok(rings.iter().flat_map(pieces).collect())
}

fn by_weiler(
    cx: &Context,
    subject: Region<Ring>,
    clip: Region<Ring>,
    keep: Keep,
) -> Result<Vec<Ring>> {
    let steps = Vec::from_iter(weiler::steps(subject, clip, keep));
    cx.budget.spend(steps.len() as f64, 2000)?;
    Ok(weiler::pieces(&steps))
}
