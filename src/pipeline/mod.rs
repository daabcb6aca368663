//! Modelling, viewing, clipping and hidden parts, with attributes resolved for one workstation.
//!
//! One walk through the picture ([`draw`]) serves both displays. It reduces every primitive to paths
//! and areas in device coordinates, and hands them to a `Backend`: the stroke backend here, or the
//! raster display's, which makes pixels.
//!
//! | part | its job | it uses |
//! |---|---|---|
//! | `two_d` | viewing, clipping, dashes, widths and fills | |
//! | `text` | fonts and layout | `two_d` |
//! | `image_strokes` | the contours and scan lines of an image | `two_d` |
//! | `three_d` | projection and hidden parts, down to 2D primitives | those three |
//! | `draw`, `primitives` | the walk | all four |
//! | `stroke_backend` | strokes for a vector display | the walk |

pub(crate) mod budget;
mod draw;
pub(crate) mod extent;
mod image_strokes;
mod plot;
mod primitives;
mod stroke_backend;
#[cfg(test)]
mod tests;
mod text;
pub mod three_d;
pub mod two_d;
mod workstation;

pub(crate) use draw::draw;
pub use plot::{Plot, Stroke};
pub use stroke_backend::plot;
pub(crate) use text::has_glyph;
pub use workstation::{Dither, Overrides, VectorFill, VectorImage, Workstation};
