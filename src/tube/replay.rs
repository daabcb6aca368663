//! Playing as much of the beam's past onto the screen as one image needs.
//!
//! Slow phosphors leave an afterglow that is kept from image to image, so that a pass is usually
//! drawn once. It only saves work: a tube that has none replays all that the phosphor remembers.

use std::ops::Range;
use std::sync::Arc;

use super::decay_model::DecayModel;
use super::exposure::{Exposure, WeightRamp};
use super::shutter::TemporalFilter;
use super::sparse::SparseGrid;
use super::spec::Knobs;
use crate::display::beam::{Beam, BeamState, Pass, Segment, Time};

/// A batch is played once it has this many different passes, segments, or repeats of one pass.
const BATCH_PASSES: usize = 16;
const BATCH_SEGMENTS: usize = 400_000;
const BATCH_REPEATS: usize = 4096;

/// Passes that draw the same thing, and so are drawn once with the sum of their weights.
#[derive(Debug)]
pub(super) struct PassGroup {
    /// The first of them.
    pub pass: Pass,
    /// What the beam's energy is worth at each moment of the pass.
    pub ramps: Vec<WeightRamp>,
    starts: Vec<Time>,
}

/// Some passes, and the buffers that they add to.
pub(super) struct Batch<'a> {
    pub groups: &'a [PassGroup],
    pub exposure: Exposure<'a>,
    /// Whether it is the image's first batch, which starts from `before`.
    pub first: bool,
    /// Whether it is the image's last.
    pub last: bool,
    /// The afterglow at the exposure's `since`, unless that is in `after`.
    pub before: Option<&'a SparseGrid>,
    /// The afterglow at its `until`.
    pub after: &'a mut SparseGrid,
}

/// The energy in the slow terms at one time.
#[derive(Debug, Default)]
struct Afterglow {
    time: Option<Time>,
    energy: SparseGrid,
}

/// Two afterglows, so that the one an image starts from is still there for the next image.
#[derive(Debug, Default)]
pub(super) struct Replay {
    afterglows: [Afterglow; 2],
    groups: Vec<PassGroup>,
}

/// How one image is to be replayed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Request<'a> {
    pub model: &'a DecayModel,
    pub filter: &'a TemporalFilter,
    /// Nothing from before this time is on the screen.
    pub erased: Time,
    /// Whether to keep one afterglow and draw some passes twice, in place of keeping two. The
    /// afterglow is then always changed in place.
    pub single_buffer: bool,
    pub knobs: Knobs,
}

impl Replay {
    pub fn forget(&mut self) {
        self.afterglows.iter_mut().for_each(|afterglow| afterglow.time = None);
    }

    /// Whether the passes during `span` are still the ones that the last batch had.
    pub fn has_played(&self, beam: &mut dyn Beam, span: Range<Time>) -> bool {
        let mut is_same = true;
        beam.replay(span, &mut |pass| {
            is_same &= match self.groups.iter().find(|group| group.starts.contains(&pass.start)) {
                Some(group) => repeats_pass(&group.pass, pass),
                None => pass.path.segments.is_empty(),
            };
        });
        is_same
    }

    /// Gathers the passes that the image needs. `play` is handed every batch but the last, which is
    /// returned, so that the beam is free while that one is played.
    pub fn run<'a>(
        &'a mut self,
        beam: &mut dyn Beam,
        request: Request<'a>,
        play: &mut dyn FnMut(Batch),
    ) -> Batch<'a> {
        let exposure = self.plan(request);
        let span = request.filter.span();
        // An afterglow that is not needed again is moved on where it lies.
        let out_of_place = exposure.until > span.start && exposure.resumed;
        if !out_of_place {
            self.afterglows.swap(0, 1);
        }
        self.afterglows[1].time = Some(exposure.until);
        self.groups.clear();
        let from =
            exposure.since.min(span.start - request.model.short_memory()).max(request.erased);
        let leaks = request.knobs.leak() > 0.0;
        let mut first = true;
        beam.replay(from..span.end, &mut |pass| {
            if pass.path.segments.is_empty() {
                return;
            }
            let same = |group: &&mut PassGroup| {
                request.knobs.vertical_hold == 0.0
                    && group.starts.len() < BATCH_REPEATS
                    && repeats_pass(&group.pass, pass)
            };
            if let Some(group) = self.groups.iter_mut().find(same) {
                return group.starts.push(pass.start);
            }
            let segments: usize =
                self.groups.iter().map(|group| group.pass.path.segments.len()).sum();
            if self.groups.len() == BATCH_PASSES || segments > BATCH_SEGMENTS {
                play(Batch { first, last: false, ..self.batch(exposure, out_of_place, leaks) });
                self.groups.clear();
                first = false;
            }
            let starts = vec![pass.start];
            self.groups.push(PassGroup { pass: pass.clone(), ramps: Vec::new(), starts });
        });
        Batch { first, ..self.batch(exposure, out_of_place, leaks) }
    }

    /// The passes gathered so far, as an image's only batch.
    fn batch<'a>(
        &'a mut self,
        exposure: Exposure<'a>,
        out_of_place: bool,
        leaks: bool,
    ) -> Batch<'a> {
        let Self { afterglows: [before, after], groups } = self;
        for PassGroup { pass, ramps, starts } in groups.iter_mut() {
            exposure.fit_ramps(starts, lit_length(pass, leaks), ramps);
        }
        let before = out_of_place.then_some(&before.energy);
        Batch { groups, exposure, first: true, last: true, before, after: &mut after.energy }
    }

    /// Puts the newest afterglow that can be used first, and chooses the time of the next.
    fn plan<'a>(&mut self, request: Request<'a>) -> Exposure<'a> {
        let Request { model, filter, erased, .. } = request;
        let span = filter.span();
        let oldest = (span.start - model.memory()).max(erased);
        let usable = |afterglow: &Afterglow| {
            afterglow.time.filter(|&time| oldest < time && time <= span.start)
        };
        if usable(&self.afterglows[1]) > usable(&self.afterglows[0]) {
            self.afterglows.swap(0, 1);
        }
        let since = usable(&self.afterglows[0]);
        // An afterglow from the end of the exposure spares the next image these passes, but is of no
        // use to it if it begins any earlier.
        let wasted =
            self.afterglows[1].time.is_some_and(|time| span.start < time && time < span.end);
        let single_buffer =
            request.single_buffer || since.is_none() || (wasted && since < Some(span.start));
        let until = if single_buffer { span.start } else { span.end };
        let resumed = since.is_some();
        let since = since.unwrap_or(oldest);
        Exposure { model, filter, since, resumed, until: until.max(since) }
    }
}

fn repeats_pass(first: &Pass, other: &Pass) -> bool {
    let video = |pass: &Pass| pass.video.as_ref().map(Arc::as_ptr);
    // Periods that are rounded to whole picoseconds differ by one.
    let longer = (first.end - first.start) - (other.end - other.start);
    Arc::ptr_eq(&first.path, &other.path)
        && video(first) == video(other)
        && longer.picos().abs() <= 1
}

/// How much of a pass can give light. The end of a raster's field takes many ramps, and is dark
/// unless the beam `leaks`.
fn lit_length(pass: &Pass, leaks: bool) -> Time {
    let lit = |segment: &&Segment| {
        leaks || matches!(segment.kind, BeamState::Scan | BeamState::Draw | BeamState::Point)
    };
    pass.path
        .segments
        .iter()
        .rfind(lit)
        .map_or(Time::ZERO, |segment| segment.end.min(pass.end - pass.start))
}
