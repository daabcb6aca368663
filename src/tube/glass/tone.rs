//! From light to the codes of an image.
//!
//! A curve is a cubic in `√(light + toe)`. The root gives it sRGB's shape, and the toe its straight
//! start, so a colour costs one root and three multiplications.

use fearless_simd::prelude::*;

use crate::tube::planes::BLOCK;

/// The rows after which the dither repeats.
const DITHER: usize = 8;
/// A float of this size ends in eight bits of fraction. The byte above them is then the code.
const ROUNDER: f32 = 32768.0;

/// What the cubic is fitted to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Curve {
    toe: f32,
    /// The light that gets the highest code.
    brightest: f32,
    /// The coefficients of the root, its square and its cube.
    cubic: [f32; 3],
}

impl Curve {
    /// sRGB, within 1.2 codes.
    pub const SRGB: Self =
        Self { toe: 0.001_299_942, brightest: 1.0, cubic: [374.074, -183.911_7, 77.933_41] };
    /// sRGB up to 0.4, within 1.4 codes. Then it levels off, as film does.
    pub const FILM: Self =
        Self { toe: 0.000_971_274, brightest: 1.96, cubic: [344.035_55, -84.968_88, -18.029_12] };
}

/// A curve, made ready for one image.
#[derive(Clone, Debug, Default)]
pub(super) struct ToneMap {
    /// What must be added to the light before it is coded.
    pub toe: f32,
    ceiling: f32,
    cubic: [f32; 3],
    /// The cubic's constant term for each pixel of a block, with its rounding or dither.
    offsets: [[f32; BLOCK]; DITHER],
}

impl ToneMap {
    /// With `dithered`, Bayer's ordered dither keeps a dim halo from showing bands.
    pub fn new(Curve { toe, brightest, cubic }: Curve, dithered: bool) -> Self {
        let black = cubic.iter().rev().fold(0.0, |sum, term| (sum + term) * toe.sqrt());
        let offset = |x: usize, y: usize| {
            let rank =
                (0..3).fold(0, |rank, bit| rank << 2 | ((x ^ y) >> bit & 1) << 1 | y >> bit & 1);
            ROUNDER + (if dithered { (rank as f32 + 1.0) / 65.0 } else { 0.5 } - black)
        };
        let offsets = std::array::from_fn(|y| std::array::from_fn(|x| offset(x, y)));
        Self { toe, ceiling: brightest + toe, cubic, offsets }
    }

    /// The pixels `0x00RRGGBB` from (x, y) on, for light that has had the toe added.
    #[inline(always)]
    pub fn encode<S: Simd>(&self, simd: S, light: [S::f32s; 3], [x, y]: [usize; 2]) -> S::u32s {
        let lanes = S::f32s::LEN;
        let offset = &self.offsets[y % DITHER][x % BLOCK / lanes * lanes..][..lanes];
        let offset = S::f32s::from_slice(simd, offset);
        let red = self.code::<S>(light[0], offset) << 8 & 0xff_0000;
        let green = self.code::<S>(light[1], offset) & 0xff00;
        red | green | self.code::<S>(light[2], offset) >> 8 & 0xff
    }

    #[inline(always)]
    fn code<S: Simd>(&self, light: S::f32s, offset: S::f32s) -> S::u32s {
        let ([first, second, third], root) = (self.cubic, light.min(self.ceiling).sqrt());
        root.mul_add(third, second).mul_add(root, first).mul_add(root, offset).bitcast()
    }
}

/// Spills a share of the light above white into all three colours, as film and the eye do.
#[inline(always)]
pub(super) fn whiten<S: Simd>([red, green, blue]: [S::f32s; 3], share: f32) -> [S::f32s; 3] {
    let spill = red.max(green).max(blue).mul_sub(share, share).max(0.0);
    [red + spill, green + spill, blue + spill]
}
