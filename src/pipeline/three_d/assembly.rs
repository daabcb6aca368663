//! Bodies culled, clipped and projected: the triangles and line segments that hide one another.
//! Their points have the device's x and y, and the normalised z.

use super::face_style::Treatment;
use super::hidden::{Facet, back_face};
use super::view_projection::Lens;
use super::world_mesh::Body;
use super::{Job, hatch, shading, triangulate};
use crate::clip::volume;
use crate::geometry::{Point3, Point4, Vector3};
use crate::picture::{Corner, Hidden, Shading};
use crate::support::diagnostic::Result;

/// What a part is to its body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    /// The inside of a face.
    Fill,
    /// A thin line that stands in for some of that.
    Filler,
    /// The middle line of a narrow, level band of it, which a vector display gives a pattern.
    Band,
    /// The edge of a face.
    Edge,
    /// A line of its own.
    Line,
    /// A point, or the place of a marker or label.
    Dot,
}

/// What a part is drawn with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pen {
    /// The body's place in the scene.
    pub body: u32,
    pub role: Role,
    /// A factor on the body's intensity.
    pub shade: f32,
}

/// What some bodies come to.
#[derive(Default)]
pub(super) struct Parts {
    /// Filled faces that need no test of depth, in the order drawn.
    pub polygons: Vec<(Vec<Point3>, Pen)>,
    /// The triangles that hide what is behind them.
    pub facets: Vec<Facet>,
    /// What fills each of them. A hollow one has nothing.
    pub fills: Vec<Option<Pen>>,
    pub segments: Vec<([Point3; 2], Pen)>,
}

/// One body on its way into [`Parts`].
struct Cutter<'a> {
    parts: &'a mut Parts,
    body: &'a Body<'a>,
    number: u32,
    treatment: Treatment,
    lens: &'a Lens,
    job: Job<'a>,
    vertices: Vec<Vertex>,
}

#[derive(Clone, Copy)]
struct Vertex {
    homogeneous: Point4,
    region: u8,
    /// Meaningless outside the volume.
    projected: Point3,
}

impl Vertex {
    fn new(world: Point3, lens: &Lens) -> Self {
        let homogeneous = lens.normalising.project(world);
        Self {
            homogeneous,
            region: volume::region_code(homogeneous),
            projected: lens.project(homogeneous),
        }
    }
}

impl Parts {
    /// Adds what lies in the view volume of the body with this `number`.
    pub fn add(&mut self, body: &Body, number: usize, lens: &Lens, job: Job) -> Result<()> {
        let vertices = body.vertices.iter().map(|&vertex| Vertex::new(vertex, lens)).collect();
        let (number, treatment) = (number as u32, Treatment::of(body, job));
        Cutter { parts: self, body, number, treatment, lens, job, vertices }.cut()
    }
}

impl Cutter<'_> {
    fn cut(&mut self) -> Result<()> {
        let solid = &*self.body.solid;
        // For each edge, the shade of a face that it bounds, unless all of those were culled.
        let mut shades = vec![None; solid.edges().len()];
        let mut corners = Vec::new();
        for face in solid.corners_by_face().filter(|face| !face.is_empty()) {
            corners.clear();
            corners.extend(face.iter().map(|corner| self.body.vertices[corner.vertex as usize]));
            let Some((shade, is_front)) = self.shade(&corners) else { continue };
            self.face(face, &corners, self.pen(Role::Fill, shade))?;
            for edge in face.iter().filter_map(|corner| corner.edge) {
                let known = &mut shades[edge as usize];
                *known = if is_front { Some(shade) } else { known.or(Some(shade)) };
            }
        }
        if let Some(role) = self.treatment.edges {
            for (&ends, shade) in solid.edges().iter().zip(shades) {
                let Some(shade) = shade else { continue };
                self.segment(ends, self.pen(role, if role == Role::Edge { 1.0 } else { shade }));
            }
        }
        for &[from, to] in solid.lines() {
            self.segment(
                [from, to],
                self.pen(if from == to { Role::Dot } else { Role::Line }, 1.0),
            );
        }
        Ok(())
    }

    fn pen(&self, role: Role, shade: f32) -> Pen {
        Pen { body: self.number, role, shade }
    }

    /// A face's level, and whether its front is seen. A face that is culled has neither.
    fn shade(&self, corners: &[Point3]) -> Option<(f32, bool)> {
        let space = &self.body.style.space;
        let is_culling = space.hidden == Hidden::BackFace;
        if !is_culling && space.shading == Shading::None {
            return Some((1.0, true));
        }
        let normal = Vector3::normal_of(corners) * if self.body.is_mirrored { -1.0 } else { 1.0 };
        let is_front = !back_face::is_turned_away(normal, self.lens.toward_viewer(corners[0]));
        let shade = match space.shading {
            Shading::None => 1.0,
            Shading::Flat => {
                shading::lambert(&space.lamp, if is_front { normal } else { -normal }, self.lens)
            }
        };
        (is_front || !is_culling).then_some((shade as f32, is_front))
    }

    fn face(&mut self, face: &[Corner], corners: &[Point3], pen: Pen) -> Result<()> {
        let vertex = |corner: &Corner| self.vertices[corner.vertex as usize];
        if face.iter().fold(!0, |shared, corner| shared & vertex(corner).region) != 0 {
            return Ok(());
        }
        let Treatment { is_opaque, is_filled, hatch, .. } = self.treatment;
        if !is_opaque && is_filled {
            let clipped = self.clip(face.iter().map(vertex));
            self.parts.polygons.extend((!clipped.is_empty()).then_some((clipped, pen)));
        } else if !is_opaque && hatch.is_none() {
            // Only its edges are wanted.
        } else if triangulate::is_convex(corners) {
            for triangle in triangulate::convex(face.len()) {
                self.triangle(triangle.map(|i| self.vertices[face[i].vertex as usize]), pen)?;
            }
        } else {
            for triangle in
                triangulate::general(corners, self.body.style.area.rule, self.job.budget)?
            {
                self.triangle(triangle.map(|corner| Vertex::new(corner, self.lens)), pen)?;
            }
        }
        Ok(())
    }

    fn clip(&self, corners: impl Iterator<Item = Vertex>) -> Vec<Point3> {
        let corners: Vec<_> = corners.map(|corner| corner.homogeneous).collect();
        volume::polygon(&corners).into_iter().map(|corner| self.lens.project(corner)).collect()
    }

    fn triangle(&mut self, corners: [Vertex; 3], pen: Pen) -> Result<()> {
        if corners.iter().all(|corner| corner.region == 0) {
            return self.facet(corners.map(|corner| corner.projected), pen);
        }
        let clipped = self.clip(corners.into_iter());
        triangulate::convex(clipped.len())
            .try_for_each(|triangle| self.facet(triangle.map(|i| clipped[i]), pen))
    }

    fn facet(&mut self, corners: [Point3; 3], pen: Pen) -> Result<()> {
        let Some(facet) = Facet::new(corners) else { return Ok(()) };
        if let Some((ref hatch, role)) = self.treatment.hatch {
            let add = |ends| self.parts.segments.push((ends, Pen { role, ..pen }));
            hatch::lines(&facet, hatch, self.lens.framing.unit, self.job.budget, add)?;
        }
        if self.treatment.is_opaque {
            self.parts.facets.push(facet);
            self.parts.fills.push(self.treatment.is_filled.then_some(pen));
        }
        Ok(())
    }

    fn segment(&mut self, ends: [u32; 2], pen: Pen) {
        let ends = ends.map(|end| self.vertices[end as usize]);
        let inside = match ends[0].region | ends[1].region {
            0 => Some(ends.map(|end| end.projected)),
            _ => volume::line(ends.map(|end| end.homogeneous))
                .map(|ends| ends.map(|end| self.lens.project(end))),
        };
        self.parts.segments.extend(inside.map(|ends| (ends, pen)));
    }
}
