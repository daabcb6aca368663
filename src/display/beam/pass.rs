//! One refresh of the screen, and the run of refreshes that makes up a beam.

use std::ops::Range;
use std::sync::Arc;

use super::{Path, Time};

/// The rows of pixels that modulate the `Scan` segments of a path: the first row the first segment, and so on.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Video {
    /// Pixels in a row.
    pub width: usize,
    /// Signal levels as `0x00RRGGBB`, coded as sRGB codes light. The gun's gamma undoes that.
    pub pixels: Vec<u32>,
}

/// One field of a raster display, or one cycle of a vector display.
///
/// A picture that has not changed keeps its `Arc`s, so that a tube can tell at once.
#[derive(Clone, Debug)]
pub struct Pass {
    /// When it starts. The times in `path` count from here.
    pub start: Time,
    /// When the next pass starts. The beam is dark from the end of the path until then,
    /// and any of the path that would come later is cut off.
    pub end: Time,
    /// Where the spot goes.
    pub path: Arc<Path>,
    /// What the `Scan` segments show, on a raster display.
    pub video: Option<Arc<Video>>,
}

/// Work that may be done on any thread, or left undone, with no effect on any pass.
pub type Prefetch<'a> = Box<dyn FnOnce() + Send + 'a>;

/// Everything that a display does with its beam, as passes that follow each other without a gap from time 0.
pub trait Beam {
    /// The pass under way at `time`, which is not negative. The same time always gives the same
    /// pass. Recent and following passes are cheap; a jump may run a program many times.
    fn pass_at(&mut self, time: Time) -> Pass;

    /// On a storage tube, when the screen was last erased, at or before `time`.
    fn last_erase(&mut self, _time: Time) -> Time {
        Time::ZERO
    }

    /// The making of the pass after the one under way at `time`, if that is worth starting early.
    fn prefetch(&mut self, _time: Time) -> Option<Prefetch<'_>> {
        None
    }

    /// Calls `each` with every pass that overlaps `span`, in order.
    fn replay(&mut self, span: Range<Time>, each: &mut dyn FnMut(&Pass)) {
        let mut time = span.start.max(Time::ZERO);
        while time < span.end {
            let pass = self.pass_at(time);
            each(&pass);
            time = pass.end;
        }
    }
}
