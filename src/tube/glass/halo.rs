//! The halo: light that is scattered in the glass and comes out some way from where it was made.
//!
//! It is a sum of blurs, each twice as wide as the last, made on a pyramid of coarse grids. With
//! like shares in each it falls off about as 1/r², as glare does.

use fearless_simd::{Level, prelude::*};

use super::resample::{BINOMIAL, double, halve, pair_up, stretch};
use crate::support::simd::{add_scaled, load, store, vectorized};
use crate::tube::accumulator::{FrameParams, PATCH};
use crate::tube::planes::{BLOCK, Planes, stride, with_scratch};
use crate::tube::screen_map::ScreenMap;
use crate::tube::{Deflection, TubeSpec};

/// The light in each blur, narrowest first, over the light that comes straight out.
const VECTOR: &[f32] = &[0.085, 0.07, 0.06, 0.05, 0.04];
const RASTER: &[f32] = &[0.028, 0.024, 0.02, 0.016];
/// In an image, no cell scatters more than this many whites, so that a slow spot does not blind.
const GLARE: f32 = 12.0;

#[derive(Debug, Default)]
pub(in crate::tube) struct Halo {
    /// The finest grid first. A tube with no halo has none.
    grids: Vec<Planes>,
    shares: &'static [f32],
    gatherer: Downsampler,
}

/// Averages pixels into the cells of the finest grid.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tube) struct Downsampler {
    /// A cell is 2 to this power pixels wide.
    halvings: u32,
    /// The rows that go into one.
    rows: usize,
    layers: usize,
    /// The length of a line of cells.
    stride: usize,
    ceiling: f32,
}

impl Halo {
    pub fn new(FrameParams { spec, map, auto_exposed, .. }: FrameParams, layers: usize) -> Self {
        let (shares, cells) = match spec {
            TubeSpec { clean: true, .. } => return Self::default(),
            TubeSpec { deflection: Deflection::Vector { .. }, .. } => (VECTOR, 250.0),
            TubeSpec { deflection: Deflection::Raster { .. }, .. } => (RASTER, 100.0),
        };
        let halvings = (2.0 * map.half[1] / cells).log2().round().clamp(1.0, 5.0) as u32;
        let mut grids: Vec<_> = (0..=shares.len()).map(|_| Planes::default()).collect();
        for (grid, halvings) in grids.iter_mut().zip(halvings..) {
            let cells = |pixels: usize| pixels.div_ceil(1 << halvings);
            grid.reshape(cells(map.canvas.width), cells(map.canvas.height), layers);
        }
        let (stride, ceiling) =
            (grids[0].stride(), if auto_exposed { GLARE } else { f32::INFINITY });
        let gatherer = Downsampler { halvings, rows: 1 << halvings, layers, stride, ceiling };
        Self { grids, shares, gatherer }
    }

    /// The finest grid in bands of so many `rows` of pixels, and what fills them.
    pub fn sources(
        &mut self,
        rows: usize,
    ) -> (Downsampler, impl Iterator<Item = &mut [f32]> + Send) {
        let cells = rows >> self.gatherer.halvings;
        let bands = self.grids.first_mut().into_iter().flat_map(move |grid| grid.bands(cells));
        (self.gatherer, bands.chain(std::iter::repeat_with(Default::default)))
    }

    /// Gives `coarse` a row of cells for each group of the `count` scan lines, and returns the
    /// lines in a group: a power of two, no more than `most` and no taller than a cell.
    pub fn line_sources(
        &self,
        map: &ScreenMap,
        [count, most]: [usize; 2],
        coarse: &mut Planes,
    ) -> usize {
        let in_cell = (self.gatherer.rows * count) as f32 / (2.0 * map.half[1]);
        let rows = 1 << (in_cell as usize).clamp(1, most).ilog2();
        let width = self.grids.first().map_or(0, Planes::width);
        coarse.reshape(width, count.div_ceil(rows), self.gatherer.layers);
        rows
    }

    /// Fills the finest grid from `count` groups of scan lines. The blur hides their curve.
    pub fn gather_lines(
        &mut self,
        FrameParams { map, level, .. }: FrameParams,
        lines: &Planes,
        count: f32,
    ) {
        let Some(grid) = self.grids.first_mut() else { return };
        let density = count / (2.0 * map.half[1] * map.squeeze(1, 0.6));
        let line = |y: usize| {
            ((y << self.gatherer.halvings) as f32 - map.centre[1]) * density + count / 2.0
        };
        vectorized!(level, simd => for y in 0..grid.height() {
            let (top, bottom, row) = (line(y), line(y + 1), grid.row_mut(y));
            row.fill(0.0);
            for index in top as usize..bottom.min(count).ceil() as usize {
                let inside = bottom.min(index as f32 + 1.0) - top.max(index as f32);
                add_scaled(simd, row, lines.row(index), inside / (bottom - top));
            }
            row.iter_mut().for_each(|cell| *cell = cell.min(self.gatherer.ceiling));
        });
    }

    /// Turns the light in the finest grid into its halo.
    pub fn scatter(&mut self, level: Level) {
        let Some(finest) = self.grids.first() else { return };
        with_scratch([finest.stride(); 2], |[line, spare]| {
            vectorized!(level, simd => {
                for index in 1..self.grids.len() {
                    let (fine, coarse) = self.grids.split_at_mut(index);
                    shrink(simd, &fine[index - 1], &mut coarse[0], line);
                }
                // Each grid ends up with its own blur and all wider ones, in units of its own share.
                for index in (1..self.grids.len()).rev() {
                    let (fine, coarse) = self.grids.split_at_mut(index);
                    let (share, own) = (self.shares[index - 1], index.checked_sub(2));
                    let weight = own.map_or(share, |own| share / self.shares[own]);
                    grow(simd, &coarse[0], weight, &mut fine[index - 1], own.is_some(), [line, spare]);
                }
            });
        });
    }

    /// The width of the finest cells, in pixels.
    pub fn cell(&self) -> usize {
        1 << self.gatherer.halvings
    }

    /// The rows of pixels over which the halo may be taken to change in a straight line.
    pub fn strip(&self) -> usize {
        if self.grids.is_empty() { PATCH[1] } else { PATCH[1].min(self.gatherer.rows) }
    }

    /// Fills two `rows` at the width of the canvas: the halo at the top of the strip that starts
    /// at `y`, and how much it grows with each row. `spare` holds a line and two blocks.
    pub fn widen(&self, level: Level, y: usize, rows: &mut [f32], spare: &mut [f32]) {
        let Some(grid) = self.grids.first() else { return rows.fill(0.0) };
        let (cell, strip) = (self.gatherer.rows as f32, self.strip() as f32);
        // Both ends of a strip lie among the same three rows of cells.
        let middle = y >> self.gatherer.halvings;
        let weights = |y: f32| {
            let place = y / cell - 0.5 - middle as f32;
            [-1.0, 0.0, 1.0].map(|row: f32| (1.0 - (place - row).abs()).max(0.0))
        };
        let (top, bottom) = (weights(y as f32), weights(y as f32 + strip));
        let growth = [0, 1, 2].map(|row| (bottom[row] - top[row]) / strip);
        let first = [0, 1, 2].map(|row| top[row] + growth[row] / 2.0);

        let lines = rows.chunks_exact_mut(rows.len() / (2 * self.gatherer.layers));
        let cells = &mut spare[..BLOCK + grid.stride() + BLOCK];
        cells.fill(0.0);
        vectorized!(level, simd => for (index, line) in lines.enumerate() {
            let (layer, weights) = (index % self.gatherer.layers, [first, growth][index / self.gatherer.layers]);
            blend(simd, grid, layer, middle as isize - 1, &weights, &mut cells[BLOCK..][..grid.stride()]);
            stretch(simd, &cells[BLOCK - 1..], self.gatherer.halvings, line);
        });
    }
}

impl Downsampler {
    /// Fills the rows of `cells` from rows of `pixels`, each `pitch` long.
    /// `scratch` is as long as a line of pixels.
    pub fn gather(
        self,
        level: Level,
        pixels: &[f32],
        pitch: usize,
        scratch: &mut [f32],
        cells: &mut [f32],
    ) {
        if cells.is_empty() {
            return;
        }
        let rows = pixels.chunks(self.rows * pitch);
        for (pixels, cells) in rows.zip(cells.chunks_exact_mut(self.layers * self.stride)) {
            for (layer, cells) in cells.chunks_exact_mut(self.stride).enumerate() {
                let pixels = &pixels[layer * scratch.len()..];
                vectorized!(level, simd => self.average(simd, pixels, pitch, scratch, cells));
            }
        }
    }

    #[inline(always)]
    fn average<S: Simd>(
        self,
        simd: S,
        pixels: &[f32],
        pitch: usize,
        sums: &mut [f32],
        cells: &mut [f32],
    ) {
        let mut length = sums.len();
        sums.copy_from_slice(&pixels[..length]);
        for row in pixels.chunks(pitch).skip(1) {
            add_scaled(simd, sums, row, 1.0);
        }
        for _ in 0..self.halvings {
            length = pair_up(simd, &mut sums[..length]);
        }
        let share = 1.0 / self.rows as f32;
        let (cells, rest) = cells.split_at_mut(length.min(cells.len()));
        for at in (0..cells.len()).step_by(S::f32s::LEN) {
            store::<S>((load(simd, sums, at) * share).min(self.ceiling), cells, at);
        }
        rest.fill(0.0);
    }
}

/// Adds to `sum` the lines of one layer from the row `first` on, with these weights.
#[inline(always)]
fn blend<S: Simd>(
    simd: S,
    grid: &Planes,
    layer: usize,
    first: isize,
    weights: &[f32],
    sum: &mut [f32],
) {
    sum.fill(0.0);
    for (y, &weight) in (first..grid.height() as isize).zip(weights) {
        if y >= 0 {
            add_scaled(simd, sum, &grid.row(y as usize)[layer * grid.stride()..], weight);
        }
    }
}

#[inline(always)]
fn shrink<S: Simd>(simd: S, fine: &Planes, coarse: &mut Planes, line: &mut [f32]) {
    let (line, length) = (&mut line[..fine.stride()], stride(coarse.width()));
    for y in 0..coarse.height() {
        for (layer, cells) in coarse.row_mut(y).chunks_exact_mut(length).enumerate() {
            blend(simd, fine, layer, 2 * y as isize - 2, &BINOMIAL, line);
            halve(simd, line, cells);
        }
    }
}

/// Puts `weight` times `coarse` in `fine`, or with `keep` adds it.
#[inline(always)]
fn grow<S: Simd>(
    simd: S,
    coarse: &Planes,
    weight: f32,
    fine: &mut Planes,
    keep: bool,
    [line, doubled]: [&mut [f32]; 2],
) {
    let (line, doubled) = (&mut line[..coarse.stride()], &mut doubled[..fine.stride()]);
    for y in 0..fine.height() {
        let weights =
            if y % 2 == 0 { [0.25, 0.75] } else { [0.75, 0.25] }.map(|share| share * weight);
        for (layer, cells) in fine.row_mut(y).chunks_exact_mut(doubled.len()).enumerate() {
            blend(simd, coarse, layer, (y as isize - 1) >> 1, &weights, line);
            double(simd, line, if keep { doubled } else { cells });
            if keep {
                add_scaled(simd, cells, doubled, 1.0);
            }
        }
    }
}
