//! The mouse and the keys, as events in the order that they happened.

use std::collections::VecDeque;

use x11rb::connection::Connection;
use x11rb::protocol::Event as XEvent;
use x11rb::protocol::xproto::{ConnectionExt as _, CreateWindowAux, EventMask, WindowClass};

use super::keyboard::Keyboard;
use super::{Attempt, Client};
use crate::player::{Event, Pointer};

/// The numbers of the buttons. Those for scrolling sideways mean nothing here.
const LEFT: u8 = 1;
const WHEEL_UP: u8 = 4;
const WHEEL_DOWN: u8 = 5;

pub struct Input {
    keyboard: Keyboard,
    pointer: Pointer,
    has_begun: bool,
}

impl Input {
    pub fn attach(client: &Client) -> Attempt<Self> {
        // Only one client may hear a window's buttons, and minifb does. An invisible child that
        // covers the window hears them first.
        let Client { connection, window, .. } = client;
        let wanted = EventMask::BUTTON_PRESS
            | EventMask::BUTTON_RELEASE
            | EventMask::POINTER_MOTION
            | EventMask::LEAVE_WINDOW;
        let attributes = CreateWindowAux::new().event_mask(wanted);
        let (cover, side, class) =
            (connection.generate_id()?, i16::MAX as u16, WindowClass::INPUT_ONLY);
        connection.create_window(0, cover, *window, 0, 0, side, side, 0, class, 0, &attributes)?;
        connection.map_window(cover)?;
        let resting = connection.query_pointer(*window)?.reply()?;
        let at = (resting.child == cover).then(|| place(resting.win_x, resting.win_y));
        let pointer = Pointer { at, is_down: false };
        Ok(Self { keyboard: Keyboard::attach(client)?, pointer, has_begun: false })
    }

    /// The first event tells where the mouse was resting when the window opened.
    pub fn begin(&mut self, events: &mut VecDeque<Event>) {
        if !std::mem::replace(&mut self.has_begun, true) {
            events.push_back(Event::Pointer(self.pointer));
        }
    }

    pub fn take_in(&mut self, client: &Client, event: XEvent, events: &mut VecDeque<Event>) {
        let is_down = self.pointer.is_down;
        let (at, is_down) = match event {
            XEvent::KeyPress(key) => return events.extend(self.keyboard.press(client, &key)),
            XEvent::KeyRelease(key) => return events.extend(self.keyboard.release(key.detail)),
            // Another window will get the releases of keys that are down now.
            XEvent::FocusOut(_) => return events.extend(self.keyboard.release_all()),
            XEvent::ButtonPress(it) => match it.detail {
                LEFT => (Some(place(it.event_x, it.event_y)), true),
                WHEEL_UP => return events.push_back(Event::Wheel(1.0)),
                WHEEL_DOWN => return events.push_back(Event::Wheel(-1.0)),
                _ => return,
            },
            XEvent::ButtonRelease(it) if it.detail == LEFT => {
                (Some(place(it.event_x, it.event_y)), false)
            }
            XEvent::MotionNotify(it) => (Some(place(it.event_x, it.event_y)), is_down),
            XEvent::LeaveNotify(_) if !is_down => (None, false),
            _ => return,
        };
        self.pointer = Pointer { at, is_down };
        events.push_back(Event::Pointer(self.pointer));
    }
}

/// The middle of a pixel.
fn place(x: i16, y: i16) -> [f32; 2] {
    [x, y].map(|coordinate| f32::from(coordinate) + 0.5)
}
