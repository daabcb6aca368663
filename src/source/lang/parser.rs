//! Reading one line: which command it is, where its arguments lie, and what to say if they are wrong.

use super::code::Sequence;
use super::commands::{self, Command};
use super::compiler::{Compiler, Value};
use super::cursor::Cursor;
use super::source::{Span, excerpt};
use super::{colors, functions};
use crate::picture::Attribute;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::limits;
use crate::support::names::Named;

/// Reads a line and emits its code. A command's handler takes its arguments from one of these.
pub struct Parser<'a> {
    pub compiler: &'a mut Compiler,
    pub cursor: Cursor<'a>,
    /// The name of the command being read, as it was written.
    pub name: Span,
    /// The forms of that command, for messages.
    pub usage: &'static str,
    /// How many brackets like those of `(x, y)` are open.
    groups: usize,
    /// How deep the expression being read is nested.
    pub depth: usize,
    /// Whether spaces may stand within the expression being read.
    pub is_spaced: bool,
    /// The sequence that `rand()` draws from.
    pub sequence: Sequence,
    /// Whether the line calls a procedure for its value, which may change a variable.
    pub has_calls: bool,
    /// Whether the command has taken a point, which is often written `x,y`.
    pub has_point: bool,
}

impl<'a> Parser<'a> {
    pub fn new(compiler: &'a mut Compiler, cursor: Cursor<'a>) -> Self {
        Self {
            compiler,
            cursor,
            name: Span::default(),
            usage: "",
            groups: 0,
            depth: 0,
            is_spaced: false,
            sequence: Sequence::Steady,
            has_calls: false,
            has_point: false,
        }
    }

    /// Compiles the whole line, and notes its mistakes.
    pub fn line(&mut self) {
        self.has_calls = self.foresees_calls();
        while !self.compiler.mistakes.is_abandoned() {
            self.cursor.take_while(|c| c == ' ' || c == ';');
            if self.cursor.at_end() {
                return self.close_inline_blocks();
            }
            let start = self.cursor;
            let depth = self.compiler.blocks.len();
            if let Err(error) = self.statement().and_then(|()| self.compiler.grow(0)) {
                let error = self.blame(error, self.cursor.since(start.offset()));
                self.recover(error, start, depth);
                (self.groups, self.depth, self.is_spaced) = (0, 0, false);
            }
        }
    }

    fn statement(&mut self) -> Result<()> {
        let before = self.cursor;
        let Some(word) = self.cursor.word() else {
            let span = self.cursor.next_span();
            return Err(self.blame(self.unknown_command(&self.quote(span)), span));
        };
        self.name = self.cursor.since(before.offset());
        self.usage = "";
        let forms = commands::find(&word);
        let mut ahead = self.cursor;
        let is_assignment = ahead.eat("[")
            || ["=", "+=", "-=", "*=", "/="].iter().any(|sign| ahead.skip_spaces().eat(sign));
        // This comes first, so that no command added later can take a variable's name away.
        if is_assignment {
            if !forms.is_empty() && self.cursor.peek() != Some('[') && !commands::at_list(self) {
                self.compiler.scope.note_unread(&word, self.name);
            }
            self.cursor = before;
            self.usage = "NAME = VALUE";
            commands::assignment(self)?;
        } else if self.compiler.scope.procedures.contains_key(&*word) {
            self.procedure_call(&word)?;
        } else if forms.is_empty() {
            return Err(self.blame(self.unknown_command(&word), self.name));
        } else {
            return self.command(forms);
        }
        self.finish()
    }

    /// Tries each row of a command in turn. If none fits, the one that read furthest says why.
    fn command(&mut self, forms: &[&'static Command]) -> Result<()> {
        let cursor = self.cursor;
        let ops = self.compiler.label() as usize;
        let uses = self.compiler.scope.early_uses.len();
        let mut best: Option<(u32, Diagnostic)> = None;
        for form in forms {
            (self.cursor, self.usage, self.groups) = (cursor, form.usage, 0);
            self.has_point = false;
            self.note_bundled(form.name)?;
            let Err(error) = (form.compile)(self).and_then(|()| self.finish()) else {
                self.check_commas();
                let program = &mut self.compiler.program;
                program.can_draw = program.can_draw || commands::draws(form);
                return Ok(());
            };
            if best.as_ref().is_none_or(|(reach, _)| self.cursor.offset() > *reach) {
                best = Some((self.cursor.offset(), error));
            }
            self.compiler.program.code.ops.truncate(ops);
            self.compiler.program.code.spans.truncate(ops);
            self.compiler.scope.early_uses.truncate(uses);
        }
        best.map_or(Ok(()), |(_, error)| Err(error))
    }

    /// The command so far.
    pub fn span(&self) -> Span {
        let span = self.cursor.since(self.name.start);
        let length = self.compiler.program.sources.text(span).trim_end().len();
        Span { end: span.start + length as u32, ..span }
    }

    pub fn quote(&self, span: Span) -> String {
        excerpt(self.compiler.program.sources.text(span))
    }

    pub fn blame(&self, error: Diagnostic, span: Span) -> Diagnostic {
        self.compiler.blame(error, span)
    }

    pub fn place(&self, span: Span) -> Place {
        self.compiler.program.sources.place(span)
    }

    /// Adds a warning. A long file of the same slip gets only the first few.
    pub fn warn(&mut self, warning: Diagnostic, span: Span) {
        if self.compiler.program.warnings.len() < 20 {
            let warning = self.blame(warning, span);
            self.compiler.program.warnings.push(warning);
        }
    }

    /// Moves over the spaces, commas and brackets that stand between arguments.
    pub fn skip_separators(&mut self) -> &mut Cursor<'a> {
        loop {
            self.cursor.take_while(|c| c == ' ' || c == ',');
            if self.groups > 0 && self.cursor.eat(")") {
                self.groups -= 1;
                // The board's way to write a line: (0, 0)-(4, 6).
                let mut ahead = self.cursor;
                if ahead.skip_spaces().eat("-") && ahead.skip_spaces().at_group() {
                    self.cursor = ahead;
                }
            } else if self.groups < limits::NESTING && self.cursor.at_group() {
                self.cursor.bump();
                self.groups += 1;
            } else if !self.cursor.eat("()") {
                return &mut self.cursor;
            }
        }
    }

    /// Whether the command has no more arguments.
    pub fn is_done(&mut self) -> bool {
        self.skip_separators().at_end() || self.at_next_attribute() || self.at_inline_else()
    }

    /// The next argument, if it is one word that is not the name of a value.
    fn bare_word(&mut self) -> Option<String> {
        let mut ahead = *self.skip_separators();
        let word = ahead.word().filter(|_| ahead.at_break())?;
        let is_value = self.compiler.scope.variable(&word).is_some()
            || functions::is_variable(&word)
            || colors::by_name(&word).is_some();
        (!is_value).then(|| word.into_owned())
    }

    /// Whether another attribute starts here, in a bundle that is written on one line.
    fn at_next_attribute(&mut self) -> bool {
        self.in_inline_bundle()
            && self.bare_word().is_some_and(|word| {
                let forms = commands::find(&word);
                forms.iter().any(|form| Attribute::from_name(form.name).is_some())
            })
    }

    /// Whether a value follows, and not the end of the command or one of its keywords.
    pub fn has_value(&mut self) -> bool {
        let mut keywords = self.usage.split(|c: char| !c.is_ascii_alphabetic());
        let is_keyword = |word: String| word.len() > 2 && keywords.any(|keyword| keyword == word);
        !self.is_done() && !self.bare_word().is_some_and(is_keyword)
    }

    /// Takes `word` if it is the next argument.
    pub fn keyword(&mut self, word: &str) -> bool {
        let mut ahead = *self.skip_separators();
        let found = ahead.eat_word(word) && (ahead.at_break() || ahead.peek() == Some('('));
        if found {
            self.cursor = ahead;
        }
        found
    }

    /// Runs `read` on the next argument, and gives the text that it took as well.
    pub fn spanned<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<(T, Span)> {
        let start = self.skip_separators().offset();
        Ok((read(self)?, self.cursor.since(start)))
    }

    /// Takes one argument.
    pub fn value(&mut self) -> Result<Value> {
        if self.is_done() && { self.cursor }.hex_color().is_none() {
            return Err(self.too_few());
        }
        let value = self.expression(self.groups > 0)?;
        if self.cursor.at_break() || self.cursor.at_group() {
            return Ok(value);
        }
        Err(self.unexpected())
    }

    /// The same, where text or a colour would be a mistake.
    pub fn quantity(&mut self) -> Result<Value> {
        if self.is_done() {
            Err(self.too_few())
        } else if self.at_quote() || self.at_color() {
            Err(self.wrong_form("a number is needed here"))
        } else {
            self.value()
        }
    }

    /// Checks that nothing is left over.
    pub fn finish(&mut self) -> Result<()> {
        if !self.is_done() && !self.at_inline_body() {
            return Err(self.too_many());
        }
        match self.groups {
            0 => Ok(()),
            _ => Err(self.error_here("a bracket is never closed", "add `)`")),
        }
    }
}
