//! Clipping, one algorithm to a file. A clip window includes its boundary.
//!
//! [`line()`] and [`polygon()`] give the results. Each algorithm is also a module, whose `steps`
//! gives an iterator of the rows of its table: see [`liang_barsky::steps`].
//!
//! A point is clipped by [`Rect::contains`](crate::geometry::Rect::contains). Whatever has a
//! coordinate that is not finite is clipped away.

pub mod cohen_sutherland;
pub mod liang_barsky;
mod line;
mod method;
pub mod nicholl_lee_nicholl;
mod polygon;
mod region;
pub(crate) mod side;
pub mod sutherland_hodgman;
#[cfg(test)]
pub(crate) mod tests;
pub mod volume;
pub mod weiler;
pub mod weiler_atherton;

pub use line::line;
pub use method::{LineClipper, PolygonClipper};
pub use polygon::polygon;
pub use region::{Keep, Region, line_in_region};
pub use side::Side;
pub use weiler::weiler;
