//! Taking an instruction word apart.

/// The `count` bits of `word` from bit `lowest` up.
pub(super) fn field(word: u16, lowest: u32, count: u32) -> u16 {
    word >> lowest & ((1 << count) - 1)
}

pub(super) fn bit(word: u16, place: u32) -> bool {
    field(word, place, 1) == 1
}

/// A number held as a size, with a bit that makes it negative.
pub(super) fn signed(size: u16, negative: bool) -> i32 {
    if negative { -i32::from(size) } else { i32::from(size) }
}
