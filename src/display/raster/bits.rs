//! The depths of a refresh buffer, and what a code means at each.

use crate::support::names::Named;

/// The bits that the refresh buffer keeps for each pixel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bits {
    /// On or off.
    One,
    /// One bit for each gun.
    Three,
    /// Two bits for each gun.
    Six,
    /// An index into the lookup table.
    Eight,
    /// Eight bits for each gun.
    #[default]
    TwentyFour,
    /// Four levels of grey.
    Two,
    /// An index into the first 16 entries of the lookup table, or 16 levels on a tube with one gun.
    Four,
    /// Four bits for each gun.
    Twelve,
    /// Five bits for red, six for green and five for blue.
    Sixteen,
}

impl Named for Bits {
    const NAMES: &[(&str, Self)] = &[
        ("1", Self::One),
        ("2", Self::Two),
        ("3", Self::Three),
        ("4", Self::Four),
        ("6", Self::Six),
        ("8", Self::Eight),
        ("12", Self::Twelve),
        ("16", Self::Sixteen),
        ("24", Self::TwentyFour),
    ];
}

/// What a code means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Coding {
    /// One level, for all the guns.
    Grey,
    /// An entry of a lookup table that can be changed.
    Indexed,
    /// So many bits of red, then of green, then of blue.
    Direct([u32; 3]),
}

impl Bits {
    /// The number of bit planes.
    pub fn count(self) -> usize {
        self.row().0
    }

    /// What a code means on a tube with three guns, or with one.
    pub(crate) fn coding(self, has_color: bool) -> Coding {
        if self == Self::Four && !has_color { Coding::Grey } else { self.row().1 }
    }

    fn row(self) -> (usize, Coding) {
        match self {
            Self::One => (1, Coding::Grey),
            Self::Two => (2, Coding::Grey),
            Self::Three => (3, Coding::Direct([1, 1, 1])),
            Self::Four => (4, Coding::Indexed),
            Self::Six => (6, Coding::Direct([2, 2, 2])),
            Self::Eight => (8, Coding::Indexed),
            Self::Twelve => (12, Coding::Direct([4, 4, 4])),
            Self::Sixteen => (16, Coding::Direct([5, 6, 5])),
            Self::TwentyFour => (24, Coding::Direct([8, 8, 8])),
        }
    }
}

/// The nearest to `level`, which runs from 0 to 1, of the numbers that `bits` can hold.
pub(super) fn quantise(level: f32, bits: u32) -> u32 {
    let top = (1 << bits) - 1;
    ((level * top as f32 + 0.5) as u32).min(top)
}

/// The level, from 0 to 1, that the lowest `bits` of `code` stand for.
pub(super) fn level_of(code: u32, bits: u32) -> f32 {
    let top = (1 << bits) - 1;
    (code & top) as f32 / top as f32
}
