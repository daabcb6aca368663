//! The five tests by which the painter's algorithm shows that a polygon P cannot obscure another, Q.

use super::polygon::Polygon;
use crate::pipeline::three_d::hidden::rounding::TOUCHING;

/// A reason why P cannot obscure Q. They are tried in this order, cheapest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// All of P is farther than all of Q.
    DepthsApart,
    /// Their bounding rectangles on the screen do not overlap.
    RectanglesApart,
    /// P is wholly behind the plane of Q.
    BehindPlane,
    /// Q is wholly in front of the plane of P.
    InFrontOfPlane,
    /// Their projections do not overlap.
    ProjectionsApart,
}

/// The two tests that need only the boxes round P and Q.
pub(super) fn test_extents(p: &Polygon, q: &Polygon) -> Option<Test> {
    let [p_min, p_max] = p.extent;
    let [q_min, q_max] = q.extent;
    let overlap_in_x = p_min.x.max(q_min.x) + TOUCHING < p_max.x.min(q_max.x);
    let overlap_in_y = p_min.y.max(q_min.y) + TOUCHING < p_max.y.min(q_max.y);
    if p_max.z + p.plane.tolerance() < q_min.z {
        Some(Test::DepthsApart)
    } else if !(overlap_in_x && overlap_in_y) {
        Some(Test::RectanglesApart)
    } else {
        None
    }
}

/// The three tests that need their corners.
pub(super) fn test_corners(p: &Polygon, q: &Polygon) -> Option<Test> {
    let p_reach = p.reach(q.plane);
    let q_reach = q.reach(p.plane);
    let share_a_plane = !(p_reach.behind || p_reach.in_front || q_reach.behind || q_reach.in_front);
    // In one plane, the later triangle counts as the nearer.
    let lies_over = share_a_plane && p.triangle > q.triangle;
    if !lies_over && !p_reach.in_front {
        Some(Test::BehindPlane)
    } else if !lies_over && !q_reach.behind {
        Some(Test::InFrontOfPlane)
    } else if p.has_side_dividing_from(q) || q.has_side_dividing_from(p) {
        Some(Test::ProjectionsApart)
    } else {
        None
    }
}
