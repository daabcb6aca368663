//! The thread that runs the player: it keeps time, and answers the player's requests.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Scope};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender, bounded, unbounded};

use crate::app::audio::{Microphone, Speaker};
use crate::app::export::save_screenshot;
use crate::app::stdin::StdinReader;
use crate::app::terminal::say;
use crate::app::watch::Watch;
use crate::player::options::SoundOptions;
use crate::player::{Event, Key, KeyPress, Player, Request, TICK};
use crate::support::diagnostic::{Diagnostic, printable};
use crate::support::image::Image;

/// Events that can wait for a slow frame.
const EVENTS: usize = 1024;
/// How long a frame may take to be finished after the window has closed, and a screenshot to be saved.
const LAST_FRAME: Duration = Duration::from_millis(300);
const LAST_SCREENSHOT: Duration = Duration::from_secs(60);
/// The keys that may end the program.
const QUIT_KEYS: [Key; 2] = [Key::Char('q'), Key::Escape];

/// An image to show.
pub struct Frame {
    pub image: Image,
    pub title: String,
    pub scale: f32,
}

/// What the window is to do.
pub enum Output {
    Frame(Frame),
    FullScreen(bool),
    Quit,
}

/// What the main thread may know of the player without waiting for it.
#[derive(Default)]
struct Status {
    /// Key presses and clicks that it has yet to take in, any of which may change the rest.
    unread: usize,
    /// The keys that would end the program now.
    quit_keys: Vec<Key>,
    /// Screenshots that have been asked for and are not yet on the disk.
    unsaved: usize,
}

#[derive(Clone, Default)]
struct SharedStatus(Arc<Mutex<Status>>);

impl SharedStatus {
    fn lock(&self) -> MutexGuard<'_, Status> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn is_press(event: &Event) -> bool {
    matches!(event, Event::KeyDown(_))
        || matches!(event, Event::Pointer(pointer) if pointer.is_down)
}

/// The main thread's ends of the channels to the render thread.
pub struct Channels {
    events: Sender<Event>,
    pub output: Receiver<Output>,
    /// Images that can be drawn on again.
    spare: Sender<Image>,
    status: SharedStatus,
}

impl Channels {
    pub fn has_room(&self) -> bool {
        !self.events.is_full()
    }

    pub fn send(&self, event: Event) {
        self.status.lock().unread += usize::from(is_press(&event));
        let _ = self.events.try_send(event);
    }

    /// Whether `event` is sure to end the program, which then need not wait for a slow frame.
    pub fn quits_on(&self, event: &Event) -> bool {
        let status = self.status.lock();
        let is_press_of = |&key: &Key| *event == Event::KeyDown(key.into());
        status.unread == 0 && status.quit_keys.iter().any(is_press_of)
    }

    pub fn recycle(&self, image: Image) {
        let _ = self.spare.try_send(image);
    }

    /// Tells the thread that the window has gone, and gives it a moment to finish.
    pub fn close(self) {
        drop(self.events);
        let may_be_saving = Some(self.status.lock()).is_some_and(|it| it.unread + it.unsaved > 0);
        let deadline = Instant::now() + if may_be_saving { LAST_SCREENSHOT } else { LAST_FRAME };
        while self.output.recv_deadline(deadline).is_ok() {}
    }
}

/// Plays on a thread of its own, until the events end. Then its output ends too.
pub fn start(player: Player, sound: SoundOptions, microphone: Option<Microphone>) -> Channels {
    let (events, from_window) = bounded(EVENTS);
    let (to_window, output) = bounded(1);
    let (spare, returned) = bounded(2);
    let status = SharedStatus::default();
    let mut host = Host {
        player,
        events: from_window,
        output: to_window,
        spare: returned,
        status: status.clone(),
        notices: unbounded(),
        sound,
        speaker: None,
        microphone,
        stdin: None,
        watch: Watch::default(),
    };
    thread::spawn(move || thread::scope(|scope| host.play(scope)));
    Channels { events, output, spare, status }
}

struct Host {
    player: Player,
    events: Receiver<Event>,
    output: Sender<Output>,
    spare: Receiver<Image>,
    status: SharedStatus,
    /// From the threads that save screenshots.
    notices: (Sender<String>, Receiver<String>),
    sound: SoundOptions,
    speaker: Option<Speaker>,
    microphone: Option<Microphone>,
    stdin: Option<StdinReader>,
    watch: Watch,
}

impl Host {
    fn play<'scope>(&mut self, scope: &'scope Scope<'scope, '_>) {
        let mut tick = Instant::now();
        let mut elapsed = Duration::ZERO;
        let mut is_open = true;
        while is_open || self.player.wants_screenshot() {
            let began = Instant::now();
            self.read_devices();
            let is_due = self.player.advance(elapsed);
            self.publish_status(0);
            let frame = is_due.then(|| self.draw());
            self.answer_requests(scope);
            self.play_sound();
            let cost = began.elapsed();
            // One late frame is made up for by the next. Any more are dropped, and their time is not.
            let next = (tick + TICK).max(Instant::now() - TICK);
            is_open = self.handle_events_until(next, scope);
            // A frame waits for its tick, so that frames of unequal cost are shown evenly.
            if let Some(frame) = frame {
                let ready = Instant::now();
                let _ = self.output.send(Output::Frame(frame));
                self.player.handle(Event::FrameTook(cost + ready.elapsed()));
            }
            (elapsed, tick) = (next - tick, next);
        }
    }

    fn draw(&mut self) -> Frame {
        let mut image = self.spare.try_recv().unwrap_or_default();
        self.player.draw(&mut image);
        Frame { image, title: self.player.title(), scale: self.player.scale() }
    }

    /// Passes on events as they come, and says whether the window is still open.
    fn handle_events_until<'scope>(
        &mut self,
        deadline: Instant,
        scope: &'scope Scope<'scope, '_>,
    ) -> bool {
        loop {
            match self.events.recv_deadline(deadline) {
                Ok(event) => {
                    let presses = usize::from(is_press(&event));
                    let wanted_one = self.player.wants_screenshot();
                    self.player.handle(event);
                    let asks = !wanted_one && self.player.wants_screenshot();
                    self.status.lock().unsaved += usize::from(asks);
                    self.publish_status(presses);
                    self.answer_requests(scope);
                }
                Err(error) => return error == RecvTimeoutError::Timeout,
            }
        }
    }

    fn publish_status(&self, presses_read: usize) {
        let quits = |&key: &Key| self.player.quits_on(KeyPress::from(key));
        let mut status = self.status.lock();
        status.unread -= presses_read;
        status.quit_keys = QUIT_KEYS.into_iter().filter(quits).collect();
    }

    fn read_devices(&mut self) {
        self.notices.1.try_iter().for_each(|words| self.player.handle(Event::Notice(words)));
        if self.watch.was_saved(self.player.error().is_some()) {
            self.player.handle(Event::Saved);
        }
        if self.player.wants_stream() {
            let chunks = self.stdin.get_or_insert_with(StdinReader::start).arrived();
            chunks.for_each(|chunk| self.player.handle(Event::Streamed(chunk)));
        }
        match self.microphone.as_mut().map(Microphone::take_samples) {
            Some(Ok(samples)) => self.player.handle(Event::Heard(samples)),
            Some(Err(failure)) => {
                self.microphone = None;
                self.report(failure);
            }
            None => {}
        }
    }

    fn answer_requests<'scope>(&mut self, scope: &'scope Scope<'scope, '_>) {
        for request in self.player.take_requests() {
            match request {
                Request::Quit => drop(self.output.send(Output::Quit)),
                Request::FullScreen(is_on) => drop(self.output.send(Output::FullScreen(is_on))),
                Request::Save(image) => {
                    let (notices, status) = (self.notices.0.clone(), self.status.clone());
                    scope.spawn(move || {
                        let _ = notices.send(screenshot(&image));
                        status.lock().unsaved -= 1;
                    });
                }
                Request::Sound => {
                    let opened = Speaker::open(&self.sound);
                    self.speaker = opened.map_err(|failure| self.report(failure)).ok();
                }
                Request::Watch(files) => self.watch = Watch::new(&files),
                Request::Log(diagnostic) => say(diagnostic),
                Request::Print(lines) => say(lines.join("\n")),
            }
        }
    }

    fn play_sound(&mut self) {
        let Some(speaker) = &mut self.speaker else { return };
        if let Err(failure) = speaker.top_up(|output| self.player.sound(output)) {
            self.speaker = None;
            self.report(failure);
        }
    }

    /// Tells of a device that has failed. The picture goes on without it.
    fn report(&mut self, failure: Diagnostic) {
        let warning = failure.into_warning();
        say(&warning);
        self.player.handle(Event::Notice(warning.summary()));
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
