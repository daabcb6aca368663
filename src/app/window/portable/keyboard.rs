//! minifb's keys as events. It tells a key's US position, and then apart from that what it typed.

use std::cell::RefCell;
use std::rc::Rc;

use minifb::{InputCallback, Key as Code};

use crate::player::{Event, Key, KeyPress};

/// Shared with minifb's callback, which sees even a press and release between two frames.
#[derive(Clone, Default)]
pub struct Keyboard(Rc<RefCell<State>>);

#[derive(Default)]
struct State {
    events: Vec<Event>,
    down: Vec<Code>,
}

impl Keyboard {
    pub fn attach(window: &mut minifb::Window) -> Self {
        let keyboard = Self::default();
        window.set_input_callback(Box::new(keyboard.clone()));
        keyboard
    }

    pub fn take_events(&self) -> Vec<Event> {
        std::mem::take(&mut self.0.borrow_mut().events)
    }
}

impl State {
    fn is_down(&self, codes: &[Code]) -> bool {
        codes.iter().any(|code| self.down.contains(code))
    }
}

impl InputCallback for Keyboard {
    fn set_key_state(&mut self, code: Code, is_down: bool) {
        let mut state = self.0.borrow_mut();
        let is_repeat = state.is_down(&[code]);
        state.down.retain(|&down| down != code);
        state.down.extend(is_down.then_some(code));
        let Some(position) = position(code) else { return };
        let has_alt = state.is_down(&[Code::LeftAlt]);
        let has_command =
            state.is_down(&[Code::LeftCtrl, Code::RightCtrl, Code::LeftSuper, Code::RightSuper]);
        let press = |key| Event::KeyDown(KeyPress { key, position, is_repeat });
        match position {
            _ if !is_down => state.events.push(Event::KeyUp(position)),
            Key::Enter if has_alt => state.events.push(press(Key::AltEnter)),
            _ if has_alt || has_command => {}
            _ => state.events.push(press(position)),
        }
    }

    /// Corrects the press that typed it, by the layout in use and with no regard to Caps Lock.
    fn add_char(&mut self, code: u32) {
        let mut state = self.0.borrow_mut();
        let is_shifted = state.is_down(&[Code::LeftShift, Code::RightShift]);
        let typed = char::from_u32(code).filter(|it| it.is_alphabetic() || it.is_ascii_graphic());
        if let (Some(typed), Some(Event::KeyDown(press))) = (typed, state.events.last_mut()) {
            press.key = match typed {
                _ if !typed.is_ascii() => Key::other_letter(is_shifted),
                _ if is_shifted => Key::Char(typed.to_ascii_uppercase()),
                _ => Key::Char(typed.to_ascii_lowercase()),
            };
        }
    }
}

fn position(code: Code) -> Option<Key> {
    let after = |first: Code| code as u8 - first as u8;
    Some(match code {
        _ if (Code::A..=Code::Z).contains(&code) => Key::Char(char::from(b'a' + after(Code::A))),
        _ if (Code::Key0..=Code::Key9).contains(&code) => {
            Key::Char(char::from(b'0' + after(Code::Key0)))
        }
        _ if (Code::F1..=Code::F12).contains(&code) => Key::Function(1 + after(Code::F1)),
        Code::Comma => Key::Char(','),
        Code::Period => Key::Char('.'),
        Code::Slash => Key::Char('/'),
        Code::Semicolon => Key::Char(';'),
        Code::Minus => Key::Char('-'),
        Code::Equal => Key::Char('='),
        Code::LeftBracket => Key::Char('['),
        Code::RightBracket => Key::Char(']'),
        Code::Space => Key::Space,
        Code::Escape => Key::Escape,
        Code::Enter | Code::NumPadEnter => Key::Enter,
        Code::Tab => Key::Tab,
        Code::Backspace => Key::Backspace,
        Code::Home => Key::Home,
        Code::PageUp => Key::PageUp,
        Code::PageDown => Key::PageDown,
        Code::Left => Key::Left,
        Code::Right => Key::Right,
        Code::Up => Key::Up,
        Code::Down => Key::Down,
        _ => return None,
    })
}
