//! CSS as a browser applies it. `usvg` knows too little of it, so it is given only the results.

mod cascade;
mod color;
mod selector;
mod sheet;
mod syntax;
mod value;

pub use cascade::{Cascade, Style};
pub use color::parse_color;
pub use sheet::StyleSheet;
