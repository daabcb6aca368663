//! The halo: light that is scattered in the glass and comes out some way from where it was made.
//!
//! It is a sum of blurs, each twice as wide as the last. With like shares in each it falls off about
//! as 1/r², as glare does. A wide blur needs few samples, so the blurs are made on a pyramid. Grid 0
//! has the mean light of square *cells* of pixels, and D halves a grid while U doubles it:
//!
//! ```text
//! grid[k] = D grid[k − 1]
//! halo    = U (share₁ grid[1] + U (share₂ grid[2] + U (…)))
//! ```
//!
//! All the grids together have a third as many values as the image has pixels, or far fewer.

mod pyramid;
mod resample;

use fearless_simd::{Level, prelude::*};

use super::buffer::with_scratch;
use super::params::FrameParams;
use super::planes::Planes;
use super::screen_map::ScreenMap;
use super::spec::{Deflection, TubeSpec};
use crate::support::simd::{BLOCK, Bound, add_scaled, load, store, vectorized};
use pyramid::{blend, downsample, upsample};
use resample::{pair_up, stretch};

/// The light in each blur, narrowest first, over the light that comes straight out.
const VECTOR: &[f32] = &[0.085, 0.07, 0.06, 0.05, 0.04];
const RASTER: &[f32] = &[0.028, 0.024, 0.02, 0.016];
/// In an image, no cell scatters more than this many whites, so that a slow spot does not blind.
const GLARE: f32 = 12.0;

#[derive(Debug, Default)]
pub(super) struct Halo {
    /// The finest grid first. A tube with no halo has none.
    grids: Vec<Planes>,
    shares: &'static [f32],
    downsampler: Downsampler,
}

/// Averages pixels into the cells of the finest grid.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Downsampler {
    /// A cell is 2 to this power pixels wide and high.
    halvings: u32,
    pub layers: usize,
    /// The length of a line of cells.
    pub stride: usize,
    ceiling: f32,
}

impl Halo {
    pub fn new(FrameParams { spec, map, auto_exposed, .. }: FrameParams, layers: usize) -> Self {
        let (shares, cells_in_height) = match spec {
            TubeSpec { clean: true, .. } => return Self::default(),
            TubeSpec { deflection: Deflection::Vector { .. }, .. } => (VECTOR, 250.0),
            TubeSpec { deflection: Deflection::Raster { .. }, .. } => (RASTER, 100.0),
        };
        let halvings = (2.0 * map.half[1] / cells_in_height).log2().round().clamp(1.0, 5.0) as u32;
        let mut grids: Vec<_> = (0..=shares.len()).map(|_| Planes::default()).collect();
        for (grid, halvings) in grids.iter_mut().zip(halvings..) {
            let cells = |pixels: usize| pixels.div_ceil(1 << halvings);
            grid.reshape(cells(map.canvas.width), cells(map.canvas.height), layers);
        }
        let ceiling = if auto_exposed { GLARE } else { f32::INFINITY };
        let downsampler = Downsampler { halvings, layers, stride: grids[0].stride(), ceiling };
        Self { grids, shares, downsampler }
    }

    /// The side of the finest cells in pixels, if there is a halo.
    pub fn cell(&self) -> Option<usize> {
        (!self.grids.is_empty()).then(|| self.downsampler.cell())
    }

    /// The finest grid in bands of so many `rows` of pixels, and what fills them.
    pub fn sources(
        &mut self,
        rows: usize,
    ) -> (Downsampler, impl Iterator<Item = &mut [f32]> + Send) {
        let cells = rows >> self.downsampler.halvings;
        let bands = self.grids.first_mut().into_iter().flat_map(move |grid| grid.bands(cells));
        (self.downsampler, bands.chain(std::iter::repeat_with(Default::default)))
    }

    /// Gives `coarse` a row of cells for each group of the `count` scan lines, and returns the
    /// lines in a group: a power of two, no more than `most` and no taller than a cell.
    pub fn line_sources(
        &self,
        map: &ScreenMap,
        [count, most]: [usize; 2],
        coarse: &mut Planes,
    ) -> usize {
        let in_cell = (self.downsampler.cell() * count) as f32 / (2.0 * map.half[1]);
        let lines = 1 << (in_cell as usize).clamp(1, most).ilog2();
        let width = self.grids.first().map_or(0, Planes::width);
        coarse.reshape(width, count.div_ceil(lines), self.downsampler.layers);
        lines
    }

    /// Fills the finest grid from `count` groups of scan lines, each by the share of a cell that it
    /// covers. The groups are taken to be straight, since the blur hides their curve.
    pub fn load_lines(&mut self, params: FrameParams, groups: &Planes, count: f32) {
        let FrameParams { map, level, .. } = params;
        let Downsampler { halvings, ceiling, .. } = self.downsampler;
        let Some(grid) = self.grids.first_mut() else { return };
        let density = count / (2.0 * map.half[1] * map.squeeze(1, 0.6));
        let group_at = |y: usize| ((y << halvings) as f32 - map.centre[1]) * density + count / 2.0;
        vectorized!(level, simd => for y in 0..grid.height() {
            let [top, bottom] = [y, y + 1].map(group_at);
            let row = grid.row_mut(y);
            row.fill(0.0);
            for index in top as usize..bottom.min(count).ceil() as usize {
                let inside = bottom.min(index as f32 + 1.0) - top.max(index as f32);
                add_scaled(simd, row, groups.row(index), inside / (bottom - top));
            }
            row.iter_mut().for_each(|cell| *cell = if *cell < ceiling { *cell } else { ceiling });
        });
    }

    /// Turns the light in the finest grid into its halo.
    pub fn scatter(&mut self, level: Level) {
        let Some(finest) = self.grids.first() else { return };
        with_scratch([finest.stride(); 2], |[line, spare]| {
            vectorized!(level, simd => {
                for index in 1..self.grids.len() {
                    let (fine, coarse) = self.grids.split_at_mut(index);
                    downsample(simd, &fine[index - 1], &mut coarse[0], line);
                }
                // Each grid ends up with its own blur and all wider ones, in units of its own
                // share. Grid 0 has no share: the light that is not scattered is drawn sharp.
                for index in (1..self.grids.len()).rev() {
                    let (fine, coarse) = self.grids.split_at_mut(index);
                    let own = index.checked_sub(2).map(|own| self.shares[own]);
                    let weight = self.shares[index - 1] / own.unwrap_or(1.0);
                    let fine = &mut fine[index - 1];
                    upsample(simd, &coarse[0], weight, fine, own.is_some(), [line, spare]);
                }
            });
        });
    }

    /// Fills a line of pixels for each layer with the halo along the top edge of row `y`, by
    /// bilinear interpolation. `spare` holds a line and two blocks.
    pub fn upsample_row(&self, level: Level, y: usize, lines: &mut [f32], spare: &mut [f32]) {
        let Some(grid) = self.grids.first() else { return lines.fill(0.0) };
        let place = y as f32 / self.downsampler.cell() as f32 - 0.5;
        let above = place.floor();
        let weights = [1.0 - (place - above), place - above];
        let lines = lines.chunks_exact_mut(lines.len() / self.downsampler.layers);
        let cells = &mut spare[..BLOCK + grid.stride() + BLOCK];
        cells[..BLOCK].fill(0.0);
        cells[BLOCK + grid.stride()..].fill(0.0);
        vectorized!(level, simd => for (layer, line) in lines.enumerate() {
            blend(simd, grid, layer, above as isize, &weights, &mut cells[BLOCK..][..grid.stride()]);
            stretch(simd, &cells[BLOCK - 1..], self.downsampler.halvings, line);
        });
    }
}

impl Downsampler {
    /// The side of a cell, in pixels.
    pub fn cell(&self) -> usize {
        1 << self.halvings
    }

    /// Fills a line of `cells` from the `sums` of their columns of pixels, which it spoils.
    #[inline(always)]
    pub fn average<S: Simd>(&self, simd: S, sums: &mut [f32], cells: &mut [f32]) {
        let mut length = sums.len();
        for _ in 0..self.halvings {
            length = pair_up(simd, &mut sums[..length]);
        }
        let share = 1.0 / self.cell() as f32;
        let (cells, rest) = cells.split_at_mut(length.min(cells.len()));
        for at in (0..cells.len()).step_by(S::f32s::LEN) {
            store::<S>((load(simd, sums, at) * share).at_most(self.ceiling), cells, at);
        }
        rest.fill(0.0);
    }
}
