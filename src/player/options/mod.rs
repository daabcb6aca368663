//! The options that several commands share.

mod layout;
mod overlays;
mod pane;
mod reading;
mod trace;
pub mod values;

pub use layout::Layout;
pub use overlays::OverlayOptions;
pub use reading::{LoadArgs, SourceArgs};
pub use trace::{TraceOptions, sort_trace_words};
