//! A twist bends straight lines, so a solid is first cut into slices that each turn very little.

use crate::geometry::Point3;
use crate::picture::{Corner, Solid, SolidBuilder, Twist};
use crate::pipeline::budget::Budget;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits;

/// The turn of one slice, in degrees.
const SLICE: f64 = 3.0;
/// No round number, so that no cut falls just on a vertex.
const FIRST_CUT: f64 = std::f64::consts::SQRT_2 - 1.0;

/// `solid`, with its vertices at `vertices`, in slices across the axis of `twist`. The cuts are
/// seams, and are not drawn. There is none if its edges are short enough as they are.
pub(super) fn slice(
    solid: &Solid,
    vertices: &[Point3],
    twist: &Twist,
    budget: &Budget,
) -> Result<Option<Solid>> {
    let heights: Vec<_> = vertices.iter().map(|&p| twist.angle(p).0 / SLICE + FIRST_CUT).collect();
    let span = |&[a, b]: &[u32; 2]| (heights[a as usize] - heights[b as usize]).abs();
    let spans = || solid.edges().iter().chain(solid.lines()).map(span);
    if spans().all(|slices| slices <= 2.0) {
        return Ok(None);
    }
    let cuts: f64 = spans().sum();
    if cuts.is_nan() || cuts + solid.size() as f64 > (limits::VERTICES / 8) as f64 {
        return Err(Diagnostic::error("the twist is too tight to draw").hint("twist it less"));
    }
    budget.spend(cuts + solid.size() as f64, 500)?;
    let mut slicer = Slicer { vertices, heights: &heights, sliced: SolidBuilder::default() };
    for face in solid.corners_by_face() {
        let slices = slicer.slices(face.iter().map(|corner| corner.vertex));
        budget.spend(face.len() as f64 * (slices.end() - slices.start()) as f64, 5)?;
        slices.for_each(|slice| slicer.face(face, slice as f64));
    }
    solid.lines().iter().for_each(|&line| slicer.line(line));
    Ok(Some(slicer.sliced.finish()))
}

/// Slice k holds the heights from k to k + 1.
struct Slicer<'a> {
    vertices: &'a [Point3],
    heights: &'a [f64],
    sliced: SolidBuilder,
}

impl Slicer<'_> {
    fn slices(&self, vertices: impl Iterator<Item = u32> + Clone) -> std::ops::RangeInclusive<i64> {
        let slices = vertices.map(|vertex| self.heights[vertex as usize].floor() as i64);
        slices.clone().min().unwrap_or(1)..=slices.max().unwrap_or(0)
    }

    /// The vertex of `slice` that is nearest to `from`, on the way from there to `to`.
    fn entry(&mut self, [from, to]: [u32; 2], slice: f64) -> u32 {
        let height = self.heights[from as usize].clamp(slice, slice + 1.0);
        if height == self.heights[from as usize] {
            return self.sliced.vertex(self.vertices[from as usize]);
        }
        // Always worked out in one direction, so that both faces of an edge get the same vertex.
        let [a, b] = [from.min(to), from.max(to)].map(|vertex| vertex as usize);
        let t = (height - self.heights[a]) / (self.heights[b] - self.heights[a]);
        self.sliced.vertex(self.vertices[a].lerp(self.vertices[b], t))
    }

    fn face(&mut self, face: &[Corner], slice: f64) {
        let mut corners = Vec::new();
        for (from, to) in face.iter().zip(face.iter().cycle().skip(1)) {
            let [start, end] =
                [from, to].map(|corner| self.heights[corner.vertex as usize].floor());
            if start.min(end) <= slice && slice <= start.max(end) {
                corners.push((self.entry([from.vertex, to.vertex], slice), from.edge.is_some()));
                if end != slice {
                    corners.push((self.entry([to.vertex, from.vertex], slice), false));
                }
            }
        }
        self.sliced.face_with_seams(corners);
    }

    fn line(&mut self, [from, to]: [u32; 2]) {
        let slices = self.slices([from, to].into_iter());
        let mut points: Vec<_> = slices.map(|slice| self.entry([from, to], slice as f64)).collect();
        if self.heights[from as usize] > self.heights[to as usize] {
            points.reverse();
        }
        points.push(self.sliced.vertex(self.vertices[to as usize]));
        self.sliced.polyline(points);
    }
}
