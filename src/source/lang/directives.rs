//! The set-up that a program asks for, such as its mode and its phosphor.

use crate::display::raster::{Bits, Mode};
use crate::display::signal::Connection;
use crate::display::vector::Machine;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::names::{Named, advice};
use crate::tube::Phosphor;

/// One line of set-up.
#[derive(Clone, Debug, PartialEq)]
pub struct Directive {
    /// What was asked for.
    pub value: String,
    /// Where.
    pub(crate) place: Place,
}

/// The set-up that a program asks for. The last line of each kind holds.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Directives {
    /// The name to show for it.
    pub title: Option<Directive>,
    /// The raster mode.
    pub mode: Option<Directive>,
    /// Bits for each pixel of the refresh buffer.
    pub bits: Option<Directive>,
    /// How the picture reaches a raster tube.
    pub connection: Option<Directive>,
    /// The vector machine.
    pub machine: Option<Directive>,
    /// The phosphor of the raster display.
    pub raster_phosphor: Option<Directive>,
    /// The phosphor of the vector display.
    pub vector_phosphor: Option<Directive>,
}

impl Directive {
    /// What `parse` makes of its value. An error points at it.
    pub fn read<T>(&self, parse: impl Fn(&str) -> Result<T>) -> Result<T> {
        parse(&self.value).map_err(|error| error.at(self.place.clone()))
    }

    /// The depth of buffer with this name.
    pub fn bits(name: &str) -> Result<Bits> {
        let error = Diagnostic::error(format!("a pixel cannot have {name} bits"));
        Bits::from_name(name).ok_or_else(|| error.hint(advice("", Bits::names())))
    }

    /// The signal with this name.
    pub fn connection(name: &str) -> Result<Connection> {
        let error = Diagnostic::error(format!("`{name}` is not a signal"));
        Connection::from_name(name).ok_or_else(|| error.hint(advice(name, Connection::names())))
    }
}

impl Directives {
    /// The lines whose values mean nothing. The same line may come twice.
    pub(super) fn mistakes(&self) -> impl Iterator<Item = Diagnostic> {
        type Check = fn(&str) -> Result<()>;
        let checks: [(_, Check); 6] = [
            (&self.mode, |name| name.parse::<Mode>().map(drop)),
            (&self.bits, |name| Directive::bits(name).map(drop)),
            (&self.connection, |name| Directive::connection(name).map(drop)),
            (&self.machine, |name| Machine::find(name).map(drop)),
            (&self.raster_phosphor, |name| Phosphor::find(name).map(drop)),
            (&self.vector_phosphor, |name| Phosphor::find(name).map(drop)),
        ];
        checks.into_iter().filter_map(|(directive, check)| directive.as_ref()?.read(check).err())
    }
}
