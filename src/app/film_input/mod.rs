//! Films as sources, decoded by the user's `ffmpeg`.

mod command;
mod frames;
mod probe;

use std::path::Path;

use crate::source::image::{FilmDecoder, FilmHeader};
use crate::support::diagnostic::Result;

/// Opens the film in the file at `path`.
pub fn open(path: &Path) -> Result<(FilmHeader, Box<dyn FilmDecoder>)> {
    let input = command::Input::new(path)?;
    let header = probe::header(&input)?;
    Ok((header, Box::new(frames::Decoder::new(input, header))))
}
