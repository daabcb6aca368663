//! The machines in time: which picture each pass of the beam draws, and when the pass starts.

mod raster;
mod reception;
mod refresh;
mod storage;
mod television;
mod timing;
mod vector_frame;

use std::sync::Arc;

pub(crate) use raster::RasterDriver;
use refresh::RefreshDriver;
use storage::StorageDriver;
use timing::dark;
pub(crate) use vector_frame::VectorFrame;
use vector_frame::VectorFrameCache;

use super::hardware::Hardware;
use super::{Audience, Setup, Source};
use crate::display::beam::{Beam, Pass, Prefetch, Time};
use crate::picture::Display;
use crate::pipeline::Workstation;

/// A machine, from the picture to the beam.
pub(crate) enum Driver {
    Raster(Box<RasterDriver>),
    Refresh(RefreshDriver),
    Storage(StorageDriver),
}

impl Driver {
    pub(super) fn new(
        setup: &Setup,
        hardware: &Hardware,
        workstation: Workstation,
        audience: Audience,
    ) -> Self {
        let cache = || VectorFrameCache::new(setup, hardware.machine, workstation);
        match setup.display {
            Display::Raster => Self::Raster(RasterDriver::new(setup, hardware, workstation).into()),
            Display::Vector if hardware.machine.storage => {
                Self::Storage(StorageDriver::new(cache(), audience))
            }
            Display::Vector => Self::Refresh(RefreshDriver::new(cache())),
        }
    }

    pub fn raster(&mut self) -> Option<&mut RasterDriver> {
        match self {
            Self::Raster(driver) => Some(driver),
            Self::Refresh(_) | Self::Storage(_) => None,
        }
    }

    /// The display file of the picture at `at`, on a vector display.
    pub fn frame(&mut self, source: &mut Source, at: Time) -> Option<Arc<VectorFrame>> {
        match self {
            Self::Raster(_) => None,
            Self::Refresh(driver) => Some(driver.cache.draw(source, at)),
            Self::Storage(driver) => Some(driver.cache.draw(source, at)),
        }
    }

    /// The display file that a vector display is running at `at`, or last ran, and when it started.
    pub fn running(&mut self, source: &mut Source, at: Time) -> Option<(Time, Arc<VectorFrame>)> {
        match self {
            Self::Raster(_) => None,
            Self::Refresh(_) if source.signal().is_some() => None,
            Self::Refresh(driver) => Some(driver.running(source, at)),
            Self::Storage(driver) => driver.running(source, at),
        }
    }

    /// Draws for another workstation from `now` on.
    pub(super) fn set_workstation(&mut self, workstation: Workstation, now: Time) {
        match self {
            Self::Raster(driver) => driver.set_workstation(workstation),
            Self::Refresh(driver) => driver.set_workstation(workstation),
            Self::Storage(driver) => driver.set_workstation(workstation, now),
        }
    }

    /// The moment that an image at `at` shows. A still waits for a storage tube to finish its page.
    pub(super) fn moment_shown(&mut self, source: &mut Source, at: Time) -> Time {
        let at = at.clamp(Time::ZERO, Time::MAX);
        match self {
            Self::Storage(driver) => driver.moment_shown(source, at),
            Self::Raster(_) | Self::Refresh(_) => at,
        }
    }
}

/// A driver together with the source that it draws from.
pub(crate) struct BoundBeam<'a> {
    driver: &'a mut Driver,
    source: &'a mut Source,
    /// Whether the beam is turned off after one refresh.
    once: bool,
}

impl<'a> BoundBeam<'a> {
    pub(super) fn new(driver: &'a mut Driver, source: &'a mut Source, once: bool) -> Self {
        Self { driver, source, once }
    }

    fn lit_pass_at(&mut self, time: Time) -> Pass {
        match self.driver {
            Driver::Raster(driver) => driver.pass_at(self.source, time),
            Driver::Refresh(driver) => driver.pass_at(self.source, time),
            Driver::Storage(driver) => driver.pass_at(self.source, time),
        }
    }
}

impl Beam for BoundBeam<'_> {
    fn pass_at(&mut self, time: Time) -> Pass {
        let time = time.max(Time::ZERO);
        if self.once {
            let passes = self.driver.raster().map_or(1, |driver| driver.controller.mode().fields());
            let period = self.lit_pass_at(Time::ZERO).end;
            let number = time.periods(period);
            if number >= passes as i64 {
                return dark(period * number..period * (number + 1));
            }
        }
        self.lit_pass_at(time)
    }

    fn prefetch(&mut self, time: Time) -> Option<Prefetch<'_>> {
        match self.driver {
            Driver::Refresh(driver) if !self.once && driver.is_worth_prefetching(self.source) => {
                let source = &mut *self.source;
                Some(Box::new(move || driver.prefetch(source, time)))
            }
            _ => None,
        }
    }

    fn last_erase(&mut self, time: Time) -> Time {
        match self.driver {
            Driver::Storage(driver) if !self.once => driver.last_erase(self.source, time),
            _ => Time::ZERO,
        }
    }
}
