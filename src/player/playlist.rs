//! What is on: a demo, a file, a stream or a live input, and the way from one demo or page to the next.

use std::path::PathBuf;

use super::views::EmulatorOptions;
use crate::app::audio::Audio;
use crate::emulator::{Loading, Source};
use crate::player::keys::Direction;
use crate::player::options::LoadArgs;
use crate::source::demos::DEMOS;
use crate::source::formats::Format;
use crate::support::diagnostic::{Diagnostic, Result};

#[derive(Clone, Debug, PartialEq)]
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
    /// A sound device.
    Live,
}

#[derive(Clone, Debug)]
pub struct Playlist {
    pub item: Item,
    pub loading: Loading,
}

impl Playlist {
    /// With no source it starts at the first demo. A file wins over a demo of the same name.
    pub fn new(options: &EmulatorOptions) -> Self {
        let item = match options.source.clone() {
            None if options.sound.listen.is_some() => Item::Live,
            None => Item::Demo(0),
            Some(path) if path == *"-" => Item::Stdin,
            Some(path) => {
                let named = |name| path.as_os_str().eq_ignore_ascii_case(name) && !path.is_file();
                DEMOS.iter().position(|demo| named(demo.name)).map_or(Item::File(path), Item::Demo)
            }
        };
        Self { item, loading: options.reading.loading() }
    }

    /// Reads it afresh. A stream starts empty.
    pub fn open(&self, audio: &mut Audio) -> Result<Source> {
        match &self.item {
            Item::Demo(index) => Source::demo(DEMOS[*index].name, &self.loading),
            Item::File(path) => Source::open(path, &self.loading),
            Item::Inline { name, text, folder } => {
                let loading = Loading { format: Some(Format::Dl), ..self.loading.clone() };
                Source::load(name, text.as_bytes(), folder.as_deref(), &loading)
            }
            Item::Stdin => Ok(Source::stream(LoadArgs::STDIN, &self.loading)),
            Item::Live => {
                audio.listen()?.ok_or_else(|| Diagnostic::error("there is no live input"))
            }
        }
    }

    /// Goes to the next demo, or on from `page` of `pages`, and says what is on now.
    pub fn turn(&mut self, way: Direction, page: usize, pages: usize) -> String {
        if let Item::Demo(index) = &mut self.item {
            *index = way.round(*index, DEMOS.len());
            return format!("{}: {}", DEMOS[*index].name, DEMOS[*index].summary);
        }
        let page = way.round(page - 1, pages) + 1;
        self.loading.page = Some(page);
        format!("page {page} of {pages}")
    }
}
