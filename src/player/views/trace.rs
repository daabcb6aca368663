//! A trace's diagram in a window. The clock counts its steps, so it can be played as well as stepped.

use std::ops::Range;

use crate::display::beam::Time;
use crate::player::event::Pointer;
use crate::player::keys::{Action, Direction};
use crate::player::view::{Context, View};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::image::Image;
use crate::support::limits::IMAGE_SIDE;
use crate::teaching::trace::Trace;
use crate::teaching::trace::diagram::{Diagram, draw_title};
use crate::ui::{Align, Area, Ink, Paint, Type, Typeface};

/// How long a step stays while it plays.
const STEP_TIME: Time = Time::from_seconds(1.5);
/// An image grows until its table has type of this size, in ems.
const READABLE: f32 = 0.55;
const KEYS: &str = "← → step  ·  Space plays  ·  drag the ringed points  ·  s saves a picture";

pub struct TraceView {
    diagram: Diagram,
    /// The step that was asked for.
    chosen: Option<usize>,
    /// Whether it has a window to itself, and not a part of a lesson's page.
    has_title: bool,
    /// Set when the clock has yet to go to the diagram's step, to whether it must stop there.
    resets_clock: Option<bool>,
    was_down: bool,
    /// The part of a notch that the wheel has turned beyond the last step.
    scrolled: f32,
}

impl TraceView {
    /// It fails if the trace has no such step.
    pub fn new(trace: Trace, chosen: Option<usize>) -> Result<Self> {
        let mut diagram = Diagram::new(trace);
        let (first, last) = (chosen.unwrap_or(0), diagram.last_step());
        if first > last {
            let error = Diagnostic::error(format!("there is no step {first}"));
            return Err(error.hint(format!("the last is {last}, which shows the result")));
        }
        diagram.go_to(first);
        let resets_clock = chosen.map(|_| false);
        Ok(Self { diagram, chosen, has_title: false, resets_clock, was_down: false, scrolled: 0.0 })
    }

    pub fn titled(self) -> Self {
        Self { has_title: true, ..self }
    }

    fn stop_at(&mut self, step: usize) {
        self.diagram.go_to(step);
        self.resets_clock = Some(true);
    }

    fn step(&mut self, direction: Direction) {
        self.stop_at(self.diagram.step().saturating_add_signed(direction as isize));
    }

    /// The size of an image that holds every row in type that can be read: `usual`, or taller.
    pub fn size_for_all_rows(&mut self, [width, usual]: [usize; 2]) -> [usize; 2] {
        self.diagram.go_to(self.chosen.unwrap_or(usize::MAX));
        let type_size = |height: usize| {
            let (area, em) = self.frame(&mut Ink::new(&mut Image::new(0, 0)), [width, height]);
            self.diagram.whole_table_size(area, em)
        };
        let Some(best) = type_size(IMAGE_SIDE) else { return [width, usual] };
        let heights = std::iter::successors(Some(usual), |height| Some(height + height / 4));
        let is_enough = |&height: &usize| type_size(height) >= Some(best.min(READABLE));
        [
            width,
            heights.take_while(|&height| height < IMAGE_SIDE).find(is_enough).unwrap_or(IMAGE_SIDE),
        ]
    }

    /// Draws the ground and the title of an image of this size, and gives the rest and its em.
    fn frame(&self, ink: &mut Ink, [width, height]: [usize; 2]) -> (Area, f32) {
        let whole = Area::new(0.0, 0.0, width as f32, height as f32);
        let lines = if self.has_title { 28.0 } else { 21.0 };
        let em = (whole.height / lines).min(whole.width / 45.0).round().max(4.0);
        ink.fill(whole, Paint::ROOM);
        let area = whole.inset((0.5 * em).round());
        (if self.has_title { draw_title(ink, area, self.diagram.title(), em) } else { area }, em)
    }
}

impl View for TraceView {
    fn title(&self) -> String {
        self.diagram.title().to_owned()
    }

    fn draw(&mut self, image: &mut Image, _: &mut Context) -> Result<()> {
        let size = [image.width(), image.height()];
        let ink = &mut Ink::new(image);
        let (mut area, em) = self.frame(ink, size);
        if self.has_title {
            let foot;
            (area, foot) = area.split_top(area.height - em);
            let style = Type::new(Typeface::Sans, (0.65 * em).round()).painted(Paint::QUIET);
            ink.label(foot.split_top(0.4 * em).1, KEYS, style.aligned(Align::Centre));
        }
        self.diagram.draw(ink, area, em);
        Ok(())
    }

    fn draw_still(&mut self, image: &mut Image, context: &mut Context) -> Result<()> {
        self.diagram.go_to(self.chosen.unwrap_or(usize::MAX));
        let size = [image.width(), image.height()];
        let ink = &mut Ink::new(image);
        let (area, em) = self.frame(ink, size);
        if !self.diagram.draw_whole(ink, area, em) && self.has_title {
            let warning =
                Diagnostic::warning("the image has no room for all the rows of the table");
            context.log(warning.hint("give it a larger `--size`, or write the table with `--as`"));
        }
        Ok(())
    }

    fn supports(&self, action: Action) -> bool {
        matches!(action, Action::Page(_) | Action::Row(_) | Action::Step(_))
    }

    fn act(&mut self, action: Action, context: &mut Context) {
        if let Action::Page(direction) | Action::Row(direction) | Action::Step(direction) = action {
            // Home may have moved the clock since the last frame.
            self.update(context);
            self.step(direction);
            self.update(context);
        }
    }

    fn update(&mut self, Context { clock, .. }: &mut Context) -> bool {
        let (before, reset) = (self.diagram.step(), self.resets_clock.take());
        if let Some(stops) = reset {
            clock.jump(Time::from_picos(STEP_TIME.picos() * before as i64));
            clock.paused |= stops;
        }
        self.diagram.go_to((clock.now().picos() / STEP_TIME.picos()) as usize);
        reset.is_some() || self.diagram.step() != before
    }

    fn point(&mut self, Pointer { at, is_down }: Pointer, _: &mut Context) -> bool {
        let has_taken_over = match (at, std::mem::replace(&mut self.was_down, is_down), is_down) {
            (Some(spot), false, true) => self.diagram.press(spot),
            (Some(spot), true, true) => self.diagram.drag(spot),
            _ => return self.diagram.hover(at),
        };
        if has_taken_over {
            self.stop_at(self.diagram.step());
        }
        has_taken_over
    }

    fn wheel(&mut self, notches: f32) {
        // A trackpad's many small moves add up to steps.
        self.scrolled += notches;
        let steps = self.scrolled.trunc();
        self.scrolled -= steps;
        if steps != 0.0 {
            self.stop_at(self.diagram.step().saturating_add_signed(-steps as isize));
        }
    }

    fn diagram(&self) -> Option<&Diagram> {
        Some(&self.diagram)
    }

    fn timeline(&mut self, _: Time) -> Option<Range<Time>> {
        Some(Time::ZERO..STEP_TIME * (self.diagram.last_step() as i64 + 1))
    }
}
