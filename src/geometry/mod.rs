//! Points, vectors, rectangles and homogeneous matrices, in two and three dimensions.

pub(crate) mod curve;
mod kd_tree;
mod matrix;
mod matrix4;
mod pixel;
mod point;
mod point3;
pub(crate) mod polygon;
mod rect;
#[cfg(test)]
pub(crate) mod testing;
pub(crate) mod tour;

pub use matrix::Matrix;
pub use matrix4::Matrix4;
pub use pixel::{Pixel, PixelRect};
pub use point::{Degrees, Device, Point, Screen, Vector, World};
pub use point3::{Axis, Point3, Point4, Vector3};
pub use rect::Rect;
