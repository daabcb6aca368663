//! One source on one or two tubes, with the keys and the mouse wired to it.

mod devices;

use std::ops::Range;
use std::path::PathBuf;

use crate::display::beam::Time;
use crate::emulator::{Audience, Emulator, Source};
use crate::geometry::Degrees;
use crate::picture::Display;
use crate::player::event::{Pointer, Request};
use crate::player::keys::{Action, Direction};
use crate::player::options::{EmulatorOptions, SoundOptions};
use crate::player::osd;
use crate::player::playlist::{Item, Playlist};
use crate::player::settings::Settings;
use crate::player::sound::Feeder;
use crate::player::stepper::Stepper;
use crate::player::view::{Context, Position, View};
use crate::source::demos::DEMOS;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::image::Image;
use crate::teaching::inspect::{Overlay, Overlays};
use crate::ui::Ink;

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
    pub emulator: Emulator,
    pub playlist: Playlist,
    pub settings: Settings,
    pub stepper: Stepper,
    overlays: Overlays,
    pub sound: SoundOptions,
    pub feeder: Option<Feeder>,
    /// Whether demos follow each other by themselves, as they do until the user takes over.
    pub is_touring: bool,
    error: Option<Diagnostic>,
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
    pub fn open(playlist: Playlist, options: &EmulatorOptions, at: Time) -> Result<Self> {
        let settings = Settings::new(&options.layout);
        Ok(Self {
            emulator: validated_emulator(playlist.open()?, &settings, at)?,
            playlist,
            settings,
            stepper: Stepper::new(!options.overlays.no_skip_idle),
            overlays: options.overlays.overlays(),
            sound: options.sound.clone(),
            feeder: None,
            is_touring: false,
            error: None,
            pointer: Pointer::default(),
            drawn: Drawn::default(),
        })
    }

    /// Reads the source again. If that fails, the old one stays on show under the error.
    fn load(&mut self, context: &mut Context, from_the_start: bool) {
        let clock = &mut context.clock;
        let loaded = self.playlist.open().and_then(|source| {
            // A program with state would have to be run through all the time so far.
            let start = if clock.paused { WARMED_UP } else { Time::ZERO };
            let at = if from_the_start || source.has_state() { start } else { clock.now() };
            self.emulator = validated_emulator(source, &self.settings, at)?;
            self.emulator.point(at, self.pointer.at);
            clock.jump(at);
            Ok(())
        });
        context.keep_error(&mut self.error, loaded);
    }

    /// Shows whatever the playlist has now, on the displays as they are set.
    pub fn start(&mut self, context: &mut Context) {
        (self.settings.orbit, self.settings.zoom_doublings) = Default::default();
        self.load(context, true);
    }

    /// The last demo is followed by the lessons, which are for the player to open.
    fn turn(&mut self, direction: Direction, context: &mut Context) {
        let is_last = matches!(self.playlist.item, Item::Demo(index) if index + 1 == DEMOS.len());
        if is_last && direction == Direction::Forward {
            context.ran_out = Some(direction);
            return;
        }
        let source = self.emulator.source();
        let page = source.page_at(context.clock.now());
        context.status = Some(self.playlist.turn(direction, page, source.pages()));
        self.start(context);
    }

    /// Makes a change to the settings, takes it back if the source cannot run so, and says how that went.
    pub fn adjust(
        &mut self,
        change: impl FnOnce(&mut Settings, &Emulator) -> Option<String>,
    ) -> Option<String> {
        self.is_touring = false;
        let mut settings = self.settings.clone();
        let status = change(&mut settings, &self.emulator);
        match self.emulator.set_setups(&settings.setups()) {
            Ok(()) => self.settings = settings,
            Err(refusal) => return Some(refusal.summary()),
        }
        status
    }

    fn show(&mut self, single: Option<Display>) -> Option<String> {
        self.adjust(|settings, _| {
            settings.single = single;
            None
        })
    }

    pub fn shows(&self, overlay: Overlay) -> bool {
        self.overlays.shows(overlay, self.drawn.speed)
    }

    /// Turns an overlay on or off, and says so where that may not be plain to see.
    fn toggle(&mut self, overlay: Overlay) -> Option<String> {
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
        advice.filter(|_| is_on).map(String::from)
    }

    fn aim_camera(&mut self) {
        self.is_touring = false;
        self.emulator.set_orbit(self.settings.orbit, self.settings.zoom_doublings);
    }
}

/// An emulator that has shown that it can draw the picture at `at`.
fn validated_emulator(source: Source, settings: &Settings, at: Time) -> Result<Emulator> {
    let mut emulator = Emulator::new(source, &settings.setups())?;
    emulator.set_audience(Audience::Live);
    emulator.info(at)?;
    Ok(emulator)
}

impl View for EmulatorView {
    fn title(&self) -> String {
        self.emulator.source().title().to_owned()
    }

    fn draw(&mut self, image: &mut Image, context: &mut Context) -> Result<()> {
        let clock = &context.clock;
        let (now, speed) = (clock.now(), self.stepper.apparent_speed(clock));
        self.emulator.set_paused(clock.paused);
        self.emulator.set_scale(context.scale);
        self.overlays.set_running(!clock.paused);
        let rendered =
            self.overlays.draw(&mut self.emulator, now, speed, image, image.region().into());
        let is_at_rest = !self.overlays.any(speed) && self.emulator.is_at_rest(now);
        self.drawn = Drawn { at: now, speed, height: image.height(), is_at_rest };
        self.emulator.take_warnings().into_iter().for_each(|warning| context.log(warning));
        let printed = self.emulator.take_printed();
        context.requests.extend((!printed.is_empty()).then_some(Request::Print(printed)));
        osd::draw_printed(&mut Ink::new(image), self.emulator.last_lines());
        rendered
    }

    fn draw_still(&mut self, image: &mut Image, context: &mut Context) -> Result<()> {
        self.emulator.set_audience(Audience::Still);
        context.clock.paused = true;
        self.draw(image, context)
    }

    fn supports(&self, action: Action) -> bool {
        match action {
            Action::Page(_) => self.page().is_some(),
            Action::Row(_) | Action::Contents => false,
            _ => true,
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) {
        self.is_touring = false;
        let pointed = self.emulator.pointer().map(|(pane, _)| pane);
        context.status = match action {
            Action::Page(direction) => return self.turn(direction, context),
            Action::ShowRaster => self.show(Some(Display::Raster)),
            Action::ShowVector => self.show(Some(Display::Vector)),
            Action::ShowBoth => self.show(None),
            Action::Change(adjustment, direction) => self.adjust(|settings, emulator| {
                Some(settings.change(adjustment, direction, emulator.panes(), pointed))
            }),
            Action::Toggle(overlay) => self.toggle(overlay),
            Action::Reset => self.adjust(|settings, _| {
                settings.reset();
                Some("all as it was".into())
            }),
            _ => self.stepper.act(action, &mut self.emulator, &mut context.clock),
        };
    }

    fn update(&mut self, context: &mut Context) -> bool {
        if self.is_touring && context.clock.now() > TOUR_STOP {
            self.turn(Direction::Forward, context);
        }
        self.stepper.update(&mut self.emulator, &mut context.clock);
        let (now, Drawn { at: drawn_at, is_at_rest, .. }) = (context.clock.now(), self.drawn);
        now < drawn_at || (now > drawn_at && !is_at_rest)
    }

    fn point(&mut self, pointer: Pointer, context: &mut Context) -> bool {
        let before = std::mem::replace(&mut self.pointer, pointer);
        self.emulator.point(context.clock.now(), pointer.at);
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

    fn timeline(&mut self, now: Time) -> Option<Range<Time>> {
        Some(self.emulator.frame_at(now, self.stepper.skips_idle()))
    }

    fn page(&self) -> Option<Position> {
        let source = self.emulator.source();
        match self.playlist.item {
            Item::Demo(index) => Some(Position { number: index + 1, count: DEMOS.len() }),
            Item::File(_) if source.pages() > 1 => {
                Some(Position { number: source.page_at(self.drawn.at), count: source.pages() })
            }
            _ => None,
        }
    }

    fn files(&self) -> Vec<PathBuf> {
        // A file that has never loaded is watched too, until it is mended.
        let mut files = self.emulator.source().files();
        if let Item::File(path) = &self.playlist.item {
            files.extend((!files.contains(path)).then(|| path.clone()));
        }
        files
    }

    fn reload(&mut self, context: &mut Context) {
        self.load(context, false);
    }

    fn error(&self) -> Option<&Diagnostic> {
        self.error.as_ref()
    }

    fn tubes(&self) -> Option<&EmulatorView> {
        Some(self)
    }

    fn tubes_mut(&mut self) -> Option<&mut EmulatorView> {
        Some(self)
    }
}
