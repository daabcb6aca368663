//! Writing strokes as one frame of format 5: two dimensions and true colour.

use super::layout::{BLANKED, COMPANY, LAST_POINT, SIGNATURE};
use crate::geometry::Point;
use crate::picture::Rgb;
use crate::pipeline::Plot;
use crate::source::formats::placement::{Placement, largest_within};
use crate::support::diagnostic::{Diagnostic, Result};

const FORMAT: u8 = 5;
/// Coordinates run from minus this to plus this.
const RADIUS: i32 = i16::MAX as i32;

pub fn write(plot: &Plot, aspect: f64, title: &str) -> Result<Vec<u8>> {
    let placement = Placement::onto(largest_within([f64::from(2 * RADIUS); 2], aspect));
    let mut records: Vec<_> =
        placement.whole_points(&[Point::ORIGIN]).map(|corner| record(corner, None)).collect();
    for (stroke, points) in plot.iter() {
        // The start is sent dark and then lit, which also makes a dot of a single point.
        records.extend(placement.whole_points(points).take(1).map(|start| record(start, None)));
        records
            .extend(placement.whole_points(points).map(|point| record(point, Some(stroke.color))));
    }
    let count = u16::try_from(records.len()).map_err(|_| {
        let message =
            format!("an ILDA frame holds 65535 points, and this picture needs {}", records.len());
        Diagnostic::error(message).hint("draw less, or write another format")
    })?;
    records[usize::from(count) - 1][4] |= LAST_POINT;
    Ok([&header(title, count), records.as_flattened(), &header("", 0)].concat())
}

fn header(title: &str, records: u16) -> Vec<u8> {
    let mut name: Vec<u8> = title.bytes().filter(|byte| matches!(byte, b' '..=b'~')).collect();
    name.resize(8, 0);
    // This is frame 0 of 1, for projector 0.
    let numbering = [0, 0, 0, 1, 0, 0];
    [&SIGNATURE[..], &[FORMAT], &name, COMPANY, &records.to_be_bytes(), &numbering].concat()
}

fn record(point: [i32; 2], color: Option<Rgb>) -> [u8; 8] {
    let [[x1, x0], [y1, y0]] = point.map(|coordinate| ((coordinate - RADIUS) as i16).to_be_bytes());
    let [_, red, green, blue] = color.unwrap_or_default().to_hex().to_be_bytes();
    [x1, x0, y1, y0, if color.is_some() { 0 } else { BLANKED }, blue, green, red]
}
