//! Hidden surfaces and hidden lines, one method to a file.
//!
//! They work on projected points: x and y in device units, and a z that grows toward the viewer.
//! Where two triangles lie in one plane the later is seen, as it would be in two dimensions.

pub mod back_face;
mod bvh;
pub mod depth_buffer;
pub(super) mod id_buffer;
pub(super) mod lines;
pub(super) mod overlap;
pub mod painter;
pub(super) mod rounding;
pub(super) mod scan_line;
mod screen_triangle;
#[cfg(test)]
mod tests;

pub use screen_triangle::ScreenTriangle;
