//! The byte streams of the Tektronix 4010 and 4014 terminals.

mod address;
mod alpha;
mod escape;
mod parity;
mod terminal;
#[cfg(test)]
mod tests;
mod write;

pub(super) use terminal::Terminal;
pub(super) use write::write;

use super::Document;
use super::builder::DocumentBuilder;
use super::device::read_whole;
use crate::support::diagnostic::Result;
use crate::support::text;

pub(super) fn read(bytes: &[u8], mut builder: DocumentBuilder) -> Result<Document> {
    // A Windows shell saves a program's output as UTF-16, whose zero bytes pass for padding.
    let (_, mark) = text::encoding(bytes);
    builder.offset = mark as u64;
    let document = read_whole(Terminal::new(&mut builder), builder, &bytes[mark..])?;
    Ok(Document { machine: Some("tek4014"), ..document })
}
