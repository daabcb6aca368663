//! Portable float maps: linear light, for measuring.

use std::io::{self, BufWriter, Write};

use crate::support::image::Light;

/// Writes three floats a pixel, bottom row first.
pub fn write_pfm(out: impl Write, light: &Light) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 18, out);
    // A negative scale says that the floats are little-endian.
    write!(out, "PF\n{} {}\n-1.0\n", light.width(), light.height())?;
    for row in light.pixels().rchunks(light.width()) {
        for value in row.as_flattened() {
            out.write_all(&value.to_le_bytes())?;
        }
    }
    out.flush()
}
