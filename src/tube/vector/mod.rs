//! The screen under a beam that goes anywhere.
//!
//! Threads first turn runs of segments into strokes, then each takes a band of rows and draws the
//! strokes that touch it, in the order of the list. So the sums do not depend on the threads.

mod auto_exposure;
mod band;
mod band_queue;
mod bins;
mod setup;
mod splat;
mod storage;
mod subdivide;

use std::ops::Range;

use fearless_simd::prelude::*;

use super::accumulator::{Accumulator, FrameParams, par_for_each};
use super::decay_model::DecayModel;
use super::exposure::DecayStep;
use super::glass::Halo;
use super::planes::{Patch, Planes, with_scratch};
use super::replay::{Batch, PassGroup};
use super::shutter::STORAGE_REFRESH;
use super::spot::BELL_AREA;
use crate::support::image::Region;
use crate::support::simd::vectorized;
use band::{BAND, Band, STRIP};
use bins::BinnedSplats;
use setup::SplatSetup;

/// The segments on a sheet.
const SHEET_LEGS: usize = 4096;
/// The most sheets that are held at once, which bounds the memory that a long list takes.
const SHEETS: usize = 64;

#[derive(Debug)]
pub(super) struct VectorAccumulator {
    /// The spot's standard deviation, over the height of the screen.
    spot: f32,
    light: Planes,
    sheets: Vec<BinnedSplats>,
    /// How many of the sheets hold strokes that are not yet drawn.
    filled: usize,
    /// Whether nothing of the present image is drawn yet.
    fresh: bool,
}

impl VectorAccumulator {
    pub fn new(spot: f32) -> Self {
        let sheets = std::iter::repeat_with(BinnedSplats::default).take(SHEETS).collect();
        Self { spot, light: Planes::default(), sheets, filled: 0, fresh: true }
    }

    /// The gains of lines and of points.
    fn gains(&self, params: FrameParams, PassGroup { pass, .. }: &PassGroup) -> [f32; 2] {
        if !params.auto_exposed {
            return [1.0; 2];
        }
        let [half_width, half_height] = params.map.half;
        let width = BELL_AREA * setup::reach(&params.map, self.spot) / (2.0 * half_height);
        let period = if params.spec.stores() { STORAGE_REFRESH } else { pass.end - pass.start };
        auto_exposure::gains(&pass.path, period, width, half_width / half_height)
    }

    /// Draws the filled sheets. With a `halo`, they are the last, and the light is finished too.
    fn rasterize_bands(&mut self, params: FrameParams, batch: &mut Batch, halo: Option<&mut Halo>) {
        let DecayModel { lights, kept, .. } = *batch.exposure.coating;
        let (width, light_pitch) = (self.light.stride(), self.light.pitch());
        let (strips, pitch) = (batch.after.height(), batch.after.pitch());
        let fresh = std::mem::take(&mut self.fresh);
        let work = BandJob {
            carry: if fresh { batch.exposure.carry() } else { DecayStep::DONE },
            before: batch.before.filter(|_| fresh).map(Planes::values),
            pitch,
            sheets: &self.sheets[..std::mem::take(&mut self.filled)],
            fresh,
        };
        let flood = (halo.is_some() && params.spec.stores())
            .then(|| storage::flood(params.since_erase, params.spec.clean));
        let mut unused = Halo::default();
        let (gatherer, halos) = halo.unwrap_or(&mut unused).sources(BAND * STRIP);
        let bands = (0..strips).step_by(BAND).zip(self.light.bands(BAND * STRIP));
        par_for_each(
            bands.zip(batch.after.bands(BAND)).zip(halos),
            |(((top, light), after), halo)| {
                with_scratch([BAND * STRIP * width * (lights + kept), width], |[sums, line]| {
                    let band =
                        Band { sums, strips: top..strips.min(top + BAND), lights, kept, width };
                    // Most tubes have these planes, and gain by loops of a known length.
                    match (lights, kept) {
                        (1, 1) => vectorized!(params.level, simd => {
                            work.run(simd, Band { lights: 1, kept: 1, ..band }, light, after)
                        }),
                        (2, 2) => vectorized!(params.level, simd => {
                            work.run(simd, Band { lights: 2, kept: 2, ..band }, light, after)
                        }),
                        _ => vectorized!(params.level, simd => work.run(simd, band, light, after)),
                    }
                    if let Some(flood) = flood {
                        for row in light.chunks_exact_mut(light_pitch) {
                            vectorized!(params.level, simd => storage::glow(simd, flood, row, width));
                        }
                    }
                    gatherer.gather(params.level, light, light_pitch, line, halo);
                });
            },
        );
    }
}

/// What is done to every band.
struct BandJob<'a> {
    carry: DecayStep,
    /// The afterglow to start from, unless it is changed in place, and the length of its strips.
    before: Option<&'a [f32]>,
    pitch: usize,
    sheets: &'a [BinnedSplats],
    /// Whether these are the first strokes of the image.
    fresh: bool,
}

impl BandJob<'_> {
    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, mut band: Band, light: &mut [f32], afterglow: &mut [f32]) {
        let before = self.before.map(|before| &before[band.strips.start * self.pitch..]);
        band.begin(simd, &self.carry, before.unwrap_or(afterglow), self.pitch);
        band.splat(simd, self.sheets);
        band.keep(simd, afterglow, self.pitch);
        band.show(simd, light, !self.fresh);
    }
}

impl Accumulator for VectorAccumulator {
    fn strike(&mut self, params: FrameParams, mut batch: Batch, halo: &mut Halo) {
        let (coating, canvas) = (batch.exposure.coating, params.map.canvas);
        let strips = canvas.height.div_ceil(STRIP);
        self.light.reshape(canvas.width, STRIP * strips, coating.lights);
        batch.after.reshape(STRIP * self.light.stride(), strips, coating.kept);
        self.fresh |= batch.first;
        for repeat in batch.repeats {
            let (Some(first), Some(last)) = (repeat.slices.first(), repeat.slices.last()) else {
                continue;
            };
            let (path, slices) = (&*repeat.pass.path, &repeat.slices[..]);
            let pen = SplatSetup::new(params, self.spot, self.gains(params, repeat), &coating.guns);
            let mut segments = path.segment_at(first.start)
                ..path.segments.len().min(path.segment_at(last.end) + 1);
            while !segments.is_empty() {
                if self.filled == SHEETS {
                    self.rasterize_bands(params, &mut batch, None);
                }
                let count = segments.len().div_ceil(SHEET_LEGS).min(SHEETS - self.filled);
                let runs = segments
                    .clone()
                    .step_by(SHEET_LEGS)
                    .map(|run| run..segments.end.min(run + SHEET_LEGS));
                let mut work = self.sheets[self.filled..][..count].iter_mut().zip(runs);
                let draw = |(sheet, run)| subdivide::draw(&pen, path, run, slices, sheet);
                if count == 1 {
                    work.by_ref().for_each(draw)
                } else {
                    par_for_each(work, draw)
                }
                self.filled += count;
                segments.start += count * SHEET_LEGS;
            }
        }
        if batch.last {
            self.rasterize_bands(params, &mut batch, Some(halo));
        }
    }

    fn patch<'a>(
        &'a self,
        _: FrameParams,
        _: (Range<usize>, &[f32]),
        area: Region,
        _: &'a mut [f32],
    ) -> Patch<'a> {
        self.light.patch(area.x, area.y)
    }
}
