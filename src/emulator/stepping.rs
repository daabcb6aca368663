//! Moving through emulated time by the machine's own units.

use std::ops::Range;

use super::{Driver, Emulator, Pane, Source};
use crate::display::beam::{Beam, BeamState, Pass, Time};
use crate::display::raster::Controller;
use crate::picture::Display;

/// How far one step goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// A pixel, or an instruction.
    Pixel,
    /// A scan line, or a stroke.
    Line,
    /// A field, or a refresh.
    Field,
    /// A whole frame, or a refresh.
    Frame,
}

const INSTANT: Time = Time::from_picos(1);

impl Emulator {
    /// The end of the pane's next step after `at`, or of the last one before it.
    pub(crate) fn step(&mut self, pane: usize, at: Time, step: Step, forward: bool) -> Time {
        let within = if forward { at } else { (at - INSTANT).max(Time::ZERO) };
        let (pane, source) = self.pane_mut(pane);
        let mut marks = match &pane.driver {
            Driver::Raster(driver) => raster_marks(&driver.controller, step, within),
            _ => vector_marks(pane, source, step, within),
        };
        marks.retain(|&mark| if forward { mark > at } else { mark < at });
        let nearest = if forward { marks.into_iter().min() } else { marks.into_iter().max() };
        nearest.filter(|&mark| mark < Time::MAX).unwrap_or(at)
    }

    /// The first time from `at` on when the beam is not idle.
    ///
    /// A raster beam never stops, so where there is a vector display that one counts. For a raster
    /// beam the blanked part of each forward sweep counts as idle.
    pub(crate) fn next_busy(&mut self, at: Time) -> Time {
        let has_vector = self.first(Display::Vector).is_ok();
        let counts = |pane: &&mut Pane| !has_vector || pane.setup().display == Display::Vector;
        let panes = self.panes.iter_mut().filter(counts);
        let busy = panes.map(|pane| busy_from(&pane.beam(&mut self.source).pass_at(at), at));
        busy.min().filter(|&busy| busy < Time::MAX).unwrap_or(at)
    }

    /// The frame that is under way at `at`: the raster's if there is one, or else a vector display's
    /// refresh, which may end where its beam comes to rest.
    pub(crate) fn frame_at(&mut self, at: Time, without_idle: bool) -> Range<Time> {
        let (pane, source) = self.pane_mut(self.first(Display::Raster).unwrap_or(0));
        if let Driver::Raster(driver) = &pane.driver {
            let frame = driver.controller.period() * driver.controller.mode().fields() as i64;
            return frame * at.periods(frame)..frame * (at.periods(frame) + 1);
        }
        let pass = pane.beam(source).pass_at(at);
        let last_busy = pass.path.segments.iter().rfind(|segment| segment.kind != BeamState::Idle);
        let busy_end = last_busy.filter(|_| without_idle).map(|segment| pass.start + segment.end);
        pass.start..busy_end.unwrap_or(pass.end).min(pass.end)
    }

    /// How long the quickest of the panes takes over one pixel or vector at `at`.
    pub(crate) fn pixel_time(&mut self, at: Time) -> Time {
        let of_pane = |pane: &mut Pane| match pane.driver.running(&mut self.source, at) {
            Some((_, frame)) => {
                frame.cycle.busy.scaled(1.0 / frame.cycle.lit_vectors.max(1) as f64)
            }
            None => {
                let mode = &pane.hardware.mode;
                Time::from_seconds(1.0 / (mode.line_rate().0 * mode.horizontal.total as f64))
            }
        };
        self.panes.iter_mut().map(of_pane).min().unwrap_or_default()
    }
}

/// The first time in `pass` from `at` on when the beam draws, moves or flies back, or else its end.
fn busy_from(pass: &Pass, at: Time) -> Time {
    let path = &pass.path;
    let mut timed_segments = (path.segment_at(at - pass.start)..path.segments.len())
        .map(|index| path.timed_segment(index));
    let busy = timed_segments
        .find(|sweep| !matches!(sweep.segment.kind, BeamState::Idle | BeamState::Blank));
    busy.map_or(pass.end, |sweep| at.max(pass.start + sweep.start))
}

/// The ends of the raster's step that is under way at `time`.
fn raster_marks(controller: &Controller, step: Step, time: Time) -> Vec<Time> {
    let mode = controller.mode();
    let units = match step {
        Step::Pixel => mode.horizontal.total * mode.vertical.total,
        Step::Line => mode.vertical.total,
        Step::Field => mode.fields(),
        Step::Frame => 1,
    } as i128;
    let frame = controller.period() * mode.fields() as i64;
    let (start, length) = (frame * time.periods(frame), i128::from(frame.picos()));
    // A step to a pixel ends in its middle, where the spot is on it and its address is beyond doubt.
    let offset = if step == Step::Pixel { length / 2 } else { units - 1 };
    let unit = i128::from((time - start).picos()) * units / length;
    let mark = |unit: i128| (unit * length + offset).div_euclid(units) as i64;
    let marks = (unit - 1..=unit + 1).map(|unit| start + Time::from_picos(mark(unit)));
    marks.filter(|&mark| mark >= Time::ZERO).collect()
}

/// The ends of a vector display's steps in the refresh that is under way at `time`.
fn vector_marks(pane: &mut Pane, source: &mut Source, step: Step, time: Time) -> Vec<Time> {
    let pass = pane.beam(source).pass_at(time);
    let mut marks = vec![pass.start, pass.end];
    let is_small = matches!(step, Step::Pixel | Step::Line);
    if let Some((start, drawing)) = pane.driver.running(source, time).filter(|_| is_small) {
        let (segments, addresses) = (&drawing.cycle.path.segments, &drawing.cycle.addresses);
        // An instruction ends where the address changes; a stroke, where a new one must be moved to.
        let ends = |&index: &usize| match segments.get(index + 1) {
            None => true,
            Some(_) if step == Step::Pixel => addresses[index] != addresses[index + 1],
            Some(next) => next.kind == BeamState::Move && next.to != segments[index].to,
        };
        marks.extend((0..segments.len()).filter(ends).map(|index| start + segments[index].end));
    }
    marks
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::emulator::Setup;
    use crate::geometry::Pixel;

    const STEPS: [Step; 4] = [Step::Pixel, Step::Line, Step::Field, Step::Frame];
    /// Two strokes, of two lines and of one.
    const STROKES: &str = "polyline 0 0 600 0 600 300\nline 0 600 60 600\n";

    fn emulator(setups: &[Setup]) -> Emulator {
        Emulator::new(Source::program("a.dl", STROKES).unwrap(), setups).unwrap()
    }

    fn walk(emulator: &mut Emulator, step: Step, steps: usize) -> Vec<Time> {
        let next = |&at: &Time| Some(emulator.step(0, at, step, true));
        std::iter::successors(Some(Time::ZERO), next).skip(1).take(steps).collect()
    }

    #[test]
    fn each_step_back_undoes_one_forward() {
        for (setup, step) in
            STEPS.iter().flat_map(|&it| [(Setup::raster(), it), (Setup::vector(), it)])
        {
            let mut emulator = emulator(&[setup]);
            for &[before, after] in walk(&mut emulator, step, 20).array_windows() {
                assert!(before < after, "{step:?}");
                assert_eq!(emulator.step(0, after, step, false), before, "{step:?}");
            }
            assert_eq!(emulator.step(0, Time::ZERO, step, false), Time::ZERO);
        }
    }

    #[test]
    fn raster_steps_read_each_pixel_in_turn_and_last_as_the_mode_says() {
        let mut emulator = emulator(&[Setup::raster()]);
        let controller = Controller::new(Default::default());
        let read = |at| controller.reading(at);
        let pixels: Vec<_> =
            walk(&mut emulator, Step::Pixel, 860).into_iter().filter_map(read).collect();
        let second_line = [Pixel::new(0, 477), Pixel::new(1, 477)];
        assert!(pixels.into_iter().eq((0..720).map(|x| Pixel::new(x, 479)).chain(second_line)));
        for (step, micros) in
            [(Step::Line, 63.556), (Step::Field, 16_683.333), (Step::Frame, 33_366.667)]
        {
            assert!((walk(&mut emulator, step, 1)[0].seconds() * 1e6 - micros).abs() < 1e-3);
        }
    }

    #[test]
    fn a_refresh_has_a_step_for_each_instruction_or_stroke_and_one_for_the_wait() {
        let mut emulator = emulator(&[Setup::vector()]);
        let refresh = walk(&mut emulator, Step::Frame, 1)[0];
        let mut steps = |step| walk(&mut emulator, step, 20).partition_point(|&at| at <= refresh);
        // Besides the three lines there are two dark moves, which are part of their strokes.
        assert_eq!([steps(Step::Pixel), steps(Step::Line)], [6, 3]);
    }

    #[test]
    fn idle_time_is_the_vector_displays_even_beside_a_raster() {
        let mut both = emulator(&[Setup::raster(), Setup::vector()]);
        let [busy, idle] = [5.0, 5000.0].map(Time::from_micros);
        assert_eq!(both.next_busy(busy), busy);
        assert_eq!(both.next_busy(idle), both.step(1, idle, Step::Frame, true));
        let porch = Time::from_micros(53.5);
        assert!(emulator(&[Setup::raster()]).next_busy(porch) > porch);
    }
}
