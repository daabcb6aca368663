//! What reading a file gives.

use std::sync::Arc;

use crate::display::beam::Time;
use crate::geometry::Rect;
use crate::picture::Picture;
use crate::support::diagnostic::Diagnostic;

/// A file's drawings.
#[derive(Clone, Debug)]
pub struct Document {
    /// Never empty: a file that draws nothing has one blank page, and a warning.
    pub pages: Vec<Page>,
    /// Of the last page of a plot, or of the first frame of an animation.
    pub summary: Summary,
    /// The vector machine that the file was written for.
    pub machine: Option<&'static str>,
    /// What could not be read.
    pub warnings: Vec<Diagnostic>,
}

/// A page of a plot, or a frame of an animation.
#[derive(Clone, Debug)]
pub struct Page {
    /// In the file's own units, with a view that fits it to the screen.
    pub picture: Arc<Picture>,
    /// How long a frame of an animation lasts.
    pub duration: Option<Time>,
    /// How much of the file it takes, which sets its pace on a serial line.
    pub bytes: u64,
}

/// The lines of a drawing, in the file's own units. Text, dots and filled areas are left out.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Summary {
    /// The pages or frames in the whole file.
    pub frames: usize,
    /// Lit straight segments of some length. A dashed one counts once.
    pub strokes: usize,
    /// Their total length.
    pub length: f64,
    /// The box around them, if there are any.
    pub bounds: Option<Rect>,
}
