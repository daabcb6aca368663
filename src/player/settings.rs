//! What the keys and the menu have chosen: two set-ups, and which of them is on show.

use crate::emulator::{Pane, Setup};
use crate::geometry::Degrees;
use crate::picture::Display;
use crate::player::adjustment::Adjustment;
use crate::player::keys::Direction;
use crate::player::options::Layout;
use crate::support::names::Named;

#[derive(Clone, Debug)]
pub struct Settings {
    pair: [Setup; 2],
    /// The pair as the command line gave it.
    original: [Setup; 2],
    /// The one display on show, if it is not both.
    pub single: Option<Display>,
    pub orbit: [Degrees; 2],
    pub zoom_doublings: f64,
}

impl Settings {
    pub fn new(layout: &Layout) -> Self {
        let (pair, single) = (layout.pair(), layout.single());
        Self {
            original: pair.clone(),
            pair,
            single,
            orbit: Default::default(),
            zoom_doublings: 0.0,
        }
    }

    /// The panes on show.
    pub fn setups(&self) -> Vec<Setup> {
        let on_show = self.sides().into_iter().map(|side| {
            let mut setup = self.pair[side].clone();
            setup.display = self.single.unwrap_or(setup.display);
            setup.overrides.orbit = self.orbit;
            setup.overrides.zoom_doublings = self.zoom_doublings;
            setup
        });
        on_show.collect()
    }

    /// For each pane on show, its place in the pair.
    fn sides(&self) -> Vec<usize> {
        let Some(display) = self.single else { return vec![0, 1] };
        vec![
            self.pair.iter().position(|setup| setup.display == display).unwrap_or(display as usize),
        ]
    }

    pub fn reset(&mut self) {
        self.pair = self.original.clone();
        (self.orbit, self.zoom_doublings) = Default::default();
    }

    /// Works `adjustment` on the pane that is `pointed` at, or else on every pane that has it.
    pub fn change(
        &mut self,
        adjustment: Adjustment,
        direction: Direction,
        panes: &[Pane],
        pointed: Option<usize>,
    ) -> String {
        let has_it = |&index: &usize| adjustment.applies_to(&panes[index]);
        let chosen: Vec<usize> = match pointed.filter(has_it) {
            Some(index) => vec![index],
            None => (0..panes.len()).filter(has_it).collect(),
        };
        let change = |index: usize| adjustment.turn(self.setup_of(index), &panes[index], direction);
        let mut reports: Vec<String> = chosen.into_iter().map(change).collect();
        reports.dedup();
        match adjustment.owner() {
            Some(display) if reports.is_empty() => {
                format!("that is for a {} display", display.name())
            }
            _ => reports.join("\n"),
        }
    }

    /// Gives a pane's `adjustment` the choice with this index, and says what it has become.
    pub fn choose(&mut self, pane: usize, adjustment: Adjustment, index: usize) -> String {
        adjustment.choose(self.setup_of(pane), index)
    }

    /// Turns a pane's knob to a position from 0 to 1.
    pub fn set_knob(&mut self, pane: usize, adjustment: Adjustment, position: f32) {
        adjustment.set_position(self.setup_of(pane), position);
    }

    fn setup_of(&mut self, pane: usize) -> &mut Setup {
        let side = self.sides().get(pane).copied().unwrap_or_default();
        &mut self.pair[side]
    }
}
