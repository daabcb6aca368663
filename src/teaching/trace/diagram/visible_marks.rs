//! Which of a trace's marks are to be seen at one step.

use std::slice::Chunks;

use crate::geometry::{Pixel, Point, Rect, Vector};
use crate::teaching::trace::{Mark, Row, Trace};

/// The rows of each step in turn.
pub(super) fn steps(trace: &Trace) -> Chunks<'_, Row> {
    trace.rows.chunks(trace.rows_in_step.unwrap_or(1))
}

#[derive(Default)]
pub(super) struct VisibleMarks<'a> {
    pub given: Vec<&'a Mark>,
    /// What earlier steps have left behind.
    pub past: Vec<&'a Mark>,
    pub present: Vec<&'a Mark>,
}

impl<'a> VisibleMarks<'a> {
    pub fn new(trace: &'a Trace, step: usize) -> Self {
        let marks = |rows: &'a [Row]| rows.iter().flat_map(|row| &row.marks);
        let Some(earlier) = step.checked_sub(1) else {
            return Self { given: trace.given.iter().collect(), ..Self::default() };
        };
        let row = steps(trace).nth(earlier);
        let present = row.map_or(trace.outcome.iter().collect(), |rows| marks(rows).collect());
        let mut visible = Self { present, ..Self::default() };
        if visible.is_apart() {
            return visible;
        }
        let mut paths = Vec::new();
        for mark in steps(trace).take(earlier).flat_map(marks) {
            match mark {
                _ if mark.lasts() => visible.past.push(mark),
                Mark::Stage(_) => paths = vec![mark],
                Mark::Gathered(_) | Mark::Dropped(_) => paths.push(mark),
                _ => {}
            }
        }
        visible.past.extend(paths.into_iter().filter(|_| row.is_some()));
        visible.given = trace.given.iter().collect();
        visible
    }

    pub fn all(&self) -> impl Iterator<Item = &'a Mark> {
        self.given.iter().chain(&self.past).chain(&self.present).copied()
    }

    pub fn is_apart(&self) -> bool {
        self.present.contains(&&Mark::Apart)
    }

    /// The part of the plane that it needs, if it is drawn at a scale of its own.
    pub fn own_extent(&self) -> Option<Rect> {
        self.is_apart().then(|| Rect::around(self.present.iter().flat_map(|it| corners(it))))?
    }
}

/// The part of the plane that holds every step that is not drawn apart. A crossing may lie far
/// off, and is not waited for.
pub(super) fn extent(trace: &Trace) -> Rect {
    let marks = trace.marks().filter(|marks| !marks.contains(&Mark::Apart)).flatten();
    let points = marks.filter(|mark| !matches!(mark, Mark::Probe(_))).flat_map(corners);
    Rect::around(points.chain(trace.points())).unwrap_or(Rect::UNIT)
}

/// Points whose bounding box is the mark's. A guide may run off the paper.
fn corners(mark: &Mark) -> Vec<Point> {
    match mark {
        Mark::Lit(at, _)
        | Mark::Boundary(at)
        | Mark::Candidate(at)
        | Mark::Stored(at, ..)
        | Mark::Hidden(at)
        | Mark::Grey(at, _) => vec![at.centre().cast()],
        Mark::Filled(span) => {
            [span.x.start, span.x.end - 1].map(|x| Pixel::new(x, span.y).centre().cast()).into()
        }
        Mark::Probe(at) | Mark::Label(at, _) | Mark::Caption(at, ..) | Mark::Sample(at) => {
            vec![*at]
        }
        Mark::Ellipse(centre, [rx, ry]) => {
            [-1.0, 1.0].map(|way| *centre + Vector::new(*rx, *ry) * way).into()
        }
        Mark::Window(window) => window.corners().into(),
        Mark::Axis(ends, _) | Mark::Arrow(ends, _) | Mark::FalseEdge(ends) => ends.into(),
        Mark::Figure(path)
        | Mark::ClipPolygon(path)
        | Mark::Kept(path)
        | Mark::Dropped(path)
        | Mark::Gathered(path)
        | Mark::Stage(path)
        | Mark::Outline(path, _)
        | Mark::Sketch(path, _)
        | Mark::Face(path, _)
        | Mark::Painted(path, _) => path.clone(),
        Mark::Guide(_) | Mark::Apart | Mark::Key(..) | Mark::Subpixels(_) => Vec::new(),
    }
}
