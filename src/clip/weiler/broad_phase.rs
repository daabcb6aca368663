//! Finding the edges that may meet without trying every pair, by a tree of bounding boxes.

/// A point of the grid.
pub(super) type Node = [i64; 2];

/// The number of edges below which trying every pair is cheaper.
const LEAF: usize = 8;

#[derive(Clone, Copy)]
struct Bounds {
    min: Node,
    max: Node,
}

impl Bounds {
    fn union(self, other: Self) -> Self {
        Self {
            min: [0, 1].map(|axis| self.min[axis].min(other.min[axis])),
            max: [0, 1].map(|axis| self.max[axis].max(other.max[axis])),
        }
    }

    fn meets(self, other: Self) -> bool {
        (0..2).all(|axis| self.min[axis] <= other.max[axis] && other.min[axis] <= self.max[axis])
    }
}

struct Tree<'a> {
    bounds: Bounds,
    edges: &'a [(usize, Bounds)],
    halves: Option<Box<[Tree<'a>; 2]>>,
}

/// Visits each pair of edges whose bounding boxes meet, once, by their indices.
pub(super) fn for_each_near_pair(
    edges: impl Iterator<Item = [Node; 2]>,
    visit: &mut impl FnMut(usize, usize),
) {
    let bounds = edges.map(|[a, b]| Bounds { min: a, max: a }.union(Bounds { min: b, max: b }));
    let mut edges: Vec<_> = bounds.enumerate().collect();
    if !edges.is_empty() {
        Tree::new(&mut edges).pairs_within(visit);
    }
}

impl<'a> Tree<'a> {
    /// Halves the edges, again and again, across the way that their middles are most spread out.
    fn new(edges: &'a mut [(usize, Bounds)]) -> Self {
        if edges.len() <= LEAF {
            let bounds = edges.iter().fold(edges[0].1, |all, edge| all.union(edge.1));
            return Self { bounds, edges, halves: None };
        }
        let middle =
            |(_, bounds): &(usize, Bounds), axis: usize| bounds.min[axis] + bounds.max[axis];
        let spread = |axis| {
            let middles = || edges.iter().map(|edge| middle(edge, axis));
            middles().max().unwrap_or(0) - middles().min().unwrap_or(0)
        };
        let (axis, half) = (usize::from(spread(1) > spread(0)), edges.len() / 2);
        edges.select_nth_unstable_by_key(half, |edge| middle(edge, axis));
        let halves = <[_; 2]>::from(edges.split_at_mut(half)).map(Self::new);
        let bounds = halves[0].bounds.union(halves[1].bounds);
        Self { bounds, edges: &[], halves: Some(Box::new(halves)) }
    }

    fn pairs_within(&self, visit: &mut impl FnMut(usize, usize)) {
        if let Some([low, high]) = self.halves.as_deref() {
            low.pairs_within(visit);
            high.pairs_within(visit);
            low.pairs_with(high, visit);
        }
        for (index, edge) in self.edges.iter().enumerate() {
            visit_neighbours(edge, &self.edges[..index], visit);
        }
    }

    fn pairs_with(&self, other: &Self, visit: &mut impl FnMut(usize, usize)) {
        match (self.halves.as_deref(), other.halves.as_deref()) {
            _ if !self.bounds.meets(other.bounds) => {}
            (Some(halves), _) => halves.iter().for_each(|half| other.pairs_with(half, visit)),
            (None, Some(_)) => other.pairs_with(self, visit),
            (None, None) => self.edges.iter().for_each(|e| visit_neighbours(e, other.edges, visit)),
        }
    }
}

fn visit_neighbours(
    &(index, bounds): &(usize, Bounds),
    others: &[(usize, Bounds)],
    visit: &mut impl FnMut(usize, usize),
) {
    others.iter().filter(|other| bounds.meets(other.1)).for_each(|other| visit(other.0, index));
}
