//! Weiler's algorithm: one polygon against any other, inside or outside.
//!
//! Both boundaries are cut wherever they meet and merged into one graph. Its edges divide the plane
//! into faces, each of which is in both polygons, in one, or in neither. The result is the boundary
//! of the faces that are wanted. Touching vertices and shared edges are then nothing special.

mod broad_phase;
mod graph;
mod grid;

use super::side::magnitude;
use super::{Keep, Region, sutherland_hodgman};
use crate::geometry::polygon::edges;
use crate::geometry::{Point, Rect};
use graph::Graph;

/// The part of `subject` that is inside or outside `clip`.
///
/// The rings of the result do not cross. Outlines run anticlockwise and holes clockwise, so either
/// fill rule fills them rightly. Detail below 10⁻¹² of the polygons' size is lost.
///
/// ```
/// use beamrace::clip::{self, Keep, Region};
/// use beamrace::geometry::{Point, Rect};
/// use beamrace::scan::FillRule::EvenOdd;
///
/// let wide: [[Point; 4]; 1] = [Rect::new(0.0, 2.0, 6.0, 4.0).corners()];
/// let tall = [Rect::new(2.0, 0.0, 4.0, 6.0).corners()];
/// let cut = |keep| clip::weiler(Region::new(&wide, EvenOdd), Region::new(&tall, EvenOdd), keep);
/// assert_eq!(cut(Keep::Inside), [Rect::new(2.0, 2.0, 4.0, 4.0).corners()]);
/// assert_eq!(cut(Keep::Outside).len(), 2);
/// ```
pub fn weiler<S: Copy>(
    subject: Region<impl AsRef<[Point<S>]>>,
    clip: Region<impl AsRef<[Point<S>]>>,
    keep: Keep,
) -> Vec<Vec<Point<S>>> {
    pieces(&Vec::from_iter(steps(subject, clip, keep)))
}

/// The rings that the steps walk round.
pub(crate) fn pieces<S: Copy>(steps: &[Step<S>]) -> Vec<Vec<Point<S>>> {
    let pieces = steps.chunk_by(|a, b| a.piece == b.piece);
    let corners = |piece: &[Step<S>]| {
        piece.iter().filter(|step| step.turns).map(|step| step.edge[0]).collect()
    };
    pieces.filter(|steps| steps[0].piece.is_some()).map(corners).collect()
}

/// One edge of the merged graph.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step<S> {
    /// Its ends.
    pub edge: [Point<S>; 2],
    /// Whether the face on its left is in the subject, and whether it is in the clip polygon.
    pub left: [bool; 2],
    /// The same for the face on its right.
    pub right: [bool; 2],
    /// The ring of the result that it belongs to, if it has a wanted face on one side only.
    pub piece: Option<usize>,
    /// Whether that ring has a corner at the edge's start.
    turns: bool,
}

/// The edges of each piece in the order of the walk round it, then the edges that are dropped.
///
/// ```
/// use beamrace::clip::{Keep, Region, weiler};
/// use beamrace::geometry::{Point, Rect};
/// use beamrace::scan::FillRule::EvenOdd;
///
/// let wide: [[Point; 4]; 1] = [Rect::new(0.0, 2.0, 6.0, 4.0).corners()];
/// let tall = [Rect::new(2.0, 0.0, 4.0, 6.0).corners()];
/// let steps = weiler::steps(Region::new(&wide, EvenOdd), Region::new(&tall, EvenOdd), Keep::Inside);
/// let (kept, dropped): (Vec<_>, Vec<_>) = steps.partition(|step| step.piece.is_some());
/// assert_eq!((kept.len(), dropped.len()), (4, 12));
/// ```
pub fn steps<S: Copy>(
    subject: Region<impl AsRef<[Point<S>]>>,
    clip: Region<impl AsRef<[Point<S>]>>,
    keep: Keep,
) -> impl Iterator<Item = Step<S>> {
    let subject_edges =
        edges_near(subject.rings, bounds(clip.rings).filter(|_| keep == Keep::Inside));
    let clip_edges = edges_near(clip.rings, bounds(subject.rings));
    let graph = Graph::new(grid::cut_where_they_meet([subject_edges, clip_edges]));
    let owners = |half: usize| {
        let [in_subject, in_clip] = graph.windings_left_of(half);
        [subject.rule.holds(in_subject), clip.rule.holds(in_clip)]
    };
    let is_wanted = |half| owners(half) == [true, keep == Keep::Inside];
    let step = |half, piece, turns| Step {
        edge: graph.ends(half),
        left: owners(half),
        right: owners(graph::twin(half)),
        piece,
        turns,
    };

    let mut steps = Vec::new();
    let outlines = graph.cycles(|half| is_wanted(half) && !is_wanted(graph::twin(half)));
    for (piece, outline) in outlines.iter().filter(|cycle| !graph.is_sliver(cycle)).enumerate() {
        steps.extend(graph.corners(outline).map(|(half, turns)| step(half, Some(piece), turns)));
    }
    let dropped = graph.edges().filter(|&half| is_wanted(half) == is_wanted(graph::twin(half)));
    steps.extend(dropped.map(|half| step(half, None, false)));
    steps.into_iter()
}

fn bounds<S: Copy>(rings: &[impl AsRef<[Point<S>]>]) -> Option<Rect<S>> {
    Rect::around(edges(rings).map(|[from, _]| from))
}

/// The edges of the rings. A ring that dwarfs the part that `matters` is first cut down to it, since
/// the grid would otherwise be too coarse there.
fn edges_near<S: Copy>(
    rings: &[impl AsRef<[Point<S>]>],
    matters: Option<Rect<S>>,
) -> Vec<[Point<S>; 2]> {
    let near = matters.map(|rect| rect.grown(rect.width() + rect.height()));
    let trim = |ring: &[Point<S>]| match near {
        Some(near) if magnitude(ring.iter().copied()) > 1e3 * magnitude([near.min, near.max]) => {
            sutherland_hodgman::clip(ring, near)
        }
        _ => ring.to_vec(),
    };
    edges(&rings.iter().map(|ring| trim(ring.as_ref())).collect::<Vec<_>>()).collect()
}
