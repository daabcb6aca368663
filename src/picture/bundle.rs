//! Bundled attributes: one index that means something different on each display.

use super::Style;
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

named_enum! {
    /// An attribute that a bundle can hold.
    pub enum Attribute {
        /// The colour.
        Color = "color",
        /// The intensity.
        Intensity = "intensity",
        /// The line type.
        LineType = "linetype",
        /// The line width.
        LineWidth = "linewidth",
        /// The interior, with its pattern and hatching.
        Interior = "interior",
        /// The font.
        Font = "font",
        /// The expansion of text.
        TextExpansion = "textexpansion",
        /// The spacing of text.
        TextSpacing = "textspacing",
        /// The marker's symbol.
        MarkerType = "markertype",
        /// The marker's size.
        MarkerSize = "markersize",
    }
}

/// Some of the attributes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AttributeSet(u32);

impl AttributeSet {
    /// Whether `attribute` is one of them.
    pub fn contains(self, attribute: Attribute) -> bool {
        self.0 >> attribute as u32 & 1 == 1
    }

    /// Puts `attribute` in, or takes it out.
    pub fn set(&mut self, attribute: Attribute, member: bool) {
        self.0 = self.0 & !(1 << attribute as u32) | u32::from(member) << attribute as u32;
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
