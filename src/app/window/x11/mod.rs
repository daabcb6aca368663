//! The window on X11, reached through a second line to the server.
//!
//! minifb opens it. Its input loses taps and knows no layouts, it has no full screen, and it sends
//! every frame whole through a socket, so all of that is done here. minifb also crashes on a
//! screen whose pixels are not 32 bits wide, and on such a screen this line opens the window too.

mod input;
mod keyboard;
mod manager;
mod pixel_format;
mod present;

use std::collections::VecDeque;
use std::error::Error;

use x11rb::connection::Connection;
use x11rb::protocol::Event as XEvent;
use x11rb::protocol::xproto::{
    ChangeWindowAttributesAux, ConnectionExt as _, CreateWindowAux, EventMask, Screen, Visibility,
    Window, WindowClass,
};
use x11rb::rust_connection::RustConnection;

use super::surface::{Bounds, Opened, Placement, Refusal, Surface};
use crate::player::Event;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::image::Image;
use input::Input;
use manager::Manager;
use pixel_format::PixelFormat;
use present::Presenter;

type Attempt<T = ()> = std::result::Result<T, Box<dyn Error>>;

/// Called first of all, while the program has one thread.
///
/// minifb crashes if the input method that `XMODIFIERS` names is not running, and we type no text.
#[expect(unsafe_code)]
pub fn prepare() {
    // SAFETY: no other thread exists yet that could be reading the environment.
    unsafe { std::env::set_var("XMODIFIERS", "@im=none") };
}

/// The line to the server, and the window.
struct Client {
    connection: RustConnection,
    screen: Screen,
    window: Window,
}

pub struct X11Window {
    client: Client,
    /// Whoever opened the window hears that it is to close.
    minifb: Option<minifb::Window>,
    manager: Manager,
    input: Input,
    presenter: Presenter,
    size: [usize; 2],
    is_visible: bool,
    is_damaged: bool,
}

pub fn open(title: &str, placement: Placement) -> Opened<X11Window> {
    let no_screen = |error: Box<dyn Error>| Refusal::NoScreen(Diagnostic::error(error.to_string()));
    let (connection, number) = RustConnection::connect(None).map_err(|it| no_screen(it.into()))?;
    let screen = connection.setup().roots[number].clone();
    let format = PixelFormat::of(connection.setup(), &screen).map_err(no_screen)?;
    let mut client = Client { connection, screen, window: 0 };
    let monitors = client.monitors();
    let monitor = monitors[placement.monitor(monitors.len())?];
    let bounds = placement.bounds(monitor, client.pixel_ratio());
    let mut minifb =
        format.suits_minifb().then(|| placement.open(title, bounds.size)).transpose()?;
    client.window = match &mut minifb {
        Some(window) => {
            // After an update the window is sure to exist for other clients of the server.
            window.update();
            window.get_window_handle().addr() as Window
        }
        None => client.create_window(bounds).map_err(no_screen)?,
    };
    let mut window = X11Window::attach(client, minifb, format).map_err(no_screen)?;
    window.set_title(title);
    window.manager.introduce(&window.client, placement.options, bounds).map_err(no_screen)?;
    if placement.fills(bounds, monitor) {
        window.set_full_screen(true);
    }
    Ok(window)
}

impl Client {
    fn create_window(&self, Bounds { corner: [x, y], size }: Bounds) -> Attempt<Window> {
        let (window, root) = (self.connection.generate_id()?, self.screen.root);
        let [width, height] = size.map(|side| side as u16);
        let black = CreateWindowAux::new().background_pixel(self.screen.black_pixel);
        let (x, y, class) = (x as i16, y as i16, WindowClass::INPUT_OUTPUT);
        self.connection.create_window(0, window, root, x, y, width, height, 0, class, 0, &black)?;
        Ok(window)
    }
}

impl X11Window {
    fn attach(
        client: Client,
        minifb: Option<minifb::Window>,
        format: PixelFormat,
    ) -> Attempt<Self> {
        let wanted = EventMask::EXPOSURE
            | EventMask::VISIBILITY_CHANGE
            | EventMask::STRUCTURE_NOTIFY
            | EventMask::PROPERTY_CHANGE
            | EventMask::KEY_PRESS
            | EventMask::KEY_RELEASE
            | EventMask::FOCUS_CHANGE;
        let attributes = ChangeWindowAttributesAux::new().event_mask(wanted);
        client.connection.change_window_attributes(client.window, &attributes)?;
        // A window manager may have changed the size before this line was listening.
        let geometry = client.connection.get_geometry(client.window)?.reply()?;
        Ok(Self {
            manager: Manager::new(&client)?,
            input: Input::attach(&client)?,
            presenter: Presenter::new(&client, format)?,
            size: [geometry.width, geometry.height].map(usize::from),
            is_visible: true,
            is_damaged: false,
            client,
            minifb,
        })
    }

    /// Says whether the window is still open.
    fn take_in(&mut self, event: XEvent, events: &mut VecDeque<Event>) -> bool {
        match event {
            XEvent::Expose(_) => (self.is_visible, self.is_damaged) = (true, true),
            XEvent::UnmapNotify(_) => self.is_visible = false,
            XEvent::VisibilityNotify(status) => {
                self.is_visible = status.state != Visibility::FULLY_OBSCURED;
            }
            XEvent::ConfigureNotify(geometry) => {
                self.size = [geometry.width, geometry.height].map(usize::from);
            }
            XEvent::PropertyNotify(change) => {
                let state = self.manager.full_screen_after(&self.client, change.atom);
                events.extend(state.map(Event::FullScreen));
            }
            XEvent::ClientMessage(message) => return !self.manager.asks_to_close(&message),
            XEvent::DestroyNotify(_) => {
                // Xlib ends the program if minifb touches a window that is gone.
                std::mem::forget(self.minifb.take());
                return false;
            }
            other => self.input.take_in(&self.client, other, events),
        }
        true
    }
}

impl Surface for X11Window {
    fn size(&self) -> [usize; 2] {
        self.size
    }

    fn poll(&mut self, events: &mut VecDeque<Event>) -> bool {
        let (size, was_visible) = (self.size, self.is_visible);
        self.input.begin(events);
        loop {
            let Ok(event) = self.client.connection.poll_for_event() else { return false };
            let Some(event) = event else { break };
            if !self.take_in(event, events) {
                return false;
            }
        }
        events.extend((self.size != size).then_some(Event::Resized(self.size)));
        events.extend((self.is_visible != was_visible).then_some(Event::Visible(self.is_visible)));
        self.minifb.iter_mut().for_each(minifb::Window::update);
        self.minifb.as_ref().is_none_or(minifb::Window::is_open)
    }

    fn is_damaged(&self) -> bool {
        self.is_damaged
    }

    fn present(&mut self, image: &Image, old: Option<&Image>) -> Result<()> {
        let is_whole = !std::mem::take(&mut self.is_damaged);
        let presented = self.presenter.present(&self.client, image, old.filter(|_| is_whole));
        presented.map_err(|error| Diagnostic::error(format!("the screen has gone: {error}")))
    }

    // A line that has broken is noticed by the next poll.

    fn set_title(&mut self, title: &str) {
        let _ = self.manager.set_title(&self.client, title);
    }

    fn set_full_screen(&mut self, is_full_screen: bool) {
        let _ = self.manager.set_full_screen(&self.client, is_full_screen);
    }
}
