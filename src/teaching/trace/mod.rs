//! The step tables of the algorithms, made from the same iterators that draw and clip.

mod algorithms;
mod arguments;
mod cell;
mod curves;
pub mod diagram;
mod fills;
mod layout;
mod line_clipping;
mod lines;
mod mark;
mod polygon_clipping;
mod project;
mod side_view;
mod table;
mod transformations;

pub use algorithms::{ALGORITHMS, Algorithm, run};
pub use layout::Layout;
pub use mark::Mark;
pub(crate) use table::Row;
pub use table::Trace;

use arguments::Arguments;
pub(crate) use cell::Cell;
use cell::cells;
