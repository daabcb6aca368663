//! Events in, image out: views, keys, controls and the clock, for any host.
//!
//! The player opens no file, device or thread, and reads no clock. For each frame a host
//!
//! 1. passes on what has happened, with [`Player::handle`];
//! 2. says how much real time has gone by, with [`Player::advance`];
//! 3. has it [draw](Player::draw), if that said that the image has changed;
//! 4. does what [`Player::take_requests`] asks, and tops up its sound device from [`Player::sound`].

mod adjustment;
mod clock;
mod controls;
mod direction;
mod event;
mod help;
pub mod host;
mod key_state;
mod keyboard;
pub mod keys;
mod launch;
pub mod options;
mod osd;
mod playlist;
mod scale;
mod settings;
mod sound;
mod stats;
mod stepper;
mod still;
#[cfg(test)]
mod tests;
mod view;
pub mod views;

use std::path::PathBuf;
use std::time::Duration;

pub use clock::TICK;
pub use event::{Event, KeyPress, Pointer, Request};
pub use keys::Key;
pub use launch::Launch;
pub use sound::{OutputQueue, Synth};
pub use stats::Stats;
pub use still::still;
pub use view::View;

use clock::Clock;
use controls::Controls;
use key_state::HeldKeys;
use keys::Direction;
use osd::Message;
use playlist::Item;
use scale::ScaleControl;
use view::Context;
use views::EmulatorView;

use crate::source::demos::DEMOS;
use crate::source::sound::Sample;
use crate::support::diagnostic::Diagnostic;
use crate::support::image::Image;
use crate::support::limits;
use crate::ui::Ink;

/// A picture that has rested for this long at a lower scale is drawn again at full size.
const RESTING: Duration = Duration::from_millis(250);

pub struct Player {
    launch: Launch,
    view: Box<dyn View>,
    context: Context,
    controls: Controls,
    held: HeldKeys,
    scale: ScaleControl,
    size: [usize; 2],
    /// The real time between the last two frames, and since the view last changed.
    gap: Duration,
    rest: Duration,
    /// Whether the frame on show is out of date.
    is_stale: bool,
    is_visible: bool,
    is_full_screen: bool,
    shows_help: bool,
    /// Whether the lessons were reached from the last demo, to which a page back then leads.
    came_from_demos: bool,
    wants_screenshot: bool,
    has_asked_for_sound: bool,
    is_muted: bool,
    watched: Vec<PathBuf>,
    message: Message,
    /// Words on the idle time that was last skipped.
    skipped: Message,
    /// Why the last frame could not be drawn as it should.
    failure: Option<Diagnostic>,
}

impl Player {
    /// A player that shows `view` on an image of `size`.
    pub fn new(launch: Launch, view: Box<dyn View>, size: [usize; 2]) -> Self {
        let mut clock = Clock::new(launch.window.start(), launch.window.speed);
        clock.paused = launch.window.paused;
        let mut player = Self {
            view,
            context: Context::new(clock),
            controls: Controls::default(),
            held: HeldKeys::default(),
            scale: ScaleControl::new(launch.window.scale),
            size: within_limits(size),
            gap: Duration::ZERO,
            rest: Duration::ZERO,
            is_stale: true,
            is_visible: true,
            is_full_screen: launch.window.fullscreen,
            shows_help: false,
            came_from_demos: false,
            wants_screenshot: false,
            has_asked_for_sound: false,
            is_muted: false,
            watched: Vec::new(),
            message: Message::default(),
            skipped: Message::default(),
            failure: None,
            launch,
        };
        player.greet();
        player.view.update(&mut player.context);
        player
    }

    /// Takes in something that has happened.
    pub fn handle(&mut self, event: Event) {
        let now = self.context.clock.now();
        match event {
            Event::KeyDown(press) => return self.key_down(press),
            Event::KeyUp(position) => return self.held.release(now, position),
            Event::Pointer(pointer) if !self.point(pointer) => return,
            Event::Pointer(_) => {}
            Event::Wheel(_) if self.controls.menu.is_some() => return,
            Event::Wheel(notches) => self.view.wheel(notches),
            Event::Resized(size) => {
                self.size = within_limits(size);
                self.scale.start_afresh();
            }
            Event::PixelRatio(ratio) => self.controls.pixel_ratio = ratio,
            Event::Visible(is_visible) => self.is_visible = is_visible,
            Event::FullScreen(is_full_screen) => self.is_full_screen = is_full_screen,
            Event::Dropped(path) => self.open_file(&path),
            Event::Saved => self.view.reload(&mut self.context),
            Event::Streamed(bytes) => {
                if let Some(tubes) = self.view.tubes_mut().filter(|tubes| tubes.is_stream()) {
                    tubes.feed(&bytes, &mut self.context);
                }
            }
            Event::Heard(samples) => {
                return self.view.tubes_mut().map_or((), |tubes| tubes.hear(now, samples));
            }
            Event::FrameTook(cost) if self.is_moving() && self.controls.menu.is_none() => {
                return self.scale.frame_took(cost);
            }
            Event::FrameTook(_) => return,
            Event::Notice(words) => self.message.set(words),
        }
        self.is_stale = true;
    }

    /// Lets `real` time pass, and says whether there is a new frame to draw.
    pub fn advance(&mut self, real: Duration) -> bool {
        let clock = &mut self.context.clock;
        // `--stats` measures the drawing, so with it a picture at rest is drawn too.
        let mut has_moved = clock.is_gliding() || (self.launch.window.stats && !clock.paused);
        clock.advance(real);
        has_moved |= self.view.update(&mut self.context);
        self.follow_pages();
        self.is_stale |= self.advance_controls(real);
        has_moved &= self.view_height() > 0;
        self.gap = real;
        self.rest = if has_moved { Duration::ZERO } else { self.rest + real };
        while let Some((from, names)) = self.held.next_due(self.context.clock.now()) {
            self.view.tubes_mut().into_iter().for_each(|it| it.hold_keys(from, names.clone()));
        }
        self.ask_for_devices();
        self.is_stale |= has_moved | self.update_messages(real) | self.update_scale();
        (self.is_visible && std::mem::take(&mut self.is_stale)) || self.wants_screenshot
    }

    /// Draws every pixel of `image`, which it gives the size of the last [`Event::Resized`].
    pub fn draw(&mut self, image: &mut Image) {
        if std::mem::take(&mut self.wants_screenshot) {
            self.draw_view(image, self.size[1]);
            self.context.requests.push(Request::Save(image.clone()));
        }
        self.draw_view(image, self.view_height());
        image.resize(self.size);
        let ink = &mut Ink::new(image);
        self.draw_controls(ink);
        let above = ink.area().split_top(self.controls_top()).0;
        let ink = &mut ink.within(above);
        self.error().into_iter().for_each(|error| osd::draw_error(ink, error));
        let taken = osd::draw_clock(ink, &self.context.clock, self.skipped.words());
        if self.shows_help {
            help::draw_help(ink, |action| self.supports(action));
        }
        self.message.draw(ink, taken);
    }

    /// Makes `image` the view's picture, `height` rows high.
    fn draw_view(&mut self, image: &mut Image, height: usize) {
        image.resize([self.size[0], height]);
        if height == 0 {
            return;
        }
        let drawn = self.view.draw(image, &mut self.context);
        // An error that changes with time is logged once.
        if let (Err(failure), None) = (&drawn, &self.failure) {
            self.context.log(failure.clone());
        }
        self.failure = drawn.err();
    }

    /// What it has asked of the host since this was last called.
    pub fn take_requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.context.requests)
    }

    /// The samples that top up the host's sound device. With none it runs dry, and fades out.
    pub fn sound(&mut self, output: OutputQueue) -> Vec<Sample> {
        let clock = &self.context.clock;
        let tubes = self.view.tubes_mut().filter(|it| it.has_sound());
        let playing = tubes.filter(|_| !clock.paused && !self.is_muted);
        playing.map_or_else(Vec::new, |tubes| tubes.sound(clock, self.gap, output))
    }

    /// Whether it is ready for more of standard input. While it is not, the writer should wait.
    pub fn wants_stream(&self) -> bool {
        let clock = &self.context.clock;
        !clock.paused && self.view.tubes().is_some_and(|tubes| tubes.wants_stream(clock.now()))
    }

    /// Whether the next frame is to be saved, so that a host should not end before it.
    pub fn wants_screenshot(&self) -> bool {
        self.wants_screenshot
    }

    /// For the title bar.
    pub fn title(&self) -> String {
        self.view.title()
    }

    /// The error that is on show.
    pub fn error(&self) -> Option<&Diagnostic> {
        self.view.error().or(self.failure.as_ref())
    }

    /// The share of their pixels, along a side, at which the tubes of this frame are drawn.
    pub fn scale(&self) -> f32 {
        self.context.scale
    }

    fn is_moving(&self) -> bool {
        !self.context.clock.paused && self.rest < RESTING && !self.wants_screenshot
    }

    fn is_on_demos(&self) -> bool {
        let is_demo = |tubes: &EmulatorView| matches!(tubes.playlist.item, Item::Demo(_));
        !self.view.is_lesson() && self.view.tubes().is_some_and(is_demo)
    }

    /// Goes on from a view whose pages have run out: the demos lead to the lessons, and back.
    fn follow_pages(&mut self) {
        match self.context.ran_out.take() {
            Some(Direction::Forward) if self.is_on_demos() => {
                self.came_from_demos = true;
                self.open_lessons(None);
            }
            Some(Direction::Back) if self.came_from_demos => self.open_demo(DEMOS.len() - 1),
            Some(_) => self.context.status = Some("there are no more pages that way".into()),
            None => return,
        }
        self.is_stale = true;
    }

    fn ask_for_devices(&mut self) {
        let has_sound = self.view.tubes().is_some_and(EmulatorView::has_sound);
        if has_sound && !self.context.clock.paused && !self.has_asked_for_sound {
            self.has_asked_for_sound = true;
            self.context.requests.push(Request::Sound);
        }
        let files = self.view.files();
        if files != self.watched {
            self.watched.clone_from(&files);
            self.context.requests.push(Request::Watch(files));
        }
    }

    /// Says whether the words on show have changed.
    fn update_messages(&mut self, real: Duration) -> bool {
        let has_expired = self.message.advance(real) | self.skipped.advance(real);
        if let Some(length) = self.context.clock.skipping() {
            self.skipped.set(format!("skipped {:.2} ms of idle time", length.seconds() * 1e3));
        }
        let status = self.context.status.take();
        status.map(|words| self.message.set(words)).is_some() || has_expired
    }

    /// Says whether the scale has changed. A picture that stands still has all its pixels.
    fn update_scale(&mut self) -> bool {
        let scale = if self.is_moving() { self.scale.scale() } else { 1.0 };
        std::mem::replace(&mut self.context.scale, scale) != scale
    }
}

/// A window may be stretched to any size, but only this much of it is drawn.
fn within_limits(size: [usize; 2]) -> [usize; 2] {
    let [width, height] = size.map(|side| side.clamp(1, limits::IMAGE_SIDE));
    [width, height.min(limits::IMAGE_PIXELS / width)]
}
