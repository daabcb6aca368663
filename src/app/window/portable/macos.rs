//! What minifb lacks on macOS: monitors, full screen, a Retina screen's pixels, and taps.
//!
//! minifb also learns a new size only from a drag, and assumes a title bar when it places the pointer.

#![expect(unsafe_code, reason = "minifb gives its window as a bare pointer")]

use objc2::MainThreadMarker;
use objc2::rc::Retained;
use objc2_app_kit::{NSScreen, NSWindow, NSWindowStyleMask};

use crate::app::window::surface::Bounds;

#[link(name = "CoreGraphics", kind = "framework")]
unsafe extern "C" {
    safe fn CGEventSourceCounterForEventType(state: i32, kind: u32) -> u32;
}

/// How often the left button has gone down in this login session.
fn clicks() -> u32 {
    const COMBINED_SESSION: i32 = 0;
    const LEFT_MOUSE_DOWN: u32 = 1;
    CGEventSourceCounterForEventType(COMBINED_SESSION, LEFT_MOUSE_DOWN)
}

pub struct Desktop {
    window: Retained<NSWindow>,
    clicks: u32,
}

impl Desktop {
    /// In points, with y upwards.
    pub fn monitors() -> Vec<Bounds> {
        let screens = MainThreadMarker::new().map(NSScreen::screens);
        let screens =
            screens.iter().flat_map(|all| (0..all.count()).map(|index| all.objectAtIndex(index)));
        let bounds = screens.map(|screen| screen.frame()).map(|frame| Bounds {
            corner: [frame.origin.x as i32, frame.origin.y as i32],
            size: [frame.size.width as usize, frame.size.height as usize],
        });
        bounds.collect()
    }

    pub fn attach(minifb: &minifb::Window, [x, y]: [i32; 2]) -> Self {
        // SAFETY: minifb's handle is a live subclass of NSWindow, and this keeps it alive.
        let window = unsafe { Retained::<NSWindow>::retain(minifb.get_window_handle().cast()) };
        let window = window.expect("an open window has a handle");
        let mut origin = window.frame().origin;
        (origin.x, origin.y) = (x.into(), y.into());
        window.setFrameOrigin(origin);
        Self { window, clicks: clicks() }
    }

    pub fn size(&self, _: &minifb::Window) -> [usize; 2] {
        let size = self.window.contentLayoutRect().size;
        [size.width, size.height].map(|points| (points * self.window.backingScaleFactor()) as usize)
    }

    pub fn pointer(&self, _: &minifb::Window) -> Option<[f32; 2]> {
        let (at, height) = (
            self.window.mouseLocationOutsideOfEventStream(),
            self.window.contentLayoutRect().size.height,
        );
        Some([at.x, height - at.y].map(|points| (points * self.window.backingScaleFactor()) as f32))
    }

    /// Whether the button has gone down, with this window in front, since this was last asked.
    pub fn take_click(&mut self) -> bool {
        std::mem::replace(&mut self.clicks, clicks()) != self.clicks && self.window.isKeyWindow()
    }

    pub fn is_full_screen(&self) -> bool {
        self.window.styleMask().contains(NSWindowStyleMask::FullScreen)
    }

    pub fn toggle_full_screen(&self) {
        self.window.toggleFullScreen(None);
    }
}
