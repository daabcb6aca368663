//! Line types. Dashes are measured along the line, so they are equally long at every slope and
//! run on round corners.

use super::clipping::{ROUNDING, clip_line, segments};
use super::context::Context;
use crate::geometry::{Device, Point, Rect};
use crate::picture::{Cap, Dashes, LineStyle};
use crate::support::diagnostic::Result;

/// The named line types, as lengths lit and dark by turns.
const DASHED: &[f64] = &[10.0, 6.0];
const DOTTED: &[f64] = &[2.0, 6.0];
const DASH_DOT: &[f64] = &[12.0, 6.0, 2.0, 6.0];

/// One period of a line type, in nominal units.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DashPattern {
    /// Where each dash starts and ends, in order.
    dashes: Vec<[f64; 2]>,
    period: f64,
}

impl DashPattern {
    /// The pattern of `line`, unless it is solid or repeats within the `finest` visible length.
    pub fn new(line: &LineStyle, finest: f64) -> Option<Self> {
        // A named type grows with the width, and leaves room for what caps add: a dot stays a dot.
        let named = |lengths| {
            let has_caps = line.cap != Cap::Butt || line.pen.is_some();
            let caps = if has_caps && line.width > finest { line.width } else { 0.0 };
            (lengths, (line.width / 2.0).max(1.0), caps)
        };
        let (lengths, scale, caps) = match &line.dashes {
            Dashes::Solid => return None,
            Dashes::Dashed => named(DASHED),
            Dashes::Dotted => named(DOTTED),
            Dashes::DashDot => named(DASH_DOT),
            Dashes::Lengths(lengths) => (&lengths[..], 1.0, 0.0),
        };
        let length = |k: usize| lengths[k % lengths.len()].max(0.0) * scale;
        // An odd number of lengths takes two rounds to come back to a dash.
        let pairs = if lengths.len() % 2 == 0 { lengths.len() / 2 } else { lengths.len() };
        let mut pattern = Self { dashes: Vec::with_capacity(pairs), period: 0.0 };
        for k in 0..pairs {
            let start = pattern.period;
            pattern.dashes.push([start, start + (length(2 * k) - caps).max(0.0)]);
            pattern.period += length(2 * k) + length(2 * k + 1);
        }
        (pattern.period > finest && pattern.period.is_finite()).then_some(pattern)
    }

    /// The number of dashes in one period.
    pub fn len(&self) -> usize {
        self.dashes.len()
    }

    /// How far into a period the pattern is at `distance`.
    pub fn phase(&self, distance: f64) -> f64 {
        distance.rem_euclid(self.period)
    }

    /// The dashes that have not ended at `distance`, measured from there, without end.
    fn after(&self, distance: f64) -> impl Iterator<Item = [f64; 2]> {
        let phase = self.phase(distance);
        let first = self.dashes.partition_point(|&[start, end]| end <= phase && start < phase);
        (first..).map(move |k| {
            let periods = (k / self.dashes.len()) as f64;
            self.dashes[k % self.dashes.len()].map(|at| at + periods * self.period - phase)
        })
    }

    /// Whether a pixel at `distance` along the line is lit, where the next lies `step` further on.
    /// A dot that falls between the two lights this one.
    pub fn lights(&self, distance: f64, step: f64) -> bool {
        let next = self.after(distance + ROUNDING).next();
        next.is_some_and(|[start, end]| {
            start <= 0.0 || (end < step && start < step - 2.0 * ROUNDING)
        })
    }

    /// Calls `dash` with the vertices of each dash of a path, as far as it lies within `bounds`.
    /// What lies outside only moves the pattern on.
    pub fn cut(
        &self,
        cx: &Context,
        path: impl Iterator<Item = [Point<Device>; 2]>,
        bounds: Rect<Device>,
        mut dash: impl FnMut(&[Point<Device>]) -> Result<()>,
    ) -> Result<()> {
        let unit = cx.viewing.unit;
        let distance = |a, b| unit.to_nominal(a).distance(unit.to_nominal(b));
        let mut polyline = PolylineBuilder::default();
        let mut travelled = 0.0;
        for [from, to] in path {
            let visible = clip_line(cx.style.methods.clip, [from, to], bounds)?;
            if let Some([enter, leave]) = visible.filter(|[enter, leave]| enter != leave) {
                let length = distance(enter, leave);
                cx.budget.spend(length / self.period * self.dashes.len() as f64, 100)?;
                let at = |d: f64| {
                    if d < length { enter.lerp(leave, d.max(0.0) / length) } else { leave }
                };
                let dashes = self.after(travelled + distance(from, enter));
                for [start, end] in dashes.take_while(|&[start, _]| start < length) {
                    polyline.add([at(start), at(end)], &mut dash)?;
                }
            }
            travelled = self.phase(travelled + distance(from, to));
        }
        polyline.finish(&mut dash)
    }
}

/// Calls `part` with each stretch of an unbroken path that lies within `bounds`, and says
/// whether that stretch is closed.
pub(crate) fn visible_parts(
    cx: &Context,
    points: &[Point<Device>],
    closed: bool,
    bounds: Rect<Device>,
    mut part: impl FnMut(&[Point<Device>], bool) -> Result<()>,
) -> Result<()> {
    let Some(outside) = points.iter().position(|&point| !bounds.contains(point)) else {
        return part(points, closed);
    };
    // A ring is opened out of sight, so that it keeps every join that can be seen.
    let start = if closed { outside } else { 0 };
    let path = segments(points, closed).skip(start).chain(segments(points, closed).take(start));
    let mut open_part = |points: &[Point<Device>]| part(points, false);
    let mut polyline = PolylineBuilder::default();
    for segment in path {
        if let Some(visible) = clip_line(cx.style.methods.clip, segment, bounds)? {
            polyline.add(visible, &mut open_part)?;
        }
    }
    polyline.finish(&mut open_part)
}

/// Segments, gathered for as long as each starts where the last ended.
#[derive(Default)]
struct PolylineBuilder(Vec<Point<Device>>);

impl PolylineBuilder {
    fn add(
        &mut self,
        [from, to]: [Point<Device>; 2],
        emit: &mut impl FnMut(&[Point<Device>]) -> Result<()>,
    ) -> Result<()> {
        if self.0.last() != Some(&from) {
            self.finish(emit)?;
            self.0.push(from);
        }
        self.0.extend((from != to).then_some(to));
        Ok(())
    }

    fn finish(&mut self, emit: &mut impl FnMut(&[Point<Device>]) -> Result<()>) -> Result<()> {
        if !self.0.is_empty() {
            emit(&self.0)?;
            self.0.clear();
        }
        Ok(())
    }
}
