//! A PNG in the current folder, under a name that is not taken.

use std::io;
use std::path::{Path, PathBuf};

use super::destination::temporary_in;
use super::temp_guard::TempGuard;
use super::write_png;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::image::Image;

/// Saves `image` as the first free one of `beamrace-001.png`, `beamrace-002.png` and so on.
pub fn save_screenshot(image: &Image) -> Result<PathBuf> {
    save(image).map_err(|error| Diagnostic::error(format!("cannot save a picture here: {error}")))
}

fn save(image: &Image) -> io::Result<PathBuf> {
    let (mut file, _guard) = TempGuard::new(|| temporary_in(Path::new(".")))?;
    write_png(file.as_file(), image)?;
    let mut number = 0_u64;
    loop {
        number += 1;
        let name = PathBuf::from(format!("beamrace-{number:03}.png"));
        // Taking the name is itself the test, so two windows cannot both find it free.
        match file.persist_noclobber(&name) {
            Ok(_) => return Ok(name),
            Err(taken) if taken.error.kind() == io::ErrorKind::AlreadyExists => file = taken.file,
            Err(refusal) => return Err(refusal.error),
        }
    }
}
