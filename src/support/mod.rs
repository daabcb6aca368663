//! What every room needs: errors, limits, named choices, decoding text, and images.

pub mod diagnostic;
pub mod image;
pub mod limits;
pub mod names;
#[cfg(test)]
pub mod testing;
pub mod text;
