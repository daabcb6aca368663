//! The lessons that are open: all of the built-in ones, one of them, or a lecturer's own file.

use std::path::{Path, PathBuf};

use super::embedded_view::EmbeddedView;
use super::images::Images;
use crate::source::demos::DEMOS;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::files::{Entry, Files, folder_of};
use crate::support::folder::Folder;
use crate::support::{names, text};
use crate::teaching::lesson::{BUILT_IN, Lesson, built_in};
use crate::tube::Flicker;

/// The most bytes in a lesson's file.
const MOST_BYTES: u64 = 4 << 20;

pub struct LessonSet {
    pub lessons: Vec<Lesson>,
    /// Where a lecturer's own lesson is kept.
    pub(super) file: Option<PathBuf>,
    /// The image files that it shows.
    images: Vec<PathBuf>,
    pub(super) options: LessonOptions,
}

/// What whoever gives a lesson chooses for all its pages.
#[derive(Clone, Debug, Default)]
pub struct LessonOptions {
    pub files: Files,
    pub reads_anywhere: bool,
    /// Overrides the pages' own, for a class that must not see flicker.
    pub flicker: Option<Flicker>,
    pub waits_while_idle: bool,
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
    pub fn open(name: Option<&Path>, options: LessonOptions) -> Result<Self> {
        let set = Self::read(name, options)?;
        let pages = if set.file.is_some() { set.lessons[0].pages.len() } else { 0 };
        (0..pages).try_for_each(|page| EmbeddedView::open(&set, 0, page).map(drop))?;
        Ok(set)
    }

    /// The same, with no page tried.
    pub(super) fn read(name: Option<&Path>, options: LessonOptions) -> Result<Self> {
        let files = &options.files;
        let is_chosen = |row: &&(&str, _)| name.is_none_or(|name| is_built_in(name, row.0, files));
        let lessons =
            BUILT_IN.iter().filter(is_chosen).map(built_in).collect::<Result<Vec<_>>>()?;
        let file = name.filter(|_| lessons.is_empty());
        let mut set = Self { lessons, file: file.map(Path::to_owned), images: Vec::new(), options };
        if let Some(file) = file {
            let text = read(file, &set.options.files)?;
            let mut images = Images::new(set.folder());
            let lesson =
                Lesson::read(&file.to_string_lossy(), &text, &mut |name| images.load(name))?;
            set.lessons.push(lesson);
            set.images.extend(images.loaded.into_keys());
        }
        Ok(set)
    }

    /// The lesson's own file and its images.
    pub(super) fn files(&self) -> impl Iterator<Item = PathBuf> {
        self.file.iter().chain(&self.images).cloned()
    }

    /// What the lessons cannot show, the first time that it is asked for.
    pub(super) fn take_warnings(&mut self) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for lesson in &mut self.lessons {
            warnings.append(&mut lesson.warnings);
            warnings.extend(lesson.image_errors.drain(..).map(Diagnostic::into_warning));
        }
        warnings
    }

    pub(super) fn reopen(&self) -> Result<Self> {
        Self::open(self.file.as_deref(), self.options.clone())
    }

    /// Whether `path` is a lesson, by its name, its extension or its content.
    pub fn is_lesson(path: &Path, files: &Files) -> bool {
        let is_small = matches!(files.entry(path), Ok(Entry::File(..=MOST_BYTES)));
        let is_demo = DEMOS.iter().any(|demo| is_built_in(path, demo.name, files));
        let ends_in = |name| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(name));
        let reads_as_one =
            |text: String| Lesson::is_one(&text) || ends_in("md") && text.contains("\n## ");
        BUILT_IN.iter().any(|row| is_built_in(path, row.0, files) && !is_demo)
            || ends_in("lesson")
            || is_small && read(path, files).is_ok_and(reads_as_one)
    }

    /// All its pages in order, after a list of the lessons if there are several.
    pub fn leaves(&self) -> Vec<Leaf> {
        let pages = self.lessons.iter().enumerate().flat_map(|(lesson, it)| {
            (0..it.pages.len()).map(move |page| Leaf::Page { lesson, page })
        });
        (self.lessons.len() > 1).then_some(Leaf::Contents).into_iter().chain(pages).collect()
    }

    /// The files that its pages may name.
    pub(super) fn folder(&self) -> Folder {
        let LessonOptions { files, reads_anywhere, .. } = self.options.clone();
        let path = self.file.as_deref().map(|file| folder_of(file).to_owned());
        Folder { files, path, anywhere: reads_anywhere }
    }

    /// The file that a page's command means by `name`.
    pub(super) fn find(&self, name: &Path) -> Result<PathBuf> {
        let refusal = |why: &str| Diagnostic::error(format!("`{}` {why}", name.display()));
        let folder = self.folder();
        let path = folder.path.as_ref().ok_or_else(|| refusal("is not a demo"))?.join(name);
        match folder.find(&name.to_string_lossy(), None, "lesson") {
            // Messages call it by the name that the lecturer knows.
            Ok(_) if folder.files.is_file(&path) => Ok(path),
            Err(error) if error.message().starts_with("cannot read") => {
                Err(refusal("is neither a demo nor a file in the lesson's folder"))
            }
            found => found,
        }
    }
}

fn is_built_in(path: &Path, name: &str, files: &Files) -> bool {
    path.as_os_str().eq_ignore_ascii_case(name) && !files.is_file(path)
}

fn read(file: &Path, files: &Files) -> Result<String> {
    let name = file.to_string_lossy();
    let error = |message: String| Diagnostic::error(message).at(Place::File(name.to_string()));
    match files.read(file, MOST_BYTES + 1) {
        Ok(bytes) if bytes.len() as u64 <= MOST_BYTES => Ok(text::decode(&bytes)),
        Ok(_) => Err(error(format!("a lesson may have {} MiB", MOST_BYTES >> 20))),
        Err(cause) if file.extension().is_some() => {
            Err(error(format!("it cannot be read: {cause}")))
        }
        Err(cause) => Err(error(format!("it is no lesson's name, and cannot be read: {cause}"))
            .hint(names::advice(&name, BUILT_IN.iter().map(|row| row.0)))),
    }
}
