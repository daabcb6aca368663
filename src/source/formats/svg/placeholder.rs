//! Text as `usvg` is given it.
//!
//! It has no fonts here, so each run of text becomes a *placeholder*: a path round a corner of the
//! run, marked by its miter limit and numbered by the colour of its stroke. `usvg` then gives it the
//! transformation, clip, visibility and fill that the text would have had. Text along a path has
//! that path as its placeholder.

use std::fmt::Write;

use super::text::TextRun;
use super::xml::write_attribute;
use crate::support::limits::FILE_BYTES;

const MARK: f32 = 31_337.5;

/// The runs of a drawing, in the order of their numbers.
#[derive(Default)]
pub struct Placeholders {
    runs: Vec<TextRun>,
    /// The bytes of path data copied so far. Past a limit, text is set straight.
    copied: u64,
}

impl Placeholders {
    /// Writes the placeholder of `run`. `path` is the data of the path that it is set along.
    pub fn write(&mut self, mut run: TextRun, path: Option<&str>, out: &mut String) {
        self.copied += path.map_or(0, |data| data.len() as u64);
        *out += "<path";
        match path.filter(|_| self.copied < FILE_BYTES / 16) {
            Some(data) => write_attribute("d", data, out),
            None => {
                run.target = None;
                let [x, y, width, size] =
                    [run.start.x, run.start.y, run.width(), run.size].map(|it| it as f32);
                let _ = write!(out, " d='M{x} {y}h{width}v{}'", -size);
            }
        }
        if let Some(fill) = &run.fill {
            write_attribute("fill", fill, out);
        }
        let _ = write!(
            out,
            " stroke='#{:06x}' stroke-miterlimit='{MARK}' stroke-width='1'",
            self.runs.len()
        );
        *out += " marker-start='none' marker-mid='none' marker-end='none'/>";
        self.runs.push(run);
    }

    /// The run that `path` holds the place of, if it is a placeholder.
    pub fn run_of(&self, path: &usvg::Path) -> Option<&TextRun> {
        let stroke = path.stroke().filter(|stroke| stroke.miterlimit().get() == MARK)?;
        let &usvg::Paint::Color(usvg::Color { red, green, blue }) = stroke.paint() else {
            return None;
        };
        self.runs.get(u32::from_be_bytes([0, red, green, blue]) as usize)
    }
}
