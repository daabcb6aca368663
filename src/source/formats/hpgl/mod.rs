//! HP-GL and HP-GL/2, the languages of pen plotters.
//!
//! A byte passes through the `wrapper`, which removes what is meant for a printer or a serial port,
//! and then the `lexer`, whose tokens the `plotter` obeys.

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
mod pen;
mod polygon;
#[cfg(test)]
mod tests;
mod write;

pub(super) use write::write;

use self::escapes::{Unwrapped, Wrapper};
use self::interpreter::Plotter;
use self::lexer::Lexer;
use super::Document;
use super::builder::Pad;
use super::stream::{Device, play};
use crate::support::diagnostic::Result;
use crate::support::text;

/// The comment by which our own files say that P1 and P2 are the corners of the screen.
const SCREEN_COMMENT: &str = "beamrace screen";

/// A plotter with all that stands between it and the wire.
#[derive(Debug, Default)]
pub(super) struct Interface {
    wrapper: Wrapper,
    lexer: Lexer,
    plotter: Plotter,
}

impl Device for Interface {
    fn receive(&mut self, byte: u8, pad: &mut Pad) {
        let Self { wrapper, lexer, plotter } = self;
        let offset = pad.offset;
        let Some(unwrapped) = wrapper.receive(byte) else { return };
        let mut obey = |token: lexer::Token| plotter.obey(token, pad);
        match unwrapped {
            Unwrapped::Byte(byte) => lexer.receive(byte, offset, &mut obey),
            Unwrapped::Pcl(event) => {
                lexer.end_instruction(&mut obey);
                plotter.obey_pcl(event, pad);
            }
        }
    }

    fn finish(&mut self, pad: &mut Pad) {
        if let Some(what) = self.wrapper.unfinished().or(self.lexer.unfinished()) {
            pad.truncated(what);
        }
        self.lexer.end_instruction(&mut |token| self.plotter.obey(token, pad));
    }
}

pub(super) fn read(name: &str, bytes: &[u8]) -> Result<Document> {
    // Encoded polylines use all eight bits, so only a file that is certainly text is decoded whole.
    let (encoding, mark) = text::encoding(bytes);
    let is_text = mark > 0 || !encoding.is_ascii_compatible();
    let decoded = is_text.then(|| encoding.decode_without_bom_handling(&bytes[mark..]).0);
    play(Interface::default(), Pad::new(name), decoded.as_deref().map_or(bytes, str::as_bytes))
}
