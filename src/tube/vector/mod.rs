//! The screen under a beam that goes anywhere.
//!
//! It works as a binning rasteriser does. Threads first take runs of segments: `subdivide` cuts them
//! into short pieces, `setup` turns each into a *splat*, the light of that piece in pixels, and
//! `bins` notes the bands that it touches. Then each thread takes a band: `splat` draws that band's
//! splats, and `resolve` adds them to the afterglow and the light. One thread does all of a band, in
//! an order that only the list decides, so the sums do not depend on the threads.

mod auto_exposure;
mod band;
mod band_queue;
mod bins;
mod resolve;
mod setup;
mod splat;
mod storage;
mod subdivide;

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use fearless_simd::prelude::*;

use super::accumulator::{Accumulator, Patch};
use super::buffer::{AlignedBuffer, with_scratch};
use super::decay_model::DecayModel;
use super::halo::Halo;
use super::parallel::par_for_each;
use super::params::FrameParams;
use super::replay::{Batch, PassGroup};
use super::shutter::STORAGE_REFRESH;
use super::sparse::{SparseGrid, SparseRowMut};
use super::spot::STROKE_WIDTH;
use crate::support::image::Region;
use crate::support::simd::{BLOCK, vectorized};
use band::{BAND_STRIPS, Band, STRIP_ROWS};
use bins::BinnedSplats;
use resolve::Resolver;
use setup::SplatSetup;

/// The segments that a thread takes at a time.
const RUN_SEGMENTS: usize = 4096;
/// The most runs that are held at once, which bounds the memory that a long list takes.
const MOST_RUNS: usize = 64;

#[derive(Debug)]
pub(super) struct VectorAccumulator {
    /// The spot's standard deviation, over the height of the screen.
    spot: f32,
    light_planes: usize,
    /// A row for each strip, laid out as a [`Patch`] is.
    light: SparseGrid,
    runs: Vec<BinnedSplats>,
    /// How many of the runs hold splats that are not yet drawn.
    filled: usize,
    /// Whether nothing of the present image is drawn yet.
    fresh: bool,
    /// Sums for bands, one for each thread that has needed one. They are all zero while they wait.
    idle_sums: Mutex<Vec<AlignedBuffer>>,
}

impl VectorAccumulator {
    pub fn new(spot: f32) -> Self {
        Self {
            spot,
            light_planes: 0,
            light: SparseGrid::default(),
            runs: std::iter::repeat_with(BinnedSplats::default).take(MOST_RUNS).collect(),
            filled: 0,
            fresh: true,
            idle_sums: Mutex::default(),
        }
    }

    /// The gains of lines and of points.
    fn gains(&self, params: FrameParams, PassGroup { pass, .. }: &PassGroup) -> [f32; 2] {
        if !params.auto_exposed {
            return [1.0; 2];
        }
        let [half_width, half_height] = params.map.half;
        let width = STROKE_WIDTH * setup::radius(&params.map, self.spot) / (2.0 * half_height);
        let period = if params.spec.stores() { STORAGE_REFRESH } else { pass.end - pass.start };
        auto_exposure::gains(&pass.path, period, width, half_width / half_height)
    }

    /// Draws the filled runs. With a `halo`, they are the last, and the light is finished too.
    fn rasterize_bands(&mut self, params: FrameParams, batch: &mut Batch, halo: Option<&mut Halo>) {
        let DecayModel { light_planes, slow_terms, .. } = *batch.exposure.model;
        let width = self.light.blocks() * BLOCK;
        let fresh = std::mem::take(&mut self.fresh);
        let step = batch.exposure.decay_step();
        let job = BandJob {
            runs: &self.runs[..std::mem::take(&mut self.filled)],
            resolver: Resolver {
                step: if fresh { step } else { step.taken() },
                before: batch.before.filter(|_| fresh),
                adds_light: !fresh,
                dark_limit: if halo.is_some() { params.dark_limit() } else { 0.0 },
            },
        };
        let flood = (halo.is_some() && params.spec.stores())
            .then(|| storage::flood(params.since_erase, params.spec.clean));
        let mut no_halo = Halo::default();
        let (downsampler, cells) = halo.unwrap_or(&mut no_halo).sources(BAND_STRIPS * STRIP_ROWS);
        let idle_sums = || self.idle_sums.lock().unwrap_or_else(PoisonError::into_inner);
        let length = BAND_STRIPS * STRIP_ROWS * width * (light_planes + slow_terms);

        let mut light = self.light.rows_mut();
        let mut afterglow = batch.after.rows_mut();
        let bands = light.chunks_mut(BAND_STRIPS).zip(afterglow.chunks_mut(BAND_STRIPS));
        par_for_each(bands.zip(cells).enumerate(), |(number, ((light, afterglow), cells))| {
            let idle = idle_sums().pop().filter(|sums| sums.len() == length);
            let mut sums = idle.unwrap_or_else(|| AlignedBuffer::zeroed(length));
            let strips = number * BAND_STRIPS..number * BAND_STRIPS + light.len();
            let band = Band { sums: &mut sums, strips, light_planes, slow_terms, width };
            // Most tubes have these planes, and gain by loops of a known length.
            match (light_planes, slow_terms) {
                (1, 1) => vectorized!(params.level, simd => {
                    job.run(simd, Band { light_planes: 1, slow_terms: 1, ..band }, light, afterglow)
                }),
                (2, 2) => vectorized!(params.level, simd => {
                    job.run(simd, Band { light_planes: 2, slow_terms: 2, ..band }, light, afterglow)
                }),
                _ => vectorized!(params.level, simd => job.run(simd, band, light, afterglow)),
            }
            if let Some(flood) = flood {
                vectorized!(params.level, simd => storage::glow(simd, flood, light, light_planes));
            }
            if !cells.is_empty() {
                with_scratch([width], |[line]| {
                    vectorized!(params.level, simd => {
                        resolve::downsample(simd, downsampler, light, light_planes, line, cells)
                    })
                });
            }
            idle_sums().push(sums);
        });
    }
}

/// What is done to every band.
struct BandJob<'a> {
    runs: &'a [BinnedSplats],
    resolver: Resolver<'a>,
}

impl BandJob<'_> {
    #[inline(always)]
    fn run<S: Simd>(
        &self,
        simd: S,
        mut band: Band,
        light: &mut [SparseRowMut],
        afterglow: &mut [SparseRowMut],
    ) {
        splat::draw_all(simd, &mut band, self.runs);
        self.resolver.resolve(simd, &mut band, light, afterglow);
    }
}

impl Accumulator for VectorAccumulator {
    fn deposit(&mut self, params: FrameParams, mut batch: Batch, halo: &mut Halo) {
        let model = batch.exposure.model;
        let canvas = params.map.canvas;
        let strips = canvas.height.div_ceil(STRIP_ROWS);
        self.light_planes = model.light_planes;
        self.light.reshape(canvas.width, strips, STRIP_ROWS * model.light_planes);
        batch.after.reshape(canvas.width, strips, STRIP_ROWS * model.slow_terms);
        self.fresh |= batch.first;
        for group in batch.groups {
            let (Some(first), Some(last)) = (group.ramps.first(), group.ramps.last()) else {
                continue;
            };
            let path = &*group.pass.path;
            let setup = SplatSetup::new(params, self.spot, self.gains(params, group), &model.guns);
            let end = path.segments.len().min(path.segment_at(last.end) + 1);
            let mut start = path.segment_at(first.start);
            while start < end {
                if self.filled == MOST_RUNS {
                    self.rasterize_bands(params, &mut batch, None);
                }
                let count = (end - start).div_ceil(RUN_SEGMENTS).min(MOST_RUNS - self.filled);
                let runs = (start..end).step_by(RUN_SEGMENTS);
                let work = self.runs[self.filled..][..count].iter_mut().zip(runs);
                let bin = |(bins, start): (_, usize)| {
                    let segments = start..end.min(start + RUN_SEGMENTS);
                    subdivide::bin(&setup, path, segments, &group.ramps, bins);
                };
                if count == 1 {
                    work.for_each(bin)
                } else {
                    par_for_each(work, bin)
                }
                self.filled += count;
                start += count * RUN_SEGMENTS;
            }
        }
        if batch.last {
            self.rasterize_bands(params, &mut batch, Some(halo));
        }
    }

    fn patch_rows(&self) -> usize {
        STRIP_ROWS
    }

    fn read(
        &self,
        params: FrameParams,
        rows: Range<usize>,
        strip_rows: usize,
        visit: &mut dyn FnMut(Patch),
    ) {
        let planes = self.light_planes;
        for y in rows.clone().step_by(strip_rows) {
            let strip = self.light.row(y / STRIP_ROWS);
            let height = strip_rows.min(rows.end - y);
            visit(Patch {
                area: Region { x: 0, y, width: params.map.canvas.width, height },
                values: &strip.values[y % STRIP_ROWS * planes..],
                block_pitch: STRIP_ROWS * planes,
                planes,
                lit: strip.lit,
            });
        }
    }
}
