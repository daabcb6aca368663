//! Three dimensions through the command, against closed forms and brute force; and the demos.

mod attributes;
mod demos;
mod hidden;
mod models;
mod viewing;

use crate::support::Folder;
use beamrace::geometry::Point;
use beamrace::image::Image;

/// A unit of this window is 128 of the vector display's.
const WINDOW: &str = "window -4 -3 4 3";
/// More than the vector display's rounding, in the units of [`WINDOW`].
const CLOSE: f64 = 0.012;

/// A line or a dot of the vector display, in the units of [`WINDOW`].
#[derive(Clone, Copy, Debug)]
struct Stroke {
    ends: [Point; 2],
    level: f64,
}

/// What the vector display draws of `source`, which may be followed by options.
fn strokes_of(folder: &Folder, source: &str) -> Vec<Stroke> {
    let table = folder.text(&format!("beam {source}"));
    let rows = table.lines().map(|row| row.split(',').collect::<Vec<_>>());
    let stroke = |row: Vec<&str>| {
        let [x0, y0, x1, y1, level] = [2, 3, 4, 5, 8].map(|column| row[column].parse().unwrap());
        let place = |x: f64, y: f64| Point::new(8.0 * x - 4.0, 6.0 * y - 3.0);
        Stroke { ends: [place(x0, y0), place(x1, y1)], level }
    };
    rows.filter(|row| matches!(row[6], "draw" | "point")).map(stroke).collect()
}

/// What the vector display draws of a program that starts with [`WINDOW`].
fn strokes(program: &str) -> Vec<Stroke> {
    strokes_of(&Folder::with_program(&format!("{WINDOW}\n{program}")), "a.dl")
}

fn length(strokes: &[Stroke]) -> f64 {
    strokes.iter().map(|Stroke { ends: [from, to], .. }| from.distance(*to)).sum()
}

fn distance_to_segment(point: Point, [from, to]: [Point; 2]) -> f64 {
    let (along, offset) = (to - from, point - from);
    let t = (along.x * offset.x + along.y * offset.y) / along.length().powi(2).max(1e-30);
    from.lerp(to, t.clamp(0.0, 1.0)).distance(point)
}

/// A refresh buffer of 128 × 96, after a program that starts with [`WINDOW`].
fn buffer(program: &str) -> Image {
    Folder::with_program(&format!("{WINDOW}\n{program}")).render("a.dl --buffer --mode 128x96")
}
