//! The machine, mode and phosphor of one display, with every open choice of its set-up settled.

use super::{Setup, Source};
use crate::display::raster::{Bits, Mode};
use crate::display::signal::{Connection, Timing};
use crate::display::vector::{MACHINES, Machine};
use crate::picture::Display;
use crate::pipeline::Workstation;
use crate::support::diagnostic::Result;
use crate::tube::{Deflection, Phosphor, TubeSpec};

/// The hardware of a pane: the set-up's choice, or else the source's, or else the default.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Hardware {
    pub mode: Mode,
    pub bits: Bits,
    pub connection: Connection,
    pub machine: &'static Machine,
    pub phosphor: &'static Phosphor,
}

impl Hardware {
    pub(super) fn new(setup: &Setup, source: &Source) -> Result<Self> {
        let hints = source.hints();
        let mode = setup.mode.as_ref().or(hints.mode.as_ref()).cloned().unwrap_or_default();
        let mode = mode.on_screen(setup.screen)?;
        let machine = setup.machine.or(hints.machine).unwrap_or(&MACHINES[0]);
        let (hinted, own) = match setup.display {
            Display::Raster => (hints.raster_phosphor, mode.phosphor),
            Display::Vector => (hints.vector_phosphor, machine.phosphor),
        };
        let phosphor = setup.phosphor.or(hinted).map_or_else(|| Phosphor::find(own), Ok)?;
        let bits = setup.bits.or(hints.bits).unwrap_or_default();
        let connection = connection(setup, source, &mode)?;
        Ok(Self { mode, bits, connection, machine, phosphor })
    }

    pub(super) fn workstation(&self, setup: &Setup) -> Workstation {
        let buffer = [self.mode.width(), self.mode.height()];
        let (grid, aspect) = match setup.display {
            Display::Raster => (buffer, self.mode.aspect),
            Display::Vector => (self.machine.grid, self.machine.aspect),
        };
        let (display, overrides) = (setup.display, setup.overrides);
        let has_color = self.phosphor.has_color();
        let is_bistable = display == Display::Vector && self.machine.storage;
        Workstation {
            display,
            grid,
            aspect,
            buffer,
            has_color,
            is_bistable,
            blinked_off: false,
            overrides,
        }
    }

    pub(super) fn spec(&self, setup: &Setup) -> TubeSpec {
        let Self { mode, machine, phosphor, .. } = self;
        let deflection = match setup.display {
            Display::Raster => {
                Deflection::Raster { lines: mode.vertical.visible, interlaced: mode.interlaced }
            }
            Display::Vector => Deflection::Vector { spot: machine.spot, storage: machine.storage },
        };
        TubeSpec {
            phosphor,
            persistence: setup.persistence,
            aspect: self.workstation(setup).aspect,
            deflection,
            graticule: setup.display == Display::Vector && machine.graticule,
            clean: setup.clean,
            mask: setup.mask,
            knobs: setup.knobs,
            tint_fields: setup.tint_fields,
            zoom: None,
        }
    }
}

/// A recording is always composite. A program's choice gives way to a viewer's mode that cannot carry it.
fn connection(setup: &Setup, source: &Source, mode: &Mode) -> Result<Connection> {
    let hinted =
        source.hints().connection.filter(|_| setup.mode.is_none() || Timing::of(mode).is_ok());
    let recorded = source.is_recording().then_some(Connection::Composite);
    match recorded.or(setup.connection).or(hinted).filter(|_| setup.display == Display::Raster) {
        None | Some(Connection::Rgb) => Ok(Connection::Rgb),
        Some(connection) => Timing::of(mode).map(|_| connection),
    }
}
