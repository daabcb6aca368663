//! Turning pieces of the path into splats in pixels, one piece in each lane of a vector.
//!
//! A piece that lasts Δt at a drive of d lays down the energy `d × Δt`, however long it is. So its
//! splat's weight in a plane is
//!
//! ```text
//! d × Δt × power × the plane's weight at the piece's middle moment / the integral of its shape
//! ```
//!
//! where that integral is `length × radius × STROKE_AREA` for a line and `radius² × POINT_VOLUME`
//! for a dot. A slow line is therefore brighter, and a wider spot is dimmer.

use fearless_simd::{Level, prelude::*};

use super::band::{STRIP_ROWS, tile_width};
use super::bins::{BinnedSplats, HEAD, pack};
use super::splat::HEIGHT;
use crate::display::beam::{BeamState, Segment};
use crate::support::simd::{Bound, deinterleave4, iota, load, store, vectorized};
use crate::tube::decay_model::CHARGE;
use crate::tube::exposure::WeightRamp;
use crate::tube::params::FrameParams;
use crate::tube::screen_map::ScreenMap;
use crate::tube::spot::{
    END_LENGTH, PIXEL_VARIANCE, POINT_VOLUME, STROKE_AREA, STROKE_RADIUS, STROKE_WIDTH,
};

/// The pieces that are turned into splats together.
pub(super) const BATCH_PIECES: usize = 128;
/// A piece whose half length is under this many radii is drawn as a round dot.
const DOT: f32 = 0.15;
/// The least radius, in pixels, at which a line is as bright between two rows as on one.
const FINEST: f32 = 2.0;
/// The same for a dot, which must be as bright between four pixels as on one.
const FINEST_DOT: f32 = 2.5;
/// How much wider the spot is in a corner, and at full drive than at none.
const CORNER_GROWTH: f32 = 0.3;
const DRIVE_GROWTH: f32 = 0.2;
/// How many times as wide a defocused spot is.
const DEFOCUS: f32 = 2.5;

// What a segment says besides its drive, as bits.
const POINT: i32 = 1;
const DEFOCUSED: i32 = 2;
const WRITE_THROUGH: i32 = 4;

/// The radius in pixels of a spot whose standard deviation is `spot` heights of the screen.
pub(super) fn radius(map: &ScreenMap, spot: f32) -> f32 {
    let sigma = spot * 2.0 * map.half[1];
    (STROKE_RADIUS * (sigma * sigma + PIXEL_VARIANCE).sqrt()).max(FINEST)
}

/// Straight pieces of the path that lie in one ramp. Each array has four numbers for a piece, so that
/// a piece is queued by three stores, and a few shuffles turn several pieces into vectors.
pub(super) struct SegmentBatch {
    /// The x and y on the screen of one end, and of the other.
    pub ends: [[f32; 4]; BATCH_PIECES],
    /// The part to draw: its middle and its length as fractions of the whole piece, then its start
    /// and its duration in picoseconds of the ramp.
    pub parts: [[f32; 4]; BATCH_PIECES],
    /// As [`guns`] gives them.
    pub guns: [[f32; 4]; BATCH_PIECES],
}

/// A segment's three drives, and then its other bits.
#[inline(always)]
pub(super) fn guns(segment: &Segment) -> [f32; 4] {
    let [red, green, blue] = segment.drive.0;
    let bits = i32::from(segment.kind == BeamState::Point) * POINT
        + i32::from(segment.defocused) * DEFOCUSED
        + i32::from(segment.write_through) * WRITE_THROUGH;
    [red, green, blue, f32::from_bits(bits as u32)]
}

/// Everything that decides what splat a piece leaves.
#[derive(Clone, Copy, Debug)]
pub(super) struct SplatSetup<'a> {
    pub map: ScreenMap,
    /// Whether the beam is never quite cut off.
    pub leaks: bool,
    /// The energy of a picosecond at full drive, times the pixels of the screen: of lines, of points.
    power: [f32; 2],
    level: Level,
    radius: f32,
    /// The pixels that the spot would cover if they were fine enough to show it: 2πσ².
    area: f32,
    /// The growth of the spot with u² + v², and with drive.
    growth: [f32; 2],
    transfer: [f32; 2],
    /// What feeds each plane.
    guns: &'a [usize],
}

impl<'a> SplatSetup<'a> {
    pub fn new(params: FrameParams, spot: f32, gains: [f32; 2], guns: &'a [usize]) -> Self {
        let FrameParams { spec, map, level, .. } = params;
        Self {
            map,
            leaks: spec.knobs.leak() > 0.0,
            power: gains.map(|gain| gain * 1e-12 * map.area()),
            level,
            radius: radius(&map, spot * spec.knobs.blur()),
            area: std::f32::consts::TAU * (spot * 2.0 * map.half[1]).powi(2),
            growth: if spec.clean { [0.0; 2] } else { [CORNER_GROWTH / 2.0, DRIVE_GROWTH] },
            transfer: spec.knobs.transfer(),
            guns,
        }
    }

    /// Puts the first `count` pieces of `batch`, which all lie in `ramp`, in `bins`.
    #[inline(never)]
    pub fn flush(
        &self,
        batch: &SegmentBatch,
        count: usize,
        ramp: &WeightRamp,
        bins: &mut BinnedSplats,
    ) {
        vectorized!(self.level, simd => self.set_up(simd, batch, count, ramp, bins));
    }

    #[inline(always)]
    fn set_up<S: Simd>(
        &self,
        simd: S,
        batch: &SegmentBatch,
        count: usize,
        ramp: &WeightRamp,
        bins: &mut BinnedSplats,
    ) {
        let lanes = S::f32s::LEN;
        let zero = S::f32s::splat(simd, 0.0);
        let one = S::f32s::splat(simd, 1.0);
        let canvas = self.map.canvas;
        let per_pico = 1.0 / (ramp.end - ramp.start).picos() as f32;
        for at in (0..count).step_by(lanes) {
            let [from_x, from_y, to_x, to_y] = transpose(simd, &batch.ends[at..]);
            let [middle, share, start, picos] = transpose(simd, &batch.parts[at..]);
            let [red, green, blue, bits] = transpose(simd, &batch.guns[at..]);
            let bits = bits.to_bits().cast_signed();
            let is_point = (bits & POINT).simd_gt(0);
            let is_defocused = (bits & DEFOCUSED).simd_gt(0);
            let is_stored = (bits & WRITE_THROUGH).simd_eq(0);
            let ([x0, y0], _) = self.place::<S>(from_x, from_y);
            let ([x1, y1], off_centre) = self.place::<S>(to_x, to_y);

            // The drives after the knobs, and the spot, which grows with them and toward the corners.
            let mut drives = [red, green, blue];
            for drive in &mut drives {
                *drive = drive.mul_add(self.transfer[0], self.transfer[1]).at_least(0.0);
            }
            let strength = ((drives[0] + drives[1] + drives[2]) * (1.0 / 3.0)).at_most(1.0);
            let growth = off_centre.mul_add(self.growth[0], (strength - 0.5) * self.growth[1]);
            let radius = growth.mul_add(self.radius, self.radius);
            let radius = is_defocused.select(radius * DEFOCUS, radius).at_least(FINEST);

            // The shape goes by the whole piece, so that its parts add up to it however it is cut.
            let [dx, dy] = [x1 - x0, y1 - y0];
            let length = dx.mul_add(dx, dy * dy).sqrt();
            let inverse = one / length;
            let is_dot = length.simd_lt(radius * (2.0 * DOT));
            let radius = is_dot.select(radius.at_least(FINEST_DOT), radius);
            let cos = is_dot.select(one, dx * inverse);
            let sin = is_dot.select(zero, dy * inverse);
            let middle = is_dot.select(one * 0.5, middle);
            let [x, y] = [dx.mul_add(middle, x0), dy.mul_add(middle, y0)];
            let drawn = length * share;
            let half = is_dot.select(zero, (drawn * 0.5).at_least(radius * 0.002));
            let area = radius * is_dot.select(radius * POINT_VOLUME, half * (2.0 * STROKE_AREA));

            let energy = picos * is_point.select(one * self.power[1], one * self.power[0]);
            // A stored line is as bright however fast it was written. A stored point grows with its drive.
            let drive = red.at_least(green).at_least(blue);
            let is_at_rest = length.simd_eq(0.0);
            let charge = is_at_rest.select(drive * self.area, drawn * radius * STROKE_WIDTH);
            let charge = (is_stored & drive.simd_gt(0.0)).select(charge, zero);
            let sources: [_; CHARGE + 1] =
                [drives[0] * energy, drives[1] * energy, drives[2] * energy, charge];

            // The box round the rectangle that the light fills: `along` by `radius` each way.
            let along = is_dot.select(radius, radius.mul_add(END_LENGTH / 2.0, half));
            let wide = cos.abs().mul_add(along, sin.abs() * radius);
            let high = sin.abs().mul_add(along, cos.abs() * radius);
            let (columns, across) = tiles::<S>(x, wide, canvas.width, tile_width::<S>());
            let (strips, down) = tiles::<S>(y, high, canvas.height, STRIP_ROWS);
            let wanted = across & down & iota(simd).simd_lt((count - at) as f32);
            let strips = pack(simd, strips, wanted);
            let group = bins.add::<S>(strips, (HEAD + self.guns.len()) * lanes);

            let columns = S::f32s::from_bits(pack(simd, columns, wanted).cast_unsigned());
            let strips = S::f32s::from_bits(strips.cast_unsigned());
            let scale = one / (radius * END_LENGTH);
            let head = [columns, strips, x, y, cos * scale, sin * scale, half * scale];
            for (index, value) in head.into_iter().enumerate() {
                store::<S>(value, group, index * lanes);
            }
            let moment = picos.mul_add(0.5, start) * per_pico;
            let density = one / (area * HEIGHT);
            for (plane, &gun) in self.guns.iter().enumerate() {
                let weight = moment.mul_add(ramp.delta[plane], ramp.start_weight[plane]);
                store::<S>(sources[gun] * density * weight, group, (HEAD + plane) * lanes);
            }
        }
    }

    /// [`ScreenMap::place`] for a vector of points of the screen, and their u² + v².
    #[inline(always)]
    fn place<S: Simd>(&self, x: S::f32s, y: S::f32s) -> ([S::f32s; 2], S::f32s) {
        let ScreenMap { centre, half, bend, .. } = self.map;
        let u = x.mul_sub(2.0, 1.0);
        let v = y.mul_add(-2.0, 1.0);
        let x = u * (v * v).at_most(2.0).mul_add(-bend[0], 1.0);
        let y = v * (x * x).at_most(2.0).mul_add(-bend[1], 1.0);
        (
            [x.mul_add(half[0], centre[0]), y.mul_add(half[1], centre[1])],
            u.mul_add(u, v * v).at_most(2.0),
        )
    }
}

/// Each of the four numbers of the first pieces, as a vector.
#[inline(always)]
fn transpose<S: Simd>(simd: S, pieces: &[[f32; 4]]) -> [S::f32s; 4] {
    let lanes = S::f32s::LEN;
    let numbers = pieces[..lanes].as_flattened();
    deinterleave4::<S>([
        load(simd, numbers, 0),
        load(simd, numbers, lanes),
        load(simd, numbers, 2 * lanes),
        load(simd, numbers, 3 * lanes),
    ])
}

/// The tiles of `size` pixels that hold those below `limit` within `extent` of `middle`, and whether
/// there are any. With no number to go by, there are none.
#[inline(always)]
fn tiles<S: Simd>(
    middle: S::f32s,
    extent: S::f32s,
    limit: usize,
    size: usize,
) -> ([S::i32s; 2], S::mask32s) {
    let from = middle - extent + 0.5;
    let to = middle + extent + 0.5;
    let any = from.simd_lt(limit as f32) & to.simd_gt(1.0) & extent.simd_lt(1e5);
    let from = from.at_least(0.0).to_int::<S::i32s>();
    let to = to.at_most(limit as f32).to_int::<S::i32s>();
    ([from >> size.ilog2(), (to + (size as i32 - 1)) >> size.ilog2()], any)
}
