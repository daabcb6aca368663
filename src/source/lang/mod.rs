//! The display-list language: text is compiled to a [`Program`], and a [`Runner`] makes its pictures.
//!
//! There is no syntax tree. The parser reads each line once and emits register code, which the
//! virtual machine runs with no recursion and no look-up of names.

// From text to code.
mod argument;
mod arithmetic;
mod blocks;
mod calls;
mod compiler;
mod cursor;
mod directives;
mod expression;
mod hints;
mod include;
mod mistakes;
mod parser;
mod recovery;
mod scope;
mod source;
mod strings;

// The vocabulary.
mod colors;
mod commands;
mod functions;
mod inquiry;
mod sine;

// From code to pictures.
mod code;
mod history;
mod input;
mod picture_state;
mod printing;
mod program;
mod runner;
mod stream;
mod vm;

pub use colors::names as color_names;
pub use commands::command_names;
pub use directives::Directive;
pub use input::Input;
pub use program::Program;
pub use runner::Runner;
pub use stream::{Stream, ends_picture};

use crate::picture::Model;
use crate::support::diagnostic::Result;

/// The transformation that some modelling commands make.
pub fn model(commands: &str) -> Result<Model> {
    let program = Program::compile("", commands, &Default::default())?;
    vm::Vm::new(program.into(), 0).final_model()
}

/// Each form of each command, with what it does.
pub fn commands() -> impl Iterator<Item = (&'static str, &'static str)> {
    commands::all().flat_map(|row| row.usage.lines().map(|form| (form, row.summary)))
}

/// Each built-in function and variable, with what it gives.
pub fn functions() -> impl Iterator<Item = (&'static str, &'static str)> {
    functions::FUNCTIONS.iter().map(|row| (row.usage, row.summary))
}

#[cfg(test)]
mod tests;
