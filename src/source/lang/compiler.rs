//! Turning files into code: the state that lasts from one line to the next, and the emitting.

use std::collections::HashMap;

use super::blocks::Block;
use super::code::{Action, Address, FIRST_REGISTERS, Op, Register, Test, ZERO};
use super::cursor::Cursor;
use super::include::Reader;
use super::mistakes::Mistakes;
use super::parser::Parser;
use super::program::Program;
use super::scope::Scope;
use super::source::{File, Span};
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::folder::Folder;
use crate::support::limits::{self, PROGRAM_SIZE};

/// The result of an expression.
#[derive(Clone, Copy, Debug)]
pub enum Value {
    /// It is known already.
    Constant(f64),
    /// It will be in a register that something else may read too.
    Variable(Register),
    /// It will be in a register that only the reader of this value knows.
    Temporary(Register),
}

impl Value {
    pub fn constant(self) -> Option<f64> {
        if let Self::Constant(number) = self { Some(number) } else { None }
    }
}

/// A program in the making.
pub struct Compiler {
    pub program: Program,
    pub scope: Scope,
    pub mistakes: Mistakes,
    pub reader: Reader,
    /// The blocks that are open, outermost first.
    pub blocks: Vec<Block>,
    /// How many of them belong to files that include this one.
    pub outer_blocks: usize,
    /// The register that says whether the window outlasts the latest `show`.
    pub keeps_window: Option<Register>,
    /// The place of each string in the table of those used as values.
    pub strings: HashMap<String, usize>,
    /// The latest address that anything jumps to.
    label: Address,
    /// How near the program is to `PROGRAM_SIZE`.
    pub size: usize,
}

impl Program {
    /// Compiles `text`. Messages call it `name`.
    pub fn compile(name: &str, text: &str, folder: &Folder) -> Result<Self> {
        Compiler::compile(File::new(name, text, 1), &[], folder)
    }
}

impl Compiler {
    /// Compiles `main`, with `preamble` before it.
    pub fn compile(main: File, preamble: &[File], folder: &Folder) -> Result<Program> {
        if main.text.len() as u64 > limits::FILE_BYTES {
            let message = format!("the file is larger than {} MiB", limits::FILE_BYTES >> 20);
            return Err(Diagnostic::error(message).at(Place::File(main.name)));
        }
        let mut compiler = Self {
            program: Program::default(),
            scope: Scope::default(),
            mistakes: Mistakes::default(),
            reader: Reader::new(folder),
            blocks: Vec::new(),
            outer_blocks: 0,
            keeps_window: None,
            strings: HashMap::new(),
            label: 0,
            size: 0,
        };
        compiler.program.code.registers = FIRST_REGISTERS.into();
        compiler.program.sources.0 = [&[main], preamble].concat();
        let order = (1..=preamble.len() as u16).chain([0]);
        order.clone().for_each(|index| compiler.foresee(index));
        order.for_each(|index| compiler.file(index));
        compiler.emit(Op::Stop, Span::default());
        compiler.finish_scope();
        compiler.program.directives.mistakes().for_each(|error| compiler.mistakes.add(error));
        compiler.mistakes.into_error().map_or(Ok(compiler.program), Err)
    }

    /// Compiles the file with this number, and notes its mistakes.
    pub fn file(&mut self, index: u16) {
        let file = self.program.sources.0[usize::from(index)].clone();
        let outer_blocks = std::mem::replace(&mut self.outer_blocks, self.blocks.len());
        Cursor::lines(&file, index).for_each(|line| Parser::new(self, line).line());
        let open = self.blocks.split_off(self.outer_blocks);
        for block in open.iter().filter(|block| !block.is_guessed) {
            let opener = self.program.sources.text(block.span);
            let error = Diagnostic::error(format!("this `{opener}` is never closed"));
            self.mistakes.add(self.blame(error.hint("add a line with `end`"), block.span));
        }
        if !open.is_empty() && self.blocks.is_empty() {
            self.scope.procedure = None;
        }
        self.outer_blocks = outer_blocks;
    }

    /// Notes that the text at `span` also holds for the later pictures of a stream.
    pub fn note_lasting(&mut self, name: String, span: Span) {
        if span.origin.file == 0 && self.blocks.is_empty() {
            self.size += 4;
            self.program.lasting.push((name, span));
        }
    }

    pub fn blame(&self, error: Diagnostic, span: Span) -> Diagnostic {
        self.program.sources.blame(error, span)
    }

    /// Counts toward the limit on a program's size, which bounds its memory.
    pub fn grow(&mut self, size: usize) -> Result<()> {
        self.size += size;
        match self.size {
            ..=PROGRAM_SIZE => Ok(()),
            _ => Err(Diagnostic::error("the program is too long").hint("use a loop")),
        }
    }

    pub fn emit(&mut self, op: Op, span: Span) -> Address {
        self.size += 3;
        let code = &mut self.program.code;
        code.ops.push(op);
        code.spans.push(span);
        code.ops.len() as Address - 1
    }

    /// Emits a command. Its cost in steps grows with its length, as the work on its arguments does.
    pub fn emit_action(&mut self, action: Action, span: Span) {
        let actions = &mut self.program.code.actions;
        let op = Op::Act { action: actions.len() as u32, steps: 10 + (span.end - span.start) / 4 };
        actions.push(action);
        self.size += 2;
        self.emit(op, span);
    }

    /// Emits what computes a value into a new register.
    pub fn compute(&mut self, op: impl FnOnce(Register) -> Op, span: Span) -> Value {
        let to = self.temporary();
        self.emit(op(to), span);
        Value::Temporary(to)
    }

    /// The address of the next instruction, for a jump to it.
    pub fn label(&mut self) -> Address {
        self.label = self.program.code.ops.len() as Address;
        self.label
    }

    /// Makes the jump at `jump` lead to the next instruction.
    pub fn land(&mut self, jump: Address) {
        let label = self.label();
        // The code of a command that had a mistake has been taken back.
        if let Some(Op::Jump { target } | Op::Branch { target, .. }) =
            self.program.code.ops.get_mut(jump as usize)
        {
            *target = label;
        }
    }

    /// Emits a jump, for [`land`](Self::land) to finish.
    pub fn jump(&mut self, span: Span) -> Address {
        self.emit(Op::Jump { target: 0 }, span)
    }

    /// The same, taken only if the truth of `condition` is `is`.
    pub fn jump_if(&mut self, condition: Value, is: bool, span: Span) -> Address {
        let (a, b, test) = match self.producer(condition) {
            Some(&mut Op::Compare { a, b, test, .. }) => {
                self.program.code.ops.pop();
                self.program.code.spans.pop();
                (a, b, test)
            }
            _ => (self.register(condition), ZERO, Test::UNEQUAL),
        };
        self.emit(Op::Branch { a, b, test: test.is(is), target: 0 }, span)
    }

    /// A new register, which starts with `value`.
    pub fn allocate(&mut self, value: f64) -> Register {
        let registers = &mut self.program.code.registers;
        registers.push(value);
        registers.len() as Register - 1
    }

    /// A new register that belongs to the procedure being compiled, if there is one.
    pub fn temporary(&mut self) -> Register {
        let register = self.allocate(0.0);
        if let Some(procedure) = self.scope.procedure {
            self.program.code.procedures[procedure].frame.push(register);
        }
        register
    }

    pub fn register(&mut self, value: Value) -> Register {
        match value {
            Value::Constant(number) => self.allocate(number),
            Value::Variable(register) | Value::Temporary(register) => register,
        }
    }

    /// The last instruction, if it alone computes `value` and so may be rewritten.
    pub fn producer(&mut self, value: Value) -> Option<&mut Op> {
        let ops = &mut self.program.code.ops;
        let op = ops.get_mut(self.label as usize..)?.last_mut()?;
        matches!(value, Value::Temporary(register) if *op.result_mut()? == register).then_some(op)
    }

    /// Emits what puts `value` in the register `to`.
    pub fn assign(&mut self, to: Register, value: Value, span: Span) {
        if let Some(result) = self.producer(value).and_then(Op::result_mut) {
            *result = to;
        } else {
            let a = self.register(value);
            self.emit(Op::Copy { to, a }, span);
        }
    }
}
