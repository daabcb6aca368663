//! What every way of writing a mode comes down to.

use crate::display::beam::Hertz;
use crate::display::raster::Axis;
use crate::support::diagnostic::{Diagnostic, Result};

/// A pixel clock and two sets of counts.
#[derive(Clone)]
pub struct Timing {
    pub name: Option<String>,
    pub clock: Hertz,
    pub horizontal: Axis,
    /// In rows of a whole frame, before any double scan.
    pub vertical: Axis,
    pub interlaced: bool,
    pub double_scan: bool,
    /// The shape of the screen, where the text states one.
    pub aspect: Option<f64>,
}

impl Timing {
    /// A progressive mode. Each axis is: visible, sync start, sync end, total.
    pub fn new(clock: Hertz, horizontal: [usize; 4], vertical: [usize; 4]) -> Result<Self> {
        Ok(Self {
            name: None,
            clock,
            horizontal: axis(horizontal, "horizontal")?,
            vertical: axis(vertical, "vertical")?,
            interlaced: false,
            double_scan: false,
            aspect: None,
        })
    }
}

fn axis(counts: [usize; 4], direction: &str) -> Result<Axis> {
    let axis = Axis::new(counts);
    if !counts.is_sorted() || axis.sync_start == axis.sync_end {
        let error =
            Diagnostic::error(format!("the modeline's {direction} counts are out of order"));
        return Err(error.hint("they must keep to visible ≤ sync start < sync end ≤ total"));
    }
    Ok(axis)
}

/// A count of pixels or lines.
pub fn count(word: &str) -> Result<usize> {
    word.parse::<u16>().map(usize::from).map_err(|_| {
        let need = "which must be a whole number below 65536";
        Diagnostic::error(format!("the modeline has `{word}` for a count, {need}"))
    })
}

/// The four counts, from the visible part, the front porch, the sync pulse and the back porch.
pub fn from_porches([visible, front, sync, back]: [usize; 4]) -> [usize; 4] {
    [0, front, front + sync, front + sync + back].map(|blank| visible + blank)
}
