//! The folder rule: a program or a lesson may read only regular files within its own folder.

use std::io;
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::diagnostic::{Diagnostic, Result};
use super::files::{Files, without_dots};
use super::text::excerpt;

/// The files that a program or a lesson may name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Folder {
    /// Where they are looked for.
    pub files: Files,
    /// The folder of the main file. With none, no file is read unless `anywhere` allows it.
    pub path: Option<PathBuf>,
    /// Whether files outside that folder may be read as well.
    pub anywhere: bool,
}

impl Folder {
    /// The real path of `name`, as seen from the file `from` or else from the folder itself.
    /// `owner` is what messages call the one who names it: a `program` or a `lesson`.
    pub fn find(&self, name: &str, from: Option<&Path>, owner: &str) -> Result<PathBuf> {
        let refusal = |why: &str| Diagnostic::error(format!("`{}` {why}", excerpt(name)));
        if self.path.is_none() && !self.anywhere {
            return Err(refusal(&format!("cannot be read by a {owner} that has no folder")));
        }
        let root = Path::new(".").join(self.path.as_deref().unwrap_or(Path::new("")));
        let root = self.files.real_path(&root).map_err(|error| unreadable(name, &error))?;
        let here = from.and_then(Path::parent).unwrap_or(&root);
        let confined = |path: PathBuf| match self.anywhere || path.starts_with(&root) {
            true => Ok(path),
            false => Err(refusal(&format!("is outside the {owner}'s folder"))
                .hint("copy it into that folder, or pass --read-anywhere")),
        };
        // The name is judged before it is looked up, since looking can reach a server.
        let written = name.replace('\\', "/");
        if written.starts_with("//") || written.contains("://") {
            let hint = format!("copy it into the {owner}'s folder");
            return Err(refusal("is on the network").hint(hint));
        }
        let look_up = |name: String| {
            let path = confined(without_dots(&here.join(&name)))?;
            self.files.real_path(&path).map_err(|error| unreadable(&name, &error))
        };
        // The text's accents have been composed, but a file from a Mac may have them apart.
        let path = look_up(written.clone())
            .or_else(|error| look_up(written.nfd().collect()).or(Err(error)));
        let path = confined(path?)?;
        if self.files.is_file(&path) { Ok(path) } else { Err(refusal("is not a regular file")) }
    }

    /// The first `most` bytes of the file that [`find`](Self::find) gave for `name`.
    pub fn read(&self, name: &str, path: &Path, most: u64) -> Result<Vec<u8>> {
        self.files.read(path, most).map_err(|error| unreadable(name, &error))
    }
}

fn unreadable(name: &str, error: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot read `{}`: {}", excerpt(name), error.kind()))
}
