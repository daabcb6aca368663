//! Edges that fall on one another are drawn once. Twice would be twice as bright on a vector display.

use super::rounding::{SHORTEST, part_of};
use crate::geometry::{Point, Point3, Vector};

/// A direction that no drawing favours, against which the others are measured.
const ASKEW: Vector = Vector::new(0.932_327_345_606_034, 0.361_615_431_964_962);

/// A segment as an interval of an endless line.
struct CollinearInterval {
    /// The line's direction and distance from the origin, rounded.
    line: [i64; 2],
    /// How far along the line the segment's first and second end lie.
    along: [f64; 2],
    segment: usize,
}

impl CollinearInterval {
    fn new(ends: [Point3; 2], segment: usize) -> Option<Self> {
        let [from, to] = ends.map(|end| end.xy() - Point::ORIGIN);
        let direction = (to - from).unit()?;
        let direction = direction * direction.dot(ASKEW).signum();
        // The offset keeps round numbers away from the borders between buckets.
        let bucket = |value: f64| (value + (1u64 << 32) as f64 + ASKEW.y) as i64;
        let line = [bucket(direction.cross(ASKEW) * 1e6), bucket(direction.cross(from) * 1e3)];
        Some(Self { line, along: [direction.dot(from), direction.dot(to)], segment })
    }

    fn start(&self) -> f64 {
        self.along[0].min(self.along[1])
    }
}

/// Shortens or drops each segment whose tag `is_edge`, as far as another such covers it.
/// Of two that start together, the later is kept.
pub fn draw_once<T>(segments: &mut Vec<([Point3; 2], T)>, is_edge: impl Fn(&T) -> bool) {
    let mut is_kept: Vec<bool> = segments.iter().map(|(_, tag)| !is_edge(tag)).collect();
    let edges = segments.iter().enumerate().filter(|&(number, _)| !is_kept[number]);
    let mut intervals: Vec<_> =
        edges.filter_map(|(number, (ends, _))| CollinearInterval::new(*ends, number)).collect();
    intervals.sort_unstable_by_key(|interval| interval.line);
    for on_one_line in intervals.chunk_by_mut(|a, b| a.line == b.line) {
        on_one_line.sort_unstable_by_key(|s| ((s.start() / SHORTEST + ASKEW.y) as i64, !s.segment));
        let mut covered = f64::NEG_INFINITY;
        for interval in on_one_line {
            let [first, second] = interval.along;
            if first.max(second) <= covered.max(interval.start()) + SHORTEST {
                continue;
            }
            if covered > interval.start() + SHORTEST {
                let (t, ends) =
                    ((covered - first) / (second - first), &mut segments[interval.segment].0);
                *ends = part_of(*ends, if first < second { t..1.0 } else { 0.0..t });
            }
            covered = first.max(second);
            is_kept[interval.segment] = true;
        }
    }
    let mut is_kept = is_kept.into_iter();
    segments.retain(|_| is_kept.next().unwrap_or(true));
}
