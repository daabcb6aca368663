//! The bar and the menu, with which the mouse does all that the keys do.
//!
//! They keep almost no state. The widgets are laid out afresh from the player's own whenever they
//! are needed, and each carries the [`Command`] that it gives.

mod bar;
mod command;
mod draw;
mod input;
mod menu;
mod settings_page;
mod thumbnails;

use std::time::Duration;

pub use command::Command;
pub use menu::MenuPage;

use super::Player;
use super::event::Pointer;
use super::keys::{Action, GROUPS};
use crate::ui::{Area, ImagePoint};
use input::Drag;
use thumbnails::Thumbnails;

/// How long the bar stays after the pointer has stopped, and how long it then takes to fade.
const STAYING: Duration = Duration::from_millis(2500);
const FADING: Duration = Duration::from_millis(400);
/// The least size of type in pixels, on a screen with 96 to the inch.
const SMALLEST_EM: f32 = 11.0;

type Widget = crate::ui::Widget<Command>;

pub struct Controls {
    pub menu: Option<MenuPage>,
    /// The pixels of the image to one of a screen with 96 to the inch.
    pub pixel_ratio: f32,
    /// The bar's, and then the menu's, as they were last laid out.
    widgets: Vec<Widget>,
    /// The top edge of the menu, if it is open.
    menu_top: f32,
    /// The pointer, once the host has told of it.
    pointer: Option<Pointer>,
    /// The real time since the pointer last moved, and since the last click that may be half of a double one.
    stillness: Duration,
    last_click: Option<(ImagePoint, Duration)>,
    drag: Option<Drag>,
    /// The widget of the menu that the arrow keys have reached.
    focus: Option<Command>,
    thumbnails: Thumbnails,
}

impl Default for Controls {
    fn default() -> Self {
        Self {
            menu: None,
            pixel_ratio: 1.0,
            widgets: Vec::new(),
            menu_top: 0.0,
            pointer: None,
            stillness: STAYING + FADING,
            last_click: None,
            drag: None,
            focus: None,
            thumbnails: Thumbnails::default(),
        }
    }
}

impl Controls {
    #[cfg(test)]
    pub fn widgets(&self) -> &[Widget] {
        &self.widgets
    }

    /// How opaque the bar is.
    fn opacity(&self) -> f32 {
        1.0 - self.stillness.saturating_sub(STAYING).div_duration_f32(FADING).min(1.0)
    }

    /// The widget that the mouse is working or pointing at, or else the one with the focus.
    fn pointed(&self) -> Option<&Widget> {
        let with = |command| self.widgets.iter().find(|widget| widget.command == Some(command));
        let under =
            || crate::ui::widget_at(&self.widgets, self.pointer?.at?).map(|it| &self.widgets[it]);
        self.drag.as_ref().and_then(Drag::command).or(self.focus).map_or_else(under, with)
    }
}

/// The sizes that the controls take from the screen.
#[derive(Clone, Copy)]
struct Metrics {
    screen: Area,
    /// A size of type that reads from the back of a hall.
    em: f32,
    bar: Area,
    /// On a narrow screen the bar has two.
    bar_rows: usize,
}

impl Player {
    fn metrics(&self) -> Metrics {
        let [width, height] = self.size.map(|side| side as f32);
        let screen = Area::new(0.0, 0.0, width, height);
        let em =
            (height / 30.0).min(width / bar::ONE_ROW).max(SMALLEST_EM * self.controls.pixel_ratio);
        let em = em.min(2.0 * width / bar::ONE_ROW).min(height / 12.0).floor().max(1.0);
        let bar_rows = if width < bar::ONE_ROW * em { 2 } else { 1 };
        let bar = screen.split_top(height - (bar_rows as f32 * bar::ROW_HEIGHT * em).round()).1;
        Metrics { screen, em, bar, bar_rows }
    }

    fn lay_out_controls(&mut self) {
        let metrics = self.metrics();
        let mut widgets = self.bar(metrics);
        if let Some(page) = self.controls.menu {
            let (top, menu) = self.menu(page, metrics);
            self.controls.menu_top = top;
            widgets.extend(menu);
        }
        self.controls.widgets = widgets;
    }

    /// The rows that are left to the view. Words are never covered: a lesson always leaves room
    /// for the bar, so that its page does not jump when the bar comes.
    pub(super) fn view_height(&self) -> usize {
        match self.controls.menu {
            Some(_) => self.controls.menu_top as usize,
            None if self.view.is_lesson() || self.view.diagram().is_some() => {
                self.metrics().bar.y as usize
            }
            None => self.size[1],
        }
    }

    /// Lets `real` time pass, and says whether the controls look different for it.
    pub(super) fn advance_controls(&mut self, real: Duration) -> bool {
        let bar = self.metrics().bar;
        let controls = &mut self.controls;
        let opacity = controls.opacity();
        let is_over_bar = controls.pointer.and_then(|it| it.at).is_some_and(|at| bar.contains(at));
        let is_in_use =
            controls.menu.is_some() || controls.drag.is_some() || (is_over_bar && opacity > 0.0);
        controls.stillness = if is_in_use { Duration::ZERO } else { controls.stillness + real };
        controls.last_click.iter_mut().for_each(|(_, age)| *age += real);
        let has_changed = controls.opacity() != opacity
            || (controls.menu.is_some() && controls.thumbnails.are_due());
        if controls.opacity() > 0.0 {
            self.lay_out_controls();
        }
        has_changed
    }
}

/// The first key for `action`, and what the help says of it.
fn binding(action: Action) -> (String, &'static str) {
    let mut bindings = GROUPS.iter().flat_map(|(_, bindings)| *bindings);
    let found = bindings.find_map(|binding| {
        let (key, _) = binding.keys.iter().find(|&&(_, bound)| bound == action)?;
        Some((key.to_string(), binding.meaning))
    });
    found.unwrap_or_default()
}
