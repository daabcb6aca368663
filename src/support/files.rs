//! The one way in which files reach the core: from the disk, or from a host that holds them in memory.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read, Seek};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{fmt, fs};

/// Where files are looked for.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Files {
    /// The computer's own.
    #[default]
    Disk,
    /// Those that the host has handed over, as a browser or a test does.
    Memory(MemoryFiles),
}

/// A file that is open for reading.
pub trait OpenFile: Read + Seek + Send + Sync {}

impl<T: Read + Seek + Send + Sync> OpenFile for T {}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// A regular file, with its size in bytes.
    File(u64),
    /// A folder.
    Folder,
    /// A pipe or a device, which can be read only once.
    Stream,
}

impl Files {
    /// What there is at `path`.
    pub fn entry(&self, path: &Path) -> io::Result<Entry> {
        match self {
            Self::Disk => fs::metadata(path).map(|found| match found.file_type() {
                kind if kind.is_file() => Entry::File(found.len()),
                kind if kind.is_dir() => Entry::Folder,
                _ => Entry::Stream,
            }),
            Self::Memory(memory) => memory.entry(path),
        }
    }

    /// Whether there is a regular file at `path`.
    pub fn is_file(&self, path: &Path) -> bool {
        matches!(self.entry(path), Ok(Entry::File(_)))
    }

    /// The full name of what there is at `path`, with every link followed.
    pub fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        match self {
            Self::Disk => fs::canonicalize(path),
            Self::Memory(memory) => memory.entry(path).map(|_| MemoryFiles::full_name(path)),
        }
    }

    /// Opens the file at `path`.
    pub fn open(&self, path: &Path) -> io::Result<Box<dyn OpenFile>> {
        Ok(match self {
            Self::Disk => Box::new(fs::File::open(path)?),
            Self::Memory(memory) => Box::new(Cursor::new(memory.bytes(path)?)),
        })
    }

    /// The first `most` bytes of a file, or all of a shorter one.
    pub fn read(&self, path: &Path, most: u64) -> io::Result<Vec<u8>> {
        let size = if let Ok(Entry::File(size)) = self.entry(path) { size } else { 0 };
        let mut bytes = Vec::with_capacity(size.min(most) as usize);
        self.open(path)?.take(most).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

/// Files in memory, under one root that is also the working folder. Its clones share them.
#[derive(Clone, Default)]
pub struct MemoryFiles(Arc<Mutex<Contents>>);

type Contents = BTreeMap<PathBuf, Arc<[u8]>>;

impl MemoryFiles {
    /// Adds a file, or replaces it.
    pub fn insert(&self, path: impl AsRef<Path>, bytes: impl Into<Arc<[u8]>>) {
        self.contents().insert(Self::full_name(path.as_ref()), bytes.into());
    }

    /// Takes a file away.
    pub fn remove(&self, path: impl AsRef<Path>) {
        self.contents().remove(&Self::full_name(path.as_ref()));
    }

    fn full_name(path: &Path) -> PathBuf {
        without_dots(&Path::new("/").join(path))
    }

    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn bytes(&self, path: &Path) -> io::Result<Arc<[u8]>> {
        self.contents().get(&Self::full_name(path)).cloned().ok_or(io::ErrorKind::NotFound.into())
    }

    fn entry(&self, path: &Path) -> io::Result<Entry> {
        self.bytes(path).map(|bytes| Entry::File(bytes.len() as u64)).or_else(|error| {
            let folder = Self::full_name(path);
            let holds_files = self.contents().keys().any(|file| file.starts_with(&folder));
            if holds_files || folder.parent().is_none() { Ok(Entry::Folder) } else { Err(error) }
        })
    }
}

impl PartialEq for MemoryFiles {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl fmt::Debug for MemoryFiles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.contents().keys()).finish()
    }
}

/// The folder that holds `file`.
pub fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."))
}

/// `path` with each `..` worked out from its text alone.
pub(super) fn without_dots(path: &Path) -> PathBuf {
    path.components().fold(PathBuf::new(), |mut path, part| {
        match part {
            Component::ParentDir => _ = path.pop(),
            _ => path.push(part),
        }
        path
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn files_in_memory_have_folders_and_any_spelling_of_a_name_finds_them() {
        let memory = MemoryFiles::default();
        memory.insert("week3/a.dl", *b"circle");
        let files = Files::Memory(memory);
        assert_eq!(files.entry(Path::new("./week3")).unwrap(), Entry::Folder);
        assert_eq!(files.entry(Path::new("/week3/../week3/./a.dl")).unwrap(), Entry::File(6));
        assert_eq!(files.read(Path::new("week3/a.dl"), 4).unwrap(), b"circ");
        assert_eq!(files.entry(Path::new("week")).unwrap_err().kind(), io::ErrorKind::NotFound);
    }
}
