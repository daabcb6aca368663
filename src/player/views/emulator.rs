//! The emulator in a window: one source on one or two tubes, with the keys and the mouse wired to it.

use std::io;

use super::EmulatorOptions;
use crate::app::audio::Audio;
use crate::app::stdin::Stream;
use crate::app::terminal::{say, say_warnings};
use crate::app::watch::Watch;
use crate::app::window::{Clock, Pointer, View};
use crate::display::beam::Time;
use crate::emulator::{Audience, Emulator, Source};
use crate::geometry::Degrees;
use crate::picture::Display;
use crate::player::keys::{Action, Direction};
use crate::player::options::LoadArgs;
use crate::player::playlist::{Item, Playlist};
use crate::player::settings::Settings;
use crate::player::stepper::Stepper;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::image::Image;
use crate::teaching::inspect::{Overlay, Overlays};

/// How long the tour stays with each demo.
const TOUR_STOP: Time = Time::from_seconds(12.0);
/// Where a new picture starts while time stands still. At power-on the screen would be dark.
const WARMED_UP: Time = Time::from_seconds(0.1);
/// How far a drag over the window's height swings the camera.
const FULL_DRAG: Degrees = Degrees(180.0);
/// Notches of the wheel that double the size, and the most doublings either way.
const NOTCHES: f64 = 6.0;
const MOST_DOUBLINGS: f64 = 8.0;

pub struct EmulatorView {
    emulator: Emulator,
    playlist: Playlist,
    settings: Settings,
    stepper: Stepper,
    overlays: Overlays,
    audio: Audio,
    /// Whether demos follow each other by themselves, as they do until the viewer takes over.
    is_touring: bool,
    watch: Watch,
    stream: Option<Stream>,
    mistake: Option<Diagnostic>,
    status: Option<String>,
    pointer: Pointer,
    drawn: Drawn,
}

/// What is known of the last image.
#[derive(Clone, Copy, Default)]
struct Drawn {
    at: Time,
    speed: f64,
    height: usize,
    /// Whether later ones would be the same.
    is_at_rest: bool,
}

impl EmulatorView {
    /// It fails if the picture at `at` cannot be drawn.
    pub fn open(options: EmulatorOptions, at: Time) -> Result<Self> {
        Self::showing(Playlist::new(&options), options, at)
    }

    /// The same, with `playlist` in the place of the source that the options name.
    pub(super) fn showing(playlist: Playlist, options: EmulatorOptions, at: Time) -> Result<Self> {
        let settings = Settings::new(&options.layout);
        let is_touring = options.source.is_none() && playlist.item != Item::Live;
        let mut audio = Audio::new(options.sound);
        let emulator = tried(playlist.open(&mut audio)?, &settings, at)?;
        let greeting = "h shows the keys, and PageDown the next demo";
        Ok(Self {
            watch: Watch::new(&emulator.source().files()),
            emulator,
            playlist,
            settings,
            stepper: Stepper::new(options.overlays.skip_idle),
            overlays: options.overlays.overlays(),
            audio,
            is_touring,
            stream: None,
            mistake: None,
            status: is_touring.then(|| greeting.into()),
            pointer: Pointer::default(),
            drawn: Drawn::default(),
        })
    }

    /// Reads the source again. If that fails, the old one stays on show under the mistake.
    fn reload(&mut self, clock: &mut Clock, from_the_start: bool) {
        let loaded = self.playlist.open(&mut self.audio).and_then(|source| {
            // A program with state would have to be run through all the time so far.
            let start = if clock.paused { WARMED_UP } else { Time::ZERO };
            let at = if from_the_start || source.has_state() { start } else { clock.now() };
            self.emulator = tried(source, &self.settings, at)?;
            self.emulator.point(at, self.pointer.at);
            self.watch = Watch::new(&self.emulator.source().files());
            clock.jump(at);
            Ok(())
        });
        self.note(loaded);
    }

    fn turn(&mut self, way: Direction, clock: &mut Clock) {
        let source = self.emulator.source();
        self.status = Some(self.playlist.turn(way, source.page_at(clock.now()), source.pages()));
        (self.settings.orbit, self.settings.zoom_doublings) = Default::default();
        self.reload(clock, true);
    }

    /// Passes on what has arrived on standard input, and says whether anything had.
    fn feed(&mut self, now: Time) -> bool {
        let chunks = self.stream.get_or_insert_with(Stream::start).arrived();
        let fed = chunks.map(|chunk| (self.emulator.feed(now, &chunk), chunk.is_empty()));
        // The end of a stream mends nothing, so a mistake before it stays on show.
        let fed: Vec<_> = fed.collect();
        let has_arrived = !fed.is_empty();
        for (outcome, _) in fed.into_iter().filter(|(outcome, is_end)| outcome.is_err() || !is_end)
        {
            self.note(outcome);
        }
        has_arrived
    }

    fn note(&mut self, outcome: Result<()>) {
        let mistake = outcome.err();
        mistake.iter().filter(|&new| Some(new) != self.mistake.as_ref()).for_each(say);
        self.mistake = mistake;
    }

    /// Tells of a failure that the picture outlives.
    fn report(&mut self, failure: Option<Diagnostic>) {
        self.status =
            failure.inspect(|failure| say(failure)).map(|it| it.summary()).or(self.status.take());
    }

    /// Makes a change to the settings, and takes it back if the source cannot run so.
    fn adjust(&mut self, change: impl FnOnce(&mut Settings, &Emulator) -> Option<String>) {
        let mut settings = self.settings.clone();
        self.status = change(&mut settings, &self.emulator);
        match self.emulator.set_setups(&settings.setups()) {
            Ok(()) => self.settings = settings,
            Err(refusal) => self.status = Some(refusal.summary()),
        }
    }

    fn show(&mut self, single: Option<Display>) {
        self.adjust(|settings, _| {
            settings.single = single;
            None
        });
    }

    /// Turns an overlay on or off, and says so where that may not be plain to see.
    fn toggle(&mut self, overlay: Overlay) {
        self.overlays.toggle(overlay, self.drawn.speed);
        let lacking = overlay.owner().filter(|&owner| self.emulator.first(owner).is_err());
        let is_interlaced = self.emulator.panes().iter().any(|pane| pane.hardware.mode.interlaced);
        let advice = match (overlay, lacking) {
            (_, Some(Display::Raster)) => Some("that is for a raster display: 1 or 3 shows one"),
            (_, Some(Display::Vector)) => Some("that is for a vector display: 2 or 3 shows one"),
            (Overlay::Fields, _) if !is_interlaced => Some("this mode has one field: r changes it"),
            (Overlay::Pen, _) => Some("the mouse is a light pen, which sees the beam pass"),
            (Overlay::Magnifier, _) => Some("the mouse aims the magnifier, and the wheel zooms"),
            _ => None,
        };
        let is_on = self.overlays.shows(overlay, self.drawn.speed);
        self.status = advice.filter(|_| is_on).map(String::from);
    }

    fn aim_camera(&mut self) {
        self.is_touring = false;
        self.emulator.set_orbit(self.settings.orbit, self.settings.zoom_doublings);
    }
}

/// An emulator that has shown that it can draw the picture at `at`.
fn tried(source: Source, settings: &Settings, at: Time) -> Result<Emulator> {
    let mut emulator = Emulator::new(source, &settings.setups())?;
    emulator.set_audience(Audience::Live);
    emulator.info(at)?;
    Ok(emulator)
}

impl View for EmulatorView {
    fn title(&self) -> String {
        self.emulator.source().title().to_owned()
    }

    fn draw(&mut self, image: &mut Image, clock: &Clock) -> Result<()> {
        let (now, speed) = (clock.now(), self.stepper.apparent_speed(clock));
        self.emulator.set_paused(clock.paused);
        self.overlays.set_running(!clock.paused);
        let rendered =
            self.overlays.draw(&mut self.emulator, now, speed, image, image.region().into());
        let is_at_rest = !self.overlays.any(speed) && self.emulator.is_at_rest(now);
        self.drawn = Drawn { at: now, speed, height: image.height(), is_at_rest };
        say_warnings(&mut self.emulator);
        rendered
    }

    fn draw_still(&mut self, image: &mut Image, clock: &Clock) -> Result<()> {
        if self.playlist.item == Item::Stdin {
            let source = Source::read(LoadArgs::STDIN, io::stdin().lock(), &self.playlist.loading)?;
            self.emulator.set_source(source)?;
        }
        self.emulator.set_audience(Audience::Still);
        let mut stopped = clock.clone();
        stopped.paused = true;
        self.draw(image, &stopped)
    }

    fn supports(&self, action: Action) -> bool {
        match (action, &self.playlist.item) {
            (Action::Page(_), Item::File(_)) => self.emulator.source().pages() > 1,
            (Action::Page(_), Item::Stdin | Item::Live) => false,
            (Action::Row(_) | Action::Contents, _) => false,
            _ => true,
        }
    }

    fn act(&mut self, action: Action, clock: &mut Clock) {
        self.is_touring = false;
        let pointed = self.emulator.pointer().map(|(pane, _)| pane);
        match action {
            Action::Page(way) => self.turn(way, clock),
            Action::ShowRaster => self.show(Some(Display::Raster)),
            Action::ShowVector => self.show(Some(Display::Vector)),
            Action::ShowBoth => self.show(None),
            Action::Change(control, way) => self.adjust(|settings, emulator| {
                Some(settings.change(control, way, emulator.panes(), pointed))
            }),
            Action::Toggle(overlay) => self.toggle(overlay),
            Action::Mute => self.status = Some(self.audio.toggle_mute().into()),
            Action::Reset => self.adjust(|settings, _| {
                settings.reset();
                Some("all as it was".into())
            }),
            _ => self.status = self.stepper.act(action, &mut self.emulator, clock),
        }
    }

    fn update(&mut self, clock: &mut Clock) -> bool {
        if self.is_touring && clock.now() > TOUR_STOP {
            self.turn(Direction::Forward, clock);
        }
        let was_saved = self.watch.was_saved(self.mistake.is_some());
        if was_saved {
            self.reload(clock, false);
        }
        let was_fed = self.playlist.item == Item::Stdin && !clock.paused && self.feed(clock.now());
        self.stepper.update(&mut self.emulator, clock);
        let failure = self.audio.hear(clock.now());
        self.report(failure);
        let Drawn { at: drawn_at, is_at_rest, .. } = self.drawn;
        was_saved || was_fed || clock.now() < drawn_at || (clock.now() > drawn_at && !is_at_rest)
    }

    fn play_sound(&mut self, clock: &Clock) {
        let speed = (!clock.paused).then(|| clock.speed());
        let failure = self.audio.play(&mut self.emulator, clock.now(), speed);
        self.report(failure);
    }

    fn take_status(&mut self) -> Option<String> {
        self.status.take()
    }

    fn mistake(&self) -> Option<&Diagnostic> {
        self.mistake.as_ref()
    }

    fn takes_key(&self, name: &str) -> bool {
        self.emulator.source().asks_for_key(name)
    }

    fn hold_keys(&mut self, from: Time, names: Vec<String>) {
        self.is_touring &= names.is_empty();
        self.emulator.hold_keys(from, names);
    }

    fn point(&mut self, pointer: Pointer, clock: &Clock) -> bool {
        let before = std::mem::replace(&mut self.pointer, pointer);
        self.emulator.point(clock.now(), pointer.at);
        let Some((from, to)) = before.at.zip(pointer.at).filter(|_| before.is_down) else {
            return self.emulator.source().reads_input() || self.overlays.any(self.drawn.speed);
        };
        // The model follows the hand, so the camera goes the other way.
        let swing = |axis: usize| {
            FULL_DRAG.0 * f64::from(to[axis] - from[axis]) / self.drawn.height.max(1) as f64
        };
        let [Degrees(round), Degrees(over)] = self.settings.orbit;
        self.settings.orbit = [Degrees(round - swing(0)), Degrees(over + swing(1))];
        self.aim_camera();
        true
    }

    fn wheel(&mut self, notches: f32) {
        let doublings = f64::from(notches) / NOTCHES;
        if self.overlays.shows(Overlay::Magnifier, self.drawn.speed) {
            return self
                .overlays
                .set_magnification(self.overlays.magnification() * doublings.exp2());
        }
        let doublings = self.settings.zoom_doublings + doublings;
        self.settings.zoom_doublings = doublings.clamp(-MOST_DOUBLINGS, MOST_DOUBLINGS);
        self.aim_camera();
    }
}
