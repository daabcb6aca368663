//! Reading the files that a program names.

use std::any::Any;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::parser::Parser;
use super::source::File;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::folder::Folder;
use crate::support::limits::{self, INCLUDES};
use crate::support::text;

/// The files read so far.
pub struct Reader {
    folder: Folder,
    /// The included files that are being compiled, outermost first.
    open: Vec<PathBuf>,
    loaded: HashMap<PathBuf, Arc<dyn Any + Send + Sync>>,
    bytes: u64,
}

impl Reader {
    pub fn new(folder: &Folder) -> Self {
        Self { folder: folder.clone(), open: Vec::new(), loaded: HashMap::new(), bytes: 0 }
    }

    /// The real path of `name`, as seen from the file being compiled, with every link followed.
    fn resolve(&self, name: &str) -> Result<PathBuf> {
        self.folder.find(name, self.open.last().map(PathBuf::as_path), "program")
    }

    fn read(&mut self, name: &str, path: &Path) -> Result<Vec<u8>> {
        let room = limits::FILE_BYTES - self.bytes;
        let bytes = self.folder.read(name, path, room + 1)?;
        if bytes.len() as u64 > room {
            let limit = limits::FILE_BYTES >> 20;
            return Err(Diagnostic::error(format!("the files read come to more than {limit} MiB")));
        }
        self.bytes += bytes.len() as u64;
        Ok(bytes)
    }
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
        self.load_bytes(|name, bytes| read(name, &text::decode(bytes)))
    }

    /// The same for a file that is not text.
    pub fn load_bytes<T: Send + Sync + 'static>(
        &mut self,
        read: impl FnOnce(&str, &[u8]) -> Result<T>,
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
                let text = text::decode(&compiler.reader.read(&name, &path)?);
                compiler.program.sources.0.push(File::new(&name, &text, 1));
                compiler.reader.open.push(path);
                compiler.foresee(index as u16);
                compiler.file(index as u16);
                compiler.reader.open.pop();
                return Ok(());
            }
        };
        Err(Diagnostic::error(refusal))
    }
}
