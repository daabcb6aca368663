//! The receiver: from samples to passes of the beam.
//!
//! A field depends only on the signal near it. The flywheel and the burst's oscillator start afresh
//! some lines before each, and have settled by its top. So any moment costs the same to show.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use super::cable::Cable;
use super::decoder::{Line, LineDecoder, ReceiverKnobs};
use super::deflection::{Sweep, top_after};
use super::input::{Input, Samples};
use super::timing::Timing;
use super::vertical::{Retrace, retraces};
use super::{burst, decoder, flywheel};
use crate::display::beam::{Pass, Time, Video};

/// The lines before a vertical retrace from which the loops are run.
const RUN_UP: f64 = 40.0;
/// The lines beyond its own that a line's filters may read.
const FILTER_LINES: f64 = 3.0;
/// The fields kept: two frames and one more, which is as far as the eye looks back.
const FIELDS_KEPT: usize = 5;

/// One sweep down the screen, and what the receiver made of the signal during it.
#[derive(Debug)]
pub struct Field {
    pub pass: Pass,
    /// Whether most lines came where the flywheel expected them.
    pub holds_lines: bool,
    /// Whether sync set off the retraces before and after it.
    pub holds_field: bool,
    /// Whether the colour killer let colour through.
    pub has_color: bool,
    /// The lines from the run-up to the retrace.
    lines: Vec<Line>,
    /// Those of them that are on the screen.
    shown: Range<usize>,
}

impl Field {
    /// The places of the sync edges of the lines on the screen, from the top.
    pub fn line_starts(&self) -> impl ExactSizeIterator<Item = f64> {
        self.lines[self.shown.clone()].iter().map(|line| line.start)
    }

    /// The sync edge of the line that `place` is in. During the retrace, lines are `line` apart.
    pub fn line_at(&self, place: f64, line: f64) -> f64 {
        let begun = self.lines.partition_point(|line| line.start <= place);
        let start = self.lines[begun.saturating_sub(1)].start;
        if begun < self.lines.len() { start } else { place - (place - start) % line }
    }
}

/// A television set without its tube.
#[derive(Debug)]
pub struct Receiver {
    timing: Timing,
    knobs: ReceiverKnobs,
    input: Input,
    fields: VecDeque<Arc<Field>>,
}

impl Receiver {
    pub fn new(timing: &Timing, knobs: ReceiverKnobs) -> Self {
        let input = Input::new(timing, knobs.noise * timing.standard.white);
        Self { timing: timing.clone(), knobs, input, fields: VecDeque::new() }
    }

    pub fn timing(&self) -> &Timing {
        &self.timing
    }

    /// Forgets what has been received, because the cable now carries something else.
    pub fn forget(&mut self) {
        self.input.forget();
        self.fields.clear();
    }

    /// The field under way at `time`, which is not negative.
    pub fn field_at(&mut self, time: Time, cable: Cable) -> Arc<Field> {
        let is_current = |field: &&Arc<Field>| (field.pass.start..field.pass.end).contains(&time);
        if let Some(field) = self.fields.iter().find(is_current) {
            return field.clone();
        }
        let oldest = (self.fields.len() >= FIELDS_KEPT).then(|| self.fields.pop_front()).flatten();
        let video = oldest.and_then(|field| Arc::into_inner(Arc::into_inner(field)?.pass.video?));
        let retraces = self.retraces_round(time, cable);
        let field = Arc::new(self.receive(retraces, video.unwrap_or_default(), cable));
        self.fields.push_back(field.clone());
        field
    }

    /// The volts at the input over `span`, which is a few lines at most. S-Video's two wires are added.
    pub fn volts(&mut self, span: Range<i64>, cable: Cable) -> Vec<f32> {
        let samples = self.input.samples(span.start as f64..span.end as f64, cable);
        match samples.wires(span) {
            [main, _] if samples.is_composite() => main.to_vec(),
            [luma, chroma] => luma.iter().zip(chroma).map(|(luma, chroma)| luma + chroma).collect(),
        }
    }

    /// The U and V in volts along one line of `field` in every `spacing`, from before the burst to
    /// the end of the picture. PAL's V keeps the sign that it was sent with.
    pub fn chroma(&mut self, field: &Field, spacing: usize, cable: Cable) -> Vec<Vec<[f32; 2]>> {
        let samples = self.samples_for(field.lines.iter().map(|line| line.start), cable);
        let start = self.timing.samples_in(self.timing.standard.line_sync) as usize;
        let part = start..self.timing.picture.end;
        let mut decoder = LineDecoder::new(&self.timing, self.knobs, &samples, part);
        let trace = |&line: &Line| {
            let reference = burst::Reference { inverts_v: false, ..line.reference };
            decoder.demodulate(Line { reference, ..line });
            let [u, v] = &decoder.uv;
            u.iter().zip(v).map(|(&u, &v)| [u, v]).collect()
        };
        field.lines[field.shown.clone()].iter().step_by(spacing).map(trace).collect()
    }

    /// The retraces before and after the sweep that is under way at `time`.
    fn retraces_round(&mut self, time: Time, cable: Cable) -> [Retrace; 2] {
        let Self { timing, input, .. } = self;
        let lag = top_after(timing, Retrace { place: 0.0, is_triggered: false });
        let number = input.reporter_of(timing.place_at(time) - lag);
        let is_over = |retrace: &Retrace| timing.time_at(top_after(timing, *retrace)) <= time;
        let mut of_chunk = |number| retraces(timing, input, number, cable).into_iter();
        let before = (0..).find_map(|back| of_chunk(number - back).rfind(is_over));
        let after = (0..).find_map(|on| of_chunk(number + on).find(|it| !is_over(it)));
        [before, after].map(|retrace| retrace.expect("the oscillator never stops"))
    }

    fn receive(&mut self, [before, after]: [Retrace; 2], mut video: Video, cable: Cable) -> Field {
        let line = self.timing.line as f64;
        let span = before.place - RUN_UP * line..after.place;
        let samples = self.samples_for([span.start, span.end].into_iter(), cable);
        let edges: Vec<f64> = samples.0.iter().flat_map(|it| &it.pulses.edges).copied().collect();
        let flywheel::Lines { starts, lock } = flywheel::run(line, &edges, span);
        let porches = burst::measure(&self.timing, &samples, &starts);
        let lines = starts.iter().zip(porches.references);
        let lines: Vec<Line> = lines.map(|(&start, reference)| Line { start, reference }).collect();

        let sweep = Sweep::between(&self.timing, before, after);
        let first = starts.iter().position(|&start| sweep.shows(start)).unwrap_or(1);
        let shown = first..first + starts[first..].iter().filter(|&&it| sweep.shows(it)).count();
        let saturation = if porches.has_color { self.knobs.saturation } else { 0.0 };
        let knobs = ReceiverKnobs { saturation, ..self.knobs };
        let picture = (&lines[first - 1..shown.end], porches.blanking);
        let decode = || decoder::decode(&self.timing, knobs, &samples, picture, &mut video);
        let ((), path) = rayon::join(decode, || sweep.path(&starts));

        let Range { start, end } = sweep.times();
        Field {
            pass: Pass { start, end, path: path.into(), video: Some(video.into()) },
            holds_lines: lock > 0.5,
            holds_field: before.is_triggered && after.is_triggered,
            has_color: porches.has_color,
            lines,
            shown,
        }
    }

    /// The samples that the lines from the first of `starts` to the last are decoded from.
    fn samples_for(&mut self, mut starts: impl Iterator<Item = f64>, cable: Cable) -> Samples {
        let margin = (FILTER_LINES + 1.0) * self.timing.line as f64;
        let first = starts.next().unwrap_or_default();
        self.input.samples(first - margin..starts.last().unwrap_or(first) + margin, cable)
    }
}
