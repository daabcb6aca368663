//! The native window, which is a host for the player.
//!
//! ```text
//!  main thread                  events →                render thread
//!  surface: input, presenting   ← frames, images →      player, sound, watcher, standard input
//! ```
//!
//! So one frame is presented while the next is drawn.

mod icon;
mod main_thread;
mod render_thread;
#[cfg(any(target_os = "linux", windows))]
mod scan_code;
mod surface;
#[cfg_attr(target_os = "linux", path = "x11/mod.rs")]
#[cfg_attr(windows, path = "windows/mod.rs")]
#[cfg_attr(not(any(target_os = "linux", windows)), path = "portable/mod.rs")]
mod system;

use std::io;

pub use system::prepare;

use super::audio::Microphone;
use super::export::save_screenshot;
use super::failure::{Failure, Outcome};
use super::terminal::{print, say};
use crate::player::options::WindowOptions;
use crate::player::{self, Launch, Player, View};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::image::Image;
use surface::{Placement, Refusal};

/// Shows `view` until the user quits. Where there is no screen, it saves a picture instead.
pub fn show(
    launch: Launch,
    mut view: Box<dyn View>,
    usual_size: [usize; 2],
    microphone: Option<Microphone>,
) -> Outcome {
    let options = launch.window.clone();
    let placement = Placement { options: &options, usual_size };
    let mut surface = match system::open(&surface::window_title(&view.title()), placement) {
        Ok(surface) => surface,
        Err(Refusal::Usage(error)) => return Err(Failure::Usage(error)),
        Err(Refusal::NoScreen(why)) => {
            return save_instead(view.as_mut(), &options, usual_size, &why);
        }
    };
    let sound = launch.emulator.sound.clone();
    let player = Player::new(launch, view, surface::Surface::size(&surface));
    let channels = render_thread::start(player, sound, microphone);
    let ending = main_thread::run(&mut surface, &channels, options.lifetime);
    drop(surface);
    channels.close();
    let stats = ending?.json();
    if options.stats { print(|out| writeln!(out, "{stats}")) } else { Ok(()) }
}

/// The one picture that stands in for the window.
pub fn still(
    view: &mut dyn View,
    options: &WindowOptions,
    usual_size: [usize; 2],
) -> Result<Image> {
    if let Some(tubes) = view.tubes_mut().filter(|tubes| tubes.is_stream()) {
        tubes.read_whole(Box::new(io::stdin()))?;
    }
    player::still(view, options, usual_size, &mut say)
}

fn save_instead(
    view: &mut dyn View,
    options: &WindowOptions,
    usual_size: [usize; 2],
    why: &Diagnostic,
) -> Outcome {
    say(format!("no window can open here ({}), so a picture is saved instead", why.summary()));
    let name = save_screenshot(&still(view, options, usual_size)?)?;
    print(|out| writeln!(out, "{}", name.display()))
}
