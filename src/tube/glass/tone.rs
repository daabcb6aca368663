//! From light to the codes of an image.
//!
//! A curve is a cubic in `√(light + toe)`. The root gives it sRGB's shape, and the toe its straight
//! start, so a colour costs one root and three multiplications.
//!
//! No float is converted to an integer. The cubic's constant term includes a large power of two,
//! which leaves the code in known bits of the sum, and a shift and a mask take it from there.

use fearless_simd::{prelude::*, u32x16};

use crate::support::simd::{BLOCK, Bound, rough_sqrt};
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

/// A curve, made ready for an image's kernel. It is small, so that a loop can keep a copy in registers.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct ToneMap {
    /// What must be added to the light before it is coded.
    pub toe: f32,
    ceiling: f32,
    cubic: [f32; 3],
    /// The cubic's value for no light, which is taken off.
    black: f32,
}

/// What is added to each pixel of a block before its code is rounded down, in rows that repeat.
#[derive(Debug, Default)]
pub(super) struct Dither {
    /// As the cubic's constant term.
    offsets: [Block; DITHER_ROWS],
    /// In 256ths of a code, in both halves of a number.
    paired: [[u32; BLOCK]; DITHER_ROWS],
}

impl Dither {
    /// Bayer's ordered dither, which keeps a dim halo from showing bands, or else plain rounding.
    pub fn new(tone: ToneMap, is_ordered: bool) -> Self {
        let threshold = |x: usize, y: usize| {
            let rank =
                (0..3).fold(0, |rank, bit| rank << 2 | ((x ^ y) >> bit & 1) << 1 | y >> bit & 1);
            if is_ordered { (rank as f32 + 1.0) / 65.0 } else { 0.5 }
        };
        let rows: [Block; DITHER_ROWS] =
            std::array::from_fn(|y| std::array::from_fn(|x| threshold(x, y)));
        Self {
            offsets: rows.map(|row| row.map(|threshold| ROUNDER + (threshold - tone.black))),
            paired: rows.map(|row| row.map(|threshold| (256.0 * threshold) as u32 * 0x1_0001)),
        }
    }

    /// The cubic's constant terms for a block in row `y` of the canvas.
    #[inline(always)]
    pub fn offsets(&self, y: usize) -> &Block {
        &self.offsets[y % DITHER_ROWS]
    }

    /// The pixels of a block in row `y`, from codes in 256ths: `red << 16 | blue`, and green.
    #[inline(always)]
    pub fn round<S: Simd>(
        &self,
        simd: S,
        [red_blue, green]: [u32x16<S>; 2],
        y: usize,
    ) -> u32x16<S> {
        let dither = u32x16::from_slice(simd, &self.paired[y % DITHER_ROWS]);
        (red_blue + dither) >> 8 & 0xff_00ff | (green + dither) & 0xff00
    }
}

impl ToneMap {
    pub fn new(Curve { toe, brightest, cubic }: Curve) -> Self {
        let black = cubic.iter().rev().fold(0.0, |sum, term| (sum + term) * toe.sqrt());
        Self { toe, ceiling: brightest + toe, cubic, black }
    }

    /// The pixel `0x00RRGGBB` at (x, y) of the canvas, for light that has not had the toe added.
    pub fn pixel(&self, light: [f32; 3], dither: &Dither, [x, y]: [usize; 2]) -> u32 {
        let [first, second, third] = self.cubic;
        light.into_iter().fold(0, |pixel, light| {
            let root = (light + self.toe).min(self.ceiling).sqrt();
            let sum = ((third * root + second) * root + first) * root;
            pixel << 8 | (sum + dither.offsets(y)[x % BLOCK]).to_bits() >> 8 & 0xff
        })
    }

    /// The pixels for light that has had the toe added, with a [`Dither`]'s `offset` for each.
    #[inline(always)]
    pub fn encode<S: Simd>(&self, simd: S, light: [S::f32s; 3], offset: S::f32s) -> S::u32s {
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
