//! Clipping a line to the inside or the outside of any polygon.

use super::LineClipper;
use crate::geometry::polygon::{FillRule, edges};
use crate::geometry::{Point, Rect};

/// The area that some closed rings hold under a fill rule, with its boundary.
#[derive(Debug)]
pub struct Region<'a, Ring> {
    pub(super) rings: &'a [Ring],
    pub(super) rule: FillRule,
}

impl<'a, Ring> Region<'a, Ring> {
    /// The rings may be concave, cross themselves and each other, and run either way round.
    pub fn new(rings: &'a [Ring], rule: FillRule) -> Self {
        Self { rings, rule }
    }
}

/// Which side of a clip region is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    /// What is in the region.
    Inside,
    /// What is not: exterior clipping.
    Outside,
}

/// The parts of a line that are inside or outside a region, in order and in the line's direction.
///
/// A part along the boundary is inside. A line of no length is kept or dropped as a point.
///
/// ```
/// use beamrace::clip::{self, Keep, Region};
/// use beamrace::geometry::{Point, Rect};
/// use beamrace::scan::FillRule;
///
/// let panel = [Rect::new(2.0, 0.0, 6.0, 4.0).corners()];
/// let at = |x| -> Point { Point::new(x, 1.0) };
/// let region = Region::new(&panel, FillRule::EvenOdd);
/// let parts = clip::line_in_region([at(0.0), at(8.0)], region, Keep::Outside);
/// assert_eq!(parts, [[at(0.0), at(2.0)], [at(6.0), at(8.0)]]);
/// ```
pub fn line_in_region<S: Copy>(
    line: [Point<S>; 2],
    region: Region<impl AsRef<[Point<S>]>>,
    keep: Keep,
) -> Vec<[Point<S>; 2]> {
    if !line.iter().all(|end| end.is_finite()) {
        return Vec::new();
    }
    // Only the part near the region is measured, so that far ends cost no accuracy.
    let bounds = Rect::around(edges(region.rings).map(|[from, _]| from));
    let near = bounds.and_then(|bounds| {
        super::line(
            LineClipper::LiangBarsky,
            line,
            bounds.grown(1e4 * (bounds.width() + bounds.height())),
        )
    });
    let inside = near.map_or(Vec::new(), |near| parts_inside(near, &region));
    if keep == Keep::Inside {
        return inside;
    } else if inside.is_empty() {
        return vec![line];
    }
    let ends: Vec<_> =
        [line[0]].into_iter().chain(inside.into_iter().flatten()).chain([line[1]]).collect();
    ends.as_chunks().0.iter().copied().filter(|[from, to]| !from.coincides(*to)).collect()
}

/// Where an edge meets the line, at the parameter `u`.
struct Crossing<S> {
    u: f64,
    point: Point<S>,
    /// The change in the winding number just to the left of the line, and just to the right.
    windings: [i32; 2],
}

fn parts_inside<S: Copy>(
    [from, to]: [Point<S>; 2],
    region: &Region<impl AsRef<[Point<S>]>>,
) -> Vec<[Point<S>; 2]> {
    let is_point = from.coincides(to);
    let ahead = if is_point { Point::new(from.x + from.x.abs().max(1.0), from.y) } else { to };
    let mut crossings: Vec<_> =
        edges(region.rings).filter_map(|edge| crossing([from, ahead], edge)).collect();
    crossings.sort_by(|a, b| a.u.total_cmp(&b.u));

    let mut parts: Vec<[Point<S>; 2]> = Vec::new();
    let mut windings = [0, 0];
    for (start, end) in crossings.iter().zip(crossings.iter().skip(1)) {
        windings = [0, 1].map(|side| windings[side] + start.windings[side]);
        let overlaps = match is_point {
            true => start.u <= 0.0 && end.u >= 0.0,
            false => start.u.max(0.0) < end.u.min(1.0),
        };
        if overlaps && windings.iter().any(|&winding| region.rule.holds(winding)) {
            let first = if start.u <= 0.0 { from } else { start.point };
            let last = if end.u >= 1.0 || is_point { to } else { end.point };
            match parts.last_mut() {
                Some([_, joint]) if joint.coincides(first) => *joint = last,
                _ => parts.push([first, last]),
            }
        }
    }
    parts
}

fn crossing<S: Copy>([from, to]: [Point<S>; 2], [a, b]: [Point<S>; 2]) -> Option<Crossing<S>> {
    let direction = to - from;
    let [left_a, left_b] = [a, b].map(|end| direction.cross(end - from));
    let windings = [
        i32::from(left_a > 0.0) - i32::from(left_b > 0.0),
        i32::from(left_a >= 0.0) - i32::from(left_b >= 0.0),
    ];
    if windings == [0, 0] {
        return None;
    }
    if let Some((_, point)) = [(left_a, a), (left_b, b)].into_iter().find(|end| end.0 == 0.0) {
        let u = (point - from).dot(direction) / direction.dot(direction);
        return Some(Crossing { u, point, windings });
    }
    let (numerator, denominator) = ((a - from).cross(b - a), left_a - left_b);
    let u = -numerator / denominator;
    Some(Crossing { u, point: from + direction * -numerator / denominator, windings })
}
