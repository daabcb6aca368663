//! What the electron gun does over emulated time. Both displays hand the tube this and nothing else.

mod pass;
mod path;
mod time;

pub use pass::{Beam, Errand, Pass, Video};
pub use path::{Drive, Kind, Leg, Path, Sweep};
pub use time::{Hertz, Time};
