//! Hatching: the scan-line fill, with lines at any angle and spacing in the place of rows of pixels.

use super::clipping::{Segment, segments};
use super::viewing::{Nominal, Unit};
use crate::geometry::{Device, Matrix, Point, Vector};
use crate::pipeline::budget::Budget;
use crate::scan::FillRule;
use crate::support::diagnostic::Result;

/// Coordinates in which the hatch lines are those where y is a whole number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::pipeline) struct HatchSpace;

/// The hatch space of lines with this unit `normal`, `spacing` nominal units apart.
pub(in crate::pipeline) fn space(
    normal: Vector<Nominal>,
    spacing: f64,
    unit: Unit,
) -> Matrix<Device, HatchSpace> {
    let rows = [-normal.left(), normal / spacing];
    Matrix::new(rows.map(|row| [row.x / unit.0[0], row.y / unit.0[1], 0.0]))
}

/// The parts of the hatch lines that lie inside `rings`. Every other line runs backwards.
pub(in crate::pipeline) fn lines(
    rings: &[Vec<Point<Device>>],
    rule: FillRule,
    to_hatch: &Matrix<Device, HatchSpace>,
    budget: &Budget,
) -> Result<Vec<Segment>> {
    let mut crossings = Vec::new();
    for [from, to] in rings.iter().flat_map(|ring| segments(ring, true)) {
        let (a, b) = (to_hatch.apply(from), to_hatch.apply(to));
        let (first, end) = (a.y.min(b.y).ceil(), a.y.max(b.y).ceil());
        budget.spend(end - first, 1000)?;
        crossings.extend((first as i64..end as i64).map(|line| {
            let t = (line as f64 - a.y) / (b.y - a.y);
            let x = a.lerp(b, t).x;
            let along = if line % 2 == 0 { x } else { -x };
            Crossing { line, along, point: from.lerp(to, t), turn: if b.y > a.y { 1 } else { -1 } }
        }));
    }
    crossings.sort_by(|a, b| a.line.cmp(&b.line).then(a.along.total_cmp(&b.along)));
    // The winding number comes back to zero at the end of each line.
    let mut winding = 0;
    let inside = crossings.windows(2).filter(|pair| {
        winding += pair[0].turn;
        let is_inside = if rule == FillRule::EvenOdd { winding % 2 != 0 } else { winding != 0 };
        is_inside && pair[0].point.distance(pair[1].point) > 1e-6
    });
    Ok(inside.map(|pair| [pair[0].point, pair[1].point]).collect())
}

/// Where a hatch line meets an edge.
struct Crossing {
    line: i64,
    along: f64,
    point: Point<Device>,
    turn: i32,
}
