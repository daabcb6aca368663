//! The figures of the format, which the reader and the writer share.

use crate::display::beam::Hertz;

/// The rate at which a projector is taken to draw points, which sets how long each frame lasts.
pub const POINT_RATE: Hertz = Hertz(30_000.0);

pub const HEADER_BYTES: usize = 32;
/// What every header starts with. The format's number follows.
pub const SIGNATURE: &[u8; 7] = b"ILDA\0\0\0";
/// The company named by our own frames, whose first point is a dark one at a corner of the screen.
pub const COMPANY: &[u8; 8] = b"beamrace";

/// Bits of a point's status byte.
pub const LAST_POINT: u8 = 0x80;
pub const BLANKED: u8 = 0x40;
