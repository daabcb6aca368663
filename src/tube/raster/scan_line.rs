//! The light and the afterglow of each scan line, sample by sample.
//!
//! For each layer of the phosphor, with the sums over the stretches that the passes scan on the line:
//!
//! ```text
//! drive     = gamma(signal)
//! light     = emitted   × afterglow + Σ drive × light's weight
//! afterglow = remaining × afterglow + Σ drive × afterglow's weight
//! ```
//!
//! A line has all the samples of one plane, then those of the next. Only its *active* blocks are
//! visited: those with a signal, or that still glow. The planes of all the lines are too large for a
//! core's cache, so the decay is done in one loop with the first stretch, whose arithmetic hides the
//! wait for memory.

use fearless_simd::prelude::*;

use super::field_layout::FieldLayout;
use super::gamma::Gamma;
use super::line_kernels::{PlanePair, Update, is_black, set_flags};
use super::stretch::{self, Stretch, blocks_within};
use crate::support::simd::{BLOCK, vectorized};
use crate::tube::buffer::{Block, with_scratch};
use crate::tube::decay_model::DecayModel;
use crate::tube::exposure::DecayStep;
use crate::tube::params::FrameParams;
use crate::tube::replay::{Batch, PassGroup};
use crate::tube::sparse::SparseRowMut;

/// The share of each gun in the two fields, when they are tinted.
const TINTS: [[f32; 3]; 2] = [[1.0, 0.42, 0.06], [0.06, 0.58, 1.0]];

/// Lays one batch of passes on any of the lines.
pub(super) struct LineExposer<'a> {
    params: FrameParams<'a>,
    model: &'a DecayModel,
    groups: &'a [PassGroup],
    layouts: &'a [FieldLayout],
    samples: usize,
    gammas: [Gamma; 3],
    /// The image's first batch takes the afterglow through this step, and replaces the light.
    step: DecayStep,
    is_first: bool,
    is_last: bool,
}

impl<'a> LineExposer<'a> {
    pub fn new(
        params: FrameParams<'a>,
        batch: &Batch<'a>,
        layouts: &'a [FieldLayout],
        samples: usize,
    ) -> Self {
        Self {
            params,
            model: batch.exposure.model,
            groups: batch.groups,
            layouts,
            samples,
            gammas: [0, 1, 2].map(|gun| Gamma::new(gun, params.spec.knobs)),
            step: batch.exposure.decay_step(),
            is_first: batch.first,
            is_last: batch.last,
        }
    }

    /// Exposes the lines from `top` on.
    pub fn expose(&self, top: usize, light: &mut [SparseRowMut], afterglow: &mut [SparseRowMut]) {
        let FrameParams { spec, level, .. } = self.params;
        let mut stretches = Vec::new();
        let mut active = Vec::new();
        with_scratch([self.samples.next_multiple_of(BLOCK)], |[spare]| {
            // It stands in for the afterglow of a layer that has none, and stays at zero.
            spare.fill(0.0);
            let spare = spare.as_chunks_mut().0;
            for (line, (light, afterglow)) in (top..).zip(light.iter_mut().zip(afterglow)) {
                self.find_stretches(line, &mut stretches);
                vectorized!(level, simd => {
                    self.find_active(simd, &stretches, light, afterglow, &mut active);
                    self.update_planes(simd, &stretches, &active, [light.values, afterglow.values, spare]);
                });
                for (group, layout) in self.groups.iter().zip(self.layouts) {
                    layout.add_retraces(
                        group,
                        line,
                        self.samples,
                        [light.values, afterglow.values],
                    );
                }
                if self.is_last && spec.tint_fields && spec.fields() == 2 {
                    let layers = light.values.chunks_exact_mut(light.lit.len());
                    for (layer, tint) in layers.zip(TINTS[line % 2]) {
                        layer.as_flattened_mut().iter_mut().for_each(|light| *light *= tint);
                    }
                }
                let limit = if self.is_last { self.params.dark_limit() } else { 0.0 };
                vectorized!(level, simd => {
                    set_flags(simd, light, &active, &[1.0; 3], limit);
                    set_flags(simd, afterglow, &active, &self.step.visibility, limit);
                });
            }
        });
    }

    fn find_stretches(&self, line: usize, stretches: &mut Vec<Stretch<'a>>) {
        stretches.clear();
        for (PassGroup { pass, ramps, .. }, layout) in self.groups.iter().zip(self.layouts) {
            let video = pass.video.as_ref().filter(|video| video.width == self.samples);
            let Some(((segment, row), video)) = layout.scans[line].zip(video) else { continue };
            if let Some(signal) = video.pixels.get(row * video.width..(row + 1) * video.width) {
                let scan = pass.path.timed_segment(segment);
                let energy = layout.power * (scan.segment.end - scan.start).seconds() as f32;
                stretch::cut(signal, scan.start..scan.segment.end, ramps, energy, stretches);
            }
        }
    }

    /// Lists the blocks that have light or afterglow now, or may get some.
    #[inline(always)]
    fn find_active<S: Simd>(
        &self,
        simd: S,
        stretches: &[Stretch],
        light: &mut SparseRowMut,
        afterglow: &SparseRowMut,
        active: &mut Vec<usize>,
    ) {
        // The light's flags gather the answer. They are set anew at the end.
        let leaks = self.params.spec.knobs.leak() > 0.0;
        for (flag, &glows) in light.lit.iter_mut().zip(&*afterglow.lit) {
            *flag |= glows | leaks;
        }
        for stretch in stretches {
            let blocks = blocks_within(stretch.bounds, self.samples);
            let pixels = stretch.signal.chunks(BLOCK).skip(blocks.start);
            for (flag, pixels) in light.lit[blocks].iter_mut().zip(pixels) {
                *flag = *flag || !is_black(simd, pixels);
            }
        }
        // Every block is written, and the count moves past the active ones. That needs no branch.
        active.resize(light.lit.len(), 0);
        let mut count = 0;
        for (block, &flag) in light.lit.iter().enumerate() {
            active[count] = block;
            count += usize::from(flag);
        }
        active.truncate(count);
    }

    #[inline(always)]
    fn update_planes<S: Simd>(
        &self,
        simd: S,
        stretches: &[Stretch],
        active: &[usize],
        [light, afterglow, spare]: [&mut [Block]; 3],
    ) {
        let DecayModel { light_planes, slow_terms, ref guns, .. } = *self.model;
        let blocks = spare.len();
        for (layer, light) in light.chunks_exact_mut(blocks).enumerate() {
            let mut terms = (0..slow_terms).filter(|&term| self.step.planes[term] == layer);
            // The layer's light is paired with each of its terms in turn, and is added to with the first.
            let mut term = terms.next();
            let mut is_first_pair = true;
            while is_first_pair || term.is_some() {
                let afterglow = match term {
                    Some(term) => &mut afterglow[term * blocks..][..blocks],
                    None => &mut *spare,
                };
                let mut pair = PlanePair { light, afterglow, gamma: self.gammas[guns[layer]] };
                let pick = |weights: &[f32]| {
                    let of_light = if is_first_pair { weights[layer] } else { 0.0 };
                    [of_light, term.map_or(0.0, |term| weights[light_planes + term])]
                };
                let shares = |term: usize| [self.step.emitted[term], self.step.remaining[term]];
                let mut decay = self.is_first.then(|| term.map_or([0.0; 2], shares));
                let is_fused =
                    is_first_pair && stretches.first().is_some_and(|first| first.bounds.is_none());
                if let Some(shares) = decay.take_if(|_| !is_fused) {
                    pair.decay(simd, active, shares, is_first_pair);
                }
                for &Stretch { signal, bounds, ref weight, ref slope } in stretches {
                    let update = Update {
                        decay: decay.take(),
                        signal,
                        bounds,
                        weight: pick(weight),
                        slope: pick(slope),
                    };
                    // Each kind of update gets a loop of its own, with no branch in it.
                    match (update.decay, bounds) {
                        (decay @ Some(_), _) => {
                            pair.update(simd, active, Update { decay, bounds: None, ..update })
                        }
                        (None, None) => pair.update(
                            simd,
                            active,
                            Update { decay: None, bounds: None, ..update },
                        ),
                        (None, Some(_)) => {
                            let within = blocks_within(bounds, self.samples);
                            let [start, end] = [within.start, within.end]
                                .map(|limit| active.partition_point(|&block| block < limit));
                            pair.update(
                                simd,
                                &active[start..end],
                                Update { decay: None, ..update },
                            );
                        }
                    }
                }
                term = terms.next();
                is_first_pair = false;
            }
        }
    }
}
