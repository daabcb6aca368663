//! What a wide line is drawn with, and the geometry of its corners.

use std::f64::consts::PI;

use super::viewing::{Nominal, Unit};
use crate::geometry::{Device, Point, Vector};
use crate::picture::{Cap, Join, LineStyle, Pen};

/// A miter longer than this many widths is bevelled, whatever the limit.
const LONGEST_MITER: f64 = 100.0;
/// How far a round cap or join may stray from its circle, in nominal units.
const TOLERANCE: f64 = 0.03;
/// The most sides in half of a round cap or join.
const MOST_SIDES: f64 = 128.0;

/// The shape of a wide line, in nominal units.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum StrokeShape<'a> {
    /// An outline at an equal distance on both sides of the line, with caps and joins.
    Outline(OutlineParams),
    /// A convex pen with these corners, anticlockwise, that is dragged along the line.
    ConvexPen([Vector<Nominal>; 4]),
    /// A brush whose cells are dragged along the line.
    Brush(&'a [Vec<bool>]),
}

/// A line's width, with its caps and joins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct OutlineParams {
    /// Half the width.
    pub radius: f64,
    /// Its ends.
    pub cap: Cap,
    /// Its corners.
    pub join: Join,
    /// The longest miter, in widths.
    pub miter_limit: f64,
}

impl<'a> StrokeShape<'a> {
    /// The shape of `line`, unless it is no wider than the `thinnest` line.
    pub fn new(line: &'a LineStyle, thinnest: f64) -> Option<Self> {
        let radius = line.width / 2.0;
        let convex = |corners: [(f64, f64); 2]| {
            let [a, b] = corners.map(|(x, y)| Vector::new(x, y));
            Self::ConvexPen([a, b, -a, -b])
        };
        Some(match &line.pen {
            Some(Pen::Mask(rows)) => Self::Brush(rows),
            _ if line.width <= thinnest || line.width.is_nan() => return None,
            Some(Pen::Round) => Self::Outline(OutlineParams::round(radius)),
            Some(Pen::Square) => convex([(radius, -radius), (radius, radius)]),
            Some(Pen::Diamond) => convex([(radius, 0.0), (0.0, radius)]),
            Some(Pen::Slant) => {
                let (long, short) = (radius / 2f64.sqrt(), thinnest / 8f64.sqrt());
                convex([(long + short, long - short), (long - short, long + short)])
            }
            None => {
                let miter_limit = line.miter_limit.min(LONGEST_MITER);
                Self::Outline(OutlineParams { radius, cap: line.cap, join: line.join, miter_limit })
            }
        })
    }

    /// The greatest width of its track.
    pub fn width(&self) -> f64 {
        match self {
            Self::Outline(params) => 2.0 * params.radius,
            Self::ConvexPen([corner, ..]) => 2.0 * corner.length(),
            Self::Brush(rows) => rows.iter().map(Vec::len).fold(rows.len(), usize::max) as f64,
        }
    }

    /// A bound on how far from the line it can leave ink.
    pub fn reach(&self) -> f64 {
        match self {
            Self::Outline(params) if params.join == Join::Miter => {
                params.radius * params.miter_limit.max(2.0)
            }
            _ => self.width(),
        }
    }
}

impl OutlineParams {
    /// What a round pen draws.
    pub fn round(radius: f64) -> Self {
        Self { radius, cap: Cap::Round, join: Join::Round, miter_limit: 1.0 }
    }

    /// The way round the outside of a corner, as offsets from it, both ends included. `from` and
    /// `to` are the offsets of the two edges that meet there, and are equally long.
    pub fn corner(&self, from: Vector<Nominal>, to: Vector<Nominal>) -> Vec<Vector<Nominal>> {
        match self.join {
            Join::Round => arc(from, from.cross(to).atan2(from.dot(to)), to),
            Join::Miter if let Some(tip) = miter(from, to, self.miter_limit) => vec![from, tip, to],
            Join::Miter | Join::Bevel => vec![from, to],
        }
    }

    /// The way anticlockwise round an end, as offsets from it, from `right` to its opposite.
    pub fn end(&self, right: Vector<Nominal>) -> Vec<Vector<Nominal>> {
        match self.cap {
            Cap::Butt => vec![right, -right],
            Cap::Round => arc(right, PI, -right),
            Cap::Square => vec![right, right + right.left(), right.left() - right, -right],
        }
    }
}

/// Where two edges with these offsets meet, if that is within `limit` times the offset.
/// For edges that turn through θ, the ratio is 1 / cos(θ / 2).
pub(super) fn miter(
    from: Vector<Nominal>,
    to: Vector<Nominal>,
    limit: f64,
) -> Option<Vector<Nominal>> {
    let one_plus_cos = 1.0 + from.dot(to) / from.dot(from);
    (one_plus_cos * limit * limit >= 2.0).then(|| (from + to) / one_plus_cos)
}

/// Offsets along a circle, from `from` through `radians` to `to`.
fn arc(from: Vector<Nominal>, radians: f64, to: Vector<Nominal>) -> Vec<Vector<Nominal>> {
    let widest_step = (8.0 * TOLERANCE / from.length()).sqrt().clamp(PI / MOST_SIDES, PI / 4.0);
    let sides = (radians.abs() / widest_step).ceil().max(1.0);
    let turned = |k: u32| {
        let (sin, cos) = (radians * f64::from(k) / sides).sin_cos();
        from * cos + from.left() * sin
    };
    (0..sides as u32).map(turned).chain([to]).collect()
}

/// The offset of each inked cell of a brush from its middle cell.
pub(crate) fn brush_cells(rows: &[Vec<bool>]) -> impl Iterator<Item = Vector<Nominal>> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let (left, top) = ((columns / 2) as f64, (rows.len() / 2) as f64);
    rows.iter().enumerate().flat_map(move |(row, cells)| {
        let inked = cells.iter().enumerate().filter(|(_, inked)| **inked);
        inked.map(move |(column, _)| Vector::new(column as f64 - left, top - row as f64))
    })
}

/// A path in nominal units, without the repeated vertices that would leave a segment no direction.
pub(crate) fn centre_line(
    unit: Unit,
    points: &[Point<Device>],
    closed: bool,
) -> Vec<Point<Nominal>> {
    let is_same = |a: Point<Nominal>, b: Point<Nominal>| a.distance(b) < 1e-9;
    let mut centre_line: Vec<_> = points.iter().map(|&point| unit.to_nominal(point)).collect();
    centre_line.dedup_by(|a, b| is_same(*a, *b));
    while closed
        && centre_line.len() > 1
        && is_same(centre_line[0], centre_line[centre_line.len() - 1])
    {
        centre_line.pop();
    }
    centre_line
}

/// The unit vector along a segment of a [`centre_line`].
pub(crate) fn direction([from, to]: [Point<Nominal>; 2]) -> Vector<Nominal> {
    (to - from).unit().unwrap_or(Vector::new(1.0, 0.0))
}

/// The line that runs beside `centre_line`, a distance `offset` to its left.
pub(in crate::pipeline) fn parallel(
    centre_line: &[Point<Nominal>],
    closed: bool,
    offset: f64,
    params: &OutlineParams,
) -> Vec<Point<Nominal>> {
    if offset == 0.0 {
        return centre_line.to_vec();
    }
    let count = centre_line.len();
    let mut line = Vec::with_capacity(count);
    for (k, &vertex) in centre_line.iter().enumerate() {
        let (previous, next) = (centre_line[(k + count - 1) % count], centre_line[(k + 1) % count]);
        let [from, to] = [[previous, vertex], [vertex, next]].map(|s| direction(s).left() * offset);
        // On the inside of a corner the edges cross, unless a segment ends before they can.
        let room = vertex.distance(previous).min(vertex.distance(next)) / offset;
        let limit = if from.cross(to) * offset > 0.0 { room.hypot(1.0) } else { 1.02 };
        match miter(from, to, limit) {
            _ if !closed && k == 0 => line.push(vertex + to),
            _ if !closed && k == count - 1 => line.push(vertex + from),
            Some(tip) => line.push(vertex + tip),
            None if from.cross(to) * offset > 0.0 => line.extend([vertex + from, vertex + to]),
            None => match params.corner(from, to)[..] {
                [_, tip, _] if params.join == Join::Miter => line.push(vertex + tip),
                ref way => line.extend(way.iter().map(|&offset| vertex + offset)),
            },
        }
    }
    line
}
