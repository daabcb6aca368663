//! Data to standard output and messages to standard error. Neither panics when its reader has gone.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use super::failure::{Failure, Outcome};
use crate::emulator::Emulator;

/// Writes a message for the user. If that fails, there is nobody left to tell.
pub fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Passes on what has been printed, and the warnings that have come up, since the last time.
pub fn say_warnings(emulator: &mut Emulator) {
    emulator.take_printed().iter().for_each(say);
    emulator.take_warnings().iter().for_each(say);
}

/// Writes a command's data.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let written = write(&mut out).and_then(|()| out.flush());
    written.map_err(|error| Failure::writing(Path::new("standard output"), &error))
}

/// Writes rows with their columns lined up.
pub fn write_columns(out: &mut dyn Write, rows: &[Vec<String>]) -> io::Result<()> {
    let width = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    for row in rows {
        let padded = |(column, cell)| format!("{cell:0$}  ", width(column));
        writeln!(out, "{}", row.iter().enumerate().map(padded).collect::<String>().trim_end())?;
    }
    Ok(())
}
