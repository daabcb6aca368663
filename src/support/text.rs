//! Decoding text files as people really save them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// What else ends a line. A slide gives a vertical tab for Shift-Enter.
const LINE_ENDS: [char; 5] = ['\r', '\x0b', '\u{85}', '\u{2028}', '\u{2029}'];

/// The text of a file, with each line ended by LF and its accents composed.
///
/// A byte-order mark decides the encoding. Without one it is UTF-16 if every other byte is zero,
/// then UTF-8 if it is valid as that, and otherwise Windows-1252.
pub fn decode(bytes: &[u8]) -> String {
    let (encoding, mark) = encoding(bytes);
    let (mut text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if text.contains(LINE_ENDS) {
        text = Cow::Owned(text.replace("\r\n", "\n").replace(LINE_ENDS, "\n"));
    }
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_end_matches('\x1a');
    if text.is_ascii() || is_nfc(text) { text.to_owned() } else { text.nfc().collect() }
}

/// The character that a keyboard would have given for `c`.
pub fn plain(c: char) -> char {
    match c {
        ' '..='~' => c,
        '−' | '‐'..='—' => '-',
        '×' | '·' | '⋅' | '∗' => '*',
        '÷' | '⁄' => '/',
        '“' | '”' | '„' | '«' | '»' => '"',
        '‘' | '’' | '‚' | '′' => '\'',
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

/// `text` as a keyboard would have given it.
pub fn typed(text: &str) -> Cow<'_, str> {
    let is_kept = |c: char| c.is_ascii() || plain(c) == c;
    match text.chars().all(is_kept) {
        true => text.into(),
        false => text.chars().map(|c| if is_kept(c) { c } else { plain(c) }).collect(),
    }
}

/// The encoding of `bytes`, and the length of their byte-order mark.
pub(crate) fn encoding(bytes: &[u8]) -> (&'static Encoding, usize) {
    let unmarked = || match str::from_utf8(bytes) {
        // A character that is cut off by the end does not count against UTF-8, if others are whole.
        Err(error) if error.error_len().is_some() || bytes[..error.valid_up_to()].is_ascii() => {
            WINDOWS_1252
        }
        _ => UTF_8,
    };
    Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_utf16(bytes).unwrap_or_else(unmarked), 0))
}

/// UTF-16 shows itself by the zero half of each Latin character.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes[..bytes.len().min(512)].as_chunks::<2>();
    let is_high_half = |half: usize| {
        let latin = units.iter().filter(|unit| unit[half] == 0 && unit[1 - half] != 0);
        2 * latin.count() > units.len() && !units.contains(&[0, 0])
    };
    [UTF_16BE, UTF_16LE].into_iter().enumerate().find(|row| is_high_half(row.0)).map(|row| row.1)
}

/// The start of `text`, short enough for a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "title “Café”\nmove 1 2\n";

    #[test]
    fn every_common_encoding_gives_the_same_text() {
        let marked = format!("\u{feff}{CLEAN}");
        assert_eq!(decode(marked.as_bytes()), CLEAN);
        assert_eq!(decode(b"title \x93Caf\xe9\x94\nmove 1 2\n"), CLEAN);
        for text in [CLEAN, &marked] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(decode(&text.encode_utf16().flat_map(order).collect::<Vec<_>>()), CLEAN);
            }
        }
    }

    #[test]
    fn line_ends_and_accents_take_one_form() {
        assert_eq!(decode("title “Cafe\u{301}”\r\nmove 1 2\r\x1a".as_bytes()), CLEAN);
    }

    #[test]
    fn a_soft_break_from_a_slide_ends_a_line() {
        assert_eq!(decode("title “Café”\x0bmove 1 2\u{2028}".as_bytes()), CLEAN);
    }

    #[test]
    fn a_last_byte_is_windows_1252_unless_the_rest_is_utf_8() {
        assert_eq!(decode(b"caf\xe9"), "café");
        assert_eq!(decode(b"\xc3\xa9\xc3"), "é\u{fffd}");
    }
}
