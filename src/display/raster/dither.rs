//! Dithering: shades that a buffer has no code for, made of neighbouring pixels that it has.
//!
//! The eye adds the light of neighbouring pixels, and not their signal levels. So thresholds and
//! errors are all measured in light, and a dithered area is as bright as the shade that it stands for.

use super::bits::{Coding, level_of, quantise};
use super::buffer::{Code, RefreshBuffer};
use crate::geometry::Pixel;
use crate::picture::Rgb;
use crate::picture::srgb::{Srgb, luminance};
use crate::pipeline::Dither;
use crate::support::quantize::{ColorTable, bayer_threshold};

/// Floyd and Steinberg's shares of a pixel's error: for the next pixel, and for the three below it,
/// from behind to ahead.
const AHEAD: f32 = 7.0 / 16.0;
const BELOW: [f32; 3] = [3.0 / 16.0, 5.0 / 16.0, 1.0 / 16.0];

/// Chooses the codes of an image's pixels, a row at a time from the top.
pub(super) struct Ditherer {
    method: Dither,
    has_color: bool,
    codes: Codes,
    srgb: &'static Srgb,
    /// The light owed to each pixel of this row and of the next, with a spare place at each end.
    errors: [Vec<[f32; 3]>; 2],
}

/// The codes that there are to choose from.
enum Codes {
    /// Every colour has one.
    All,
    Grey(Ramp),
    Direct([Ramp; 3]),
    Indexed(ColorTable),
}

impl Ditherer {
    pub fn new(method: Dither, buffer: &RefreshBuffer) -> Self {
        let count = buffer.bits().count() as u32;
        let codes = match buffer.coding() {
            Coding::Direct([8, 8, 8]) => Codes::All,
            Coding::Direct(guns) => Codes::Direct(guns.map(Ramp::new)),
            Coding::Grey => Codes::Grey(Ramp::new(count)),
            Coding::Indexed => {
                Codes::Indexed(ColorTable::new((0..1 << count).map(|code| buffer.signal(code))))
            }
        };
        let method = if matches!(codes, Codes::All) { Dither::None } else { method };
        let has_color = buffer.has_color() && !matches!(codes, Codes::Grey(_));
        Self { method, has_color, codes, srgb: Srgb::tables(), errors: Default::default() }
    }

    /// Sets `codes` to show the light `wanted`, in the row that starts at `first`. A pixel for which
    /// none is wanted is left as it is.
    pub fn row(&mut self, first: Pixel, wanted: &[Option<[f32; 3]>], codes: &mut [Code]) {
        if self.method == Dither::Diffusion {
            return self.diffuse(first.y % 2 == 1, wanted, codes);
        }
        for ((x, &light), code) in (first.x..).zip(wanted).zip(codes) {
            let Some(light) = light else { continue };
            let is_ordered = self.method == Dither::Ordered;
            let threshold = is_ordered.then(|| bayer_threshold::<3>(x as usize, first.y as usize));
            *code = self.choose(self.for_guns(light), threshold).0;
        }
    }

    /// Every other row runs backwards, so that errors drift neither way.
    fn diffuse(&mut self, is_backwards: bool, wanted: &[Option<[f32; 3]>], codes: &mut [Code]) {
        self.errors.swap(0, 1);
        self.errors[0].resize(wanted.len() + 2, [0.0; 3]);
        self.errors[1].clear();
        self.errors[1].resize(wanted.len() + 2, [0.0; 3]);
        for count in 0..wanted.len() {
            let x = if is_backwards { wanted.len() - 1 - count } else { count };
            let Some(light) = wanted[x] else { continue };
            let light = self.for_guns(light);
            let owed = self.errors[0][x + 1];
            let mut light = [light[0] + owed[0], light[1] + owed[1], light[2] + owed[2]];
            if matches!(self.codes, Codes::Indexed(_)) {
                // A table may have no colour that could ever pay the debt, which would then smear.
                light = [0, 1, 2].map(|gun| light[gun] - owed[gun] + owed[gun].clamp(-0.25, 0.25));
            }
            let (code, shown) = self.choose(
                light,
                matches!(self.codes, Codes::Grey(_) | Codes::Direct(_)).then_some(0.5),
            );
            codes[x] = code;
            let [behind, ahead] = if is_backwards { [x + 2, x] } else { [x, x + 2] };
            for gun in 0..3 {
                let error = light[gun] - shown[gun];
                self.errors[0][ahead][gun] += AHEAD * error;
                self.errors[1][behind][gun] += BELOW[0] * error;
                self.errors[1][x + 1][gun] += BELOW[1] * error;
                self.errors[1][ahead][gun] += BELOW[2] * error;
            }
        }
    }

    #[inline]
    fn for_guns(&self, light: [f32; 3]) -> [f32; 3] {
        if self.has_color { light } else { [luminance(light); 3] }
    }

    /// A code for `light`, and the light that it gives. With a `threshold`, that is the brighter of
    /// the two either side if `light` is more than that share of the way to it. With none it is the nearest.
    #[inline]
    fn choose(&mut self, light: [f32; 3], threshold: Option<f32>) -> (Code, [f32; 3]) {
        let srgb = self.srgb;
        match &mut self.codes {
            Codes::All => (srgb.hex(light), light),
            Codes::Grey(ramp) => {
                let (code, shown) = ramp.choose(srgb, light[0], threshold);
                (code, [shown; 3])
            }
            Codes::Direct(ramps) => {
                let mut code = 0;
                let mut shown = [0.0; 3];
                for (gun, ramp) in ramps.iter().enumerate() {
                    let (field, light) = ramp.choose(srgb, light[gun], threshold);
                    code = code << ramp.bits | field;
                    shown[gun] = light;
                }
                (code, shown)
            }
            Codes::Indexed(table) => {
                let index = match threshold {
                    Some(threshold) => table.dither(srgb.hex(light), threshold),
                    None => table.nearest(srgb.hex(light)),
                };
                (index.into(), srgb.light_of_hex(table.pixel(index)))
            }
        }
    }
}

/// The levels of one gun.
struct Ramp {
    bits: u32,
    /// The light of each.
    light: Vec<f32>,
}

impl Ramp {
    fn new(bits: u32) -> Self {
        let light = |code| Srgb::tables().light(Rgb([level_of(code, bits); 3]).to_hex() as u8);
        Self { bits, light: (0..1 << bits).map(light).collect() }
    }

    #[inline]
    fn choose(&self, srgb: &Srgb, light: f32, threshold: Option<f32>) -> (Code, f32) {
        let nearest = quantise(f32::from(srgb.level(light)) / 255.0, self.bits) as usize;
        let code = threshold.map_or(nearest, |threshold| {
            let low = nearest.saturating_sub(usize::from(light < self.light[nearest]));
            let high = (low + 1).min(self.light.len() - 1);
            let is_past =
                light - self.light[low] > threshold * (self.light[high] - self.light[low]);
            if is_past { high } else { low }
        });
        (code as Code, self.light[code])
    }
}
