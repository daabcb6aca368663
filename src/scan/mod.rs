//! Scan conversion and filling, one algorithm to a file.
//!
//! Each algorithm is an iterator of steps that carry its decision variables. The functions here
//! take the pixels from those steps, and `beamrace trace` takes its tables from the same ones.
//! Each function is given the pixels that it may set, and works on little else: a line with ends
//! at ±10¹² costs no more than one across the screen. No function sets a pixel twice.

pub(crate) mod circle;
pub mod coverage;
pub(crate) mod ellipse;
mod filled_ellipse;
pub(crate) mod line;
mod method;
pub(crate) mod scan_line;
pub(crate) mod seed_fill;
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
