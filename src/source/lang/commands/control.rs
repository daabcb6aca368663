//! Loops, conditions and procedures.

use super::Command;
use crate::source::lang::argument::{Arg, finite};
use crate::source::lang::arithmetic::Arithmetic;
use crate::source::lang::blocks::{Block, Kind};
use crate::source::lang::code::{Address, Op, RESULT, Register};
use crate::source::lang::compiler::Value;
use crate::source::lang::parser::Parser;
use crate::source::lang::scope::header;
use crate::source::lang::source::excerpt;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits::PARAMETERS;

/// The words that give a program its shape. No procedure may take one as its name.
const RESERVED: [&str; 7] = ["define", "end", "if", "else", "repeat", "let", "state"];

pub const COMMANDS: &[Command] = &[
    Command {
        name: "repeat",
        usage: "repeat N [as NAME]",
        summary: "runs a block N times, counting from 0",
        compile: |args| {
            let count = finite_expression(args)?;
            args.keyword("times");
            let name = if args.keyword("as") { Some(args.new_name()?) } else { None };
            args.open_counted_loop(count, name).map(drop)
        },
    },
    Command {
        name: "for",
        usage: "for NAME = FIRST to LAST [step S]",
        summary: "runs a block for each value, the last included",
        compile: for_loop,
    },
    Command {
        name: "while",
        usage: "while CONDITION",
        summary: "runs a block for as long as the condition holds",
        compile: |args| {
            let again = Op::Jump { target: args.compiler.label() };
            let exit = skip_unless(args)?;
            args.open(Kind::Loop { again, continues: Vec::new(), counter: None }, vec![exit], false)
        },
    },
    Command {
        name: "break",
        usage: "break",
        summary: "leaves the loop",
        compile: |args| leave_loop(args, true),
    },
    Command {
        name: "continue",
        usage: "continue",
        summary: "starts the loop's next turn",
        compile: |args| leave_loop(args, false),
    },
    Command {
        name: "if",
        usage: "if CONDITION\nif CONDITION then COMMAND [else COMMAND]",
        summary: "runs a block, or the rest of the line, if the condition is not 0",
        compile: |args| {
            let otherwise = Some(skip_unless(args)?);
            let is_inline = args.keyword("then") && !args.cursor.skip_spaces().at_end();
            args.open(Kind::If { otherwise }, Vec::new(), is_inline)
        },
    },
    Command {
        name: "else",
        usage: "else [if CONDITION]",
        summary: "starts the block that runs otherwise",
        compile: |args| {
            let has_condition = args.keyword("if");
            branch(args, has_condition)
        },
    },
    Command {
        name: "elif",
        usage: "elif CONDITION",
        summary: "the same as `else if`",
        compile: |args| branch(args, true),
    },
    Command {
        name: "define",
        usage: "define NAME PARAMETER …\ndefine NAME(PARAMETER, …) = VALUE",
        summary: "makes a block into a new command, or a value into a function",
        compile: define,
    },
    Command {
        name: "return",
        usage: "return [VALUE]",
        summary: "leaves the procedure",
        compile: |args| {
            let is_inside = |block: &&Block| {
                matches!(block.kind, Kind::If { .. } | Kind::Loop { .. } | Kind::Unread)
            };
            match args.compiler.blocks.iter().rfind(|block| !is_inside(block)) {
                Some(Block { kind: Kind::Define { .. }, .. }) => give_back(args),
                _ => Err(misplaced("return", "a procedure")),
            }
        },
    },
    Command {
        name: "end",
        usage: "end",
        summary: "closes a block",
        compile: |args| {
            ["if", "repeat", "for", "while", "define"].iter().any(|opener| args.keyword(opener));
            args.end()
        },
    },
    Command {
        name: "include",
        usage: "include \"FILE\"",
        summary: "reads another file in the place of this line",
        compile: |args| args.include(),
    },
];

fn misplaced(command: &str, place: &str) -> Diagnostic {
    Diagnostic::error(format!("`{command}` belongs directly within {place}"))
        .hint("check the `end` lines above it")
}

/// Takes an expression, and emits the check that it is an ordinary number.
fn finite_expression(args: &mut Parser) -> Result<Value> {
    let (value, span) = args.spanned(|args| args.expression(true))?;
    if let number @ Arg::Computed(_) = args.number(value, span)? {
        args.emit(number, |_, _| Ok(()))?;
    }
    Ok(value)
}

/// Takes a condition, and emits the jump that is taken if it is false.
fn skip_unless(args: &mut Parser) -> Result<Address> {
    let condition = args.expression(true)?;
    Ok(args.compiler.jump_if(condition, false, args.name))
}

impl Parser<'_> {
    /// Opens a loop that runs `count` times, and gives the register that counts from 0.
    pub fn open_counted_loop(&mut self, count: Value, name: Option<String>) -> Result<Register> {
        let (compiler, span) = (&mut *self.compiler, self.name);
        // A count that falls just short of a whole number, as 0.3/0.1 does, was meant to be it.
        let last =
            compiler.arithmetic(Arithmetic::Subtract, count, Value::Constant(1.0 - 1e-9), span);
        let (last, counter) = (compiler.register(last), compiler.temporary());
        compiler.assign(counter, Value::Constant(-1.0), span);
        let hidden = name.as_ref().and_then(|name| compiler.scope.locals.get(name).copied());
        let variable = name.as_ref().map_or(counter, |name| compiler.declare_local(name));
        let continues = vec![compiler.jump(span)];
        let again = Op::Next { counter, last, variable, target: compiler.label() };
        let counter = name.map(|name| (name, hidden));
        self.open(Kind::Loop { again, continues, counter }, Vec::new(), false).map(|()| variable)
    }
}

fn for_loop(args: &mut Parser) -> Result<()> {
    use Arithmetic::*;
    let (name, span) = (args.new_name()?, args.name);
    // The bounds are copied, since the block may change the variables that they came from.
    let bound = |args: &mut Parser| {
        let (value, to) = (finite_expression(args)?, args.compiler.temporary());
        args.compiler.assign(to, value, span);
        Ok(Value::Variable(to))
    };
    let _is_announced = args.cursor.skip_spaces().eat("=") || args.keyword("from");
    let first = bound(args)?;
    let last = if args.keyword("to") { bound(args)? } else { return Err(args.too_few()) };
    let step = if args.keyword("step") { bound(args)? } else { Value::Constant(1.0) };
    let length = args.compiler.arithmetic(Subtract, last, first, span);
    let steps = args.compiler.arithmetic(Divide, length, step, span);
    let register = args.compiler.register(steps);
    args.run(move |vm, ()| {
        finite(vm.read(register)).map(drop).map_err(|_| Diagnostic::error("the step is 0"))
    })?;
    let count = args.compiler.arithmetic(Add, steps, Value::Constant(1.0), span);
    let variable = args.open_counted_loop(count, Some(name))?;
    let offset = args.compiler.arithmetic(Multiply, Value::Variable(variable), step, span);
    let value = args.compiler.arithmetic(Add, first, offset, span);
    args.compiler.assign(variable, value, span);
    Ok(())
}

fn leave_loop(args: &mut Parser, for_good: bool) -> Result<()> {
    let jump = args.compiler.jump(args.name);
    match args.compiler.blocks.iter_mut().rfind(|block| !matches!(block.kind, Kind::If { .. })) {
        Some(Block { kind: Kind::Loop { .. }, exits, .. }) if for_good => exits.push(jump),
        Some(Block { kind: Kind::Loop { continues, .. }, .. }) => continues.push(jump),
        Some(Block { kind: Kind::Unread, .. }) => {}
        _ => return Err(misplaced(if for_good { "break" } else { "continue" }, "a loop")),
    }
    Ok(())
}

/// Ends one branch of an `if`, and starts the next.
fn branch(args: &mut Parser, has_condition: bool) -> Result<()> {
    let Some(&mut Block { kind: Kind::If { otherwise: Some(skip) }, .. }) = args.innermost() else {
        return Err(misplaced("else", "an `if` that has had no other `else`"));
    };
    let exit = args.compiler.jump(args.name);
    args.compiler.land(skip);
    let otherwise = has_condition.then(|| skip_unless(args)).transpose()?;
    args.keyword("then");
    let span = args.name;
    if let Some(block) = args.innermost() {
        block.kind = Kind::If { otherwise };
        block.exits.push(exit);
        if block.is_inline {
            block.span = span;
        }
    }
    Ok(())
}

fn define(args: &mut Parser) -> Result<()> {
    if !args.compiler.blocks.is_empty() {
        let error = Diagnostic::error("a procedure cannot be defined within a block");
        return Err(error.hint("is an `end` missing above?"));
    }
    let span = args.cursor.skip_spaces().next_span();
    let named = header(&mut args.cursor).filter(|(name, _)| !RESERVED.contains(&&**name));
    let (name, parameters) = named.ok_or_else(|| {
        let hint = format!("write a name of your own, then at most {PARAMETERS} parameters");
        args.blame(Diagnostic::error("this cannot start a procedure").hint(hint), span)
    })?;
    let signature = args.compiler.signature(&name, &parameters);
    let earlier = signature.defined_at.replace(span);
    let (procedure, has_changed) = (signature.procedure, signature.parameters != parameters);
    // A file that is included twice defines its procedures again, in the same words.
    let sources = &args.compiler.program.sources;
    let is_another = |earlier| sources.place(earlier) != sources.place(span);
    if has_changed || earlier.is_some_and(is_another) {
        let error = Diagnostic::error(format!("`{}` is defined twice", excerpt(&name)));
        return Err(args.blame(error.hint("give one of them another name"), span));
    }
    let compiler = &mut *args.compiler;
    let over = compiler.jump(span);
    compiler.program.code.procedures[procedure].entry = compiler.label();
    compiler.program.code.procedures[procedure].frame.clear();
    compiler.scope.procedure = Some(procedure);
    for parameter in &parameters {
        compiler.declare_local(parameter);
    }
    args.open(Kind::Define { name }, vec![over], false)?;
    if args.cursor.eat("=") {
        give_back(args)?;
        args.end()?;
    }
    Ok(())
}

fn give_back(args: &mut Parser) -> Result<()> {
    let has_value =
        !(args.cursor.skip_spaces().at_end() || args.at_inline_else()) || { args.cursor }
            .hex_color()
            .is_some();
    let value = if has_value { args.expression(true)? } else { Value::Constant(0.0) };
    args.compiler.assign(RESULT, value, args.name);
    args.compiler.emit(Op::Return, args.name);
    Ok(())
}
