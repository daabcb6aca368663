//! What the attributes of a face mean on each display.

use super::context::SceneContext;
use super::material::Role;
use super::world_mesh::WorldMesh;
use crate::geometry::Degrees;
use crate::picture::{Antialias, Display, Hatch, Hidden, Interior};
use crate::pipeline::VectorFill;

/// The distance between the lines that stand for a filled face on a vector display, in nominal units.
pub(super) const CLOSE_SPACING: f64 = 3.0;

/// Whether a mesh hides others, and is hidden by them. Otherwise it is simply drawn in its turn.
pub(super) fn is_opaque(mesh: &WorldMesh, display: Display) -> bool {
    match mesh.method() {
        Hidden::None => false,
        Hidden::BackFace => display == Display::Vector,
        _ => true,
    }
}

/// What is made of a mesh's faces on this display.
pub(super) struct FaceStyle {
    pub is_opaque: bool,
    pub is_filled: bool,
    /// The lines that stand for the interior, and what they are drawn as.
    pub hatch: Option<(Hatch, Role)>,
    /// What the edges are drawn as, if at all.
    pub edges: Option<Role>,
}

impl FaceStyle {
    pub fn of(mesh: &WorldMesh, cx: SceneContext) -> Self {
        let (area, display) = (&mesh.style.area, cx.workstation.display);
        let is_opaque = is_opaque(mesh, display);
        let is_filled = display == Display::Raster && area.interior != Interior::Hollow;
        let close = Hatch { spacing: CLOSE_SPACING, ..Hatch::default() };
        let hatch = match (display, area.interior, cx.workstation.overrides.vector_fill) {
            (Display::Vector, Interior::Hatch, _) => Some((area.hatch, Role::FillLine)),
            (Display::Vector, Interior::Solid, VectorFill::Hatch) => Some((close, Role::FillLine)),
            (Display::Vector, Interior::Pattern, _) => {
                Some((Hatch { angle: Degrees(0.0), ..close }, Role::Strip))
            }
            _ => None,
        };
        // A pixel belongs wholly to one face, so it takes a soft line along each edge to smooth it.
        let is_smoothed =
            is_opaque && area.interior == Interior::Solid && mesh.style.antialias != Antialias::Off;
        let edges = match !is_filled || area.edge.is_some() {
            true => Some(Role::Edge),
            false => is_smoothed.then_some(Role::FillLine),
        };
        Self { is_opaque, is_filled, hatch, edges }
    }
}
