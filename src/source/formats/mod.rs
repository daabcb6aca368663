//! Other programs' files, read as pictures and written from them.

// The formats by name, and what reading one gives.
mod document;
mod format;
mod stream;

// The formats.
pub mod cvbs;
mod dl;
mod hpgl;
mod ilda;
pub mod obj;
mod svg;
mod table;
mod tek;

// What they share.
pub(super) mod ascii;
mod bezier;
mod builder;
mod color_map;
mod device;
mod page_builder;
mod placement;
mod skipped;

#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;

pub use document::{Document, Page, Summary};
pub use format::Format;
pub use stream::PlotStream;

use crate::pipeline::Plot;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::names::Named;

/// Reads a whole Tektronix, HP-GL, SVG, ILDA or CSV file. `name` is for messages.
pub fn read(format: Format, name: &str, bytes: &[u8]) -> Result<Document> {
    match format {
        _ if bytes.is_empty() => {
            Err(Diagnostic::error("the file is empty").at(Place::File(name.into())))
        }
        Format::Tek => tek::read(name, bytes),
        Format::Hpgl => hpgl::read(name, bytes),
        Format::Svg => svg::read(name, bytes),
        Format::Ilda => ilda::read(name, bytes),
        Format::Csv => table::read(name, bytes),
        _ => Err(Diagnostic::error(format!("a {} file is not a drawing", format.name()))
            .at(Place::File(name.into()))),
    }
}

/// The file that draws `plot`, which was made for a screen `aspect` times as wide as it is high.
pub fn write(format: Format, plot: &Plot, aspect: f64, title: &str) -> Result<Vec<u8>> {
    match format {
        Format::Dl => Ok(dl::write(plot, aspect, title)),
        Format::Tek => Ok(tek::write(plot, aspect)),
        Format::Hpgl => Ok(hpgl::write(plot, aspect)),
        Format::Svg => Ok(svg::write(plot, aspect, title)),
        Format::Ilda => ilda::write(plot, aspect, title),
        _ => Err(Diagnostic::error(format!("strokes cannot be written as {}", format.name()))),
    }
}
