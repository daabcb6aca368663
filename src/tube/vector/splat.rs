//! Adding splats to the tiles of a band. Most of the time of a long list goes here.
//!
//! A spot that moves evenly from u = −h to u = h leaves its own profile across the line, times the
//! share of the spot that has passed the start, less the share that has passed the end:
//!
//! ```text
//! light(u, v) = weight × (step(u + h + ½) − step(u − h + ½)) × profile(v)
//! ```
//!
//! `step` rises from 0 at 0 to its full height at 1. Where one splat's step falls the next one's
//! rises, so a joint has no bead and no gap. Every shape ends within the splat's box, so all of a tile
//! can be drawn with no test of any pixel, and the result does not depend on the size of the tiles.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::band::{BAND_STRIPS, Band, STRIP_ROWS, tile_width};
use super::band_queue::{Splat, SplatQueue};
use super::bins::{BinnedSplats, HEAD};
use crate::support::simd::{Bound, iota, load, store};
use crate::tube::decay_model::PLANES;
use crate::tube::spot::{END_LENGTH, stroke_profile};

/// The height of the step, and so a factor of every shape below. It saves a multiplication.
pub(super) const HEIGHT: f32 = 0.5;
/// A splat that spans more pixels than this is followed strip by strip, and not boxed.
const BOXED: usize = 24;

#[derive(Clone, Copy)]
enum Shape {
    /// Its ends are too far apart to reach each other, so one step of |u| serves for both.
    Line,
    /// A line whose box is mostly empty.
    LongLine,
    /// It is shorter than a step, and needs the whole formula.
    Dash,
    /// The spot at rest.
    Dot,
}

/// Draws the splats of `runs` that touch `band`.
#[inline(always)]
pub(super) fn draw_all<S: Simd>(simd: S, band: &mut Band, runs: &[BinnedSplats]) {
    let number = band.strips.start / BAND_STRIPS;
    let length = S::f32s::LEN * (HEAD + band.planes());
    let mut groups = runs.iter().flat_map(|run| run.groups(number, length)).peekable();
    let mut queue = SplatQueue::new();
    while groups.peek().is_some() {
        while let Some(group) = groups.next_if(|_| !queue.is_full()) {
            queue.take(simd, group, band);
        }
        for index in 0..queue.count() {
            draw(simd, band, &queue, index);
        }
        queue.clear();
    }
}

/// Each shape gets a loop of its own, with no branch in it.
#[inline(always)]
fn draw<S: Simd>(simd: S, band: &mut Band, queue: &SplatQueue, index: usize) {
    let splat = queue.splat(index);
    let mut weights = [0.0; PLANES];
    for (plane, weight) in weights[..band.planes()].iter_mut().enumerate() {
        *weight = queue.weight(index, plane);
    }
    if splat.end >= 1.0 && splat.columns * tile_width::<S>() <= BOXED {
        cover(simd, band, splat, weights, Shape::Line);
    } else if splat.end >= 1.0 {
        cover(simd, band, splat, weights, Shape::LongLine);
    } else if splat.end > 0.5 {
        cover(simd, band, splat, weights, Shape::Dash);
    } else {
        cover(simd, band, splat, weights, Shape::Dot);
    }
}

/// Adds a splat to the tiles in its box, with a weight for each plane.
#[inline(always)]
fn cover<S: Simd>(simd: S, band: &mut Band, splat: Splat, weights: [f32; PLANES], shape: Shape) {
    let Splat { corner, right, down, .. } = splat;
    let lanes = S::f32s::LEN;
    let pitch = band.pitch();
    let weights = &weights[..band.planes()];
    let length = lanes * band.planes();
    let end = S::f32s::splat(simd, splat.end);
    let [x, y] = pixels(simd);
    // u and v at each pixel of the first tile of a strip.
    let mut first = [
        x.mul_add(right[0], y.mul_add(down[0], corner[0])),
        x.mul_add(right[1], y.mul_add(down[1], corner[1])),
    ];
    let mut start = splat.start * length;
    for strip in 0..splat.strips {
        let [mut u, mut v] = first;
        let mut columns = 0..splat.columns;
        if matches!(shape, Shape::LongLine) {
            columns = columns_crossed(&splat, strip);
            let skipped = columns.start as i32 as f32;
            u += right[0] * skipped;
            v += right[1] * skipped;
        }
        let mut tiles = &mut band.sums[start..][columns.start * length..columns.end * length];
        while let Some(tile) = tiles.split_off_mut(..length) {
            let energy = evaluate::<S>(shape, end, u, v);
            for (plane, &weight) in weights.iter().enumerate() {
                let sum = energy.mul_add(weight, load(simd, tile, plane * lanes));
                store::<S>(sum, tile, plane * lanes);
            }
            u += right[0];
            v += right[1];
        }
        first = [first[0] + down[0], first[1] + down[1]];
        start += pitch;
    }
}

/// The columns of a splat's box where |v| < 1 somewhere in one strip.
#[inline(always)]
fn columns_crossed(splat: &Splat, strip: usize) -> Range<usize> {
    let Splat { corner, right, down, .. } = *splat;
    // The columns for each unit of v. A level splat has no such bounds, and very wide ones serve.
    let run = 1.0 / right[1].abs().max(1e-6).copysign(right[1]);
    let middle = -(corner[1] + down[1] * (strip as i32 as f32 + 0.5)) * run;
    let spread = (1.0 + down[1].abs() * (0.5 - 0.5 / STRIP_ROWS as f32)) * run.abs();
    let end = ((middle + spread + 1.0) as u32 as usize).min(splat.columns);
    ((middle - spread) as u32 as usize).min(end)..end
}

/// The middles of a tile's pixels, as fractions of its width and of its height.
#[inline(always)]
fn pixels<S: Simd>(simd: S) -> [S::f32s; 2] {
    let place = (iota(simd) + 0.5) * (1.0 / STRIP_ROWS as f32);
    let column = place.to_int::<S::i32s>().to_float::<S::f32s>();
    [(column + 0.5) * (1.0 / tile_width::<S>() as f32), place - column]
}

/// The light at (u, v) of a splat whose light ends at u = ±`end`, which is h + ½.
#[inline(always)]
fn evaluate<S: Simd>(shape: Shape, end: S::f32s, u: S::f32s, v: S::f32s) -> S::f32s {
    let inside = (-v).mul_add(v, 1.0);
    match shape {
        Shape::Line | Shape::LongLine => step::<S>(end - u.abs()) * stroke_profile::<S>(inside),
        Shape::Dash => {
            (step::<S>(u + end) - step::<S>(u - end + 1.0)) * stroke_profile::<S>(inside)
        }
        Shape::Dot => {
            stroke_profile::<S>((u * u).mul_add(-END_LENGTH * END_LENGTH, inside)) * HEIGHT
        }
    }
}

/// The share of the spot that has passed an edge, times [`HEIGHT`]: `½ t² (3 − 2t)`.
#[inline(always)]
fn step<S: Simd>(distance: S::f32s) -> S::f32s {
    let t = distance.at_least(0.0).at_most(1.0);
    t * t * (-t + 1.5)
}
