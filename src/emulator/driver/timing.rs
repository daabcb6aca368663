//! The points in time and the empty passes that the drivers have in common.

use std::ops::Range;
use std::sync::Arc;

use crate::display::beam::{Pass, Time};

/// A vector display starts its list afresh at each multiple of this, if its picture moves.
///
/// When a refresh starts depends on how long all those before it took. Without these fixed
/// points, an image at a late time would need every picture since power-on.
pub(super) const EPOCH: Time = Time::from_seconds(5.0);

/// A pass in which nothing is drawn.
pub(super) fn dark(span: Range<Time>) -> Pass {
    Pass { start: span.start, end: span.end, path: Arc::default(), video: None }
}

/// Whether blinking primitives are in the dark half of a blink.
pub(super) fn is_blinked_off(at: Time) -> bool {
    const HALF_BLINK: Time = Time::from_seconds(0.4);
    is_second_half(at, HALF_BLINK)
}

/// The same for a machine that has its own length of `half` a blink.
pub(super) fn is_second_half(at: Time, half: Time) -> bool {
    at.periods(half) % 2 == 1
}
