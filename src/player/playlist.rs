//! What is on: a demo, a file, a stream or a live input, and the way from one demo or page to the next.

use std::path::{Path, PathBuf};

use super::keys::Direction;
use super::options::LoadArgs;
use crate::emulator::{Loading, Source};
use crate::source::demos::DEMOS;
use crate::source::formats::Format;
use crate::source::sound::Signal;
use crate::support::diagnostic::Result;
use crate::support::files::Files;

#[derive(Clone)]
pub enum Item {
    /// An index into [`DEMOS`].
    Demo(usize),
    File(PathBuf),
    /// A program that stands in a lesson, and may read the files in `folder`.
    Inline {
        name: String,
        text: String,
        folder: Option<PathBuf>,
    },
    Stdin,
    /// What a sound device hears.
    Live(Signal),
}

impl Item {
    /// What the user means by `path`. A file wins over a demo of the same name.
    pub fn named(path: &Path, files: &Files) -> Self {
        let demo = DEMOS.iter().position(|demo| path.as_os_str().eq_ignore_ascii_case(demo.name));
        match demo {
            _ if path == "-" => Self::Stdin,
            Some(index) if !files.is_file(path) => Self::Demo(index),
            _ => Self::File(path.into()),
        }
    }
}

#[derive(Clone)]
pub struct Playlist {
    pub item: Item,
    pub loading: Loading,
}

impl Playlist {
    /// Reads it afresh. A stream starts empty.
    pub fn open(&self) -> Result<Source> {
        match &self.item {
            Item::Demo(index) => Source::demo(DEMOS[*index].name, &self.loading),
            Item::File(path) => Source::open(path, &self.loading),
            Item::Inline { name, text, folder } => {
                let loading = Loading { format: Some(Format::Dl), ..self.loading.clone() };
                Source::load(name, text.as_bytes(), folder.as_deref(), &loading)
            }
            Item::Stdin => Ok(Source::stream(LoadArgs::STDIN, &self.loading)),
            Item::Live(signal) => {
                Ok(Source::sound("live input", signal.clone()).flipped(self.loading.flip))
            }
        }
    }

    /// Goes to the next demo, or on from `page` of `pages`, and says what is on now.
    pub fn turn(&mut self, direction: Direction, page: usize, pages: usize) -> String {
        if let Item::Demo(index) = &mut self.item {
            *index = direction.round(*index, DEMOS.len());
            return format!("{}: {}", DEMOS[*index].name, DEMOS[*index].summary);
        }
        let page = direction.round(page - 1, pages) + 1;
        self.loading.page = Some(page);
        format!("page {page} of {pages}")
    }
}
