//! From a pixel of the signal to the drive of one gun.
//!
//! The curve is sRGB's, within 0.5 %: a straight toe, then a polynomial of degree 4 in place of the
//! power of 2.4. The gun's byte is masked but not shifted, and its scale and the knobs' gain and bias
//! are all worked into the coefficients.

use fearless_simd::prelude::*;

use crate::support::simd::Bound;
use crate::tube::spec::Knobs;

#[derive(Clone, Copy)]
pub(super) struct Gamma {
    /// The gun's bits in a pixel, which is also its white.
    byte: u32,
    /// The polynomial, highest power first.
    curve: [f32; 5],
    /// The slope and bias of the straight part, and the signal where it ends.
    toe: [f32; 3],
}

impl Gamma {
    /// For the red, green or blue `gun`: 0, 1 or 2.
    pub fn new(gun: usize, knobs: Knobs) -> Self {
        let [gain, bias] = knobs.transfer();
        let byte = 0xff_0000 >> (8 * gun);
        let white = byte as f32;
        let mut curve = [-0.122_485_82, 0.537_125_07, 0.555_318_6, 0.029_007_51, 0.001_034_624];
        let mut scale = gain;
        for term in curve.iter_mut().rev() {
            *term *= scale;
            scale /= white;
        }
        curve[4] += bias;
        Self { byte, curve, toe: [gain / (12.92 * white), bias, 0.04045 * white] }
    }

    #[inline(always)]
    pub fn drive<S: Simd>(&self, pixels: S::u32s) -> S::f32s {
        let Self { byte, curve: [a, b, c, d, e], toe: [slope, bias, knee] } = *self;
        let signal = (pixels & byte).cast_signed().to_float::<S::f32s>();
        let curve = signal.mul_add(a, b).mul_add(signal, c).mul_add(signal, d).mul_add(signal, e);
        signal.simd_lt(knee).select(signal.mul_add(slope, bias), curve).at_least(0.0)
    }
}
