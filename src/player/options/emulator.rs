//! The options that say what a window's tubes show, and how.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::{Layout, LoadArgs, OverlayOptions, SoundOptions};

#[derive(Args, Clone, Debug, Default)]
pub struct EmulatorOptions {
    /// A file, the name of a demo, or - for standard input [default: a tour of the demos]
    #[arg(value_hint = ValueHint::FilePath, conflicts_with = "listen", help_heading = None)]
    pub source: Option<PathBuf>,
    #[command(flatten)]
    pub reading: LoadArgs,
    #[command(flatten)]
    pub layout: Layout,
    #[command(flatten)]
    pub overlays: OverlayOptions,
    #[command(flatten)]
    pub sound: SoundOptions,
}
