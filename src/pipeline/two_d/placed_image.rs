//! An image under the modelling and viewing transformations, and its light at the device's pixels.

use std::sync::Arc;

use super::clipping::{ROUNDING, transformed};
use super::viewing::mirror;
use crate::geometry::{Device, Matrix, Pixel, PixelRect, Point, Rect, World};
use crate::picture::srgb::{Linear, add_weighted};
use crate::picture::{Bitmap, Sampling, View};
use crate::pipeline::budget::Budget;
use crate::support::diagnostic::Result;
use crate::support::image::Grid;

/// The part of a turned image that is in sight is widened to a multiple of this many samples, so
/// that the same samples serve as it moves.
const BLOCK: f64 = 256.0;

/// Coordinates that count a bitmap's pixels from its top left corner, with y downward.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Texel;

/// Where `bitmap` lies when it covers `rect`. Like text, it stays upright in a window that is flipped.
pub(crate) fn to_world(bitmap: &Bitmap, rect: Rect, view: &View) -> Matrix<Texel, World> {
    let across = rect.width() / bitmap.width() as f64;
    let down = rect.height() / bitmap.height() as f64;
    let upright =
        Matrix::<Texel, World>::new([[across, 0.0, rect.min.x], [0.0, -down, rect.max.y]]);
    upright.then(&mirror(view).about(rect.centre()))
}

/// A bitmap, and where it lies on the device.
#[derive(Clone, Copy)]
pub(crate) struct PlacedImage<'a> {
    pub bitmap: &'a Bitmap,
    pub to_device: Matrix<Texel, Device>,
    to_texel: Matrix<Device, Texel>,
    /// The rectangle round it.
    pub bounds: Rect<Device>,
}

impl<'a> PlacedImage<'a> {
    /// `bitmap` over `rect`, unless that leaves it no area.
    pub fn new(
        bitmap: &'a Bitmap,
        rect: Rect,
        view: &View,
        to_device: &Matrix<World, Device>,
    ) -> Result<Option<Self>> {
        transformed(to_device, &rect.corners())?;
        Ok(Self::under(bitmap, to_world(bitmap, rect, view).then(to_device)))
    }

    /// `bitmap` under this transformation, unless that leaves it no area.
    pub(in crate::pipeline) fn under(
        bitmap: &'a Bitmap,
        to_device: Matrix<Texel, Device>,
    ) -> Option<Self> {
        let bounds = Rect::around(extent(bitmap).corners().map(|corner| to_device.apply(corner)))?;
        let to_texel = to_device.inverse()?;
        // Beyond this a pixel of the device spans more of the bitmap than can be told from nothing.
        let is_sound =
            to_texel.rows.iter().all(|row| row[0].hypot(row[1]) < 1e12 && row[2].is_finite());
        is_sound.then_some(Self { bitmap, to_device, to_texel, bounds })
    }

    /// The length on the device of its top edge, and of its left edge.
    pub fn sides(&self) -> [f64; 2] {
        let [[a, b, _], [d, e, _]] = self.to_device.rows;
        [a.hypot(d) * self.bitmap.width() as f64, b.hypot(e) * self.bitmap.height() as f64]
    }

    /// Gives `take` each row of the pixels of `within` that it may cover, top first: the row's first
    /// pixel, and the light at each. Where it does not cover a pixel's centre, that is clear.
    pub fn rows(
        &self,
        within: PixelRect,
        budget: &Budget,
        mut take: impl FnMut(Pixel, &[Linear]) -> Result<()>,
    ) -> Result<()> {
        // As in any filled area, a centre on the left or bottom edge is inside.
        let first = |at: f64| (at - ROUNDING).clamp(-1e9, 1e9).ceil() as i64;
        let Rect { min, max } = self.bounds;
        let min = Pixel::new(first(min.x), first(min.y));
        let max = Pixel::new(first(max.x) - 1, first(max.y) - 1);
        let pixels = PixelRect { min, max }.intersection(within);
        if pixels.is_empty() {
            return Ok(());
        }
        let columns = (pixels.max.x - pixels.min.x + 1) as usize;
        let rows = (pixels.max.y - pixels.min.y + 1) as usize;
        budget.spend((columns * rows) as f64, 25)?;
        let starts = (pixels.min.y..=pixels.max.y).rev().map(|y| Pixel::new(pixels.min.x, y));

        let [[a, b, _], [d, e, _]] = self.to_texel.rows;
        if b == 0.0 && d == 0.0 {
            let corner = self.to_texel.apply(Pixel::new(pixels.min.x, pixels.max.y).centre());
            let across = Sampling { first: corner.x, step: a, count: columns };
            let down = Sampling { first: corner.y, step: -e, count: rows };
            let light = self.resampled(across, down, budget)?;
            return starts
                .zip(light.pixels().chunks(columns))
                .try_for_each(|(at, row)| take(at, row));
        }

        // A turned image is first scaled along its own axes, and then read between those samples.
        let centres = Rect::around([pixels.min.centre(), pixels.max.centre()]).unwrap_or_default();
        let seen = Rect::around(centres.corners().map(|corner| self.to_texel.apply(corner)));
        let whole = extent(self.bitmap);
        let Some(seen) = seen.and_then(|seen| seen.intersection(whole)) else { return Ok(()) };
        let across = blocks(seen.min.x, seen.max.x, a.hypot(b), whole.max.x);
        let down = blocks(seen.min.y, seen.max.y, d.hypot(e), whole.max.y);
        let light = self.resampled(across, down, budget)?;
        let mut row = vec![Linear::default(); columns];
        for start in starts {
            for (x, pixel) in (start.x..).zip(&mut row) {
                let at = self.to_texel.apply(Pixel::new(x, start.y).centre());
                let x = (at.x - across.first) / across.step;
                let y = (at.y - down.first) / down.step;
                *pixel =
                    if whole.contains(at) { bilinear(&light, x, y) } else { Linear::default() };
            }
            take(start, &row)?;
        }
        Ok(())
    }

    fn resampled(
        &self,
        across: Sampling,
        down: Sampling,
        budget: &Budget,
    ) -> Result<Arc<Grid<Linear>>> {
        // The work is counted even where the result has been kept, so that every run agrees.
        budget.spend(resampling_steps(self.bitmap, across, down), 1)?;
        let make = || Ok(self.bitmap.resample(across, down));
        if self.bitmap.is_frame {
            return make().map(Arc::new);
        }
        let key = [
            across.first,
            across.step,
            across.count as f64,
            down.first,
            down.step,
            down.count as f64,
        ];
        self.bitmap.cached(key, make)
    }
}

/// About how many steps of the budget it takes to make these samples.
pub(in crate::pipeline) fn resampling_steps(
    bitmap: &Bitmap,
    across: Sampling,
    down: Sampling,
) -> f64 {
    let span = |axis: Sampling, length: usize| {
        (axis.step.abs().max(1.0) * axis.count as f64).min(length as f64)
    };
    // A coarse grid is taken from a smaller copy.
    let reduction = (across.step.abs().min(down.step.abs()) / 4.0).max(1.0);
    let columns = span(across, bitmap.width()) / reduction;
    let rows = (span(down, bitmap.height()) / reduction).max(down.count as f64);
    6.0 * columns * rows + 30.0 * across.count as f64 * down.count as f64
}

fn extent(bitmap: &Bitmap) -> Rect<Texel> {
    Rect { min: Point::ORIGIN, max: Point::new(bitmap.width() as f64, bitmap.height() as f64) }
}

/// The greatest power of √2 that is not above `value`. Sizes that change a little then mostly stay the same.
pub(in crate::pipeline) fn rounded_down_by_half_octaves(value: f64) -> f64 {
    ((2.0 * value.log2() + 1e-9).floor() / 2.0).exp2()
}

/// Samples from `start` to `end` of an axis of `length` texels, of which a pixel spans `footprint`.
fn blocks(start: f64, end: f64, footprint: f64, length: f64) -> Sampling {
    let step = rounded_down_by_half_octaves(footprint.max(1e-6));
    let first = ((start / step - 1.0).max(0.0) / BLOCK).floor() * BLOCK;
    let last = (((end / step + 1.0) / BLOCK).ceil() * BLOCK).min((length / step).ceil());
    Sampling { first: (first + 0.5) * step, step, count: ((last - first) as usize).max(1) }
}

/// The light between the samples of `grid`, whose middles are at whole numbers.
#[inline]
fn bilinear(grid: &Grid<Linear>, x: f64, y: f64) -> Linear {
    let neighbours = |at: f64, count: usize| {
        let low = (at as usize).min(count - 1);
        let share = ((at - low as f64) as f32).clamp(0.0, 1.0);
        [(low, 1.0 - share), ((low + 1).min(count - 1), share)]
    };
    let mut sum = Linear::default();
    for (row, vertical) in neighbours(y, grid.height()) {
        for (column, horizontal) in neighbours(x, grid.width()) {
            add_weighted(
                &mut sum,
                grid.pixels()[row * grid.width() + column],
                vertical * horizontal,
            );
        }
    }
    sum
}
