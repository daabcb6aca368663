//! HP-GL and HP-GL/2, the languages of pen plotters.
//!
//! A byte passes through `escapes`, which removes what is meant for a printer or a serial port,
//! and then the `lexer`, whose tokens the `interpreter` obeys.

mod arcs;
mod attributes;
mod charset;
mod coordinates;
mod encoded;
mod escapes;
mod interpreter;
mod label;
mod lexer;
mod number;
mod outline;
mod pen;
mod polygon;
#[cfg(test)]
mod tests;
mod write;

pub(super) use write::write;

use self::escapes::{EscapeFilter, Filtered, Pcl};
use self::interpreter::Interpreter;
use self::lexer::Lexer;
use super::Document;
use super::builder::DocumentBuilder;
use super::device::{Device, read_whole};
use crate::support::diagnostic::Result;
use crate::support::text;

/// A plotter with all that stands between it and the wire.
#[derive(Debug, Default)]
pub(super) struct Plotter {
    escapes: EscapeFilter,
    lexer: Lexer,
    interpreter: Interpreter,
}

impl Device for Plotter {
    fn receive(&mut self, byte: u8, builder: &mut DocumentBuilder) {
        let Self { escapes, lexer, interpreter } = self;
        let offset = builder.offset;
        let Some(filtered) = escapes.receive(byte) else { return };
        let mut obey = |token: lexer::Token| interpreter.obey(token, builder);
        match filtered {
            Filtered::Byte(byte) => lexer.receive(byte, offset, &mut obey),
            Filtered::Pcl(event) => {
                lexer.end_instruction(&mut obey);
                interpreter.obey_pcl(event, builder);
            }
        }
    }

    fn finish(&mut self, builder: &mut DocumentBuilder) {
        if self.escapes.take_text() {
            self.interpreter.obey_pcl(Pcl::Text, builder);
        }
        if let Some(what) = self.escapes.unfinished().or(self.lexer.unfinished()) {
            builder.truncated(what);
        }
        // An instruction that has been cut short needs no second warning about its missing y.
        let is_cut = self.lexer.unfinished().is_some();
        self.lexer.end_instruction(&mut |token| match token {
            lexer::Token::Instruction(cut) if is_cut && cut.numbers.len() == 1 => {}
            _ => self.interpreter.obey(token, builder),
        });
    }
}

pub(super) fn read(bytes: &[u8], builder: DocumentBuilder) -> Result<Document> {
    // Encoded polylines use all eight bits, so only a file that is certainly text is decoded whole.
    let (encoding, mark) = text::encoding(bytes);
    let is_text = mark > 0 || !encoding.is_ascii_compatible();
    let decoded = is_text.then(|| encoding.decode_without_bom_handling(&bytes[mark..]).0);
    read_whole(Plotter::default(), builder, decoded.as_deref().map_or(bytes, str::as_bytes))
}
