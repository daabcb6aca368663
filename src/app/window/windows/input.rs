//! The window's messages as events. minifb keeps only the level of a button, which loses a quick
//! tap, and only the US position of a key, so the messages are read here before they reach it.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::ffi::OsString;
use std::os::windows::ffi::OsStringExt;

use windows_sys::Win32::Foundation::{HWND, LPARAM, LRESULT, WPARAM};
use windows_sys::Win32::UI::Input::KeyboardAndMouse::*;
use windows_sys::Win32::UI::Shell::{
    DefSubclassProc, DragAcceptFiles, DragFinish, DragQueryFileW, HDROP, SetWindowSubclass,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    DefWindowProcW, WHEEL_DELTA, WM_DROPFILES, WM_KEYDOWN, WM_KEYUP, WM_KILLFOCUS, WM_LBUTTONDOWN,
    WM_LBUTTONUP, WM_MOUSEMOVE, WM_MOUSEWHEEL, WM_SYSKEYDOWN, WM_SYSKEYUP,
};

use crate::app::window::scan_code;
use crate::player::{Event, Key, KeyPress, Pointer};

const WM_MOUSELEAVE: u32 = 0x02a3;
/// In a mouse message's first parameter, the left button.
const LEFT_BUTTON: WPARAM = 1;
/// Asks `ToUnicode` to leave a dead key pending as it was.
const KEEP_STATE: u32 = 4;
/// The longest path, in UTF-16 units.
const LONGEST_PATH: usize = 32_768;

#[derive(Default)]
struct Input {
    events: Vec<Event>,
    /// The virtual code and the position of each key that is down.
    down: Vec<(WPARAM, Key)>,
}

thread_local! {
    /// Messages come on the thread that made the window.
    static INPUT: RefCell<Input> = RefCell::default();
}

pub fn attach(window: HWND) {
    push(Event::Pointer(Pointer::default()));
    // SAFETY: the procedure is a function, which outlives the window.
    unsafe {
        SetWindowSubclass(window, Some(procedure), 0, 0);
        DragAcceptFiles(window, 1);
    }
}

pub fn take_events(events: &mut VecDeque<Event>) {
    INPUT.with_borrow_mut(|input| events.extend(input.events.drain(..)));
}

fn push(event: Event) {
    INPUT.with_borrow_mut(|input| input.events.push(event));
}

unsafe extern "system" fn procedure(
    window: HWND,
    message: u32,
    first: WPARAM,
    second: LPARAM,
    _: usize,
    _: usize,
) -> LRESULT {
    match message {
        // minifb would swallow Alt+F4.
        WM_SYSKEYDOWN if first == WPARAM::from(VK_F4) => {
            // SAFETY: the message is passed on as it came.
            return unsafe { DefWindowProcW(window, message, first, second) };
        }
        WM_KEYDOWN | WM_SYSKEYDOWN => key_down(first, (second as u32 >> 16) & 0xff),
        WM_KEYUP | WM_SYSKEYUP => release(|code| code == first),
        WM_KILLFOCUS => release(|_| true),
        WM_MOUSEMOVE | WM_LBUTTONDOWN | WM_LBUTTONUP => {
            point(window, first & LEFT_BUTTON != 0, second)
        }
        WM_MOUSELEAVE => push(Event::Pointer(Pointer::default())),
        WM_MOUSEWHEEL => push(Event::Wheel(f32::from((first >> 16) as i16) / WHEEL_DELTA as f32)),
        WM_DROPFILES => dropped(first as HDROP),
        _ => {}
    }
    // SAFETY: the message is passed on as it came.
    unsafe { DefSubclassProc(window, message, first, second) }
}

fn point(window: HWND, is_down: bool, place: LPARAM) {
    let at = [place as i16, (place >> 16) as i16].map(|coordinate| f32::from(coordinate) + 0.5);
    push(Event::Pointer(Pointer { at: Some(at), is_down }));
    let size = size_of::<TRACKMOUSEEVENT>() as u32;
    let mut leaving =
        TRACKMOUSEEVENT { cbSize: size, dwFlags: TME_LEAVE, hwndTrack: window, dwHoverTime: 0 };
    // SAFETY: `leaving` is as large as it says. The capture lets a drag go on outside the window.
    unsafe {
        if is_down {
            SetCapture(window);
        } else {
            ReleaseCapture();
            TrackMouseEvent(&raw mut leaving);
        }
    }
}

fn key_down(code: WPARAM, scan: u32) {
    let mut state = [0_u8; 256];
    // SAFETY: it fills in 256 bytes.
    unsafe { GetKeyboardState(state.as_mut_ptr()) };
    state[usize::from(VK_CAPITAL)] = 0;
    let is_down = |key: VIRTUAL_KEY| state[usize::from(key)] & 0x80 != 0;
    let key =
        named(code as VIRTUAL_KEY).or_else(|| typed(code as u32, scan, &state, is_down(VK_SHIFT)));
    // Alt with Ctrl is AltGr, which types. With either alone, or with Windows, a key is the desktop's.
    let key = match (key, is_down(VK_MENU), is_down(VK_CONTROL)) {
        (Some(Key::Enter), true, false) => Key::AltEnter,
        (Some(key), alt, control) if alt == control && !is_down(VK_LWIN) && !is_down(VK_RWIN) => {
            key
        }
        _ => return,
    };
    let position = scan_code::position(scan).filter(|_| matches!(key, Key::Char(_))).unwrap_or(key);
    INPUT.with_borrow_mut(|input| {
        let is_repeat = input.down.iter().any(|&(down, _)| down == code);
        input.down.extend((!is_repeat).then_some((code, position)));
        input.events.push(Event::KeyDown(KeyPress { key, position, is_repeat }));
    });
}

fn release(is_released: impl Fn(WPARAM) -> bool) {
    INPUT.with_borrow_mut(|Input { events, down }| {
        let released = down.extract_if(.., |&mut (code, _)| is_released(code));
        events.extend(released.map(|(_, position)| Event::KeyUp(position)));
    });
}

fn named(code: VIRTUAL_KEY) -> Option<Key> {
    Some(match code {
        VK_SPACE => Key::Space,
        VK_ESCAPE => Key::Escape,
        VK_RETURN => Key::Enter,
        VK_TAB => Key::Tab,
        VK_BACK => Key::Backspace,
        VK_HOME => Key::Home,
        VK_PRIOR => Key::PageUp,
        VK_NEXT => Key::PageDown,
        VK_LEFT => Key::Left,
        VK_RIGHT => Key::Right,
        VK_UP => Key::Up,
        VK_DOWN => Key::Down,
        VK_F1..=VK_F12 => Key::Function((code - VK_F1) as u8 + 1),
        _ => return None,
    })
}

/// What a key types in the layout in use.
fn typed(code: u32, scan: u32, state: &[u8; 256], is_shifted: bool) -> Option<Key> {
    let mut text = [0; 4];
    // SAFETY: `state` has 256 bytes, and `text` the length that is given.
    let length = unsafe { ToUnicode(code, scan, state.as_ptr(), text.as_mut_ptr(), 4, KEEP_STATE) };
    match (length, char::from_u32(text[0].into())?) {
        (0, _) => None,
        (1, typed) if typed.is_ascii() => typed.is_ascii_graphic().then_some(Key::Char(typed)),
        _ => Some(Key::other_letter(is_shifted)),
    }
}

/// Of several files, the first is opened.
fn dropped(files: HDROP) {
    let mut name = vec![0; LONGEST_PATH];
    // SAFETY: `name` has the length that is given, and `files` is not used after it is freed.
    let length = unsafe {
        let length = DragQueryFileW(files, 0, name.as_mut_ptr(), LONGEST_PATH as u32);
        DragFinish(files);
        length
    };
    push(Event::Dropped(OsString::from_wide(&name[..length as usize]).into()));
}
