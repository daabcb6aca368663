//! Meshes culled, clipped and projected: the triangles and line segments that hide one another.
//! Their points have the device's x and y, and the normalised z.

use super::context::SceneContext;
use super::face_style::FaceStyle;
use super::hidden::{ScreenTriangle, back_face};
use super::material::{Material, Role};
use super::view_projection::ViewProjection;
use super::world_mesh::WorldMesh;
use super::{hatch, shading, triangulate};
use crate::clip::volume;
use crate::geometry::{Point3, Point4, Vector3};
use crate::picture::{Corner, Hidden, Shading};
use crate::support::diagnostic::Result;

/// What some meshes come to.
#[derive(Default)]
pub(super) struct ProjectedPrimitives {
    /// Filled faces that need no test of depth, in the order drawn.
    pub polygons: Vec<(Vec<Point3>, Material)>,
    /// The triangles that hide what is behind them.
    pub triangles: Vec<ScreenTriangle>,
    /// What fills each of them. A hollow one has nothing.
    pub fills: Vec<Option<Material>>,
    pub segments: Vec<([Point3; 2], Material)>,
}

/// One mesh on its way into [`ProjectedPrimitives`].
struct Assembler<'a> {
    primitives: &'a mut ProjectedPrimitives,
    mesh: &'a WorldMesh<'a>,
    number: u32,
    face_style: FaceStyle,
    projection: &'a ViewProjection,
    cx: SceneContext<'a>,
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
    fn new(world: Point3, projection: &ViewProjection) -> Self {
        let homogeneous = projection.normalising.project(world);
        Self {
            homogeneous,
            region: volume::region_code(homogeneous),
            projected: projection.project(homogeneous),
        }
    }
}

impl ProjectedPrimitives {
    /// Adds what lies in the view volume of the mesh with this `number`.
    pub fn add(
        &mut self,
        mesh: &WorldMesh,
        number: usize,
        projection: &ViewProjection,
        cx: SceneContext,
    ) -> Result<()> {
        let vertices =
            mesh.vertices.iter().map(|&vertex| Vertex::new(vertex, projection)).collect();
        let (number, face_style) = (number as u32, FaceStyle::of(mesh, cx));
        Assembler { primitives: self, mesh, number, face_style, projection, cx, vertices }
            .assemble()
    }
}

impl Assembler<'_> {
    fn assemble(&mut self) -> Result<()> {
        let solid = &*self.mesh.solid;
        // For each edge, the shade of a face that it bounds, unless all of those were culled.
        let mut shades = vec![None; solid.edges().len()];
        let mut corners = Vec::new();
        for face in solid.corners_by_face().filter(|face| !face.is_empty()) {
            corners.clear();
            corners.extend(face.iter().map(|corner| self.mesh.vertices[corner.vertex as usize]));
            let Some((shade, is_front)) = self.shade(&corners) else { continue };
            self.face(face, &corners, self.material(Role::Fill, shade))?;
            for edge in face.iter().filter_map(|corner| corner.edge) {
                let known = &mut shades[edge as usize];
                *known = if is_front { Some(shade) } else { known.or(Some(shade)) };
            }
        }
        if let Some(role) = self.face_style.edges {
            for (&ends, shade) in solid.edges().iter().zip(shades) {
                let Some(shade) = shade else { continue };
                self.segment(
                    ends,
                    self.material(role, if role == Role::Edge { 1.0 } else { shade }),
                );
            }
        }
        for &[from, to] in solid.lines() {
            self.segment(
                [from, to],
                self.material(if from == to { Role::Dot } else { Role::Line }, 1.0),
            );
        }
        Ok(())
    }

    fn material(&self, role: Role, shade: f32) -> Material {
        Material { mesh: self.number, role, shade }
    }

    /// A face's level, and whether its front is seen. A face that is culled has neither.
    fn shade(&self, corners: &[Point3]) -> Option<(f32, bool)> {
        let space = &self.mesh.style.space;
        let is_culling = space.hidden == Hidden::BackFace;
        if !is_culling && space.shading == Shading::None {
            return Some((1.0, true));
        }
        let normal = Vector3::normal_of(corners) * if self.mesh.is_mirrored { -1.0 } else { 1.0 };
        let is_front = !back_face::is_back_face(normal, -self.projection.toward_viewer(corners[0]));
        let shade = match space.shading {
            Shading::None => 1.0,
            Shading::Flat => shading::lambert(
                &space.lamp,
                if is_front { normal } else { -normal },
                self.projection,
            ),
        };
        (is_front || !is_culling).then_some((shade as f32, is_front))
    }

    fn face(&mut self, face: &[Corner], corners: &[Point3], material: Material) -> Result<()> {
        let vertex = |corner: &Corner| self.vertices[corner.vertex as usize];
        if face.iter().fold(!0, |shared, corner| shared & vertex(corner).region) != 0 {
            return Ok(());
        }
        let FaceStyle { is_opaque, is_filled, hatch, .. } = self.face_style;
        if !is_opaque && is_filled {
            let clipped = self.clip(face.iter().map(vertex));
            self.primitives.polygons.extend((!clipped.is_empty()).then_some((clipped, material)));
        } else if !is_opaque && hatch.is_none() {
            // Only its edges are wanted.
        } else if triangulate::is_convex(corners) {
            for triangle in triangulate::convex(face.len()) {
                self.triangle(triangle.map(|i| self.vertices[face[i].vertex as usize]), material)?;
            }
        } else {
            for triangle in
                triangulate::general(corners, self.mesh.style.area.rule, self.cx.budget)?
            {
                self.triangle(
                    triangle.map(|corner| Vertex::new(corner, self.projection)),
                    material,
                )?;
            }
        }
        Ok(())
    }

    fn clip(&self, corners: impl Iterator<Item = Vertex>) -> Vec<Point3> {
        let corners: Vec<_> = corners.map(|corner| corner.homogeneous).collect();
        volume::polygon(&corners)
            .into_iter()
            .map(|corner| self.projection.project(corner))
            .collect()
    }

    fn triangle(&mut self, corners: [Vertex; 3], material: Material) -> Result<()> {
        if corners.iter().all(|corner| corner.region == 0) {
            return self.projected_triangle(corners.map(|corner| corner.projected), material);
        }
        let clipped = self.clip(corners.into_iter());
        triangulate::convex(clipped.len())
            .try_for_each(|indices| self.projected_triangle(indices.map(|i| clipped[i]), material))
    }

    fn projected_triangle(&mut self, corners: [Point3; 3], material: Material) -> Result<()> {
        let Some(triangle) = ScreenTriangle::new(corners) else { return Ok(()) };
        if let Some((ref hatch, role)) = self.face_style.hatch {
            let add = |ends| self.primitives.segments.push((ends, Material { role, ..material }));
            hatch::lines(&triangle, hatch, self.projection.view_plane.unit, self.cx.budget, add)?;
        }
        if self.face_style.is_opaque {
            self.primitives.triangles.push(triangle);
            self.primitives.fills.push(self.face_style.is_filled.then_some(material));
        }
        Ok(())
    }

    fn segment(&mut self, ends: [u32; 2], material: Material) {
        let ends = ends.map(|end| self.vertices[end as usize]);
        let inside = match ends[0].region | ends[1].region {
            0 => Some(ends.map(|end| end.projected)),
            _ => volume::line(ends.map(|end| end.homogeneous))
                .map(|ends| ends.map(|end| self.projection.project(end))),
        };
        self.primitives.segments.extend(inside.map(|ends| (ends, material)));
    }
}
