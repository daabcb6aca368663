//! What the attributes of a face mean on each display.

use super::Job;
use super::assembly::Role;
use super::world_mesh::Body;
use crate::geometry::Degrees;
use crate::picture::{Antialias, Display, Hatch, Hidden, Interior};
use crate::pipeline::VectorFill;

/// The distance between the lines that stand for a filled face on a vector display, in nominal units.
pub(super) const CLOSE_SPACING: f64 = 3.0;

/// Whether a body hides others, and is hidden by them. Otherwise it is simply drawn in its turn.
pub(super) fn is_opaque(body: &Body, display: Display) -> bool {
    match body.method() {
        Hidden::None => false,
        Hidden::BackFace => display == Display::Vector,
        _ => true,
    }
}

/// What is made of a body's faces on this display.
pub(super) struct Treatment {
    pub is_opaque: bool,
    pub is_filled: bool,
    /// The lines that stand for the interior, and what they are drawn as.
    pub hatch: Option<(Hatch, Role)>,
    /// What the edges are drawn as, if at all.
    pub edges: Option<Role>,
}

impl Treatment {
    pub fn of(body: &Body, job: Job) -> Self {
        let (area, display) = (&body.style.area, job.workstation.display);
        let is_opaque = is_opaque(body, display);
        let is_filled = display == Display::Raster && area.interior != Interior::Hollow;
        let close = Hatch { spacing: CLOSE_SPACING, ..Hatch::default() };
        let hatch = match (display, area.interior, job.workstation.overrides.vector_fill) {
            (Display::Vector, Interior::Hatch, _) => Some((area.hatch, Role::Filler)),
            (Display::Vector, Interior::Solid, VectorFill::Hatch) => Some((close, Role::Filler)),
            (Display::Vector, Interior::Pattern, _) => {
                Some((Hatch { angle: Degrees(0.0), ..close }, Role::Band))
            }
            _ => None,
        };
        // A pixel belongs wholly to one face, so it takes a soft line along each edge to smooth it.
        let is_smoothed =
            is_opaque && area.interior == Interior::Solid && body.style.antialias != Antialias::Off;
        let edges = match !is_filled || area.edge.is_some() {
            true => Some(Role::Edge),
            false => is_smoothed.then_some(Role::Filler),
        };
        Self { is_opaque, is_filled, hatch, edges }
    }
}
