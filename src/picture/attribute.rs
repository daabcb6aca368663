//! The attributes that a bundle can hold, by name.

use crate::support::names::named_enum;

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
