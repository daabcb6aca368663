//! The step tables of the algorithms, made from the same iterators that draw and clip.

mod algorithms;
mod arguments;
mod back_face;
mod bezier;
mod cell;
mod composition;
mod curves;
mod deflection;
mod depth_buffer;
pub mod diagram;
mod faces;
mod fills;
mod layout;
mod line_clipping;
mod lines;
mod mark;
mod numbers;
mod painter;
mod perspective;
mod polygon_clipping;
mod project;
mod refresh;
mod side_view;
mod supersample;
mod table;
mod transform3;
mod transformations;
mod working;

pub use algorithms::{ALGORITHMS, Algorithm, run};
pub use layout::Layout;
pub use mark::{Mark, Tint};
pub(crate) use table::Row;
pub use table::Trace;

use arguments::Arguments;
pub(crate) use cell::Cell;
use cell::cells;
