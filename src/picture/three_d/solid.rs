//! Faces and lines in space that share their vertices.

use std::collections::HashMap;
use std::ops::Range;

use super::edges::{self, Corner};
use crate::geometry::Point3;
use crate::support::diagnostic::{Diagnostic, Result};

/// Faces and lines that share a list of vertices. A face's front is the side from which its
/// corners run anticlockwise.
///
/// ```
/// use beamrace::geometry::Point3;
/// use beamrace::picture::Solid;
///
/// let vertices = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
/// let hinge = Solid::new(vertices.map(Point3::from), [[0, 1, 2], [0, 2, 3]])?;
/// assert_eq!(hinge.edges().len(), 5);
/// # Ok::<(), beamrace::Diagnostic>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Solid {
    vertices: Vec<Point3>,
    /// The corners of one face after another, and where each face ends among them.
    corners: Vec<Corner>,
    face_ends: Vec<u32>,
    edges: Vec<[u32; 2]>,
    lines: Vec<[u32; 2]>,
}

impl Solid {
    /// The solid whose faces list these vertices by their place, counted from 0.
    pub fn new(
        vertices: impl Into<Vec<Point3>>,
        faces: impl IntoIterator<Item: AsRef<[u32]>>,
    ) -> Result<Self> {
        let mut builder = SolidBuilder::with_vertices(vertices.into());
        let count = builder.0.vertices.len();
        for face in faces {
            let face = face.as_ref();
            if face.len() < 3 {
                return Err(Diagnostic::error("a face needs three corners or more"));
            }
            if let Some(vertex) = face.iter().find(|&&vertex| vertex as usize >= count) {
                return Err(Diagnostic::error(format!("a face uses vertex {vertex} of {count}")));
            }
            builder.face(face.iter().copied());
        }
        Ok(builder.finish())
    }

    /// One face, which may be concave or cross itself.
    pub fn polygon(corners: impl Into<Vec<Point3>>) -> Self {
        Self::rings(&[corners.into()])
    }

    /// Joined lines, or a dot where there is only one point.
    pub fn polyline(points: impl Into<Vec<Point3>>) -> Self {
        Self::polylines(&[points.into()])
    }

    /// One face with several rings. A seam leads to each further ring and back, which changes no
    /// winding number.
    pub(crate) fn rings(rings: &[Vec<impl Into<Point3> + Copy>]) -> Self {
        let mut builder = SolidBuilder::default();
        let (mut corners, mut starts) = (Vec::new(), Vec::new());
        for ring in rings.iter().filter(|ring| !ring.is_empty()) {
            let ring = builder.append(ring);
            starts.push((ring.start, false));
            corners.extend(ring.map(|vertex| (vertex, true)));
            corners.extend(starts.last().filter(|_| rings.len() > 1));
        }
        corners.extend(starts.iter().skip(1).rev().skip(1));
        builder.face_with_seams(corners);
        builder.finish()
    }

    /// Several polylines.
    pub(crate) fn polylines(paths: &[Vec<impl Into<Point3> + Copy>]) -> Self {
        let mut builder = SolidBuilder::default();
        for path in paths {
            let vertices = builder.append(path);
            builder.polyline(vertices);
        }
        builder.finish()
    }

    /// The vertices.
    pub fn vertices(&self) -> &[Point3] {
        &self.vertices
    }

    /// The edges of the faces, each once, as places in [`vertices`](Self::vertices).
    /// As far as can be, each starts where the last one ended.
    pub fn edges(&self) -> &[[u32; 2]] {
        &self.edges
    }

    /// The lines that belong to no face. One that ends where it starts is a dot.
    pub fn lines(&self) -> &[[u32; 2]] {
        &self.lines
    }

    /// The vertices of each face, as places in [`vertices`](Self::vertices).
    pub fn faces(&self) -> impl Iterator<Item = impl Iterator<Item = u32>> {
        self.corners_by_face().map(|face| face.iter().map(|corner| corner.vertex))
    }

    pub(crate) fn corners_by_face(&self) -> impl Iterator<Item = &[Corner]> {
        let starts = [&0].into_iter().chain(&self.face_ends);
        starts
            .zip(&self.face_ends)
            .map(|(&start, &end)| &self.corners[start as usize..end as usize])
    }

    /// How many points it takes to draw it, which is what counts toward the limit on vertices.
    pub(crate) fn size(&self) -> usize {
        self.vertices.len().max(self.corners.len() + self.lines.len())
    }

    /// The same solid with each vertex moved.
    pub(crate) fn map(mut self, to: impl Fn(Point3) -> Point3) -> Self {
        self.vertices.iter_mut().for_each(|vertex| *vertex = to(*vertex));
        self
    }
}

/// Makes a [`Solid`] a face at a time. It holds the solid so far, and the vertices to share.
#[derive(Default)]
pub(crate) struct SolidBuilder(Solid, HashMap<[u64; 3], u32>);

impl SolidBuilder {
    pub fn with_vertices(vertices: Vec<Point3>) -> Self {
        Self(Solid { vertices, ..Solid::default() }, HashMap::new())
    }

    /// The number of the vertex at `point`. Asking again for the same point gives the same vertex.
    pub fn vertex(&mut self, point: Point3) -> u32 {
        let Self(solid, known) = self;
        // Adding zero makes −0 the same as 0.
        *known.entry([point.x, point.y, point.z].map(|c| (c + 0.0).to_bits())).or_insert_with(
            || {
                solid.vertices.push(point);
                solid.vertices.len() as u32 - 1
            },
        )
    }

    /// The numbers of new vertices at `points`, which are not shared.
    pub fn append(&mut self, points: &[impl Into<Point3> + Copy]) -> Range<u32> {
        let first = self.0.vertices.len() as u32;
        self.0.vertices.extend(points.iter().map(|&point| point.into()));
        first..self.0.vertices.len() as u32
    }

    pub fn face(&mut self, vertices: impl IntoIterator<Item = u32>) {
        self.face_with_seams(vertices.into_iter().map(|vertex| (vertex, true)));
    }

    /// Adds a face. Each vertex comes with whether the side that leaves it is drawn.
    pub fn face_with_seams(&mut self, corners: impl IntoIterator<Item = (u32, bool)>) {
        let corner = |(vertex, drawn): (u32, bool)| Corner { vertex, edge: drawn.then_some(0) };
        self.0.corners.extend(corners.into_iter().map(corner));
        self.0.face_ends.push(self.0.corners.len() as u32);
    }

    /// Adds joined lines, or a dot for a single vertex.
    pub fn polyline(&mut self, vertices: impl IntoIterator<Item = u32>) {
        let (mut vertices, before) = (vertices.into_iter(), self.0.lines.len());
        let Some(first) = vertices.next() else { return };
        let line = |from: &mut u32, to| Some([std::mem::replace(from, to), to]);
        self.0.lines.extend(vertices.scan(first, line));
        if self.0.lines.len() == before {
            self.0.lines.push([first, first]);
        }
    }

    pub fn finish(self) -> Solid {
        let mut solid = self.0;
        solid.edges = edges::number(&solid.vertices, &mut solid.corners, &solid.face_ends);
        solid
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_face_with_a_missing_vertex_is_refused() {
        let error = Solid::new([Point3::ORIGIN; 3], [[0, 1, 3]]).unwrap_err();
        assert_eq!(error.message(), "a face uses vertex 3 of 3");
    }

    #[test]
    fn a_polygon_keeps_its_edges_in_order() {
        let corners = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]];
        let square = Solid::polygon(corners.map(Point3::from));
        assert_eq!(square.edges(), [[0, 1], [1, 2], [2, 3], [3, 0]]);
    }
}
