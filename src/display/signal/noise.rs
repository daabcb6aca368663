//! The noise of a weak signal: white, nearly Gaussian, and the same at the same sample each time.

use fearless_simd::prelude::*;
use fearless_simd::{Level, f32x8, u32x8};

use super::subcarrier::{LANES, lanes};
use crate::support::simd::vectorized;

/// The mean and the standard deviation of the sum of four random bytes.
const MEAN: f32 = 4.0 * 127.5;
const DEVIATION: f32 = 147.8;

/// Adds noise of `rms` volts to the samples of `line`, on the wire with the number `wire`.
///
/// Each sample's noise is a hash of its number, so that no earlier sample has to be made first.
pub(super) fn add_noise(samples: &mut [f32], line: i64, wire: u64, rms: f32) {
    let key = (((line as u64) << 1 | wire).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32;
    let (whole, part) = samples.as_chunks_mut::<LANES>();
    let mut rest = [0.0; LANES];
    vectorized!(Level::new(), simd => {
        let mut counter = u32x8::from_slice(simd, &[0, 1, 2, 3, 4, 5, 6, 7]) + key;
        for samples in whole.iter_mut().chain([&mut rest]) {
            // The constants are those of Chris Wellons's `lowbias32`.
            let bits = (counter ^ (counter >> 16)) * 0x7feb_352d;
            let bits = (bits ^ (bits >> 15)) * 0x846c_a68b;
            let bits = bits ^ (bits >> 16);
            let pairs = (bits & 0x00ff_00ff) + ((bits >> 8) & 0x00ff_00ff);
            let sum: f32x8<_> = ((pairs & 0xffff) + (pairs >> 16)).cast_signed().to_float();
            (sum - MEAN).mul_add(rms / DEVIATION, lanes(simd, samples, 0)).store_slice(samples);
            counter += LANES as u32;
        }
    });
    part.iter_mut().zip(rest).for_each(|(sample, noise)| *sample += noise);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn noise_has_the_strength_asked_for_and_no_pattern() {
        let line = |number| {
            let mut samples = vec![0.0; 20_003];
            add_noise(&mut samples, number, 0, 0.5);
            samples
        };
        let mean_product =
            |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>() / 20_000.0;
        let first = line(7);
        assert!((mean_product(&first, &first).sqrt() - 0.5).abs() < 0.01);
        assert!(mean_product(&first, &first[1..]).abs() < 0.01);
        assert!(mean_product(&first, &line(8)).abs() < 0.01);
    }
}
