//! Any face as triangles, whether it is convex, concave or crosses itself.

use std::collections::BTreeMap;

use crate::geometry::{Point, Point3, Vector3};
use crate::pipeline::budget::Budget;
use crate::scan::FillRule;
use crate::support::diagnostic::Result;

/// The triangles of a convex polygon with this many corners. Every other corner is cut off, round
/// after round, which gives fewer long slivers than a fan.
pub(super) fn convex(corners: usize) -> impl Iterator<Item = [usize; 3]> {
    let strides = std::iter::successors(Some(1), |stride| Some(stride * 2));
    strides.take_while(move |stride| stride * 2 < corners).flat_map(move |stride| {
        let firsts = (0..corners - stride).step_by(2 * stride);
        firsts.map(move |i| {
            [i, i + stride, if i + 2 * stride < corners { i + 2 * stride } else { 0 }]
        })
    })
}

/// Whether a face turns the same way at every corner, and goes round once.
pub(super) fn is_convex(corners: &[Point3]) -> bool {
    let count = corners.len();
    if count <= 3 {
        return true;
    }
    let normal = Vector3::normal_of(corners);
    let side = |i: usize| corners[(i + 1) % count] - corners[i % count];
    let turns_left = |i| side(i).cross(side(i + 1)).dot(normal) > 0.0;
    // A star also turns one way, but a fan from its first corner doubles back.
    let fans_left = |i: usize| (corners[i] - corners[0]).cross(side(i)).dot(normal) > 0.0;
    (0..count).all(turns_left) && (1..count - 1).all(fans_left)
}

/// A side of the face that is not level in the face's own plane, with its lower end first.
struct Side {
    flat: [Point; 2],
    ends: [Point3; 2],
    winding: i32,
}

impl Side {
    fn fraction(&self, y: f64) -> f64 {
        (y - self.flat[0].y) / (self.flat[1].y - self.flat[0].y)
    }

    fn x(&self, y: f64) -> f64 {
        self.flat[0].lerp(self.flat[1], self.fraction(y)).x
    }

    fn point(&self, y: f64) -> Point3 {
        self.ends[0].lerp(self.ends[1], self.fraction(y))
    }
}

/// The triangles of any face. A line sweeps up its plane and stops at each corner and crossing;
/// between two stops, the inside is a row of trapezoids.
pub(super) fn general(
    corners: &[Point3],
    rule: FillRule,
    budget: &Budget,
) -> Result<Vec<[Point3; 3]>> {
    let sides = sides(corners);
    let mut stops: Vec<f64> = sides.iter().flat_map(|side| side.flat.map(|end| end.y)).collect();
    stops.sort_by(f64::total_cmp);
    stops.dedup();

    let (mut triangles, mut active, mut next) = (Vec::new(), Vec::new(), 0);
    // Each trapezoid's left and right side, with the height at which it began.
    let mut open = BTreeMap::<[usize; 2], f64>::new();
    let Some(mut y) = stops.first().copied() else { return Ok(triangles) };
    loop {
        while sides.get(next).is_some_and(|side| side.flat[0].y <= y) {
            active.push(next);
            next += 1;
        }
        active.retain(|&side| sides[side].flat[1].y > y);
        let stop = stops.get(stops.partition_point(|&stop| stop <= y));
        let top = stop
            .map(|&top| sort_up_to_crossing(&sides, &mut active, [y, top], budget))
            .transpose()?;
        let begin = |pair| (pair, open.remove(&pair).unwrap_or(y));
        let continued = inside_pairs(&sides, &active, rule).into_iter().map(begin).collect();
        for ([left, right], bottom) in std::mem::replace(&mut open, continued) {
            let [a, b, c, d] = [(left, bottom), (right, bottom), (right, y), (left, y)]
                .map(|(side, y)| sides[side].point(y));
            triangles.extend([[a, b, c], [c, d, a]]);
            budget.spend(2.0, 1000)?;
        }
        let Some(top) = top else { return Ok(triangles) };
        y = top;
    }
}

/// The sides, in the order that the sweep meets them.
fn sides(corners: &[Point3]) -> Vec<Side> {
    // The two lobes of a figure of eight cancel in Newell's normal, so take the largest triangle's.
    let fan = corners.windows(2).map(|side| (side[0] - corners[0]).cross(side[1] - corners[0]));
    let normal = fan.max_by(|a, b| a.dot(*a).total_cmp(&b.dot(*b))).unwrap_or_default();
    let onto_plane = |point: Point3| match [normal.x, normal.y, normal.z].map(f64::abs) {
        [x, y, z] if z >= x.max(y) => Point::new(point.x, point.y),
        [x, y, _] if y >= x => Point::new(point.x, point.z),
        _ => Point::new(point.y, point.z),
    };
    let side = |(&from, &to): (&Point3, &Point3)| {
        let rises = onto_plane(from).y < onto_plane(to).y;
        let (ends, winding) = if rises { ([from, to], 1) } else { ([to, from], -1) };
        Side { flat: ends.map(onto_plane), ends, winding }
    };
    let all = corners.iter().zip(corners.iter().cycle().skip(1)).map(side);
    let mut sides: Vec<_> = all.filter(|side| side.flat[0].y < side.flat[1].y).collect();
    sides.sort_by(|a, b| a.flat[0].y.total_cmp(&b.flat[0].y));
    sides
}

/// Sorts `active` from left to right, and says how far up from `bottom` that order holds.
fn sort_up_to_crossing(
    sides: &[Side],
    active: &mut [usize],
    [bottom, mut top]: [f64; 2],
    budget: &Budget,
) -> Result<f64> {
    loop {
        budget.spend(active.len() as f64, 60)?;
        let middle = bottom.midpoint(top);
        active.sort_by(|&a, &b| sides[a].x(middle).total_cmp(&sides[b].x(middle)));
        let crossing = |pair: &[usize]| {
            let [below, above] = [bottom, top].map(|y| sides[pair[1]].x(y) - sides[pair[0]].x(y));
            let t = below / (below - above);
            let y = bottom + t * (top - bottom);
            let is_clear = below.abs().min(above.abs()) > 1e-12 * sides[pair[0]].x(middle).abs();
            (is_clear && t > 1e-9 && t < 1.0 - 1e-9 && bottom < y && y < top).then_some(y)
        };
        match active.windows(2).filter_map(crossing).reduce(f64::min) {
            Some(y) => top = y,
            None => return Ok(top),
        }
    }
}

/// The neighbours among `active` that have the inside between them.
fn inside_pairs(sides: &[Side], active: &[usize], rule: FillRule) -> Vec<[usize; 2]> {
    let mut winding = 0;
    let is_inside = |pair: &&[usize]| {
        winding += sides[pair[0]].winding;
        if rule == FillRule::NonZero { winding != 0 } else { winding % 2 != 0 }
    };
    active.windows(2).filter(is_inside).map(|pair| [pair[0], pair[1]]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Degrees;

    fn area(triangles: impl IntoIterator<Item = [Point3; 3]>) -> f64 {
        triangles.into_iter().map(|triangle| Vector3::normal_of(&triangle).length() / 2.0).sum()
    }

    /// Every `step`th of `count` points on the unit circle, in an upright plane.
    fn star(count: usize, step: usize) -> Vec<Point3> {
        let angles = (0..count).map(|k| Degrees((360 * k * step) as f64 / count as f64).sin_cos());
        angles.map(|(sin, cos)| Point3::new(0.6 * cos, sin, 0.8 * cos)).collect()
    }

    #[test]
    fn the_triangles_of_a_convex_polygon_add_up_to_it() {
        for count in 3..20 {
            let corners = star(count, 1);
            let triangles: Vec<_> =
                convex(count).map(|triangle| triangle.map(|i| corners[i])).collect();
            assert!(is_convex(&corners));
            assert!((area(triangles) - Vector3::normal_of(&corners).length() / 2.0).abs() < 1e-12);
        }
    }

    #[test]
    fn a_pentagram_has_its_middle_only_under_the_winding_rule() {
        let corners = star(5, 2);
        let filled = |rule| area(general(&corners, rule, &Budget::default()).unwrap());
        let inner_radius = (3.0 - 5f64.sqrt()) / 2.0;
        let whole = 5.0 * inner_radius * 36f64.to_radians().sin();
        let middle = 2.5 * inner_radius.powi(2) * 72f64.to_radians().sin();
        assert!(!is_convex(&corners));
        assert!((filled(FillRule::NonZero) - whole).abs() < 1e-12);
        assert!((filled(FillRule::EvenOdd) - (whole - middle)).abs() < 1e-12);
    }

    #[test]
    fn a_figure_of_eight_has_both_its_lobes() {
        let corners =
            [[0.0, 0.0, 1.0], [2.0, 2.0, 1.0], [2.0, 0.0, 1.0], [0.0, 2.0, 1.0]].map(Point3::from);
        assert!(!is_convex(&corners));
        assert_eq!(area(general(&corners, FillRule::EvenOdd, &Budget::default()).unwrap()), 2.0);
    }
}
