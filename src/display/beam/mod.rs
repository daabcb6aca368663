//! What the electron gun does over emulated time. Both displays hand the tube this and nothing else.

mod pass;
mod path;
mod time;

pub use pass::{Beam, Pass, Prefetch, Video};
pub use path::{BeamState, Drive, Path, Segment, TimedSegment};
pub use time::{Hertz, Time};
