//! VESA's Coordinated Video Timings: a progressive mode's blanking, from its size and rate alone.

use super::timing::{Timing, from_porches};
use crate::display::beam::Hertz;
use crate::support::diagnostic::Result;

/// Horizontal counts are whole character cells of this many pixels.
const CELL: usize = 8;
const CLOCK_STEP: Hertz = Hertz(250e3);
/// In lines.
const FRONT_PORCH: usize = 3;
const LEAST_BACK_PORCH: usize = 6;

/// The length of the vertical sync tells a monitor the shape of the picture: width, height, lines.
const SYNC_LINES: [[usize; 3]; 5] = [[4, 3, 4], [16, 9, 5], [16, 10, 6], [5, 4, 7], [15, 9, 7]];

/// The timing for a tube, or with the `reduced` blanking that is enough for a flat panel.
pub fn timing(width: usize, height: usize, rate: Hertz, reduced: bool) -> Result<Timing> {
    let width = width.next_multiple_of(CELL);
    let shape = SYNC_LINES.iter().find(|[across, up, _]| width * up == height * across);
    let sync = shape.map_or(10, |[.., lines]| *lines);
    // The retrace is given at least this many seconds.
    let (retrace, porch_outside) = if reduced { (460e-6, 0) } else { (550e-6, FRONT_PORCH) };
    let line_period = (rate.0.recip() - retrace) / (height + porch_outside) as f64;
    let retrace_lines = usize::from((retrace / line_period) as u16) + 1;
    let blank_lines = (retrace_lines + porch_outside).max(FRONT_PORCH + sync + LEAST_BACK_PORCH);
    let vertical = from_porches([height, FRONT_PORCH, sync, blank_lines - FRONT_PORCH - sync]);

    let (horizontal, line_rate) = if reduced {
        (from_porches([width, 48, 32, 80]), rate.0 * vertical[3] as f64)
    } else {
        // The blank share of a line is 30 %, less 0.3 % for each microsecond that the line lasts.
        let duty = (0.3 - 3e3 * line_period).clamp(0.2, 0.3);
        let blank = (width as f64 * duty / (1.0 - duty)) as usize / (2 * CELL) * (2 * CELL);
        let pulse = ((width + blank) * 8 / 100 / CELL * CELL).min(blank / 2);
        (from_porches([width, blank / 2 - pulse, pulse, blank / 2]), line_period.recip())
    };
    let steps = (horizontal[3] as f64 * line_rate / CLOCK_STEP.0).floor();
    Timing::new(Hertz(steps * CLOCK_STEP.0), horizontal, vertical)
}
