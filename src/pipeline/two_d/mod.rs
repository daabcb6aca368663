//! The two-dimensional pipeline: viewing, clipping and attributes, down to paths and areas.

pub(crate) mod attributes;
pub(crate) mod clipping;
pub(crate) mod dash;
pub(super) mod draw;
pub(super) mod hatch;
pub(crate) mod interior;
mod marker;
pub(crate) mod nib;
pub(super) mod outline;
pub(super) mod plotter;
mod primitives;
mod remains;
pub(super) mod stylus;
pub(crate) mod surface;
pub(crate) mod viewing;
