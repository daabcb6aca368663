//! Reading the files that a program names, which must be regular files within its folder.

use std::any::Any;
use std::collections::HashMap;
use std::io::Read;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

use unicode_normalization::UnicodeNormalization;

use super::parser::Parser;
use super::source::{File, excerpt};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits::{self, INCLUDES};
use crate::support::text;

/// Which files `include` and `mesh` may read.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Includes {
    /// The folder of the main file. With none, no file is read unless `anywhere` allows it.
    pub folder: Option<PathBuf>,
    /// Whether files outside that folder may be read as well.
    pub anywhere: bool,
}

/// The files read so far.
pub struct Reader {
    includes: Includes,
    /// The included files that are being compiled, outermost first.
    open: Vec<PathBuf>,
    loaded: HashMap<PathBuf, Arc<dyn Any + Send + Sync>>,
    bytes: u64,
}

impl Reader {
    pub fn new(includes: &Includes) -> Self {
        Self { includes: includes.clone(), open: Vec::new(), loaded: HashMap::new(), bytes: 0 }
    }

    /// The real path of `name`, as seen from the file being compiled, with every link followed.
    fn resolve(&self, name: &str) -> Result<PathBuf> {
        let Includes { folder, anywhere } = &self.includes;
        let root = Path::new(".").join(folder.as_deref().unwrap_or(Path::new("")));
        let root = root.canonicalize().map_err(|error| unreadable(name, &error))?;
        let here = self.open.last().and_then(|file| file.parent()).unwrap_or(&root);
        let refusal = |why: &str| Diagnostic::error(format!("`{}` {why}", excerpt(name)));
        if folder.is_none() && !anywhere {
            return Err(refusal("cannot be read by a program that has no folder"));
        }
        let confined = |path: PathBuf| match *anywhere || path.starts_with(&root) {
            true => Ok(path),
            false => Err(refusal("is outside the program's folder")
                .hint("copy it into that folder, or pass --read-anywhere")),
        };
        // The name is judged before it is looked up, since looking can reach a server.
        let written = name.replace('\\', "/");
        if written.starts_with("//") || written.contains("://") {
            return Err(refusal("is on the network").hint("copy it into the program's folder"));
        }
        let find = |name: String| {
            let path = confined(without_dots(&here.join(&name)))?;
            path.canonicalize().map_err(|error| unreadable(&name, &error))
        };
        // The text's accents have been composed, but a file from a Mac may have them apart.
        let path =
            find(written.clone()).or_else(|error| find(written.nfd().collect()).or(Err(error)));
        let path = confined(path?)?;
        if path.is_file() { Ok(path) } else { Err(refusal("is not a regular file")) }
    }

    fn read(&mut self, name: &str, path: &Path) -> Result<String> {
        let mut bytes = Vec::new();
        let room = limits::FILE_BYTES - self.bytes;
        fs::File::open(path)
            .and_then(|file| file.take(room + 1).read_to_end(&mut bytes))
            .map_err(|error| unreadable(name, &error))?;
        if bytes.len() as u64 > room {
            let limit = limits::FILE_BYTES >> 20;
            return Err(Diagnostic::error(format!("the files read come to more than {limit} MiB")));
        }
        self.bytes += bytes.len() as u64;
        Ok(text::decode(&bytes))
    }
}

/// `path` with each `..` worked out from its text alone.
fn without_dots(path: &Path) -> PathBuf {
    path.components().fold(PathBuf::new(), |mut path, part| {
        match part {
            Component::ParentDir => _ = path.pop(),
            _ => path.push(part),
        }
        path
    })
}

fn unreadable(name: &str, error: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot read `{}`: {}", excerpt(name), error.kind()))
}

impl Parser<'_> {
    /// Takes the name of a file. It gives what messages call it, and its real path.
    fn file_name(&mut self) -> Result<(String, PathBuf)> {
        let (name, span) = self.spanned(Self::literal)?;
        let path = self.compiler.reader.resolve(&name).map_err(|error| self.blame(error, span))?;
        if !self.compiler.program.files.contains(&path) {
            self.compiler.program.files.push(path.clone());
        }
        let naming = &self.compiler.program.sources.0[usize::from(span.origin.file)].name;
        Ok((Path::new(naming).with_file_name(name).display().to_string(), path))
    }

    /// Takes the name of a file, and gives what `read` makes of its name and text.
    /// A file is read once, however often it is named.
    pub fn load<T: Send + Sync + 'static>(
        &mut self,
        read: impl FnOnce(&str, &str) -> Result<T>,
    ) -> Result<Arc<T>> {
        let (name, path) = self.file_name()?;
        let reader = &mut self.compiler.reader;
        if let Some(loaded) = reader.loaded.get(&path).and_then(|any| any.clone().downcast().ok()) {
            return Ok(loaded);
        }
        let loaded = Arc::new(read(&name, &reader.read(&name, &path)?)?);
        reader.loaded.insert(path, loaded.clone());
        Ok(loaded)
    }

    /// Compiles the named file in the place of this line.
    pub fn include(&mut self) -> Result<()> {
        let (name, path) = self.file_name()?;
        self.finish()?;
        let compiler = &mut *self.compiler;
        let index = compiler.program.sources.0.len();
        let refusal = match compiler.reader.open.len() {
            _ if compiler.reader.open.contains(&path) => format!("`{name}` includes itself"),
            limits::INCLUDE_DEPTH.. => {
                format!("includes are nested more than {} deep", limits::INCLUDE_DEPTH)
            }
            _ if index > INCLUDES => format!("the program includes more than {INCLUDES} files"),
            _ => {
                let text = compiler.reader.read(&name, &path)?;
                compiler.program.sources.0.push(File::new(&name, &text, 1));
                compiler.reader.open.push(path);
                compiler.foresee(index as u16);
                compiler.file(index as u16)?;
                compiler.reader.open.pop();
                return Ok(());
            }
        };
        Err(Diagnostic::error(refusal))
    }
}
