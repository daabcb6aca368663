//! The native host: the command line, the window, sound devices and files written.

mod audio;
mod cli;
mod export;
mod failure;
mod film_input;
mod stdin;
mod terminal;
mod watch;
mod window;

use std::process::ExitCode;

/// Runs the `beamrace` command with the arguments of this process. It must be called before any
/// thread is started.
pub fn main() -> ExitCode {
    window::prepare();
    crate::source::image::set_film_opener(film_input::open);
    match cli::run(std::env::args_os().collect()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            let (error, status) = failure.ending();
            error.into_iter().for_each(terminal::say);
            status
        }
    }
}
