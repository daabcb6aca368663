//! What each system's window must do, and the choices of size and place that they share.

use std::collections::VecDeque;

use crate::player::Event;
use crate::player::options::WindowOptions;
use crate::support::diagnostic::{Diagnostic, Result, printable};
use crate::support::image::Image;

/// The most of a monitor's width or height that a window takes unasked.
const LARGEST_SHARE: f32 = 0.92;

/// A window on one system.
pub trait Surface {
    /// Its width and height, in the screen's own pixels.
    fn size(&self) -> [usize; 2];

    /// Adds what has happened to `events`, and says whether the window is still open.
    fn poll(&mut self, events: &mut VecDeque<Event>) -> bool;

    /// Whether part of it has lost the frame on show.
    fn is_damaged(&self) -> bool;

    /// Shows `image` in the place of `old`.
    fn present(&mut self, image: &Image, old: Option<&Image>) -> Result<()>;

    fn set_title(&mut self, title: &str);

    fn set_full_screen(&mut self, is_full_screen: bool);
}

pub type Opened<T> = std::result::Result<T, Refusal>;

/// Why no window has opened.
pub enum Refusal {
    NoScreen(Diagnostic),
    /// The options ask for a screen that there is not.
    Usage(Diagnostic),
}

impl From<minifb::Error> for Refusal {
    fn from(error: minifb::Error) -> Self {
        Self::NoScreen(diagnostic(error))
    }
}

pub fn diagnostic(error: minifb::Error) -> Diagnostic {
    match error {
        minifb::Error::WindowCreate(reason) | minifb::Error::UpdateFailed(reason) => {
            Diagnostic::error(reason)
        }
        other => Diagnostic::error(other.to_string()),
    }
}

/// A rectangle of the desktop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub corner: [i32; 2],
    pub size: [usize; 2],
}

/// What decides where a window opens.
#[derive(Clone, Copy)]
pub struct Placement<'a> {
    pub options: &'a WindowOptions,
    /// The size that suits the view, on a screen of 96 pixels to the inch.
    pub usual_size: [usize; 2],
}

impl Placement<'_> {
    /// The index of the monitor that was asked for, among `count`.
    pub fn monitor(self, count: usize) -> Opened<usize> {
        match self.options.monitor.map_or(1, |number| number as usize) {
            number if number <= count => Ok(number - 1),
            number => Err(Refusal::Usage(
                Diagnostic::error(format!("there is no monitor {number}: the last is {count}"))
                    .hint("a projector must extend the desktop, and not mirror it, to count"),
            )),
        }
    }

    /// The window's place on `monitor`, which has `pixel_ratio` times the usual pixels to the inch.
    pub fn bounds(self, monitor: Bounds, pixel_ratio: f32) -> Bounds {
        let room =
            |axis: usize| LARGEST_SHARE * monitor.size[axis] as f32 / self.usual_size[axis] as f32;
        let factor = pixel_ratio.min(room(0)).min(room(1));
        let fitted = self.usual_size.map(|side| ((side as f32 * factor) as usize).max(1));
        let size = self.options.size.unwrap_or(if self.options.borderless {
            monitor.size
        } else {
            fitted
        });
        let margin = |axis: usize| monitor.size[axis].saturating_sub(size[axis]) as i32 / 2;
        Bounds { corner: [0, 1].map(|axis| monitor.corner[axis] + margin(axis)), size }
    }

    /// Whether a window with these `bounds` is to cover `monitor`, panels and all.
    pub fn fills(self, bounds: Bounds, monitor: Bounds) -> bool {
        self.options.fullscreen || (self.options.borderless && bounds == monitor)
    }

    /// Opens minifb's window, which shows a frame pixel for pixel and leaves keeping time to us.
    pub fn open(self, title: &str, [width, height]: [usize; 2]) -> Opened<minifb::Window> {
        let borderless = self.options.borderless;
        let options = minifb::WindowOptions {
            borderless,
            title: !borderless,
            // Only this takes the title bar away on Windows. On X11 it would also fix the size.
            none: borderless && cfg!(windows),
            resize: true,
            // A Mac counts a window in points, each of which is several pixels of the frame.
            scale_mode: match cfg!(target_os = "macos") {
                true => minifb::ScaleMode::Stretch,
                false => minifb::ScaleMode::UpperLeft,
            },
            ..minifb::WindowOptions::default()
        };
        let mut window = minifb::Window::new(title, width, height, options)?;
        window.set_target_fps(0);
        Ok(window)
    }
}

pub fn window_title(title: &str) -> String {
    format!("{} - beamrace", printable(title).chars().take(200).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::player::options::parse;

    fn bounds(options: &str, monitor: [usize; 2], pixel_ratio: f32) -> Bounds {
        let options = &parse(options.split_whitespace()).unwrap();
        let monitor = Bounds { corner: [2000, 0], size: monitor };
        Placement { options, usual_size: [1200, 600] }.bounds(monitor, pixel_ratio)
    }

    #[test]
    fn a_window_opens_in_the_middle_of_its_monitor_and_fits_it() {
        let centred = Bounds { corner: [2360, 240], size: [1200, 600] };
        assert_eq!(bounds("", [1920, 1080], 1.0), centred);
        assert_eq!(bounds("", [3840, 2160], 2.0).size, [2400, 1200]);
        assert_eq!(bounds("", [1024, 768], 1.0).size, [942, 471]);
        assert_eq!(bounds("--size 1200x600", [1024, 768], 2.0).size, [1200, 600]);
        let whole = Bounds { corner: [2000, 0], size: [1024, 768] };
        assert_eq!(bounds("--borderless", [1024, 768], 1.0), whole);
    }
}
