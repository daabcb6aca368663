//! The lessons that are built into the binary.

use super::Lesson;
use crate::support::diagnostic::Result;

macro_rules! lessons {
    ($($name:literal,)+) => {
        &[$(($name, include_str!(concat!("../../../displaylists/lessons/", $name, ".lesson")))),+]
    };
}

/// The name and the text of each, in the order of the course.
pub const BUILT_IN: &[(&str, &str)] = lessons![
    "raster-scan",
    "interlace",
    "random-scan",
    "persistence",
    "antialiasing",
    "lookup-table",
    "lines",
    "circles",
    "filling",
    "viewport",
    "clipping",
    "projections",
];

/// Reads a row of [`BUILT_IN`].
pub fn built_in(&(name, text): &(&str, &str)) -> Result<Lesson> {
    Lesson::read(&format!("{name}.lesson"), text)
}
