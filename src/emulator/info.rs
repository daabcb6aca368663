//! What a picture costs on each display.

use serde::Serialize;

use super::{Emulator, Pane, Setup, Source};
use crate::display::beam::{Hertz, Time};
use crate::picture::Display;
use crate::support::diagnostic::{Diagnostic, Result};

/// The course puts the least steady rate at 30 refreshes a second.
const LEAST_STEADY: Hertz = Hertz(29.95);

pub(super) fn flickers(period: Time) -> bool {
    period.rate() < LEAST_STEADY
}

/// The figures that `beamrace info` prints. The field names are its JSON keys.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Info {
    /// The source, in its own units.
    pub source: SourceInfo,
    /// The first raster display, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub raster: Option<RasterInfo>,
    /// The first vector display, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vector: Option<VectorInfo>,
    /// Each warning, on one line.
    pub warnings: Vec<String>,
}

/// A source, in its own units.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SourceInfo {
    /// The name of its format.
    pub format: &'static str,
    /// Its pages or frames.
    pub frames: usize,
    /// The lit straight segments that have a length, text aside.
    pub strokes: usize,
    /// Their total length.
    pub length: f64,
    /// The least x and y and the greatest x and y that they reach.
    pub bounds: Option<[f64; 4]>,
    /// The width and height of an image or a film.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pixels: Option<[usize; 2]>,
    /// The length of a film, or of one round of an animated image.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duration_s: Option<f64>,
}

/// A raster display's timing and memory.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RasterInfo {
    /// The name of its mode.
    pub mode: String,
    /// Pixels across.
    pub width: usize,
    /// Pixels up.
    pub height: usize,
    /// Whether a frame is two fields.
    pub interlaced: bool,
    /// Lines a second.
    pub line_hz: f64,
    /// Fields a second.
    pub field_hz: f64,
    /// Frames a second.
    pub frame_hz: f64,
    /// The dark part of a line.
    pub h_blank_us: f64,
    /// The dark part of a field.
    pub v_blank_us: f64,
    /// The size of the refresh buffer.
    pub buffer_bytes: usize,
    /// Bits for each pixel.
    pub bits: usize,
    /// The name of its phosphor.
    pub phosphor: &'static str,
}

/// A vector display's load.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct VectorInfo {
    /// The name of its machine.
    pub machine: &'static str,
    /// The lines and points of one refresh.
    pub lit_vectors: usize,
    /// The time to draw them.
    pub cycle_ms: f64,
    /// Refreshes a second. A storage tube has none.
    pub refresh_hz: f64,
    /// Whether that is fewer than 30 on a tube that needs them.
    pub flickers: bool,
    /// The size of the display file.
    pub file_bytes: usize,
    /// The name of its phosphor.
    pub phosphor: &'static str,
    /// The time that reordering the strokes saved, where that was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub saved_ms: Option<f64>,
}

impl Emulator {
    /// The figures for the picture at `at`.
    pub fn info(&mut self, at: Time) -> Result<Info> {
        self.source.print_at(at);
        let (mut raster, mut vector) = (None, None);
        for pane in &mut self.panes {
            match pane.setup().display {
                Display::Raster => {
                    raster = raster.or_else(|| pane.raster_info(&mut self.source, at))
                }
                Display::Vector => {
                    vector = vector.or_else(|| pane.vector_info(&mut self.source, at))
                }
            }
        }
        let source = self.source.info(at);
        self.source.take_error()?;
        let warnings = self.source.warnings().iter().map(Diagnostic::summary).collect();
        Ok(Info { source, raster, vector, warnings })
    }
}

impl Pane {
    fn raster_info(&mut self, source: &mut Source, at: Time) -> Option<RasterInfo> {
        // Painting finds the errors and warnings.
        self.driver.raster()?.buffer(source, at);
        self.driver.raster()?.received(source, at);
        let (mode, bits) = (&self.hardware.mode, self.hardware.bits);
        Some(RasterInfo {
            mode: mode.name().into(),
            width: mode.width(),
            height: mode.height(),
            interlaced: mode.interlaced,
            line_hz: mode.line_rate().0,
            field_hz: mode.field_rate().0,
            frame_hz: mode.frame_rate().0,
            h_blank_us: mode.horizontal_blanking().micros(),
            v_blank_us: mode.vertical_blanking().micros(),
            buffer_bytes: mode.buffer_bytes(bits),
            bits: bits.count(),
            phosphor: self.hardware.phosphor.name,
        })
    }

    fn vector_info(&mut self, source: &mut Source, at: Time) -> Option<VectorInfo> {
        let (machine, drawing) = (self.hardware.machine, self.driver.frame(source, at)?);
        let cycle = &drawing.cycle;
        let saved = self.setup().optimise.then(|| {
            let as_written = Setup { optimise: false, ..self.setup().clone() };
            let mut pane = Self::new(&as_written, source, super::Audience::Still).ok()?;
            Some(pane.driver.frame(source, at)?.cycle.busy - cycle.busy)
        });
        // A machine that waits starts on a tick of its clock, so its rate is an exact fraction.
        let ticks = (cycle.period.seconds() * machine.fastest_refresh.0).round().max(1.0);
        let on_a_tick = Hertz(machine.fastest_refresh.0 / ticks);
        let rate = if cycle.period > cycle.busy { on_a_tick } else { cycle.period.rate() };
        Some(VectorInfo {
            machine: machine.name,
            lit_vectors: cycle.lit_vectors,
            cycle_ms: cycle.busy.micros() / 1e3,
            refresh_hz: if machine.storage { 0.0 } else { rate.0 },
            flickers: !machine.storage && flickers(cycle.period),
            file_bytes: drawing.file.bytes(),
            phosphor: self.hardware.phosphor.name,
            saved_ms: saved.flatten().map(|time| time.micros() / 1e3),
        })
    }
}
