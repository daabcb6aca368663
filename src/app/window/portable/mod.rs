//! The window through minifb's own interface, on macOS and on systems that have no file here.

#[cfg_attr(target_os = "macos", path = "macos.rs")]
#[cfg_attr(not(target_os = "macos"), path = "plain.rs")]
mod desktop;
mod keyboard;

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use minifb::MouseButton;

use super::surface::{Opened, Placement, Surface, diagnostic};
use crate::player::{Event, Pointer};
use crate::support::diagnostic::Result;
use crate::support::image::Image;
use desktop::Desktop;
use keyboard::Keyboard;

/// How often a resting frame is shown again, since nothing tells when the window is uncovered.
const REPAINTING: Duration = Duration::from_millis(500);

pub fn prepare() {}

pub struct PortableWindow {
    minifb: minifb::Window,
    desktop: Desktop,
    keyboard: Keyboard,
    size: [usize; 2],
    pointer: Option<Pointer>,
    is_full_screen: bool,
    shown_at: Instant,
    /// How the wheel turned during the update that showed the last frame.
    scrolled: Option<Event>,
}

pub fn open(title: &str, placement: Placement) -> Opened<PortableWindow> {
    let monitors = Desktop::monitors();
    let monitor = monitors[placement.monitor(monitors.len())?];
    let bounds = placement.bounds(monitor, 1.0);
    let mut minifb = placement.open(title, bounds.size)?;
    let desktop = Desktop::attach(&minifb, bounds.corner);
    let keyboard = Keyboard::attach(&mut minifb);
    let size = desktop.size(&minifb);
    let (pointer, is_full_screen, shown_at) = (None, false, Instant::now());
    let mut window = PortableWindow {
        minifb,
        desktop,
        keyboard,
        size,
        pointer,
        is_full_screen,
        shown_at,
        scrolled: None,
    };
    window.set_full_screen(placement.fills(bounds, monitor));
    Ok(window)
}

impl PortableWindow {
    /// minifb forgets the wheel at each update, so it is read after every one.
    fn wheel(&self) -> Option<Event> {
        let (_, up) = self.minifb.get_scroll_wheel().filter(|&(_, up)| up != 0.0)?;
        Some(Event::Wheel(up.clamp(-3.0, 3.0)))
    }
}

impl Surface for PortableWindow {
    fn size(&self) -> [usize; 2] {
        self.size
    }

    fn poll(&mut self, events: &mut VecDeque<Event>) -> bool {
        events.extend(self.scrolled.take());
        self.minifb.update();
        events.extend(self.keyboard.take_events().into_iter().chain(self.wheel()));
        let size = self.desktop.size(&self.minifb);
        events.extend(
            (std::mem::replace(&mut self.size, size) != size).then_some(Event::Resized(size)),
        );
        let is_full_screen = self.desktop.is_full_screen();
        if std::mem::replace(&mut self.is_full_screen, is_full_screen) != is_full_screen {
            events.push_back(Event::FullScreen(is_full_screen));
        }
        let is_down = self.minifb.get_mouse_down(MouseButton::Left);
        let is_inside =
            |at: &[f32; 2]| (0..2).all(|axis| (0.0..size[axis] as f32).contains(&at[axis]));
        let at = self.desktop.pointer(&self.minifb).filter(|at| is_down || is_inside(at));
        // A tap may have come and gone between two looks at the button.
        let was_tapped = self.desktop.take_click() && at.is_some();
        for pointer in [is_down || was_tapped, is_down].map(|is_down| Pointer { at, is_down }) {
            events.extend(
                (self.pointer.replace(pointer) != Some(pointer)).then_some(Event::Pointer(pointer)),
            );
        }
        self.minifb.is_open()
    }

    fn is_damaged(&self) -> bool {
        self.shown_at.elapsed() > REPAINTING
    }

    fn present(&mut self, image: &Image, _: Option<&Image>) -> Result<()> {
        let shown = self.minifb.update_with_buffer(image.pixels(), image.width(), image.height());
        self.shown_at = Instant::now();
        self.scrolled = self.wheel();
        shown.map_err(diagnostic)
    }

    fn set_title(&mut self, title: &str) {
        self.minifb.set_title(title);
    }

    fn set_full_screen(&mut self, is_full_screen: bool) {
        if is_full_screen != self.desktop.is_full_screen() {
            self.desktop.toggle_full_screen();
        }
    }
}
