//! The lessons that are built into the binary.

use super::Lesson;
use crate::support::diagnostic::{Diagnostic, Result};

macro_rules! lessons {
    ($($name:literal,)+) => {
        &[$(($name, include_str!(concat!("../../../displaylists/lessons/", $name, ".lesson")))),+]
    };
}

/// The name and the text of each, in the order of the course.
pub const BUILT_IN: &[(&str, &str)] = lessons![
    "inside-the-tube",
    "raster-scan",
    "interlace",
    "random-scan",
    "raster-and-random",
    "persistence",
    "antialiasing",
    "lookup-table",
    "composite",
    "lines",
    "circles",
    "filling",
    "attributes",
    "transformations",
    "viewport",
    "clipping",
    "projections",
    "hidden-surfaces",
];

/// Reads a row of [`BUILT_IN`].
pub fn built_in(&(name, text): &(&str, &str)) -> Result<Lesson> {
    let no_image = &mut |_: &str| Err(Diagnostic::error("a built-in lesson has no folder"));
    Lesson::read(&format!("{name}.lesson"), text, no_image)
}
