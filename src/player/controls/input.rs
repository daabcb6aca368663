//! The pointer and the keys, shared between the controls and the view.

use std::ops::Range;
use std::time::Duration;

use super::{Command, Widget};
use crate::display::beam::Time;
use crate::player::Player;
use crate::player::event::Pointer;
use crate::player::keys::{Action, Direction, Key};
use crate::ui::{ImagePoint, neighbour, widget_at};

/// The most time between the clicks of a double click.
const DOUBLE_CLICK: Duration = Duration::from_millis(450);
/// How far an arrow key moves a slider.
const NUDGE: f32 = 0.05;

/// What a press landed on, until the button comes up.
pub enum Drag {
    /// A widget, and the time that the scrubber covered then.
    Widget(Box<Widget>, Option<Range<Time>>),
    /// The ground of the bar or the menu.
    Ground,
    /// The view, at this place, when it had this title.
    View(ImagePoint, String),
}

impl Drag {
    pub fn command(&self) -> Option<Command> {
        if let Self::Widget(widget, _) = self { widget.command } else { None }
    }
}

impl Player {
    /// Says whether the image may change.
    pub(in crate::player) fn point(&mut self, pointer: Pointer) -> bool {
        let before = self.controls.pointer.replace(pointer);
        let was_down = before.is_some_and(|before| before.is_down);
        if let Some(at) = pointer.at.filter(|_| pointer.is_down && !was_down) {
            self.controls.drag = Some(self.press(at));
        }
        // The first event only says where the pointer was resting.
        let wakes =
            pointer.at.is_some() && (pointer.is_down || before.is_some_and(|it| it != pointer));
        let was_faded = wakes && self.controls.opacity() < 1.0;
        if wakes {
            (self.controls.stillness, self.controls.focus) = (Duration::ZERO, None);
        }
        let is_for_view = matches!(self.controls.drag, Some(Drag::View(..)));
        let is_over_menu =
            |[_, y]: &ImagePoint| self.controls.menu.is_some() && *y >= self.controls.menu_top;
        let at = pointer.at.filter(|at| is_for_view || !is_over_menu(at));
        let seen = Pointer { at, is_down: pointer.is_down && is_for_view };
        let has_changed = self.view.point(seen, &mut self.context);
        let is_working = self.controls.drag.is_some() && !is_for_view;
        self.drag(pointer);
        let has_crossed = before.and_then(|it| self.widget_under(it)) != self.widget_under(pointer);
        has_changed || was_faded || is_working || has_crossed || pointer.is_down != was_down
    }

    fn widget_under(&self, pointer: Pointer) -> Option<usize> {
        widget_at(&self.controls.widgets, pointer.at?)
    }

    fn press(&mut self, at: ImagePoint) -> Drag {
        if std::mem::take(&mut self.shows_help) {
            return Drag::Ground;
        }
        // A finger's first tap only brings the bar.
        let top = match self.controls.menu {
            Some(_) => self.controls.menu_top,
            None if self.controls.opacity() > 0.0 => self.metrics().bar.y,
            None => self.view_height() as f32,
        };
        if at[1] < top {
            return Drag::View(at, self.view.title());
        }
        self.lay_out_controls();
        let index = widget_at(&self.controls.widgets, at).filter(|_| self.controls.opacity() > 0.0);
        let widget = index.map(|index| Box::new(self.controls.widgets[index].clone()));
        widget.map_or(Drag::Ground, |it| {
            Drag::Widget(it, self.view.timeline(self.context.clock.now()))
        })
    }

    /// A slider follows the pointer. A button acts when it is let go, if the pointer is still on it.
    fn drag(&mut self, Pointer { at, is_down }: Pointer) {
        let Some(drag) = self.controls.drag.take() else { return };
        match (&drag, at) {
            (Drag::Widget(widget, timeline), Some(at)) => match (widget.command, widget.position())
            {
                (Some(command), Some(_)) => {
                    self.slide(
                        command,
                        widget.position_at(at, self.metrics().em),
                        timeline.clone(),
                    );
                }
                (Some(command), None) if !is_down && widget.area.contains(at) => self.run(command),
                _ => {}
            },
            // A click that has turned the page is not half of a double click.
            (Drag::View(from, title), Some(at)) if !is_down && *title == self.view.title() => {
                self.click(*from, at);
            }
            _ => {}
        }
        self.controls.drag = is_down.then_some(drag);
    }

    fn click(&mut self, from: ImagePoint, to: ImagePoint) {
        let reach = self.metrics().em;
        let is_near = |[x, y]: ImagePoint| (x - to[0]).hypot(y - to[1]) < reach;
        let last = self.controls.last_click.take();
        if is_near(from) && last.is_some_and(|(at, age)| is_near(at) && age < DOUBLE_CLICK) {
            self.act(Action::FullScreen);
        } else if is_near(from) {
            self.controls.last_click = Some((to, Duration::ZERO));
        }
    }

    /// Works the menu with `key`, and says whether it was for the menu.
    pub(in crate::player) fn key_in_menu(&mut self, key: Key, is_repeat: bool) -> bool {
        let Some(page) = self.controls.menu else { return false };
        self.lay_out_controls();
        let widgets = &self.controls.widgets;
        let in_menu =
            |widget: &&Widget| widget.area.y < self.metrics().bar.y && widget.command.is_some();
        let focused =
            widgets.iter().find(|it| it.command.is_some() && it.command == self.controls.focus);
        let direction = match key {
            Key::Left => [-1.0, 0.0],
            Key::Right => [1.0, 0.0],
            Key::Up => [0.0, -1.0],
            Key::Down => [0.0, 1.0],
            Key::Enter | Key::PageUp | Key::PageDown if is_repeat => return true,
            Key::Enter => {
                let focus = self.controls.focus;
                focus.into_iter().for_each(|command| self.run(command));
                // A switch keeps the focus, so that it can be tried both ways.
                self.controls.focus = focus.filter(|_| self.controls.menu == Some(page));
                return true;
            }
            Key::PageUp | Key::PageDown => {
                let direction =
                    if key == Key::PageUp { Direction::Back } else { Direction::Forward };
                self.show_menu(Some(page.turned(direction)));
                return true;
            }
            _ => return false,
        };
        match focused.map(|widget| (widget, widget.command.zip(widget.position()))) {
            Some((_, Some((command, position)))) if direction[1] == 0.0 => {
                let timeline = self.view.timeline(self.context.clock.now());
                self.slide(command, (position + NUDGE * direction[0]).clamp(0.0, 1.0), timeline);
            }
            Some((widget, _)) => {
                let next =
                    neighbour(widgets, widget.area, direction).map_or(widget, |it| &widgets[it]);
                self.controls.focus = next.command;
            }
            None => {
                let is_tab = |widget: &&Widget| widget.command == Some(Command::Menu(Some(page)));
                let mut body = widgets.iter().filter(in_menu).filter(|it| !is_tab(it));
                let first = body.clone().find(|it| it.is_selected).or_else(|| body.next());
                self.controls.focus = first.and_then(|widget| widget.command);
            }
        }
        true
    }
}
