//! Between the bytes of an image and the light that they stand for, by tables.

use std::sync::LazyLock;

use crate::picture::Rgb;

/// Red, green and blue light, each multiplied by the opacity, and the opacity. All run from 0 to 1.
/// In this form the mean of several pixels is the plain mean of their numbers.
pub(crate) type Linear = [f32; 4];

/// Steps of light in the table that encodes. Near black, one step is a fifth of a byte's level.
const STEPS: usize = 1 << 14;

/// The sRGB curve, both ways.
pub(crate) struct Srgb {
    light: [f32; 256],
    level: Box<[u8]>,
}

impl Srgb {
    /// The tables, which are made once.
    pub fn tables() -> &'static Self {
        static TABLES: LazyLock<Srgb> = LazyLock::new(|| {
            let light_of = |level: f32| Rgb([level / 255.0; 3]).linear()[0];
            let borders: Vec<f32> = (0..255_u8).map(|k| light_of(f32::from(k) + 0.5)).collect();
            let level = |step: usize| borders.partition_point(|&b| b < step as f32 / STEPS as f32);
            Srgb {
                light: std::array::from_fn(|level| light_of(level as f32)),
                level: (0..=STEPS).map(|step| level(step) as u8).collect(),
            }
        });
        &TABLES
    }

    /// The light that `level` stands for.
    #[inline]
    pub fn light(&self, level: u8) -> f32 {
        self.light[usize::from(level)]
    }

    /// The nearest level to `light`.
    #[inline]
    pub fn level(&self, light: f32) -> u8 {
        self.level[(light.clamp(0.0, 1.0) * STEPS as f32 + 0.5) as u32 as usize]
    }

    /// The light of a signal that is written `0xRRGGBB`.
    #[inline]
    pub fn light_of_hex(&self, hex: u32) -> [f32; 3] {
        let [_, red, green, blue] = hex.to_be_bytes();
        [self.light(red), self.light(green), self.light(blue)]
    }

    /// The nearest signal to some light, as `0xRRGGBB`.
    #[inline]
    pub fn hex(&self, [red, green, blue]: [f32; 3]) -> u32 {
        u32::from_be_bytes([0, self.level(red), self.level(green), self.level(blue)])
    }

    /// The light of a stored pixel.
    #[inline]
    pub fn decode(&self, [red, green, blue, alpha]: [u8; 4]) -> Linear {
        let opacity = f32::from(alpha) * (1.0 / 255.0);
        let [red, green, blue] = [self.light(red), self.light(green), self.light(blue)];
        [red * opacity, green * opacity, blue * opacity, opacity]
    }

    /// The stored pixel for some light.
    #[inline]
    pub fn encode(&self, [red, green, blue, opacity]: Linear) -> [u8; 4] {
        let gain = opacity.max(1e-6).recip();
        let alpha = (opacity * 255.0 + 0.5) as u8;
        [self.level(red * gain), self.level(green * gain), self.level(blue * gain), alpha]
    }
}

/// The light where `pixel` lies over a background.
#[inline]
pub(crate) fn over([red, green, blue, opacity]: Linear, behind: [f32; 3]) -> [f32; 3] {
    let clear = 1.0 - opacity;
    [red + clear * behind[0], green + clear * behind[1], blue + clear * behind[2]]
}

/// How bright some light looks, by the weights of sRGB's primaries.
#[inline]
pub(crate) fn luminance([red, green, blue]: [f32; 3]) -> f32 {
    0.2126 * red + 0.7152 * green + 0.0722 * blue
}

/// Adds `weight` times `term` to `sum`.
#[inline(always)]
pub(crate) fn add_weighted(sum: &mut [f32; 4], term: [f32; 4], weight: f32) {
    sum[0] += weight * term[0];
    sum[1] += weight * term[1];
    sum[2] += weight * term[2];
    sum[3] += weight * term[3];
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_level_comes_back_and_half_the_light_is_188() {
        let srgb = Srgb::tables();
        assert!((0..=255).all(|level| srgb.level(srgb.light(level)) == level));
        assert_eq!([-1.0, 0.501, 2.0].map(|light| srgb.level(light)), [0, 188, 255]);
    }
}
