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
use super::builder::Pad;
use super::stream::play;
use crate::geometry::Rect;
use crate::support::diagnostic::Result;
use crate::support::text;

/// The 4096 × 3120 addresses that are on the screen, each at the centre of its cell.
const SCREEN: Rect = Rect::new(-0.5, -0.5, 4095.5, 3119.5);

pub(super) fn read(name: &str, bytes: &[u8]) -> Result<Document> {
    let mut pad = Pad::new(name);
    // A Windows shell saves a program's output as UTF-16, whose zero bytes pass for padding.
    let (_, mark) = text::encoding(bytes);
    pad.offset = mark as u64;
    let document = play(Terminal::new(&mut pad), pad, &bytes[mark..])?;
    Ok(Document { machine: Some("tek4014"), ..document })
}
