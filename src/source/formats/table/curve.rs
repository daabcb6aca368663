//! One column against another, as lines that break where the data does.

use super::column::Column;
use crate::geometry::{Point, Rect};
use crate::source::formats::Summary;

/// In a steady recording, a step of more than this many of the usual is a stretch that is missing.
const GAP_STEPS: f64 = 4.0;

pub struct Curve<'a> {
    pub x: &'a Column,
    pub y: &'a Column,
    /// Its unbroken parts, in the file's own units.
    pub pieces: Vec<Vec<Point>>,
}

impl<'a> Curve<'a> {
    /// A plot also breaks where its x jumps ahead, or where time starts again for another sweep.
    pub fn new(x: &'a Column, y: &'a Column, is_plot: bool) -> Self {
        let longest_step =
            usual_step(x).filter(|_| is_plot).map_or(f64::MAX, |step| GAP_STEPS * step);
        let is_sweep = is_plot
            && x.heading.is_time()
            && 4 * x.steps().filter(|&step| step < 0.0).count() < x.values.len();
        let is_joined = |from: &Point, to: Point| {
            (to.x - from.x).abs() <= longest_step && !(is_sweep && to.x < from.x)
        };
        let mut pieces: Vec<Vec<Point>> = Vec::new();
        let mut previous = None;
        for row in 0..x.values.len().min(y.values.len()) {
            let point = x.value(row).zip(y.value(row)).map(Point::from);
            match (point, pieces.last_mut()) {
                (Some(to), Some(piece))
                    if previous.as_ref().is_some_and(|from| is_joined(from, to)) =>
                {
                    piece.push(to)
                }
                (Some(start), _) => pieces.push(vec![start]),
                (None, _) => {}
            }
            previous = point;
        }
        Self { x, y, pieces }
    }

    pub fn bounds(&self) -> Option<Rect> {
        Rect::around(self.pieces.iter().flatten().copied())
    }
}

/// The size of step that nine in ten of a column's steps have, if there is one.
fn usual_step(column: &Column) -> Option<f64> {
    let mut steps: Vec<f64> = column.steps().map(f64::abs).collect();
    let middle = steps.len().checked_sub(1)? / 2;
    let median = *steps.select_nth_unstable_by(middle, f64::total_cmp).1;
    let usual = steps.iter().filter(|&&step| (step - median).abs() < 0.1 * median).count();
    (10 * usual >= 9 * steps.len()).then_some(median)
}

/// The figures of the curves alone, in the file's own units.
pub fn summary(curves: &[Curve]) -> Summary {
    let mut summary = Summary { frames: 1, ..Summary::default() };
    let lines =
        curves.iter().flat_map(|curve| &curve.pieces).flat_map(|piece| piece.array_windows());
    lines.filter(|[from, to]| from != to).for_each(|&line| summary.add(line));
    summary
}
