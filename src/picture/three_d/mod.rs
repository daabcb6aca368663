//! What a picture needs for its third dimension.

mod camera;
mod edges;
mod model;
mod solid;
mod solids;

pub use camera::{Camera, Projection, Stance};
pub(crate) use edges::Corner;
pub use model::Model;
pub(crate) use model::Twist;
pub use solid::Solid;
pub(crate) use solid::SolidBuilder;

use crate::geometry::Vector3;
use crate::support::names::named_enum;

/// The attributes of what lies in space.
///
/// ```
/// use beamrace::geometry::Vector3;
/// use beamrace::picture::{Canvas, DepthCue, Hidden, Interior, Shading};
///
/// let mut canvas = Canvas::default();
/// let style = canvas.style_mut();
/// style.area.interior = Interior::Solid;
/// style.space.hidden = Hidden::Painter;
/// style.space.shading = Shading::Flat;
/// style.space.lamp.direction = Some(Vector3::Y);
/// style.space.depth_cue = Some(DepthCue::default());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SpaceStyle {
    /// How hidden parts are removed.
    pub hidden: Hidden,
    /// How filled faces are lit.
    pub shading: Shading,
    /// What lights them.
    pub lamp: Lamp,
    /// How things fade with distance.
    pub depth_cue: Option<DepthCue>,
    /// Whether only the position of text lies in space, so that it faces the viewer at its usual size.
    pub is_label: bool,
}

named_enum! {
    /// A way to leave out what cannot be seen. A vector display removes hidden lines for them all.
    #[derive(Default)]
    pub enum Hidden {
        /// Everything is drawn.
        #[default]
        None = "none",
        /// Faces that are turned away are left out.
        BackFace = "backface",
        /// Each pixel keeps the nearest face so far.
        DepthBuffer = "zbuffer",
        /// Each span of a scan line takes the nearest face.
        ScanLine = "scanline",
        /// Faces are painted from the back, and split where no order will do.
        Painter = "painter",
        /// Edges are cut where they pass behind a face.
        Lines = "lines",
    }
}

named_enum! {
    /// A way to light a filled face.
    #[derive(Default)]
    pub enum Shading {
        /// It has its colour, whichever way it faces.
        #[default]
        None = "none",
        /// One level for the whole face, by Lambert's law.
        Flat = "flat",
    }
}

/// A distant lamp. A face at angle θ to it has the level ambient + (1 − ambient)·cos θ.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lamp {
    /// The direction to it in the world. With none it stays over the viewer's left shoulder.
    pub direction: Option<Vector3>,
    /// The level of a face that is turned from it, 0 to 1.
    pub ambient: f64,
}

impl Default for Lamp {
    fn default() -> Self {
        Self { direction: None, ambient: 0.25 }
    }
}

/// Intensity that falls evenly with distance.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct DepthCue {
    /// The factor on intensity at the back, 0 to 1. At the front it is 1.
    pub dimmest: f64,
    /// The front and the back, along the view-plane normal. With none they are the camera's
    /// clipping planes, or else the nearest and farthest points of the scene.
    pub range: Option<[f64; 2]>,
}

impl Default for DepthCue {
    fn default() -> Self {
        Self { dimmest: 0.25, range: None }
    }
}
