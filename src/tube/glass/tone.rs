//! From light to the codes of an image.
//!
//! A curve is a cubic in `√(light + toe)`. The root gives it sRGB's shape, and the toe its straight
//! start, so a colour costs one root and three multiplications.
//!
//! No float is converted to an integer. The cubic's constant term includes a large power of two,
//! which leaves the code in known bits of the sum, and a shift and a mask take it from there.

use fearless_simd::prelude::*;

use crate::support::simd::{BLOCK, Bound, load, rough_sqrt};
use crate::tube::buffer::Block;

/// The rows after which the dither repeats.
const DITHER_ROWS: usize = 8;
/// A float of this size ends in eight bits of fraction. The byte above them is then the code.
const ROUNDER: f32 = 32768.0;
/// A float of this size ends in four bits of fraction, so its last twelve bits are sixteenths of a code.
const SIXTEENTHS_ROUNDER: f32 = 524_288.0;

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
#[derive(Debug, Default)]
pub(super) struct ToneMap {
    /// What must be added to the light before it is coded.
    pub toe: f32,
    ceiling: f32,
    cubic: [f32; 3],
    /// The cubic's value for no light, which is taken off.
    black: f32,
    /// The cubic's constant term for each pixel of a block, with its rounding or dither.
    offsets: [Block; DITHER_ROWS],
    /// The same rounding or dither in 256ths of a code, in both halves of a number.
    dither: [[u32; BLOCK]; DITHER_ROWS],
}

impl ToneMap {
    /// With `dithered`, Bayer's ordered dither keeps a dim halo from showing bands.
    pub fn new(Curve { toe, brightest, cubic }: Curve, dithered: bool) -> Self {
        let black = cubic.iter().rev().fold(0.0, |sum, term| (sum + term) * toe.sqrt());
        let threshold = |x: usize, y: usize| {
            let rank =
                (0..3).fold(0, |rank, bit| rank << 2 | ((x ^ y) >> bit & 1) << 1 | y >> bit & 1);
            if dithered { (rank as f32 + 1.0) / 65.0 } else { 0.5 }
        };
        let thresholds: [Block; DITHER_ROWS] =
            std::array::from_fn(|y| std::array::from_fn(|x| threshold(x, y)));
        let offsets = thresholds.map(|row| row.map(|threshold| ROUNDER + (threshold - black)));
        let dither =
            thresholds.map(|row| row.map(|threshold| (256.0 * threshold) as u32 * 0x1_0001));
        Self { toe, ceiling: brightest + toe, cubic, black, offsets, dither }
    }

    /// The pixel `0x00RRGGBB` at (x, y) of the canvas, for light that has not had the toe added.
    pub fn pixel(&self, light: [f32; 3], [x, y]: [usize; 2]) -> u32 {
        let [first, second, third] = self.cubic;
        light.into_iter().fold(0, |pixel, light| {
            let root = (light + self.toe).min(self.ceiling).sqrt();
            let sum = ((third * root + second) * root + first) * root;
            pixel << 8 | (sum + self.offsets[y % DITHER_ROWS][x % BLOCK]).to_bits() >> 8 & 0xff
        })
    }

    /// The pixels from column `at` of a block in row `y`, for light that has had the toe added.
    #[inline(always)]
    pub fn encode<S: Simd>(&self, simd: S, light: [S::f32s; 3], at: usize, y: usize) -> S::u32s {
        let offset = load(simd, &self.offsets[y % DITHER_ROWS], at);
        let red = self.curve(simd, light[0], offset).to_bits() << 8 & 0xff_0000;
        let green = self.curve(simd, light[1], offset).to_bits() & 0xff00;
        red | green | self.curve(simd, light[2], offset).to_bits() >> 8 & 0xff
    }

    /// The codes of such light in sixteenths, with no dither: `red << 16 | blue`, and green.
    #[inline(always)]
    pub fn sixteenths<S: Simd>(&self, simd: S, light: [S::f32s; 3]) -> [S::u32s; 2] {
        let offset = S::f32s::splat(simd, SIXTEENTHS_ROUNDER - self.black);
        let mut codes = [S::u32s::splat(simd, 0); 3];
        for (code, light) in codes.iter_mut().zip(light) {
            *code = self.curve(simd, light, offset).at_least(SIXTEENTHS_ROUNDER).to_bits() & 0xfff;
        }
        [codes[0] << 16 | codes[2], codes[1]]
    }

    /// As [`encode`](Self::encode), from codes that are paired in that way but are in 256ths.
    #[inline(always)]
    pub fn round<S: Simd>(
        &self,
        simd: S,
        [red_blue, green]: [S::u32s; 2],
        at: usize,
        y: usize,
    ) -> S::u32s {
        let dither = S::u32s::from_slice(simd, &self.dither[y % DITHER_ROWS][at..][..S::u32s::LEN]);
        (red_blue + dither) >> 8 & 0xff_00ff | (green + dither) & 0xff00
    }

    #[inline(always)]
    fn curve<S: Simd>(&self, simd: S, light: S::f32s, offset: S::f32s) -> S::f32s {
        let [first, second, third] = self.cubic;
        let root = rough_sqrt(simd, light.at_most(self.ceiling));
        root.mul_add(third, second).mul_add(root, first).mul_add(root, offset)
    }
}

/// Spills a share of the light above white into all three colours, as film and the eye do.
#[inline(always)]
pub(super) fn whiten<S: Simd>(light: [S::f32s; 3], share: f32) -> [S::f32s; 3] {
    if share == 0.0 {
        return light;
    }
    let [red, green, blue] = light;
    let spill = red.at_least(green).at_least(blue).mul_sub(share, share).at_least(0.0);
    [red + spill, green + spill, blue + spill]
}
