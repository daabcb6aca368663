//! The two-dimensional stages: viewing, clipping and attributes, down to paths and areas.

pub(super) mod attributes;
pub(crate) mod backend;
pub(super) mod clip_area;
pub(crate) mod clipping;
pub(crate) mod context;
pub(crate) mod dash;
pub(crate) mod fill_paint;
pub(super) mod flatten;
pub(super) mod hatch;
pub(super) mod marker;
pub(crate) mod placed_image;
pub(crate) mod stroke_shape;
pub(super) mod stroker;
pub(crate) mod viewing;
