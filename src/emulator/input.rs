//! The keyboard, the mouse and the light pen.

use std::ops::Range;

use super::{Emulator, Pane, Source};
use crate::display::beam::{Beam, BeamState, Drive, Time, TimedSegment};
use crate::geometry::{Point, Screen, Vector};
use crate::picture::Display;
use crate::pipeline::{self, Overrides, VectorFill, Workstation};
use crate::source::lang::Input;
use crate::support::diagnostic::Origin;
use crate::ui::ImagePoint;

/// The light pen sees this far round its tip, as a share of the screen's height.
const APERTURE: f64 = 0.012;

/// What the light pen saw.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hit {
    /// When the beam passed under it.
    pub time: Time,
    /// Where the pen was then.
    pub place: Point<Screen>,
    pub origin: Origin,
    pub pick: u32,
    /// On a vector display, the instruction that was being executed.
    pub address: Option<u32>,
}

#[derive(Default)]
pub(super) struct Devices {
    keys: Vec<String>,
    /// The pane that the mouse is over, and where.
    pointer: Option<(usize, Point<Screen>)>,
    hit: Option<Hit>,
    /// Whether the pen is read even where the program does not ask.
    pen_is_shown: bool,
}

impl Emulator {
    /// Tells the program which keys are down from `at` on, by the names that `key()` takes.
    pub(crate) fn hold_keys(&mut self, at: Time, keys: Vec<String>) {
        self.input.keys = keys;
        self.send_input(at);
    }

    /// Puts the mouse, which is also the light pen, at `spot` of the last image.
    pub(crate) fn point(&mut self, at: Time, spot: Option<ImagePoint>) {
        let under = |(index, pane): (usize, &Pane)| Some((index, pane.to_screen(spot?)?));
        let pointer = self.panes.iter().enumerate().find_map(under);
        if pointer != self.input.pointer {
            self.input.pointer = pointer;
            self.input.hit = self.input.hit.filter(|_| pointer.is_some());
            self.send_input(at);
        }
    }

    /// The pane that the mouse is over, and where.
    pub(crate) fn pointer(&self) -> Option<(usize, Point<Screen>)> {
        self.input.pointer.filter(|&(index, _)| index < self.panes.len())
    }

    /// Has the light pen read whether or not the program asks.
    pub(crate) fn watch_light_pen(&mut self, watch: bool) {
        self.input.pen_is_shown = watch;
    }

    /// What the light pen sees.
    pub(crate) fn light_pen(&self) -> Option<Hit> {
        self.input.hit
    }

    /// Finds whether the beam passed under the pen during `span`. A whole refresh without that ends the pick.
    pub(super) fn read_light_pen(&mut self, span: Range<Time>) {
        let is_wanted = self.input.pen_is_shown || self.source.reads_light_pen();
        let Some((index, tip)) = self.pointer().filter(|_| is_wanted && !span.is_empty()) else {
            return;
        };
        let (pane, source) = (&mut self.panes[index], &mut self.source);
        let pass = pane.beam(source).pass_at(span.end);
        let period = pass.end - pass.start;
        let span = span.start.max(span.end - period)..span.end;
        let seen =
            [span.start, span.end].into_iter().rev().find_map(|time| match pane.setup().display {
                Display::Raster => raster_hit(pane, source, time, &span, tip),
                Display::Vector => vector_hit(pane, source, time, &span, tip),
            });
        let held = self
            .input
            .hit
            .filter(|hit| (hit.time..hit.time + period.scaled(1.5)).contains(&span.end));
        let before = std::mem::replace(&mut self.input.hit, seen.or(held));
        if before.map(|hit| hit.pick) != self.input.hit.map(|hit| hit.pick) {
            self.send_input(span.end);
        }
    }

    fn send_input(&mut self, at: Time) {
        let pointer = self.pointer();
        let pane = &self.panes[pointer.map_or(0, |(index, _)| index)];
        let input = Input {
            mouse: pointer.map(|(_, point)| point),
            aspect: pane.spec.aspect,
            keys: self.input.keys.clone(),
            picked: self.input.hit.map_or(0, |hit| hit.pick),
        };
        self.source.set_input(at, input, pane.workstation().buffer);
    }
}

/// The last lit vector to pass under the pen during `span`, in the refresh under way at `time`.
fn vector_hit(
    pane: &mut Pane,
    source: &mut Source,
    time: Time,
    span: &Range<Time>,
    tip: Point<Screen>,
) -> Option<Hit> {
    let (start, drawing) = pane.driver.running(source, time)?;
    let lit = drawing
        .cycle
        .path
        .timed_segments()
        .zip(&drawing.cycle.addresses)
        .filter(|(sweep, _)| sweep.segment.drive != Drive::OFF);
    let passing = lit.filter_map(|(TimedSegment { start, from, segment }, &address)| {
        let along = passes_under(tip, [from, segment.to], pane.spec.aspect)?;
        Some((start + (segment.end - start).scaled(along), address))
    });
    let (moment, address) = passing.filter(|&(at, _)| span.contains(&(start + at))).last()?;
    let row = drawing.file.listing([address]).next()?;
    let (origin, pick) = (row.origin, row.pick);
    Some(Hit { time: start + moment, place: tip, origin, pick, address: Some(address) })
}

/// A raster beam comes by once a field, and its timing gives a position. The topmost primitive there is the pick.
fn raster_hit(
    pane: &mut Pane,
    source: &mut Source,
    time: Time,
    span: &Range<Time>,
    tip: Point<Screen>,
) -> Option<Hit> {
    let pass = pane.beam(source).pass_at(time);
    let distance = |sweep: &TimedSegment| (sweep.segment.to.y - tip.y).abs();
    let lines = pass.path.timed_segments().filter(|sweep| sweep.segment.kind == BeamState::Scan);
    let line = lines.min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    let time = pass.start + line.start + (line.segment.end - line.start).scaled(tip.x);
    if !span.contains(&time) {
        return None;
    }

    let workstation = pane.workstation();
    let overrides = Overrides { vector_fill: VectorFill::Hatch, ..workstation.overrides };
    let as_strokes = Workstation { display: Display::Vector, overrides, ..workstation };
    let plot = pipeline::plot(&source.picture(pass.start), &as_strokes).ok()?;
    let is_under = |points: &[Point<Screen>]| {
        let ends = points.iter().zip(points.iter().skip(1).chain(points.last()));
        ends.into_iter()
            .any(|(&from, &to)| passes_under(tip, [from, to], workstation.aspect).is_some())
    };
    let (stroke, _) = plot.iter().filter(|(_, points)| is_under(points)).last()?;
    Some(Hit { time, place: tip, origin: stroke.origin, pick: stroke.pick, address: None })
}

/// How far along a line it comes nearest to `tip`, if that is within the pen's aperture.
fn passes_under(tip: Point<Screen>, [from, to]: [Point<Screen>; 2], aspect: f64) -> Option<f64> {
    let [line, to_tip] =
        [to - from, tip - from].map(|step| Vector::<Screen>::new(step.x * aspect, step.y));
    let along = (to_tip.dot(line) / line.dot(line).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    ((to_tip - line * along).length() <= APERTURE).then_some(along)
}
