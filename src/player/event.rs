//! What a host tells the player, and what the player asks of it.

use std::path::PathBuf;
use std::time::Duration;

use super::keys::Key;
use crate::source::sound::Sample;
use crate::support::diagnostic::Diagnostic;
use crate::support::image::Image;
use crate::ui::ImagePoint;

/// Something that has happened outside.
#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// A key went down, or repeats.
    KeyDown(KeyPress),
    /// The key at this [position](KeyPress::position) came up.
    KeyUp(Key),
    /// The mouse or a finger has moved, pressed or let go.
    Pointer(Pointer),
    /// The wheel turned this many notches away from the user. A trackpad gives fractions.
    Wheel(f32),
    /// The image must now have this width and height.
    Resized([usize; 2]),
    /// How many of the image's pixels lie along one of a screen with 96 to the inch.
    PixelRatio(f32),
    /// Whether any of the image can be seen.
    Visible(bool),
    /// Whether the image fills the screen, as it may by the system's own means too.
    FullScreen(bool),
    /// The user has chosen a file, by dropping it for one.
    #[cfg_attr(not(windows), allow(dead_code, reason = "only the window on Windows takes drops"))]
    Dropped(PathBuf),
    /// One of the files being watched has been saved.
    Saved,
    /// Bytes from standard input. None at all mean that it has ended.
    Streamed(Vec<u8>),
    /// Samples from the live input.
    Heard(Vec<Sample>),
    /// The host took this long over the last frame that was drawn.
    FrameTook(Duration),
    /// Words for the user, such as how a request went.
    Notice(String),
}

/// One press of a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KeyPress {
    /// What it types in the layout in use, or its name. Caps Lock is left out of account.
    pub key: Key,
    /// What the key in its place types on a US keyboard with no Shift, or else `key` again.
    pub position: Key,
    /// Whether it has been held down since an earlier press.
    pub is_repeat: bool,
}

impl From<Key> for KeyPress {
    fn from(key: Key) -> Self {
        Self { key, position: key, is_repeat: false }
    }
}

/// The mouse, or a finger.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pointer {
    /// Where it is, if it is over the image or dragging.
    pub at: Option<ImagePoint>,
    /// Whether its main button is down.
    pub is_down: bool,
}

/// Something that only a host can do.
#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    /// End the program.
    Quit,
    /// Fill the screen, or stop doing so.
    FullScreen(bool),
    /// Save this screenshot.
    Save(Image),
    /// Open a sound device, and from then on supply it from [`Player::sound`](super::Player::sound).
    Sound,
    /// Watch these files in the place of any before, and send [`Event::Saved`].
    Watch(Vec<PathBuf>),
    /// Put an error or a warning where it can be read later.
    Log(Diagnostic),
    /// Put the lines that a program has printed there too.
    Print(Vec<String>),
}
