//! What each of a program's own names stands for.
//!
//! A procedure may use a variable or array that is declared further down. Such a name gets its
//! place at once, and the end of the program checks that the declaration came.

use std::collections::HashMap;

use super::code::{Array, Procedure, Register};
use super::compiler::Compiler;
use super::cursor::Cursor;
use super::mistakes::NOT_DEFINED;
use super::source::{Span, excerpt};
use super::{colors, functions};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits::PARAMETERS;
use crate::support::names::nearest;

/// A global variable or an array.
#[derive(Clone, Copy, Debug)]
struct Global {
    /// Its register, or the number of the array.
    slot: u32,
    is_declared: bool,
    is_kept: bool,
}

/// How a procedure is called.
#[derive(Clone, Debug)]
pub struct Signature {
    pub procedure: usize,
    pub parameters: Vec<String>,
    /// Its name in the line that defined it, once that is compiled.
    pub defined_at: Option<Span>,
}

/// The names in force.
#[derive(Debug, Default)]
pub struct Scope {
    /// The procedure being compiled.
    pub procedure: Option<usize>,
    pub procedures: HashMap<String, Signature>,
    /// Its parameters and variables, and the counters of the loops that are open.
    pub locals: HashMap<String, Register>,
    /// Variables, and arrays with `[]` after their names.
    globals: HashMap<String, Global>,
    /// Each use of a global before its declaration.
    pub early_uses: Vec<(String, Span)>,
    /// Each variable that has a command's name, was made with no `let`, and has not been read.
    pub unread: Vec<(String, Span)>,
}

impl Scope {
    /// The register of a variable that has been declared.
    pub fn variable(&self, name: &str) -> Option<Register> {
        let global = || self.globals.get(name).filter(|global| global.is_declared);
        self.locals.get(name).copied().or_else(|| global().map(|global| global.slot))
    }

    /// The number of an array that has been declared.
    pub fn array(&self, name: &str) -> Option<u32> {
        let global = self.globals.get(&format!("{name}[]"))?;
        global.is_declared.then_some(global.slot)
    }

    /// Notes `color = red`, which is a slip unless something reads the variable.
    pub fn note_unread(&mut self, name: &str, span: Span) {
        let is_known = self.globals.contains_key(name) || self.locals.contains_key(name);
        if !is_known && self.unread.iter().all(|row| row.0 != name) {
            self.unread.push((name.into(), span));
        }
    }

    /// Ends a local variable, and brings back the one of that name which it hid.
    pub fn restore(&mut self, name: &str, hidden: Option<Register>) {
        match hidden {
            Some(register) => self.locals.insert(name.into(), register),
            None => self.locals.remove(name),
        };
    }

    /// The error for a name that has no value, with the nearest name that has one.
    pub fn undefined(&self, name: &str) -> Diagnostic {
        let declared = self.globals.iter().filter(|row| row.1.is_declared).map(|row| row.0);
        let own = self.locals.keys().chain(declared).chain(self.procedures.keys());
        let mut known: Vec<&str> = own.map(String::as_str).collect();
        known.sort_unstable();
        known.extend(functions::names().chain(colors::names()));
        let name = excerpt(name);
        let slip = nearest(&name, known).filter(|_| name.len() > 2);
        let hint = match (name.strip_suffix("[]"), slip) {
            _ if self.globals.contains_key(&format!("{name}[]")) => {
                format!("it is an array: write `{name}[0]` for its first number")
            }
            (Some(array), _) => format!("make it first: `array {array}[10]`"),
            (_, Some(known)) => format!("did you mean `{known}`?"),
            (_, None) => format!("give it a value first: `let {name} = 0`"),
        };
        Diagnostic::error(format!("`{name}` {NOT_DEFINED}")).hint(hint)
    }
}

/// Reads the name and parameters that follow `define`.
pub fn header(cursor: &mut Cursor) -> Option<(String, Vec<String>)> {
    let name = cursor.skip_spaces().word()?.into_owned();
    let mut parameters = Vec::new();
    loop {
        cursor.take_while(|c| " ,()".contains(c));
        match cursor.word() {
            Some(word) if parameters.len() < PARAMETERS => parameters.push(word.into_owned()),
            Some(_) => return None,
            None => return Some((name, parameters)),
        }
    }
}

impl Compiler {
    /// Notes a file's procedures and `state` variables, which hold above their lines as well.
    pub fn foresee(&mut self, index: u16) {
        let file = self.program.sources.0[usize::from(index)].clone();
        for mut line in Cursor::lines(&file, index) {
            if line.skip_spaces().eat_word("define") {
                if let Some((name, parameters)) = header(&mut line) {
                    self.signature(&name, &parameters);
                }
            } else if line.eat_word("state")
                && let Some(name) = line.skip_spaces().word()
                && !line.eat("[")
                && !(line.skip_spaces().eat("=") && line.skip_spaces().eat("["))
            {
                self.declare(&name, true);
            }
            if self.grow(0).is_err() {
                return;
            }
        }
    }

    /// The procedure of this name, which is made if it is new.
    pub fn signature(&mut self, name: &str, parameters: &[String]) -> &mut Signature {
        self.size += 20 + 4 * parameters.len();
        let procedures = &mut self.program.code.procedures;
        self.scope.procedures.entry(name.into()).or_insert_with(|| {
            procedures.push(Procedure::default());
            let procedure = procedures.len() - 1;
            Signature { procedure, parameters: parameters.to_vec(), defined_at: None }
        })
    }

    fn global(&mut self, name: &str) -> &mut Global {
        self.size += 8;
        let code = &mut self.program.code;
        self.scope.globals.entry(name.into()).or_insert_with(|| {
            let slot = if let Some(name) = name.strip_suffix("[]") {
                code.arrays.push(Array { name: name.into(), is_kept: false });
                code.arrays.len() - 1
            } else {
                code.registers.push(0.0);
                code.registers.len() - 1
            };
            Global { slot: slot as u32, is_declared: false, is_kept: false }
        })
    }

    /// Declares a global, and gives its slot.
    pub fn declare(&mut self, name: &str, is_kept: bool) -> u32 {
        let global = self.global(name);
        global.is_declared = true;
        global.is_kept |= is_kept;
        global.slot
    }

    /// The slot of a global that is used at `span`.
    pub fn use_global(&mut self, name: &str, span: Span) -> Result<u32> {
        match self.scope.globals.get(name) {
            Some(global) if global.is_declared => Ok(global.slot),
            _ if self.scope.procedure.is_none() => {
                Err(self.blame(self.scope.undefined(name), span))
            }
            _ => {
                self.scope.early_uses.push((name.into(), span));
                Ok(self.global(name).slot)
            }
        }
    }

    /// A new variable of the procedure or loop being compiled.
    pub fn declare_local(&mut self, name: &str) -> Register {
        self.size += 8;
        let register = self.temporary();
        self.program.code.variables.push(register);
        self.scope.locals.insert(name.into(), register);
        register
    }

    /// The register that `let name` sets. `uses` counts the early uses before its expression.
    pub fn assignee(&mut self, name: &str, uses: usize) -> Register {
        // `let score = score + 1` must mean one variable on both sides.
        let was_read = self.scope.early_uses[uses..].iter().any(|(used, _)| used == name);
        match self.scope.variable(name) {
            Some(register) => register,
            None if was_read => self.global(name).slot,
            None if self.scope.procedure.is_some() => self.declare_local(name),
            None => self.declare(name, false),
        }
    }

    /// Checks the early uses, and sorts the globals into those kept and those reset.
    pub fn finish_scope(&mut self) {
        for (name, span) in &self.scope.early_uses {
            let global = self.scope.globals[name];
            match colors::by_name(name) {
                _ if global.is_declared => {}
                Some(color) => self.program.code.registers[global.slot as usize] = color,
                None if self.mistakes.is_abandoned() => {}
                None => self.mistakes.add(self.blame(self.scope.undefined(name), *span)),
            }
        }
        for (name, span) in &self.scope.unread {
            let warning = Diagnostic::warning("this makes a variable, which nothing reads")
                .hint(format!("for the command `{name}`, leave out the `=`"));
            self.program.warnings.push(self.program.sources.blame(warning, *span));
        }
        let code = &mut self.program.code;
        for (name, global) in &self.scope.globals {
            match (name.ends_with("[]"), global.is_kept) {
                (true, is_kept) => code.arrays[global.slot as usize].is_kept = is_kept,
                (false, true) => code.kept.push(global.slot),
                (false, false) => code.variables.push(global.slot),
            }
        }
    }
}
