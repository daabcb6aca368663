//! What may be drawn on: a rectangle, less whatever the view's clip regions take away.

use super::viewing::{Viewing, map_rect};
use crate::clip::{self, Keep, LineClipper};
use crate::geometry::{Device, Matrix, Point, Rect, World};
use crate::picture::{Clip, ClipRegion};
use crate::scan::FillRule;
use crate::support::diagnostic::{Diagnostic, Result};

/// More than the rounding error of a device coordinate, and far less than anyone can see.
pub(crate) const ROUNDING: f64 = 1e-7;

/// Beyond this, the product of three coordinates would overflow.
const FARTHEST: f64 = 1e100;

/// Two end points.
pub(crate) type Segment = [Point<Device>; 2];

/// A clip region that is not simply a smaller rectangle.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DeviceRegion {
    /// Its boundary, under the even-odd rule.
    pub rings: Vec<Vec<Point<Device>>>,
    /// The side of the boundary that is drawn on.
    pub keep: Keep,
}

/// The clipping of one view, in device coordinates.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Clipping {
    /// Nothing is drawn outside this.
    pub bounds: Rect<Device>,
    /// Nor on the wrong side of any of these.
    pub regions: Vec<DeviceRegion>,
}

impl Clipping {
    /// The view's window with its further `clips`, unless they plainly leave nothing.
    pub fn new(viewing: &Viewing, clips: &[Clip]) -> Result<Option<Self>> {
        let Viewing { to_device, mut bounds, .. } = *viewing;
        let mut regions = Vec::new();
        for clip in clips {
            let rings = match &clip.region {
                ClipRegion::Rect(rect) if !clip.exterior && keeps_axes_aligned(&to_device) => {
                    bounds = bounds.and_then(|old| old.intersection(map_rect(&to_device, *rect)));
                    continue;
                }
                ClipRegion::Rect(rect) => vec![transformed(&to_device, &rect.corners())?],
                ClipRegion::Polygon(rings) => {
                    rings.iter().map(|ring| transformed(&to_device, ring)).collect::<Result<_>>()?
                }
            };
            let keep = if clip.exterior { Keep::Outside } else { Keep::Inside };
            regions.push(DeviceRegion { rings, keep });
        }
        Ok(bounds.map(|bounds| Self { bounds, regions }))
    }

    /// The bounds, with room for the rounding of a point that lies on them.
    pub fn window(&self) -> Rect<Device> {
        self.bounds.grown(ROUNDING)
    }

    /// The edges of all the regions. Clipping a line costs this much.
    pub fn edges(&self) -> usize {
        self.regions.iter().flat_map(|region| &region.rings).map(Vec::len).sum()
    }

    /// Whether `point` may be drawn.
    pub fn shows(&self, point: Point<Device>) -> bool {
        self.window().contains(point)
            && (self.regions.is_empty() || !self.cut_by_regions([point; 2]).is_empty())
    }

    /// Whether all of the convex figure with these corners may be drawn.
    pub fn shows_all(&self, corners: [Point<Device>; 4]) -> bool {
        let sides = [0, 1, 2, 3].map(|k| [corners[k], corners[(k + 1) % 4]]);
        let is_whole = |side: Segment| {
            let kept: f64 = self.cut_by_regions(side).iter().map(|[a, b]| a.distance(*b)).sum();
            kept >= side[0].distance(side[1]) - ROUNDING
        };
        let encloses = |&point: &Point<Device>| {
            let turns = sides.map(|[a, b]| (b - a).cross(point - a));
            turns.iter().all(|&turn| turn > 0.0) || turns.iter().all(|&turn| turn < 0.0)
        };
        corners.iter().all(|&corner| self.shows(corner))
            && sides.into_iter().all(is_whole)
            && !self.regions.iter().flat_map(|region| &region.rings).flatten().any(encloses)
    }

    /// The parts of `segment` that the regions leave, in order.
    pub fn cut_by_regions(&self, segment: Segment) -> Vec<Segment> {
        self.regions.iter().fold(vec![segment], |parts, DeviceRegion { rings, keep }| {
            let region = || clip::Region::new(rings, FillRule::EvenOdd);
            parts.into_iter().flat_map(|part| clip::line_in_region(part, region(), *keep)).collect()
        })
    }
}

/// The part of `segment` inside `window`.
pub(crate) fn clip_line(
    clipper: LineClipper,
    [from, to]: Segment,
    window: Rect<Device>,
) -> Result<Option<Segment>> {
    Ok(clip::line(clipper, [checked(from)?, checked(to)?], window))
}

/// The segments of a path, with the one that closes it if it is `closed`.
pub(crate) fn segments<P: Copy>(points: &[P], closed: bool) -> impl Iterator<Item = [P; 2]> {
    let ends = points.iter().skip(1).chain(points.first().filter(|_| closed));
    points.iter().zip(ends).map(|(&from, &to)| [from, to])
}

/// Where `points` go on the device.
pub(crate) fn transformed(
    to_device: &Matrix<World, Device>,
    points: &[Point],
) -> Result<Vec<Point<Device>>> {
    points.iter().map(|&point| checked(to_device.apply(point))).collect()
}

/// Refuses a point that arithmetic cannot be trusted with.
pub(crate) fn checked(point: Point<Device>) -> Result<Point<Device>> {
    match point.x.abs() <= FARTHEST && point.y.abs() <= FARTHEST {
        true => Ok(point),
        false => Err(Diagnostic::error("a coordinate is too large to draw, or is not a number")
            .hint("check the coordinates, the transformations and the window")),
    }
}

/// Whether upright rectangles stay upright.
pub(super) fn keeps_axes_aligned(matrix: &Matrix<World, Device>) -> bool {
    let [[a, b, _], [d, e, _]] = matrix.rows;
    (b == 0.0 && d == 0.0) || (a == 0.0 && e == 0.0)
}
