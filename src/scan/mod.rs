//! Scan conversion and filling, one algorithm to a file.
//!
//! Each algorithm is a module, whose `steps` gives an iterator of `Step`s that carry its decision
//! variables: see [`bresenham::steps`]. Check your own code against them. The functions here take
//! their pixels from those steps, and `beamrace trace` takes its tables from the same ones.
//!
//! Each function is given the pixels that it may set, and works on little else: a line with ends
//! at ±10¹² costs no more than one across the screen. No function sets a pixel twice.

pub(crate) mod circle;
pub mod coverage;
mod edge;
mod ellipse;
mod filled_ellipse;
pub(crate) mod line;
mod method;
pub mod scan_line;
pub mod seed_fill;
mod span;
pub(crate) mod symmetry;
#[cfg(test)]
pub(crate) mod testing;

pub use crate::geometry::polygon::FillRule;
pub use circle::circle;
pub use ellipse::ellipse;
pub use filled_ellipse::filled_ellipse;
pub(crate) use line::LineWriter;
pub use line::{line, slope_compensation};
pub use method::{CircleMethod, Connectivity, FillMethod, LineMethod};
pub use scan_line::polygon;
pub use seed_fill::seed_fill;
pub use span::Span;

// Each algorithm's module, under the name that `beamrace trace` gives it.
pub use circle::{
    bresenham as bresenham_circle, direct as direct_circle, midpoint as midpoint_circle,
    polar as polar_circle, second_order as second_order_circle,
};
pub use ellipse::midpoint as midpoint_ellipse;
pub use line::{
    bresenham, dda, direct as direct_line, double_step, midpoint as midpoint_line,
    parallel as parallel_line, parallel_distance, symmetric_dda,
};
