//! Temporary files and folders that go away even when Ctrl-C ends the program.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::{fs, io, process};

/// The exit status that shells give a command stopped by Ctrl-C.
const INTERRUPTED: i32 = 130;

static PATHS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn paths() -> MutexGuard<'static, Vec<PathBuf>> {
    PATHS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// While this lives, Ctrl-C removes a path before it ends the program.
pub struct TempGuard(PathBuf);

impl TempGuard {
    /// Runs `create`, which makes a temporary file or folder.
    pub fn new<T: AsRef<Path>>(create: impl FnOnce() -> io::Result<T>) -> io::Result<(T, Self)> {
        static HANDLER: Once = Once::new();
        // Without a handler the output is still safe; only the tidying is lost.
        HANDLER.call_once(|| drop(ctrlc::set_handler(sweep_and_exit)));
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

fn sweep_and_exit() {
    let paths = paths();
    for path in paths.iter() {
        let _ = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path));
    }
    process::exit(INTERRUPTED);
}
