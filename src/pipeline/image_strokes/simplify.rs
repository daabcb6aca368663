//! Fewer vertices for the same line, by the Douglas–Peucker algorithm.

use crate::geometry::Point;

/// Those of `points` that a polyline needs to stay within `tolerance` of them all. Both ends are kept.
pub(super) fn simplified(points: &[Point], tolerance: f64) -> Vec<Point> {
    let mut kept = Vec::from_iter(points.first().copied());
    let mut start = 0;
    // The ends of the parts that are still to be done, the nearest on top.
    let mut ends = Vec::from_iter((points.len() > 1).then(|| points.len() - 1));
    while let Some(&end) = ends.last() {
        let distances =
            (start + 1..end).map(|k| (k, distance(points[k], points[start], points[end])));
        match distances.max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((farthest, distance)) if distance > tolerance => ends.push(farthest),
            _ => {
                kept.push(points[end]);
                start = end;
                ends.pop();
            }
        }
    }
    kept
}

/// From `point` to the nearest point of a segment.
fn distance(point: Point, from: Point, to: Point) -> f64 {
    let way = to - from;
    let share = (point - from).dot(way) / way.dot(way).max(f64::MIN_POSITIVE);
    point.distance(from.lerp(to, share.clamp(0.0, 1.0)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_closed_square_keeps_just_its_corners() {
        let corners = [(0.0, 0.0), (4.0, 0.0), (4.0, 4.0), (0.0, 4.0), (0.0, 0.0)];
        let corners = corners.map(|(x, y)| Point::new(x, y));
        let side = |ends: &[Point]| [0.0, 0.25, 0.5].map(|t| ends[0].lerp(ends[1], t));
        let points: Vec<_> = corners.windows(2).flat_map(side).chain([corners[0]]).collect();
        assert_eq!(simplified(&points, 0.1), corners);
    }
}
