//! The steps between the grids of a blur pyramid, each of which has half the cells of the last
//! along a side. Both are separable: rows are blended into one line, and that line is resampled.

use fearless_simd::prelude::*;

use super::resample::{BINOMIAL, double, halve};
use crate::support::simd::add_scaled;
use crate::tube::planes::Planes;

/// Fills `sum` with the sum of the lines of one layer from the row `first` on, with these weights.
#[inline(always)]
pub(super) fn blend<S: Simd>(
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

/// Fills `coarse` with `fine` at half the size, filtered by [`BINOMIAL`] down and then across.
#[inline(always)]
pub(super) fn downsample<S: Simd>(simd: S, fine: &Planes, coarse: &mut Planes, line: &mut [f32]) {
    let line = &mut line[..fine.stride()];
    let length = coarse.stride();
    for y in 0..coarse.height() {
        for (layer, cells) in coarse.row_mut(y).chunks_exact_mut(length).enumerate() {
            blend(simd, fine, layer, 2 * y as isize - 2, &BINOMIAL, line);
            halve(simd, line, cells);
        }
    }
}

/// Puts `weight` times `coarse` in `fine` by bilinear interpolation, or with `keep` adds it.
#[inline(always)]
pub(super) fn upsample<S: Simd>(
    simd: S,
    coarse: &Planes,
    weight: f32,
    fine: &mut Planes,
    keep: bool,
    [line, doubled]: [&mut [f32]; 2],
) {
    let line = &mut line[..coarse.stride()];
    let doubled = &mut doubled[..fine.stride()];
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
