//! Notices when a source's files are saved.
//!
//! It watches their folders, not the files: many editors save by renaming a new file over the old.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

use crate::app::terminal::say;
use crate::support::diagnostic::Diagnostic;
use crate::support::files::folder_of;

/// How long the files must have been left alone, so that one is not read half written.
const SETTLING: Duration = Duration::from_millis(60);

#[derive(Default)]
pub struct Watch {
    changes: Arc<Mutex<Changes>>,
    _watcher: Option<RecommendedWatcher>,
}

/// When one of the files last changed, and when anything in their folders did.
#[derive(Default)]
struct Changes {
    own: Option<Instant>,
    nearby: Option<Instant>,
}

impl Watch {
    /// Watches those of `files` that can be read again, which a pipe cannot.
    pub fn new(files: &[PathBuf]) -> Self {
        let files = files.iter().filter(|file| file.is_file());
        let files: Vec<PathBuf> = files.flat_map(|file| true_names(file)).collect();
        if files.is_empty() {
            return Self::default();
        }
        let changes = Arc::default();
        let watcher = start(files, Arc::clone(&changes)).inspect_err(|error| {
            say(Diagnostic::warning(format!("saving the file will not reload it: {error}")));
        });
        Self { changes, _watcher: watcher.ok() }
    }

    /// Whether a file has been saved since this last said so.
    ///
    /// A source with a mistake may want a file that it could not name, so `any_nearby` counts them all.
    pub fn was_saved(&self, any_nearby: bool) -> bool {
        let Ok(mut changes) = self.changes.lock() else { return false };
        let mut changed = changes.own.iter().chain(changes.nearby.iter().filter(|_| any_nearby));
        let was_saved = changed.next().is_some_and(|at| at.elapsed() >= SETTLING);
        if was_saved {
            *changes = Changes::default();
        }
        was_saved
    }
}

fn start(files: Vec<PathBuf>, changes: Arc<Mutex<Changes>>) -> notify::Result<RecommendedWatcher> {
    let folders: Vec<PathBuf> = files.iter().map(|file| folder_of(file).to_owned()).collect();
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
        let Some(event) = event.ok().filter(|event| !event.kind.is_access()) else { return };
        let Ok(mut changes) = changes.lock() else { return };
        changes.nearby = Some(Instant::now());
        if event.paths.iter().any(|path| files.contains(path)) {
            changes.own = changes.nearby;
        }
    })?;
    folders.iter().try_for_each(|folder| watcher.watch(folder, RecursiveMode::NonRecursive))?;
    Ok(watcher)
}

/// The full name of `file`, and that of its target in case it is a link.
fn true_names(file: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let folder = fs::canonicalize(folder_of(file)).ok();
    let own = folder.zip(file.file_name()).map(|(folder, name)| folder.join(name));
    own.into_iter().chain(fs::canonicalize(file))
}
