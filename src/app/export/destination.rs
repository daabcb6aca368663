//! Where output goes. A file is replaced in one step or not at all; a device or pipe is written directly.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use super::temp_guard::TempGuard;
use crate::app::failure::{Failure, Outcome};
use crate::support::diagnostic::Diagnostic;
use crate::support::files::folder_of;

/// Symbolic links followed in a row, as on Linux.
const LINKS: usize = 40;

/// Output that is being written. Dropping it before [`Self::finish`] leaves an old file as it was.
pub struct Destination {
    /// As the user wrote it.
    name: PathBuf,
    /// The device or pipe, or else a file with no name, of which even a crash leaves nothing behind.
    file: File,
    /// The file to replace at the end.
    target: Option<PathBuf>,
}

impl Destination {
    /// Opens `name`, where `-` is standard output.
    pub fn open(name: &Path) -> Outcome<Self> {
        let (file, target) = open(name).map_err(|error| Failure::writing(name, &error))?;
        #[cfg(target_os = "linux")]
        widen_pipe(&file);
        Ok(Self { name: name.to_owned(), file, target })
    }

    /// Runs `write` on the output, which has no buffer.
    pub fn write<T>(&self, write: impl FnOnce(&File) -> io::Result<T>) -> Outcome<T> {
        write(&self.file).map_err(|error| Failure::writing(&self.name, &error))
    }

    /// Runs a `write` that goes back to fill in a header. A pipe cannot, so it gets a copy at the end.
    pub fn write_seeking(&self, write: impl FnOnce(&File) -> Result<(), Diagnostic>) -> Outcome {
        if self.target.is_some() {
            return Ok(write(&self.file)?);
        }
        let mut draft = self.write(|_| tempfile::tempfile())?;
        write(&draft)?;
        self.write(|mut out| draft.rewind().and_then(|()| io::copy(&mut draft, &mut out)).map(drop))
    }

    /// Puts the new file in place of the old.
    pub fn finish(self) -> Outcome {
        let Some(target) = &self.target else { return Ok(()) };
        self.write(|mut written| {
            let (mut named, _guard) = TempGuard::new(|| temporary_in(folder_of(target)))?;
            if let Ok(old) = fs::metadata(target) {
                // Some file systems, such as a memory stick's, have no permissions to keep.
                let _ = named.as_file().set_permissions(old.permissions());
            }
            written.rewind()?;
            io::copy(&mut written, named.as_file_mut())?;
            named.as_file().sync_data()?;
            named.persist(target).map(drop).map_err(|refusal| refusal.error)
        })
    }

    /// Whether `name` is standard output, a device or a pipe.
    pub fn is_stream(name: &Path) -> bool {
        let is_special = |found: fs::Metadata| !found.is_file() && !found.is_dir();
        name == "-" || is_descriptor(name) || name.metadata().is_ok_and(is_special)
    }

    /// Refuses an output that is one of the files being read, under whatever name, or standard input.
    pub fn check_apart(name: &Path, sources: &[PathBuf]) -> Outcome {
        // Opening a pipe would wait for its writer.
        let files = sources.iter().filter(|source| source.is_file()).map(Handle::from_path);
        let mut inputs = files.chain([Handle::stdin()]).flatten();
        let is_source = |output: Handle| inputs.any(|input| input == output);
        if name == "-" || !name.is_file() || !Handle::from_path(name).is_ok_and(is_source) {
            return Ok(());
        }
        let message = format!("writing `{}` would overwrite its own source", name.display());
        Err(Diagnostic::error(message).hint("give -o another name").into())
    }
}

fn open(name: &Path) -> io::Result<(File, Option<PathBuf>)> {
    if name == "-" {
        return Ok((unbuffered_stdout()?, None));
    }
    if is_descriptor(name) {
        return Ok((File::options().append(true).open(name)?, None));
    }
    // Opening changes nothing yet, and finds out at once if the file is write-protected.
    match File::options().write(true).open(name) {
        Ok(file) if !file.metadata()?.is_file() => return Ok((file, None)),
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
        _ => {}
    }
    let target = links_from(name).last().unwrap_or_default();
    Ok((tempfile::tempfile_in(folder_of(&target))?, Some(target)))
}

/// A pipe holds 64 kB at first, so writer and reader would take turns seventy times a frame.
#[cfg(target_os = "linux")]
fn widen_pipe(file: &File) {
    /// The most that any user may ask for.
    const CAPACITY: usize = 1 << 20;
    // Anything but a pipe refuses, and needs nothing.
    let _ = rustix::pipe::fcntl_setpipe_size(file, CAPACITY);
}

/// Whether `name` stands for something that is open already, as `/dev/stdout` does. Even if that is
/// a file, whoever opened it would never see another put in its place.
fn is_descriptor(name: &Path) -> bool {
    links_from(name).any(|it| it.starts_with("/dev/fd") || it.starts_with("/proc/self/fd"))
}

/// A chain of symbolic links to its end, whether or not there is a file there yet.
fn links_from(name: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |link: &PathBuf| fs::read_link(link).ok().map(|to| folder_of(link).join(to));
    std::iter::successors(Some(name.to_owned()), next).take(LINKS)
}

/// A hidden file with the permissions of any new file, and not those of a private one.
pub(super) fn temporary_in(folder: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new().prefix(".beamrace-").make_in(folder, |path| File::create_new(path))
}

/// Standard output without its line buffer, which would search every frame for line ends.
fn unbuffered_stdout() -> io::Result<File> {
    #[cfg(unix)]
    let copy = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    #[cfg(windows)]
    let copy = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
    copy.map(File::from)
}
