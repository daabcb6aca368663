//! Linking edge points into chains, with Canny's hysteresis: a chain starts only at a strong point,
//! and runs on through weak ones.

use super::edges::EdgePoint;
use crate::geometry::{Point, Vector};
use crate::support::image::Grid;

/// A chain may start at this share of the strength of the image's strong edges, and run on at the second.
const STARTS: f32 = 0.16;
const RUNS_ON: f32 = 0.07;
/// A chain may jump to a point this many samples away, to cross the gap at a junction.
const LONGEST_JUMP: usize = 2;
/// The cosine of the sharpest turn that a chain takes in one step.
const SHARPEST_TURN: f64 = 0.45;

/// Edge points in order, measured in samples from the top left corner.
pub(super) struct Chain {
    pub points: Vec<Point>,
    /// The sum of their strengths, where the image's strong edges have 1.
    pub weight: f32,
}

/// All the chains. No point is in two of them.
pub(super) fn link(mut points: Grid<EdgePoint>) -> Vec<Chain> {
    let strengths = points.pixels().iter().map(|point| point.strength).enumerate();
    let mut seeds: Vec<_> = strengths.filter(|&(_, strength)| strength > 0.0).collect();
    seeds.sort_unstable_by_key(|&(index, strength)| (!strength.to_bits(), index));
    // A faint image is traced as well as a bold one, but not so closely as to follow its noise.
    let strong = seeds.get(seeds.len() / 50).map_or(0.0, |&(_, strength)| strength).max(0.05);

    let mut chains = Vec::new();
    for (index, _) in seeds.into_iter().take_while(|&(_, strength)| strength >= STARTS * strong) {
        let seed = std::mem::take(&mut points.pixels_mut()[index]);
        if seed.strength == 0.0 {
            continue;
        }
        let cell = [index % points.width(), index / points.width()];
        let mut chain = Chain { points: vec![position(cell, seed)], weight: seed.strength };
        for heading in [tangent(seed), -tangent(seed)] {
            chain.points.reverse();
            extend(&mut chain, &mut points, cell, heading, RUNS_ON * strong);
        }
        chain.weight /= strong;
        chains.push(chain);
    }
    chains
}

/// Walks on from the end of `chain`, which is in `cell`, taking the points that it passes.
fn extend(
    chain: &mut Chain,
    points: &mut Grid<EdgePoint>,
    mut cell: [usize; 2],
    mut heading: Vector,
    weakest: f32,
) {
    while let Some(&here) = chain.points.last()
        && let Some(next) = (1..=LONGEST_JUMP)
            .find_map(|reach| next_cell(points, cell, reach, here, heading, weakest))
    {
        let index = next[1] * points.width() + next[0];
        let point = std::mem::take(&mut points.pixels_mut()[index]);
        chain.points.push(position(next, point));
        chain.weight += point.strength;
        heading = tangent(point) * tangent(point).dot(heading).signum();
        cell = next;
    }
}

/// The nearest point within `reach` of a cell that lies ahead, on an edge that runs the same way.
fn next_cell(
    points: &Grid<EdgePoint>,
    [x, y]: [usize; 2],
    reach: usize,
    here: Point,
    heading: Vector,
    weakest: f32,
) -> Option<[usize; 2]> {
    let mut best = None;
    let mut least = f64::INFINITY;
    for row in y.saturating_sub(reach)..(y + reach + 1).min(points.height()) {
        for column in x.saturating_sub(reach)..(x + reach + 1).min(points.width()) {
            let point = points.pixel(column, row);
            if point.strength < weakest {
                continue;
            }
            let way = position([column, row], point) - here;
            let distance = way.length();
            let is_ahead = way.dot(heading) >= SHARPEST_TURN * distance;
            if is_ahead && tangent(point).dot(heading).abs() >= SHARPEST_TURN && distance < least {
                best = Some([column, row]);
                least = distance;
            }
        }
    }
    best
}

fn position([x, y]: [usize; 2], point: EdgePoint) -> Point {
    let [dx, dy] = point.normal.map(|part| f64::from(part * point.offset));
    Point::new(x as f64 + 0.5 + dx, y as f64 + 0.5 + dy)
}

fn tangent(point: EdgePoint) -> Vector {
    Vector::new(point.normal[0].into(), point.normal[1].into()).left()
}
