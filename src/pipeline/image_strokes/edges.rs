//! Canny's edge detector: the points at which an image changes fastest.
//!
//! 1. The image is blurred, so that noise and fine texture make no edges.
//! 2. Its gradient is found. Colour counts as well as brightness, by Di Zenzo's structure tensor.
//! 3. A point is kept if its gradient is greater than that of its neighbours across the edge.

use rayon::prelude::*;

use crate::picture::srgb::{Linear, Srgb};
use crate::support::image::Grid;

/// The binomial weights for 8 trials, which are a Gaussian with σ = √2.
const BLUR: [f32; 9] = [1.0, 8.0, 28.0, 56.0, 70.0, 56.0, 28.0, 8.0, 1.0];
/// The least gradient of an edge, in full scales for each sample. A step of 5 levels has as much.
const FAINTEST: f32 = 0.005;

/// A point of an edge. One with no `strength` is none.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct EdgePoint {
    /// The size of the gradient.
    pub strength: f32,
    /// The unit vector across the edge, either way.
    pub normal: [f32; 2],
    /// How far along the normal the edge lies from the sample's middle.
    pub offset: f32,
}

/// The edge point, if any, at each sample of `light`.
pub(super) fn edge_points(light: &Grid<Linear>) -> Grid<EdgePoint> {
    let srgb = Srgb::tables();
    let size = [light.width(), light.height()];
    let levels = grid_of(size, |x, y| opponent_levels(srgb, light.pixel(x, y)));
    let blurred = blur(&levels);
    let gradients = grid_of(size, |x, y| gradient(&blurred, x, y));
    grid_of(size, |x, y| peak(&gradients, x, y).unwrap_or_default())
}

fn grid_of<T: Copy + Default + Send>(
    [width, height]: [usize; 2],
    value: impl Fn(usize, usize) -> T + Sync,
) -> Grid<T> {
    let mut grid = Grid::new(width, height);
    grid.pixels_mut().par_chunks_mut(width).enumerate().for_each(|(y, row)| {
        row.iter_mut().enumerate().for_each(|(x, cell)| *cell = value(x, y));
    });
    grid
}

/// Luma, two colour differences and opacity, scaled so that equal steps look about equally great.
#[inline]
fn opponent_levels(srgb: &Srgb, [red, green, blue, opacity]: Linear) -> [f32; 4] {
    let level = |light| f32::from(srgb.level(light)) / 255.0;
    let luma = 0.299 * level(red) + 0.587 * level(green) + 0.114 * level(blue);
    [luma, 0.5 * (level(blue) - luma), 0.7 * (level(red) - luma), 0.5 * opacity]
}

/// The Gaussian is separable: rows are blended into one, and then its samples. The edges are repeated outward.
fn blur(levels: &Grid<[f32; 4]>) -> Grid<[f32; 4]> {
    const RADIUS: usize = BLUR.len() / 2;
    let width = levels.width();
    let mut blurred = Grid::new(width, levels.height());
    let lines = blurred.pixels_mut().par_chunks_mut(width).enumerate();
    lines.for_each_init(Vec::new, |blend, (y, line)| {
        blend.clear();
        blend.resize(width + 2 * RADIUS, [0.0; 4]);
        for (k, weight) in BLUR.into_iter().enumerate() {
            let row = (y + k).saturating_sub(RADIUS).min(levels.height() - 1);
            add_row(&mut blend[RADIUS..], &levels.pixels()[row * width..][..width], weight);
        }
        let [first, last] = [blend[RADIUS], blend[RADIUS + width - 1]];
        blend[..RADIUS].fill(first);
        blend[RADIUS + width..].fill(last);
        for (k, weight) in BLUR.into_iter().enumerate() {
            add_row(line, &blend[k..], weight);
        }
    });
    blurred
}

/// Adds a row with one of the binomial weights, which come to 256.
fn add_row(sums: &mut [[f32; 4]], row: &[[f32; 4]], weight: f32) {
    for (sum, level) in sums.as_flattened_mut().iter_mut().zip(row.as_flattened()) {
        *sum += weight / 256.0 * level;
    }
}

/// The direction in which the channels together change fastest is the first eigenvector of
/// [Σgx² Σgx·gy; Σgx·gy Σgy²], and the rate is the root of its eigenvalue.
#[inline]
fn gradient(levels: &Grid<[f32; 4]>, x: usize, y: usize) -> EdgePoint {
    let left = levels.pixel(x.saturating_sub(1), y);
    let right = levels.pixel((x + 1).min(levels.width() - 1), y);
    let above = levels.pixel(x, y.saturating_sub(1));
    let below = levels.pixel(x, (y + 1).min(levels.height() - 1));
    let [mut xx, mut xy, mut yy] = [0.0; 3];
    for channel in 0..4 {
        let gx = (right[channel] - left[channel]) / 2.0;
        let gy = (below[channel] - above[channel]) / 2.0;
        xx += gx * gx;
        xy += gx * gy;
        yy += gy * gy;
    }
    let eigenvalue = (xx + yy + ((xx - yy) * (xx - yy) + 4.0 * xy * xy).sqrt()) / 2.0;
    let [nx, ny] = if xx > yy { [eigenvalue - yy, xy] } else { [xy, eigenvalue - xx] };
    let length = (nx * nx + ny * ny).sqrt().max(1e-18);
    EdgePoint { strength: eigenvalue.sqrt(), normal: [nx / length, ny / length], offset: 0.0 }
}

/// The point at (x, y), if it is a maximum across the edge. A parabola through it and its two
/// neighbours places the edge to a fraction of a sample (Devernay's correction).
#[inline]
fn peak(gradients: &Grid<EdgePoint>, x: usize, y: usize) -> Option<EdgePoint> {
    let point = gradients.pixel(x, y);
    if point.strength < FAINTEST {
        return None;
    }
    let [nx, ny] = point.normal;
    let (dx, dy, along_normal) = if nx.abs() >= ny.abs() { (1, 0, nx) } else { (0, 1, ny) };
    if x + dx >= gradients.width() || y + dy >= gradients.height() {
        return None;
    }
    let before = gradients.pixel(x.checked_sub(dx)?, y.checked_sub(dy)?).strength;
    let after = gradients.pixel(x + dx, y + dy).strength;
    let bend = 2.0 * point.strength - before - after;
    // On an even slope, rounding alone makes maxima.
    let is_peak =
        point.strength > before && point.strength >= after && bend > 0.04 * point.strength;
    is_peak.then(|| EdgePoint { offset: (after - before) / (2.0 * bend) * along_normal, ..point })
}
