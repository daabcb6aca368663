//! A terminal or a plotter, which is sent a file one byte after another.

use super::builder::DocumentBuilder;
use super::document::Document;
use crate::support::diagnostic::Result;

/// A device that obeys a byte at a time, in memory that does not grow.
pub trait Device: Send + Sync {
    /// Obeys the byte at `builder.offset`.
    fn receive(&mut self, byte: u8, builder: &mut DocumentBuilder);
    /// Deals with a command that the end of the input has left unfinished.
    fn finish(&mut self, builder: &mut DocumentBuilder);
}

/// Sends a whole file to `device`.
pub fn read_whole(
    mut device: impl Device,
    mut builder: DocumentBuilder,
    bytes: &[u8],
) -> Result<Document> {
    for &byte in bytes {
        device.receive(byte, &mut builder);
        builder.check_limits()?;
        builder.offset += 1;
    }
    device.finish(&mut builder);
    Ok(builder.into_document())
}
