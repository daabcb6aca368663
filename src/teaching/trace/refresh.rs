//! The size of a refresh buffer, and how the time of a frame is spent.
//!
//! A frame is W·H pixel times, H horizontal retraces, and one vertical retrace for each field.

use super::arguments::MAIN;
use super::mark::closed;
use super::working::Quantity;
use super::{Arguments, Mark, Tint, Trace};
use crate::geometry::{Point, Rect};
use crate::support::diagnostic::{Diagnostic, Result};

/// The most pixels along a side. It keeps the count of bytes exact.
const MOST_PIXELS: f64 = 1e6;

/// What is given. Times are in seconds.
struct Raster {
    width: f64,
    height: f64,
    fields: f64,
    horizontal_retrace: f64,
    vertical_retrace: f64,
}

pub(super) fn refresh(arguments: &mut Arguments) -> Result<Trace> {
    let raster = Raster::read(arguments)?;
    let Raster { width, height, fields, .. } = raster;
    let bits = arguments.count("--bits", 64, 24)?;
    let scan = if fields > 1.0 { ", interlaced" } else { "" };
    let mut trace = Trace::of_working(format!("Refreshing {width} × {height} pixels{scan}"));
    let [th, tv] = [raster.horizontal_retrace, raster.vertical_retrace].map(|t| Quantity(t, "s"));
    trace.note(format!(
        "W = {width}, H = {height}, {bits} bits for each pixel. \
         A horizontal retrace takes th = {th}, and a vertical one tv = {tv}."
    ));
    let bytes = work_buffer(&mut trace, &raster, bits);

    let retrace = height * th.0 + fields * tv.0;
    let twice = if fields > 1.0 { "2 · " } else { "" };
    let formula = format!("H · th + {twice}tv");
    let numbers = format!("{height} · {th} + {twice}{tv}");
    let retrace = Quantity(retrace, "s");
    trace.work(["retraces tr", &formula, &numbers], retrace, []);

    let [rate, frame, pixel] = match (arguments.has("--hz"), arguments.has("--pixel-time")) {
        (true, true) => {
            return Err(Diagnostic::error("give `--hz` or `--pixel-time`, and not both"));
        }
        (_, true) => {
            from_pixel_time(&mut trace, &raster, retrace, arguments.positive("--pixel-time", "s")?)
        }
        (true, _) => from_rate(&mut trace, &raster, retrace, arguments.positive("--hz", "Hz")?)?,
        _ => from_rate(&mut trace, &raster, retrace, 60.0)?,
    };
    if !(rate.0.is_finite() && frame.0.is_finite() && pixel.0.is_normal()) {
        return Err(Diagnostic::error("the times are too long or too short to work with"));
    }
    let line = Quantity(width * pixel.0 + th.0, "s");
    trace.work(["line", "W · tp + th", &format!("{width} · {pixel} + {th}")], line, []);
    let share = Quantity(retrace.0 / frame.0, "%");
    trace.work(["share of retrace", "tr / tf", &format!("{retrace} / {frame}")], share, []);
    if fields > 1.0 {
        trace.work(
            ["field rate", "2 · f", &format!("2 · {rate}")],
            Quantity(2.0 * rate.0, "Hz"),
            [],
        );
    }

    trace.given = raster.marks(pixel.0, line.0);
    trace.conclusion.push(format!(
        "{bytes}, refreshed at {rate}. A line takes {line} and a pixel {pixel}. Retrace takes {share} of the time."
    ));
    trace.key("buffer_bytes", bytes.0);
    trace.key("refresh_hz", rate.0);
    trace.key("line_s", line.0);
    trace.key("pixel_s", pixel.0);
    trace.key("retrace_fraction", share.0);
    Ok(trace)
}

fn work_buffer(trace: &mut Trace, raster: &Raster, bits: u8) -> Quantity {
    let Raster { width, height, .. } = *raster;
    let bytes = Quantity((width * height * f64::from(bits) / 8.0).ceil(), "bytes");
    trace.work(
        ["buffer", "W · H · bits / 8", &format!("{width} · {height} · {bits} / 8")],
        bytes,
        [],
    );
    let mut larger = [(1024.0, "KiB"), (1024.0 * 1024.0, "MiB")].into_iter();
    if let Some((size, unit)) = larger.rfind(|&(size, _)| bytes.0 >= size) {
        let [formula, numbers] = [format!("bytes / {size}"), format!("{} / {size}", bytes.0)];
        trace.work(["the same", &formula, &numbers], Quantity(bytes.0 / size, unit), []);
    }
    bytes
}

/// The refresh rate, the time of a frame and the time of a pixel, when the first is given.
fn from_rate(
    trace: &mut Trace,
    raster: &Raster,
    retrace: Quantity,
    rate: f64,
) -> Result<[Quantity; 3]> {
    let Raster { width, height, .. } = *raster;
    let [rate, frame] = [Quantity(rate, "Hz"), Quantity(1.0 / rate, "s")];
    if retrace.0 >= frame.0 {
        return Err(Diagnostic::error(format!(
            "the retraces take {retrace}, which leaves nothing of a frame of {frame}"
        )));
    }
    trace.work(["frame tf", "1 / f", &format!("1 / {rate}")], frame, []);
    let pixel = Quantity((frame.0 - retrace.0) / (width * height), "s");
    let numbers = format!("({frame} − {retrace}) / ({width} · {height})");
    trace.work(["pixel tp", "(tf − tr) / (W · H)", &numbers], pixel, []);
    Ok([rate, frame, pixel])
}

/// The same three, when the last is given.
fn from_pixel_time(
    trace: &mut Trace,
    raster: &Raster,
    retrace: Quantity,
    pixel: f64,
) -> [Quantity; 3] {
    let Raster { width, height, .. } = *raster;
    let frame = Quantity(width * height * pixel + retrace.0, "s");
    let pixel = Quantity(pixel, "s");
    let numbers = format!("{width} · {height} · {pixel} + {retrace}");
    trace.work(["frame tf", "W · H · tp + tr", &numbers], frame, []);
    let rate = Quantity(1.0 / frame.0, "Hz");
    trace.work(["refresh rate f", "1 / tf", &format!("1 / {frame}")], rate, []);
    [rate, frame, pixel]
}

impl Raster {
    fn read(arguments: &Arguments) -> Result<Self> {
        let [width, height] = arguments.exactly(MAIN)?;
        arguments.whole_numbers(MAIN)?;
        if ![width, height].iter().all(|side| (1.0..=MOST_PIXELS).contains(side)) {
            return Err(Diagnostic::error(format!("W and H must be from 1 to {MOST_PIXELS}")));
        }
        let retrace = |flag| match arguments.has(flag).then(|| arguments.quantity(flag, "s")) {
            Some(Ok(..0.0)) => Err(Diagnostic::error(format!("`{flag}` cannot be negative"))),
            time => time.unwrap_or(Ok(0.0)),
        };
        Ok(Self {
            width,
            height,
            fields: if arguments.has("--interlaced") { 2.0 } else { 1.0 },
            horizontal_retrace: retrace("--hretrace")?,
            vertical_retrace: retrace("--vretrace")?,
        })
    }

    /// The frame as a rectangle, pixel times across and line times up, so that area is time.
    fn marks(&self, pixel_time: f64, line_time: f64) -> Vec<Mark> {
        let right = (line_time / pixel_time).min(1e15);
        let bottom = -(self.fields * self.vertical_retrace / line_time).min(1e15);
        let parts = [
            (Rect::new(0.0, 0.0, self.width, self.height), "pixels", Tint::Green),
            (Rect::new(self.width, 0.0, right, self.height), "horizontal retrace", Tint::Blue),
            (Rect::new(0.0, bottom, right, 0.0), "vertical retrace", Tint::Orange),
        ];
        let parts = parts.into_iter().filter(|(rect, ..)| rect.width().min(rect.height()) > 1e-6);
        let marks = parts.flat_map(|(rect, name, tint)| {
            [Mark::Face(closed(&rect.corners()), tint), Mark::Key(name.into(), tint)]
        });
        let middle = Point::new(self.width / 2.0, self.height / 2.0);
        marks.chain([Mark::Caption(middle, "area is time".into(), Tint::White)]).collect()
    }
}
