//! The merged boundaries as a graph, with the winding numbers of the faces between its edges.
//!
//! Each edge is two half-edges, one each way, numbered 2k and 2k + 1. A half-edge belongs to the
//! face on its left.

use super::broad_phase::Node;
use super::grid::{Edge, turn};
use crate::geometry::Point;

/// The same edge, the other way.
pub(super) fn twin(half: usize) -> usize {
    half ^ 1
}

pub(super) struct Graph<S> {
    /// Sorted by their lesser ends.
    edges: Vec<Edge<S>>,
    /// For each half-edge, the next one clockwise that leaves the same vertex.
    clockwise: Vec<usize>,
    /// For each half-edge, how often each polygon winds round the face on its left.
    windings: Vec<Option<[i32; 2]>>,
}

impl<S: Copy> Graph<S> {
    pub fn new(edges: Vec<Edge<S>>) -> Self {
        let halves = 2 * edges.len();
        let mut graph = Self { edges, clockwise: vec![0; halves], windings: vec![None; halves] };
        let mut order: Vec<_> = (0..halves).collect();
        order.sort_unstable_by(|&a, &b| {
            let ([start, end], [other_start, other_end]) = (graph.nodes(a), graph.nodes(b));
            // Anticlockwise, from just after straight down. The odd half-edges point leftward.
            let by_angle =
                || (a & 1).cmp(&(b & 1)).then_with(|| 0.cmp(&turn(start, end, other_end)));
            start.cmp(&other_start).then_with(by_angle)
        });
        let fans: Vec<_> =
            order.chunk_by(|&a, &b| graph.nodes(a)[0] == graph.nodes(b)[0]).collect();
        for fan in &fans {
            for (&before, &half) in fan.last().into_iter().chain(*fan).zip(*fan) {
                graph.clockwise[half] = before;
            }
        }
        // The first vertex met of each connected part is its leftmost, where the last half-edge
        // has the part's surroundings on its left.
        for &outermost in fans.iter().filter_map(|fan| fan.last()) {
            if graph.windings[outermost].is_none() {
                graph.spread(outermost, graph.windings_beside(graph.nodes(outermost)[0]));
            }
        }
        graph
    }

    /// One half of each edge.
    pub fn edges(&self) -> impl Iterator<Item = usize> + use<S> {
        (0..self.clockwise.len()).step_by(2)
    }

    pub fn ends(&self, half: usize) -> [Point<S>; 2] {
        [half, twin(half)].map(|half| self.edges[half / 2].ends[half & 1].point)
    }

    fn nodes(&self, half: usize) -> [Node; 2] {
        [half, twin(half)].map(|half| self.edges[half / 2].ends[half & 1].node)
    }

    pub fn windings_left_of(&self, half: usize) -> [i32; 2] {
        self.windings[half].unwrap_or_default()
    }

    /// The winding numbers just to the left of a vertex, from the edges that pass below it.
    fn windings_beside(&self, node: Node) -> [i32; 2] {
        let earlier = self.edges.iter().take_while(|edge| edge.nodes()[0][0] < node[0]);
        let below = earlier.filter(|edge| {
            let [a, b] = edge.nodes();
            b[0] >= node[0] && turn(a, b, node) > 0
        });
        below.fold([0, 0], |sum, edge| [0, 1].map(|polygon| sum[polygon] + edge.windings[polygon]))
    }

    /// Carries the winding numbers of one face along its edges and across them, to all that connect.
    fn spread(&mut self, half: usize, windings: [i32; 2]) {
        let mut stack = vec![(half, windings)];
        while let Some((half, windings)) = stack.pop() {
            if self.windings[half].is_none() {
                self.windings[half] = Some(windings);
                let (change, sign) =
                    (self.edges[half / 2].windings, if half & 1 == 0 { 1 } else { -1 });
                stack.push((twin(half), [0, 1].map(|at| windings[at] - sign * change[at])));
                stack.push((self.clockwise[twin(half)], windings));
            }
        }
    }

    /// The closed walks along the half-edges that are `chosen`. Each takes the sharpest left turn,
    /// so pieces that touch at a point are kept apart.
    pub fn cycles(&self, chosen: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
        let mut is_free: Vec<_> = (0..self.clockwise.len()).map(&chosen).collect();
        let mut cycles = Vec::new();
        for first in 0..is_free.len() {
            let (mut half, mut cycle) = (first, Vec::new());
            while std::mem::take(&mut is_free[half]) {
                cycle.push(half);
                let back = twin(half);
                half = self.clockwise[back];
                while !chosen(half) && half != back {
                    half = self.clockwise[half];
                }
            }
            cycles.extend((!cycle.is_empty()).then_some(cycle));
        }
        cycles
    }

    /// A cycle's half-edges from its leftmost vertex, each with whether it starts at a corner. A bend
    /// that is no more than rounding is not one.
    pub fn corners(&self, cycle: &[usize]) -> impl Iterator<Item = (usize, bool)> {
        let first = (0..cycle.len()).min_by_key(|&at| self.nodes(cycle[at])[0]).unwrap_or(0);
        let mut last_corner = None;
        cycle[first..].iter().chain(&cycle[..first]).map(move |&half| {
            let [b, c] = self.nodes(half);
            let is_corner =
                last_corner.is_none_or(|a| turn(a, b, c).abs() > 2 * steps_between(a, c));
            last_corner = if is_corner { Some(b) } else { last_corner };
            (half, is_corner)
        })
    }

    /// Whether a cycle is no wider than the grid's rounding.
    pub fn is_sliver(&self, cycle: &[usize]) -> bool {
        let origin = self.nodes(cycle[0])[0];
        let edges = || cycle.iter().map(|&half| self.nodes(half));
        let twice_area: i128 = edges().map(|[a, b]| turn(origin, a, b)).sum();
        twice_area.abs() <= 2 * edges().map(|[a, b]| steps_between(a, b)).sum::<i128>()
    }
}

fn steps_between(a: Node, b: Node) -> i128 {
    ((b[0] - a[0]).abs() + (b[1] - a[1]).abs()).into()
}
