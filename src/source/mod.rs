//! Text, files and sound made into pictures, and pictures written back.
//!
//! The language may read other formats, as `mesh` does. No format knows the language.

pub mod demos;
mod detect;
pub mod formats;
pub mod image;
pub mod lang;
pub mod sound;

pub use detect::detect;
