//! The options of a window, native or in a page.

use clap::Args;

use super::values::{self, Scale};
use crate::display::beam::Time;

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Window")]
pub struct WindowOptions {
    /// The size of the window
    #[arg(long, value_name = "WxH", value_parser = values::size)]
    pub size: Option<[usize; 2]>,
    /// Start in full screen
    #[arg(long)]
    pub fullscreen: bool,
    /// No title bar or border. It fills the screen, unless --size is given
    #[arg(long)]
    pub borderless: bool,
    /// The screen to open on, from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub monitor: Option<u32>,
    /// The share of the pixels, along a side, at which tubes are drawn. auto lowers it while frames are late
    #[arg(long, value_name = "auto|N", default_value = "auto")]
    pub scale: Scale,
    /// Start at this time since power-on [default: 0; with --paused, 1]
    #[arg(long, value_name = "T", value_parser = values::time)]
    pub at: Option<Time>,
    /// Emulated seconds for each real one, such as 1/1000
    #[arg(long, value_name = "X", value_parser = values::speed, default_value = "1")]
    pub speed: f64,
    /// Start paused
    #[arg(long)]
    pub paused: bool,
    /// Close the window after T of real time
    #[arg(long = "for", value_name = "T", value_parser = values::time)]
    pub lifetime: Option<Time>,
    /// Draw every frame, and on exit print their number and rate as JSON
    #[arg(long)]
    pub stats: bool,
}

impl WindowOptions {
    /// The emulated time of the first frame. A window that starts paused shows what a still would.
    pub fn start(&self) -> Time {
        self.at.unwrap_or(if self.paused { Time::SECOND } else { Time::ZERO })
    }
}
