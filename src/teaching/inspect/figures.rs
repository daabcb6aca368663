//! The three figures that a comparison of displays is about, large enough for the back of a hall.

use super::panel::Probe;
use crate::display::beam::Time;
use crate::emulator::bytes_in_words;
use crate::picture::Display;
use crate::ui::{Align, Area, Ink, Paint, Typeface};

const NAMES: [&str; 3] = ["refresh rate", "memory", "time for a frame"];

pub(super) fn draw(probe: &mut Probe, ink: &mut Ink, area: Area) {
    ink.panel(area, probe.em * 0.4, Paint::PANEL);
    let inside = area.inset(probe.em * 0.35);
    let width = inside.width / NAMES.len() as f32;
    // One size for every pane and moment, so that the figures neither jump nor differ in weight.
    let large = probe.type_of(Typeface::Bold, 1.7).fitted("000.0 kB ", width);
    let small = probe.type_of(Typeface::Sans, 0.9).fitted(NAMES[2], 0.95 * width);
    for (index, (name, figure)) in NAMES.into_iter().zip(figures(probe)).enumerate() {
        let cell = Area { x: inside.x + index as f32 * width, width, ..inside };
        let (above, below) = cell.split_top(0.62 * cell.height);
        ink.label(above, &figure, large.painted(Paint::ACCENT).aligned(Align::Centre));
        ink.label(below, name, small.painted(Paint::TEXT).aligned(Align::Centre));
    }
}

fn figures(probe: &mut Probe) -> [String; 3] {
    let hardware = probe.pane.hardware.clone();
    if probe.pane.setup().display == Display::Raster {
        let mode = &hardware.mode;
        let rate = format!("{:.1} Hz", mode.field_rate().0);
        return [
            rate,
            bytes_in_words(mode.buffer_bytes(hardware.bits)),
            in_words(mode.frame_rate().period()),
        ];
    }
    let running = probe.pane.driver.running(probe.source, probe.at);
    match running.map(|(_, frame)| frame) {
        Some(frame) if hardware.machine.storage => {
            ["none".into(), "none".into(), in_words(frame.cycle.busy)]
        }
        Some(frame) => [
            format!("{:.1} Hz", frame.cycle.period.rate().0),
            bytes_in_words(frame.file.bytes()),
            in_words(frame.cycle.busy),
        ],
        // An oscilloscope has no frame, and a storage tube may have drawn none yet.
        None => ["none"; 3].map(String::from),
    }
}

fn in_words(time: Time) -> String {
    match time.seconds() {
        seconds @ 1.0.. => format!("{seconds:.1} s"),
        seconds @ 1e-3.. => format!("{:.1} ms", seconds * 1e3),
        seconds => format!("{:.0} µs", seconds * 1e6),
    }
}
