//! Spreading the scan lines by the spot, up and down, into the rows of the canvas.

use std::ops::Range;

use fearless_simd::prelude::*;

use crate::support::image::Region;
use crate::support::simd::{load, store};
use crate::tube::accumulator::PATCH;
use crate::tube::planes::{BLOCK, Patch, Planes};
use crate::tube::screen_map::ScreenMap;
use crate::tube::spot::{BELL_AREA, dome};

/// The way from scan lines to rows of the canvas.
#[derive(Debug, Default)]
pub(super) struct VerticalFilter {
    /// For each column, the scan lines in one row. The barrel draws them together at the sides.
    density: Planes,
    /// The least and the greatest of them.
    densities: [f32; 2],
    /// The reach in scan lines of a dim and of a bright line.
    reach: [f32; 2],
    /// The visible lines.
    count: usize,
    /// How many lines a vector of pixels can take light from.
    taps: usize,
    /// The row that passes through the middle of the screen.
    middle: f32,
}

impl VerticalFilter {
    pub fn lay_out(&mut self, map: &ScreenMap, lines: usize, reach: [f32; 2]) {
        self.density.reshape(map.canvas.width, 1, 1);
        let flat = lines as f32 / (2.0 * map.half[1]);
        for (column, density) in self.density.values_mut().iter_mut().enumerate() {
            *density = flat / map.squeeze(1, (column as f32 + 0.5 - map.centre[0]) / map.half[0]);
        }
        let densities = self.density.values().iter().copied();
        self.densities = [flat, densities.fold(flat, f32::max)];
        // The lines slope by up to 2 b × lines/2 over a half width. The last tenth of a reach is dark.
        let slope = map.bend[1] * lines as f32 / map.half[0];
        self.taps = (2.0 * 0.95 * reach[1] + slope * BLOCK as f32).ceil() as usize;
        (self.reach, self.count, self.middle) = (reach, lines, map.centre[1] - 0.5);
    }

    /// The lines that these rows take light from. Some may be beyond the ends of the screen.
    pub fn lines(&self, rows: Range<usize>) -> Range<i32> {
        let first = |row: usize| {
            self.densities
                .map(|density| density * (row as f32 - self.middle) + self.first_central())
        };
        let ([a, b], [c, d]) = (first(rows.start), first(rows.end - 1));
        let (taps, count) = (self.taps as i32, self.count as i32);
        // Rounding may differ from that of the vectors. Far outside, any black lines will do.
        let [top, bottom] = [a.min(b) - 0.01, c.max(d) + 0.01].map(|line| line.floor() as i32);
        top.clamp(-taps, count)..bottom.clamp(-taps, count) + taps
    }

    /// Rounded down, the first line that is in reach of the middle of the screen.
    fn first_central(&self) -> f32 {
        (self.count as f32 + 1.0 - self.taps as f32) / 2.0
    }

    /// Fills `patch` with the light in `area`, from the numbers and the pixels of some `lines`.
    #[inline(always)]
    pub fn spread<S: Simd>(
        &self,
        simd: S,
        layers: usize,
        lines: (Range<i32>, Patch),
        area: Region,
        patch: &mut [f32],
    ) {
        // Three taps are usual, and get loops of their own, which are unrolled.
        match (layers, self.reach[0] < self.reach[1], self.taps) {
            (1, _, taps) => self.columns::<S, 1, true>(simd, lines, taps, area, patch),
            (2, _, taps) => self.columns::<S, 2, true>(simd, lines, taps, area, patch),
            (_, false, 3) => self.columns::<S, 3, false>(simd, lines, 3, area, patch),
            (_, false, taps) => self.columns::<S, 3, false>(simd, lines, taps, area, patch),
            (_, true, 3) => self.columns::<S, 3, true>(simd, lines, 3, area, patch),
            (_, true, taps) => self.columns::<S, 3, true>(simd, lines, taps, area, patch),
        }
    }

    /// With `GROWS`, a line turns from the narrow bell to the wide one as it nears white.
    /// Both have the same area, so its light is still in proportion to the drive.
    #[inline(always)]
    fn columns<S: Simd, const LAYERS: usize, const GROWS: bool>(
        &self,
        simd: S,
        (numbers, lines): (Range<i32>, Patch),
        taps: usize,
        area: Region,
        patch: &mut [f32],
    ) {
        let [narrow, wide] = self.reach.map(SpotKernel::new);
        let density = &self.density.values()[area.x..];
        // From here on, lines are counted from the first that is given.
        let [middle, first_central] = [(self.count - 1) as f32 / 2.0, self.first_central()]
            .map(|line| line - numbers.start as f32);
        let last = (numbers.len() - taps) as i32;
        for x in (0..area.width.min(PATCH[0])).step_by(S::f32s::LEN) {
            let central = S::f32s::splat(simd, density[x + S::f32s::LEN / 2]);
            let density = load(simd, density, x);
            let mut height = S::f32s::splat(simd, area.y as f32 - self.middle);
            for row in patch.chunks_exact_mut(LAYERS * PATCH[0]).take(area.height) {
                let top = central.mul_add(height, first_central).floor();
                let first = top.to_int::<S::i32s>()[0].min(last).max(0) as usize;
                let mut distance = density.mul_add(height, middle) - top;
                let mut sums = [S::f32s::splat(simd, 0.0); LAYERS];
                for line in first..first + taps {
                    let square = distance * distance;
                    let (thin, broad) = (narrow.at::<S>(square), wide.at::<S>(square));
                    for (sum, light) in sums.iter_mut().zip(lines.get::<S, LAYERS>(simd, x, line)) {
                        let weight =
                            if GROWS { light.min(1.0).mul_add(broad - thin, thin) } else { broad };
                        *sum = light.mul_add(weight, *sum);
                    }
                    distance -= 1.0;
                }
                for (layer, sum) in sums.into_iter().enumerate() {
                    store::<S>(sum, row, layer * PATCH[0] + x);
                }
                height += 1.0;
            }
        }
    }
}

/// A spot of unit area, as `(peak − fall × distance²)⁴`.
#[derive(Clone, Copy)]
struct SpotKernel {
    peak: f32,
    fall: f32,
}

impl SpotKernel {
    fn new(reach: f32) -> Self {
        let peak = (reach * BELL_AREA).recip().sqrt().sqrt();
        Self { peak, fall: peak / (reach * reach) }
    }

    #[inline(always)]
    fn at<S: Simd>(self, square: S::f32s) -> S::f32s {
        dome::<S>(square.mul_add(-self.fall, self.peak))
    }
}
