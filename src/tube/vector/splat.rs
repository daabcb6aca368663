//! Laying strokes' energy on the tiles of a band.
//!
//! A spot swept along a line is a bell across it, and the difference of two steps along it. Where
//! one stroke's step falls the next one's rises, so a joint has no bead and no gap.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::band::{BAND, Band, STRIP, tile_width};
use super::band_queue::{Splat, SplatQueue};
use super::bins::{BinnedSplats, HEAD};
use crate::support::simd::{iota, load, store};
use crate::tube::decay_model::PLANES;
use crate::tube::spot::{BELL_REACH, STEP_REACH, bell, dome};

/// The length of the step at the end of a stroke, over the reach of the bell across it.
pub(super) const STEP: f32 = 2.0 * STEP_REACH / BELL_REACH;
/// The height of every shape below. A step of this height saves a multiplication.
pub(super) const HEIGHT: f32 = 0.5;
/// A stroke that spans more pixels than this is followed strip by strip, and not boxed.
const BOXED: usize = 24;

impl Band<'_> {
    /// Draws the strokes of `sheets` that touch the band, in their order.
    #[inline(always)]
    pub fn splat<S: Simd>(&mut self, simd: S, sheets: &[BinnedSplats]) {
        let (number, length) = (self.strips.start / BAND, S::f32s::LEN * (HEAD + self.planes()));
        let mut groups = sheets.iter().flat_map(|sheet| sheet.groups(number, length)).peekable();
        let mut rack = SplatQueue::new();
        while groups.peek().is_some() {
            while let Some(group) = groups.next_if(|_| !rack.is_full()) {
                rack.take(simd, group, self);
            }
            for index in 0..rack.count {
                self.draw(simd, &rack, index);
            }
            rack.count = 0;
        }
    }

    #[inline(always)]
    fn draw<S: Simd>(&mut self, simd: S, rack: &SplatQueue, index: usize) {
        let (stroke, mut weights) = (rack.stroke(index), [0.0; PLANES]);
        for (plane, weight) in weights[..self.planes()].iter_mut().enumerate() {
            *weight = rack.weight(index, plane);
        }
        let end = S::f32s::splat(simd, stroke.end);
        if stroke.end >= 1.0 && stroke.columns * tile_width::<S>() <= BOXED {
            self.cover(
                simd,
                stroke,
                weights,
                false,
                #[inline(always)]
                |u, v| line::<S>(end, u, v),
            );
        } else if stroke.end >= 1.0 {
            self.cover(
                simd,
                stroke,
                weights,
                true,
                #[inline(always)]
                |u, v| line::<S>(end, u, v),
            );
        } else if stroke.end > 0.5 {
            self.cover(
                simd,
                stroke,
                weights,
                false,
                #[inline(always)]
                |u, v| dash::<S>(end, u, v),
            );
        } else {
            self.cover(
                simd,
                stroke,
                weights,
                false,
                #[inline(always)]
                |u, v| dot::<S>(u, v),
            );
        }
    }

    /// Adds `shape` to the tiles in the box round a stroke, or to just those that it `follows`.
    #[inline(always)]
    fn cover<S: Simd>(
        &mut self,
        simd: S,
        stroke: Splat,
        weights: [f32; PLANES],
        follows: bool,
        shape: impl Fn(S::f32s, S::f32s) -> S::f32s,
    ) {
        let Splat { corner, right, down, .. } = stroke;
        let (lanes, pitch) = (S::f32s::LEN, self.pitch());
        let (weights, length) = (&weights[..self.planes()], lanes * self.planes());
        let [x, y] = pixels(simd);
        let mut first = [
            x.mul_add(right[0], y.mul_add(down[0], corner[0])),
            x.mul_add(right[1], y.mul_add(down[1], corner[1])),
        ];
        let mut start = stroke.start * length;
        for strip in 0..stroke.strips {
            let ([mut u, mut v], mut columns) = (first, 0..stroke.columns);
            if follows {
                columns = stroke.columns_in(strip);
                let skipped = columns.start as i32 as f32;
                (u, v) = (u + right[0] * skipped, v + right[1] * skipped);
            }
            let mut tiles = &mut self.sums[start..][columns.start * length..columns.end * length];
            while let Some(tile) = tiles.split_off_mut(..length) {
                let energy = shape(u, v);
                for (plane, &weight) in weights.iter().enumerate() {
                    let sum = energy.mul_add(weight, load(simd, tile, plane * lanes));
                    store::<S>(sum, tile, plane * lanes);
                }
                (u, v) = (u + right[0], v + right[1]);
            }
            (first, start) = ([first[0] + down[0], first[1] + down[1]], start + pitch);
        }
    }
}

impl Splat {
    /// The columns of its box where |v| < 1 somewhere in one strip.
    #[inline(always)]
    fn columns_in(&self, strip: usize) -> Range<usize> {
        // A level stroke has no such bounds. Very wide ones serve for it.
        let run = 1.0 / self.right[1].abs().max(1e-6).copysign(self.right[1]);
        let middle = -(self.corner[1] + self.down[1] * (strip as i32 as f32 + 0.5)) * run;
        let spread = (1.0 + self.down[1].abs() * (0.5 - 0.5 / STRIP as f32)) * run.abs();
        let end = ((middle + spread + 1.0) as u32 as usize).min(self.columns);
        ((middle - spread) as u32 as usize).min(end)..end
    }
}

/// The middles of a tile's pixels, as fractions of its width and of its height.
#[inline(always)]
fn pixels<S: Simd>(simd: S) -> [S::f32s; 2] {
    let place = (iota(simd) + 0.5) * (1.0 / STRIP as f32);
    let column = place.to_int::<S::i32s>().to_float::<S::f32s>();
    [(column + 0.5) * (1.0 / tile_width::<S>() as f32), place - column]
}

/// A stroke whose ends are too far apart to reach each other: `step(end − |u|) × bell(v)`.
#[inline(always)]
fn line<S: Simd>(end: S::f32s, u: S::f32s, v: S::f32s) -> S::f32s {
    let (t, inside) = ((end - u.abs()).max(0.0).min(1.0), (-v).mul_add(v, 1.0).max(0.0));
    let root = inside * inside * t;
    root * root * (-t + 1.5)
}

/// A stroke that is shorter than a step.
#[inline(always)]
fn dash<S: Simd>(end: S::f32s, u: S::f32s, v: S::f32s) -> S::f32s {
    (step::<S>(u + end) - step::<S>(u - end + 1.0)) * bell::<S>(v)
}

/// The spot at rest.
#[inline(always)]
fn dot<S: Simd>(u: S::f32s, v: S::f32s) -> S::f32s {
    dome::<S>((u * u).mul_add(-STEP * STEP, (-v).mul_add(v, 1.0))) * HEIGHT
}

/// The share of the spot that has passed an edge: it rises from 0 at 0 to [`HEIGHT`] at 1.
#[inline(always)]
fn step<S: Simd>(distance: S::f32s) -> S::f32s {
    let t = distance.max(0.0).min(1.0);
    t * t * (-t + 1.5)
}
