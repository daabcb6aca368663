//! Blocks: from a line that opens one to the `end` that closes it.

use super::argument::Arg;
use super::code::{Action, Address, Op, RESULT, Register};
use super::compiler::Value;
use super::parser::Parser;
use super::source::Span;
use super::vm::Vm;
use crate::geometry::Point3;
use crate::picture::{Attribute, AttributeSet};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits;
use crate::support::names::Named;

/// A block that is open.
pub struct Block {
    /// The word that opened it.
    pub span: Span,
    pub kind: Kind,
    /// Whether the end of the line closes it.
    pub is_inline: bool,
    /// Whether it only stands for a line that could not be read, and so may have no `end`.
    pub is_guessed: bool,
    /// The jumps that lead to its end.
    pub exits: Vec<Address>,
}

/// What is to be done at the end of a block.
pub enum Kind {
    /// `otherwise` is the jump over the latest branch. There is none after `else`.
    If {
        otherwise: Option<Address>,
    },
    Loop {
        /// The instruction that goes round again.
        again: Op,
        /// The jumps that lead to it.
        continues: Vec<Address>,
        /// The name of its counter, and the variable which that hides.
        counter: Option<(String, Option<Register>)>,
    },
    Define {
        name: String,
    },
    /// Lines that gather vertices or cells, for `finish` to use.
    Gather {
        finish: Action,
    },
    /// Attributes, for `finish` to put in a table.
    Bundle {
        holds: AttributeSet,
        finish: Box<dyn FnOnce(AttributeSet) -> Action>,
    },
    /// A loop or some other block, whose first line could not be read.
    Unread,
}

impl Parser<'_> {
    pub fn open(&mut self, kind: Kind, exits: Vec<Address>, is_inline: bool) -> Result<()> {
        if self.compiler.blocks.len() >= limits::NESTING {
            let message = format!("blocks are nested more than {} deep", limits::NESTING);
            return Err(Diagnostic::error(message).hint("is an `end` missing above?"));
        }
        self.compiler.blocks.push(Block {
            span: self.name,
            kind,
            is_inline,
            is_guessed: false,
            exits,
        });
        Ok(())
    }

    /// The innermost block that this file has opened.
    pub fn innermost(&mut self) -> Option<&mut Block> {
        self.compiler.blocks[self.compiler.outer_blocks..].last_mut()
    }

    /// Closes the innermost block.
    pub fn end(&mut self) -> Result<()> {
        let is_open = self.innermost().is_some();
        let compiler = &mut *self.compiler;
        let Some(Block { span, kind, exits, .. }) = compiler.blocks.pop_if(|_| is_open) else {
            let error = Diagnostic::error("there is no block to end here");
            return Err(error.hint("remove this line. A `push` is closed by `pop`"));
        };
        match kind {
            Kind::If { otherwise } => otherwise.into_iter().for_each(|jump| compiler.land(jump)),
            Kind::Loop { again, continues, counter } => {
                continues.into_iter().for_each(|jump| compiler.land(jump));
                compiler.emit(again, span);
                if let Some((name, hidden)) = counter {
                    compiler.scope.restore(&name, hidden);
                }
            }
            Kind::Define { name } => {
                compiler.note_lasting(
                    format!("define {name}"),
                    Span { end: self.cursor.offset(), ..span },
                );
                compiler.assign(RESULT, Value::Constant(0.0), span);
                compiler.emit(Op::Return, span);
                compiler.scope.procedure = None;
                compiler.scope.locals = Default::default();
            }
            Kind::Gather { finish } => compiler.emit_action(finish, span),
            Kind::Bundle { holds, finish } => compiler.emit_action(finish(holds), span),
            Kind::Unread => {}
        }
        exits.into_iter().for_each(|jump| compiler.land(jump));
        Ok(())
    }

    /// Closes the blocks that last only to the end of their line.
    pub fn close_inline_blocks(&mut self) {
        while self.innermost().is_some_and(|block| block.is_inline) && self.end().is_ok() {}
        let blocks = &mut self.compiler.blocks;
        let outer = self.compiler.outer_blocks;
        if let Some(first) = blocks[outer..].iter().position(|block| block.is_inline) {
            // The block within goes on to its `end`, as if it had a line of its own.
            let inner = blocks.split_off(outer + first);
            blocks.extend(inner.into_iter().filter(|block| !block.is_inline));
            let error = Diagnostic::error("a block cannot start within a command of one line");
            let error = self.blame(error.hint("give it a line of its own"), self.name);
            self.compiler.mistakes.add(error);
            self.compiler.blocks[outer + first..]
                .iter_mut()
                .for_each(|block| block.is_guessed = true);
        }
    }

    /// Whether the command just read has opened a block that goes on in the same line.
    pub fn at_inline_body(&self) -> bool {
        self.compiler.blocks.last().is_some_and(|block| block.is_inline && block.span == self.name)
    }

    /// Whether the `else` of an `if` on one line is next.
    pub fn at_inline_else(&self) -> bool {
        matches!(
            self.compiler.blocks.last(),
            Some(Block { is_inline: true, kind: Kind::If { .. }, .. })
        ) && { self.cursor }.eat_word("else")
    }

    pub fn in_inline_bundle(&self) -> bool {
        matches!(
            self.compiler.blocks.last(),
            Some(Block { is_inline: true, kind: Kind::Bundle { .. }, .. })
        )
    }

    /// Within a bundle, notes that it holds the attribute which `command` sets.
    pub fn note_bundled(&mut self, command: &str) -> Result<()> {
        let Some(Block { kind: Kind::Bundle { holds, .. }, .. }) = self.compiler.blocks.last_mut()
        else {
            return Ok(());
        };
        match Attribute::from_name(command) {
            Some(attribute) => holds.set(attribute, true),
            None if command == "hatch" || command.starts_with("pattern") => {
                holds.set(Attribute::Interior, true);
            }
            None if command == "end" => {}
            None => {
                let hint =
                    format!("choose from {}", Attribute::names().collect::<Vec<_>>().join(", "));
                return Err(
                    Diagnostic::error(format!("a bundle cannot hold `{command}`")).hint(hint)
                );
            }
        }
        Ok(())
    }

    /// Opens a block of `vertex` and `ring` lines. At its end, `finish` is run on the rings.
    pub fn vertices(
        &mut self,
        finish: impl Fn(&mut Vm, Vec<Vec<Point3>>) -> Result<()> + Send + Sync + 'static,
    ) -> Result<()> {
        self.emit(Arg::Constant(()), |vm, ()| {
            vm.picture_state.outlines.push(vec![Vec::new()]);
            Ok(())
        })?;
        let finish = move |vm: &mut Vm| {
            let mut rings = vm.picture_state.outlines.pop().unwrap_or_default();
            rings.retain(|ring| !ring.is_empty());
            // What `finish` keeps of them is counted again.
            vm.picture_state.vertices -= rings.iter().map(Vec::len).sum::<usize>();
            finish(vm, rings)
        };
        self.open(Kind::Gather { finish: Box::new(finish) }, Vec::new(), false)
    }
}
