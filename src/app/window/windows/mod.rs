//! The window on Windows, reached through minifb's handle.
//!
//! minifb opens it and paints it. It has no full screen, knows no monitors, and is stretched and
//! blurred on a dense screen, so those are seen to here.

#![expect(unsafe_code, reason = "the Windows API is a foreign interface")]

mod input;

use std::collections::VecDeque;
use std::ptr::{null, null_mut};

use windows_sys::Win32::Foundation::{HWND, LPARAM, RECT};
use windows_sys::Win32::Graphics::Gdi::{
    EnumDisplayMonitors, GetMonitorInfoW, HDC, HMONITOR, MONITOR_DEFAULTTONEAREST, MONITORINFO,
    MonitorFromWindow,
};
use windows_sys::Win32::UI::HiDpi::{
    DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2, GetDpiForMonitor, MDT_EFFECTIVE_DPI,
    SetProcessDpiAwarenessContext,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CreateIcon, GWL_STYLE, GetClientRect, GetWindowLongW, GetWindowRect, ICON_BIG, ICON_SMALL,
    SWP_FRAMECHANGED, SWP_NOZORDER, SendMessageW, SetWindowLongW, SetWindowPos, WM_SETICON,
    WS_MAXIMIZE, WS_OVERLAPPEDWINDOW,
};

use super::icon;
use super::surface::{Bounds, Opened, Placement, Surface, diagnostic};
use crate::player::Event;
use crate::support::diagnostic::Result;
use crate::support::image::Image;

const USUAL_DPI: u32 = 96;

/// Called first of all. It asks for the screens' own pixels.
pub fn prepare() {
    // SAFETY: it takes no pointer.
    unsafe { SetProcessDpiAwarenessContext(DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2) };
}

pub struct Win32Window {
    minifb: minifb::Window,
    handle: HWND,
    size: [usize; 2],
    /// The style and the frame to go back to from full screen.
    windowed: Option<(i32, Bounds)>,
    /// minifb paints from this whenever Windows asks, so it must outlive every update.
    shown: Image,
}

pub fn open(title: &str, placement: Placement) -> Opened<Win32Window> {
    let monitors = monitors();
    let monitor = monitors[placement.monitor(monitors.len())?];
    let (mut dpi, screen) = (USUAL_DPI, monitor_bounds(monitor));
    // SAFETY: both pointers are to a live number.
    unsafe { GetDpiForMonitor(monitor, MDT_EFFECTIVE_DPI, &raw mut dpi, &raw mut dpi) };
    let bounds = placement.bounds(screen, dpi as f32 / USUAL_DPI as f32);
    let minifb = placement.open(title, bounds.size)?;
    let handle = minifb.get_window_handle();
    let mut window =
        Win32Window { minifb, handle, size: bounds.size, windowed: None, shown: Image::default() };
    input::attach(handle);
    window.set_icons();
    // The frame's thickness is known only once the window is on its monitor.
    for _ in 0..2 {
        let (frame, inside) = (window.measure(GetWindowRect), window.measure(GetClientRect));
        let size = [0, 1]
            .map(|axis| bounds.size[axis] + frame.size[axis].saturating_sub(inside.size[axis]));
        window.set_frame(Bounds { size, ..bounds });
    }
    if placement.fills(bounds, screen) {
        window.set_full_screen(true);
    }
    Ok(window)
}

/// The primary comes first, as the one whose corner is the origin.
fn monitors() -> Vec<HMONITOR> {
    unsafe extern "system" fn add(monitor: HMONITOR, _: HDC, _: *mut RECT, list: LPARAM) -> i32 {
        // SAFETY: `list` is the vector below, which nothing else is using.
        unsafe { (*(list as *mut Vec<HMONITOR>)).push(monitor) };
        1
    }
    let mut list: Vec<HMONITOR> = Vec::new();
    // SAFETY: the callback is called only before this returns.
    unsafe { EnumDisplayMonitors(null_mut(), null(), Some(add), &raw mut list as LPARAM) };
    list.sort_by_key(|&monitor| monitor_bounds(monitor).corner != [0, 0]);
    list
}

fn monitor_bounds(monitor: HMONITOR) -> Bounds {
    let mut info = MONITORINFO { cbSize: size_of::<MONITORINFO>() as u32, ..Default::default() };
    // SAFETY: `info` is as large as it says.
    unsafe { GetMonitorInfoW(monitor, &raw mut info) };
    bounds_of(info.rcMonitor)
}

fn bounds_of(RECT { left, top, right, bottom }: RECT) -> Bounds {
    Bounds {
        corner: [left, top],
        size: [right - left, bottom - top].map(|side| side.max(0) as usize),
    }
}

impl Win32Window {
    fn measure(&self, get: unsafe extern "system" fn(HWND, *mut RECT) -> i32) -> Bounds {
        let mut rect = RECT::default();
        // SAFETY: `get` fills in one rectangle.
        unsafe { get(self.handle, &raw mut rect) };
        bounds_of(rect)
    }

    fn set_frame(&self, Bounds { corner: [x, y], size: [width, height] }: Bounds) {
        let flags = SWP_NOZORDER | SWP_FRAMECHANGED;
        // SAFETY: the handle is minifb's live window.
        unsafe { SetWindowPos(self.handle, null_mut(), x, y, width as i32, height as i32, flags) };
    }

    fn set_icons(&self) {
        for (kind, side) in [(ICON_SMALL, 32), (ICON_BIG, 64)] {
            let (pixels, mask) = (icon::pixels(side), vec![0; side * side / 8]);
            // SAFETY: both planes have `side` × `side` pixels, and are copied.
            unsafe {
                let icon = CreateIcon(
                    null_mut(),
                    side as i32,
                    side as i32,
                    1,
                    32,
                    mask.as_ptr(),
                    pixels.as_ptr().cast(),
                );
                SendMessageW(self.handle, WM_SETICON, kind as usize, icon as LPARAM);
            }
        }
    }
}

impl Surface for Win32Window {
    fn size(&self) -> [usize; 2] {
        self.size
    }

    fn poll(&mut self, events: &mut VecDeque<Event>) -> bool {
        self.minifb.update();
        input::take_events(events);
        // A window that is minimised has no size.
        let size = self.measure(GetClientRect).size;
        if std::mem::replace(&mut self.size, size) != size {
            events.push_back(Event::Visible(size[1] > 0));
            events.extend((size[1] > 0).then_some(Event::Resized(size)));
        }
        self.minifb.is_open()
    }

    fn is_damaged(&self) -> bool {
        false
    }

    fn present(&mut self, image: &Image, _: Option<&Image>) -> Result<()> {
        self.shown.resize([image.width(), image.height()]);
        self.shown.pixels_mut().copy_from_slice(image.pixels());
        self.minifb
            .update_with_buffer(self.shown.pixels(), image.width(), image.height())
            .map_err(diagnostic)
    }

    fn set_title(&mut self, title: &str) {
        self.minifb.set_title(title);
    }

    /// A window with no frame that covers its monitor is in full screen, and the task bar gives way.
    fn set_full_screen(&mut self, is_full_screen: bool) {
        // SAFETY: the handle is minifb's live window.
        let (style, monitor) = unsafe {
            (
                GetWindowLongW(self.handle, GWL_STYLE),
                MonitorFromWindow(self.handle, MONITOR_DEFAULTTONEAREST),
            )
        };
        let (style, frame) = match self.windowed.take() {
            windowed if is_full_screen => {
                self.windowed = windowed.or(Some((style, self.measure(GetWindowRect))));
                (style & !((WS_OVERLAPPEDWINDOW | WS_MAXIMIZE) as i32), monitor_bounds(monitor))
            }
            Some(windowed) => windowed,
            None => return,
        };
        // SAFETY: as above.
        unsafe { SetWindowLongW(self.handle, GWL_STYLE, style) };
        self.set_frame(frame);
    }
}
