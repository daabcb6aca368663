//! A name within an expression, and the call of a procedure.

use super::code::{Call, Op, RESULT, Register};
use super::compiler::Value;
use super::parser::Parser;
use super::source::{Span, excerpt};
use super::{colors, functions};
use crate::support::diagnostic::{Diagnostic, Result};

impl Parser<'_> {
    /// A program's own names come before the built-in ones.
    pub fn named(&mut self, name: &str, span: Span) -> Result<Value> {
        if self.cursor.eat("[") {
            let array = self.compiler.use_global(&format!("{name}[]"), span)?;
            let index = self.enclosed("]")?;
            let (index, span) = (self.compiler.register(index), self.cursor.since(span.start));
            return Ok(self.compiler.compute(|to| Op::Load { to, array, index }, span));
        }
        let variable = self.compiler.scope.variable(name);
        let is_procedure = self.compiler.scope.procedures.contains_key(name);
        let function = functions::find(name);
        let mut ahead = self.cursor;
        if self.is_spaced && variable.is_none() {
            ahead.skip_spaces();
        }
        if (is_procedure || function.is_some()) && ahead.eat("(") {
            self.cursor = ahead;
            return match function.filter(|_| !is_procedure) {
                Some(function) => function.call(self, span),
                None => self.function_call(name, span),
            };
        }
        match (variable, function) {
            (Some(register), _) => Ok(self.read(name, register, span)),
            (_, Some(function)) if function.is_variable() => function.apply(self, &[], span),
            _ if self.compiler.scope.procedure.is_some() => {
                let register = self.compiler.use_global(name, span)?;
                Ok(self.read(name, register, span))
            }
            (_, Some(function)) => Err(self.blame(function.misuse(), span)),
            _ => match colors::by_name(name) {
                Some(color) => Ok(Value::Constant(color)),
                None => Err(self.blame(self.undefined(name), span)),
            },
        }
    }

    /// A variable's value now, which a call further along the line must not change.
    fn read(&mut self, name: &str, register: Register, span: Span) -> Value {
        self.compiler.scope.unread.retain(|row| row.0 != name);
        match self.has_calls {
            true => self.compiler.compute(|to| Op::Copy { to, a: register }, span),
            false => Value::Variable(register),
        }
    }

    /// Whether the rest of the line may call a procedure for its value.
    pub fn foresees_calls(&self) -> bool {
        let (procedures, mut ahead) = (&self.compiler.scope.procedures, self.cursor);
        while !procedures.is_empty() && ahead.peek().is_some() {
            match ahead.word() {
                Some(word)
                    if ahead.skip_spaces().peek() == Some('(')
                        && procedures.contains_key(&*word) =>
                {
                    return true;
                }
                Some(_) => {}
                None => _ = ahead.bump(),
            }
        }
        false
    }

    /// A procedure called for its value.
    fn function_call(&mut self, name: &str, span: Span) -> Result<Value> {
        let values = self.list(")")?;
        let span = self.cursor.since(span.start);
        let parameters = &self.compiler.scope.procedures[name].parameters;
        if values.len() != parameters.len() {
            let error =
                Diagnostic::error(format!("`{}` has the wrong number of arguments", excerpt(name)));
            let hint = format!("write `{}({})`", excerpt(name), parameters.join(", "));
            return Err(self.blame(error.hint(hint), span));
        }
        self.emit_call(name, values, span);
        Ok(self.compiler.compute(|to| Op::Copy { to, a: RESULT }, span))
    }

    /// A procedure called as a command.
    pub fn procedure_call(&mut self, name: &str) -> Result<()> {
        let count = self.compiler.scope.procedures[name].parameters.len();
        let values = (0..count).map(|_| self.value()).collect::<Result<_>>()?;
        self.emit_call(name, values, self.span());
        Ok(())
    }

    fn emit_call(&mut self, name: &str, values: Vec<Value>, span: Span) {
        let procedure = self.compiler.scope.procedures[name].procedure;
        let arguments = values.into_iter().map(|value| self.compiler.register(value)).collect();
        let calls = &mut self.compiler.program.code.calls;
        let call = calls.len() as u32;
        calls.push(Call { procedure, arguments });
        self.compiler.emit(Op::Call { call }, span);
    }
}
