//! A k-d tree: the nearest of a shrinking set of points, in about log n steps.

use std::ops::Range;

use super::{Point, Rect, Screen};

/// A search gives its best so far after this many nodes, so that no layout makes it slow.
const MOST_VISITS: u32 = 256;

/// The tree is implicit: the middle of each range splits the rest of it, on x and y by turns.
pub(super) struct KdTree {
    nodes: Vec<Node>,
    /// Where each point lies in `nodes`.
    places: Vec<usize>,
}

struct Node {
    position: [f64; 2],
    index: usize,
    present: bool,
    /// The points left in the range that it splits.
    remaining: usize,
    /// The box round that range.
    bounds: Rect<Screen>,
}

struct Search {
    target: [f64; 2],
    best: Option<usize>,
    squared_distance: f64,
    visits: u32,
}

impl KdTree {
    pub fn new(points: &[Point<Screen>]) -> Self {
        let node = |(index, point): (usize, &Point<Screen>)| Node {
            position: [point.x, point.y],
            index,
            present: true,
            remaining: 0,
            bounds: Rect { min: *point, max: *point },
        };
        let mut nodes: Vec<Node> = points.iter().enumerate().map(node).collect();
        split(&mut nodes, 0);
        let mut places = vec![0; nodes.len()];
        nodes.iter().enumerate().for_each(|(place, node)| places[node.index] = place);
        Self { nodes, places }
    }

    /// Takes out the point with this index, which must still be there.
    pub fn remove(&mut self, index: usize) {
        let (place, mut range) = (self.places[index], 0..self.nodes.len());
        self.nodes[place].present = false;
        while range.contains(&place) {
            let middle = range.start.midpoint(range.end);
            self.nodes[middle].remaining -= 1;
            range = if place < middle { range.start..middle } else { middle + 1..range.end };
        }
    }

    /// The index of the point nearest to `target`, while any is left.
    pub fn nearest(&self, target: Point<Screen>) -> Option<usize> {
        let target = [target.x, target.y];
        let mut search = Search { target, best: None, squared_distance: f64::INFINITY, visits: 0 };
        self.visit(0..self.nodes.len(), 0, &mut search);
        search.best
    }

    fn visit(&self, range: Range<usize>, axis: usize, search: &mut Search) {
        let middle = range.start.midpoint(range.end);
        if range.is_empty() || self.nodes[middle].remaining == 0 {
            return;
        }
        let (node, [x, y]) = (&self.nodes[middle], search.target);
        let Rect { min, max } = node.bounds;
        let gap = [(min.x - x).max(x - max.x).max(0.0), (min.y - y).max(y - max.y).max(0.0)];
        let may_be_nearer = gap[0] * gap[0] + gap[1] * gap[1] < search.squared_distance;
        if search.best.is_some() && (!may_be_nearer || search.visits == MOST_VISITS) {
            return;
        }
        search.visits += 1;
        let offset = [0, 1].map(|axis| search.target[axis] - node.position[axis]);
        let squared = offset[0] * offset[0] + offset[1] * offset[1];
        if node.present && (squared < search.squared_distance || search.best.is_none()) {
            (search.best, search.squared_distance) = (Some(node.index), squared);
        }
        let (below, above) = (range.start..middle, middle + 1..range.end);
        let (near, far) = if offset[axis] < 0.0 { (below, above) } else { (above, below) };
        self.visit(near, 1 - axis, search);
        self.visit(far, 1 - axis, search);
    }
}

fn split(nodes: &mut [Node], axis: usize) {
    let count = nodes.len();
    if count > 0 {
        let along = |a: &Node, b: &Node| a.position[axis].total_cmp(&b.position[axis]);
        let (below, middle, above) = nodes.select_nth_unstable_by(count / 2, along);
        middle.remaining = count;
        for half in [below, above] {
            split(half, 1 - axis);
            middle.bounds = half
                .get(half.len() / 2)
                .map_or(middle.bounds, |top| top.bounds.union(middle.bounds));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_come_out_in_order_of_distance() {
        let spiral = |n: u32| Point::new(f64::from(n).cos(), f64::from(n).sin() * f64::from(n % 7));
        let (points, target) = ((0..200).map(spiral).collect::<Vec<_>>(), Point::new(0.3, 0.2));
        let mut tree = KdTree::new(&points);
        let take = || tree.nearest(target).inspect(|&index| tree.remove(index));
        let found: Vec<_> = std::iter::from_fn(take).map(|n| points[n].distance(target)).collect();
        assert!(found.len() == points.len() && found.is_sorted());
    }
}
