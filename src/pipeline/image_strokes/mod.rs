//! What a vector display makes of an image: its contours, or lines that scan it.

mod chains;
mod contours;
mod edges;
mod scan;
mod simplify;

pub(super) use contours::contours;
pub(super) use scan::{Shades, scan_lines};
