//! Cutting edges where they meet, on a fine grid of whole numbers.
//!
//! On the grid, "which side of this edge?" has an exact answer, so the graph can never contradict
//! itself. Each vertex also keeps its true position, which is the one that the result is given in.

use super::broad_phase::{self, Node};
use crate::clip::side::magnitude;
use crate::geometry::Point;

/// Grid coordinates have this many bits, so that a crossing can be found exactly in 128.
const BITS: i32 = 40;
/// Rounding a crossing to the grid can make new ones. They die out within a few rounds.
const MAX_ROUNDS: usize = 32;

/// Twice the area of a triangle, which is positive if `c` is to the left of `a` → `b`.
pub(super) fn turn(a: Node, b: Node, c: Node) -> i128 {
    let [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]].map(i128::from);
    ux * vy - uy * vx
}

#[derive(Clone, Copy)]
pub(super) struct Vertex<S> {
    pub node: Node,
    pub point: Point<S>,
}

#[derive(Clone, Copy)]
pub(super) struct Edge<S> {
    pub ends: [Vertex<S>; 2],
    /// How often the subject, and the clip polygon, run along it from the first end to the second.
    pub windings: [i32; 2],
}

impl<S: Copy> Edge<S> {
    pub fn nodes(&self) -> [Node; 2] {
        self.ends.map(|end| end.node)
    }

    /// How far along the edge a node lies, times the edge's length.
    fn progress(&self, node: Node) -> i128 {
        let [a, b] = self.nodes();
        (0..2).map(|axis| i128::from(node[axis] - a[axis]) * i128::from(b[axis] - a[axis])).sum()
    }

    /// Whether the edge passes through the grid cell about `node`, between its own ends.
    fn passes(&self, node: Node) -> bool {
        let [a, b] = self.nodes();
        let extent = i128::from((b[0] - a[0]).abs() + (b[1] - a[1]).abs());
        let is_between =
            |axis: usize| (a[axis].min(b[axis])..=a[axis].max(b[axis])).contains(&node[axis]);
        node != a
            && node != b
            && is_between(0)
            && is_between(1)
            && 2 * turn(a, b, node).abs() < extent
    }

    /// The point at which two edges cross, if each has an end on either side of the other.
    fn crossing(&self, other: &Self) -> Option<Vertex<S>> {
        let ([a, b], [c, d]) = (self.nodes(), other.nodes());
        let (left_a, left_b) = (turn(c, d, a), turn(c, d, b));
        if left_a.signum() * left_b.signum() >= 0
            || turn(a, b, c).signum() * turn(a, b, d).signum() >= 0
        {
            return None;
        }
        let (part, whole) = (left_a.abs(), left_a.abs() + left_b.abs());
        let node = [0, 1].map(|axis| {
            a[axis]
                + (2 * i128::from(b[axis] - a[axis]) * part + whole).div_euclid(2 * whole) as i64
        });
        let [[a, b], [c, d]] = [self, other].map(|edge| edge.ends.map(|end| end.point));
        let mut point = a + (b - a) * part as f64 / whole as f64;
        // The true ends give more digits than the grid, unless the edges are nearly parallel.
        let finer = a + (b - a) * (c - a).cross(d - c) / (b - a).cross(d - c);
        if finer.distance(point) < 1e-10 * magnitude([a, b]) {
            point = finer;
        }
        let (x, y) =
            (if c.x == d.x { c.x } else { point.x }, if c.y == d.y { c.y } else { point.y });
        Some(Vertex { node, point: Point::new(x, y) })
    }
}

/// The edges of both polygons, cut so that they meet only at their ends. No two are the same.
pub(super) fn cut_where_they_meet<S: Copy>(polygons: [Vec<[Point<S>; 2]>; 2]) -> Vec<Edge<S>> {
    let size = magnitude(polygons.iter().flatten().flatten().copied()).max(1e-200);
    let scale = 2_f64.powi(BITS - size.log2().ceil() as i32);
    let vertex = |point: Point<S>| Vertex {
        node: [point.x, point.y].map(|at| (at * scale).round() as i64),
        point,
    };
    let mut edges = Vec::new();
    for (polygon, windings) in polygons.iter().zip([[1, 0], [0, 1]]) {
        edges.extend(polygon.iter().map(|ends| Edge { ends: ends.map(vertex), windings }));
    }
    merge(&mut edges);
    for _ in 0..MAX_ROUNDS {
        let cuts = find_cuts(&edges);
        if cuts.is_empty() {
            break;
        }
        apply(cuts, &mut edges);
        merge(&mut edges);
    }
    edges
}

/// The vertices to be put into edges, each with the index of its edge.
fn find_cuts<S: Copy>(edges: &[Edge<S>]) -> Vec<(usize, Vertex<S>)> {
    let mut cuts = Vec::new();
    broad_phase::for_each_near_pair(edges.iter().map(Edge::nodes), &mut |first, second| {
        let found = cuts.len();
        for (edge, other) in [(first, second), (second, first)] {
            let touching = edges[other].ends.into_iter().filter(|end| edges[edge].passes(end.node));
            cuts.extend(touching.map(|end| (edge, end)));
        }
        if let Some(vertex) = edges[first].crossing(&edges[second]).filter(|_| cuts.len() == found)
        {
            cuts.extend([(first, vertex), (second, vertex)]);
        }
    });
    cuts
}

fn apply<S: Copy>(mut cuts: Vec<(usize, Vertex<S>)>, edges: &mut Vec<Edge<S>>) {
    cuts.sort_by_cached_key(|&(edge, vertex)| (edge, edges[edge].progress(vertex.node)));
    for (index, vertex) in cuts {
        let start = std::mem::replace(&mut edges[index].ends[0], vertex);
        edges.push(Edge { ends: [start, vertex], ..edges[index] });
    }
}

/// Points each edge from its lesser end, makes one of those that coincide, and drops what cancels.
fn merge<S: Copy>(edges: &mut Vec<Edge<S>>) {
    for edge in edges.iter_mut().filter(|edge| edge.ends[0].node > edge.ends[1].node) {
        edge.ends.reverse();
        edge.windings = edge.windings.map(|winding| -winding);
    }
    edges.sort_by_key(Edge::nodes);
    edges.dedup_by(|copy, kept| {
        let is_copy = copy.nodes() == kept.nodes();
        if is_copy {
            kept.windings = [0, 1].map(|polygon| kept.windings[polygon] + copy.windings[polygon]);
        }
        is_copy
    });
    edges.retain(|edge| edge.windings != [0, 0] && edge.ends[0].node != edge.ends[1].node);
}
