//! The depth-buffer method on a small grid: a row for each scan line of each polygon.

use std::collections::BTreeMap;

use super::cell::rounded;
use super::faces::{self, name, outline};
use super::table::{allow, count};
use super::{Arguments, Cell, Mark, Tint, Trace, cells};
use crate::geometry::{Pixel, PixelRect, Point3, Vector3};
use crate::pipeline::three_d::hidden::ScreenTriangle;
use crate::pipeline::three_d::hidden::depth_buffer::{self, Step};
use crate::support::diagnostic::{Diagnostic, Result};

/// The most pixels in the box round the polygons, times the number of triangles in them.
const MOST_TESTS: f64 = 250_000.0;

pub(super) fn depth_buffer(arguments: &mut Arguments) -> Result<Trace> {
    let polygons = faces::read(&arguments.text)?;
    arguments.refuse_main_values()?;
    let mut triangles = Vec::new();
    let mut polygon_of = Vec::new();
    for (index, polygon) in polygons.iter().enumerate() {
        triangles.extend(fan(index, polygon)?);
        polygon_of.resize(triangles.len(), index);
    }
    let corners = polygons.iter().flatten().map(|corner| Pixel::nearest(corner.xy().cast()));
    let within = PixelRect::around(corners).unwrap_or(PixelRect::of_size(0, 0));
    let size = within.max.centre() - within.min.centre();
    allow((size.x + 1.0) * (size.y + 1.0) * triangles.len() as f64, MOST_TESTS, "tests of depth")?;
    let mut steps = depth_buffer::steps(&triangles, within)?;
    // The triangles of one polygon share no pixel, so their tests can be listed by scan line.
    let row_of = |step: &Step| (polygon_of[step.triangle], step.pixel.y);
    steps.sort_by_key(|step| (row_of(step), step.pixel.x));

    let title = format!("The depth buffer, for {}", count(polygons.len(), "polygon"));
    let mut trace = Trace::new(title, &["face", "y", "x", "z", "stored", "wins"]);
    trace.note(
        "A greater z is nearer. The buffer starts at −∞, and keeps the greater z at each pixel.",
    );
    for (index, polygon) in polygons.iter().enumerate() {
        trace.note(format!("{}: {}", name(index), plane(polygon)));
        trace.given.push(Mark::Outline(outline(polygon, Point3::xy), Tint::nth(index)));
    }
    trace
        .given
        .extend((0..polygons.len()).rev().map(|index| Mark::Key(name(index), Tint::nth(index))));

    let mut buffer = BTreeMap::new();
    for row in steps.chunk_by(|a, b| row_of(a) == row_of(b)) {
        let (index, y) = row_of(&row[0]);
        let [first, last] = [row[0], row[row.len() - 1]];
        let winners = || row.iter().filter(|step| step.is_nearer);
        buffer.extend(winners().map(|step| ((step.pixel.y, step.pixel.x), (index, step.z))));
        let columns = range(first.pixel.x as f64, last.pixel.x as f64);
        let stored = row.chunk_by(|a, b| a.stored.is_finite() == b.stored.is_finite());
        let stored = stored.map(|run| range(run[0].stored, run[run.len() - 1].stored));
        let runs = row.chunk_by(|a, b| a.is_nearer == b.is_nearer).filter(|run| run[0].is_nearer);
        let wins = runs.map(|run| range(run[0].pixel.x as f64, run[run.len() - 1].pixel.x as f64));
        let [stored, wins] = [Vec::from_iter(stored), Vec::from_iter(wins)]
            .map(|runs| if runs.is_empty() { "none".into() } else { runs.join(", ") });
        let mark = |step: &Step| match step.is_nearer {
            true => Mark::Stored(step.pixel, step.z, Tint::nth(index)),
            false => Mark::Hidden(step.pixel),
        };
        let cells = cells![name(index), y, columns, range(first.z, last.z), stored, wins];
        trace.push(cells, row.iter().map(mark));
    }

    trace.set_pixels(buffer.keys().map(|&(y, x)| Pixel::new(x, y)).collect());
    let share = |index| {
        format!("{} of {}", buffer.values().filter(|it| it.0 == index).count(), name(index))
    };
    let shares: Vec<_> = (0..polygons.len()).map(share).collect();
    trace.conclusion[0] += &format!(" after {}: {}", count(steps.len(), "test"), shares.join(", "));
    trace.key("depths", Cell::list(buffer.values().map(|&(_, z)| z)));
    trace.key("nearest", Cell::list(buffer.values().map(|&(index, _)| name(index))));
    Ok(trace)
}

/// A convex polygon as triangles that share its first corner.
fn fan(index: usize, polygon: &[Point3]) -> Result<Vec<ScreenTriangle>> {
    let triangles = polygon[1..].windows(2).map(|side| [polygon[0], side[0], side[1]]);
    let normal = Vector3::normal_of(polygon);
    let refusal = |why| Err(Diagnostic::error(format!("polygon {} {why}", name(index))));
    if triangles.clone().any(|triangle| Vector3::normal_of(&triangle).dot(normal) < 0.0) {
        return refusal("is concave: give it as convex parts");
    }
    let triangles: Vec<_> = triangles.filter_map(ScreenTriangle::new).collect();
    if triangles.is_empty() {
        refusal("is seen edge on, and covers no pixel")
    } else {
        Ok(triangles)
    }
}

/// The plane of a polygon, solved for z.
fn plane(polygon: &[Point3]) -> String {
    let normal = Vector3::normal_of(polygon);
    let at_origin = normal.dot(polygon[0] - Point3::ORIGIN) / normal.z;
    let mut equation = format!("z = {}", rounded(at_origin));
    for (slope, variable) in [(-normal.x / normal.z, 'x'), (-normal.y / normal.z, 'y')] {
        let sign = if slope < 0.0 { '−' } else { '+' };
        match &*rounded(slope.abs()) {
            "0" => {}
            "1" => equation += &format!(" {sign} {variable}"),
            size => equation += &format!(" {sign} {size}{variable}"),
        }
    }
    equation
}

/// The first and the last of a run of values, or one if they are alike.
fn range(first: f64, last: f64) -> String {
    let [first, last] = [first, last]
        .map(|z| if z.is_finite() { rounded(z).replace('-', "−") } else { "−∞".into() });
    if first == last { first } else { format!("{first}…{last}") }
}
