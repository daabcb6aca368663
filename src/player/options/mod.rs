//! The options that several commands share.

mod emulator;
mod layout;
mod memory;
mod overlays;
mod pane;
mod reading;
mod signal;
mod sound;
mod trace;
pub mod values;
mod window;
mod words;

pub use emulator::EmulatorOptions;
pub use layout::Layout;
pub use overlays::OverlayOptions;
pub use reading::{LoadArgs, SourceArgs};
pub use sound::{Sound, SoundOptions, WavOptions};
pub use trace::{TraceOptions, sort_trace_words};
pub use window::WindowOptions;
pub use words::parse;
