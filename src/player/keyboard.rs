//! What a key does, on any layout: to the program, to the menu, or to the player.

use super::Player;
use super::controls::MenuPage;
use super::event::{KeyPress, Request};
use super::keys::{Action, Direction, Key};
use crate::display::beam::Time;

impl KeyPress {
    /// The key that the table of keys knows it as.
    ///
    /// That is what it types, unless that is no ASCII character, as on a Russian layout, or it is
    /// a key of the digits that types some sign with no meaning, as on AZERTY.
    pub(super) fn bound_key(self) -> Key {
        match (self.key, self.position) {
            (Key::Char(typed), Key::Char(position)) if !typed.is_ascii() => {
                Key::Char(if typed.is_uppercase() { shifted(position) } else { position })
            }
            (key, Key::Char('0'..='9')) if key.action().is_none() => self.position,
            (key, _) => key,
        }
    }
}

/// What a key of a US keyboard types with Shift, of those that hold letters elsewhere.
fn shifted(key: char) -> char {
    match key {
        ',' => '<',
        '.' => '>',
        _ => key.to_ascii_uppercase(),
    }
}

impl Player {
    /// Whether `press` would end the program, so that a host need not wait for a slow frame.
    pub fn quits_on(&self, press: KeyPress) -> bool {
        match press.bound_key().action().filter(|_| self.taken_name(press).is_none()) {
            _ if press.is_repeat => false,
            Some(Action::Quit) => true,
            Some(Action::Escape) => self.escape_level() == Level::Quit,
            _ => false,
        }
    }

    /// The name under which the program takes a key: by what it types, or else by its place, so
    /// that W, A, S and D steer where they lie on any keyboard.
    fn taken_name(&self, press: KeyPress) -> Option<String> {
        let tubes = self.view.tubes()?;
        tubes.taken_name(press.key).or_else(|| tubes.taken_name(press.position))
    }

    pub(super) fn key_down(&mut self, press: KeyPress) {
        if self.key_in_menu(press.key, press.is_repeat) {
            return self.is_stale = true;
        }
        if let Some(name) = self.taken_name(press) {
            return self.held.press(self.context.clock.now(), press.position, name);
        }
        let action = press.bound_key().action().filter(|&action| self.supports(action));
        if let Some(action) = action.filter(|action| action.repeats() || !press.is_repeat) {
            self.act(action);
        }
    }

    pub(super) fn supports(&self, action: Action) -> bool {
        use Action::*;
        match action {
            Quit | Escape | Help | Menu | OverlayMenu | FullScreen | EnterFullScreen
            | Screenshot => true,
            Pause | Speed(_) | RealTime | Restart => true,
            Contents if self.is_on_demos() => true,
            _ => self.view.supports(action),
        }
    }

    pub(super) fn act(&mut self, action: Action) {
        let clock = &mut self.context.clock;
        match action {
            Action::Quit => self.context.requests.push(Request::Quit),
            Action::Escape => self.escape(),
            Action::Help => self.shows_help ^= true,
            Action::Menu => self.toggle_menu(None),
            Action::OverlayMenu => self.toggle_menu(Some(MenuPage::Overlays)),
            Action::FullScreen => self.set_full_screen(!self.is_full_screen),
            Action::EnterFullScreen => self.set_full_screen(true),
            Action::Screenshot => self.wants_screenshot = true,
            Action::Pause => clock.paused ^= true,
            Action::Speed(direction) => clock.shift(direction == Direction::Forward),
            Action::RealTime => clock.glide_to(1.0),
            Action::Restart => clock.jump(Time::ZERO),
            Action::Mute => self.toggle_mute(),
            Action::Contents if !self.view.is_lesson() => self.open_lessons(None),
            _ => self.view.act(action, &mut self.context),
        }
        self.follow_pages();
        self.is_stale = true;
    }

    fn toggle_mute(&mut self) {
        self.is_muted ^= self.has_asked_for_sound;
        let words = match (self.has_asked_for_sound, self.is_muted) {
            (false, _) => "no sound is playing",
            (true, true) => "sound off",
            (true, false) => "sound on",
        };
        self.context.status = Some(words.into());
    }

    fn set_full_screen(&mut self, is_full_screen: bool) {
        self.is_full_screen = is_full_screen;
        self.context.requests.push(Request::FullScreen(is_full_screen));
    }

    fn escape_level(&self) -> Level {
        match () {
            () if self.shows_help => Level::Help,
            () if self.controls.menu.is_some() => Level::Menu,
            () if self.is_full_screen => Level::FullScreen,
            () if self.view.is_lesson() => Level::Lesson,
            () => Level::Quit,
        }
    }

    fn escape(&mut self) {
        match self.escape_level() {
            Level::Help => self.shows_help = false,
            Level::Menu => self.show_menu(None),
            Level::FullScreen => self.set_full_screen(false),
            Level::Lesson => {}
            Level::Quit => self.act(Action::Quit),
        }
    }
}

/// What `Esc` leaves.
#[derive(PartialEq)]
enum Level {
    Help,
    Menu,
    FullScreen,
    /// Nothing: a presenter's remote sends `Esc`, and must not end the lecture.
    Lesson,
    Quit,
}
