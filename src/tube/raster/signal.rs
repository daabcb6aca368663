//! The energy that the passes lay along one scan line, sample by sample.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::field::FieldLayout;
use super::gamma::Gamma;
use crate::display::beam::{Time, TimedSegment};
use crate::support::simd::{iota, load, store};
use crate::tube::accumulator::FrameParams;
use crate::tube::exposure::{WeightRamp, Weights};
use crate::tube::planes::BLOCK;
use crate::tube::replay::PassGroup;
use crate::tube::spot::mix;

/// How far weights may be from a straight line, as a share of their size, and still be taken as one.
const STRAIGHT: f32 = 1e-3;
/// The share of each gun in the two fields, when they are tinted.
const TINTS: [[f32; 3]; 2] = [[1.0, 0.42, 0.06], [0.06, 0.58, 1.0]];

/// One scan line's planes, each `stride` long with `samples` in use.
pub(super) struct Line<'a> {
    pub light: &'a mut [f32],
    pub afterglow: &'a mut [f32],
    /// Room for the drive of three guns.
    pub drive: &'a mut [f32],
    pub samples: usize,
    pub stride: usize,
    /// The gun that feeds each plane.
    pub guns: &'a [usize],
}

impl Line<'_> {
    /// Adds what `repeat` lays on line `index` of the screen.
    #[inline(always)]
    pub fn expose<S: Simd>(
        &mut self,
        simd: S,
        params: FrameParams,
        repeat: &PassGroup,
        field: &FieldLayout,
        index: usize,
    ) {
        let PassGroup { pass, slices, .. } = repeat;
        if let Some(((segment, row), video)) = field.scans[index].zip(pass.video.as_ref()) {
            let sweep = pass.path.sweep(segment);
            let time = sweep.start..sweep.segment.end;
            let slices = during(slices, &time);
            let signal = video.pixels.get(row * video.width..(row + 1) * video.width);
            if let Some(signal) =
                signal.filter(|signal| !slices.is_empty() && signal.len() == self.samples)
            {
                self.decode(simd, params, signal);
                self.lay(simd, time, slices, field.power);
            }
        }
        for &segment in &field.retraces {
            self.retrace(params, pass.path.sweep(segment), slices, field, index);
        }
    }

    /// Turns a row of video into the drive of each gun.
    #[inline(always)]
    fn decode<S: Simd>(&mut self, simd: S, params: FrameParams, signal: &[u32]) {
        let [gain, bias] = params.spec.knobs.transfer();
        let guns = if params.spec.phosphor.has_color() { 3 } else { 1 };
        let (lanes, whole) = (S::u32s::LEN, signal.len() / BLOCK * BLOCK);
        let mut rest = [0; BLOCK];
        rest[..signal.len() - whole].copy_from_slice(&signal[whole..]);
        for (gun, drive) in self.drive.chunks_exact_mut(self.stride).take(guns).enumerate() {
            // The code is used where it lies in the pixel, so the curve takes its scale.
            let byte = 0xff_0000 >> (8 * gun);
            let gamma = Gamma::new(byte as f32, gain, bias);
            let (first, last) = drive.split_at_mut(whole);
            for (signal, drive) in [(signal, first), (&rest[..], last)] {
                for (pixels, drive) in signal.chunks_exact(lanes).zip(drive.chunks_exact_mut(lanes))
                {
                    let code = S::u32s::from_slice(simd, pixels) & byte;
                    gamma.light::<S>(code.cast_signed().to_float()).store_slice(drive);
                }
            }
        }
    }

    /// Adds the drive to each plane, weighted by the moment that the beam passes each sample.
    #[inline(always)]
    fn lay<S: Simd>(&mut self, simd: S, time: Range<Time>, slices: &[WeightRamp], power: f32) {
        let (samples, length) = (self.samples as f32, time.end - time.start);
        let place =
            |at: Time| ((at - time.start).picos() as f64 / length.picos() as f64) as f32 * samples;
        let energy = power * length.seconds() as f32;
        if let Some(ends) = straight(slices, &time) {
            return self.lay_evenly(simd, ends, energy);
        }
        for slice in slices {
            let (start, end) = (slice.start.max(time.start), slice.end.min(time.end));
            let (from, to) = (place(start), place(end));
            let pace = (slice.fraction(end) - slice.fraction(start)) / (to - from).max(1e-9);
            let vectors = from as usize / S::f32s::LEN..(to.ceil() as usize).div_ceil(S::f32s::LEN);
            let planes = self
                .light
                .chunks_exact_mut(self.stride)
                .chain(self.afterglow.chunks_exact_mut(self.stride));
            for (plane, values) in planes.enumerate() {
                let (first, rise) = (slice.first[plane] * energy, slice.rise[plane] * energy);
                if first == 0.0 && rise == 0.0 {
                    continue;
                }
                let (base, slope) = (first + rise * slice.fraction(start), rise * pace / 2.0);
                let drive = &self.drive[self.guns[plane] * self.stride..][..self.stride];
                let mut edge = iota(simd) + ((vectors.start * S::f32s::LEN) as f32 - from);
                for at in vectors.clone().map(|vector| vector * S::f32s::LEN) {
                    // The part of each sample that lies in the slice, and the weight at its middle.
                    let (left, right) = (edge.max(0.0), (edge + 1.0).min(to - from));
                    let weight = (right - left).max(0.0) * (left + right).mul_add(slope, base);
                    store::<S>(
                        load(simd, drive, at).mul_add(weight, load(simd, values, at)),
                        values,
                        at,
                    );
                    edge += S::f32s::LEN as f32;
                }
            }
        }
    }

    /// As `lay`, for weights that go in a straight line from one end of the line to the other.
    #[inline(always)]
    fn lay_evenly<S: Simd>(&mut self, simd: S, [first, last]: [Weights; 2], energy: f32) {
        let (stride, lanes) = (self.stride, S::f32s::LEN);
        let planes =
            self.light.chunks_exact_mut(stride).chain(self.afterglow.chunks_exact_mut(stride));
        for (plane, values) in
            planes.enumerate().filter(|&(plane, _)| first[plane] + last[plane] != 0.0)
        {
            let slope = energy * (last[plane] - first[plane]) / self.samples as f32;
            let mut weight = (iota(simd) + 0.5).mul_add(slope, energy * first[plane]);
            let drive =
                &self.drive[self.guns[plane] * stride..][..self.samples.next_multiple_of(lanes)];
            for (values, drive) in values.chunks_exact_mut(lanes).zip(drive.chunks_exact(lanes)) {
                load(simd, drive, 0).mul_add(weight, load(simd, values, 0)).store_slice(values);
                weight += slope * lanes as f32;
            }
        }
    }

    /// Adds the part of a retrace that passes close to line `index`.
    fn retrace(
        &mut self,
        params: FrameParams,
        sweep: TimedSegment,
        slices: &[WeightRamp],
        field: &FieldLayout,
        index: usize,
    ) {
        let lines = field.scans.len() as f64;
        let [y0, y1] = [sweep.from, sweep.segment.to]
            .map(|point| (1.0 - point.y) * lines - (index as f64 + 0.5));
        let [x0, x1] = [sweep.from, sweep.segment.to].map(|point| point.x * self.samples as f64);
        let length = sweep.segment.end - sweep.start;
        let middle = sweep.start + length.scaled(0.5);
        let [slice, ..] = during(slices, &(middle..sweep.segment.end)) else { return };
        if y0.min(y1) > 1.0 || y0.max(y1) < -1.0 {
            return;
        }
        let seconds = (length.seconds() * self.samples as f64 / (x1 - x0).abs().max(1.0)) as f32;
        let energy = params.spec.knobs.leak() * field.power * seconds;
        let [near, far] =
            [-1.0, 1.0].map(|y| x0 + (x1 - x0) * ((y - y0) / (y1 - y0)).clamp(0.0, 1.0));
        let planes = self
            .light
            .chunks_exact_mut(self.stride)
            .chain(self.afterglow.chunks_exact_mut(self.stride));
        for (plane, values) in planes.enumerate() {
            let weight =
                energy * (slice.first[plane] + slice.rise[plane] * slice.fraction(middle).max(0.0));
            let samples = values[..self.samples].iter_mut().enumerate();
            for (sample, value) in
                samples.take(near.max(far).round() as usize).skip(near.min(far).round() as usize)
            {
                let y = y0 + (y1 - y0) * (sample as f64 + 0.5 - x0) / (x1 - x0);
                *value += weight * (1.0 - y.abs() as f32).max(0.0);
            }
        }
    }

    /// Colours the light of line `index` by its field.
    pub fn tint(&mut self, index: usize) {
        for (light, tint) in self.light.chunks_exact_mut(self.stride).zip(TINTS[index % 2]) {
            light.iter_mut().for_each(|light| *light *= tint);
        }
    }
}

/// The slices that overlap `time`.
fn during<'a>(slices: &'a [WeightRamp], time: &Range<Time>) -> &'a [WeightRamp] {
    let slices = &slices[slices.partition_point(|slice| slice.end <= time.start)..];
    &slices[..slices.iter().take_while(|slice| slice.start < time.end).count()]
}

/// The weights at the two ends of `time`, if a straight line between them fits all the slices.
#[inline(always)]
fn straight(slices: &[WeightRamp], time: &Range<Time>) -> Option<[Weights; 2]> {
    let weights = |slice: &WeightRamp, at: Time| -> Weights {
        let fraction = slice.fraction(at);
        std::array::from_fn(|plane| slice.first[plane] + slice.rise[plane] * fraction)
    };
    let (head, tail) = (slices.first()?, slices.last()?);
    let ends @ [first, last] = [weights(head, time.start), weights(tail, time.end)];
    let fits = |pair: &[WeightRamp]| {
        let along =
            (pair[1].start - time.start).picos() as f32 / (time.end - time.start).picos() as f32;
        let near = |plane: usize| {
            let line = mix(first[plane], last[plane], along);
            (pair[1].first[plane] - line).abs() <= STRAIGHT * line
        };
        pair[0].end == pair[1].start && (0..first.len()).all(near)
    };
    (head.start <= time.start && tail.end >= time.end && slices.windows(2).all(fits))
        .then_some(ends)
}
