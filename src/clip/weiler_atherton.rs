//! Weiler–Atherton polygon clipping: follow the polygon while it is inside the window, and the
//! window from where the polygon leaves to where it next comes in. Each closed walk is one piece.
//!
//! An edge along the boundary counts as outside, and a vertex on it as an exit and an entry, as if
//! the window were a hair smaller. That leaves no special cases.

use std::cmp::Ordering;

use super::side::{Side, is_along_boundary};
use super::{LineClipper, sutherland_hodgman};
use crate::geometry::polygon::{drop_repeats, edges, signed_area};
use crate::geometry::{Point, Rect};

/// One stretch of the walk.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step<S> {
    /// The piece that it belongs to, from 0.
    pub piece: usize,
    /// Whether it follows the window, and not the polygon.
    pub on_window: bool,
    /// The vertices that it passes, both ends included.
    pub path: Vec<Point<S>>,
}

/// The walk, in the polygon's own direction. There is none if the polygon crosses itself in such a
/// way that its entries and exits do not take turns round the window.
///
/// ```
/// use beamrace::clip::weiler_atherton;
/// use beamrace::geometry::{Point, Rect};
///
/// let triangle = [(-2.0, 2.0), (2.0, 1.0), (2.0, 4.0)].map(<Point>::from);
/// let steps: Vec<_> = weiler_atherton::steps(&triangle, Rect::new(0.0, 0.0, 5.0, 5.0)).collect();
/// assert!(!steps[0].on_window && steps[1].on_window);
/// assert_eq!(steps[1].path, [Point::new(0.0, 3.0), Point::new(0.0, 1.5)]);
/// ```
pub fn steps<S: Copy>(
    ring: &[Point<S>],
    window: Rect<S>,
) -> impl Iterator<Item = Step<S>> + use<S> {
    try_steps(ring, window).into_iter().flatten()
}

/// The same, or `None` where there is no walk.
pub(crate) fn try_steps<S: Copy>(ring: &[Point<S>], window: Rect<S>) -> Option<Vec<Step<S>>> {
    let clipped = sutherland_hodgman::clip(ring, window);
    let area = signed_area(&clipped);
    let whole = |on_window, mut path: Vec<Point<S>>| {
        path.extend(path.first().copied());
        Some(vec![Step { piece: 0, on_window, path }])
    };
    if clipped.is_empty() {
        return Some(Vec::new());
    } else if ring.iter().all(|&point| is_strictly_inside(point, window)) {
        return whole(false, clipped);
    }
    let mut corners = window.corners();
    if area < 0.0 {
        corners[1..].reverse();
    }
    let chains = chains(ring, window);
    let steps = match chains.is_empty() {
        true => whole(true, corners.to_vec())?,
        false => walk(&chains, corners)?,
    };
    // The walk cannot see a polygon that winds right round the window outside it, but its area can.
    let swept = |edge: &[Point<S>]| (edge[0] - window.min).cross(edge[1] - window.min) / 2.0;
    let walked: f64 = steps.iter().flat_map(|step| step.path.windows(2)).map(swept).sum();
    ((walked - area).abs() < window.width() * window.height() / 2.0).then_some(steps)
}

/// The pieces. A polygon that the walk cannot untangle is left in one, as by Sutherland–Hodgman.
pub(crate) fn clip<S: Copy>(ring: &[Point<S>], window: Rect<S>) -> Vec<Vec<Point<S>>> {
    let Some(steps) = try_steps(ring, window) else {
        return vec![sutherland_hodgman::clip(ring, window)];
    };
    let join = |steps: &[Step<S>]| {
        let mut piece = steps.iter().flat_map(|step| step.path.iter().copied()).collect();
        drop_repeats(&mut piece);
        piece
    };
    steps.chunk_by(|a, b| a.piece == b.piece).map(join).collect()
}

fn is_strictly_inside<S: Copy>(point: Point<S>, window: Rect<S>) -> bool {
    Side::ALL.iter().all(|side| side.depth(point, window) > 0.0)
}

/// The stretches of the ring that are inside, each from an entry to an exit.
fn chains<S: Copy>(ring: &[Point<S>], window: Rect<S>) -> Vec<Vec<Point<S>>> {
    let mut ring = ring.to_vec();
    let outside = ring.iter().position(|&point| !is_strictly_inside(point, window));
    ring.rotate_left(outside.unwrap_or(0));
    let mut chains: Vec<Vec<Point<S>>> = Vec::new();
    for edge in edges(&[ring]) {
        let Some([from, to]) = super::line(LineClipper::LiangBarsky, edge, window) else {
            continue;
        };
        if from.coincides(to) || is_along_boundary([from, to], window) {
            continue;
        }
        match chains.last_mut() {
            Some(chain) if is_strictly_inside(from, window) => chain.push(to),
            _ => chains.push(vec![from, to]),
        }
    }
    chains
}

/// The place of an entry or an exit on the way round the window.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct BoundaryPosition {
    /// The index of the corner before it.
    side: usize,
    distance: f64,
    /// Orders chains that end at the same point: how far each leans the way that the walk goes.
    lean: f64,
}

impl BoundaryPosition {
    /// For a chain that ends at `end`, and has `inner` as its vertex next to that.
    fn new<S: Copy>(end: Point<S>, inner: Point<S>, corners: [Point<S>; 4]) -> Option<Self> {
        (0..4).find_map(|side| {
            let (start, next) = (corners[side], corners[(side + 1) % 4]);
            let forward = (next - start).unit()?;
            let is_on_side = forward.cross(end - start) == 0.0 && !end.coincides(next);
            let lean = forward.dot((inner - end).unit()?);
            is_on_side.then(|| Self { side, distance: forward.dot(end - start), lean })
        })
    }
}

/// Joins each chain's exit to the next entry round the window, whose `corners` are in walking order.
fn walk<S: Copy>(chains: &[Vec<Point<S>>], corners: [Point<S>; 4]) -> Option<Vec<Step<S>>> {
    let mut positions = Vec::new();
    for (index, chain) in chains.iter().enumerate() {
        let last = chain.len() - 1;
        positions.push((
            BoundaryPosition::new(chain[last], chain[last - 1], corners)?,
            false,
            index,
        ));
        positions.push((BoundaryPosition::new(chain[0], chain[1], corners)?, true, index));
    }
    positions.sort_by(|a, b| a.partial_cmp(b).unwrap_or(Ordering::Equal));

    let mut links = vec![None; chains.len()];
    for (at, &(exit, _, chain)) in positions.iter().enumerate().filter(|(_, position)| !position.1)
    {
        let (entry, true, next) = positions[(at + 1) % positions.len()] else { return None };
        let laps = usize::from(at + 1 == positions.len());
        let passed = (exit.side + 1..=entry.side + 4 * laps).map(|corner| corners[corner % 4]);
        let mut path: Vec<_> = chains[chain].last().copied().into_iter().chain(passed).collect();
        path.push(chains[next][0]);
        path.dedup_by(|a, b| a.coincides(*b));
        links[chain] = Some((path, next));
    }

    let mut steps: Vec<Step<S>> = Vec::new();
    for mut chain in 0..chains.len() {
        let piece = steps.last().map_or(0, |step| step.piece + 1);
        while let Some((path, next)) = links[chain].take() {
            steps.push(Step { piece, on_window: false, path: chains[chain].clone() });
            steps.extend((path.len() > 1).then_some(Step { piece, on_window: true, path }));
            chain = next;
        }
    }
    Some(steps)
}
