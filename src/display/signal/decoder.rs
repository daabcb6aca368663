//! The decoder: it parts chroma from luma, demodulates U and V, and makes red, green and blue.
//!
//! On one wire, luma and chroma share a band, and no filter can part them wholly. Luma that is
//! taken for chroma is cross-colour, and chroma that is left in luma is dot crawl.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, f32x8, i32x8};
use num_complex::Complex32;
use rayon::prelude::*;

use super::burst::Reference;
use super::input::Samples;
use super::standard::{LUMA, U_SCALE, V_SCALE};
use super::subcarrier::{BAND_PASS_RADIUS, BandPass, LANES, Subcarrier, band_pass, lanes};
use super::timing::Timing;
use crate::display::beam::Video;
use crate::support::names::named_enum;
use crate::support::simd::vectorized;

named_enum! {
    /// How a receiver parts the chroma of a composite signal from its luma.
    #[derive(Default)]
    pub enum Decoder {
        /// By frequency: whatever lies near the subcarrier is chroma.
        #[default]
        Notch = "notch",
        /// By comparing lines: chroma is what changes its sign from one to the next.
        Comb = "comb",
    }
}

/// The controls of a television receiver, and the quality of its reception.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ReceiverKnobs {
    /// How chroma is parted from luma.
    pub decoder: Decoder,
    /// The RMS of the noise on the cable, over the volts from blanking to white. Normally 0.
    pub noise: f32,
    /// An error in the subcarrier's phase, in degrees. It turns a vectorscope's trace anticlockwise.
    pub hue: f32,
    /// The gain of chroma. Normally 1.
    pub saturation: f32,
}

impl Default for ReceiverKnobs {
    fn default() -> Self {
        Self { decoder: Decoder::default(), noise: 0.0, hue: 0.0, saturation: 1.0 }
    }
}

/// In NTSC these are 6 dB down at 0.8 MHz and at 1.3 MHz from the subcarrier. What a notch takes
/// for chroma is lost to luma, so it has to be narrow.
const NARROW: BandPass = [4.0 / 16.0, -3.0 / 16.0, 2.0 / 16.0, -1.0 / 16.0];
const WIDE: BandPass = [6.0 / 16.0, -4.0 / 16.0, 1.0 / 16.0, 0.0];
/// Below 1.3 MHz there is no chroma, and luma is spared the comb, which would blur it up and down.
const COMBED: BandPass = [10.0 / 16.0, -4.0 / 16.0, -1.0 / 16.0, 0.0];
/// The samples that are worked on before the first that is wanted.
const LEAD: usize = 2;
/// The lines that a thread takes at a time.
const BAND: usize = 20;

/// One line as the flywheel and the burst have it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    /// The place of its sync edge.
    pub start: f64,
    pub reference: Reference,
}

/// Decodes `lines` into `video`, given the volts of `blanking`. The first only fills the delay line.
pub(super) fn decode(
    timing: &Timing,
    knobs: ReceiverKnobs,
    samples: &Samples,
    (lines, blanking): (&[Line], f32),
    video: &mut Video,
) {
    let width = timing.picture.len();
    video.width = width;
    video.pixels.resize((lines.len() - 1) * width, 0);
    video.pixels.par_chunks_mut(BAND * width).enumerate().for_each(|(band, rows)| {
        let mut decoder = LineDecoder::new(timing, knobs, samples, timing.picture.clone());
        if timing.standard.alternates {
            decoder.demodulate(lines[band * BAND]);
        }
        for (&line, pixels) in lines[band * BAND + 1..].iter().zip(rows.chunks_mut(width)) {
            decoder.demodulate(line);
            decoder.matrix(line, blanking, pixels);
        }
    });
}

/// Decodes the same part of one line after another.
pub(super) struct LineDecoder<'a> {
    timing: &'a Timing,
    knobs: ReceiverKnobs,
    samples: &'a Samples,
    /// The samples of a line that are wanted.
    part: Range<usize>,
    combed: Vec<f32>,
    /// These two start [`LEAD`] samples early.
    luma: Vec<f32>,
    chroma: Vec<f32>,
    /// U and V in volts, of the last line and of the one before it.
    pub uv: [Vec<f32>; 2],
    delay_line: [Vec<f32>; 2],
}

impl<'a> LineDecoder<'a> {
    pub fn new(
        timing: &'a Timing,
        knobs: ReceiverKnobs,
        samples: &'a Samples,
        part: Range<usize>,
    ) -> Self {
        let length = part.len().next_multiple_of(LANES);
        let plane = |more: usize| vec![0.0; length + more];
        Self {
            timing,
            knobs,
            samples,
            part,
            combed: plane(LANES + 2 * BAND_PASS_RADIUS),
            luma: plane(LANES),
            chroma: plane(LANES),
            uv: [plane(0), plane(0)],
            delay_line: [plane(0), plane(0)],
        }
    }

    /// Finds the luma, U and V of `line`.
    pub fn demodulate(&mut self, line: Line) {
        let first = line.start.floor() as i64 + self.part.start as i64;
        self.separate(first);
        std::mem::swap(&mut self.uv, &mut self.delay_line);
        let error = Complex32::cis(-self.knobs.hue.to_radians());
        let carrier = Subcarrier::new(line.reference.phase * error, first);
        let v_sign = if line.reference.inverts_v { -1.0 } else { 1.0 };
        vectorized!(Level::new(), simd => {
            let [u, v] = self.uv.each_mut().map(|plane| plane.as_chunks_mut::<LANES>().0);
            let chroma = &self.chroma[LEAD - 1..];
            let v_sign = f32x8::splat(simd, v_sign);
            let sin = lanes(simd, &carrier.sin, 0);
            let cos = lanes(simd, &carrier.cos, 0);
            for (block, (u, v)) in u.iter_mut().zip(v).enumerate() {
                let window = &chroma[block * LANES..][..LANES + 2];
                // Chroma is U sin θ + V cos θ, and a quarter cycle on it is U cos θ − V sin θ.
                let now = lanes(simd, window, 1);
                let later = (lanes(simd, window, 2) - lanes(simd, window, 0)) * 0.5;
                now.mul_add(sin, later * cos).store_slice(u);
                (now.mul_sub(cos, later * sin) * v_sign).store_slice(v);
            }
        });
    }

    /// Fills `luma` and `chroma` for the part that starts at the sample `first`.
    fn separate(&mut self, first: i64) {
        let is_composite = self.samples.is_composite();
        let has_comb = is_composite && self.knobs.decoder == Decoder::Comb;
        // The subcarrier is upside down after one line of NTSC, and after two of PAL.
        let comb_lines = if self.timing.standard.alternates { 2 } else { 1 };
        let delay = if has_comb { comb_lines * self.timing.line } else { 0 };
        let length = self.combed.len();
        let start = first - (LEAD + BAND_PASS_RADIUS + delay) as i64;
        let [main, chroma] = self.samples.wires(start..start + (length + 2 * delay) as i64);
        vectorized!(Level::new(), simd => {
            if has_comb {
                // The last block overlaps the one before it.
                for at in (0..length).step_by(LANES).map(|at| at.min(length - LANES)) {
                    let neighbours = lanes(simd, main, at) + lanes(simd, main, at + 2 * delay);
                    let combed = neighbours.mul_add(-0.25, lanes(simd, main, at + delay) * 0.5);
                    combed.store_slice(&mut self.combed[at..at + LANES]);
                }
            }
            let (passed, removed) = match (is_composite, has_comb) {
                (false, _) => (WIDE, [0.0; 4]),
                (true, false) => (NARROW, NARROW),
                (true, true) => (WIDE, COMBED),
            };
            let source = if has_comb { &self.combed } else { chroma };
            let wire = main[delay + BAND_PASS_RADIUS..].as_chunks::<LANES>().0;
            let luma = self.luma.as_chunks_mut::<LANES>().0;
            let outputs = luma.iter_mut().zip(self.chroma.as_chunks_mut::<LANES>().0);
            for (block, (wire, (luma, chroma))) in wire.iter().zip(outputs).enumerate() {
                let rest = lanes(simd, wire, 0) - band_pass(simd, removed, source, block);
                band_pass(simd, passed, source, block).store_slice(chroma);
                rest.store_slice(luma);
            }
        });
    }

    /// Writes `line`, which was the last to be demodulated, as pixels. `blanking` is in volts.
    fn matrix(&self, line: Line, blanking: f32, pixels: &mut [u32]) {
        let standard = self.timing.standard;
        let gain = 255.0 / standard.swing();
        let offset = 0.5 - gain * (blanking + standard.black);
        // A line starts between two samples, which matters to luma and is too fine for chroma.
        let taps = catmull_rom((line.start - line.start.floor()) as f32).map(|tap| tap * gain);
        // PAL takes the mean of two lines, whose errors of phase are equal and opposite.
        let [u, v] = &self.uv;
        let [last_u, last_v] = if standard.alternates { &self.delay_line } else { &self.uv };
        let to_blue = 0.5 * gain * self.knobs.saturation / U_SCALE;
        let to_red = 0.5 * gain * self.knobs.saturation / V_SCALE;

        let (whole, part) = pixels.as_chunks_mut::<LANES>();
        let mut rest = [0; LANES];
        vectorized!(Level::new(), simd => {
            let taps = taps.map(|tap| f32x8::splat(simd, tap));
            let [offset, to_blue, to_red] = [offset, to_blue, to_red].map(|it| f32x8::splat(simd, it));
            let luma = &self.luma[LEAD - 1..];
            let [u, v, last_u, last_v] = [u, v, last_u, last_v].map(|it| &it.as_chunks::<LANES>().0[..u.len() / LANES]);
            for block in 0..u.len() {
                let window = &luma[block * LANES..][..LANES + 3];
                let mut luma = offset;
                for (index, tap) in taps.into_iter().enumerate() {
                    luma = lanes(simd, window, index).mul_add(tap, luma);
                }
                // These are B − Y, R − Y and G − Y, whose sum with the weights of luma is 0.
                let blue = (lanes(simd, &u[block], 0) + lanes(simd, &last_u[block], 0)) * to_blue;
                let red = (lanes(simd, &v[block], 0) + lanes(simd, &last_v[block], 0)) * to_red;
                let green = red.mul_add(-LUMA[0] / LUMA[1], blue * (-LUMA[2] / LUMA[1]));
                let packed = code(luma + red) << 16 | code(luma + green) << 8 | code(luma + blue);
                packed.cast_unsigned().store_slice(whole.get_mut(block).unwrap_or(&mut rest));
            }
        });
        part.copy_from_slice(&rest[..part.len()]);
    }
}

#[inline(always)]
fn code<S: Simd>(level: f32x8<S>) -> i32x8<S> {
    level.to_int::<i32x8<S>>().max(0).min(255)
}

/// The weights of four samples in the value that lies `t` of the way from the second to the third.
fn catmull_rom(t: f32) -> [f32; 4] {
    let s = 1.0 - t;
    [-0.5 * t * s * s, s * (1.0 + t - 1.5 * t * t), t * (1.0 + s - 1.5 * s * s), -0.5 * s * t * t]
}
