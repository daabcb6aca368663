//! The raster-scan display: modes, refresh buffer, lookup table and video controller.

mod buffer;
mod controller;
mod mode;
mod modeline;
mod modes;
mod paint;
mod sweep;

pub use buffer::{Bits, Code, RefreshBuffer};
pub use controller::Controller;
pub use mode::{Axis, Mode};
pub use paint::{Readback, paint};
