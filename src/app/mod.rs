//! The command line, the window, sound devices and files written.

pub mod audio;
mod cli;
pub mod export;
mod failure;
pub mod stdin;
pub mod terminal;
pub mod watch;
pub mod window;

use std::process::ExitCode;

/// Runs the `beamrace` command with the arguments of this process.
pub fn main() -> ExitCode {
    match cli::run(std::env::args_os().collect()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
