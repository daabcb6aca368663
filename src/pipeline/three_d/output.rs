//! What is seen of a scene, as 2D primitives.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::assembly::ProjectedPrimitives;
use super::context::SceneContext;
use super::face_style::CLOSE_SPACING;
use super::hidden::id_buffer::VisibleSpan;
use super::hidden::rounding::part_of;
use super::material::{Material, Role};
use super::shading::DepthCueRamp;
use super::view_projection::ViewProjection;
use super::world_mesh::WorldMesh;
use crate::geometry::{Point, Point3, Vector3};
use crate::picture::{Dashes, Display, Interior, Item, LineStyle, Model, Rgb, Shape, Spans, Style};
use crate::scan::Span;
use crate::support::diagnostic::Result;

/// The steps of a depth cue along a line: as many intensities as the best vector displays had.
const LINE_STEPS: u8 = 16;
/// The steps of a depth cue across a face.
const FILL_STEPS: u8 = 64;

/// A mesh's place in the scene, a role, and a factor on intensity in 255ths.
type MaterialKey = (u32, Role, u8);

fn key_of(material: Material, factor: f64) -> MaterialKey {
    (material.mesh, material.role, (f64::from(material.shade) * factor * 255.0 + 0.5) as u8)
}

/// Collects a scene's primitives.
pub(super) struct Output<'a> {
    pub items: Vec<Item>,
    meshes: &'a [WorldMesh<'a>],
    projection: &'a ViewProjection,
    cx: SceneContext<'a>,
    identity: Arc<Model>,
    /// The styles made so far, by the address of the mesh's own style.
    styles: HashMap<(*const Style, Role, u8), Arc<Style>>,
}

impl<'a> Output<'a> {
    pub fn new(
        meshes: &'a [WorldMesh<'a>],
        projection: &'a ViewProjection,
        cx: SceneContext<'a>,
    ) -> Self {
        Self {
            items: Vec::new(),
            meshes,
            projection,
            cx,
            identity: Arc::default(),
            styles: HashMap::new(),
        }
    }

    /// Adds whole faces.
    pub fn polygons(&mut self, polygons: &[(Vec<Point3>, Material)]) {
        for (corners, material) in polygons {
            let depth = corners.iter().map(|corner| corner.z).sum::<f64>() / corners.len() as f64;
            let factor = self.ramp(*material, FILL_STEPS).map_or(1.0, |ramp| ramp.at(depth));
            self.add(Shape::Polygon(vec![self.in_2d(corners)]), key_of(*material, factor));
        }
    }

    /// Adds the pixels that triangles have won, as one primitive for each level of each mesh.
    pub fn spans(&mut self, visible: &[VisibleSpan], primitives: &ProjectedPrimitives) {
        let mut spans = BTreeMap::<(u32, u8), Vec<Span>>::new();
        for &VisibleSpan { span: Span { y, ref x }, triangle } in visible {
            let Some(material) = primitives.fills[triangle] else { continue };
            let mut add = |x, factor| {
                let (mesh, _, level) = key_of(material, factor);
                spans.entry((mesh, level)).or_default().push(Span { y, x });
            };
            let Some(ramp) = self.ramp(material, FILL_STEPS) else {
                add(x.clone(), 1.0);
                continue;
            };
            let depths = [x.start, x.end - 1]
                .map(|x| primitives.triangles[triangle].depth(x as f64, y as f64));
            let column = |t: f64| x.start + (t * (x.end - x.start) as f64).round() as i64;
            for (interval, factor) in ramp.along(depths) {
                let columns = column(interval.start)..column(interval.end);
                if !columns.is_empty() {
                    add(columns, factor);
                }
            }
        }
        for ((mesh, level), spans) in spans {
            self.add(Shape::Spans(Spans(spans)), (mesh, Role::Fill, level));
        }
    }

    /// Adds lines and dots. Segments that follow on from one another make one polyline.
    pub fn segments(&mut self, segments: &[([Point3; 2], Material)]) -> Result<()> {
        let (mut path, mut path_key) = (Vec::new(), (0, Role::Line, 0));
        let mut pieces = Vec::new();
        for &(ends, material) in segments {
            let depths = ends.map(|end| end.z);
            // Dashes would start afresh at each step, so a dashed line takes one intensity.
            let is_whole = self.meshes[material.mesh as usize].style.line.dashes != Dashes::Solid;
            match self.ramp(material, LINE_STEPS) {
                None => pieces.push((0.0..1.0, 1.0)),
                Some(ramp) if is_whole => {
                    pieces.push((0.0..1.0, ramp.at(depths[0].midpoint(depths[1]))))
                }
                Some(ramp) => pieces.extend(ramp.along(depths)),
            }
            for (interval, factor) in pieces.drain(..) {
                let ([from, to], key) = (part_of(ends, interval), key_of(material, factor));
                if key != path_key || path.last() != Some(&from) || material.role == Role::Dot {
                    self.cx.budget.spend(1.0, 1000)?;
                    self.path(&path, path_key);
                    path.clear();
                    path.push(from);
                    path_key = key;
                }
                path.push(to);
            }
        }
        self.path(&path, path_key);
        Ok(())
    }

    fn path(&mut self, path: &[Point3], key: MaterialKey) {
        let shape = match (key.1, path) {
            (_, []) => return,
            (Role::Dot, [at, ..]) => {
                moved(&self.meshes[key.0 as usize], self.projection.view_plane.in_2d(*at))
            }
            (Role::Strip, &[from, .., to]) => {
                let half =
                    Vector3::Y * (CLOSE_SPACING / 2.0 * self.projection.view_plane.unit.0[1]);
                Shape::Polygon(vec![self.in_2d(&[from - half, to - half, to + half, from + half])])
            }
            _ => Shape::Polyline(self.in_2d(path)),
        };
        self.add(shape, key);
    }

    fn ramp(&self, material: Material, steps: u8) -> Option<DepthCueRamp<'a>> {
        DepthCueRamp::new(
            self.meshes[material.mesh as usize].style.space.depth_cue,
            steps,
            self.projection,
        )
    }

    fn in_2d(&self, points: &[Point3]) -> Vec<Point> {
        points.iter().map(|&point| self.projection.view_plane.in_2d(point)).collect()
    }

    fn add(&mut self, shape: Shape, (mesh, role, level): MaterialKey) {
        let WorldMesh { item, style, .. } = &self.meshes[mesh as usize];
        let make = || Arc::new(style_for(style, role, level, self.cx));
        let style =
            self.styles.entry((Arc::as_ptr(style), role, level)).or_insert_with(make).clone();
        let (model, view) = (self.identity.clone(), item.view.clone());
        self.items.push(Item { shape, style, model, view, origin: item.origin, pick: item.pick });
    }
}

/// The attributes with which the 2D stages draw just this part of a mesh.
fn style_for(base: &Style, role: Role, level: u8, cx: SceneContext) -> Style {
    let mut style = Style { intensity: base.intensity * f32::from(level) / 255.0, ..base.clone() };
    let edge_color = style.area.edge.take().and_then(|edge| edge.color);
    match role {
        Role::FillLine => style.line = LineStyle::default(),
        Role::Edge => {
            // On a vector display the edges stand for a filled face, so black ones take its colour.
            let stands_in = cx.workstation.display == Display::Vector
                && style.area.interior != Interior::Hollow;
            let is_lost = |color| stands_in && cx.picture.palette.resolve(color) == Rgb::BLACK;
            style.color = edge_color.filter(|&color| !is_lost(color)).unwrap_or(style.color);
            style.area.interior = Interior::Hollow;
        }
        Role::Fill | Role::Strip | Role::Line | Role::Dot => {}
    }
    style
}

/// What a dot of this mesh stands for, put `at` its place on the view plane.
fn moved(mesh: &WorldMesh, at: Point) -> Shape {
    match mesh.item.shape {
        Shape::Text(_, ref text) if mesh.style.space.is_label => Shape::Text(at, text.clone()),
        Shape::Markers(_) => Shape::Markers(vec![at]),
        Shape::SetPixel(_) => Shape::SetPixel(at),
        Shape::SeedFill { boundary, connectivity, .. } => {
            Shape::SeedFill { seed: at, boundary, connectivity }
        }
        _ => Shape::Point(at),
    }
}
