//! The pattern of red, green and blue phosphor on a colour tube.
//!
//! The pattern repeats in a whole number of pixels, so it cannot beat against them, and each of its
//! rows passes the same light, so it cannot beat against the scan lines.

use crate::support::simd::BLOCK;
use crate::tube::accumulator::PATCH_ROWS;
use crate::tube::screen_map::ScreenMap;
use crate::tube::spec::{Deflection, Mask, TubeSpec};
use crate::tube::spot::{ease, mix};

/// The triads that would fit in the height of a television, and for each line of a finer mode.
const TRIADS: f32 = 320.0;
const TRIADS_PER_LINE: f32 = 0.66;
/// A mask fades in between these widths of a triad, in pixels.
const RESOLVED: [f32; 2] = [1.2, 2.6];
/// From this width of a triad, the shapes matter more than the evenness of the rows.
const MAGNIFIED: usize = 9;
/// The points along each side of a pixel at which the pattern is sampled.
const SAMPLES: usize = 6;
/// The widest triad, and the widest repeat, in pixels.
const WIDEST_TRIAD: usize = 256;
const WIDEST_REPEAT: usize = 2 * WIDEST_TRIAD;

/// One row of the pattern, with a line for each gun. Its fixed size spares the checks of bounds.
type Row = [[f32; WIDEST_REPEAT + BLOCK]; 3];

/// One repeat of the pattern: how much more than the mean each pixel passes, or less.
#[derive(Debug, Default)]
pub(super) struct MaskPattern {
    /// It goes on for a block to the right and a patch below, so that reading can start anywhere.
    rows: Vec<Row>,
    /// The size of the repeat.
    period: [usize; 2],
    /// An image has no room above white for the stripes of a bright colour. Light beyond this
    /// fills the gaps between them, as it does in a photograph, and so none is lost.
    pub bloom: f32,
}

impl MaskPattern {
    pub fn new(spec: &TubeSpec, map: &ScreenMap) -> Self {
        let lines = if let Deflection::Raster { lines, .. } = spec.deflection { lines } else { 0 };
        let ideal = 2.0 * map.half[1] / TRIADS.max(TRIADS_PER_LINE * lines as f32);
        let shown = !spec.clean && spec.phosphor.has_color() && spec.mask != Mask::None;
        let depth = ease(RESOLVED[0], RESOLVED[1], ideal) * mix(0.42, 0.98, ease(2.0, 8.0, ideal));
        let pitch = if shown { (ideal.round() as usize).clamp(3, WIDEST_TRIAD) } else { 1 };
        let even = |size: f32| 2 * (size * pitch as f32 / 2.0).round().max(1.0) as usize;
        let [across, down] = match spec.mask {
            Mask::Slot => [2 * pitch, even(1.15)],
            // Dots are further apart along a row than stripes are, and the rows interlock.
            Mask::Shadow => [even(1.5), even(0.87)],
            Mask::Grille | Mask::None => [pitch, 1],
        };

        let mut rows: Vec<Row> = vec![[[0.0; _]; 3]; down + PATCH_ROWS];
        let cover =
            |line: usize, x: usize| coverage(spec.mask, line % 3, [x, line / 3], [across, down]);
        let covered: Vec<f32> =
            (0..3 * down * across).map(|at| cover(at / across, at % across)).collect();
        let mean = |values: &[f32]| values.iter().sum::<f32>() / values.len() as f32;
        let whole = mean(&covered);
        let lines = rows.as_flattened_mut().iter_mut();
        for (line, covered) in lines.zip(covered.chunks(across).cycle()).filter(|_| shown) {
            let mean = if pitch < MAGNIFIED { mean(covered) } else { whole };
            for (value, covered) in line[..across + BLOCK].iter_mut().zip(covered.iter().cycle()) {
                *value = depth * (covered / mean - 1.0);
            }
        }
        Self { rows, period: [across, down], bloom: mix(0.4, 1.2, ease(3.0, 16.0, ideal)) }
    }

    /// The pattern from (x, y) of the canvas on.
    #[inline(always)]
    pub fn block(&self, x: usize, y: usize) -> MaskBlock<'_> {
        let x = x as u32 % self.period[0] as u32;
        let y = y as u32 % self.period[1] as u32;
        MaskBlock { rows: &self.rows[y as usize..][..PATCH_ROWS], x: x as usize % WIDEST_REPEAT }
    }
}

/// The pattern over one block of a patch.
#[derive(Clone, Copy)]
pub(super) struct MaskBlock<'a> {
    rows: &'a [Row],
    x: usize,
}

impl<'a> MaskBlock<'a> {
    #[inline(always)]
    pub fn row(self, y: usize, gun: usize) -> &'a [f32] {
        &self.rows[y % PATCH_ROWS][gun][self.x..][..BLOCK]
    }
}

/// The share of a pixel that the phosphor of one gun covers, in a repeat of this size.
fn coverage(mask: Mask, gun: usize, pixel: [usize; 2], size: [usize; 2]) -> f32 {
    let covered = (0..SAMPLES * SAMPLES).filter(|sample| {
        let within =
            [sample % SAMPLES, sample / SAMPLES].map(|step| (step as f32 + 0.5) / SAMPLES as f32);
        let [x, y] = [0, 1].map(|axis| (pixel[axis] as f32 + within[axis]) / size[axis] as f32);
        is_phosphor(mask, gun, x, y)
    });
    covered.count() as f32 / (SAMPLES * SAMPLES) as f32
}

/// Whether the point (x, y) of a repeat, each from 0 to 1, glows for this gun.
fn is_phosphor(mask: Mask, gun: usize, x: f32, y: f32) -> bool {
    let centre = (gun as f32 + 0.5) / 3.0;
    // The distance to the nearest whole number.
    let off = |value: f32| (value - value.round()).abs();
    match mask {
        Mask::Grille | Mask::None => off(x - centre) < 0.135,
        Mask::Slot => {
            // Two triads, the second half a slot lower. A slot has round ends.
            let (across, down) =
                (off(2.0 * x - centre), 1.15 * off(y - 0.625 - 0.5 * (2.0 * x).floor()));
            across.hypot((down - 0.36).max(0.0)) < 0.135
        }
        Mask::Shadow => [0.0, 0.5]
            .into_iter()
            .any(|shift| (1.732 * off(x - centre - shift)).hypot(off(y - 0.25 - shift)) < 0.255),
    }
}
