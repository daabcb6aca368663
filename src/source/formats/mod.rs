//! Other programs' files, read as pictures and written from them.

// The formats by name, and what reading one gives.
mod document;
mod format;
mod options;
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
mod losses;
mod page_builder;
mod placement;
mod skipped;

#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;

pub use document::{Document, Page, Summary};
pub use format::Format;
pub use losses::losses;
pub use options::{Fit, ReadOptions};
pub use stream::PlotStream;

use self::builder::DocumentBuilder;
use crate::display::beam::Time;
use crate::pipeline::Plot;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::names::Named;

/// Reads a whole Tektronix, HP-GL, SVG, ILDA or CSV file. `name` is for messages.
pub fn read(format: Format, name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Document> {
    let mut builder = DocumentBuilder::new(name);
    builder.fit = options.fit.unwrap_or(Fit::Keep);
    match format {
        _ if bytes.is_empty() => {
            Err(Diagnostic::error("the file is empty").at(Place::File(name.into())))
        }
        Format::Tek => tek::read(bytes, builder),
        Format::Hpgl => hpgl::read(bytes, builder),
        Format::Svg => svg::read(name, bytes, builder),
        Format::Ilda => ilda::read(bytes, builder),
        Format::Csv => table::read(name, bytes, options),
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
        Format::Ilda => ilda::write(plot, aspect, title, ilda::Position::ONLY).map(ilda::ended),
        _ => Err(Diagnostic::error(format!("strokes cannot be written as {}", format.name()))),
    }
}

/// Whether `format` can hold all the frames of an animation, or else all the pages of a document.
pub fn holds_several(format: Format, is_animation: bool) -> bool {
    if is_animation { format == Format::Ilda } else { format.is_incremental() }
}

/// The file of `count` pages or frames, in a format that [holds several](holds_several).
/// `page` gives the strokes of each, and how long a frame lasts.
pub fn write_several(
    format: Format,
    count: usize,
    aspect: f64,
    title: &str,
    mut page: impl FnMut(usize) -> Result<(Plot, Option<Time>)>,
) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for index in 0..count {
        let (plot, duration) = page(index)?;
        bytes.extend(match format {
            Format::Ilda => {
                ilda::write(&plot, aspect, title, ilda::Position { index, count, duration })?
            }
            // Each of these starts with an erase, or ends by ejecting its sheet.
            _ => write(format, &plot, aspect, title)?,
        });
    }
    Ok(if format == Format::Ilda { ilda::ended(bytes) } else { bytes })
}

/// Whether `head` opens a compressed SVG file.
pub(super) fn is_compressed_svg(head: &[u8]) -> bool {
    svg::is_compressed(head)
}
