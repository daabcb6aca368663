//! The tables of the polygon clippers.

use super::arguments::MAIN;
use super::line_clipping::{between, guide};
use super::mark::closed;
use super::table::{allow_rows, count};
use super::{Arguments, Cell, Mark, Trace, cells};
use crate::clip::Side;
use crate::clip::weiler::{self, Step};
use crate::clip::{self, Keep, PolygonClipper, Region, sutherland_hodgman, weiler_atherton};
use crate::geometry::polygon::edges;
use crate::geometry::{Point, Rect};
use crate::scan::FillRule;
use crate::support::diagnostic::Result;

fn vertices(ring: &[Point]) -> Cell {
    Cell::list(ring.iter().copied())
}

fn conclude(trace: &mut Trace, pieces: &[Vec<Point>]) {
    trace.key("polygons", Cell::list(pieces.iter().map(|piece| vertices(piece))));
    trace.outcome.extend(pieces.iter().map(|piece| Mark::Kept(closed(piece))));
    trace.conclusion.push(match pieces.len() {
        0 => "Nothing is visible".into(),
        rings => count(rings, "polygon") + ":",
    });
    trace.conclusion.extend(pieces.iter().map(|piece| format!("  {}", vertices(piece))));
}

/// Reads the polygon and the window, and starts a trace that has the result.
fn begin(
    arguments: &mut Arguments,
    clipper: PolygonClipper,
    name: &str,
    columns: &[&'static str],
) -> Result<(Vec<Point>, Rect, Trace)> {
    let (ring, window) = (arguments.points(MAIN, 3)?, arguments.window("--window")?);
    let title =
        format!("{name}: {} in the window {}", vertices(&ring), between([window.min, window.max]));
    let mut trace = Trace::new(title, columns);
    trace.given = vec![Mark::Window(window), Mark::Figure(closed(&ring))];
    conclude(&mut trace, &clip::polygon(clipper, &ring, window));
    Ok((ring, window, trace))
}

pub(super) fn sutherland_hodgman(arguments: &mut Arguments) -> Result<Trace> {
    let (name, columns) = ("Sutherland–Hodgman", &["side", "from", "to", "case", "output"]);
    let (mut ring, window, mut trace) =
        begin(arguments, PolygonClipper::SutherlandHodgman, name, columns)?;
    trace.note("The output of each side's pass is the polygon for the next.");
    let has_result = !trace.outcome.is_empty();
    for side in Side::ALL {
        for step in sutherland_hodgman::steps(&ring, side, window) {
            let [from, to] = step.edge;
            let case = step.inside.map(|inside| if inside { "in" } else { "out" }).join(" → ");
            let cut = step.crossing.unwrap_or(to);
            let parts = [vec![from, cut], vec![cut, to]].into_iter().zip(step.inside);
            let parts = parts.map(
                |(part, inside)| if inside { Mark::Gathered(part) } else { Mark::Dropped(part) },
            );
            let marks = parts.chain([guide(side, window)]).chain(step.output().map(Mark::Probe));
            trace.push(cells![side.name(), from, to, case, Cell::list(step.output())], marks);
        }
        ring = sutherland_hodgman::pass(&ring, side, window);
        let cells = cells![side.name(), Cell::Empty, Cell::Empty, "polygon", vertices(&ring)];
        let marks = [guide(side, window), Mark::Stage(closed(&ring))];
        let bridges = false_edges(&ring, window).into_iter().map(Mark::FalseEdge);
        trace.push(cells, marks.into_iter().chain(bridges));
    }
    for edge in false_edges(&ring, window).into_iter().filter(|_| has_result) {
        trace
            .conclusion
            .push(format!("The edge from {} is false: it has no inside", between(edge)));
        trace.outcome.push(Mark::FalseEdge(edge));
    }
    Ok(trace)
}

/// The stretches of the window's sides that a ring runs along as often one way as the other.
fn false_edges(ring: &[Point], window: Rect) -> Vec<[Point; 2]> {
    let mut stretches: Vec<[Point; 2]> = Vec::new();
    for side in Side::ALL {
        let is_upright = matches!(side, Side::Left | Side::Right);
        let position = |point: Point| if is_upright { point.y } else { point.x };
        // At each end of an edge: the change in the number of edges, and in their net direction.
        let mut ends = Vec::new();
        for [from, to] in edges(&[ring]) {
            if side.depth(from, window) == 0.0 && side.depth(to, window) == 0.0 {
                let opens = if position(from) < position(to) { 1 } else { -1 };
                ends.extend([(from, opens, 1), (to, -opens, -1)]);
            }
        }
        ends.sort_by(|a, b| position(a.0).total_cmp(&position(b.0)));
        let mut count = 0;
        let mut net = 0;
        for pair in ends.windows(2) {
            count += pair[0].1;
            net += pair[0].2;
            if count > 0 && net == 0 && pair[0].0 != pair[1].0 {
                stretches.push([pair[0].0, pair[1].0]);
            }
        }
    }
    stretches
}

pub(super) fn weiler_atherton(arguments: &mut Arguments) -> Result<Trace> {
    let (name, columns) = ("Weiler–Atherton", &["piece", "follow", "from", "through", "to"]);
    let (ring, window, mut trace) =
        begin(arguments, PolygonClipper::WeilerAtherton, name, columns)?;
    trace.note("Follow the polygon from an entry to an exit, then the window to the next entry.");
    let Some(steps) = weiler_atherton::try_steps(&ring, window) else {
        trace.note("This polygon crosses itself, so that entries and exits do not take turns.");
        trace.note("The result is Sutherland–Hodgman's. `weiler` can separate its pieces.");
        return Ok(trace);
    };
    for step in steps {
        if let [from, ref through @ .., to] = step.path[..] {
            let follow = if step.on_window { "window" } else { "polygon" };
            let cells = cells![step.piece + 1, follow, from, vertices(through), to];
            trace.push(cells, [Mark::Gathered(step.path), Mark::Probe(to)]);
        }
    }
    Ok(trace)
}

pub(super) fn weiler(arguments: &mut Arguments) -> Result<Trace> {
    let (subject, clip) = ([arguments.points(MAIN, 3)?], [arguments.points("--clip", 3)?]);
    let rule: FillRule = arguments.choice("--rule")?;
    let (keep, place, wanted) = match arguments.has("--outside") {
        false => (Keep::Inside, "inside", "both polygons"),
        true => (Keep::Outside, "outside", "the subject alone"),
    };
    // Each pair of edges may cross, and each crossing adds two rows.
    allow_rows(((subject[0].len() + clip[0].len()) as f64).powi(2) / 4.0)?;
    let title = format!("Weiler: {} {place} {}", vertices(&subject[0]), vertices(&clip[0]));
    let mut trace = Trace::new(title, &["from", "to", "on its left", "on its right", "piece"]);
    trace.note("Both boundaries are cut wherever they meet.");
    trace.note(format!("An edge is kept if just one of the faces beside it is in {wanted}."));
    trace.given = vec![Mark::ClipPolygon(closed(&clip[0])), Mark::Figure(closed(&subject[0]))];

    let owners = |[in_subject, in_clip]: [bool; 2]| {
        [["neither", "clip"], ["subject", "both"]][usize::from(in_subject)][usize::from(in_clip)]
    };
    let steps: Vec<_> =
        weiler::steps(Region::new(&subject, rule), Region::new(&clip, rule), keep).collect();
    for &Step { edge, left, right, piece, .. } in &steps {
        let mark =
            if piece.is_some() { Mark::Gathered(edge.into()) } else { Mark::Dropped(edge.into()) };
        let cells =
            cells![edge[0], edge[1], owners(left), owners(right), piece.map(|index| index + 1)];
        trace.push(cells, [mark]);
    }
    conclude(&mut trace, &weiler::pieces(&steps));
    Ok(trace)
}
