//! Where a key lies, whatever it types.

use crate::player::Key;

/// The rows of a US keyboard, each with the PC's scan code for its first key.
const ROWS: [(u32, &str); 4] =
    [(2, "1234567890-="), (16, "qwertyuiop[]"), (30, "asdfghjkl;'`"), (43, "\\zxcvbnm,./")];

/// What the key with this scan code types on a US keyboard.
pub fn position(code: u32) -> Option<Key> {
    let in_row = |&(first, keys): &(u32, &str)| keys.chars().nth(code.checked_sub(first)? as usize);
    ROWS.iter().find_map(in_row).map(Key::Char)
}
