//! Moving through time by the machine's own units: stepping, and skipping idle time.

use crate::emulator::{Emulator, Step};
use crate::picture::Display;
use crate::player::clock::Clock;
use crate::player::keys::{Action, Direction};

/// Above this speed idle time is too short to see, and skipping it would only hurry the picture.
const SLOW_MOTION: f64 = 0.11;
/// The speed that the eye is adapted to under the scrubber.
const SCRUBBING: f64 = 1e-3;

struct Size {
    step: Step,
    /// What it is called on a raster display, and on a vector display.
    names: [&'static str; 2],
    /// It is the usual step at speeds up to this, and is looked at as if at this speed or slower.
    speed: f64,
}

const SIZES: [Size; 4] = [
    Size { step: Step::Pixel, names: ["pixel", "instruction"], speed: 1e-5 },
    Size { step: Step::Line, names: ["line", "stroke"], speed: 1e-2 },
    Size { step: Step::Field, names: ["field", "refresh"], speed: f64::INFINITY },
    Size { step: Step::Frame, names: ["frame", "refresh"], speed: f64::INFINITY },
];

#[derive(Debug)]
pub struct Stepper {
    /// The index of the size that the viewer chose. Until then it suits the speed.
    chosen: Option<usize>,
    /// Whether time has stood still since a step.
    has_stepped: bool,
    /// The same since a move of the scrubber.
    has_scrubbed: bool,
    skips_idle: bool,
}

impl Stepper {
    pub fn new(skips_idle: bool) -> Self {
        Self { chosen: None, has_stepped: false, has_scrubbed: false, skips_idle }
    }

    /// Does `action` if it concerns stepping, for the pane under the mouse or else the first.
    pub fn act(
        &mut self,
        action: Action,
        emulator: &mut Emulator,
        clock: &mut Clock,
    ) -> Option<String> {
        let pane = emulator.pointer().map_or(0, |(pane, _)| pane);
        let is_vector = emulator.panes()[pane].setup().display == Display::Vector;
        let name = |size: usize| SIZES[size].names[usize::from(is_vector)];
        match action {
            Action::Step(way) => {
                let size = self.size(clock);
                clock.jump(emulator.step(
                    pane,
                    clock.now(),
                    SIZES[size].step,
                    way == Direction::Forward,
                ));
                clock.paused = true;
                self.has_stepped = true;
                None
            }
            Action::StepSize(way) => {
                // A vector display has nothing between a refresh and a frame.
                let largest = SIZES.len() - 1 - usize::from(is_vector);
                let size = self.size(clock).min(largest).saturating_add_signed(way as isize);
                let size = size.min(largest);
                self.chosen = Some(size);
                Some(format!("a step is one {}", name(size)))
            }
            Action::SkipIdle => {
                self.skips_idle ^= true;
                let fate = if self.skips_idle { "skipped" } else { "shown" };
                Some(format!("in slow motion, idle time is {fate}"))
            }
            _ => None,
        }
    }

    pub fn skips_idle(&self) -> bool {
        self.skips_idle
    }

    /// The scrubber has moved the clock, and the eye is to see where the beam is.
    pub fn scrubbed(&mut self) {
        self.has_scrubbed = true;
    }

    pub fn update(&mut self, emulator: &mut Emulator, clock: &mut Clock) {
        self.has_stepped &= clock.paused;
        self.has_scrubbed &= clock.paused;
        if self.skips_idle && !clock.paused && clock.speed() < SLOW_MOTION {
            clock.skip_to(emulator.next_busy(clock.now()));
        }
    }

    /// The speed that the eye is adapted to. At real time it would fuse a small step with its frame.
    pub fn apparent_speed(&self, clock: &Clock) -> f64 {
        let most = if self.has_stepped { SIZES[self.size(clock)].speed } else { f64::INFINITY };
        clock.speed().min(most).min(if self.has_scrubbed { SCRUBBING } else { most })
    }

    fn size(&self, clock: &Clock) -> usize {
        self.chosen.unwrap_or_else(|| SIZES.partition_point(|size| size.speed < clock.target()))
    }
}
