//! Going on after a command that cannot be read.
//!
//! The rest of the program is read as if the command had done what it was meant to: made its
//! variable, or opened or closed its block. The lines after it then have no mistakes but their own.
//! A program with a mistake is never run, so no code is needed for any of this.

use super::blocks::Kind;
use super::commands;
use super::cursor::Cursor;
use super::parser::Parser;
use super::scope::header;
use crate::support::diagnostic::Diagnostic;
use crate::support::limits;
use crate::support::names::nearest;

/// What a command was meant to do to the names and the blocks.
#[derive(Clone, Copy, PartialEq)]
enum Intent {
    Declare,
    Loop,
    If,
    Else,
    Define,
    End,
    /// `break`, `continue` or `return`.
    Leave,
    Include,
    /// A command that may gather the lines after it: vertices, cells or attributes.
    Gather,
    /// Any other command.
    Plain,
    /// A word that is like no command.
    Unknown,
}

/// The words for each intent, in this language and in those that a student may know.
#[rustfmt::skip]
const INTENTS: [(Intent, &[&str]); 9] = [
    (Intent::Declare, &["let", "set", "local", "state", "array", "var", "const", "int", "float", "double", "dim"]),
    (Intent::Loop, &["repeat", "for", "while"]),
    (Intent::If, &["if"]),
    (Intent::Else, &["else", "elif", "elseif"]),
    (Intent::Define, &["define", "def", "fn", "func", "function", "proc", "procedure", "sub", "void"]),
    (Intent::End, &["end", "endif", "next", "done", "fi", "wend", "until", "endfor", "endwhile", "endrepeat", "enddefine", "}"]),
    (Intent::Leave, &["break", "continue", "return"]),
    (Intent::Include, &["include"]),
    (Intent::Gather, &["polyline", "polygon", "bezier", "spline", "marker", "clip", "cells", "pattern", "polyline3", "polygon3", "marker3", "bundle"]),
];

impl<'a> Parser<'a> {
    /// Notes the `error` in the command at `start`, before which `depth` blocks were open, and
    /// moves on to the next command.
    pub fn recover(&mut self, error: Diagnostic, start: Cursor<'a>, depth: usize) {
        if self.compiler.grow(0).is_err() || depth >= limits::NESTING {
            return self.compiler.mistakes.abandon(error);
        }
        self.cursor = start;
        if self.cursor.skip_command().is_none() {
            self.cursor.take_while(|_| true);
        }
        let mut command = start;
        let mut command = command.split_off((self.cursor.offset() - start.offset()) as usize);
        let word =
            command.word().map_or_else(|| command.bump().into_iter().collect(), String::from);
        let is_assignment = { command }.eat("[") || { command }.skip_spaces().eat("=");
        let intent = if is_assignment { Intent::Plain } else { self.intent(&word) };

        // A word that has lost its block may belong to one that an unreadable line opened.
        let is_stray = matches!(intent, Intent::End | Intent::Else | Intent::Leave)
            && !commands::find(&word).is_empty()
            && (error.message().contains("belongs directly")
                || error.message().contains("no block"));
        let mistakes = &mut self.compiler.mistakes;
        if is_stray && mistakes.possible_blocks > 0 {
            mistakes.possible_blocks -= usize::from(intent == Intent::End);
            return;
        }
        mistakes.add(error);
        if is_assignment {
            self.declare_next(start);
        } else if commands::find(&word).is_empty() && command.rest().contains('=') {
            self.declare_next(command);
        }
        self.carry_out(intent, command, depth);
    }

    fn intent(&self, word: &str) -> Intent {
        let of = |word: &str| INTENTS.iter().find(|row| row.1.contains(&word)).map(|row| row.0);
        let procedures = &self.compiler.scope.procedures;
        if procedures.contains_key(word) {
            return Intent::Plain;
        }
        let meant = self.nearest_command(word);
        // A word that is two slips from a command, as `loop` is from `pop`, may be anything.
        let is_close =
            meant.as_ref().is_some_and(|meant| strsim::damerau_levenshtein(word, meant) < 2);
        let fallback = if is_close || !commands::find(word).is_empty() {
            Intent::Plain
        } else {
            Intent::Unknown
        };
        of(word).or_else(|| of(&meant?)).unwrap_or(fallback)
    }

    /// The command or procedure that `word` is, or is a slip for.
    pub fn nearest_command(&self, word: &str) -> Option<String> {
        if let Some(command) = commands::find(word).first() {
            return Some(command.name.into());
        }
        let mut known: Vec<&str> =
            self.compiler.scope.procedures.keys().map(|name| &**name).collect();
        known.sort_unstable();
        known.extend(commands::all().map(|command| command.name));
        nearest(word, known).map(String::from)
    }

    /// Leaves the names and blocks as a command with these `arguments` would have.
    fn carry_out(&mut self, intent: Intent, arguments: Cursor, depth: usize) {
        if intent == Intent::End {
            return self.close_down_to(depth.saturating_sub(1));
        }
        // Whatever the command opened before it failed is opened afresh.
        self.close_down_to(depth);
        let words = words(arguments);
        match intent {
            Intent::Declare => self.declare_next(arguments),
            Intent::Loop => {
                let named = words.iter().position(|word| word == "as").map_or(0, |at| at + 1);
                if let Some(counter) = words.get(named) {
                    self.compiler.declare(counter, false);
                }
                self.open_unread(Kind::Unread);
            }
            Intent::If => {
                // `if x > 1 circle 0 0 1` has lost its `then`, and is whole on its line.
                let is_command = |word: &String| {
                    !commands::find(word).is_empty() && self.compiler.scope.variable(word).is_none()
                };
                let goes_on = words.iter().rev().skip(1).any(|word| word == "then");
                if !goes_on && !words.iter().skip(1).any(is_command) {
                    self.open_unread(Kind::If { otherwise: Some(0) });
                } else if !goes_on {
                    self.compiler.mistakes.possible_blocks += 1;
                }
            }
            Intent::Define => self.begin_procedure(arguments, &words),
            Intent::Include => self.compiler.mistakes.lacks_a_file = true,
            Intent::Gather | Intent::Unknown => {
                let (is_indented, next_word) = self.next_line();
                let gathers =
                    intent == Intent::Gather && ["vertex", "cell", "row"].contains(&&*next_word);
                if gathers || is_indented {
                    self.open_unread(Kind::Unread);
                } else if intent == Intent::Unknown || !arguments.rest().contains(char::is_numeric)
                {
                    self.compiler.mistakes.possible_blocks += 1;
                }
            }
            Intent::Else | Intent::End | Intent::Leave | Intent::Plain => {}
        }
    }

    fn close_down_to(&mut self, depth: usize) {
        while self.compiler.blocks.len() > depth && self.end().is_ok() {}
    }

    fn open_unread(&mut self, kind: Kind) {
        if self.open(kind, Vec::new(), false).is_ok()
            && let Some(block) = self.innermost()
        {
            block.is_guessed = true;
        }
    }

    /// Declares the variable or array whose name is next.
    fn declare_next(&mut self, mut cursor: Cursor) {
        let Some(name) = cursor.skip_spaces().word() else { return };
        let is_array =
            cursor.eat("[") || (cursor.skip_spaces().eat("=") && cursor.skip_spaces().eat("["));
        self.compiler.declare(&format!("{name}{}", if is_array { "[]" } else { "" }), false);
    }

    fn begin_procedure(&mut self, mut arguments: Cursor, words: &[String]) {
        // A `define` within a block most likely means that an `end` is missing above it.
        let open = self.compiler.blocks.len() - self.compiler.outer_blocks;
        self.compiler.mistakes.possible_blocks += open;
        self.close_down_to(self.compiler.outer_blocks);
        let (name, parameters) = header(&mut arguments).unwrap_or_default();
        let procedure = self.compiler.signature(&name, &parameters).procedure;
        if !arguments.eat("=") {
            self.compiler.scope.procedure = Some(procedure);
            for word in words {
                self.compiler.declare_local(word);
            }
            self.open_unread(Kind::Define { name });
        }
    }

    /// Whether the next line that has a command is indented further than this one, and its first word.
    fn next_line(&self) -> (bool, String) {
        let here = self.cursor.since(self.cursor.offset());
        let sources = &self.compiler.program.sources;
        let indent = |line: &str| line.len() - line.trim_start().len();
        let own = sources.line(here.origin).map_or(0, indent);
        let after = &sources.0[usize::from(here.origin.file)].text[here.end as usize..];
        let mut lines = after.lines().skip(1).take(20);
        let next = lines.find(|line| !Cursor::new(line).skip_spaces().at_end()).unwrap_or_default();
        (indent(next) > own, Cursor::new(next).skip_spaces().word().unwrap_or_default().into())
    }
}

/// The first few words of a command's arguments, outside quotes and comments.
fn words(mut cursor: Cursor) -> Vec<String> {
    let mut words = Vec::new();
    while !cursor.at_end() && words.len() < 2 * limits::PARAMETERS {
        match cursor.word() {
            Some(word) => words.push(word.into()),
            None if cursor.quoted().is_some() => {}
            None => _ = cursor.bump(),
        }
    }
    words
}
