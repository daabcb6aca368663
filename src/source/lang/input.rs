//! What a program is given for each picture: the time, and what the user is doing.

use crate::geometry::{Point, Screen};

/// Frames in an emulated second.
pub(super) const RATE: i128 = 60;

/// What the user is doing.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    /// Where the mouse is, if it is over a screen.
    pub mouse: Option<Point<Screen>>,
    /// That screen's width over its height.
    pub aspect: f64,
    /// The keys that are down, such as `a`, `left` and `enter`.
    pub keys: Vec<String>,
    /// The `pick` number of what the light pen sees, or 0.
    pub picked: u32,
}

impl Default for Input {
    fn default() -> Self {
        Self { mouse: None, aspect: 4.0 / 3.0, keys: Vec::new(), picked: 0 }
    }
}

/// The time, as a program sees it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct ProgramTime {
    pub seconds: f64,
    pub frame: u64,
}

impl ProgramTime {
    pub fn start_of(frame: u64) -> Self {
        Self { seconds: frame as f64 / RATE as f64, frame }
    }
}
