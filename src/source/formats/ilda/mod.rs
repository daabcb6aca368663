//! The ILDA image data transfer format, in which laser shows keep their frames.
//!
//! A file is a row of sections, each a 32-byte header and then records of one size. Numbers are
//! big-endian.

mod palette;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub(super) use read::read;
pub(super) use write::write;

use crate::display::beam::Hertz;

/// The rate at which a projector is taken to draw points, which sets how long each frame lasts.
const POINT_RATE: Hertz = Hertz(30_000.0);

const HEADER_BYTES: usize = 32;
/// What every header starts with. The format's number follows.
const SIGNATURE: &[u8; 7] = b"ILDA\0\0\0";
/// The company named by our own frames, whose first point is a dark one at a corner of the screen.
const COMPANY: &[u8; 8] = b"beamrace";

/// Bits of a point's status byte.
const LAST_POINT: u8 = 0x80;
const BLANKED: u8 = 0x40;
