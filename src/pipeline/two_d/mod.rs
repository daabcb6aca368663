//! The two-dimensional pipeline: viewing, clipping and attributes, down to paths and areas.

pub(crate) mod attributes;
pub(crate) mod backend;
mod clip_area;
pub(crate) mod clipping;
pub(crate) mod dash;
pub(super) mod draw;
pub(super) mod hatch;
pub(crate) mod interior;
mod marker;
pub(super) mod outline;
pub(super) mod plotter;
mod primitives;
pub(crate) mod stroke_shape;
pub(super) mod stroker;
pub(crate) mod viewing;
