//! What a key types in the layout in use, by the X keyboard extension.

use x11rb::protocol::xkb::{self, BoolCtrl, ConnectionExt as _, MapPart, PerClientFlag};
use x11rb::protocol::xproto::{KeyButMask, KeyPressEvent, Keycode, Keysym};

use super::{Attempt, Client};
use crate::app::window::scan_code;
use crate::player::{Event, Key, KeyPress};

/// A key code is the PC's scan code plus this.
const CODE_OFFSET: Keycode = 8;
/// Where an event's state holds the number of the layout in use.
const GROUP_SHIFT: u16 = 13;

pub struct Keyboard {
    /// The code and the position of each key that is down.
    down: Vec<(Keycode, Key)>,
}

impl Keyboard {
    pub fn attach(Client { connection, .. }: &Client) -> Attempt<Self> {
        connection.xkb_use_extension(1, 0)?.reply()?;
        // A key that repeats then sends presses alone.
        let (flag, none) = (PerClientFlag::DETECTABLE_AUTO_REPEAT, BoolCtrl::default());
        connection
            .xkb_per_client_flags(xkb::ID::USE_CORE_KBD.into(), flag, flag, none, none, none)?
            .reply()?;
        Ok(Self { down: Vec::new() })
    }

    pub fn press(&mut self, client: &Client, event: &KeyPressEvent) -> Option<Event> {
        let position = scan_code::position(event.detail.wrapping_sub(CODE_OFFSET).into());
        let is_shifted = event.state.contains(KeyButMask::SHIFT);
        let key = key_of(keysym(client, event)?, is_shifted)?;
        let key = match event.state {
            state if state.contains(KeyButMask::MOD1) && key == Key::Enter => Key::AltEnter,
            // With Alt, Ctrl or Super, a key is the desktop's.
            state
                if state.intersects(KeyButMask::MOD1 | KeyButMask::CONTROL | KeyButMask::MOD4) =>
            {
                return None;
            }
            _ => key,
        };
        let position = position.filter(|_| matches!(key, Key::Char(_))).unwrap_or(key);
        let is_repeat = self.down.iter().any(|&(code, _)| code == event.detail);
        self.down.extend((!is_repeat).then_some((event.detail, position)));
        Some(Event::KeyDown(KeyPress { key, position, is_repeat }))
    }

    pub fn release(&mut self, code: Keycode) -> Option<Event> {
        let index = self.down.iter().position(|&(down, _)| down == code)?;
        Some(Event::KeyUp(self.down.swap_remove(index).1))
    }

    pub fn release_all(&mut self) -> impl Iterator<Item = Event> {
        self.down.drain(..).map(|(_, position)| Event::KeyUp(position))
    }
}

/// The symbol that a press gives, as if Caps Lock were off. The server is asked each time, so a
/// change of layout needs no watching.
fn keysym(client: &Client, event: &KeyPressEvent) -> Option<Keysym> {
    let (keyboard, code) = (xkb::ID::USE_CORE_KBD.into(), event.detail);
    #[rustfmt::skip]
    let cookie = client.connection.xkb_get_map(
        keyboard, MapPart::KEY_TYPES, MapPart::KEY_SYMS,
        0, 0, code, 1, 0, 0, 0, 0, Default::default(), 0, 0, 0, 0, 0, 0,
    );
    let map = cookie.ok()?.reply().ok()?.map;
    let key = map.syms_rtrn?.pop()?;
    let state = u16::from(event.state) & !u16::from(KeyButMask::LOCK);
    let groups = usize::from(key.group_info & 0x0f);
    let group = usize::from((state >> GROUP_SHIFT) & 3).checked_rem(groups)?;
    // The key's type says which modifiers choose which of its levels.
    let types = map.types_rtrn?;
    let kind = types.get(usize::from(key.kt_index[group]))?;
    let modifiers = state & u16::from(kind.mods_mask);
    let entry = kind.map.iter().find(|it| it.active && u16::from(it.mods_mask) == modifiers);
    let level = entry.map_or(0, |entry| usize::from(entry.level));
    key.syms.get(group * usize::from(key.width) + level).copied()
}

/// The numbers are those of `X11/keysymdef.h`.
fn key_of(symbol: Keysym, is_shifted: bool) -> Option<Key> {
    Some(match symbol {
        0x20 => Key::Space,
        0x21..=0xff => Key::Char(char::from(symbol as u8)),
        0xff08 => Key::Backspace,
        0xff09 => Key::Tab,
        0xff0d | 0xff8d => Key::Enter,
        0xff1b => Key::Escape,
        0xff50 | 0xff95 => Key::Home,
        0xff51 | 0xff96 => Key::Left,
        0xff52 | 0xff97 => Key::Up,
        0xff53 | 0xff98 => Key::Right,
        0xff54 | 0xff99 => Key::Down,
        0xff55 | 0xff9a => Key::PageUp,
        0xff56 | 0xff9b => Key::PageDown,
        // The keypad's signs and digits lie 0xff80 above their characters.
        0xffaa..=0xffb9 => Key::Char(char::from((symbol - 0xff80) as u8)),
        0xffbe..=0xffc9 => Key::Function((symbol - 0xffbe) as u8 + 1),
        // Letters of other scripts, and dead keys. The player knows those by their places.
        0x100..=0x20ff | 0xfe50..=0xfe6f | 0x100_0100..=0x110_ffff => Key::other_letter(is_shifted),
        _ => return None,
    })
}
