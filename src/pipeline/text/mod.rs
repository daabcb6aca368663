//! Text: fonts, layout in units of its own height, and the way from there to a backend.

mod bitmap_font;
mod draw;
mod em;
mod extra_glyphs;
mod layout;
mod stroke_font;

pub(super) use draw::{draw, strokes};
pub(crate) use stroke_font::has_glyph;
