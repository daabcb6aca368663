//! What the player can show.

use std::ops::Range;
use std::path::PathBuf;

use super::clock::Clock;
use super::event::{Pointer, Request};
use super::keys::{Action, Direction};
use super::views::EmulatorView;
use crate::display::beam::Time;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::image::Image;
use crate::teaching::lesson::Lesson;
use crate::teaching::trace::diagram::Diagram;

/// What the player shares with its view.
#[derive(Debug)]
pub struct Context {
    pub clock: Clock,
    /// For the host.
    pub requests: Vec<Request>,
    /// A few words on what has just changed, to show for a moment.
    pub status: Option<String>,
    /// Set by a view whose pages have run out in this direction.
    pub ran_out: Option<Direction>,
    /// The share of their pixels, along a side, at which tubes are drawn.
    pub scale: f32,
}

impl Context {
    pub fn new(clock: Clock) -> Self {
        Self { clock, requests: Vec::new(), status: None, ran_out: None, scale: 1.0 }
    }

    pub fn log(&mut self, diagnostic: Diagnostic) {
        self.requests.push(Request::Log(diagnostic));
    }

    /// Tells of a failure that the picture outlives.
    pub fn report(&mut self, failure: Diagnostic) {
        self.status = Some(failure.summary());
        self.log(failure);
    }

    /// Keeps the error of `outcome` in `slot`, and logs it if it is new.
    pub fn keep_error(&mut self, slot: &mut Option<Diagnostic>, outcome: Result<()>) {
        let error = outcome.err();
        if let Some(new) = error.clone().filter(|_| error != *slot) {
            self.log(new);
        }
        *slot = error;
    }
}

/// One of several pages, demos or steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// Counted from 1.
    pub number: usize,
    pub count: usize,
}

/// Something that draws an image at an emulated time, and answers the keys and the mouse.
pub trait View: Send {
    /// For the title bar.
    fn title(&self) -> String;

    /// Draws every pixel of `image`.
    fn draw(&mut self, image: &mut Image, context: &mut Context) -> Result<()>;

    /// Draws the one picture that stands in for a window where there is no screen.
    fn draw_still(&mut self, image: &mut Image, context: &mut Context) -> Result<()>;

    /// Whether `action` means anything here. The help lists only those that do.
    fn supports(&self, action: Action) -> bool;

    /// Does an action that it supports.
    fn act(&mut self, action: Action, context: &mut Context);

    /// Called before each frame, drawn or not. It may move the clock, and says whether the image
    /// may differ from the last.
    fn update(&mut self, context: &mut Context) -> bool;

    /// The mouse has moved, or its button has. It says whether the image may change.
    fn point(&mut self, pointer: Pointer, context: &mut Context) -> bool;

    /// The wheel has turned this many notches away from the user.
    fn wheel(&mut self, notches: f32);

    /// The emulated time that the scrubber covers at `now`.
    fn timeline(&mut self, now: Time) -> Option<Range<Time>>;

    /// The page or demo that is up, if there are several.
    fn page(&self) -> Option<Position> {
        None
    }

    /// The files that it was read from.
    fn files(&self) -> Vec<PathBuf> {
        Vec::new()
    }

    /// Reads those files again.
    fn reload(&mut self, _context: &mut Context) {}

    /// What is wrong with its source, to show over the last good picture.
    fn error(&self) -> Option<&Diagnostic> {
        None
    }

    /// Its words and tables as safe HTML, if it has any, for a host that can show real text.
    fn html(&self) -> Option<String> {
        None
    }

    /// Whether it is a lesson, which `Esc` never ends.
    fn is_lesson(&self) -> bool {
        false
    }

    /// The lesson that is open, if one is.
    fn lesson(&self) -> Option<&Lesson> {
        None
    }

    /// The whole of the lesson that is open, as a PDF file.
    fn lesson_handout(&self) -> Option<Result<Vec<u8>>> {
        None
    }

    /// The step table's diagram, if it has one.
    fn diagram(&self) -> Option<&Diagram> {
        None
    }

    /// The tubes, if it has any.
    fn tubes(&self) -> Option<&EmulatorView> {
        None
    }

    /// The same, to change.
    fn tubes_mut(&mut self) -> Option<&mut EmulatorView> {
        None
    }
}
