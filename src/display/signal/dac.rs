//! The digital-to-analogue converter: from a row of pixels to band-limited Y, U and V.
//!
//! Each pixel is held for its time, and the steps go through a low-pass filter. So a pixel's weight
//! in a sample is the area under the filter's kernel across that pixel.
//!
//! Pixels and samples come at nearly the same rate. Eight samples in a row can therefore read eight
//! pixels in a row, then the eight that start one further on, and so on, each lane with weights of
//! its own. Nothing has to be gathered, and one table serves every line.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, u32x8};

use super::resample::lanczos;
use super::standard::LUMA;
use super::subcarrier::{LANES, Subcarrier, lanes};
use super::timing::Timing;

/// Twice the filter's cut-off, over the sample rate. With the hold, NTSC's luma is 3 dB down near
/// 4.3 MHz and PAL's near 5 MHz.
const BANDWIDTH: f64 = 0.75;
const LOBES: f64 = 3.0;
/// The samples on each side of the picture that its edges spread into.
pub(super) const SKIRT: usize = LANES;
/// The kernel's area is summed in this many steps for each sample.
const STEPS: f64 = 256.0;

#[derive(Debug)]
pub(super) struct Dac {
    /// For each block of samples, the place in a plane of the first pixel that its first lane reads.
    starts: Vec<usize>,
    /// For each block, the weights of `taps` successive pixels in each lane.
    weights: Vec<[f32; LANES]>,
    taps: usize,
    /// The zeros in a plane before its first pixel.
    padding: usize,
    /// The length of a plane.
    plane: usize,
}

impl Dac {
    pub fn new(timing: &Timing) -> Self {
        let radius = LOBES / BANDWIDTH;
        let mut areas = vec![0.0];
        for step in 0..(2.0 * radius * STEPS) as usize {
            let place = (step as f64 + 0.5) / STEPS - radius;
            areas.push(areas[step] + lanczos(place * BANDWIDTH, LOBES));
        }
        let last = areas.len() - 1;
        let area_before = |place: f64| {
            areas[(((place + radius) * STEPS).round() as usize).min(last)] / areas[last]
        };

        // Places are in samples from the picture's left edge, and `pitch` is a pixel's width.
        let pitch = timing.picture.len() as f64 / timing.pixels as f64;
        let place = |block: usize, lane: usize| (block * LANES + lane) as f64 - SKIRT as f64 + 0.5;
        let pixel_at = |block, lane, offset: f64| {
            ((place(block, lane) + offset) / pitch).floor() as i64 - lane as i64
        };
        let ends = |block, offset| [0, LANES - 1].map(|lane| pixel_at(block, lane, offset));
        let blocks = 0..(timing.picture.len() + 2 * SKIRT).div_ceil(LANES);
        let first = |block| ends(block, -radius).into_iter().fold(i64::MAX, i64::min);
        let last = |block| ends(block, radius).into_iter().fold(i64::MIN, i64::max);
        let taps = blocks.clone().map(|block| last(block) - first(block) + 1).fold(1, i64::max);

        let weights = |block: usize| {
            (0..taps).map(move |tap| {
                std::array::from_fn(|lane| {
                    let pixel = first(block) + tap + lane as i64;
                    let left = pixel as f64 * pitch - place(block, lane);
                    (area_before(left + pitch) - area_before(left)) as f32
                })
            })
        };
        let padding = (-first(0)).max(0);
        let starts: Vec<usize> = blocks.clone().map(|it| (first(it) + padding) as usize).collect();
        let read = starts.iter().fold(0, |most, &start| start.max(most)) + taps as usize;
        Self {
            plane: read.max(padding as usize + timing.pixels) + LANES,
            starts,
            weights: blocks.flat_map(weights).collect(),
            taps: taps as usize,
            padding: padding as usize,
        }
    }

    /// The samples that it makes: the picture's, and at least a skirt on each side.
    pub fn samples(&self) -> usize {
        self.starts.len() * LANES
    }

    /// Room for a row's Y, B − Y and R − Y.
    pub fn planes(&self) -> [Vec<f32>; 3] {
        [(); 3].map(|()| vec![0.0; self.plane])
    }

    /// Puts `pixels` in `planes` as Y, B − Y and R − Y, on a scale of 255, with `set_up` added to Y.
    #[inline(always)]
    pub fn matrix<S: Simd>(
        &self,
        simd: S,
        pixels: &[u32],
        set_up: f32,
        planes: &mut [Vec<f32>; 3],
    ) {
        let (whole, part) = pixels.as_chunks::<LANES>();
        let mut rest = [0; LANES];
        rest[..part.len()].copy_from_slice(part);
        let [luma, blue, red] = planes.each_mut().map(|plane| &mut plane[self.padding..]);
        let outputs = luma.chunks_exact_mut(LANES).zip(blue.chunks_exact_mut(LANES));
        let outputs = outputs.zip(red.chunks_exact_mut(LANES));
        for (index, ((luma, blue), red)) in outputs.take(whole.len() + 1).enumerate() {
            let pixels = u32x8::from_slice(simd, whole.get(index).unwrap_or(&rest));
            let r: f32x8<S> = ((pixels >> 16) & 0xff).cast_signed().to_float();
            let g: f32x8<S> = ((pixels >> 8) & 0xff).cast_signed().to_float();
            let b: f32x8<S> = (pixels & 0xff).cast_signed().to_float();
            let y = r.mul_add(LUMA[0], g.mul_add(LUMA[1], b * LUMA[2]));
            (y + set_up).store_slice(luma);
            (b - y).store_slice(blue);
            (r - y).store_slice(red);
        }
        planes.iter_mut().for_each(|plane| plane[self.padding + pixels.len()..].fill(0.0));
    }

    /// Adds `gain` × Y to `luma`, and sets `chroma` to (B − Y) × `carrier.sin` + (R − Y) × `carrier.cos`.
    #[inline(always)]
    pub fn convert<S: Simd>(
        &self,
        simd: S,
        planes: &[Vec<f32>; 3],
        (gain, carrier): (f32, Subcarrier),
        luma: &mut [f32],
        chroma: &mut [f32],
    ) {
        let sin = lanes(simd, &carrier.sin, 0);
        let cos = lanes(simd, &carrier.cos, 0);
        let blocks = self.starts.iter().zip(self.weights.chunks_exact(self.taps));
        let outputs =
            luma.as_chunks_mut::<LANES>().0.iter_mut().zip(chroma.as_chunks_mut::<LANES>().0);
        let [y, blue, red] = planes.each_ref().map(|plane| &plane[..self.plane]);
        for ((&start, weights), (luma, chroma)) in blocks.zip(outputs) {
            let read = start..start + self.taps + LANES - 1;
            let y = y[read.clone()].windows(LANES);
            let blue = blue[read.clone()].windows(LANES);
            let red = red[read].windows(LANES);
            let mut sums = [f32x8::splat(simd, 0.0); 3];
            for ((weights, y), (blue, red)) in weights.iter().zip(y).zip(blue.zip(red)) {
                let weights = lanes(simd, weights, 0);
                sums[0] = lanes(simd, y, 0).mul_add(weights, sums[0]);
                sums[1] = lanes(simd, blue, 0).mul_add(weights, sums[1]);
                sums[2] = lanes(simd, red, 0).mul_add(weights, sums[2]);
            }
            sums[0].mul_add(gain, lanes(simd, luma, 0)).store_slice(luma);
            sums[1].mul_add(sin, sums[2] * cos).store_slice(chroma);
        }
    }
}
