//! The module's four exports, through which a worker passes JSON and bytes to the player.
//!
//! The worker resizes a buffer, writes at its address, calls, and reads the answer in the same way.
//! The module imports nothing, so it can reach nothing of the browser's.

#![cfg(target_arch = "wasm32")]
#![expect(unsafe_code, reason = "an export must keep its name; no pointer is ever followed here")]

use std::cell::RefCell;
use std::panic;
use std::sync::Once;

use beamrace::host::Host;

// The buffers, as `page/engine/worker.ts` numbers them. Any other number is the panic's message.
const JSON: u32 = 0;
const BYTES: u32 = 1;
const SAMPLES: u32 = 2;

thread_local! {
    static HOST: RefCell<Host> = RefCell::default();
    static TEXT: RefCell<Vec<u8>> = RefCell::default();
    /// It is apart from the others, which a panic leaves borrowed.
    static PANIC: RefCell<String> = RefCell::default();
}

/// Where a buffer starts, and how many bytes it has.
fn extent(buffer: u32) -> (usize, usize) {
    fn of<T>(items: &[T]) -> (usize, usize) {
        (items.as_ptr().expose_provenance(), size_of_val(items))
    }
    match buffer {
        JSON => TEXT.with_borrow(|text| of(text)),
        BYTES => HOST.with_borrow(|host| of(&host.bytes)),
        SAMPLES => HOST.with_borrow(|host| of(&host.samples)),
        _ => PANIC.with_borrow(|message| of(message.as_bytes())),
    }
}

/// Makes room for a call's JSON, or for the bytes that go with it.
#[unsafe(no_mangle)]
pub extern "C" fn resize(buffer: u32, length: usize) {
    match buffer {
        JSON => TEXT.with_borrow_mut(|text| text.resize(length, 0)),
        _ => HOST.with_borrow_mut(|host| host.bytes.resize(length, 0)),
    }
}

/// Where a buffer starts in the module's memory.
#[unsafe(no_mangle)]
pub extern "C" fn address(buffer: u32) -> usize {
    extent(buffer).0
}

/// How many bytes a buffer has.
#[unsafe(no_mangle)]
pub extern "C" fn length(buffer: u32) -> usize {
    extent(buffer).1
}

/// Replaces the call in the JSON buffer with its answer.
#[unsafe(no_mangle)]
pub extern "C" fn call() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| panic::set_hook(Box::new(|cause| PANIC.set(cause.to_string()))));
    TEXT.with_borrow_mut(|text| *text = HOST.with_borrow_mut(|host| host.call(text)));
}
