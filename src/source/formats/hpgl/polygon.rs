//! The polygon buffer, which records moves so that they can be edged or filled afterwards.

use crate::geometry::Point;

/// Vertices beyond this many are dropped. A real plotter holds a few thousand.
const CAPACITY: usize = 500_000;

/// A vertex, and whether the pen was down on the way to it.
type Vertex = (Point, bool);

/// Rings of vertices on the paper.
#[derive(Debug, Default)]
pub struct PolygonBuffer {
    closed: Vec<Vec<Vertex>>,
    open: Vec<Vertex>,
    count: usize,
}

impl PolygonBuffer {
    /// Adds a vertex. The first of a ring is where the pen last went before it drew, and the pen
    /// is always lifted on its way to a ring after the first.
    pub fn push(&mut self, from: Point, to: Point, pen_down: bool) {
        let leaves_a_ring = self.open.is_empty() && !self.closed.is_empty();
        let pen_down = pen_down && !leaves_a_ring;
        if self.open.len() <= 1 {
            self.open = vec![(if pen_down { from } else { to }, false)];
        }
        if (pen_down || self.open.len() > 1) && self.count < CAPACITY {
            self.open.push((to, pen_down));
            self.count += 1;
        }
    }

    /// Closes the ring, with an edge that shows only if the pen is down, and gives its first point.
    pub fn close(&mut self, pen_down: bool) -> Option<Point> {
        let mut ring = std::mem::take(&mut self.open);
        let &[(first, _), .., (last, _)] = &ring[..] else { return None };
        ring.extend((last != first).then_some((first, pen_down)));
        self.closed.push(ring);
        Some(first)
    }

    /// Whether any more vertices would be dropped.
    pub fn is_full(&self) -> bool {
        self.count >= CAPACITY
    }

    /// Adds a whole ring.
    pub fn add_ring(&mut self, ring: &[Point]) {
        self.close(true);
        self.open.extend(ring.first().map(|&start| (start, false)));
        ring.array_windows().for_each(|&[from, to]| self.push(from, to, true));
        self.close(true);
    }

    /// The edges that were made with the pen down.
    pub fn edges(&self) -> impl Iterator<Item = [Point; 2]> {
        let pairs = self.closed.iter().flat_map(|ring| ring.array_windows());
        pairs.filter_map(|&[(from, _), (to, pen_down)]| pen_down.then_some([from, to]))
    }

    /// The rings that enclose something, without their repeated last points.
    pub fn rings(&self) -> Vec<Vec<Point>> {
        let rings = self.closed.iter().filter(|ring| ring.len() > 3);
        rings.map(|ring| ring[1..].iter().map(|&(point, _)| point).collect()).collect()
    }
}
