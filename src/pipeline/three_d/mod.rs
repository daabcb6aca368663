//! From three dimensions to two: viewing, clipping and hidden parts.
//!
//! All that one view shows of space is a `scene`. Each of its primitives becomes a `world_mesh`. The
//! `view_projection` takes meshes to the normalised `volume`, where `assembly` clips them and breaks
//! them into triangles and segments. What is `hidden` is removed, and the rest is `output` as 2D primitives.

mod assembly;
mod context;
mod embed_2d;
mod embed_image;
mod face_style;
mod hatch;
pub mod hidden;
mod material;
mod output;
mod project;
mod scene;
mod shading;
mod triangulate;
mod twist;
mod view_projection;
mod volume;
mod world_mesh;

pub(crate) use project::{is_in_space, project_3d};
pub(crate) use volume::ViewVolume;
