//! A bound on the work of drawing one picture. It is counted, not timed, so every host agrees.

use std::cell::Cell;

use crate::support::diagnostic::{Diagnostic, Result};

/// Steps for one picture. A step takes about a nanosecond.
const STEPS: f64 = 4e9;

/// The work done so far.
#[derive(Debug, Default)]
pub(crate) struct Budget(Cell<f64>);

impl Budget {
    /// Counts `count` jobs of `steps` each, and refuses them if they are too much.
    #[inline]
    pub fn spend(&self, count: f64, steps: u32) -> Result<()> {
        self.0.set(self.0.get() + count * f64::from(steps));
        if self.0.get() <= STEPS { Ok(()) } else { Err(too_much()) }
    }

    /// Counts the work that another thread has done.
    pub fn add(&self, other: &Self) -> Result<()> {
        self.spend(other.0.get(), 1)
    }
}

/// The error for a picture that is more than can be drawn.
#[cold]
fn too_much() -> Diagnostic {
    Diagnostic::error("the picture would take too long to draw")
        .hint("draw fewer or smaller shapes, or use coarser dashes, hatching or widths")
}
