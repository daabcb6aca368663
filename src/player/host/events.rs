//! A page's events, with keys as the DOM names them.

use clap::ValueEnum;
use serde::Deserialize;

use crate::player::Player;
use crate::player::event::{Event, KeyPress, Pointer};
use crate::player::keys::{Action, Direction, Key};
use crate::player::options::Sound;

const NAMED_KEYS: [(&str, Key); 11] = [
    (" ", Key::Space),
    ("Escape", Key::Escape),
    ("Enter", Key::Enter),
    ("Backspace", Key::Backspace),
    ("Home", Key::Home),
    ("PageUp", Key::PageUp),
    ("PageDown", Key::PageDown),
    ("ArrowLeft", Key::Left),
    ("ArrowRight", Key::Right),
    ("ArrowUp", Key::Up),
    ("ArrowDown", Key::Down),
];

/// The places of signs that are bound to something, and that hold letters on some layouts.
const SIGN_CODES: [(&str, char); 4] =
    [("Comma", ','), ("Period", '.'), ("BracketLeft", '['), ("BracketRight", ']')];

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(super) enum PageEvent {
    Key(DomKey),
    Pointer { at: Option<[f32; 2]>, is_down: bool },
    Wheel { notches: f32 },
    Size { size: [usize; 2] },
    PixelRatio { ratio: f32 },
    FullScreen { is_on: bool },
    FrameTook { seconds: f64 },
    // These come from the page's own controls.
    Step { is_forward: bool },
    Page { is_forward: bool },
    Sound { kind: String },
}

/// The fields of a `KeyboardEvent`.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct DomKey {
    key: String,
    code: String,
    is_down: bool,
    is_repeat: bool,
    alt: bool,
    shift: bool,
}

impl PageEvent {
    pub fn apply(self, player: &mut Player) {
        let direction = |is_forward| if is_forward { Direction::Forward } else { Direction::Back };
        let event = match self {
            Self::Key(key) => return key.event().map_or((), |event| player.handle(event)),
            Self::Pointer { at, is_down } => Event::Pointer(Pointer { at, is_down }),
            Self::Wheel { notches } => Event::Wheel(notches),
            Self::Size { size } => Event::Resized(size),
            Self::PixelRatio { ratio } => Event::PixelRatio(ratio),
            Self::FullScreen { is_on } => Event::FullScreen(is_on),
            Self::FrameTook { seconds } => Event::FrameTook(super::duration(seconds)),
            Self::Step { is_forward } => return player.act(Action::Step(direction(is_forward))),
            Self::Page { is_forward } => return player.act(Action::Page(direction(is_forward))),
            Self::Sound { kind } => return player.set_sound(Sound::from_str(&kind, true).ok()),
        };
        player.handle(event);
    }
}

impl Player {
    fn set_sound(&mut self, sound: Option<Sound>) {
        self.launch.emulator.sound.sound = sound;
        if let Some(tubes) = self.view.tubes_mut() {
            tubes.sound.sound = sound;
            tubes.feeder = None;
        }
    }
}

impl DomKey {
    fn event(&self) -> Option<Event> {
        let position = self.position().or(self.typed())?;
        if !self.is_down {
            return Some(Event::KeyUp(position));
        }
        let key = match self.typed().unwrap_or(position) {
            Key::Enter if self.alt => Key::AltEnter,
            key => key,
        };
        Some(Event::KeyDown(KeyPress { key, position, is_repeat: self.is_repeat }))
    }

    fn typed(&self) -> Option<Key> {
        if let Some(&(_, key)) = NAMED_KEYS.iter().find(|row| row.0 == self.key) {
            return Some(key);
        }
        let Ok(typed) = self.key.parse::<char>() else {
            return self.key.strip_prefix('F')?.parse().ok().map(Key::Function);
        };
        // Shift alone decides the case, whatever Caps Lock has made of it.
        let cased =
            if self.shift { typed.to_uppercase().next() } else { typed.to_lowercase().next() };
        cased.map(Key::Char)
    }

    fn position(&self) -> Option<Key> {
        let name = self.code.strip_prefix("Key").or(self.code.strip_prefix("Digit"));
        let sign = SIGN_CODES.iter().find(|row| row.0 == self.code).map(|row| row.1);
        name.and_then(|name| name.to_lowercase().parse().ok()).or(sign).map(Key::Char)
    }
}
