//! What every room needs: errors, limits, named choices, files, decoding text, images, and SIMD.

pub mod diagnostic;
pub mod files;
pub mod folder;
pub mod image;
pub mod limits;
pub mod names;
pub mod quantize;
pub mod simd;
#[cfg(test)]
pub mod testing;
pub mod text;
