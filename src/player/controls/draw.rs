//! Drawing the bar and the menu.

use super::{Metrics, Widget, menu};
use crate::player::Player;
use crate::ui::{Align, Area, Ink, Look, Paint, Type, Typeface};

/// The height of the line under the bar's buttons that names their keys, and its type, in ems.
const KEY_LINE: f32 = 0.9;
const KEY_TYPE: f32 = 0.62;

impl Player {
    /// The top edge of whatever the controls cover.
    pub(in crate::player) fn controls_top(&self) -> f32 {
        let is_over_view = self.controls.opacity() > 0.0;
        let top = if is_over_view { self.metrics().bar.y } else { self.size[1] as f32 };
        top.min(self.view_height() as f32)
    }

    pub(in crate::player) fn draw_controls(&mut self, ink: &mut Ink) {
        let metrics = self.metrics();
        ink.fill(metrics.screen.split_top(self.view_height() as f32).1, Paint::ROOM);
        if self.controls.menu.is_some() {
            self.draw_menu(ink, metrics);
        }
        if self.controls.opacity() > 0.0 {
            self.draw_bar(ink, metrics);
        }
    }

    fn draw_bar(&self, ink: &mut Ink, Metrics { em, bar, .. }: Metrics) {
        let opacity = self.controls.opacity();
        ink.fill(bar, Paint::PANEL.faded(opacity));
        let pointed = self.controls.pointed().filter(|it| it.area.y >= bar.y && !it.tip.is_empty());
        let style = Type::new(Typeface::Sans, (KEY_TYPE * em).round()).aligned(Align::Centre);
        let split = |widget: &Widget| {
            let (face, keys) = widget.area.split_top(widget.area.height - KEY_LINE * em);
            (face.split_top(0.1 * em).1, keys.split_top(keys.height - 0.15 * em).0)
        };
        for widget in self.controls.widgets.iter().filter(|widget| widget.area.y >= bar.y) {
            let (face, keys) = split(widget);
            widget.draw(ink, face, em, pointed == Some(widget), opacity);
            let strength = if widget.command.is_some() { 1.0 } else { 0.4 };
            ink.label(keys, &widget.keys, style.painted(Paint::QUIET.faded(strength * opacity)));
        }
        // The tip takes the place of the keys' names, and so covers nothing above the bar.
        if let Some(widget) = pointed {
            let (words, line) = (tip(widget), split(widget).1);
            let width = (style.measure(&words) + 3.0 * em).min(bar.width);
            let x = (line.centre()[0] - width / 2.0).clamp(bar.x, bar.right() - width);
            ink.fill(
                Area { x: bar.x, width: bar.width, height: KEY_LINE * em, ..line },
                Paint::PANEL,
            );
            ink.label(Area { x, width, ..line }, &words, style.painted(Paint::ACCENT));
        }
    }

    fn draw_menu(&mut self, ink: &mut Ink, Metrics { screen, em, bar, .. }: Metrics) {
        let controls = &mut self.controls;
        let panel = screen.split_top(bar.y).0.split_top(controls.menu_top).1;
        ink.fill(panel, Paint::PANEL);
        ink.fill(panel.split_top(panel.height - (0.05 * em).ceil()).1, Paint::RULE);
        controls.thumbnails.make_next(&controls.widgets, em, &self.launch);
        let pointed = controls.pointed().filter(|widget| widget.area.y < bar.y);
        for widget in controls.widgets.iter().filter(|widget| widget.area.y < bar.y) {
            let is_pointed_at = pointed == Some(widget) && widget.command.is_some();
            if is_pointed_at {
                ink.panel(widget.area, 0.32 * em, Paint::TEXT);
            }
            widget.draw(ink, widget.area, em, is_pointed_at, 1.0);
            if let Look::Card(_) = widget.look {
                controls.thumbnails.draw(ink, widget, em);
            }
        }
        let line = panel.split_top(panel.height - (menu::TIP + 0.3) * em).1.inset(0.2 * em);
        let style = Type::new(Typeface::Sans, (0.78 * em).round()).painted(Paint::ACCENT);
        ink.label(line, &pointed.map(tip).unwrap_or_default(), style.aligned(Align::Centre));
    }
}

fn tip(widget: &Widget) -> String {
    match widget.keys.is_empty() {
        true => widget.tip.clone(),
        false => format!("{}  ·  {}", widget.tip, widget.keys),
    }
}
