//! Colours, given directly or by an index into a table.

use std::collections::BTreeMap;

/// Signal levels from 0 to 1, coded as sRGB codes light.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rgb(pub [f32; 3]);

impl Rgb {
    /// No signal.
    pub const BLACK: Self = Self([0.0; 3]);
    /// Full signal.
    pub const WHITE: Self = Self([1.0; 3]);

    /// The colour written `0xRRGGBB`.
    pub const fn from_hex(hex: u32) -> Self {
        let [_, r, g, b] = hex.to_be_bytes();
        Self([r as f32 / 255.0, g as f32 / 255.0, b as f32 / 255.0])
    }

    /// The nearest colour that `0xRRGGBB` can write.
    pub fn to_hex(self) -> u32 {
        let [r, g, b] = self.0.map(|level| (level * 255.0 + 0.5) as u8);
        u32::from_be_bytes([0, r, g, b])
    }

    /// The level on a display with one gun: midway between the least and greatest of the three.
    pub fn grey(self) -> f32 {
        let [r, g, b] = self.0;
        (r.min(g).min(b) + r.max(g).max(b)) / 2.0
    }

    /// The light that each level stands for, from 0 to 1.
    pub(crate) fn linear(self) -> [f32; 3] {
        self.0.map(|level| match level {
            ..=0.04045 => level / 12.92,
            _ => ((level + 0.055) / 1.055).powf(2.4),
        })
    }
}

/// A colour attribute.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Color {
    /// The levels themselves.
    Direct(Rgb),
    /// An entry of the [`Palette`].
    Index(u8),
}

/// The 256 colours that indices stand for.
///
/// It starts with black, blue, green, cyan, red, magenta, yellow and white, then the same at half
/// level, a 6 × 6 × 6 cube from 16, and greys from 232.
///
/// ```
/// use beamrace::picture::{Color, Palette, Rgb};
///
/// let mut palette = Palette::default();
/// assert_eq!(palette.resolve(Color::Index(4)).to_hex(), 0xff0000);
/// palette.set(4, Rgb([1.0, 0.5, 0.5]));
/// assert_eq!(palette.resolve(Color::Index(4)).grey(), 0.75);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Palette {
    changed: BTreeMap<u8, Rgb>,
}

impl Palette {
    /// Changes one entry.
    pub fn set(&mut self, index: u8, rgb: Rgb) {
        self.changed.insert(index, rgb);
    }

    /// The entries that have been changed.
    pub(crate) fn changed(&self) -> impl Iterator<Item = u8> {
        self.changed.keys().copied()
    }

    /// The levels that `color` stands for.
    pub fn resolve(&self, color: Color) -> Rgb {
        match color {
            Color::Direct(rgb) => rgb,
            Color::Index(index) => {
                self.changed.get(&index).copied().unwrap_or_else(|| standard(index))
            }
        }
    }
}

/// The course's eight three-bit colours, the same at half level, a 6 × 6 × 6 cube, and 24 greys.
fn standard(index: u8) -> Rgb {
    let bits = |level: f32| [4, 2, 1].map(|bit| if index & bit == 0 { 0.0 } else { level });
    Rgb(match index {
        0..8 => bits(1.0),
        8..16 => bits(0.5),
        16..232 => [36, 6, 1].map(|place| f32::from((index - 16) / place % 6) / 5.0),
        232.. => [f32::from(index - 231) / 25.0; 3],
    })
}
