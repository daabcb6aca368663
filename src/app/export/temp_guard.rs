//! Temporary files and folders that go away even when Ctrl-C or `SIGTERM` ends the program.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::time::Duration;
use std::{fs, io, process, thread};

/// Shells report a command that a signal ended with this status plus the signal's number.
const SIGNALLED: i32 = 128;
/// `ffmpeg` may still be creating its file in a folder, or on Windows holding the folder open.
const ATTEMPTS: usize = 20;
const PAUSE: Duration = Duration::from_millis(50);

static PATHS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn paths() -> MutexGuard<'static, Vec<PathBuf>> {
    PATHS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// While this lives, a signal removes a path before it ends the program.
pub struct TempGuard(PathBuf);

impl TempGuard {
    /// Runs `create`, which makes a temporary file or folder.
    pub fn new<T: AsRef<Path>>(create: impl FnOnce() -> io::Result<T>) -> io::Result<(T, Self)> {
        static HANDLER: Once = Once::new();
        // Without a handler the output is still safe; only the tidying is lost.
        HANDLER.call_once(|| drop(handle_signals()));
        // The lock keeps the handler out between creating the path and listing it.
        let mut paths = paths();
        let created = create()?;
        let path = created.as_ref().to_owned();
        paths.push(path.clone());
        Ok((created, Self(path)))
    }
}

impl Drop for TempGuard {
    fn drop(&mut self) {
        paths().retain(|path| *path != self.0);
    }
}

/// `SIGHUP` is left alone, because a handler would undo `nohup`.
#[cfg(unix)]
fn handle_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM])?;
    thread::Builder::new().spawn(move || signals.forever().for_each(remove_all_and_exit)).map(drop)
}

#[cfg(windows)]
fn handle_signals() -> io::Result<()> {
    const SIGINT: i32 = 2;
    ctrlc::set_handler(|| remove_all_and_exit(SIGINT)).map_err(io::Error::other)
}

fn remove_all_and_exit(signal: i32) {
    let paths = paths();
    for path in paths.iter() {
        for _ in 0..ATTEMPTS {
            let removed = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path));
            if removed.is_ok() || !path.exists() {
                break;
            }
            thread::sleep(PAUSE);
        }
    }
    process::exit(SIGNALLED + signal);
}
