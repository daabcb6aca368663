//! The pipeline from end to end: short programs, and the pixels and strokes that they must give.

mod areas;
mod bounds;
mod clipping;
mod lines;
mod text;
mod viewing;
mod wild;

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Plot, Workstation, plot};
use crate::display::beam::Time;
use crate::display::raster::{Bits, RefreshBuffer, paint};
use crate::geometry::{Pixel, Point, Rect};
use crate::picture::{Display, Picture};
use crate::source::lang::{Program, Runner};
use crate::support::folder::Folder;

/// The picture of `program`, in which `;` ends a line.
fn picture(program: &str) -> Arc<Picture> {
    let program = Program::compile("test.dl", &program.replace("; ", "\n"), &Folder::default());
    let program = program.unwrap_or_else(|error| panic!("{error}"));
    Runner::new(Arc::new(program), 0).picture(Time::ZERO).unwrap_or_else(|error| panic!("{error}"))
}

/// A 4:3 screen, whatever the shape of its pixels.
fn workstation(grid: [usize; 2]) -> Workstation {
    Workstation::new(Display::Raster, grid, 4.0 / 3.0)
}

fn painted_on(workstation: &Workstation, bits: Bits, program: &str) -> RefreshBuffer {
    let [width, height] = workstation.grid;
    let mut buffer = RefreshBuffer::new(width, height, bits, workstation.has_color);
    paint(&picture(program), workstation, &mut buffer).unwrap();
    buffer
}

fn painted(grid: [usize; 2], program: &str) -> RefreshBuffer {
    painted_on(&workstation(grid), Bits::TwentyFour, program)
}

fn lit(buffer: &RefreshBuffer) -> BTreeSet<Pixel> {
    let all = (0..buffer.height() as i64)
        .flat_map(|y| (0..buffer.width() as i64).map(move |x| Pixel::new(x, y)));
    all.filter(|&pixel| buffer.get_pixel(pixel) != Some(0)).collect()
}

/// The pixels that `program` sets when its coordinates are pixels.
fn pixels(program: &str) -> BTreeSet<Pixel> {
    lit(&painted([100, 90], &format!("pixels; {program}")))
}

/// The sum of the levels of the pixels, when the program's coordinates are pixels.
fn coverage(program: &str) -> f64 {
    let buffer = painted([100, 90], &format!("pixels; {program}"));
    let level = |pixel| f64::from(buffer.decode(buffer.get_pixel(pixel).unwrap()).grey());
    lit(&buffer).into_iter().map(level).sum()
}

/// Paints a buffer as large as `expected`, where `#` is white, `r`, `g` and `b` are the primaries,
/// and `+` is any other colour.
#[track_caller]
fn assert_picture(program: &str, expected: &[&str]) {
    let buffer = painted([expected[0].len(), expected.len()], &format!("pixels; {program}"));
    let mark = |code: &u32| match code {
        0 => '.',
        0xffffff => '#',
        0xff0000 => 'r',
        0x00ff00 => 'g',
        0x0000ff => 'b',
        _ => '+',
    };
    let rows =
        (0..buffer.height()).rev().map(|y| String::from_iter(buffer.row(y).iter().map(mark)));
    let (drawn, expected) = (Vec::from_iter(rows).join("\n"), expected.join("\n"));
    assert!(drawn == expected, "drawn:\n{drawn}\nexpected:\n{expected}");
}

fn plotted(program: &str) -> Plot {
    plot(&picture(program), &workstation([1024, 768])).unwrap()
}

/// The vertices of each stroke, in the coordinates of the default window, to a millionth.
fn strokes(program: &str) -> Vec<Vec<Point>> {
    let round = |at: f64| (at * 1e6).round() / 1e6;
    let place = |point: &Point<_>| Point::new(round(point.x * 1024.0), round(point.y * 768.0));
    plotted(program).iter().map(|(_, points)| points.iter().map(place).collect()).collect()
}

fn length(stroke: &[Point]) -> f64 {
    stroke.windows(2).map(|segment| segment[0].distance(segment[1])).sum()
}

fn total_length(program: &str) -> f64 {
    strokes(program).iter().map(|stroke| length(stroke)).sum()
}

fn extent(program: &str) -> Rect {
    Rect::around(strokes(program).concat()).expect("some strokes")
}

#[track_caller]
fn assert_strokes(program: &str, expected: &[&[(f64, f64)]]) {
    let points = |stroke: &&[(f64, f64)]| Vec::from_iter(stroke.iter().copied().map(<Point>::from));
    assert_eq!(strokes(program), Vec::from_iter(expected.iter().map(points)));
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected} ± {tolerance}");
}
