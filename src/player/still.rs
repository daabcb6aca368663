//! The one picture that stands in for a window. It has no controls.

use super::clock::Clock;
use super::event::Request;
use super::options::WindowOptions;
use super::view::{Context, View};
use crate::display::beam::Time;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::image::Image;

/// Draws `view` as `window` says, and passes its warnings to `log`.
pub fn still(
    view: &mut dyn View,
    window: &WindowOptions,
    usual_size: [usize; 2],
    log: &mut dyn FnMut(Diagnostic),
) -> Result<Image> {
    let [width, height] = window.size.unwrap_or(usual_size);
    let mut image = Image::new(width, height);
    let mut context = Context::new(Clock::new(window.at.unwrap_or(Time::SECOND), window.speed));
    let drawn = view.draw_still(&mut image, &mut context);
    for request in context.requests {
        if let Request::Log(warning) = request {
            log(warning);
        }
    }
    drawn.map(|()| image)
}
