//! The top bit of a byte: parity from an old host, or part of a UTF-8 label from a new one.

/// What the bytes so far turn out to be.
#[derive(Debug, PartialEq)]
pub enum Received {
    /// A character beyond ASCII.
    Character(char),
    /// Bytes whose top bit, if any, is parity.
    Bytes(Vec<u8>),
}

/// Takes the top bit for UTF-8 until the first byte that cannot be.
#[derive(Debug, Default)]
pub struct Parity {
    is_in_use: bool,
    pending: Vec<u8>,
}

impl Parity {
    /// Whether `byte` is to be obeyed at once, without its top bit.
    pub fn passes(&mut self, byte: u8, is_text: bool) -> bool {
        self.is_in_use |= !is_text && !byte.is_ascii();
        self.pending.is_empty() && (self.is_in_use || byte.is_ascii())
    }

    /// Takes a byte that does not pass, and gives nothing while a character is unfinished.
    pub fn hold(&mut self, byte: u8) -> Option<Received> {
        self.pending.push(byte);
        match str::from_utf8(&self.pending).map(|text| text.chars().next()) {
            Err(error) if error.error_len().is_none() => None,
            // Text with parity can look like UTF-8, so only likely letters and symbols are taken.
            Ok(Some(character @ ('\u{a0}'..='\u{4ff}' | '\u{2000}'..='\u{22ff}'))) => {
                self.pending.clear();
                Some(Received::Character(character))
            }
            _ => {
                self.is_in_use = true;
                Some(Received::Bytes(std::mem::take(&mut self.pending)))
            }
        }
    }
}
