//! The raster-scan display: modes, refresh buffer, lookup table and video controller.

mod bits;
mod buffer;
mod controller;
mod deflection;
mod dither;
mod fitted_table;
mod mode;
mod modeline;
mod modes;
mod paint;

pub use bits::Bits;
pub(crate) use bits::Coding;
pub use buffer::{Code, RefreshBuffer};
pub use controller::Controller;
pub use mode::{Axis, Mode};
pub use paint::{Readback, paint};
