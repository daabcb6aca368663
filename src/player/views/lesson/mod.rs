//! Lessons in a window. The view turns the pages, and passes all else on to the page's own view.

mod check;
mod embedded_view;
mod lesson_set;

pub use check::check_lesson;
pub use lesson_set::{LessonOptions, LessonSet};

use embedded_view::EmbeddedView;
use lesson_set::Leaf;

use std::ops::Range;
use std::path::PathBuf;

use super::EmulatorView;
use crate::display::beam::Time;
use crate::player::clock::Clock;
use crate::player::event::Pointer;
use crate::player::keys::{Action, Direction};
use crate::player::options::WindowOptions;
use crate::player::view::{Context, Position, View};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::image::Image;
use crate::teaching::lesson::slide::{Slide, Stage};
use crate::teaching::lesson::{Lesson, contents};
use crate::teaching::trace::diagram::Diagram;
use crate::ui::{Area, Ink};

pub struct LessonView {
    set: LessonSet,
    /// What the command line says about time, which overrides the pages.
    window: WindowOptions,
    /// The index of the open leaf, and the lesson that is picked out in the list.
    place: usize,
    chosen: usize,
    embedded: Option<EmbeddedView>,
    /// Whether the clock has yet to be set for the open page.
    is_fresh: bool,
    /// The embedded view draws on an image of its own, which went to `stage` of the `screen`.
    canvas: Image,
    stage: Area,
    screen: Area,
    was_down: bool,
    error: Option<Diagnostic>,
}

impl LessonView {
    pub fn new(set: LessonSet, window: WindowOptions) -> Self {
        Self {
            set,
            window,
            place: 0,
            chosen: 0,
            embedded: None,
            is_fresh: true,
            canvas: Image::default(),
            stage: Area::default(),
            screen: Area::default(),
            was_down: false,
            error: None,
        }
    }

    /// Turns to the leaf with this index. If its picture fails, its words are still shown.
    pub fn open_at(&mut self, place: usize) -> Result<()> {
        (self.place, self.embedded, self.is_fresh) = (place, None, true);
        if let Leaf::Page { lesson, page } = self.leaf() {
            self.chosen = lesson;
            self.embedded = EmbeddedView::open(&self.set, lesson, page)?;
        }
        Ok(())
    }

    fn leaf(&self) -> Leaf {
        self.set.leaves()[self.place]
    }

    /// The index of the first leaf of the lesson with this index.
    pub fn start_of(&self, lesson: usize) -> usize {
        let first = Leaf::Page { lesson, page: 0 };
        self.set.leaves().into_iter().position(|leaf| leaf == first).unwrap_or(0)
    }

    fn turn_to(&mut self, place: usize, context: &mut Context) {
        // An error in the file stays on show until the file is mended.
        self.open_at(place).unwrap_or_else(|error| context.report(error));
    }

    fn turn(&mut self, direction: Direction, context: &mut Context) {
        match self.place.wrapping_add_signed(direction as isize) {
            place if place < self.set.leaves().len() => self.turn_to(place, context),
            _ => context.ran_out = Some(direction),
        }
    }

    fn open_chosen(&mut self, context: &mut Context) {
        self.turn_to(self.start_of(self.chosen), context);
    }

    /// The clock that the page starts with, at `usual` unless it is given a time.
    fn clock(&self, usual: Time) -> Clock {
        let (outer, own) = (&self.window, self.embedded.as_ref().map(|embedded| &embedded.timing));
        let at = outer.at.or(own.and_then(|own| own.at)).unwrap_or(usual);
        let speed = own.filter(|_| outer.speed == 1.0).unwrap_or(outer).speed;
        let mut clock = Clock::new(at, speed);
        clock.paused = own.is_some_and(|own| own.paused || outer.paused);
        clock
    }

    fn set_clock(&mut self, clock: &mut Clock) -> bool {
        std::mem::take(&mut self.is_fresh).then(|| *clock = self.clock(Time::ZERO)).is_some()
    }

    fn view(&self) -> Option<&dyn View> {
        self.embedded.as_ref().map(|embedded| embedded.view.as_ref())
    }

    /// What the page's own view answers, or the default if there is none.
    fn pass<T: Default>(&mut self, call: impl FnOnce(&mut dyn View) -> T) -> T {
        self.embedded.as_mut().map(|embedded| call(embedded.view.as_mut())).unwrap_or_default()
    }

    fn paint(
        &mut self,
        image: &mut Image,
        draw: impl FnOnce(&mut dyn View, &mut Image) -> Result<()>,
    ) -> Result<()> {
        let ink = &mut Ink::new(image);
        self.screen = ink.area();
        let Leaf::Page { lesson, page } = self.leaf() else {
            contents::draw(ink, &self.set.lessons, self.chosen);
            return Ok(());
        };
        let stage = self.embedded.as_ref().map_or(Stage::None, |embedded| embedded.stage);
        let slide = Slide::new(&self.set.lessons[lesson].pages[page], stage, self.screen);
        slide.draw(ink, &self.set.lessons[lesson], page);
        self.stage = slide.stage;
        let size = slide.stage.region();
        let Some(embedded) = self.embedded.as_mut().filter(|_| size.width * size.height > 0) else {
            return Ok(());
        };
        if [self.canvas.width(), self.canvas.height()] != [size.width, size.height] {
            self.canvas = Image::new(size.width, size.height);
        }
        let drawn = draw(embedded.view.as_mut(), &mut self.canvas);
        for (row, own) in ink.pixel_rows(slide.stage).zip(self.canvas.pixels().chunks(size.width)) {
            row.copy_from_slice(own);
        }
        drawn
    }

    /// On the list of lessons, the mouse picks one out and a click opens it.
    fn point_at_contents(
        &mut self,
        pointer: Pointer,
        is_click: bool,
        context: &mut Context,
    ) -> bool {
        let mut cards = contents::cards(self.screen, self.set.lessons.len());
        let under = cards.position(|card| pointer.at.is_some_and(|spot| card.contains(spot)));
        let Some(lesson) = under else { return false };
        let has_moved = std::mem::replace(&mut self.chosen, lesson) != lesson;
        if is_click {
            self.open_chosen(context);
        }
        has_moved || is_click
    }
}

impl View for LessonView {
    fn title(&self) -> String {
        let Leaf::Page { lesson, page } = self.leaf() else { return contents::TITLE.into() };
        let lesson = &self.set.lessons[lesson];
        format!("{}, page {} of {}", lesson.title, page + 1, lesson.pages.len())
    }

    fn draw(&mut self, image: &mut Image, context: &mut Context) -> Result<()> {
        self.paint(image, |view, canvas| view.draw(canvas, context))
    }

    fn draw_still(&mut self, image: &mut Image, context: &mut Context) -> Result<()> {
        context.clock = self.clock(Time::SECOND);
        self.paint(image, |view, canvas| view.draw_still(canvas, context))
    }

    fn supports(&self, action: Action) -> bool {
        match action {
            Action::Page(_) | Action::Row(_) => true,
            Action::Contents => self.set.lessons.len() > 1,
            _ => self.view().is_some_and(|view| view.supports(action)),
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) {
        let has_rows =
            self.view().is_some_and(|view| view.supports(Action::Row(Direction::Forward)));
        match (action, self.leaf()) {
            (Action::Row(direction), Leaf::Contents) => {
                self.chosen = direction.round(self.chosen, self.set.lessons.len());
            }
            (Action::Contents | Action::Page(Direction::Forward), Leaf::Contents) => {
                self.open_chosen(context);
            }
            (Action::Contents, _) => self.turn_to(0, context),
            (Action::Row(_), _) if has_rows => self.pass(|view| view.act(action, context)),
            (Action::Page(direction) | Action::Row(direction), _) => self.turn(direction, context),
            _ => self.pass(|view| view.act(action, context)),
        }
        self.set_clock(&mut context.clock);
    }

    fn update(&mut self, context: &mut Context) -> bool {
        self.set_clock(&mut context.clock) | self.pass(|view| view.update(context))
    }

    fn point(&mut self, pointer: Pointer, context: &mut Context) -> bool {
        let was_down = std::mem::replace(&mut self.was_down, pointer.is_down);
        if self.leaf() == Leaf::Contents {
            // A click is the button's release, so that the new page is not dragged by it.
            return self.point_at_contents(pointer, was_down && !pointer.is_down, context);
        }
        let at = pointer.at.map(|[x, y]| [x - self.stage.x, y - self.stage.y]);
        self.pass(|view| view.point(Pointer { at, ..pointer }, context))
    }

    fn wheel(&mut self, notches: f32) {
        self.pass(|view| view.wheel(notches));
    }

    fn timeline(&mut self, now: Time) -> Option<Range<Time>> {
        self.pass(|view| view.timeline(now))
    }

    fn page(&self) -> Option<Position> {
        let Leaf::Page { lesson, page } = self.leaf() else { return None };
        Some(Position { number: page + 1, count: self.set.lessons[lesson].pages.len() })
    }

    fn files(&self) -> Vec<PathBuf> {
        self.set.file.iter().cloned().chain(self.view().into_iter().flat_map(View::files)).collect()
    }

    /// If the file cannot be read, the old pages stay on show under the error.
    fn reload(&mut self, context: &mut Context) {
        let loaded = self.set.reopen().and_then(|set| {
            self.set = set;
            self.open_at(self.place.min(self.set.leaves().len() - 1))
        });
        context.keep_error(&mut self.error, loaded);
    }

    fn error(&self) -> Option<&Diagnostic> {
        self.error.as_ref().or_else(|| self.view()?.error())
    }

    fn is_lesson(&self) -> bool {
        true
    }

    fn lesson(&self) -> Option<&Lesson> {
        let Leaf::Page { lesson, .. } = self.leaf() else { return None };
        Some(&self.set.lessons[lesson])
    }

    fn diagram(&self) -> Option<&Diagram> {
        self.view()?.diagram()
    }

    fn tubes(&self) -> Option<&EmulatorView> {
        self.view()?.tubes()
    }

    fn tubes_mut(&mut self) -> Option<&mut EmulatorView> {
        self.embedded.as_mut()?.view.tubes_mut()
    }
}
