//! Modelling, viewing, clipping and hidden parts, with attributes resolved for one workstation.
//!
//! One walk through the picture (`draw`) serves both displays. It reduces every primitive to paths
//! and areas in device coordinates, and hands them to a `Backend`: the plotter here, which makes
//! strokes, or the raster display's painter, which makes pixels.

pub(crate) mod budget;
mod plot;
#[cfg(test)]
mod tests;
mod text;
pub mod three_d;
pub mod two_d;
mod workstation;

pub use plot::{Plot, Stroke};
pub(crate) use two_d::draw::draw;
pub use two_d::plotter::plot;
pub use workstation::{Overrides, VectorFill, Workstation};
