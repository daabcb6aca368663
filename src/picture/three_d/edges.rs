//! Finding a solid's edges, each once, and ordering them into trails that the beam can follow unbroken.

use crate::geometry::Point3;

/// How many of a vertex's remaining edges are weighed for the straightest way on.
const CHOICES: usize = 8;

/// One corner of a face.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Corner {
    pub vertex: u32,
    /// The edge that leads to the next corner. A seam, which is never drawn, has none.
    pub edge: Option<u32>,
}

/// The edges of the faces. Each corner that is not a seam learns the number of its own.
pub(super) fn number(
    vertices: &[Point3],
    corners: &mut [Corner],
    face_ends: &[u32],
) -> Vec<[u32; 2]> {
    // Each side of each face, as its two vertices in order of size and the corner that it leaves.
    let mut sides = Vec::with_capacity(corners.len());
    let mut start = 0;
    for &end in face_ends {
        for corner in start..end {
            let next = if corner + 1 == end { start } else { corner + 1 };
            let [from, to] = [corner, next].map(|corner| corners[corner as usize].vertex);
            if corners[corner as usize].edge.take().is_some() && from != to {
                sides.push(([from.min(to), from.max(to)], corner));
            }
        }
        start = end;
    }
    sides.sort_unstable_by_key(|&([low, high], _)| u64::from(low) << 32 | u64::from(high));
    let shared: Vec<_> = sides.chunk_by(|a, b| a.0 == b.0).collect();

    let mut graph = Graph::new(vertices, shared.iter().map(|sides| sides[0].0).collect());
    let mut edges = Vec::with_capacity(shared.len());
    for first in 0..shared.len() {
        let mut step = (!graph.used[first]).then(|| (first, graph.edges[first]));
        while let Some((edge, ends)) = step {
            for &(_, corner) in shared[edge] {
                corners[corner as usize].edge = Some(edges.len() as u32);
            }
            edges.push(ends);
            graph.used[edge] = true;
            step = graph.straightest_after(ends);
        }
    }
    edges
}

/// The edges at each vertex, as linked lists. Link 2e is the first end of edge e, 2e + 1 the second.
struct Graph<'a> {
    vertices: &'a [Point3],
    edges: Vec<[u32; 2]>,
    used: Vec<bool>,
    first_link: Vec<Option<u32>>,
    next_link: Vec<Option<u32>>,
}

impl<'a> Graph<'a> {
    fn new(vertices: &'a [Point3], edges: Vec<[u32; 2]>) -> Self {
        let mut first_link = vec![None; vertices.len()];
        let links = edges.as_flattened().iter().zip(0..);
        let next_link = links.map(|(&at, link)| first_link[at as usize].replace(link)).collect();
        Self { vertices, used: vec![false; edges.len()], edges, first_link, next_link }
    }

    /// The unused edge that turns least from `[from, at]`, with its ends in the order walked.
    fn straightest_after(&mut self, [from, at]: [u32; 2]) -> Option<(usize, [u32; 2])> {
        let is_used = |link: &u32| self.used[*link as usize / 2];
        let after = |link: &u32| self.next_link[*link as usize];
        let first = &mut self.first_link[at as usize];
        *first = std::iter::successors(*first, after).find(|link| !is_used(link));

        let here = self.vertices[at as usize];
        let heading = here - self.vertices[from as usize];
        let links =
            std::iter::successors(*first, after).take(CHOICES).filter(|link| !is_used(link));
        let ways = links.map(|link| {
            let to = self.edges.as_flattened()[link as usize ^ 1];
            let way = self.vertices[to as usize] - here;
            (heading.dot(way) / way.length(), (link as usize / 2, [at, to]))
        });
        ways.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, step)| step)
    }
}

#[cfg(test)]
mod tests {
    use crate::picture::Solid;

    #[test]
    fn the_edges_of_a_torus_are_drawn_with_few_lifts_of_the_pen() {
        let torus = Solid::torus(2.0, 1.0, [24, 12]);
        let lifts = torus.edges().windows(2).filter(|pair| pair[0][1] != pair[1][0]).count();
        assert_eq!(torus.edges().len(), 2 * 24 * 12);
        assert!(lifts <= 24 + 12, "{lifts}");
    }
}
