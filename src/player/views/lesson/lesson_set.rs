//! The lessons that are open: all of the built-in ones, one of them, or a lecturer's own file.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::embedded_view::EmbeddedView;
use crate::app::export::folder_of;
use crate::source::demos::DEMOS;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::{names, text};
use crate::teaching::lesson::{BUILT_IN, Lesson, built_in};

/// The most bytes in a lesson's file.
const MOST_BYTES: u64 = 4 << 20;

pub struct LessonSet {
    pub(super) lessons: Vec<Lesson>,
    /// Where a lecturer's own lesson is kept.
    pub(super) file: Option<PathBuf>,
    pub(super) reads_anywhere: bool,
}

/// Something that can be turned to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Leaf {
    Contents,
    Page { lesson: usize, page: usize },
}

impl LessonSet {
    /// With no `name`, all the built-in lessons. A file wins over a lesson of the same name, and
    /// each of its pages is tried at once, so that no mistake waits for the lecture.
    pub fn open(name: Option<&Path>, reads_anywhere: bool) -> Result<Self> {
        let is_chosen = |row: &&(&str, _)| name.is_none_or(|name| is_built_in(name, row.0));
        let lessons =
            BUILT_IN.iter().filter(is_chosen).map(built_in).collect::<Result<Vec<_>>>()?;
        let Some(file) = name.filter(|_| lessons.is_empty()) else {
            return Ok(Self { lessons, file: None, reads_anywhere });
        };
        let lesson = Lesson::read(&file.to_string_lossy(), &read(file)?)?;
        let set = Self { lessons: vec![lesson], file: Some(file.into()), reads_anywhere };
        (0..set.lessons[0].pages.len())
            .try_for_each(|page| EmbeddedView::open(&set, 0, page).map(drop))?;
        Ok(set)
    }

    /// Whether `path` is a lesson, by its name, its extension or its content.
    pub fn is_lesson(path: &Path) -> bool {
        let is_small = path.metadata().is_ok_and(|it| it.is_file() && it.len() <= MOST_BYTES);
        let is_demo = DEMOS.iter().any(|demo| is_built_in(path, demo.name));
        BUILT_IN.iter().any(|row| is_built_in(path, row.0) && !is_demo)
            || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("lesson"))
            || is_small && read(path).is_ok_and(|text| Lesson::is_one(&text))
    }

    /// All its pages in order, after a list of the lessons if there are several.
    pub fn leaves(&self) -> Vec<Leaf> {
        let pages = self.lessons.iter().enumerate().flat_map(|(lesson, it)| {
            (0..it.pages.len()).map(move |page| Leaf::Page { lesson, page })
        });
        (self.lessons.len() > 1).then_some(Leaf::Contents).into_iter().chain(pages).collect()
    }

    pub(super) fn folder(&self) -> Option<&Path> {
        self.file.as_deref().map(folder_of)
    }

    /// The file that a page means by `name`, which must lie in the lesson's folder once links are followed.
    pub(super) fn find(&self, name: &Path) -> Result<PathBuf> {
        let refusal = |why: &str| Diagnostic::error(format!("`{}` {why}", name.display()));
        let folder = self.folder().ok_or_else(|| refusal("is not a demo"))?;
        let path = folder.join(name);
        let (Ok(real), Ok(root)) = (path.canonicalize(), folder.canonicalize()) else {
            return Err(refusal("is neither a demo nor a file in the lesson's folder"));
        };
        if !self.reads_anywhere && !real.starts_with(root) {
            let hint = "copy it into that folder, or pass --read-anywhere";
            return Err(refusal("is outside the lesson's folder").hint(hint));
        }
        if real.is_file() { Ok(path) } else { Err(refusal("is not a regular file")) }
    }
}

fn is_built_in(path: &Path, name: &str) -> bool {
    path.as_os_str().eq_ignore_ascii_case(name) && !path.is_file()
}

fn read(file: &Path) -> Result<String> {
    let (name, mut bytes) = (file.to_string_lossy(), Vec::new());
    let error = |message: String| Diagnostic::error(message).at(Place::File(name.to_string()));
    match File::open(file).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes)) {
        Ok(length) if length as u64 <= MOST_BYTES => Ok(text::decode(&bytes)),
        Ok(_) => Err(error(format!("a lesson may have {} MiB", MOST_BYTES >> 20))),
        Err(cause) if file.extension().is_some() => {
            Err(error(format!("it cannot be read: {cause}")))
        }
        Err(cause) => Err(error(format!("it is no lesson's name, and cannot be read: {cause}"))
            .hint(names::advice(&name, BUILT_IN.iter().map(|row| row.0)))),
    }
}
