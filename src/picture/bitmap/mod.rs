//! Photographs and other grids of pixels, and their scaling.

mod filter;
mod resample;
pub(crate) mod srgb;
mod stored;

pub(crate) use filter::Sampling;
pub use stored::Bitmap;
