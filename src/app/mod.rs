//! The command line, the window, sound devices and files written.

mod arguments;
mod audio;
mod cli;
mod export;
mod failure;
mod scenes;
mod terminal;
mod window;

use std::process::ExitCode;

/// Runs the `beamrace` command with the arguments of this process.
pub fn main() -> ExitCode {
    match cli::run(std::env::args_os().collect()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
