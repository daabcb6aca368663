//! The encoder: sync, burst, luma and chroma, added up line by line.

use std::f64::consts::TAU;
use std::ops::Range;
use std::sync::Arc;

use fearless_simd::Level;
use fearless_simd::prelude::*;
use num_complex::Complex32;
use rayon::prelude::*;

use super::cable::{Connection, Volts};
use super::dac::{Dac, SKIRT};
use super::standard::{U_SCALE, V_SCALE};
use super::subcarrier::{BAND_PASS_RADIUS, BandPass, LANES, Subcarrier, band_pass, lanes};
use super::sync_generator::{Pulse, SyncGenerator};
use super::timing::Timing;
use crate::display::beam::Video;
use crate::support::simd::vectorized;

/// The limit on chroma. In NTSC it is 1.8 dB down at 1.3 MHz from the subcarrier, and 0 at 3.6 MHz.
const CHROMA_BAND: BandPass = [18.0 / 32.0, -8.0 / 32.0, -1.0 / 32.0, 0.0];
/// The lines that a thread takes at a time.
const BAND: usize = 16;

/// Makes any lines of the signal from the fields of video that they show.
#[derive(Debug)]
pub struct Encoder {
    timing: Timing,
    connection: Connection,
    sync: SyncGenerator,
    dac: Dac,
}

impl Encoder {
    /// It has one wire, unless `connection` is S-Video.
    pub fn new(timing: &Timing, connection: Connection) -> Self {
        let sync = SyncGenerator::new(timing);
        Self { timing: timing.clone(), connection, sync, dac: Dac::new(timing) }
    }

    /// Fills `volts` with `lines`. `video` gives the field with a number, from 0 at power-on.
    pub fn encode(
        &self,
        lines: Range<i64>,
        video: &mut dyn FnMut(i64) -> Arc<Video>,
        volts: &mut Volts,
    ) {
        let mut fields: Vec<(i64, Arc<Video>)> = Vec::new();
        for (number, _) in lines.clone().filter_map(|line| self.row_on(line)) {
            if fields.last().is_none_or(|&(last, _)| last != number) {
                fields.push((number, video(number)));
            }
        }
        let pixels_on = |line: i64| {
            let (number, row) = self.row_on(line)?;
            let (_, video) = fields.iter().find(|&&(other, _)| other == number)?;
            video.pixels.get(row * self.timing.pixels..(row + 1) * self.timing.pixels)
        };

        let length = self.timing.line;
        let samples = (lines.end - lines.start) as usize * length;
        volts.main.resize(samples, 0.0);
        volts.chroma.resize(if self.connection == Connection::SVideo { samples } else { 0 }, 0.0);
        let mut chroma_bands = volts.chroma.chunks_mut(BAND * length);
        let bands = lines.step_by(BAND).zip(volts.main.chunks_mut(BAND * length));
        let bands: Vec<_> = bands.map(|band| (band, chroma_bands.next())).collect();
        bands.into_par_iter().for_each(|((first, main), chroma)| {
            let mut planes = self.dac.planes();
            let mut modulated = vec![0.0; self.dac.samples() + 2 * BAND_PASS_RADIUS];
            let mut chroma = chroma.unwrap_or_default().chunks_mut(length);
            for (line, main) in (first..).zip(main.chunks_mut(length)) {
                main.copy_from_slice(self.sync.waveform(line));
                let pixels = pixels_on(line);
                if let Some(pixels) = pixels {
                    self.add_luma(line, pixels, &mut planes, &mut modulated, main);
                }
                let wire = chroma.next().map_or(main, |chroma| {
                    chroma.fill(0.0);
                    chroma
                });
                if self.sync.has_burst(line) {
                    self.add_burst(line, wire);
                }
                if pixels.is_some() {
                    self.add_chroma(&modulated, wire);
                }
            }
        });
    }

    /// The field and the row of it that `line` shows, if it shows any.
    fn row_on(&self, line: i64) -> Option<(i64, usize)> {
        let Timing { visible, fields, .. } = self.timing;
        let number = self.timing.field_of(line);
        let row = (line - self.timing.top_line(number)) as usize;
        let is_visible = number >= 0 && row * fields + number as usize % fields < visible;
        (is_visible && self.sync.pulses(line)[0] == Pulse::Line).then_some((number, row))
    }

    /// Adds the luma of `pixels` to `wire`, and leaves their chroma in `modulated`.
    fn add_luma(
        &self,
        line: i64,
        pixels: &[u32],
        planes: &mut [Vec<f32>; 3],
        modulated: &mut [f32],
        wire: &mut [f32],
    ) {
        let Timing { standard, ref picture, .. } = self.timing;
        // An equalising pulse in the middle of a line leaves it half a picture.
        let before_pulse = (self.timing.line / 2 - 3 * SKIRT).saturating_sub(picture.start);
        let shown = match self.sync.pulses(line)[1] {
            Pulse::None => pixels.len(),
            _ => pixels.len() * before_pulse.min(picture.len()) / picture.len(),
        };
        let gain = standard.swing() / 255.0;
        let first = picture.start - SKIRT;
        let carrier = self.carrier(line, first, [U_SCALE * gain, V_SCALE * gain]);
        let chroma = &mut modulated[BAND_PASS_RADIUS..];
        vectorized!(Level::new(), simd => {
            self.dac.matrix(simd, &pixels[..shown], standard.black / gain, planes);
            self.dac.convert(simd, planes, (gain, carrier), &mut wire[first..], chroma);
        });
    }

    /// Limiting the band round the subcarrier is the same as limiting U and V before they modulate it.
    fn add_chroma(&self, modulated: &[f32], wire: &mut [f32]) {
        let wire = &mut wire[self.timing.picture.start - SKIRT..][..self.dac.samples()];
        vectorized!(Level::new(), simd => {
            for (block, wire) in wire.as_chunks_mut::<LANES>().0.iter_mut().enumerate() {
                (lanes(simd, wire, 0) + band_pass(simd, CHROMA_BAND, modulated, block)).store_slice(wire);
            }
        });
    }

    fn add_burst(&self, line: i64, wire: &mut [f32]) {
        let Subcarrier { sin, cos } = self.carrier(line, 0, self.timing.standard.burst_chroma());
        let burst: [f32; LANES] = std::array::from_fn(|lane| sin[lane] + cos[lane]);
        for (wire, envelope) in wire.chunks_mut(LANES).zip(self.sync.burst_envelope.chunks(LANES)) {
            for ((volts, envelope), burst) in wire.iter_mut().zip(envelope).zip(burst) {
                *volts += envelope * burst;
            }
        }
    }

    /// u sin θ and ± v cos θ, from the sample `first` of `line`.
    fn carrier(&self, line: i64, first: usize, [u, v]: [f32; 2]) -> Subcarrier {
        let turns = (line as f64 * self.timing.standard.subcarrier_offset).fract();
        let phase = Complex32::cis((TAU * turns) as f32);
        let carrier = Subcarrier::new(phase, line * self.timing.line as i64 + first as i64);
        let v = if self.sync.inverts_v(line) { -v } else { v };
        Subcarrier { sin: carrier.sin.map(|sin| u * sin), cos: carrier.cos.map(|cos| v * cos) }
    }
}
