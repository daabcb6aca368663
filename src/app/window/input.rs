//! What the user does, as events in the order that they happened.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use minifb::{InputCallback, MouseButton, MouseMode, Window};

use crate::player::keys::{Action, Key};
use crate::ui::ImagePoint;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// A key was typed, or repeats. Characters follow the keyboard's layout.
    Typed(Key),
    /// A letter or a named key went down, or came up.
    Held(Key, bool),
    Pointer(Pointer),
    /// The wheel turned this many notches away from the user.
    Wheel(f32),
    Resized([usize; 2]),
    /// Whether any of the window can be seen.
    Visible(bool),
}

impl Event {
    /// Whether it is the typing of a key for `action`.
    pub fn means(self, action: Action) -> bool {
        matches!(self, Self::Typed(key) if key.action() == Some(action))
    }
}

/// The mouse.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pointer {
    /// Where it is, if it is in the window or dragging.
    pub at: Option<ImagePoint>,
    pub is_down: bool,
}

/// Gathers a window's events.
pub struct Input {
    /// Shared with minifb's callback, which sees even a press and release between two frames.
    keyboard: Rc<RefCell<Keyboard>>,
    pointer: Pointer,
    size: [usize; 2],
    has_focus: bool,
}

impl Input {
    pub fn attach(window: &mut Window) -> Self {
        let keyboard = Rc::default();
        window.set_input_callback(Box::new(Callback(Rc::clone(&keyboard))));
        Self { keyboard, pointer: Pointer::default(), size: [0; 2], has_focus: false }
    }

    /// Adds what happened during the window's last update to `events`.
    pub fn gather(&mut self, window: &mut Window, events: &mut VecDeque<Event>) {
        let mut keyboard = self.keyboard.borrow_mut();
        // Another window will get the releases of keys that are down now.
        if std::mem::replace(&mut self.has_focus, window.is_active()) && !self.has_focus {
            keyboard.release_all();
        }
        events.extend(keyboard.events.drain(..));
        let size = window.get_size().into();
        if std::mem::replace(&mut self.size, size) != size {
            events.push_back(Event::Resized(size));
        }
        let is_down = window.get_mouse_down(MouseButton::Left);
        let reach = if is_down { MouseMode::Pass } else { MouseMode::Discard };
        let at = window.get_mouse_pos(reach).map(|(x, y)| [x + 0.5, y + 0.5]);
        let pointer = Pointer { at, is_down };
        if std::mem::replace(&mut self.pointer, pointer) != pointer {
            events.push_back(Event::Pointer(pointer));
        }
        // One notch is 1 on X11 and more elsewhere.
        events.extend(window.get_scroll_wheel().map(|(_, up)| Event::Wheel(up.clamp(-3.0, 3.0))));
    }
}

#[derive(Default)]
struct Keyboard {
    events: Vec<Event>,
    down: Vec<Key>,
}

impl Keyboard {
    fn release_all(&mut self) {
        self.events.extend(self.down.drain(..).map(|key| Event::Held(key, false)));
    }
}

struct Callback(Rc<RefCell<Keyboard>>);

impl InputCallback for Callback {
    fn add_char(&mut self, code: u32) {
        let typed = char::from_u32(code).filter(char::is_ascii_graphic);
        self.0.borrow_mut().events.extend(typed.map(|typed| Event::Typed(Key::Char(typed))));
    }

    fn set_key_state(&mut self, key: minifb::Key, is_down: bool) {
        let Some(key) = translate(key) else { return };
        let mut keyboard = self.0.borrow_mut();
        keyboard.down.retain(|down| *down != key);
        keyboard.down.extend(is_down.then_some(key));
        keyboard.events.push(Event::Held(key, is_down));
        if is_down && !matches!(key, Key::Char(_)) {
            keyboard.events.push(Event::Typed(key));
        }
    }
}

/// The letters and the keys that type no character.
fn translate(key: minifb::Key) -> Option<Key> {
    use minifb::Key as From;
    let after = |first: From| key as u8 - first as u8;
    Some(match key {
        _ if (From::A..=From::Z).contains(&key) => Key::Char(char::from(b'a' + after(From::A))),
        _ if (From::F1..=From::F12).contains(&key) => Key::Function(1 + after(From::F1)),
        From::Space => Key::Space,
        From::Escape => Key::Escape,
        From::Enter | From::NumPadEnter => Key::Enter,
        From::Backspace => Key::Backspace,
        From::Home => Key::Home,
        From::PageUp => Key::PageUp,
        From::PageDown => Key::PageDown,
        From::Left => Key::Left,
        From::Right => Key::Right,
        From::Up => Key::Up,
        From::Down => Key::Down,
        _ => return None,
    })
}
