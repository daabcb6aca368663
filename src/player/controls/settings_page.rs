//! The menu's page for the displays: the choices and knobs of each side.

use super::menu::{ROW, fill_rows};
use super::{Command, MenuPage, Widget, binding};
use crate::emulator::Pane;
use crate::player::Player;
use crate::player::adjustment::Adjustment;
use crate::player::keys::{Action, Direction};
use crate::support::names::Named;
use crate::ui::{Area, Look};

/// The least width of an adjustment, in ems.
const WIDTH: f32 = 9.0;

impl Player {
    /// A column for each pane, under the pane itself.
    pub(super) fn settings_page(&self, body: Area, em: f32) -> Vec<Widget> {
        let Some(tubes) = self.view.tubes() else { return Vec::new() };
        let panes = tubes.emulator.panes();
        let (gap, count) = (0.8 * em, panes.len() as f32);
        let width = (body.width - gap * (count - 1.0)) / count;
        let columns = ((width / (WIDTH * em)) as usize).max(1);
        let mut widgets = Vec::new();
        for (index, pane) in panes.iter().enumerate() {
            let has_it = |adjustment: &&Adjustment| {
                adjustment.applies_to(pane)
                    && (**adjustment != Adjustment::Display || panes.len() > 1)
            };
            let controls = Adjustment::ALL.iter().filter(has_it);
            let mut side: Vec<Widget> = controls.map(|&it| adjustment(index, pane, it)).collect();
            if index + 1 == panes.len() {
                let (keys, meaning) = binding(Action::Reset);
                let reset = Some(Command::Act(Action::Reset));
                side.push(
                    Widget::new(body, Look::Button("undo all".into()), reset)
                        .explained(meaning, keys),
                );
            }
            let area = Area { x: body.x + index as f32 * (width + gap), width, ..body };
            // A very low window gets more columns, so that every adjustment stays within it.
            let most_rows = ((body.height / (ROW * em)) as usize).max(1);
            let columns = columns.max(side.len().div_ceil(most_rows));
            fill_rows(&mut side, area, columns, em);
            widgets.extend(side);
        }
        widgets
    }

    pub(super) fn choices_page(&self, pane: usize, adjustment: Adjustment) -> Vec<Widget> {
        let shown = self.view.tubes().and_then(|tubes| tubes.emulator.panes().get(pane));
        let Some(chosen) = shown.map(|shown| adjustment.chosen(shown)) else { return Vec::new() };
        let button = |(index, (name, summary)): (usize, (String, String))| {
            let command = Some(Command::Choose { pane, adjustment, index });
            let is_chosen = name == chosen;
            Widget::new(Area::default(), Look::Button(name), command)
                .selected(is_chosen)
                .explained(summary, "")
        };
        adjustment.choices().into_iter().enumerate().map(button).collect()
    }
}

fn adjustment(index: usize, pane: &Pane, adjustment: Adjustment) -> Widget {
    let (name, chosen) = (adjustment.title(), adjustment.chosen(pane));
    let words = format!("{name}: {chosen}");
    let (look, command) = match (adjustment.position(pane), &adjustment.choices()[..]) {
        (Some(position), _) => {
            (Look::Level(words, position), Command::Knob { pane: index, adjustment })
        }
        (None, [(first, _), _]) => {
            let other = usize::from(*first == chosen);
            (Look::Button(words), Command::Choose { pane: index, adjustment, index: other })
        }
        (None, _) => (
            Look::Button(format!("{words} ▾")),
            Command::Menu(Some(MenuPage::Choices(index, adjustment))),
        ),
    };
    let (keys, meaning) = binding(Action::Change(adjustment, Direction::Forward));
    let tip = match (adjustment, meaning) {
        (Adjustment::Display, _) => {
            format!("this side is a {} display", pane.setup().display.name())
        }
        (_, "") => format!("television: {name}"),
        _ => meaning.into(),
    };
    Widget::new(Area::default(), look, Some(command)).explained(tip, keys)
}
