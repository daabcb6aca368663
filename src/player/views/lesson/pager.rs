//! How far the lecture has come within one page: which of its sheets is up, and which answers.

use crate::player::keys::Direction;
use crate::teaching::lesson::Page;
use crate::teaching::lesson::slide::{Slide, Stage, Step};
use crate::ui::Area;

pub(super) struct Pager {
    pub slide: Slide,
    steps: Vec<Step>,
    index: usize,
}

impl Pager {
    /// At the first step of `page`.
    pub fn new(page: &Page, stage: Stage, screen: Area) -> Self {
        let slide = Slide::new(page, stage, screen);
        Self { steps: slide.steps(), slide, index: 0 }
    }

    pub fn step(&self) -> Step {
        self.steps[self.index]
    }

    /// Takes one step, and says whether the page had one left in that direction.
    pub fn advance(&mut self, direction: Direction) -> bool {
        let next = self.index.wrapping_add_signed(direction as isize);
        (next < self.steps.len()).then(|| self.index = next).is_some()
    }

    /// Goes to the last step that is on no later sheet than `limit`, and shows no more answers.
    pub fn go_up_to(&mut self, limit: Step) {
        let is_within = |step: &Step| step.sheet <= limit.sheet && step.answers <= limit.answers;
        self.index = self.steps.iter().rposition(is_within).unwrap_or(0);
    }

    /// Goes to `sheet`, or else the last, with its answers on show.
    pub fn complete(&mut self, sheet: usize) {
        self.go_up_to(Step { sheet, answers: usize::MAX });
    }
}
