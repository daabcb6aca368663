//! An image as a vector display's imitation of a raster: line after line, with a stroke for each
//! run of one brightness. Every other line runs backwards, so there is no retrace.

use crate::geometry::{Device, Matrix, Pixel, PixelRect, Point, Rect};
use crate::picture::Rgb;
use crate::picture::srgb::{Srgb, luminance};
use crate::pipeline::budget::Budget;
use crate::pipeline::two_d::clipping::Segment;
use crate::pipeline::two_d::placed_image::PlacedImage;
use crate::support::diagnostic::Result;
use crate::support::quantize::bayer_threshold;

/// The distance between lines, and between the samples along one, in device units: for a still, and
/// for a frame, which must be scanned in the time that it is up.
const STILL_PITCH: f64 = 1.6;
const FRAME_PITCH: f64 = 3.0;
/// The same on a storage tube, whose dots must stand apart.
const HALFTONE_PITCH: f64 = 3.0;
/// A run goes on while no level differs from its first by more than this, out of 255.
const SAME_LEVEL: u8 = 1;
/// The beam skips what is darker than this.
const BLACK_LEVEL: u8 = 6;

/// What the tube can show.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shades {
    Color,
    Grey,
    /// Just lit or dark, as on a storage tube. Shades are then made of dots, by an ordered dither.
    Halftone,
}

/// Gives `stroke` each run of the part of `image` that is `within`, in order, with its signal levels.
pub(crate) fn scan_lines(
    image: &PlacedImage,
    within: Rect<Device>,
    shades: Shades,
    budget: &Budget,
    mut stroke: impl FnMut(Segment, Rgb) -> Result<()>,
) -> Result<()> {
    // The image is sampled as for a raster display whose pixels are a pitch apart.
    let pitch = match shades {
        Shades::Halftone => HALFTONE_PITCH,
        _ if image.bitmap.is_frame => FRAME_PITCH,
        _ => STILL_PITCH,
    };
    let to_pixels =
        Matrix::scale(pitch.recip(), pitch.recip()).then(&Matrix::translate(-0.5, -0.5));
    let Some(image) = PlacedImage::under(image.bitmap, image.to_device.then(&to_pixels)) else {
        return Ok(());
    };
    let [min, max] = [within.min, within.max].map(|corner| Pixel::nearest(to_pixels.apply(corner)));
    let srgb = Srgb::tables();
    let mut runs = Vec::new();
    image.rows(PixelRect { min, max }, budget, |first, row| {
        for (x, &[red, green, blue, _]) in (first.x..).zip(row) {
            let light = [red, green, blue];
            let levels = match shades {
                Shades::Color => light.map(|light| srgb.level(light)),
                Shades::Grey => [srgb.level(luminance(light)); 3],
                Shades::Halftone => {
                    let threshold = bayer_threshold::<3>(x as usize, first.y as usize);
                    [if luminance(light) > threshold { u8::MAX } else { 0 }; 3]
                }
            };
            match runs.last_mut() {
                Some(run) if Run::accepts(run, levels) => run.add(levels),
                _ => runs.push(Run::new(x, levels)),
            }
        }
        let is_backwards = first.y % 2 == 1;
        if is_backwards {
            runs.reverse();
        }
        budget.spend(runs.len() as f64, 100)?;
        for run in runs.drain(..).filter(Run::is_lit) {
            let at = |x: i64| Point::new(x as f64 * pitch, (first.y as f64 + 0.5) * pitch);
            let [left, right] = [at(run.start), at(run.start + i64::from(run.length))];
            stroke(if is_backwards { [right, left] } else { [left, right] }, run.mean())?;
        }
        Ok(())
    })
}

/// Neighbouring samples of about one colour.
struct Run {
    start: i64,
    length: u32,
    first: [u8; 3],
    sum: [u32; 3],
}

impl Run {
    fn new(start: i64, first: [u8; 3]) -> Self {
        Self { start, length: 1, first, sum: first.map(u32::from) }
    }

    fn accepts(&self, levels: [u8; 3]) -> bool {
        (0..3).all(|gun| levels[gun].abs_diff(self.first[gun]) <= SAME_LEVEL)
    }

    fn add(&mut self, levels: [u8; 3]) {
        self.length += 1;
        self.sum.iter_mut().zip(levels).for_each(|(sum, level)| *sum += u32::from(level));
    }

    fn is_lit(&self) -> bool {
        self.first.iter().any(|&level| level >= BLACK_LEVEL)
    }

    fn mean(&self) -> Rgb {
        Rgb(self.sum.map(|sum| sum as f32 / (255 * self.length) as f32))
    }
}
