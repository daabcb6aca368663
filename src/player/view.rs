//! What a window can show.

use super::clock::Clock;
use super::keys::Action;
use crate::app::window::input::Pointer;
use crate::display::beam::Time;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::image::Image;

/// Something that draws an image at an emulated time, and answers the keys and the mouse.
pub trait View: Send {
    /// For the title bar.
    fn title(&self) -> String;

    /// Draws every pixel of `image`.
    fn draw(&mut self, image: &mut Image, clock: &Clock) -> Result<()>;

    /// Whether `action` means anything here. The help lists only those that do.
    fn supports(&self, action: Action) -> bool;

    /// Does an action that it supports.
    fn act(&mut self, action: Action, clock: &mut Clock);

    /// Called before each frame, drawn or not. It takes in what has come from outside, such as a
    /// saved file, and may move the clock. It says whether the image may differ from the last.
    fn update(&mut self, clock: &mut Clock) -> bool;

    /// Draws the one picture that stands in for a window where there is no screen.
    fn draw_still(&mut self, image: &mut Image, clock: &Clock) -> Result<()> {
        self.draw(image, clock)
    }

    /// Called after each frame, drawn or not.
    fn play_sound(&mut self, _clock: &Clock) {}

    /// A few words on what has just changed, to show for a moment.
    fn take_status(&mut self) -> Option<String> {
        None
    }

    /// What is wrong with its source, to show over the last good picture.
    fn mistake(&self) -> Option<&Diagnostic> {
        None
    }

    /// Whether a program asks for the key with this name, ahead of the window.
    fn takes_key(&self, _name: &str) -> bool {
        false
    }

    /// These keys are held down from the time `from`.
    fn hold_keys(&mut self, _from: Time, _names: Vec<String>) {}

    /// The mouse has moved, or its button has. It says whether the image may change.
    fn point(&mut self, _pointer: Pointer, _clock: &Clock) -> bool {
        false
    }

    /// The wheel has turned this many notches away from the user.
    fn wheel(&mut self, _notches: f32) {}
}
