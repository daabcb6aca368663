//! Turning pieces of the path into strokes in pixels, a vector of them at a time.

use fearless_simd::{Level, prelude::*};

use super::band::{STRIP, tile_width};
use super::bins::{BinnedSplats, HEAD, pack};
use super::splat::{HEIGHT, STEP};
use crate::display::beam::{BeamState, Segment};
use crate::support::simd::{deinterleave4, iota, load, store, vectorized};
use crate::tube::accumulator::FrameParams;
use crate::tube::decay_model::CHARGE;
use crate::tube::exposure::WeightRamp;
use crate::tube::screen_map::ScreenMap;
use crate::tube::spot::{BELL_AREA, BELL_REACH, BELL_VOLUME, PIXEL_VARIANCE};

/// The pieces that are turned into strokes together.
pub(super) const QUEUE: usize = 128;
/// A piece whose half length is under this many reaches is drawn as a round dot.
const DOT: f32 = 0.15;
/// The least reach, in pixels, at which a line is as bright between two rows as on one.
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

/// The reach in pixels of a spot whose standard deviation is `spot` heights of the screen.
pub(super) fn reach(map: &ScreenMap, spot: f32) -> f32 {
    let sigma = spot * 2.0 * map.half[1];
    (BELL_REACH * (sigma * sigma + PIXEL_VARIANCE).sqrt()).max(FINEST)
}

/// Straight pieces of the path that lie in one slice.
pub(super) struct SegmentBatch {
    /// The x and y on the screen of one end, and of the other.
    pub ends: [[f32; 4]; QUEUE],
    /// The part to draw: its middle and its length as fractions of the whole piece, then its start
    /// and its duration in picoseconds of the slice.
    pub parts: [[f32; 4]; QUEUE],
    /// As [`guns`] gives them.
    pub guns: [[f32; 4]; QUEUE],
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

/// Everything that decides what stroke a piece leaves.
#[derive(Clone, Copy, Debug)]
pub(super) struct SplatSetup<'a> {
    pub map: ScreenMap,
    /// Whether the beam is never quite cut off.
    pub leaks: bool,
    /// The energy of a picosecond at full drive, times the pixels of the screen: of lines, of points.
    power: [f32; 2],
    level: Level,
    reach: f32,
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
            reach: reach(&map, spot * spec.knobs.blur()),
            area: std::f32::consts::TAU * (spot * 2.0 * map.half[1]).powi(2),
            growth: if spec.clean { [0.0; 2] } else { [CORNER_GROWTH / 2.0, DRIVE_GROWTH] },
            transfer: spec.knobs.transfer(),
            guns,
        }
    }

    /// Puts the first `count` pieces of `queue`, which all lie in `slice`, on `sheet`.
    #[inline(never)]
    pub fn flush(
        &self,
        queue: &SegmentBatch,
        count: usize,
        slice: &WeightRamp,
        sheet: &mut BinnedSplats,
    ) {
        vectorized!(self.level, simd => self.shape(simd, queue, count, slice, sheet));
    }

    #[inline(always)]
    fn shape<S: Simd>(
        &self,
        simd: S,
        queue: &SegmentBatch,
        count: usize,
        slice: &WeightRamp,
        sheet: &mut BinnedSplats,
    ) {
        let (zero, one) = (S::f32s::splat(simd, 0.0), S::f32s::splat(simd, 1.0));
        let (lanes, pace) = (S::f32s::LEN, 1.0 / (slice.end - slice.start).picos() as f32);
        for at in (0..count).step_by(lanes) {
            let [from_x, from_y, to_x, to_y] = fields(simd, &queue.ends[at..]);
            let [middle, share, start, picos] = fields(simd, &queue.parts[at..]);
            let [red, green, blue, bits] = fields(simd, &queue.guns[at..]);
            let bits = bits.to_bits().cast_signed();
            let [is_point, is_defocused, is_stored] = [
                (bits & POINT).simd_gt(0),
                (bits & DEFOCUSED).simd_gt(0),
                (bits & WRITE_THROUGH).simd_eq(0),
            ];
            let ([x0, y0], _) = self.place::<S>(from_x, from_y);
            let ([x1, y1], off_centre) = self.place::<S>(to_x, to_y);

            let mut sources = [red, green, blue, zero];
            for drive in &mut sources[..CHARGE] {
                *drive = drive.mul_add(self.transfer[0], self.transfer[1]).max(0.0);
            }
            let strength = ((sources[0] + sources[1] + sources[2]) * (1.0 / 3.0)).min(1.0);
            let growth = off_centre.mul_add(self.growth[0], (strength - 0.5) * self.growth[1]);
            let reach = growth.mul_add(self.reach, self.reach);
            let reach = is_defocused.select(reach * DEFOCUS, reach).max(FINEST);

            // The shape goes by the whole piece, so that its parts add up to it however it is cut.
            let (dx, dy) = (x1 - x0, y1 - y0);
            let length = dx.mul_add(dx, dy * dy).sqrt();
            let (is_dot, inverse) = (length.simd_lt(reach * (2.0 * DOT)), one / length);
            let reach = is_dot.select(reach.max(FINEST_DOT), reach);
            let (cos, sin) = (is_dot.select(one, dx * inverse), is_dot.select(zero, dy * inverse));
            let middle = is_dot.select(one * 0.5, middle);
            let (x, y, drawn) = (dx.mul_add(middle, x0), dy.mul_add(middle, y0), length * share);
            let half = is_dot.select(zero, (drawn * 0.5).max(reach * 0.002));
            let area = reach * is_dot.select(reach * BELL_VOLUME, half * (2.0 * BELL_AREA));

            let energy = picos * is_point.select(one * self.power[1], one * self.power[0]);
            // A stored line is as bright however fast it was written. A stored point grows with its drive.
            let drive = red.max(green).max(blue);
            let charge = length.simd_eq(0.0).select(drive * self.area, drawn * reach * BELL_AREA);
            let charge = (is_stored & drive.simd_gt(0.0)).select(charge, zero);
            let sources = [sources[0] * energy, sources[1] * energy, sources[2] * energy, charge];

            let (canvas, scale) = (self.map.canvas, one / (reach * STEP));
            let [wide, high] = [cos.abs().mul_add(half, reach), sin.abs().mul_add(half, reach)];
            let (columns, across) = tiles::<S>(x, wide, canvas.width, tile_width::<S>());
            let (strips, down) = tiles::<S>(y, high, canvas.height, STRIP);
            let wanted = across & down & iota(simd).simd_lt((count - at) as f32);
            let [columns, strips] = [pack(simd, columns, wanted), pack(simd, strips, wanted)];
            let group = sheet.add::<S>(strips, (HEAD + self.guns.len()) * lanes);
            let [columns, strips] = [
                S::f32s::from_bits(columns.cast_unsigned()),
                S::f32s::from_bits(strips.cast_unsigned()),
            ];
            let head = [columns, strips, x, y, cos * scale, sin * scale, half * scale];
            for (field, value) in head.into_iter().enumerate() {
                store::<S>(value, group, field * lanes);
            }
            let (moment, density) = (picos.mul_add(0.5, start) * pace, one / (area * HEIGHT));
            for (plane, &gun) in self.guns.iter().enumerate() {
                let worth = moment.mul_add(slice.rise[plane], slice.first[plane]);
                store::<S>(sources[gun] * density * worth, group, (HEAD + plane) * lanes);
            }
        }
    }

    /// [`ScreenMap::place`] for a vector of points of the screen, and their u² + v².
    #[inline(always)]
    fn place<S: Simd>(&self, x: S::f32s, y: S::f32s) -> ([S::f32s; 2], S::f32s) {
        let ScreenMap { centre, half, bend, .. } = self.map;
        let (u, v) = (x.mul_sub(2.0, 1.0), y.mul_add(-2.0, 1.0));
        let x = u * (v * v).min(2.0).mul_add(-bend[0], 1.0);
        let y = v * (x * x).min(2.0).mul_add(-bend[1], 1.0);
        (
            [x.mul_add(half[0], centre[0]), y.mul_add(half[1], centre[1])],
            u.mul_add(u, v * v).min(2.0),
        )
    }
}

/// Each of the four numbers of the first pieces, as a vector.
#[inline(always)]
fn fields<S: Simd>(simd: S, pieces: &[[f32; 4]]) -> [S::f32s; 4] {
    let (numbers, lanes) = (pieces[..S::f32s::LEN].as_flattened(), S::f32s::LEN);
    deinterleave4::<S>([
        load(simd, numbers, 0),
        load(simd, numbers, lanes),
        load(simd, numbers, 2 * lanes),
        load(simd, numbers, 3 * lanes),
    ])
}

/// The tiles of `size` pixels that hold those below `limit` within `reach` of `middle`, and whether
/// there are any. With no number to go by, there are none.
#[inline(always)]
fn tiles<S: Simd>(
    middle: S::f32s,
    reach: S::f32s,
    limit: usize,
    size: usize,
) -> ([S::i32s; 2], S::mask32s) {
    let (from, to) = (middle - reach + 0.5, middle + reach + 0.5);
    let any = from.simd_lt(limit as f32) & to.simd_gt(1.0) & reach.simd_lt(1e5);
    let (from, to) = (from.max(0.0).to_int::<S::i32s>(), to.min(limit as f32).to_int::<S::i32s>());
    ([from >> size.ilog2(), (to + (size as i32 - 1)) >> size.ilog2()], any)
}
