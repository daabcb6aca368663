//! The thread that draws: it keeps time, obeys the keys, and makes a frame whenever something changes.

use std::thread::{self, Scope};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender, bounded, unbounded};

use super::TICK;
use super::input::Event;
use super::screen::{Frame, Link};
use crate::app::export::save_screenshot;
use crate::app::terminal::say;
use crate::display::beam::Time;
use crate::player::clock::Clock;
use crate::player::help::draw_help;
use crate::player::key_state::HeldKeys;
use crate::player::keys::{Action, Direction, Key};
use crate::player::osd::{Message, draw_clock, draw_mistake};
use crate::player::view::View;
use crate::support::diagnostic::{Diagnostic, printable};
use crate::support::image::Image;
use crate::support::limits;
use crate::ui::Ink;

/// Events that can wait for a slow frame.
const EVENTS: usize = 1024;

pub struct Player {
    view: Box<dyn View>,
    clock: Clock,
    /// Whether it draws a picture at rest too, so that `--stats` measures the drawing.
    always_draws: bool,
    held: HeldKeys,
    size: [usize; 2],
    is_visible: bool,
    /// Whether the frame on show is out of date.
    is_stale: bool,
    shows_help: bool,
    wants_screenshot: bool,
    message: Message,
    /// Why the last frame could not be drawn as it should.
    failure: Option<Diagnostic>,
}

impl Player {
    pub fn new(view: Box<dyn View>, clock: Clock, size: [usize; 2], always_draws: bool) -> Self {
        Self {
            view,
            clock,
            always_draws,
            held: HeldKeys::default(),
            size,
            is_visible: true,
            is_stale: true,
            shows_help: false,
            wants_screenshot: false,
            message: Message::default(),
            failure: None,
        }
    }

    /// Plays on a thread of its own, until the link's events end. Then its frames end too.
    pub fn start(mut self) -> Link {
        let (events, from_window) = bounded(EVENTS);
        let (to_window, frames) = bounded(1);
        let (spare, returned) = bounded(2);
        thread::spawn(move || {
            thread::scope(|scope| self.play(scope, &from_window, &to_window, &returned));
        });
        Link { events, frames, spare }
    }

    fn play<'scope>(
        &mut self,
        scope: &'scope Scope<'scope, '_>,
        events: &Receiver<Event>,
        frames: &Sender<Frame>,
        spare: &Receiver<Image>,
    ) {
        let (tell, told) = unbounded();
        let mut tick = Instant::now();
        let mut is_open = true;
        while is_open || self.wants_screenshot {
            if let Ok(words) = told.try_recv() {
                self.tell(words);
            }
            let frame = self.update().then(|| {
                let mut image = self.blank(spare.try_recv().ok());
                self.draw_scene(&mut image);
                if std::mem::take(&mut self.wants_screenshot) {
                    let (image, tell) = (image.clone(), tell.clone());
                    scope.spawn(move || tell.send(screenshot(&image)));
                }
                self.draw_notices(&mut Ink::new(&mut image));
                let (title, takes_q) = (self.view.title(), self.view.takes_key("q"));
                Frame { image, title, takes_q }
            });
            self.view.play_sound(&self.clock);
            // One late frame is made up for by the next. Any more are dropped, and their time is not.
            let next = (tick + TICK).max(Instant::now() - TICK);
            self.advance(next - tick);
            is_open = self.obey_until(next, events);
            // A frame waits for its tick, so that frames of unequal cost are shown evenly.
            frame.into_iter().for_each(|frame| drop(frames.send(frame)));
            tick = next;
        }
    }

    /// Obeys events as they come, and says whether the window is still open.
    fn obey_until(&mut self, deadline: Instant, events: &Receiver<Event>) -> bool {
        loop {
            match events.recv_deadline(deadline) {
                Ok(event) => self.obey(event),
                Err(error) => return error == RecvTimeoutError::Timeout,
            }
        }
    }

    fn advance(&mut self, real: Duration) {
        self.is_stale |= self.clock.is_gliding() || (self.always_draws && !self.clock.paused);
        self.clock.advance(real);
    }

    /// Brings the view up to date, and says whether a frame is needed.
    fn update(&mut self) -> bool {
        self.is_stale |= self.view.update(&mut self.clock) | self.message.expire();
        if let Some(words) = self.view.take_status() {
            self.tell(words);
        }
        while let Some((from, names)) = self.held.next_due(self.clock.now()) {
            self.view.hold_keys(from, names);
        }
        (self.is_visible && std::mem::take(&mut self.is_stale)) || self.wants_screenshot
    }

    fn blank(&self, spare: Option<Image>) -> Image {
        let fits = |image: &Image| [image.width(), image.height()] == self.size;
        spare.filter(fits).unwrap_or_else(|| Image::new(self.size[0], self.size[1]))
    }

    fn draw_scene(&mut self, image: &mut Image) {
        let failure = self.view.draw(image, &self.clock).err();
        if let (Some(failure), None) = (&failure, &self.failure) {
            say(failure);
        }
        self.failure = failure;
    }

    fn draw_notices(&self, ink: &mut Ink) {
        if let Some(mistake) = self.view.mistake().or(self.failure.as_ref()) {
            draw_mistake(ink, mistake);
        }
        let taken = draw_clock(ink, &self.clock);
        if self.shows_help {
            draw_help(ink, |action| self.supports(action));
        }
        self.message.draw(ink, taken);
    }

    fn obey(&mut self, event: Event) {
        match event {
            Event::Typed(key) => self.typed(key),
            Event::Held(key, is_down) => {
                // A release counts even if the program that took the press has gone.
                let is_wanted = |name: &String| !is_down || self.view.takes_key(name);
                if let Some(name) = key.program_name().filter(is_wanted) {
                    self.held.change(self.clock.now(), name, is_down);
                }
                return;
            }
            Event::Pointer(pointer) if !self.view.point(pointer, &self.clock) => return,
            Event::Pointer(_) => {}
            Event::Wheel(notches) => self.view.wheel(notches),
            Event::Resized(size) => self.size = within_limits(size),
            Event::Visible(is_visible) => self.is_visible = is_visible,
        }
        self.is_stale = true;
    }

    fn typed(&mut self, key: Key) {
        if key.program_name().is_some_and(|name| self.view.takes_key(&name)) {
            return;
        }
        let Some(action) = key.action().filter(|&action| self.supports(action)) else { return };
        match action {
            Action::Quit => {}
            Action::Help => self.shows_help ^= true,
            Action::Screenshot => self.wants_screenshot = true,
            Action::Pause => self.clock.paused ^= true,
            Action::Speed(way) => self.clock.shift(way == Direction::Forward),
            Action::RealTime => self.clock.glide_to(1.0),
            Action::Restart => self.clock.jump(Time::ZERO),
            _ => self.view.act(action, &mut self.clock),
        }
    }

    fn supports(&self, action: Action) -> bool {
        use Action::*;
        matches!(action, Quit | Help | Screenshot | Pause | Speed(_) | RealTime | Restart)
            || self.view.supports(action)
    }

    fn tell(&mut self, words: String) {
        self.message.set(words);
        self.is_stale = true;
    }
}

/// Saves `image`, and says how that went.
fn screenshot(image: &Image) -> String {
    let words = match save_screenshot(image) {
        Ok(name) => printable(&format!("saved {}", name.display())),
        Err(error) => error.summary(),
    };
    say(&words);
    words
}

/// A window may be stretched to any size, but only this much of it is drawn.
fn within_limits(size: [usize; 2]) -> [usize; 2] {
    let [width, height] = size.map(|side| side.clamp(1, limits::IMAGE_SIDE));
    [width, height.min(limits::IMAGE_PIXELS / width)]
}
