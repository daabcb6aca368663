//! The machines in time: which picture each pass of the beam draws, and when the pass starts.

mod plotter;
mod raster;
mod refresh;
mod storage;

use std::ops::Range;

pub(crate) use plotter::Drawing;
use plotter::Plotter;
pub(crate) use raster::RasterGun;
use refresh::RefreshGun;
use storage::StorageGun;

use super::pane::Hardware;
use super::{Audience, Setup, Source};
use crate::display::beam::{Beam, Errand, Pass, Time};
use crate::picture::Display;
use crate::pipeline::Workstation;
use std::sync::Arc;

/// A vector display starts its list afresh at each multiple of this, if its picture moves.
///
/// When a refresh starts depends on how long all those before it took. Without these fixed
/// points, an image at a late time would need every picture since power-on.
const EPOCH: Time = Time::from_seconds(5.0);

/// A machine, from the picture to the beam.
pub(crate) enum Gun {
    Raster(Box<RasterGun>),
    Refresh(RefreshGun),
    Storage(StorageGun),
}

impl Gun {
    pub(super) fn new(
        setup: &Setup,
        hardware: &Hardware,
        workstation: Workstation,
        audience: Audience,
    ) -> Self {
        let plotter = || Plotter::new(setup, hardware.machine, workstation);
        match setup.display {
            Display::Raster => Self::Raster(RasterGun::new(setup, hardware, workstation).into()),
            Display::Vector if hardware.machine.storage => {
                Self::Storage(StorageGun::new(plotter(), audience))
            }
            Display::Vector => Self::Refresh(RefreshGun::new(plotter())),
        }
    }

    pub fn raster(&mut self) -> Option<&mut RasterGun> {
        match self {
            Self::Raster(gun) => Some(gun),
            Self::Refresh(_) | Self::Storage(_) => None,
        }
    }

    /// The display file of the picture at `at`, on a vector display.
    pub fn drawing(&mut self, source: &mut Source, at: Time) -> Option<Arc<Drawing>> {
        match self {
            Self::Raster(_) => None,
            Self::Refresh(gun) => Some(gun.plotter.draw(source, at)),
            Self::Storage(gun) => Some(gun.plotter.draw(source, at)),
        }
    }

    /// The display file that a vector display is running at `at`, or last ran, and when it started.
    pub fn running(&mut self, source: &mut Source, at: Time) -> Option<(Time, Arc<Drawing>)> {
        match self {
            Self::Raster(_) => None,
            Self::Refresh(_) if source.signal().is_some() => None,
            Self::Refresh(gun) => Some(gun.running(source, at)),
            Self::Storage(gun) => gun.running(source, at),
        }
    }

    /// Draws for another workstation from `now` on.
    pub(super) fn redirect(&mut self, workstation: Workstation, now: Time) {
        match self {
            Self::Raster(gun) => gun.redirect(workstation),
            Self::Refresh(gun) => gun.redirect(workstation),
            Self::Storage(gun) => gun.redirect(workstation, now),
        }
    }

    /// The moment that an image at `at` shows. A still waits for a storage tube to finish its page.
    pub(super) fn moment_shown(&mut self, source: &mut Source, at: Time) -> Time {
        let at = at.clamp(Time::ZERO, Time::MAX);
        match self {
            Self::Storage(gun) => gun.moment_shown(source, at),
            Self::Raster(_) | Self::Refresh(_) => at,
        }
    }
}

/// A gun with its source plugged in.
pub(crate) struct Wired<'a> {
    gun: &'a mut Gun,
    source: &'a mut Source,
    /// Whether the beam is turned off after one refresh.
    once: bool,
}

impl<'a> Wired<'a> {
    pub(super) fn new(gun: &'a mut Gun, source: &'a mut Source, once: bool) -> Self {
        Self { gun, source, once }
    }

    fn lit_pass_at(&mut self, time: Time) -> Pass {
        match self.gun {
            Gun::Raster(gun) => gun.pass_at(self.source, time),
            Gun::Refresh(gun) => gun.pass_at(self.source, time),
            Gun::Storage(gun) => gun.pass_at(self.source, time),
        }
    }
}

impl Beam for Wired<'_> {
    fn pass_at(&mut self, time: Time) -> Pass {
        let time = time.max(Time::ZERO);
        if self.once {
            let passes = self.gun.raster().map_or(1, |gun| gun.controller.mode().fields());
            let period = self.lit_pass_at(Time::ZERO).end;
            let number = time.periods(period);
            if number >= passes as i64 {
                return dark(period * number..period * (number + 1));
            }
        }
        self.lit_pass_at(time)
    }

    fn errand(&mut self, time: Time) -> Option<Errand<'_>> {
        match self.gun {
            Gun::Refresh(gun) if !self.once && gun.is_worth_preparing(self.source) => {
                let source = &mut *self.source;
                Some(Box::new(move || gun.prepare(source, time)))
            }
            _ => None,
        }
    }

    fn last_erase(&mut self, time: Time) -> Time {
        match self.gun {
            Gun::Storage(gun) if !self.once => gun.last_erase(self.source, time),
            _ => Time::ZERO,
        }
    }
}

/// A pass in which nothing is drawn.
fn dark(span: Range<Time>) -> Pass {
    Pass { start: span.start, end: span.end, path: Arc::default(), video: None }
}

/// Whether blinking primitives are in the dark half of a blink.
fn is_blinked_off(at: Time) -> bool {
    const HALF_BLINK: Time = Time::from_seconds(0.4);
    at.periods(HALF_BLINK) % 2 == 1
}
