//! The vertical oscillator. Broad pulses trigger it. Without them it fires by itself, a little late,
//! so that each field is drawn higher than the last and the picture rolls.

use super::cable::Cable;
use super::input::Input;
use super::timing::Timing;

/// The lines by which its own period is longer than a field. A roll then takes three quarters of a second.
const SLOWER_BY: f64 = 6.0;
/// It keeps the phase of its last trigger for this many fields. After that it has the phase of one
/// that has run freely since power-on, so that no image depends on the whole of the past.
const MEMORY: i64 = 8;

/// The start of a vertical retrace.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Retrace {
    pub place: f64,
    /// Whether sync set it off.
    pub is_triggered: bool,
}

/// The retraces that start among the pulses of chunk `number`. Of any three chunks, one has some.
pub(super) fn retraces(
    timing: &Timing,
    input: &mut Input,
    number: i64,
    cable: Cable,
) -> Vec<Retrace> {
    let syncs = input.vertical_syncs(number, cable);
    if !syncs.is_empty() {
        return syncs.into_iter().map(|place| Retrace { place, is_triggered: true }).collect();
    }
    let period = timing.field() + SLOWER_BY * timing.line as f64;
    let power_on = (timing.standard.vertical_sync_line * timing.line as i64) as f64;
    let last_trigger =
        (1..=MEMORY).find_map(|back| input.vertical_syncs(number - back, cable).pop());
    let anchor = last_trigger.unwrap_or(power_on);
    let span = input.sync_span(number);
    let place = anchor + period * ((span.start - anchor) / period).ceil();

    // A sweep that sync would cut off when it had hardly begun is not begun.
    let is_soon = |next: &f64| next - place < period / 4.0;
    let is_needless =
        place >= span.end || input.vertical_syncs(number + 1, cable).iter().any(is_soon);
    if is_needless { Vec::new() } else { vec![Retrace { place, is_triggered: false }] }
}
