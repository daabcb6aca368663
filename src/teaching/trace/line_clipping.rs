//! The tables of the line clippers.

use super::arguments::MAIN;
use super::cell::rounded;
use super::{Arguments, Cell, Mark, Trace, cells};
use crate::clip::cohen_sutherland::{self, Action, region_code};
use crate::clip::liang_barsky;
use crate::clip::nicholl_lee_nicholl::{self, Step};
use crate::clip::side::Side;
use crate::geometry::{Point, Rect};
use crate::support::diagnostic::Result;

type Clipper = fn([Point; 2], Rect) -> Option<[Point; 2]>;

const ENDS: [&str; 2] = ["P₁", "P₂"];
const CORNERS: [&str; 4] = ["bottom left", "bottom right", "top right", "top left"];

/// Reads the line and the window, and starts a trace that has the result.
fn begin(
    arguments: &mut Arguments,
    clip: Clipper,
    name: &str,
    columns: &[&'static str],
) -> Result<([Point; 2], Rect, Trace)> {
    let (line, window) = (arguments.segment(MAIN)?, arguments.window("--window")?);
    let title =
        format!("{name}: {} in the window {}", between(line), between([window.min, window.max]));
    let mut trace = Trace::new(title, columns);
    trace.given = vec![Mark::Window(window), Mark::Figure(line.into())];
    let visible = clip(line, window);
    trace.key("segment", visible.map(|[a, b]| [a.x, a.y, b.x, b.y]));
    trace.outcome.push(visible.map_or(Mark::Dropped(line.into()), |part| Mark::Kept(part.into())));
    let verdict = visible.map(|part| format!("Visible from {}", between(part)));
    trace.conclusion.push(verdict.unwrap_or("Nothing is visible".into()));
    Ok((line, window, trace))
}

pub(super) fn between([from, to]: [Point; 2]) -> String {
    format!("{} to {}", Cell::from(from), Cell::from(to))
}

/// A side of the window, drawn well past its corners.
pub(super) fn guide(side: Side, window: Rect) -> Mark {
    let index = Side::ANTICLOCKWISE.iter().position(|&known| known == side).unwrap_or(0);
    let [from, to] = [index, (index + 1) % 4].map(|corner| window.corners()[corner]);
    Mark::Guide([from.lerp(to, -20.0), from.lerp(to, 21.0)])
}

pub(super) fn cohen_sutherland(arguments: &mut Arguments) -> Result<Trace> {
    let columns = &["k", "P₁", "code₁", "P₂", "code₂", "AND", "action"];
    let (line, window, mut trace) =
        begin(arguments, cohen_sutherland::clip, "Cohen–Sutherland", columns)?;
    trace.note("The bits of a region code are top, bottom, right and left.");
    let middles = |low: f64, high: f64| [-0.25, 0.5, 1.25].map(|share| low + share * (high - low));
    for x in middles(window.min.x, window.max.x) {
        let regions = middles(window.min.y, window.max.y).map(|y| Point::new(x, y));
        let code = |at| Mark::Label(at, format!("{:04b}", region_code(at, window)));
        trace.given.extend(regions.map(code));
    }
    trace.given.extend(Side::ALL.map(|side| guide(side, window)));
    for (k, step) in cohen_sutherland::steps(line, window).enumerate() {
        let (action, marks) = match step.action {
            Action::Accept => ("accept".into(), vec![Mark::Kept(step.line.into())]),
            Action::Reject => ("reject".into(), vec![Mark::Dropped(step.line.into())]),
            Action::Cut { end, side, to } => {
                let [cut, rest] = [end, 1 - end].map(|end| vec![step.line[end], to]);
                let marks = vec![
                    guide(side, window),
                    Mark::Dropped(cut),
                    Mark::Kept(rest),
                    Mark::Probe(to),
                ];
                (format!("move {} to the {} side", ENDS[end], side.name()), marks)
            }
        };
        let [first, second] = step.codes;
        let [first, second, both] =
            [first, second, first & second].map(|code| format!("{code:04b}"));
        trace.push(cells![k, step.line[0], first, step.line[1], second, both, action], marks);
    }
    Ok(trace)
}

pub(super) fn liang_barsky(arguments: &mut Arguments) -> Result<Trace> {
    let columns = &["side", "p", "q", "q/p", "the line", "u₁", "u₂"];
    let (line, window, mut trace) = begin(arguments, liang_barsky::clip, "Liang–Barsky", columns)?;
    let [dx, dy] = [line[1].x - line[0].x, line[1].y - line[0].y].map(rounded);
    trace.note(format!("Δx = {dx}, Δy = {dy}. At first u₁ = 0 and u₂ = 1."));
    for step in liang_barsky::steps(line, window) {
        let liang_barsky::Step { side, p, q, range: [u1, u2], .. } = step;
        let ratio = (p != 0.0).then(|| q / p);
        let course = match (ratio, p < 0.0, step.is_rejected) {
            (None, _, false) => "is parallel, inside",
            (None, _, true) => "is parallel, outside: reject",
            (_, true, false) => "comes in",
            (_, true, true) => "comes in after u₂: reject",
            (_, false, false) => "goes out",
            (_, false, true) => "goes out before u₁: reject",
        };
        let left_over = step.left_over(line, window).map(|part| Mark::Kept(part.into()));
        let marks = [guide(side, window), left_over.unwrap_or(Mark::Dropped(line.into()))];
        let crossing = ratio.map(|u| Mark::Probe(line[0].lerp(line[1], u)));
        trace.push(
            cells![side.name(), p, q, ratio, course, u1, u2],
            marks.into_iter().chain(crossing),
        );
    }
    Ok(trace)
}

pub(super) fn nicholl_lee_nicholl(arguments: &mut Arguments) -> Result<Trace> {
    let (name, columns) = ("Nicholl–Lee–Nicholl", &["test", "cross product", "finding", "point"]);
    let (line, window, mut trace) = begin(arguments, nicholl_lee_nicholl::clip, name, columns)?;
    trace.note("Slopes are compared by (P₂ − P₁) × (corner − P₁), which is positive for a corner on the left.");
    for (end, point) in ENDS.into_iter().zip(line) {
        let cells = cells![format!("region of {end}"), Cell::Empty, region(point, window), point];
        trace.push(cells, [Mark::Probe(point)]);
    }
    let ray = |corner: usize| {
        let through = line[0].lerp(window.corners()[corner], 2.0);
        (format!("ray to the {} corner", CORNERS[corner]), Mark::Guide([line[0], through]))
    };
    let beyond =
        |who: &str, side: Side| (format!("{who} beyond the {}", side.name()), guide(side, window));
    for step in nicholl_lee_nicholl::steps(line, window) {
        let ((test, mark), turn, finding, point) = match step {
            Step::BothBeyond(side) => (beyond("both ends", side), None, "reject".into(), None),
            Step::Outline { corner, turn, misses } => {
                let finding = if misses { "passes outside it: reject" } else { "passes inside it" };
                (ray(corner), Some(turn), finding.into(), None)
            }
            Step::Crosses { end, side, ray: decider } => {
                let test = decider.map_or(beyond(ENDS[end], side), |(corner, _)| ray(corner));
                let finding = format!("{} at the {}", ["comes in", "goes out"][end], side.name());
                (test, decider.map(|(_, turn)| turn), finding, Some(side.crossing(line, window)))
            }
        };
        trace.push(
            cells![test, turn, finding, point],
            [mark].into_iter().chain(point.map(Mark::Probe)),
        );
    }
    Ok(trace)
}

/// The name of the one of the nine regions that holds `point`.
fn region(point: Point, window: Rect) -> String {
    let code = region_code(point, window);
    let sides = Side::ALL.into_iter().rev().filter(|&side| code & side as u8 != 0);
    if code == 0 { "inside".into() } else { sides.map(Side::name).collect::<Vec<_>>().join(" ") }
}
