//! What reading a file gives.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use crate::display::beam::Time;
use crate::geometry::{Point, Rect};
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
    pub(super) content: PageContent,
    /// How long a frame of an animation lasts.
    pub duration: Option<Time>,
    /// How much of the file it takes, which sets its pace on a serial line.
    pub bytes: u64,
}

#[derive(Clone, Debug)]
pub(super) enum PageContent {
    Drawn(Arc<Picture>),
    /// The frame with this index. As pictures, a long show would take ten times its file's size.
    Frame(Arc<dyn Animation>, usize),
}

/// Frames that are kept as the file has them, and drawn when they are wanted.
pub(super) trait Animation: Debug + Send + Sync + RefUnwindSafe {
    fn frame(&self, index: usize) -> Picture;
}

impl Page {
    /// A page that stays until it is turned, and took this many `bytes` of its file.
    pub fn new(picture: Picture, bytes: u64) -> Self {
        Self { content: PageContent::Drawn(Arc::new(picture)), duration: None, bytes }
    }

    /// In the file's own units, with a view that fits it to the screen.
    pub fn picture(&self) -> Arc<Picture> {
        match &self.content {
            PageContent::Drawn(picture) => picture.clone(),
            PageContent::Frame(animation, index) => Arc::new(animation.frame(*index)),
        }
    }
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

impl Summary {
    /// Counts and measures one more line.
    pub(super) fn add(&mut self, [from, to]: [Point; 2]) {
        let bounds = Rect::new(from.x, from.y, to.x, to.y);
        self.strokes += 1;
        self.length += from.distance(to);
        self.bounds = Some(self.bounds.map_or(bounds, |all| all.union(bounds)));
    }
}
