//! Escape sequences: the terminal's own, of one character, and the longer ones of ANSI terminals.

use crate::source::formats::ascii::*;

/// Parameters beyond this many bytes are dropped.
const LONGEST: usize = 32;

/// What a byte turns out to be.
#[derive(Debug, PartialEq)]
pub enum Code {
    /// No part of an escape sequence.
    Plain(u8),
    /// The character after ESC.
    Escape(u8),
    /// `ESC [`, its parameters and its last letter.
    Ansi(String, u8),
}

/// How far into an escape sequence the input is.
#[derive(Debug, Default, PartialEq)]
pub enum Escapes {
    #[default]
    Outside,
    /// After ESC.
    Begun,
    /// After ESC and a line end, which a host may have put in the middle of a sequence.
    Interrupted,
    /// After ESC and punctuation, as in `ESC ( B`.
    Intermediate,
    /// After `ESC [`.
    Parameters(String),
    /// In a string such as a window's title, which any control character ends.
    Text,
}

impl Escapes {
    /// Takes a seven-bit byte. Padding, and what means nothing to a Tektronix, give `None`.
    pub fn receive(&mut self, byte: u8) -> Option<Code> {
        let (next, code) = match (std::mem::take(self), byte) {
            (state, NUL | SYN | DC1) => (state, None),
            (_, ESC) => (Self::Begun, None),
            (Self::Begun | Self::Interrupted, CR | LF | DEL) => (Self::Interrupted, None),
            (Self::Interrupted, _) => {
                *self = Self::Begun;
                return self.receive(byte);
            }
            (Self::Begun, b'[') => (Self::Parameters(String::new()), None),
            (Self::Begun, b']') | (Self::Text, b' '..) => (Self::Text, None),
            (Self::Begun | Self::Intermediate, b' '..=b'/') => (Self::Intermediate, None),
            (Self::Begun, b'\\') | (Self::Intermediate, b'0'..) | (Self::Text, BEL) => {
                (Self::Outside, None)
            }
            (Self::Begun, _) => (Self::Outside, Some(Code::Escape(byte))),
            (Self::Parameters(mut text), b' '..=b'?') => {
                text.extend((text.len() < LONGEST).then_some(char::from(byte)));
                (Self::Parameters(text), None)
            }
            (Self::Parameters(text), b'@'..) => (Self::Outside, Some(Code::Ansi(text, byte))),
            _ => (Self::Outside, Some(Code::Plain(byte))),
        };
        *self = next;
        code
    }

    /// Whether a file that ended here would be cut short. Real ones end in ESC and any one character.
    pub fn is_unfinished(&self) -> bool {
        matches!(self, Self::Begun | Self::Parameters(_) | Self::Text)
    }
}
