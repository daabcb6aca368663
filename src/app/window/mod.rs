//! The window, which shows any [`View`].
//!
//! ```text
//!  main thread                events →               player's thread
//!  screen: input, presenting  ← frames, images →     clock, keys, view, help
//! ```

pub mod input;
mod player;
mod screen;
mod stats;
#[cfg_attr(not(target_os = "linux"), path = "no_x11.rs")]
mod x11;

pub use crate::player::clock::Clock;
pub use crate::player::view::View;
pub use input::Pointer;

use std::time::{Duration, Instant};

use clap::Args;

use super::export::save_screenshot;
use super::failure::Outcome;
use super::terminal::{print, say};
use crate::display::beam::Time;
use crate::player::options::values;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::image::Image;
use player::Player;
use screen::{Link, Screen};

/// The time from one frame to the next: a projector's.
const TICK: Duration = Duration::from_nanos(1_000_000_000 / 60);
/// How long a frame may take to be finished after the window has closed, and a screenshot to be saved.
const LAST_FRAME: Duration = Duration::from_millis(300);
const LAST_SCREENSHOT: Duration = Duration::from_secs(60);

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Window")]
pub struct WindowOptions {
    /// The size of the window
    #[arg(long, value_name = "WxH", value_parser = values::size)]
    pub size: Option<[usize; 2]>,
    /// No title bar or border. At the size of a projector, that fills the screen
    #[arg(long)]
    borderless: bool,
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
    lifetime: Option<Time>,
    /// Draw every frame, and on exit print their number and rate as JSON
    #[arg(long)]
    stats: bool,
}

impl WindowOptions {
    /// The emulated time of the first frame. A window that starts paused shows what a still would.
    pub fn start(&self) -> Time {
        self.at.unwrap_or(if self.paused { Time::SECOND } else { Time::ZERO })
    }

    /// Shows `view` until the user quits. Where there is no screen, it saves a picture instead.
    pub fn show(&self, mut view: Box<dyn View>, usual_size: [usize; 2]) -> Outcome {
        let size = self.size.unwrap_or(usual_size);
        let mut screen = match Screen::open(&view.title(), size, self.borderless) {
            Ok(screen) => screen,
            Err(refusal) => return self.save_instead(view.as_mut(), size, &refusal),
        };
        let mut clock = Clock::new(self.start(), self.speed);
        clock.paused = self.paused;
        let link = Player::new(view, clock, size, self.stats).start();
        let lifetime = self.lifetime.map(|time| Duration::from_secs_f64(time.seconds()));
        let stats = screen.run(&link, lifetime);
        hang_up(link, screen.close());
        let stats = stats?.json();
        if self.stats { print(|out| writeln!(out, "{stats}")) } else { Ok(()) }
    }

    /// The one picture that stands in for the window.
    pub fn still(&self, view: &mut dyn View, usual_size: [usize; 2]) -> Result<Image> {
        let [width, height] = self.size.unwrap_or(usual_size);
        let mut image = Image::new(width, height);
        view.draw_still(&mut image, &Clock::new(self.at.unwrap_or(Time::SECOND), self.speed))?;
        Ok(image)
    }

    fn save_instead(&self, view: &mut dyn View, size: [usize; 2], why: &Diagnostic) -> Outcome {
        say(format!("no window can open here ({}), so a picture is saved instead", why.summary()));
        let name = save_screenshot(&self.still(view, size)?)?;
        print(|out| writeln!(out, "{}", name.display()))
    }
}

/// Tells the player that the window has gone, and gives it a moment to finish.
fn hang_up(Link { events, frames, .. }: Link, may_be_saving: bool) {
    drop(events);
    let deadline = Instant::now() + if may_be_saving { LAST_SCREENSHOT } else { LAST_FRAME };
    while frames.recv_deadline(deadline).is_ok() {}
}
