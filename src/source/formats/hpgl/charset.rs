//! Character sets: a standard and an alternate one, between which a label may shift.

use crate::support::text;

/// HP Roman-8 from 0xA0 on. As set 7, it is also reached without the top bit.
const ROMAN_8: &str = " ÀÂÈÊËÎÏ´`^¨~ÙÛ£¯Ýý°ÇçÑñ¡¿¤£¥§ƒ¢âêôûáéóúàèòùäëöüÅîØÆåíøæÄìÖÜÉïßÔÁÃãÐðÍÌÓÒÕõŠšÚŸÿÞþ·µ¶¾-¼½ªº«■»±";

/// The numbers of that set's upper half, for `CS` and `CA`, and of all of it, for `SD` and `AD`.
const ROMAN_EXTENSION: f64 = 7.0;
const WHOLE_ROMAN_8: f64 = 277.0;

/// The two sets, by their numbers.
#[derive(Debug, Default)]
pub struct Charsets {
    pub standard: f64,
    pub alternate: f64,
    pub is_shifted: bool,
}

impl Charsets {
    /// The text of a run of printing bytes. Any other set is read as a text file would be.
    pub fn decode(&self, run: &[u8]) -> String {
        let upper = |byte: u8| ROMAN_8.chars().nth(usize::from(byte & 0x7f).wrapping_sub(0x20));
        let whole = |byte: u8| if byte.is_ascii() { Some(byte.into()) } else { upper(byte) };
        match if self.is_shifted { self.alternate } else { self.standard } {
            ROMAN_EXTENSION => run.iter().copied().filter_map(upper).collect(),
            // gnuplot names this set and then sends UTF-8.
            WHOLE_ROMAN_8 if str::from_utf8(run).is_err() => {
                run.iter().copied().filter_map(whole).collect()
            }
            _ => text::decode(run),
        }
    }
}
