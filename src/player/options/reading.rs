//! The options that say how a source is read.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::Layout;
use super::memory::MemoryArgs;
use super::values::{named, number};
use crate::display::beam::Hertz;
use crate::emulator::{Fit, Flip, Loading};
use crate::source::formats::Format;
use crate::support::files::Files;

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Source")]
pub struct LoadArgs {
    /// Its format [default: found from the content, then the extension]
    #[arg(long, value_name = "NAME", value_parser = named::<Format>())]
    format: Option<Format>,
    /// The one page or frame of a document to show, from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    page: Option<u32>,
    /// Samples a second in a .cvbs, read or written [default: four times the subcarrier], or in
    /// a .wav that is written [default: 48000, or a sound file's own]
    #[arg(long, value_name = "HZ", value_parser = number(1.0..=1e9))]
    pub rate: Option<f64>,
    /// A table's columns, by heading or by number from 1 [default: found from the table]
    #[arg(long, value_name = "X,Y[,Y…]", value_delimiter = ',')]
    columns: Vec<String>,
    /// How a file is fitted to the screen [default: keep, but stretch for a plot of a table]
    #[arg(long, value_name = "HOW", value_parser = named::<Fit>())]
    aspect: Option<Fit>,
    /// Mirror a sound that is read, played or written
    #[arg(long, value_name = "AXES", value_parser = named::<Flip>())]
    flip: Option<Flip>,
    #[command(flatten)]
    memory: MemoryArgs,
    /// The seed of rand()
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Let `include` and `mesh` read files outside the source's own folder
    #[arg(long)]
    read_anywhere: bool,
}

impl LoadArgs {
    /// What messages call standard input.
    pub const STDIN: &str = "<stdin>";

    pub fn loading(&self) -> Loading {
        let Self { format, page, rate, seed, read_anywhere, .. } = *self;
        Loading {
            format,
            page: page.map(|page| page as usize),
            rate: rate.map(Hertz),
            memory: self.memory.map(),
            seed,
            read_anywhere,
            fit: self.aspect,
            columns: self.columns.clone(),
            flip: self.flip,
            files: Files::Disk,
        }
    }
}

/// One source, and the displays to run it on.
#[derive(Args, Clone, Debug)]
pub struct SourceArgs {
    /// A file, the name of a demo, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub source: PathBuf,
    #[command(flatten)]
    pub reading: LoadArgs,
    #[command(flatten)]
    pub layout: Layout,
}
