//! Text in quotes, with the values of `{expressions}` written into it.

use std::fmt::Write;

use super::argument::{Arg, Argument};
use super::compiler::Value;
use super::cursor::Cursor;
use super::parser::Parser;
use super::vm::Vm;
use crate::support::diagnostic::Result;
use crate::support::text::plain;

/// A string that is used as a value is this number plus its place in the program's table.
const FIRST_STRING: f64 = (1u64 << 52) as f64;

/// How a number is written: `{x:08.2}`.
#[derive(Clone, Copy, Debug, Default)]
struct Format {
    pads_with_zeros: bool,
    width: usize,
    decimals: Option<usize>,
}

impl Format {
    fn parse(cursor: &mut Cursor) -> Option<Self> {
        let count = |cursor: &mut Cursor| match cursor.take_while(|c| c.is_ascii_digit()) {
            "" => Some(0),
            digits => digits.parse().ok().filter(|&count| count <= 40),
        };
        let pads_with_zeros = cursor.eat("0");
        let width = count(cursor)?;
        let decimals = if cursor.eat(".") { Some(count(cursor)?) } else { None };
        let is_whole = !cursor.eat("f") && cursor.eat("d");
        Some(Self { pads_with_zeros, width, decimals: decimals.or(is_whole.then_some(0)) })
    }

    fn write(self, value: f64, strings: &[String], text: &mut String) {
        let Self { pads_with_zeros, width, decimals } = self;
        let string = strings.get((value - FIRST_STRING) as usize).filter(|_| value >= FIRST_STRING);
        let digits = match decimals {
            _ if value.abs() >= 1e15 => format!("{value:e}"),
            Some(decimals) => format!("{value:.decimals$}"),
            None => format!("{value:.6}").trim_end_matches('0').trim_end_matches('.').into(),
        };
        // A number that rounds to nothing has no sign.
        let size = digits.trim_start_matches('-');
        let sign = if value < 0.0 && size.contains(|c| c > '0') { "-" } else { "" };
        let room = width.saturating_sub(sign.len());
        let _never_fails = match string {
            Some(string) => write!(text, "{string:width$}"),
            None if pads_with_zeros => write!(text, "{sign}{size:0>room$}"),
            None => write!(text, "{:>width$}", format!("{sign}{size}")),
        };
    }
}

/// A value as `{value}` writes it.
pub fn written(value: f64, strings: &[String]) -> String {
    let mut text = String::new();
    Format::default().write(value, strings, &mut text);
    text
}

/// Some text, and the value that follows it.
type Piece = (String, Option<(u32, Format)>);

/// Takes text as far as the next `{` that opens an expression.
fn plain_text(cursor: &mut Cursor) -> String {
    const ESCAPES: [(&str, char); 6] =
        [("{{", '{'), ("}}", '}'), ("\\\"", '"'), ("\\'", '\''), ("\\\\", '\\'), ("\\n", '\n')];
    let mut text = String::new();
    loop {
        if let Some((_, c)) = ESCAPES.iter().find(|(escape, _)| cursor.eat(escape)) {
            text.push(*c);
        } else if cursor.peek() == Some('{') {
            return text;
        } else if let Some(c) = cursor.bump() {
            // What a word processor put in is taken out again, but Latin-1 is all meant.
            text.push(if ('¡'..='ÿ').contains(&c) { c } else { plain(c) });
        } else {
            return text;
        }
    }
}

impl<'a> Parser<'a> {
    fn quoted(&mut self) -> Result<Cursor<'a>> {
        self.cursor.quoted().ok_or_else(|| self.error_here("a quote is never closed", "add `\"`"))
    }

    pub fn at_quote(&mut self) -> bool {
        matches!(self.skip_separators().peek(), Some('"' | '\''))
    }

    /// Takes a name just as it is written: in quotes, or else the rest of the command.
    pub fn literal(&mut self) -> Result<String> {
        if self.is_done() {
            return Err(self.too_few());
        } else if self.at_quote() {
            return Ok(self.quoted()?.rest().into());
        }
        let start = self.cursor.offset();
        while !self.cursor.at_end() {
            self.cursor.bump();
        }
        Ok(self.compiler.program.sources.text(self.cursor.since(start)).trim_end().into())
    }

    /// Takes a string with no expressions in it, as a value that variables and arrays can hold.
    pub fn string_value(&mut self) -> Result<Value> {
        let mut inside = self.quoted()?;
        let text = plain_text(&mut inside);
        if inside.peek().is_some() {
            self.cursor = inside;
            return Err(self.error_here(
                "only `text` and `print` can fill in braces",
                "write `{{` for a brace",
            ));
        }
        self.compiler.grow(4)?;
        let strings = &mut self.compiler.program.code.strings;
        let index = *self.compiler.strings.entry(text).or_insert_with_key(|text| {
            strings.push(text.clone());
            strings.len() - 1
        });
        Ok(Value::Constant(FIRST_STRING + index as f64))
    }

    /// Takes the pieces of the string that the cursor is within.
    fn pieces(&mut self) -> Result<Vec<Piece>> {
        let mut pieces = Vec::new();
        loop {
            let text = plain_text(&mut self.cursor);
            let brace = self.cursor;
            if !self.cursor.eat("{") {
                pieces.push((text, None));
                return Ok(pieces);
            }
            let value = self.expression(true)?;
            let has_format = self.cursor.skip_spaces().eat(":");
            let format =
                if has_format { Format::parse(&mut self.cursor) } else { Some(Format::default()) };
            let Some(format) = format.filter(|_| self.cursor.eat("}")) else {
                self.cursor = brace;
                let hint = "write {x}, {x:.2} or {x:03}, and {{ for a brace";
                return Err(self.error_here("these braces do not hold a value", hint));
            };
            self.compiler.grow(3)?;
            pieces.push((text, Some((self.compiler.register(value), format))));
        }
    }
}

/// Text in quotes, or one value.
impl Argument for String {
    fn parse(args: &mut Parser) -> Result<Arg<Self>> {
        let mut pieces = if args.at_quote() {
            let inside = args.quoted()?;
            let after = std::mem::replace(&mut args.cursor, inside);
            let pieces = args.pieces()?;
            args.cursor = after;
            pieces
        } else {
            let value = args.value().map_err(|error| error.hint("put text in quotes: \"…\""))?;
            vec![(String::new(), Some((args.compiler.register(value), Format::default())))]
        };
        if let [(text, None)] = &mut pieces[..] {
            return Ok(Arg::Constant(std::mem::take(text)));
        }
        Ok(Arg::Computed(Box::new(move |vm: &Vm| {
            let mut whole = String::new();
            for (text, value) in &pieces {
                whole += text;
                if let Some((register, format)) = value {
                    format.write(vm.read(*register), &vm.program.code.strings, &mut whole);
                }
                vm.check_vertices(whole.len())?;
            }
            Ok(whole)
        })))
    }
}
