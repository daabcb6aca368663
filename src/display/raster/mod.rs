//! The raster-scan display: modes, refresh buffer, lookup table and video controller.

mod buffer;
mod controller;
mod deflection;
mod mode;
mod modeline;
mod modes;
mod paint;

pub use buffer::{Bits, Code, RefreshBuffer};
pub use controller::Controller;
pub use mode::{Axis, Mode};
pub use paint::{Readback, paint};
