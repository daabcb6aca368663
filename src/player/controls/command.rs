//! What the widgets do.

use std::ops::Range;

use super::MenuPage;
use crate::display::beam::Time;
use crate::player::Player;
use crate::player::adjustment::Adjustment;
use crate::player::keys::Action;

/// The bounds on the slow end of the speed slider.
const SLOWEST: Range<f64> = 1e-9..1e-3;
/// This much of the slider's fast end is real time, so that the mouse finds it.
const REAL_TIME_ZONE: f32 = 0.03;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    /// The same as a key.
    Act(Action),
    Speed,
    Scrub,
    /// Go to a page of the menu, or close it.
    Menu(Option<MenuPage>),
    Demo(usize),
    Lesson(usize),
    /// Give the adjustment of a pane the choice with this index.
    Choose {
        pane: usize,
        adjustment: Adjustment,
        index: usize,
    },
    Knob {
        pane: usize,
        adjustment: Adjustment,
    },
}

impl Player {
    /// Does what a button does.
    pub(super) fn run(&mut self, command: Command) {
        match command {
            Command::Act(action @ (Action::Help | Action::Screenshot)) => {
                self.show_menu(None);
                self.act(action);
            }
            Command::Act(action) => self.act(action),
            Command::Menu(page) => self.show_menu(page),
            Command::Demo(index) => {
                self.show_menu(None);
                self.open_demo(index);
            }
            Command::Lesson(index) => {
                self.show_menu(None);
                self.open_lessons(Some(index));
            }
            Command::Choose { pane, adjustment, index } => {
                let tubes = self.view.tubes_mut();
                let choose = |settings: &mut crate::player::settings::Settings, _: &_| {
                    Some(settings.choose(pane, adjustment, index))
                };
                self.context.status = tubes.and_then(|tubes| tubes.adjust(choose));
                self.show_menu(Some(MenuPage::Settings));
            }
            Command::Speed | Command::Scrub | Command::Knob { .. } => {}
        }
    }

    /// Moves a slider to `position`, from 0 to 1. The scrubber covers `timeline`.
    pub(super) fn slide(&mut self, command: Command, position: f32, timeline: Option<Range<Time>>) {
        match (command, timeline) {
            (Command::Speed, _) => {
                let slowness =
                    f64::from((1.0 - REAL_TIME_ZONE - position).max(0.0) / (1.0 - REAL_TIME_ZONE));
                let speed = two_figures(self.slowest_speed().powf(-slowness)).recip();
                self.context.clock.set_speed(speed);
            }
            (Command::Scrub, Some(Range { start, end })) => {
                let last = end - Time::from_picos(1);
                self.context.clock.jump((start + (end - start).scaled(position.into())).min(last));
                self.context.clock.paused = true;
                self.view.tubes_mut().into_iter().for_each(|tubes| tubes.stepper.scrubbed());
            }
            (Command::Knob { pane, adjustment }, _) => {
                self.context.status = self.view.tubes_mut().and_then(|tubes| {
                    tubes.adjust(|settings, _| {
                        settings.set_knob(pane, adjustment, position);
                        None
                    })
                });
            }
            _ => {}
        }
    }

    /// Where the handle of the speed slider is.
    pub(super) fn speed_position(&mut self) -> f32 {
        match self.context.clock.target().log(self.slowest_speed()) as f32 {
            ..=0.0 => 1.0,
            slowness => (1.0 - REAL_TIME_ZONE) * (1.0 - slowness).max(0.0),
        }
    }

    /// The speed at which one pixel or vector is drawn in a second.
    fn slowest_speed(&mut self) -> f64 {
        let now = self.context.clock.now();
        let each = self.view.tubes_mut().map(|tubes| tubes.emulator.pixel_time(now).seconds());
        each.unwrap_or(1.0).clamp(SLOWEST.start, SLOWEST.end)
    }
}

fn two_figures(number: f64) -> f64 {
    let unit = 10_f64.powf(number.log10().floor() - 1.0);
    (number / unit).round() * unit
}
