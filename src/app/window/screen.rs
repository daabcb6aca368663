//! The window itself, on the main thread: it shows frames and reads input, and never waits for drawing.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};
use minifb::{ScaleMode, Window, WindowOptions};

use super::input::{Event, Input};
use super::stats::Stats;
use super::x11::Server;
use crate::player::keys::{Action, Key};
use crate::support::diagnostic::{Diagnostic, Result, printable};
use crate::support::image::Image;

/// How often input is read while no frames come: at first, and once none has come for `RESTING`.
const POLLING: [Duration; 2] = [Duration::from_millis(10), Duration::from_millis(25)];
const RESTING: Duration = Duration::from_secs(2);
/// How often a resting frame is shown again, where nothing tells when the window is uncovered.
const REPAINTING: Duration = Duration::from_millis(500);

/// An image to show.
pub struct Frame {
    pub image: Image,
    pub title: String,
    /// Whether the program on show uses `q`, which then does not quit.
    pub takes_q: bool,
}

/// The window's ends of the channels to the thread that draws.
pub struct Link {
    pub events: Sender<Event>,
    pub frames: Receiver<Frame>,
    /// Images that can be drawn on again.
    pub spare: Sender<Image>,
}

/// What is known of how the window looks from outside.
#[derive(Clone, Copy)]
pub struct Sight {
    /// Whether any of it can be seen.
    pub is_visible: bool,
    /// Whether part of it has lost the frame on show.
    pub is_damaged: bool,
}

pub struct Screen {
    window: Window,
    server: Option<Server>,
    input: Input,
    sight: Sight,
    shown: Option<Frame>,
    shown_at: Instant,
    was_asked_to_save: bool,
}

impl Screen {
    pub fn open(title: &str, [width, height]: [usize; 2], borderless: bool) -> Result<Self> {
        let options = WindowOptions {
            borderless,
            title: !borderless,
            resize: true,
            scale_mode: ScaleMode::UpperLeft,
            ..WindowOptions::default()
        };
        let mut window =
            Window::new(&window_title(title), width, height, options).map_err(refusal)?;
        // The drawing thread keeps time.
        window.set_target_fps(0);
        let input = Input::attach(&mut window);
        // After an update the window is sure to exist for other clients of the server.
        window.update();
        Ok(Self {
            server: Server::connect(&window),
            window,
            input,
            sight: Sight { is_visible: true, is_damaged: false },
            shown: None,
            shown_at: Instant::now(),
            was_asked_to_save: false,
        })
    }

    /// Shows frames until the user quits or `lifetime` is over.
    pub fn run(&mut self, link: &Link, lifetime: Option<Duration>) -> Result<Stats> {
        let (opened, mut stats, mut events) = (Instant::now(), Stats::default(), VecDeque::new());
        while self.window.is_open() && lifetime.is_none_or(|lifetime| opened.elapsed() < lifetime) {
            self.input.gather(&mut self.window, &mut events);
            self.look(&mut events);
            let quits = events.iter().any(|&event| self.quits(event));
            self.was_asked_to_save |= events.iter().any(|&event| event.means(Action::Screenshot));
            // What a busy drawing thread has no room for waits here.
            while events.pop_front_if(|event| link.events.try_send(*event).is_ok()).is_some() {}
            if quits {
                break;
            }
            let is_resting = self.shown_at.elapsed() > RESTING;
            match link.frames.recv_timeout(POLLING[usize::from(is_resting)]) {
                Ok(frame) => {
                    let old = self.take(frame);
                    self.present(old.as_ref())?;
                    stats.frame_shown(self.shown_at);
                    old.into_iter().for_each(|old| drop(link.spare.try_send(old)));
                }
                Err(RecvTimeoutError::Disconnected) => break,
                Err(_) if self.sight.is_damaged => self.present(None)?,
                Err(_) => self.window.update(),
            }
        }
        Ok(stats)
    }

    /// Closes the window, and says whether a screenshot may still be on its way to the disk.
    pub fn close(self) -> bool {
        self.was_asked_to_save
    }

    /// Finds out whether the window has been hidden or uncovered.
    fn look(&mut self, events: &mut VecDeque<Event>) {
        let was_visible = self.sight.is_visible;
        match &self.server {
            Some(server) => server.look(&mut self.sight),
            None => {
                // A window that is minimised has no size on some systems.
                self.sight.is_visible = self.window.get_size().1 > 0;
                self.sight.is_damaged = self.shown_at.elapsed() > REPAINTING;
            }
        }
        if self.sight.is_visible != was_visible {
            events.push_back(Event::Visible(self.sight.is_visible));
        }
    }

    /// Quitting is decided here, so that it works however long a frame is taking.
    fn quits(&self, event: Event) -> bool {
        let is_taken = self.shown.as_ref().is_some_and(|frame| frame.takes_q);
        event.means(Action::Quit) && (event == Event::Typed(Key::Escape) || !is_taken)
    }

    /// Makes `frame` the one on show, and returns the image that was.
    fn take(&mut self, frame: Frame) -> Option<Image> {
        if self.shown.as_ref().is_none_or(|shown| shown.title != frame.title) {
            self.window.set_title(&window_title(&frame.title));
        }
        self.shown.replace(frame).map(|old| old.image)
    }

    /// Paints the frame on show over `old`, and reads the window's input.
    fn present(&mut self, old: Option<&Image>) -> Result<()> {
        let is_whole = !std::mem::take(&mut self.sight.is_damaged);
        let mut is_shared = |image: &Image| {
            let server = self.server.as_mut();
            server.is_some_and(|server| server.present(image, old.filter(|_| is_whole)))
        };
        match self.shown.as_ref().map(|frame| &frame.image).filter(|image| !is_shared(image)) {
            Some(image) => self
                .window
                .update_with_buffer(image.pixels(), image.width(), image.height())
                .map_err(refusal)?,
            None => self.window.update(),
        }
        self.shown_at = Instant::now();
        Ok(())
    }
}

fn window_title(title: &str) -> String {
    format!("{} - beamrace", printable(title).chars().take(200).collect::<String>())
}

fn refusal(error: minifb::Error) -> Diagnostic {
    match error {
        minifb::Error::WindowCreate(reason) | minifb::Error::UpdateFailed(reason) => {
            Diagnostic::error(reason)
        }
        other => Diagnostic::error(other.to_string()),
    }
}
