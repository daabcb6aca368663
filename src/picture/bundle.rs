//! Bundled attributes: one index that means something different on each display.

use super::{AttributeSet, Style};
use crate::support::names::named_enum;

named_enum! {
    /// A kind of display.
    #[derive(PartialOrd, Ord)]
    pub enum Display {
        /// Raster scan.
        Raster = "raster",
        /// Random scan.
        Vector = "vector",
    }
}

/// One entry of a display's bundle table.
///
/// ```
/// use beamrace::picture::{Attribute, Canvas, Color, Dashes, Display};
///
/// // Bundle 1 is red on the raster display, and dashed on the vector one.
/// let mut canvas = Canvas::default();
/// let raster = canvas.bundle_mut(Display::Raster, 1);
/// raster.holds.set(Attribute::Color, true);
/// raster.values.color = Color::Index(4);
/// let vector = canvas.bundle_mut(Display::Vector, 1);
/// vector.holds.set(Attribute::LineType, true);
/// vector.values.line.dashes = Dashes::Dashed;
/// canvas.style_mut().bundle = Some(1);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Bundle {
    /// Which attributes it holds.
    pub holds: AttributeSet,
    /// Their values. The rest of this style is not read.
    pub values: Style,
}
