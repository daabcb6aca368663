//! What lies between the phosphor and the observer: mask, glass and cabinet, then the tone curve.
//!
//! Each colour of a pixel is
//!
//! ```text
//! tone(gain × (direct × mask × phosphor + halo's share × halo) + room)
//! ```
//!
//! where `bezel_table` has the three shares. `measure` works that out pixel by pixel, as light.
//! `shade` does the same for an image with SIMD, and takes what short cuts an image cannot show.

mod bezel_table;
mod block_shader;
mod graticule;
mod inputs;
mod mask;
mod measure;
mod monitor;
mod shade;
mod tone;

use std::ops::Range;

use super::accumulator::{Accumulator, PATCH_ROWS};
use super::buffer::with_scratch;
use super::halo::Halo;
use super::parallel::par_for_each;
use super::params::FrameParams;
use super::planes::stride;
use crate::support::image::{Grid, Image, Light, Region};
use crate::support::simd::BLOCK;
use bezel_table::BezelTable;
use block_shader::EdgeCodes;
use inputs::{PatchInputs, ViewingConditions};
use mask::MaskPattern;

/// The least and the most rows that a thread takes at a time. A raster filters the scan lines at
/// the edge of a band twice, so bands are as tall as leaves each thread a few of them.
const BAND_ROWS: [usize; 2] = [32, 256];
const BANDS_FOR_A_THREAD: usize = 6;

#[derive(Debug, Default)]
pub(super) struct Glass {
    pub halo: Halo,
    mask: MaskPattern,
    bezel: BezelTable,
    viewing: ViewingConditions,
    /// The rows over which the halo and the room's light are taken to change in a straight line.
    strip_rows: usize,
}

/// Writes a patch to rows of pixels that start at the canvas's left, and have the given length.
type Write<'a, P> = &'a (dyn Fn(&PatchInputs, &mut [EdgeCodes], &mut [P], usize) + Sync);

impl Glass {
    /// The glass over layers of these `colors`, whose light comes up to `patch_rows` at a time.
    pub fn new(params: FrameParams, colors: &[[f32; 3]], patch_rows: usize) -> Self {
        let FrameParams { spec, map, .. } = params;
        let halo = Halo::new(params, colors.len());
        let strip_rows = halo.cell().unwrap_or(PATCH_ROWS).min(patch_rows);
        let mask = MaskPattern::new(spec, &map);
        let viewing = ViewingConditions::new(params, colors, mask.bloom);
        let bezel = BezelTable::new(spec, &map, strip_rows, (viewing.tone, &viewing.dither));
        Self { halo, mask, bezel, viewing, strip_rows }
    }

    /// Paints `region` with the light of `phosphor`.
    pub fn paint(
        &self,
        params: FrameParams,
        phosphor: &dyn Accumulator,
        image: &mut Image,
        region: Region,
    ) {
        self.fill(params, phosphor, image, region, &|inputs, edges, pixels, width| {
            shade::shade(params.level, inputs, edges, pixels, width);
        });
    }

    /// Fills `region` with the light of `phosphor` alone.
    pub fn measure(
        &self,
        params: FrameParams,
        phosphor: &dyn Accumulator,
        light: &mut Light,
        region: Region,
    ) {
        self.fill(params, phosphor, light, region, &|inputs, _, pixels, width| {
            measure::measure(inputs, pixels, width);
        });
    }

    /// What `paint` should make of the canvas, from the `light` that `measure` gives for it.
    #[cfg(test)]
    pub fn expected_image(&self, params: FrameParams, light: &Light) -> Image {
        let monitor = monitor::Monitor::new(params.spec, &params.map);
        let mut image = Image::new(light.width(), light.height());
        for (index, (pixel, light)) in image.pixels_mut().iter_mut().zip(light.pixels()).enumerate()
        {
            let at = [index % params.map.canvas.width, index / params.map.canvas.width];
            let room = if params.spec.clean { 0.0 } else { monitor.mix_at(at).room };
            let sum = [0, 1, 2].map(|color| light[color] + room * monitor::ROOM[color]);
            let spill = (sum.into_iter().fold(1.0, f32::max) - 1.0) * self.viewing.whitening;
            *pixel = self.viewing.tone.pixel(sum.map(|sum| sum + spill), &self.viewing.dither, at);
        }
        image
    }

    /// Has `write` make each patch of the canvas, and makes the rest of `region` black.
    fn fill<P: Copy + Default + Send>(
        &self,
        params: FrameParams,
        phosphor: &dyn Accumulator,
        grid: &mut Grid<P>,
        region: Region,
        write: Write<P>,
    ) {
        let canvas = params.map.canvas;
        let width = grid.width();
        let rows = &mut grid.pixels_mut()[region.y * width..][..region.height * width];
        let (above, rows) = rows.split_at_mut((canvas.y - region.y) * width);
        let (rows, below) = rows.split_at_mut(canvas.height * width);
        let darken = |rows: &mut [P], columns: Range<usize>| {
            rows.chunks_exact_mut(width).for_each(|row| row[columns.clone()].fill(P::default()));
        };
        darken(above, region.x..region.x + region.width);
        darken(below, region.x..region.x + region.width);
        let band_rows = canvas.height / (BANDS_FOR_A_THREAD * rayon::current_num_threads());
        let band_rows = band_rows.next_multiple_of(PATCH_ROWS).clamp(BAND_ROWS[0], BAND_ROWS[1]);
        par_for_each(
            (0..).step_by(band_rows).zip(rows.chunks_mut(band_rows * width)),
            |(top, rows)| {
                darken(rows, region.x..canvas.x);
                self.band(params, phosphor, top, (rows, width), write);
                darken(rows, canvas.x + canvas.width..region.x + region.width);
            },
        );
    }

    /// Makes the canvas from its row `top` on, in `rows` of the image that are `width` long.
    fn band<P>(
        &self,
        params: FrameParams,
        phosphor: &dyn Accumulator,
        top: usize,
        (rows, width): (&mut [P], usize),
        write: Write<P>,
    ) {
        let Self { ref mask, ref viewing, strip_rows, .. } = *self;
        let canvas = params.map.canvas;
        let stride = stride(canvas.width);
        let edge = stride * viewing.colors.len();
        let mut edge_codes = vec![EdgeCodes::NONE; canvas.width.div_ceil(BLOCK)];
        with_scratch([edge, edge, stride + 2 * BLOCK], |[mut above, mut below, spare]| {
            self.halo.upsample_row(params.level, top, below, spare);
            phosphor.read(params, top..top + rows.len() / width, strip_rows, &mut |patch| {
                let Region { x, y, .. } = patch.area;
                // The lower edge of one strip is the upper edge of the next.
                if x == 0 {
                    std::mem::swap(&mut above, &mut below);
                    self.halo.upsample_row(params.level, y + strip_rows, below, spare);
                }
                let inputs = PatchInputs {
                    patch,
                    strip_rows,
                    halo: [above.as_chunks().0, below.as_chunks().0],
                    halo_stride: stride / BLOCK,
                    bezel: self.bezel.strip(y / strip_rows),
                    mask,
                    viewing,
                };
                write(&inputs, &mut edge_codes, &mut rows[(y - top) * width + canvas.x..], width);
            });
        });
    }
}
