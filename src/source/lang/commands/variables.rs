//! Variables and arrays.

use super::Command;
use crate::source::lang::argument::{Arg, Size};
use crate::source::lang::arithmetic::Arithmetic;
use crate::source::lang::code::{Op, Sequence};
use crate::source::lang::compiler::Value;
use crate::source::lang::parser::Parser;
use crate::support::diagnostic::Result;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "let",
        usage: "let NAME = VALUE\nlet NAME = [VALUE, …]\nlet NAME[INDEX] = VALUE",
        summary: "sets a variable, an array, or one number of an array",
        compile: assignment,
    },
    Command {
        name: "local",
        usage: "local NAME = VALUE",
        summary: "makes a procedure's own variable, even if a global one has the name",
        compile: |args| {
            let name = args.new_name()?;
            let value = if args.cursor.skip_spaces().at_end() {
                Value::Constant(0.0)
            } else {
                right_side(args)?
            };
            let to = match args.compiler.scope.procedure {
                Some(_) => args.compiler.declare_local(&name),
                None => args.compiler.assignee(&name, 0),
            };
            args.compiler.assign(to, value, args.span());
            Ok(())
        },
    },
    Command {
        name: "array",
        usage: "array NAME[SIZE] [= VALUE]",
        summary: "makes an array; the value is worked out again for each of its numbers",
        compile: |args| {
            let name = args.new_name()?;
            array(args, &name, false)
        },
    },
    Command {
        name: "state",
        usage: "state NAME = VALUE\nstate NAME = [VALUE, …]\nstate NAME[SIZE] [= VALUE]",
        summary: "a variable or array that is set once and then kept from frame to frame",
        compile: state,
    },
];

impl Parser<'_> {
    /// Takes a name that the program is giving to something.
    pub fn new_name(&mut self) -> Result<String> {
        let start = *self.cursor.skip_spaces();
        match self.cursor.word() {
            Some(name) if !["and", "or", "not"].contains(&&*name) => Ok(name.into_owned()),
            _ => {
                self.cursor = start;
                Err(self.wrong_form("a name is needed here"))
            }
        }
    }
}

/// Takes the rest of the line, with or without `=` before it.
fn right_side(args: &mut Parser) -> Result<Value> {
    args.cursor.skip_spaces().eat("=");
    args.expression(true)
}

/// Whether `= [` is next.
pub fn at_list(args: &Parser) -> bool {
    let mut ahead = args.cursor;
    ahead.skip_spaces().eat("=") && ahead.skip_spaces().eat("[")
}

/// `NAME = VALUE` and its kin, with or without `let`.
pub fn assignment(args: &mut Parser) -> Result<()> {
    use Arithmetic::*;
    const UPDATES: [(&str, Arithmetic); 4] =
        [("+=", Add), ("-=", Subtract), ("*=", Multiply), ("/=", Divide)];
    let (name, span) = args.spanned(Parser::new_name)?;
    if at_list(args) {
        return array(args, &name, false);
    }
    let uses = args.compiler.scope.early_uses.len();
    let element = if args.cursor.eat("[") {
        let array = args.compiler.use_global(&format!("{name}[]"), span)?;
        let index = args.enclosed("]")?;
        Some((array, args.compiler.register(index)))
    } else {
        None
    };
    let update = UPDATES.iter().find(|row| args.cursor.skip_spaces().eat(row.0));
    let mut value = right_side(args)?;
    if let Some(&(_, operation)) = update {
        let old = match (element, args.compiler.scope.variable(&name)) {
            (Some((array, index)), _) => {
                args.compiler.compute(|to| Op::Load { to, array, index }, span)
            }
            (None, Some(register)) => Value::Variable(register),
            (None, None) => Value::Variable(args.compiler.use_global(&name, span)?),
        };
        value = args.compiler.arithmetic(operation, old, value, span);
    }
    if let Some((array, index)) = element {
        let a = args.compiler.register(value);
        args.compiler.emit(Op::Store { array, index, a }, args.span());
    } else {
        let to = args.compiler.assignee(&name, uses);
        args.compiler.assign(to, value, span);
    }
    Ok(())
}

/// Takes a list of values, or a size and perhaps a value.
fn array(args: &mut Parser, name: &str, is_kept: bool) -> Result<()> {
    let span = args.name;
    if at_list(args) {
        args.cursor.take_while(|c| c != '[');
        args.cursor.bump();
        let values = args.list("]")?.into_iter().map(|value| args.number(value, span));
        let values = Arg::all(values.collect::<Result<_>>()?);
        let array = args.compiler.declare(&format!("{name}[]"), is_kept);
        return args.emit(values, move |vm, values| {
            vm.make_array(array, values.len() as f64)?;
            vm.arrays[array as usize] = values;
            Ok(())
        });
    }
    let (size, size_span) =
        args.spanned(|args| if args.cursor.eat("[") { args.enclosed("]") } else { args.value() })?;
    let size = args.compiler.register(size);
    let checked =
        args.check(args.number(Value::Variable(size), size_span)?, size_span, Size::new)?;
    let array = args.compiler.declare(&format!("{name}[]"), is_kept);
    args.emit(checked, move |vm, Size(size)| vm.make_array(array, size))?;
    if !args.cursor.skip_spaces().at_end() {
        let index = args.open_counted_loop(Value::Variable(size), None)?;
        let value = right_side(args)?;
        let a = args.compiler.register(value);
        args.compiler.emit(Op::Store { array, index, a }, span);
        args.end()?;
    }
    Ok(())
}

fn state(args: &mut Parser) -> Result<()> {
    let (name, span) = (args.new_name()?, args.name);
    let compiler = &mut *args.compiler;
    compiler.program.first_state.get_or_insert(span);
    let is_set = compiler.allocate(0.0);
    compiler.program.code.kept.push(is_set);
    let skip = compiler.jump_if(Value::Variable(is_set), true, span);
    compiler.assign(is_set, Value::Constant(1.0), span);
    args.sequence = Sequence::Initial;
    if at_list(args) || args.cursor.peek() == Some('[') {
        array(args, &name, true)?;
    } else {
        let value = if args.cursor.skip_spaces().at_end() {
            Value::Constant(0.0)
        } else {
            right_side(args)?
        };
        let to = args.compiler.declare(&name, true);
        args.compiler.assign(to, value, span);
    }
    args.sequence = Sequence::Steady;
    args.compiler.land(skip);
    Ok(())
}
