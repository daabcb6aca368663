//! The things that the window shows.

mod emulator;
mod lesson;
mod trace;

pub use emulator::EmulatorView;
pub use lesson::{LessonSet, LessonView, check_lesson};
pub use trace::TraceView;

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::options::{Layout, LoadArgs, OverlayOptions};
use crate::app::audio::SoundOptions;

/// What a [`EmulatorView`] shows, and how.
#[derive(Args)]
pub struct EmulatorOptions {
    /// A file, the name of a demo, or - for standard input [default: a tour of the demos]
    #[arg(value_hint = ValueHint::FilePath, conflicts_with = "listen", help_heading = None)]
    pub source: Option<PathBuf>,
    #[command(flatten)]
    pub reading: LoadArgs,
    #[command(flatten)]
    pub layout: Layout,
    #[command(flatten)]
    overlays: OverlayOptions,
    #[command(flatten)]
    pub sound: SoundOptions,
}
