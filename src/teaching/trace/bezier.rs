//! A point of a Bézier curve by de Casteljau's construction: a row for each interpolation.

use super::arguments::MAIN;
use super::cell::rounded;
use super::table::allow;
use super::working::{subscript, superscript};
use super::{Arguments, Cell, Mark, Tint, Trace, cells};
use crate::geometry::Point;
use crate::geometry::curve::{Curve, de_casteljau_round};
use crate::support::diagnostic::{Diagnostic, Result};

/// Each row shows the whole construction so far, so the marks grow as the cube of this.
const MOST_CONTROL_POINTS: f64 = 64.0;
/// The curve is shown as this many chords.
const CHORDS: u8 = 100;

pub(super) fn bezier(arguments: &mut Arguments) -> Result<Trace> {
    let controls = arguments.points(MAIN, 2)?;
    allow(controls.len() as f64, MOST_CONTROL_POINTS, "control points")?;
    let [u] = arguments.exactly("--u")?;
    if !(0.0..=1.0).contains(&u) {
        return Err(Diagnostic::error("`--u` must be from 0 to 1"));
    }
    let degree = controls.len() - 1;
    let [near, far] = [1.0 - u, u].map(rounded);
    let title =
        format!("A Bézier curve of degree {degree} at u = {far}: {}", Cell::list(controls.clone()));
    let mut trace = Trace::new(title, &["point", "formula", "numbers", "result"]);
    trace.note("Each round takes the point a fraction u along each line of the round before.");
    let curve = Curve::Bezier(&controls);
    let path: Vec<Point> =
        (0..=CHORDS).map(|k| curve.at(f64::from(k) / f64::from(CHORDS))).collect();
    trace.given = vec![Mark::Outline(controls.clone(), Tint::Grey), Mark::Figure(path)];

    let name = |index: usize, round: usize| {
        format!(
            "P{}{}",
            subscript(index),
            if round > 0 { superscript(round) } else { String::new() }
        )
    };
    let mut points = controls.clone();
    let mut construction = Vec::new();
    for round in 1..=degree {
        let before = points.clone();
        de_casteljau_round(&mut points, u);
        points.pop();
        let tint = Tint::nth(round - 1);
        for (index, &point) in points.iter().enumerate() {
            let formula =
                format!("(1 − u)·{} + u·{}", name(index, round - 1), name(index + 1, round - 1));
            let [from, to] = [before[index], before[index + 1]].map(Cell::from);
            let numbers = format!("{near}·{from} + {far}·{to}");
            let so_far = Mark::Outline(points[..=index].to_vec(), tint);
            let marks = construction.iter().cloned().chain([so_far, Mark::Probe(point)]);
            trace.push(cells![name(index, round), formula, numbers, point], marks);
        }
        construction.push(Mark::Outline(points.clone(), tint));
    }
    let point = curve.at(u);
    trace.outcome = construction;
    trace.outcome.push(Mark::Probe(point));
    trace.conclusion.push(format!("At u = {far} the curve passes through {}", Cell::from(point)));
    trace.key("points", Cell::list([point]));
    Ok(trace)
}
