//! Writing strokes as frames of format 5: two dimensions and true colour.

use super::layout::{BLANKED, COMPANY, LAST_POINT, POINT_RATE, SIGNATURE};
use crate::display::beam::Time;
use crate::geometry::Point;
use crate::picture::Rgb;
use crate::pipeline::Plot;
use crate::source::formats::placement::{Placement, largest_within};
use crate::support::diagnostic::{Diagnostic, Result};

const FORMAT: u8 = 5;
/// Coordinates run from minus this to plus this.
const RADIUS: i32 = i16::MAX as i32;

/// A frame's place in its show.
#[derive(Clone, Copy)]
pub struct Position {
    pub index: usize,
    pub count: usize,
    /// How long it is to last, at the least.
    pub duration: Option<Time>,
}

impl Position {
    pub const ONLY: Self = Self { index: 0, count: 1, duration: None };
}

/// The section of one frame.
pub fn write(plot: &Plot, aspect: f64, title: &str, position: Position) -> Result<Vec<u8>> {
    let placement = Placement::onto(largest_within([f64::from(2 * RADIUS); 2], aspect));
    let mut records: Vec<_> =
        placement.whole_points(&[Point::ORIGIN]).map(|corner| record(corner, None)).collect();
    let mut beam = None;
    for (stroke, points) in plot.iter() {
        // The start is sent dark and then lit, which also makes a dot of a single point.
        let start = placement.whole_points(points).next();
        // A stroke that goes on from the last, in another colour, needs neither.
        let goes_on = start == beam && placement.whole_points(points).nth(1).is_some();
        records.extend(start.filter(|_| !goes_on).map(|start| record(start, None)));
        let lit = placement.whole_points(points).skip(usize::from(goes_on));
        records.extend(lit.map(|point| record(point, Some(stroke.color))));
        beam = placement.whole_points(points).last();
    }
    // A frame lasts as long as its points take, so the beam rests in the dark for the remainder.
    let wanted = position.duration.map_or(0.0, |duration| duration.seconds() * POINT_RATE.0);
    let rest = beam.map_or(records[0], |beam| record(beam, None));
    records.resize(records.len().max(usize::from(wanted.round() as u16)), rest);
    let count = u16::try_from(records.len()).map_err(|_| {
        let message =
            format!("an ILDA frame holds 65535 points, and this picture needs {}", records.len());
        Diagnostic::error(message).hint("draw less, or write another format")
    })?;
    records[usize::from(count) - 1][4] |= LAST_POINT;
    Ok([&header(title, count, position), records.as_flattened()].concat())
}

/// The sections with the header that ends a file.
pub fn ended(mut sections: Vec<u8>) -> Vec<u8> {
    sections.extend(header("", 0, Position::ONLY));
    sections
}

fn header(title: &str, records: u16, position: Position) -> Vec<u8> {
    let mut name: Vec<u8> = title.bytes().filter(|byte| matches!(byte, b' '..=b'~')).collect();
    name.resize(8, 0);
    // The frame's number, the total and the projector. Readers go by the end header, not by these.
    let numbering =
        [position.index, position.count, 0].map(|n| (n.min(u16::MAX.into()) as u16).to_be_bytes());
    [&SIGNATURE[..], &[FORMAT], &name, COMPANY, &records.to_be_bytes(), numbering.as_flattened()]
        .concat()
}

fn record(point: [i32; 2], color: Option<Rgb>) -> [u8; 8] {
    let [[x1, x0], [y1, y0]] = point.map(|coordinate| ((coordinate - RADIUS) as i16).to_be_bytes());
    let [_, red, green, blue] = color.unwrap_or_default().to_hex().to_be_bytes();
    [x1, x0, y1, y0, if color.is_some() { 0 } else { BLANKED }, blue, green, red]
}
