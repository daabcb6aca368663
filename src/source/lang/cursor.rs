//! Reading the characters, words and numbers of one line, as typed or as pasted from a slide.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::source::{File, Span};
use crate::support::diagnostic::Origin;
use crate::support::text::plain;

fn is_in_word(c: char) -> bool {
    c.is_alphabetic() || matches!(c, '0'..='9' | '₀'..='₉' | '_')
}

/// A position in a line. To look ahead, read from a copy.
#[derive(Clone, Copy, Debug)]
pub struct Cursor<'a> {
    rest: &'a str,
    /// Where `rest` ends in the file.
    end: u32,
    origin: Origin,
}

impl<'a> Cursor<'a> {
    /// A cursor at the start of each line of `file`, which has the number `index`.
    pub fn lines(file: &'a File, index: u16) -> impl Iterator<Item = Self> {
        let mut end = 0;
        file.text.split_inclusive('\n').zip(0..).map(move |(text, row)| {
            let rest = text.trim_end_matches(['\n', '\r']);
            let origin = Origin { file: index, line: file.first_line.saturating_add(row) };
            let cursor = Self { rest, end: end + rest.len() as u32, origin };
            end += text.len() as u32;
            cursor
        })
    }

    /// A cursor at the start of a line that belongs to no file.
    pub fn new(line: &'a str) -> Self {
        Self { rest: line, end: line.len() as u32, origin: Origin::default() }
    }

    /// What is left of the line, as it was written.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    pub fn offset(&self) -> u32 {
        self.end - self.rest.len() as u32
    }

    /// From `start` to here.
    pub fn since(&self, start: u32) -> Span {
        Span { origin: self.origin, start, end: self.offset() }
    }

    /// From here to the next space or semicolon.
    pub fn next_span(mut self) -> Span {
        let start = self.offset();
        self.take_while(|c| c != ' ' && c != ';');
        self.since(start)
    }

    /// Takes the next `bytes` as a line of their own.
    pub fn split_off(&mut self, bytes: usize) -> Self {
        let (head, tail) = self.rest.split_at(bytes);
        self.rest = tail;
        Self { rest: head, end: self.offset(), origin: self.origin }
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next().map(plain)
    }

    /// Takes one character, as it was written.
    pub fn bump(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.split_off(self.rest.find(|c| !wanted(plain(c))).unwrap_or(self.rest.len())).rest
    }

    pub fn skip_spaces(&mut self) -> &mut Self {
        self.take_while(|c| c == ' ');
        self
    }

    /// Takes `symbol` if it is next.
    pub fn eat(&mut self, symbol: &str) -> bool {
        let mut ahead = *self;
        let found = symbol.chars().all(|c| ahead.bump().map(plain) == Some(c));
        if found {
            *self = ahead;
        }
        found
    }

    /// Takes the whole word `wanted` if it is next.
    pub fn eat_word(&mut self, wanted: &str) -> bool {
        let mut ahead = *self;
        let found = ahead.word().is_some_and(|word| word == wanted);
        if found {
            *self = ahead;
        }
        found
    }

    /// Takes `symbol` if it is next: as a whole word, if it is one.
    pub fn eat_symbol(&mut self, symbol: &str) -> bool {
        if symbol.as_bytes()[0].is_ascii_alphabetic() {
            self.eat_word(symbol)
        } else {
            self.eat(symbol)
        }
    }

    /// Whether the command ends here: at the end of the line, a comment or a semicolon.
    pub fn at_end(&self) -> bool {
        matches!(self.peek(), None | Some('#' | ';')) || self.rest.starts_with("//")
    }

    /// Whether an argument may end here.
    pub fn at_break(&self) -> bool {
        self.at_end() || matches!(self.peek(), Some(' ' | ',' | ')'))
    }

    /// Takes a name, in lower case. An equation editor's `𝑥₀′` is `x0'`.
    pub fn word(&mut self) -> Option<Cow<'a, str>> {
        self.peek().filter(|&c| is_in_word(c) && !c.is_ascii_digit())?;
        let mut ahead = *self;
        ahead.take_while(is_in_word);
        ahead.take_while(|c| c == '\'');
        let word = self.split_off(self.rest.len() - ahead.rest.len()).rest;
        Some(match word.is_ascii() && !word.bytes().any(|byte| byte.is_ascii_uppercase()) {
            true => word.into(),
            false => word.nfkc().map(plain).flat_map(char::to_lowercase).collect(),
        })
    }

    /// Takes the name of a choice, such as `dash-dot` or `"480i"`, in lower case.
    pub fn label(&mut self) -> String {
        let is_quoted = self.eat("\"");
        let label = self.take_while(|c| is_in_word(c) || "-.@*".contains(c));
        if is_quoted {
            self.eat("\"");
        }
        label.chars().map(plain).flat_map(char::to_lowercase).collect()
    }

    /// Takes a number with no sign.
    pub fn number(&mut self) -> Option<f64> {
        let mut ahead = *self;
        ahead.take_while(|c| c.is_ascii_digit() || c == '.');
        let mut exponent = ahead;
        if exponent.eat("e") || exponent.eat("E") {
            let _has_sign = exponent.eat("-") || exponent.eat("+");
            if !exponent.take_while(|c| c.is_ascii_digit()).is_empty() {
                ahead = exponent;
            }
        }
        let digits = &self.rest[..self.rest.len() - ahead.rest.len()];
        let number = match digits.is_ascii() {
            true => digits.parse(),
            false => digits.chars().map(plain).collect::<String>().parse(),
        };
        number.ok().inspect(|_| *self = ahead)
    }

    /// Takes `#rrggbb` or `#rgb`, as `0xRRGGBB`.
    pub fn hex_color(&mut self) -> Option<u32> {
        let mut ahead = *self;
        let digits = ahead.eat("#").then(|| ahead.take_while(is_in_word))?;
        let value = u32::from_str_radix(digits, 16).ok()?;
        let hex = match digits.len() {
            3 => ((value & 0xf00) << 8 | (value & 0xf0) << 4 | value & 0xf) * 0x11,
            6 => value,
            _ => return None,
        };
        *self = ahead;
        Some(hex)
    }

    /// Takes text in quotes, and gives what is between them.
    ///
    /// A straight quote is closed by a straight one if there is any, so it may hold curly ones.
    pub fn quoted(&mut self) -> Option<Self> {
        let kind = self.peek().filter(|c| matches!(c, '"' | '\''))?;
        let mut ahead = *self;
        let is_straight = ahead.bump() == Some(kind);
        let straight = is_straight.then(|| unescaped(ahead.rest, |c| c == kind)).flatten();
        let length = straight.or_else(|| unescaped(ahead.rest, |c| plain(c) == kind))?;
        let inside = ahead.split_off(length);
        ahead.bump();
        *self = ahead;
        Some(inside)
    }

    /// Moves past the next semicolon, if there is one outside quotes and comments.
    pub fn skip_command(&mut self) -> Option<()> {
        self.rest.find(';')?;
        while !self.eat(";") {
            if self.hex_color().is_none() && self.word().is_none() && self.quoted().is_none() {
                (!self.at_end()).then(|| self.bump())?;
            }
        }
        Some(())
    }

    /// Whether brackets start here that hold several arguments, as in `(x, y)`.
    pub fn at_group(mut self) -> bool {
        let mut depth = 0;
        loop {
            match self.peek() {
                Some('(') => depth += 1,
                Some('[') if depth > 0 => depth += 1,
                Some(',') if depth == 1 => return true,
                Some(')' | ']') if depth > 1 => depth -= 1,
                _ if depth == 0 => return false,
                Some(')' | ']') | None => return false,
                Some('"' | '\'') if self.quoted().is_some() => continue,
                Some('"' | '\'') => return false,
                _ if self.word().is_some() => continue,
                _ => {}
            }
            self.bump();
        }
    }
}

/// The position of the first wanted character that no backslash stands before.
fn unescaped(text: &str, wanted: impl Fn(char) -> bool) -> Option<usize> {
    let mut is_escaped = false;
    text.find(|c| {
        let found = !is_escaped && wanted(c);
        is_escaped = !is_escaped && c == '\\';
        found
    })
}
