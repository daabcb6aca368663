//! The light pen, and what it has seen.

use super::panel::{Probe, shortened};
use crate::emulator::Hit;
use crate::support::diagnostic::printable;
use crate::ui::{Ink, Paint};

/// The most characters of the program's line that are quoted.
const QUOTED: usize = 32;

pub(super) fn draw(probe: &mut Probe, ink: &mut Ink) {
    let Some(tip) = probe.tip else { return };
    // A pen that has moved on still holds its find until the beam comes round again.
    let spot = probe.pane.to_image(probe.hit.map_or(tip, |hit| hit.place));
    probe.ring(ink, probe.pane.to_image(tip), 0.4, Paint::TEXT);
    let Some(Hit { origin, pick, .. }) = probe.hit else { return };
    probe.ring(ink, spot, 0.4, Paint::ACCENT);
    let line = probe.source.line(origin).map(|text| {
        format!("\nline {}: {}", origin.line, printable(&shortened(text.trim(), QUOTED)))
    });
    probe.tag(ink, spot, &format!("picked = {pick}{}", line.unwrap_or_default()), Paint::ACCENT);
}
