//! `beamrace info`: timing and cost on each display.

use clap::Args;
use serde::Serialize;

use crate::app::failure::Outcome;
use crate::app::terminal::{print, say_warnings, write_columns};
use crate::display::beam::Time;
use crate::emulator::{self, Emulator, RasterInfo, SourceInfo, VectorInfo, bytes_in_words};
use crate::player::options::{SourceArgs, values};
use crate::support::diagnostic::printable;

/// Print the timing and cost of a picture on each display
#[derive(Args)]
#[command(after_help = "Examples:
  beamrace info clock
  beamrace info map.tek --machine vt11 --optimise --json")]
pub struct Info {
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Take the picture at this time
    #[arg(long, value_name = "T", value_parser = values::time, default_value = "0")]
    at: Time,
    #[command(flatten)]
    subject: SourceArgs,
}

type Rows = Vec<(&'static str, String)>;

#[derive(Serialize)]
struct Report {
    #[serde(flatten)]
    info: emulator::Info,
    #[serde(skip_serializing_if = "Option::is_none")]
    right: Option<Right>,
}

/// The second of two displays of one kind.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Right {
    Raster(RasterInfo),
    Vector(VectorInfo),
}

impl Right {
    fn rows(&self) -> Rows {
        match self {
            Self::Raster(raster) => raster_rows(raster),
            Self::Vector(vector) => vector_rows(vector),
        }
    }
}

impl Info {
    pub fn run(self) -> Outcome {
        let setups = self.subject.layout.setups();
        let mut emulator = Emulator::new(self.subject.open()?, &setups)?;
        let mut report = Report { info: emulator.info(self.at)?, right: None };
        if let [left, right] = &setups[..]
            && left.display == right.display
        {
            emulator.set_setups(std::slice::from_ref(right))?;
            let figures = emulator.info(self.at)?;
            report.right = figures.raster.map(Right::Raster).or(figures.vector.map(Right::Vector));
        }
        say_warnings(&mut emulator);
        if self.json {
            return print(|out| writeln!(out, "{}", serde_json::to_string_pretty(&report)?));
        }
        let Report { info, right } = report;
        let sections = [
            ("Source", Some(source_rows(emulator.source().title(), &info.source))),
            ("Raster display", info.raster.as_ref().map(raster_rows)),
            ("Vector display", info.vector.as_ref().map(vector_rows)),
            ("Right display", right.as_ref().map(Right::rows)),
        ];
        let mut table = Vec::new();
        for (heading, rows) in sections {
            table.extend(rows.is_some().then(|| vec![heading.to_owned()]));
            let row = |(name, value): (_, String)| vec![format!("  {name}"), printable(&value)];
            table.extend(rows.into_iter().flatten().map(row));
        }
        print(|out| write_columns(out, &table))
    }
}

fn source_rows(title: &str, source: &SourceInfo) -> Rows {
    let mut rows = vec![
        ("title", title.to_owned()),
        ("format", source.format.to_owned()),
        ("frames", source.frames.to_string()),
    ];
    if let Some([width, height]) = source.pixels {
        rows.push(("pixels", format!("{width} × {height}")));
        rows.extend(source.duration_s.map(|seconds| ("duration", format!("{seconds:.2} s"))));
        return rows;
    }
    rows.push(("strokes", format!("{}, of length {}", source.strokes, rounded(source.length))));
    rows.extend(source.bounds.map(|bounds| {
        let [x0, y0, x1, y1] = bounds.map(rounded);
        ("bounds", format!("({x0}, {y0}) to ({x1}, {y1})"))
    }));
    rows
}

fn raster_rows(raster: &RasterInfo) -> Rows {
    let RasterInfo { mode, width, height, bits, field_hz, frame_hz, .. } = raster;
    let scan = if raster.interlaced { "interlaced" } else { "progressive" };
    let [across, down] = [raster.h_blank_us, raster.v_blank_us].map(Time::from_micros);
    vec![
        ("mode", format!("{mode}: {width} × {height}, {scan}")),
        ("line rate", format!("{:.3} kHz", raster.line_hz / 1e3)),
        ("field rate", format!("{field_hz:.2} Hz")),
        ("frame rate", format!("{frame_hz:.2} Hz")),
        ("blanking", format!("{across} a line, {down} a field")),
        ("refresh buffer", format!("{}, {bits}-bit", bytes_in_words(raster.buffer_bytes))),
        ("phosphor", raster.phosphor.to_uppercase()),
    ]
}

fn vector_rows(vector: &VectorInfo) -> Rows {
    let millis = |millis: f64| Time::from_micros(1e3 * millis).to_string();
    let refresh = match vector.refresh_hz {
        0.0 => "none: the tube stores the picture".to_owned(),
        rate => format!("{rate:.2} Hz, {}", if vector.flickers { "flickers" } else { "steady" }),
    };
    let mut rows = vec![
        ("machine", vector.machine.to_owned()),
        ("lit vectors", vector.lit_vectors.to_string()),
        ("cycle time", millis(vector.cycle_ms)),
    ];
    rows.extend(vector.saved_ms.map(|saved| ("time saved", millis(saved))));
    rows.extend([
        ("refresh rate", refresh),
        ("display file", bytes_in_words(vector.file_bytes)),
        ("phosphor", vector.phosphor.to_uppercase()),
    ]);
    rows
}

/// Six significant figures, without trailing zeros.
fn rounded(number: f64) -> f64 {
    format!("{number:.5e}").parse().unwrap_or(number)
}
