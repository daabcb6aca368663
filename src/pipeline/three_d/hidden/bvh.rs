//! A hierarchy of bounding boxes, which finds the few triangles near a line without trying them all.

use std::array;
use std::ops::ControlFlow;

use fearless_simd::{Level, f32x8, prelude::*};

use super::screen_triangle::{ScreenTriangle, extent};
use crate::geometry::Point3;
use crate::support::simd::vectorized;

/// Boxes in a node. They are stored by coordinate, so that one vector instruction tests them all.
const FAN: usize = 8;
/// The levels that hold as many triangles as a `u32` can number.
const MOST_LEVELS: usize = 11;
/// More than single precision can lose of a device coordinate.
const MARGIN: f32 = 0.01;
/// Ordering this many triangles takes longer than another thread takes to start.
const WORTH_A_THREAD: usize = 1024;

/// A rectangle, with the greatest z of what is in it.
#[derive(Clone, Copy)]
struct Bounds {
    min: [f32; 2],
    max: [f32; 2],
    nearest: f32,
}

impl Bounds {
    const EMPTY: Self = Self { min: [f32::MAX; 2], max: [f32::MIN; 2], nearest: f32::NEG_INFINITY };

    fn new([min, max]: [Point3; 2]) -> Self {
        Self {
            min: [min.x as f32, min.y as f32],
            max: [max.x as f32, max.y as f32],
            nearest: max.z as f32,
        }
    }

    fn union(self, other: &Self) -> Self {
        Self {
            min: array::from_fn(|axis| self.min[axis].min(other.min[axis])),
            max: array::from_fn(|axis| self.max[axis].max(other.max[axis])),
            nearest: self.nearest.max(other.nearest),
        }
    }
}

struct Node {
    centre: [[f32; FAN]; 2],
    radius: [[f32; FAN]; 2],
    nearest: [f32; FAN],
}

impl Node {
    fn new(boxes: &[Bounds]) -> Self {
        let unused = Bounds { min: [0.0; 2], max: [0.0; 2], ..Bounds::EMPTY };
        let boxes: [Bounds; FAN] = array::from_fn(|i| boxes.get(i).copied().unwrap_or(unused));
        Self {
            centre: array::from_fn(|axis| boxes.map(|b| (b.max[axis] + b.min[axis]) / 2.0)),
            radius: array::from_fn(|axis| {
                boxes.map(|b| (b.max[axis] - b.min[axis]) / 2.0 + MARGIN)
            }),
            nearest: boxes.map(|b| b.nearest),
        }
    }

    /// A bit for each box that `query` meets. No test branches.
    #[inline(always)]
    fn hits<S: Simd>(&self, simd: S, query: &Query) -> u32 {
        let [nx, ny] = query.normal;
        let dx = f32x8::from_slice(simd, &self.centre[0]) - query.centre[0];
        let dy = f32x8::from_slice(simd, &self.centre[1]) - query.centre[1];
        let rx = f32x8::from_slice(simd, &self.radius[0]);
        let ry = f32x8::from_slice(simd, &self.radius[1]);
        let overlaps =
            dx.abs().simd_le(rx + query.radius[0]) & dy.abs().simd_le(ry + query.radius[1]);
        let is_crossed = (dx * nx + dy * ny).abs().simd_le(rx * nx.abs() + ry * ny.abs());
        let is_nearer = f32x8::from_slice(simd, &self.nearest).simd_ge(query.farthest);
        (overlaps & is_crossed & is_nearer).to_bitmask() as u32
    }
}

/// What to look for.
pub(super) struct Query {
    centre: [f32; 2],
    radius: [f32; 2],
    /// Of a line through the centre that a box must touch. Any box touches where it is zero.
    normal: [f32; 2],
    farthest: f32,
}

impl Query {
    /// All that overlaps this box on the screen, at any depth.
    pub fn rectangle([min, max]: [Point3; 2]) -> Self {
        let (centre, size) = (min.lerp(max, 0.5), max - min);
        let radius = [size.x, size.y].map(|side| side.abs() as f32 / 2.0);
        Self {
            centre: [centre.x as f32, centre.y as f32],
            radius,
            normal: [0.0; 2],
            farthest: f32::MIN,
        }
    }

    /// All that might hide some of this segment.
    pub fn segment([from, to]: [Point3; 2]) -> Self {
        let normal = [(from.y - to.y) as f32, (to.x - from.x) as f32];
        Self { normal, farthest: from.z.min(to.z) as f32, ..Self::rectangle([from, to]) }
    }
}

/// Box i of a level holds node i of the level below. Those of level 0 hold one triangle each.
pub(super) struct Bvh {
    levels: Vec<Vec<Node>>,
    triangles: Vec<u32>,
    simd: Level,
}

impl Bvh {
    pub fn new(triangles: &[ScreenTriangle]) -> Self {
        let bounds: Vec<_> =
            triangles.iter().map(|triangle| Bounds::new(extent(&triangle.corners))).collect();
        let centre = |b: &Bounds| [0, 1].map(|axis| ((b.min[axis] + b.max[axis]) * 128.0) as i32);
        let mut order: Vec<_> = bounds.iter().map(centre).zip(0..).collect();
        gather_neighbours(&mut order);

        let triangles: Vec<u32> = order.into_iter().map(|(_, triangle)| triangle).collect();
        let mut boxes: Vec<_> =
            triangles.iter().map(|&triangle| bounds[triangle as usize]).collect();
        let mut levels: Vec<Vec<Node>> = Vec::new();
        while !boxes.is_empty() && levels.last().is_none_or(|nodes| nodes.len() > 1) {
            levels.push(boxes.chunks(FAN).map(Node::new).collect());
            boxes = boxes
                .chunks(FAN)
                .map(|boxes| boxes.iter().fold(Bounds::EMPTY, Bounds::union))
                .collect();
        }
        Self { levels, triangles, simd: Level::new() }
    }

    /// Gives `visit` the number of each triangle whose box `query` meets, until it has seen enough.
    /// The result is the number of boxes that were entered.
    pub fn search(&self, query: &Query, mut visit: impl FnMut(usize) -> ControlFlow<()>) -> f64 {
        vectorized!(self.simd, simd => self.descend(simd, query, &mut visit)).into()
    }

    /// Goes depth first. The way back up needs only the boxes still to enter at each level.
    #[inline(always)]
    fn descend<S: Simd>(
        &self,
        simd: S,
        query: &Query,
        visit: &mut impl FnMut(usize) -> ControlFlow<()>,
    ) -> u32 {
        let Some(top) = self.levels.len().checked_sub(1) else { return 0 };
        let mut waiting = [0; MOST_LEVELS];
        let mut level = top;
        let mut node = 0;
        let mut hits = self.levels[top][0].hits(simd, query);
        let mut entered = 0;
        loop {
            while hits == 0 {
                if level == top {
                    return entered;
                }
                level += 1;
                node /= FAN;
                hits = waiting[level];
            }
            let child = node * FAN + hits.trailing_zeros() as usize;
            hits &= hits - 1;
            entered += 1;
            if level > 0 {
                waiting[level] = hits;
                level -= 1;
                node = child;
                hits = self.levels[level][node].hits(simd, query);
            } else if visit(self.triangles[child] as usize).is_break() {
                return entered;
            }
        }
    }
}

/// Orders points so that each run of 2ᵏ lies close together, by cutting across the longer way.
fn gather_neighbours(points: &mut [([i32; 2], u32)]) {
    if points.len() <= FAN {
        return;
    }
    let spread = |axis: usize| {
        let along = points.iter().map(|(at, _)| at[axis]);
        along.clone().max().unwrap_or(0).abs_diff(along.min().unwrap_or(0))
    };
    let (axis, half) = (usize::from(spread(1) > spread(0)), points.len().next_power_of_two() / 2);
    points.select_nth_unstable_by_key(half, |(at, _)| at[axis]);
    let (first, second) = points.split_at_mut(half);
    if half >= WORTH_A_THREAD {
        rayon::join(|| gather_neighbours(first), || gather_neighbours(second));
    } else {
        gather_neighbours(first);
        gather_neighbours(second);
    }
}
