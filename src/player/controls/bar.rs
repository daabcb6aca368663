//! The bar at the foot of the window.

use super::{Command, MenuPage, Metrics, Widget, binding};
use crate::picture::Display;
use crate::player::Player;
use crate::player::clock::speed_name;
use crate::player::keys::Action;
use crate::player::keys::Direction::{Back, Forward};
use crate::ui::{Area, Icon, Look};

/// The least width of a bar of one row, and the height of a row, in ems.
pub const ONE_ROW: f32 = 41.0;
pub const ROW_HEIGHT: f32 = 2.55;
/// The room at each end of a row and between two groups, in ems.
const GAP: f32 = 0.35;
/// Above this speed the scrubber's handle would only flicker.
const FOLLOWABLE: f64 = 0.02;

/// A widget and its width in ems. One of no width shares what is left over.
type Slot = (Widget, f32);

impl Player {
    /// Its widgets, from the left.
    pub(super) fn bar(&mut self, Metrics { em, bar, bar_rows, .. }: Metrics) -> Vec<Widget> {
        let (time, rest) = (self.time_groups(), self.view_groups());
        if bar_rows == 1 {
            return arrange([time, rest].concat(), bar, em);
        }
        let (upper, lower) = bar.split_top(bar.height / 2.0);
        [arrange(time, upper, em), arrange(rest, lower, em)].concat()
    }

    fn button(&self, look: Look, action: Action, tip: &str) -> Widget {
        let command = self.supports(action).then_some(Command::Act(action));
        // These two are abbreviated as on the keys themselves.
        let keys = binding(action).0.replace("PageUp", "PgUp").replace("PageDown", "PgDn");
        Widget::new(Area::default(), look, command).explained(tip, keys)
    }

    fn icon(&self, icon: Icon, action: Action, tip: &str, ems: f32) -> Slot {
        (self.button(Look::Icon(icon), action, tip), ems)
    }

    fn time_groups(&mut self) -> Vec<Vec<Slot>> {
        let clock = self.context.clock.clone();
        let (icon, tip) = if clock.paused { (Icon::Play, "play") } else { (Icon::Pause, "pause") };
        let has_tubes = self.view.tubes().is_some();
        let slider =
            |position, command| Widget::new(Area::default(), Look::Slider(position), command);

        let speed =
            slider(has_tubes.then(|| self.speed_position()), has_tubes.then_some(Command::Speed));
        let keys = [Back, Forward].map(|direction| binding(Action::Speed(direction)).0).join(" ");
        let speed = speed.explained(speed_name(clock.target()), format!("speed  {keys}"));

        let timeline = self.view.timeline(clock.now());
        let is_followable = clock.paused || clock.speed() < FOLLOWABLE || !has_tubes;
        let position = timeline.clone().filter(|_| is_followable).map(|span| {
            let length = (span.end - span.start).seconds().max(f64::MIN_POSITIVE);
            ((clock.now() - span.start).seconds() / length).clamp(0.0, 1.0) as f32
        });
        let keys = [Back, Forward].map(|direction| binding(Action::Step(direction)).0).join(" ");
        let whole = if has_tubes { "frame" } else { "steps" };
        let scrubber = slider(position, timeline.map(|_| Command::Scrub))
            .explained("drag to pause and look", format!("{whole}  {keys}"));
        vec![
            vec![
                self.icon(icon, Action::Pause, tip, 2.4),
                self.icon(Icon::StepBack, Action::Step(Back), "step back", 1.7),
                self.icon(Icon::StepForward, Action::Step(Forward), "step forward", 1.7),
            ],
            vec![(speed, 0.0), (scrubber, 0.0)],
        ]
    }

    fn view_groups(&self) -> Vec<Vec<Slot>> {
        let single = self.view.tubes().map(|tubes| tubes.settings.single);
        let display = |name: &str, action, shown| {
            let button = self.button(Look::Button(name.into()), action, &format!("show {name}"));
            (button.selected(single == Some(shown)), 2.75)
        };
        let menu = self.controls.menu;
        let is_on_overlays = menu == Some(MenuPage::Overlays);
        let (overlays, ems) = self.icon(Icon::Layers, Action::OverlayMenu, "overlays", 2.0);
        let (whole_menu, _) =
            self.icon(Icon::Menu, Action::Menu, "demos, lessons and displays", ems);
        let page =
            self.view.page().map_or(String::new(), |it| format!("{}/{}", it.number, it.count));
        let page = Widget::new(Area::default(), Look::Label(page), None);
        let (icon, tip) = match self.is_full_screen {
            true => (Icon::Shrink, "leave full screen"),
            false => (Icon::Expand, "full screen"),
        };
        vec![
            vec![
                display("raster", Action::ShowRaster, Some(Display::Raster)),
                display("vector", Action::ShowVector, Some(Display::Vector)),
                display("both", Action::ShowBoth, None),
            ],
            vec![(overlays.selected(is_on_overlays), ems)],
            vec![
                self.icon(Icon::Previous, Action::Page(Back), "previous page", 2.2),
                (page, 2.4),
                self.icon(Icon::Next, Action::Page(Forward), "next page", 2.2),
            ],
            vec![
                self.icon(icon, Action::FullScreen, tip, ems),
                (whole_menu.selected(menu.is_some() && !is_on_overlays), ems),
            ],
        ]
    }
}

/// Sets the groups side by side, so that they fill `row`.
fn arrange(groups: Vec<Vec<Slot>>, row: Area, em: f32) -> Vec<Widget> {
    let slots = || groups.iter().flatten();
    let fixed: f32 = slots().map(|(_, ems)| ems).sum();
    let room = row.width / em - GAP * (groups.len() + 1) as f32;
    let (shared, stretch) = match slots().filter(|(_, ems)| *ems == 0.0).count() {
        0 => (0.0, room / fixed),
        sharers => ((room - fixed) / sharers as f32, 1.0),
    };
    let mut rest = row;
    let mut widgets = Vec::new();
    for group in groups {
        rest = rest.split_left(GAP * em).1;
        for (mut widget, ems) in group {
            (widget.area, rest) =
                rest.split_left(em * if ems == 0.0 { shared } else { ems * stretch });
            widgets.push(widget);
        }
    }
    widgets
}
