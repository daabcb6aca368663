//! The ILDA image data transfer format, in which laser shows keep their frames.
//!
//! A file is a row of sections, each a 32-byte header and then records of one size. Numbers are
//! big-endian.

mod layout;
mod palette;
mod read;
mod show;
#[cfg(test)]
mod tests;
mod write;

pub(super) use read::read;
pub(super) use write::{Position, ended, write};
