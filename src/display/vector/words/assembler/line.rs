//! One line of a listing, taken apart token by token, with errors that point at the token.

use std::ops::{Range, RangeInclusive};

use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::names::nearest;

/// A line, and how far it has been read.
#[derive(Clone)]
pub(super) struct Line<'a> {
    file: &'a str,
    pub number: usize,
    text: &'a str,
    /// The last token taken. Errors point at it.
    span: Range<usize>,
}

/// What may stand between tokens.
fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | '(' | ')' | '=' | ':' | '/')
}

impl<'a> Line<'a> {
    pub fn new(file: &'a str, number: usize, text: &'a str) -> Self {
        Self { file, number, text, span: 0..0 }
    }

    /// The next token, unless only a comment is left. Text in quotes is one token.
    pub fn next(&mut self) -> Option<&'a str> {
        let after = &self.text[self.span.end..];
        let rest = after.trim_start_matches(is_separator);
        let is_comment =
            rest.starts_with([';', '#']) || after[..after.len() - rest.len()].contains("//");
        let length = match rest.strip_prefix('"') {
            _ if rest.is_empty() || is_comment => return None,
            Some(quoted) => {
                let mut is_escaped = false;
                let is_closing = |character: char| {
                    let was_escaped = is_escaped;
                    is_escaped = character == '\\' && !was_escaped;
                    character == '"' && !was_escaped
                };
                quoted.find(is_closing).map_or(rest.len(), |end| end + 2)
            }
            None => rest.find(|it| is_separator(it) || it == ';').unwrap_or(rest.len()),
        };
        let start = self.text.len() - rest.len();
        self.span = start..start + length;
        Some(&rest[..length])
    }

    pub fn peek(&self) -> Option<&'a str> {
        self.clone().next()
    }

    /// Whether a colon follows the last token.
    pub fn has_colon(&self) -> bool {
        self.text[self.span.end..].trim_start().starts_with(':')
    }

    /// An error that points at the last token.
    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        let (file, text) = (self.file.to_owned(), self.text.to_owned());
        let place = Place::Text { file, line: self.number as u32, text, span: self.span.clone() };
        Diagnostic::error(message).at(place)
    }

    /// The error for a last token that is none of `known`.
    pub fn unknown(&self, kind: &str, known: &[&'static str]) -> Diagnostic {
        let token: String = self.text[self.span.clone()].chars().take(40).collect();
        let small: Vec<String> = known.iter().map(|name| name.to_lowercase()).collect();
        let near = nearest(&token, small.iter().map(String::as_str));
        let hint = match known
            .iter()
            .find(|name| near.is_some_and(|near| name.eq_ignore_ascii_case(near)))
        {
            Some(name) => format!("did you mean `{name}`?"),
            None => format!("choose from {}", known.join(", ")),
        };
        self.error(format!("`{token}` is not {kind}")).hint(hint)
    }

    /// The next token, which is `what`.
    pub fn expect(&mut self, what: &str) -> Result<&'a str> {
        self.next().ok_or_else(|| self.error(format!("{what} must follow this")))
    }

    /// A decimal number, which may have a fraction.
    pub fn decimal(&mut self, what: &str) -> Result<f64> {
        let number = self.expect(what)?.parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| self.error(format!("{what} must be a decimal number")))
    }

    /// A whole decimal number within `range`.
    pub fn whole(&mut self, what: &str, range: RangeInclusive<i32>) -> Result<i32> {
        let number = self.decimal(what)?;
        if number.fract() == 0.0 && range.contains(&(number as i32)) {
            return Ok(number as i32);
        }
        Err(self.error(format!(
            "{what} must be a whole number from {} to {}",
            range.start(),
            range.end()
        )))
    }

    /// Checks that nothing but a comment is left.
    pub fn end(&mut self) -> Result<()> {
        match self.next() {
            Some(_) => Err(self
                .error("the instruction is complete before this")
                .hint("a comment starts with `;`")),
            None => Ok(()),
        }
    }
}

/// A number in the machine's own `radix`, unless its prefix says hexadecimal or octal.
pub(super) fn number(token: &str, radix: u32) -> Option<u32> {
    let prefixes = [("0x", 16), ("0X", 16), ("$", 16), ("0o", 8), ("", radix)];
    let (digits, radix) =
        prefixes.iter().find_map(|&(prefix, radix)| Some((token.strip_prefix(prefix)?, radix)))?;
    // MACRO-11 marks a word that the linker will move with an apostrophe.
    u32::from_str_radix(digits.trim_end_matches('\''), radix)
        .ok()
        .filter(|_| !digits.starts_with('+'))
}

/// What one mnemonic makes.
#[derive(Default)]
pub(super) struct Statement<'a> {
    pub words: Vec<u16>,
    /// The line as read up to a jump's target, whose address is to be added to the last word.
    pub target: Option<(Line<'a>, &'a str)>,
}

impl<'a> Statement<'a> {
    pub fn of(words: Vec<u16>) -> Self {
        Self { words, target: None }
    }

    /// A jump or a call, whose target is the next token of `line`.
    pub fn jump(words: Vec<u16>, line: &mut Line<'a>) -> Result<Self> {
        let target = line.expect("a label or an address")?;
        Ok(Self { words, target: Some((line.clone(), target)) })
    }
}
