//! The screen under a beam that scans lines.
//!
//! A raster is separable. Time and afterglow are worked out by `scan_line` on the samples of the
//! signal, and only they are stored. When the glass comes to a strip of rows, the lines that cross it
//! are spread along their length by `horizontal_filter`, into a `line_ring` that stays in the cache,
//! and then up and down by `vertical_filter`.

mod field_layout;
mod focus;
mod gamma;
mod horizontal_filter;
mod line_kernels;
mod line_ring;
mod scan_line;
mod stretch;
mod vertical_filter;

use std::ops::Range;

use super::accumulator::{Accumulator, PATCH_ROWS, Patch};
use super::buffer::with_scratch;
use super::halo::Halo;
use super::parallel::par_for_each;
use super::params::FrameParams;
use super::planes::Planes;
use super::replay::Batch;
use super::sparse::{SparseGrid, SparseRowMut};
use crate::support::image::Region;
use crate::support::simd::{BLOCK, add_scaled, vectorized};
use field_layout::FieldLayout;
use focus::Focus;
use horizontal_filter::{HorizontalFilter, Sampling};
use line_ring::LineRing;
use scan_line::LineExposer;
use vertical_filter::VerticalFilter;

/// The scan lines that a thread takes at a time.
const BAND_LINES: usize = 16;
/// The blocks of columns in a patch, which fits the nearest cache.
const PATCH_BLOCKS: usize = 8;
/// How far red and blue land from green in the corners, in half-widths of the screen.
const MISCONVERGENCE: f32 = 0.0014;

#[derive(Debug, Default)]
pub(super) struct RasterAccumulator {
    /// The visible lines of a frame.
    lines: usize,
    /// The samples in a line, as the last video had them.
    samples: usize,
    layers: usize,
    layouts: Vec<FieldLayout>,
    /// A row for each line, with all the samples of one layer and then those of the next.
    light: SparseGrid,
    /// The light of each group of lines, in the halo's cells.
    coarse: Planes,
    to_pixels: HorizontalFilter,
    to_cells: HorizontalFilter,
    vertical: VerticalFilter,
}

impl RasterAccumulator {
    pub fn new(lines: usize) -> Self {
        Self { lines: lines.max(1), samples: 1, ..Self::default() }
    }

    /// Gives the buffers and the filters the shape that `batch` needs.
    fn prepare(&mut self, params: FrameParams, batch: &mut Batch, halo: &Halo) {
        let model = batch.exposure.model;
        let video = batch.groups.iter().find_map(|group| group.pass.video.as_ref());
        self.samples = video.map_or(self.samples, |video| video.width.max(1));
        self.layers = model.light_planes;
        batch.after.reshape(self.samples, self.lines, model.slow_terms);
        self.light.reshape(self.samples, self.lines, self.layers);

        let focus = Focus::new(params, self.samples, self.lines);
        self.vertical.lay_out(&params.map, self.lines, focus.down);
        // The barrel shortens a line by the square of its height, so this one has the middle length.
        let step = self.sampling(params, self.lines * 3 / 20, 1).step as f32;
        self.to_pixels.design(step, focus.across);
        if let Some(cell) = halo.cell() {
            let step = self.cell_sampling(params, cell).step as f32;
            self.to_cells.design(step, focus.across.hypot(0.65 * step));
        }
        self.layouts.resize_with(self.layouts.len().max(batch.groups.len()), FieldLayout::default);
        for (layout, group) in self.layouts.iter_mut().zip(batch.groups) {
            layout.lay_out(params, &group.pass, self.lines);
        }
    }

    /// Where the pixels of a row fall on one layer of a scan line.
    fn sampling(&self, params: FrameParams, line: usize, layer: usize) -> Sampling {
        let FrameParams { spec, map, .. } = params;
        let v = (2 * line + 1) as f32 / self.lines as f32 - 1.0;
        // The outer guns of a colour tube overshoot and fall short of the middle one.
        let converges = spec.clean || !spec.phosphor.has_color();
        let outward = if converges { 0.0 } else { 1.0 - layer as f32 };
        let length = map.squeeze(0, v) + MISCONVERGENCE * outward * (0.3 + 0.7 * v * v);
        let step = self.samples as f64 / f64::from(2.0 * map.half[0] * length);
        Sampling { start: self.samples as f64 / 2.0 + f64::from(0.5 - map.centre[0]) * step, step }
    }

    /// Where the halo's cells, each `cell` pixels wide, fall on a line of about the mean length.
    fn cell_sampling(&self, params: FrameParams, cell: usize) -> Sampling {
        let pixels = self.sampling(params, self.lines / 5, 1);
        let step = pixels.step * cell as f64;
        Sampling { start: pixels.start + (step - pixels.step) / 2.0, step }
    }

    /// Puts the pixels of the next line in `ring`.
    fn push_line(&self, params: FrameParams, ring: &mut LineRing) {
        let line = usize::try_from(ring.next_line()).ok().filter(|&line| line < self.lines);
        let lit = line.map(|line| (line, self.light.row(line)));
        let Some((line, light)) = lit.filter(|(_, light)| light.lit.contains(&true)) else {
            return ring.push_dark();
        };
        let samplings = [0, 1, 2].map(|layer| self.sampling(params, line, layer));
        self.to_pixels.push_line(params, light, self.samples, samplings, ring);
    }
}

impl Accumulator for RasterAccumulator {
    fn deposit(&mut self, params: FrameParams, mut batch: Batch, halo: &mut Halo) {
        self.prepare(params, &mut batch, halo);
        let cells = halo.cell().filter(|_| batch.last).map(|cell| self.cell_sampling(params, cell));
        let group = halo.line_sources(&params.map, [self.lines, BAND_LINES], &mut self.coarse);
        let Self { samples, layers, ref layouts, ref to_cells, .. } = *self;
        let line_length = self.light.blocks() * BLOCK;
        let cell_stride = self.coarse.stride();
        let exposer = LineExposer::new(params, &batch, layouts, samples);

        let mut light = self.light.rows_mut();
        let mut afterglow = batch.after.rows_mut();
        let bands = light.chunks_mut(BAND_LINES).zip(afterglow.chunks_mut(BAND_LINES));
        let bands = (0..).step_by(BAND_LINES).zip(bands).zip(self.coarse.bands(BAND_LINES / group));
        par_for_each(bands, |((top, (light, afterglow)), coarse)| {
            exposer.expose(top, light, afterglow);
            let Some(cells) = cells else { return };
            with_scratch([layers * line_length], |[mean]| {
                for (lines, coarse) in
                    light.chunks(group).zip(coarse.chunks_mut(layers * cell_stride))
                {
                    average(params, lines, mean);
                    for (mean, coarse) in
                        mean.chunks(line_length).zip(coarse.chunks_mut(cell_stride))
                    {
                        to_cells.resample(params.level, &mean[..samples], cells, coarse);
                    }
                }
            });
        });
        if batch.last {
            halo.load_lines(params, &self.coarse, self.lines as f32 / group as f32);
        }
    }

    fn patch_rows(&self) -> usize {
        PATCH_ROWS
    }

    fn read(
        &self,
        params: FrameParams,
        rows: Range<usize>,
        strip_rows: usize,
        visit: &mut dyn FnMut(Patch),
    ) {
        let width = params.map.canvas.width;
        let strips = rows.clone().step_by(strip_rows).map(|y| y..rows.end.min(y + strip_rows));
        let most_lines = strips.clone().map(|strip| self.vertical.lines(strip).len()).max();
        let shape =
            [width.div_ceil(BLOCK), most_lines.unwrap_or(1).next_power_of_two(), self.layers];
        let block_pitch = strip_rows * self.layers;
        let lengths = [shape.iter().product::<usize>() * BLOCK, PATCH_BLOCKS * block_pitch * BLOCK];
        with_scratch(lengths, |[ring, values]| {
            let mut ring = LineRing::new(ring.as_chunks_mut().0, shape);
            let values = values.as_chunks_mut().0;
            for strip in strips {
                let lines = self.vertical.lines(strip.clone());
                ring.skip_to(lines.start);
                while ring.next_line() < lines.end {
                    self.push_line(params, &mut ring);
                }
                for x in (0..width).step_by(PATCH_BLOCKS * BLOCK) {
                    let width = (width - x).min(PATCH_BLOCKS * BLOCK);
                    let area = Region { x, y: strip.start, width, height: strip.len() };
                    let lit = &mut [false; PATCH_BLOCKS][..width.div_ceil(BLOCK)];
                    let blocks = values.chunks_exact_mut(block_pitch);
                    vectorized!(params.level, simd => self.vertical.spread(simd, &ring, area, blocks, lit));
                    visit(Patch { area, values, block_pitch, planes: self.layers, lit });
                }
            }
        });
    }
}

/// Fills `mean` with the mean of some `lines`.
fn average(params: FrameParams, lines: &[SparseRowMut], mean: &mut [f32]) {
    mean.fill(0.0);
    let share = 1.0 / lines.len() as f32;
    for line in lines.iter().filter(|line| line.lit.contains(&true)) {
        vectorized!(params.level, simd => add_scaled(simd, mean, line.values.as_flattened(), share));
    }
}
