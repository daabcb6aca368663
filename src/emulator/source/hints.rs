//! The set-up that a source asks for. The viewer's own choices override it.

use crate::display::raster::{Bits, Mode};
use crate::display::signal::Connection;
use crate::display::vector::Machine;
use crate::source::lang::{Directive, Program};
use crate::support::diagnostic::{Result, printable};
use crate::tube::Phosphor;

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::emulator) struct SetupHints {
    pub title: Option<String>,
    pub mode: Option<Mode>,
    pub bits: Option<Bits>,
    pub connection: Option<Connection>,
    pub machine: Option<&'static Machine>,
    pub raster_phosphor: Option<&'static Phosphor>,
    pub vector_phosphor: Option<&'static Phosphor>,
}

impl SetupHints {
    pub(super) fn of(program: &Program) -> Result<Self> {
        let directives = program.directives();
        Ok(Self {
            title: read(&directives.title, |title| Ok(printable(title)))?,
            mode: read(&directives.mode, str::parse)?,
            bits: read(&directives.bits, Directive::bits)?,
            connection: read(&directives.connection, Directive::connection)?,
            machine: read(&directives.machine, Machine::find)?,
            raster_phosphor: read(&directives.raster_phosphor, Phosphor::find)?,
            vector_phosphor: read(&directives.vector_phosphor, Phosphor::find)?,
        })
    }

    /// These hints, and the `earlier` ones where these are silent.
    pub(super) fn or(self, earlier: &Self) -> Self {
        Self {
            title: self.title.or_else(|| earlier.title.clone()),
            mode: self.mode.or_else(|| earlier.mode.clone()),
            bits: self.bits.or(earlier.bits),
            connection: self.connection.or(earlier.connection),
            machine: self.machine.or(earlier.machine),
            raster_phosphor: self.raster_phosphor.or(earlier.raster_phosphor),
            vector_phosphor: self.vector_phosphor.or(earlier.vector_phosphor),
        }
    }
}

fn read<T>(directive: &Option<Directive>, parse: impl Fn(&str) -> Result<T>) -> Result<Option<T>> {
    directive.as_ref().map(|directive| directive.read(parse)).transpose()
}
