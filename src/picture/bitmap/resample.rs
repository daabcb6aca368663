//! Scaling a bitmap, in linear light.
//!
//! Stored levels are not proportional to light: black and white dots give half of white's light,
//! which is level 188 and not 128. So every mean here is taken after decoding.

use rayon::prelude::*;

use super::filter::Sampling;
use super::srgb::{Linear, Srgb, add_weighted, over};
use super::stored::Bitmap;
use crate::support::image::{Grid, Image};

/// Where samples are this many pixels apart, they are taken from a copy of half the size.
const HALVING_STEP: f64 = 4.0;

impl Bitmap {
    /// The light at a grid of samples.
    pub(crate) fn resample(&self, across: Sampling, down: Sampling) -> Grid<Linear> {
        let is_coarse = across.step.abs().min(down.step.abs()) >= HALVING_STEP;
        if is_coarse && self.pixels().len() > 1 {
            return self.half().resample(across.halved(), down.halved());
        }
        let mut grid = Grid::new(across.count, down.count);
        let columns = across.taps(self.width(), self.is_pixel_art());
        let rows = down.taps(self.height(), self.is_pixel_art());
        let ends = columns.iter().flat_map(|taps| [taps.start, taps.start + taps.weights.len()]);
        let (Some(left), Some(right)) = (ends.clone().min(), ends.max()) else { return grid };

        let srgb = Srgb::tables();
        let scratch = || vec![Linear::default(); right - left];
        let lines = grid.pixels_mut().par_chunks_mut(across.count).zip(&rows);
        lines.for_each_init(scratch, |blend, (line, taps)| {
            // The filter is separable: first the rows are blended into one, then its pixels.
            blend.fill(Linear::default());
            for (y, &weight) in (taps.start..).zip(&taps.weights) {
                for (sum, &pixel) in blend.iter_mut().zip(&self.row(y)[left..right]) {
                    add_weighted(sum, srgb.decode(pixel), weight);
                }
            }
            for (sample, taps) in line.iter_mut().zip(&columns) {
                let mut sum = Linear::default();
                for (&pixel, &weight) in blend[taps.start - left..].iter().zip(&taps.weights) {
                    add_weighted(&mut sum, pixel, weight);
                }
                *sample = without_overshoot(sum);
            }
        });
        grid
    }

    /// The whole of it at another size, over a `background` that is written `0xRRGGBB`.
    pub fn to_image(&self, width: usize, height: usize, background: u32) -> Image {
        let across = Sampling::covering(self.width(), width);
        let down = Sampling::covering(self.height(), height);
        let srgb = Srgb::tables();
        let behind = srgb.light_of_hex(background);
        let mut image = Image::new(width, height);
        for (pixel, &light) in
            image.pixels_mut().iter_mut().zip(self.resample(across, down).pixels())
        {
            *pixel = srgb.hex(over(light, behind));
        }
        image
    }
}

/// The cubic has negative lobes, which can ask for less than no light, or more than all.
#[inline]
fn without_overshoot([red, green, blue, opacity]: Linear) -> Linear {
    let opacity = opacity.clamp(0.0, 1.0);
    let within = |light: f32| light.max(0.0).min(opacity);
    [within(red), within(green), within(blue), opacity]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bitmap(width: usize, height: usize, pixel: impl Fn(usize, usize) -> [u8; 4]) -> Bitmap {
        let pixels = (0..width * height).map(|at| pixel(at % width, at / width));
        Bitmap::new(width, pixels.collect()).unwrap()
    }

    #[test]
    fn black_and_white_dots_become_half_of_the_light() {
        let dots = bitmap(64, 64, |x, y| if (x + y) % 2 == 0 { [255; 4] } else { [0, 0, 0, 255] });
        for side in [3, 8, 32] {
            let level = dots.to_image(side, side, 0).pixel(side / 2, side / 2) & 0xff;
            assert!((187..=188).contains(&level), "{level} at {side}");
        }
    }

    #[test]
    fn an_image_at_its_own_size_is_unchanged() {
        let noise =
            bitmap(19, 11, |x, y| [(x * 67 + y * y * 31) as u8, (x * y) as u8, y as u8, 255]);
        assert_eq!(Bitmap::from(&noise.to_image(19, 11, 0)), noise);
    }

    #[test]
    fn a_clear_pixel_lends_no_colour_to_its_neighbours() {
        let edge = bitmap(2, 1, |x, _| [[255, 0, 0, 255], [0, 255, 0, 0]][x]);
        let mean = edge.to_image(1, 1, 0x0000ff).pixel(0, 0);
        assert!(matches!(mean.to_be_bytes(), [0, 187..=188, 0, 187..=188]), "{mean:06x}");
    }

    #[test]
    fn pixel_art_is_enlarged_in_squares() {
        let pair = bitmap(2, 1, |x, _| [[255, 0, 0, 255], [0, 0, 255, 255]][x]);
        assert_eq!(pair.to_image(4, 1, 0).pixels(), [0xff0000, 0xff0000, 0xff, 0xff]);
    }
}
