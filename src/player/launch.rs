//! Opening the player's first view from its options, and later ones from the menu or a dropped file.

use std::path::Path;

use super::Player;
use super::clock::Clock;
use super::options::{EmulatorOptions, WindowOptions};
use super::playlist::{Item, Playlist};
use super::view::View;
use super::views::{EmulatorView, LessonOptions, LessonSet, LessonView};
use crate::display::beam::Time;
use crate::emulator::Loading;
use crate::source::demos::DEMOS;
use crate::source::sound::Signal;
use crate::support::diagnostic::Result;
use crate::support::files::Files;

const GREETING: &str =
    "Move the mouse for the controls. Enter opens the lessons, and h shows the keys.";

/// What the player was started with. Every view that it opens follows this.
#[derive(Clone)]
pub struct Launch {
    pub window: WindowOptions,
    pub emulator: EmulatorOptions,
    pub lessons: LessonOptions,
}

impl Launch {
    /// For a lesson or a trace, which have no options for the tubes.
    pub fn new(window: WindowOptions, lessons: LessonOptions) -> Self {
        let mut emulator = EmulatorOptions::default();
        emulator.layout.override_flicker(lessons.flicker);
        emulator.overlays.no_skip_idle = lessons.waits_while_idle;
        Self { window, emulator, lessons }
    }

    pub fn of_source(window: WindowOptions, emulator: EmulatorOptions, files: Files) -> Self {
        let lessons = LessonOptions {
            files,
            reads_anywhere: emulator.reading.loading().read_anywhere,
            flicker: emulator.layout.flicker(),
            waits_while_idle: emulator.overlays.no_skip_idle,
        };
        Self { window, emulator, lessons }
    }

    /// The view of the source that the options name, or of a `live` input, or else the tour.
    pub fn first_view(&self, live: Option<Signal>) -> Result<Box<dyn View>> {
        let (source, files) = (self.emulator.source.as_deref(), &self.lessons.files);
        if let Some(file) = source.filter(|file| LessonSet::is_lesson(file, files)) {
            let mut view = self.lesson_view(Some(file))?;
            return view.open_at(0).map(|()| Box::new(view) as _);
        }
        let item = source.map(|path| Item::named(path, files)).or(live.map(Item::Live));
        let is_touring = item.is_none();
        let loading = Loading { files: files.clone(), ..self.emulator.reading.loading() };
        let playlist = Playlist { item: item.unwrap_or(Item::Demo(0)), loading };
        let mut view = EmulatorView::open(playlist, &self.emulator, self.window.start())?;
        view.is_touring = is_touring;
        Ok(Box::new(view))
    }

    /// The lesson `name`, or all that are built in.
    pub fn lesson_view(&self, name: Option<&Path>) -> Result<LessonView> {
        Ok(LessonView::new(LessonSet::open(name, self.lessons.clone())?, self.window.clone()))
    }

    /// The same without the time and the speed that the first source was given, which would
    /// spoil every page of a lesson.
    pub fn untimed(&self) -> Self {
        let window = WindowOptions { at: None, speed: 1.0, paused: false, ..self.window.clone() };
        Self { window, ..self.clone() }
    }

    /// `item`, read with none of the options that belonged to the first source alone.
    fn playlist(&self, item: Item) -> Playlist {
        let LessonOptions { files, reads_anywhere, .. } = self.lessons.clone();
        let seed = self.emulator.reading.loading().seed;
        Playlist {
            item,
            loading: Loading { files, seed, read_anywhere: reads_anywhere, ..Loading::default() },
        }
    }
}

impl Player {
    pub(super) fn greet(&mut self) {
        if self.view.tubes().is_some_and(|tubes| tubes.is_touring) {
            self.message.set(GREETING.into());
        }
    }

    /// Shows the demo with this index.
    pub(super) fn open_demo(&mut self, index: usize) {
        self.context.status = Some(format!("{}: {}", DEMOS[index].name, DEMOS[index].summary));
        self.open_item(Item::Demo(index));
    }

    /// Shows the built-in lesson with this index, or else the list of them.
    pub(super) fn open_lessons(&mut self, lesson: Option<usize>) {
        self.open_lesson(None, lesson);
    }

    /// Shows a file of any kind.
    pub(super) fn open_file(&mut self, path: &Path) {
        match LessonSet::is_lesson(path, &self.launch.lessons.files) {
            true => self.open_lesson(Some(path), None),
            false => self.open_item(Item::File(path.into())),
        }
    }

    fn open_lesson(&mut self, name: Option<&Path>, lesson: Option<usize>) {
        let opened = self.launch.untimed().lesson_view(name);
        let opened = opened.and_then(|mut view| {
            view.open_at(lesson.map_or(0, |lesson| view.start_of(lesson))).map(|()| view)
        });
        self.replace_view(opened);
    }

    fn open_item(&mut self, item: Item) {
        self.scale.start_afresh();
        let playlist = self.launch.playlist(item);
        let is_lesson = self.view.is_lesson();
        match self.view.tubes_mut().filter(|_| !is_lesson) {
            // The displays stay as they have been set.
            Some(tubes) => {
                (tubes.playlist, tubes.is_touring) = (playlist, false);
                tubes.start(&mut self.context);
            }
            None => {
                self.replace_view(EmulatorView::open(playlist, &self.launch.emulator, Time::ZERO))
            }
        }
    }

    /// If the new view has failed to open, the old one stays.
    fn replace_view(&mut self, opened: Result<impl View + 'static>) {
        match opened {
            Ok(view) => {
                self.view = Box::new(view);
                self.context.clock = Clock::new(Time::ZERO, 1.0);
                self.view.update(&mut self.context);
            }
            Err(error) => self.context.report(error),
        }
    }
}
