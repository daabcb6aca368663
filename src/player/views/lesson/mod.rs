//! Lessons in a window. The view turns the pages, and passes all else on to the page's own view.

mod check;
mod embedded_view;
mod handout;
mod images;
mod lesson_set;
mod pager;

pub use check::check_lesson;
pub use lesson_set::{LessonOptions, LessonSet};

use embedded_view::EmbeddedView;
use lesson_set::Leaf;
use pager::Pager;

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
use crate::teaching::lesson::slide::{Stage, Step};
use crate::teaching::lesson::{Lesson, contents, html};
use crate::teaching::trace::diagram::Diagram;
use crate::ui::{Area, Ink};

/// The screen that pages are laid out for until one is drawn on.
const USUAL_SCREEN: Area = Area { x: 0.0, y: 0.0, width: 1280.0, height: 720.0 };

pub struct LessonView {
    set: LessonSet,
    /// What the command line says about time, which overrides the pages.
    window: WindowOptions,
    /// The index of the open leaf, and the lesson that is picked out in the list.
    place: usize,
    chosen: usize,
    embedded: Option<EmbeddedView>,
    /// The list of lessons has none.
    pager: Option<Pager>,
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
            pager: None,
            is_fresh: true,
            canvas: Image::default(),
            stage: Area::default(),
            screen: USUAL_SCREEN,
            was_down: false,
            error: None,
        }
    }

    /// Turns to the leaf with this index. If its picture fails, its words are still shown.
    pub fn open_at(&mut self, place: usize) -> Result<()> {
        self.place = place;
        self.embedded = None;
        self.pager = None;
        self.is_fresh = true;
        let Leaf::Page { lesson, page } = self.leaf() else { return Ok(()) };
        self.chosen = lesson;
        let opened = EmbeddedView::open(&self.set, lesson, page).map(|it| self.embedded = it);
        self.lay_out(Step::default());
        opened
    }

    /// Lays the open page out for the screen, and goes no further in it than `step`.
    fn lay_out(&mut self, step: Step) {
        let Leaf::Page { lesson, page } = self.leaf() else { return };
        let stage = self.embedded.as_ref().map_or(Stage::None, |embedded| embedded.stage);
        let page = &self.set.lessons[lesson].pages[page];
        self.pager.insert(Pager::new(page, stage, self.screen)).go_up_to(step);
    }

    fn step(&self) -> Step {
        self.pager.as_ref().map(Pager::step).unwrap_or_default()
    }

    pub fn set_screen(&mut self, screen: Area) {
        if std::mem::replace(&mut self.screen, screen) != screen {
            self.lay_out(self.step());
        }
    }

    /// How many screenfuls the open leaf takes.
    pub fn sheet_count(&self) -> usize {
        self.pager.as_ref().map_or(1, |pager| pager.slide.sheet_count())
    }

    /// Goes to this sheet of the open page, or else its last, with its answers on show.
    pub fn complete(&mut self, sheet: usize) {
        self.pager.iter_mut().for_each(|pager| pager.complete(sheet));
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

    /// Takes one step within the page, or else turns it. Going back arrives at a page's end.
    fn turn(&mut self, direction: Direction, context: &mut Context) {
        if self.pager.as_mut().is_some_and(|pager| pager.advance(direction)) {
            return;
        }
        let place = self.place.wrapping_add_signed(direction as isize);
        if place >= self.set.leaves().len() {
            context.ran_out = Some(direction);
            return;
        }
        self.turn_to(place, context);
        if direction == Direction::Back {
            self.complete(usize::MAX);
        }
    }

    fn open_chosen(&mut self, context: &mut Context) {
        self.turn_to(self.start_of(self.chosen), context);
    }

    /// The time and the speed that the page starts with.
    fn timing(&self) -> WindowOptions {
        let outer = &self.window;
        let own = self.embedded.as_ref().map(|embedded| &embedded.timing);
        WindowOptions {
            at: outer.at.or(own.and_then(|own| own.at)),
            speed: own.filter(|_| outer.speed == 1.0).unwrap_or(outer).speed,
            paused: own.is_some_and(|own| own.paused || outer.paused),
            ..outer.clone()
        }
    }

    /// The clock that the page starts with, at `usual` unless it is given a time.
    fn clock(&self, usual: Time) -> Clock {
        let timing = self.timing();
        let mut clock = Clock::new(timing.at.unwrap_or(usual), timing.speed);
        clock.paused = timing.paused;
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
        self.set_screen(ink.area());
        let (Leaf::Page { lesson, page }, Some(pager)) = (self.leaf(), &self.pager) else {
            contents::draw(ink, &self.set.lessons, self.chosen);
            return Ok(());
        };
        let step = pager.step();
        pager.slide.draw(ink, &self.set.lessons[lesson], page, step);
        self.stage = pager.slide.stage(step.sheet);
        let size = self.stage.region();
        let Some(embedded) = self.embedded.as_mut().filter(|_| size.width * size.height > 0) else {
            return Ok(());
        };
        if [self.canvas.width(), self.canvas.height()] != [size.width, size.height] {
            self.canvas = Image::new(size.width, size.height);
        }
        let drawn = draw(embedded.view.as_mut(), &mut self.canvas);
        ink.copy(self.stage, &self.canvas);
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
        self.set.take_warnings().into_iter().for_each(|warning| context.log(warning));
        self.complete(self.step().sheet);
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
        let has_rows = self.step().sheet == 0
            && self.view().is_some_and(|view| view.supports(Action::Row(Direction::Forward)));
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
        self.set.take_warnings().into_iter().for_each(|warning| context.log(warning));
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
        self.set.files().chain(self.view().into_iter().flat_map(View::files)).collect()
    }

    /// If the file cannot be read, the old pages stay on show under the error.
    fn reload(&mut self, context: &mut Context) {
        let loaded = self.set.reopen().and_then(|set| {
            let step = self.step();
            self.set = set;
            let opened = self.open_at(self.place.min(self.set.leaves().len() - 1));
            self.pager.iter_mut().for_each(|pager| pager.go_up_to(step));
            opened
        });
        context.keep_error(&mut self.error, loaded);
    }

    fn error(&self) -> Option<&Diagnostic> {
        self.error.as_ref().or_else(|| self.view()?.error())
    }

    fn html(&self) -> Option<String> {
        let Leaf::Page { lesson, page } = self.leaf() else {
            return Some(html::page(contents::TITLE, &[contents::list(&self.set.lessons)], 0));
        };
        let page = &self.set.lessons[lesson].pages[page];
        let live = self.embedded.as_ref().map(EmbeddedView::blocks).unwrap_or_default();
        Some(html::page(&page.heading, &[&page.blocks[..], &live].concat(), self.step().answers))
    }

    fn is_lesson(&self) -> bool {
        true
    }

    fn lesson(&self) -> Option<&Lesson> {
        let Leaf::Page { lesson, .. } = self.leaf() else { return None };
        Some(&self.set.lessons[lesson])
    }

    fn lesson_handout(&self) -> Option<Result<Vec<u8>>> {
        let title = &self.lesson()?.title;
        // A second view turns the pages, so that this one stays where it is. Its set may have
        // all the built-in lessons, where this one has a single one.
        Some(self.set.reopen().and_then(|set| {
            let lesson = set.lessons.iter().position(|it| it.title == *title).unwrap_or(0);
            let pages = set.lessons[lesson].pages.len();
            let mut copy = Self::new(set, self.window.clone());
            let first = copy.start_of(lesson);
            copy.handout(first..first + pages, &mut drop)
        }))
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
