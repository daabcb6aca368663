//! The table of a sequence of transformations, in the plane or in space: a row for each matrix.
//!
//! A command that the textbook builds from simpler ones, such as T·R·T⁻¹, has a row for each of
//! them and then one for their product.

use super::mark::closed;
use super::side_view::seen;
use super::table::{MAX_PIXELS, allow};
use super::{Cell, Mark, Trace, cells};
use crate::geometry::{Matrix4, Point, Point3};
use crate::picture::Model;
use crate::support::diagnostic::{Diagnostic, Result};

/// One of the simple matrices that a command is made of.
#[derive(Clone)]
pub(super) struct Factor {
    /// Such as `T⁻¹`.
    pub symbol: &'static str,
    /// The command that would make it.
    pub text: String,
    pub matrix: Matrix4,
}

impl Factor {
    pub fn new(symbol: &'static str, text: String, matrix: impl Into<Matrix4>) -> Self {
        Self { symbol, text, matrix: matrix.into() }
    }
}

/// One command.
pub(super) struct Stage {
    pub text: String,
    pub model: Model,
    /// What it is made of, in the order that they act. With fewer than two, it is simple itself.
    pub factors: Vec<Factor>,
}

impl Stage {
    pub fn new(text: String, matrix: impl Into<Matrix4>, factors: Vec<Factor>) -> Self {
        Self { text, model: Model { matrix: matrix.into(), ..Model::default() }, factors }
    }
}

/// Where the points lie.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Space {
    Plane,
    Solid,
}

impl Space {
    fn matrix(self, matrix: Matrix4) -> Cell {
        if self == Self::Plane { matrix.in_plane().into() } else { matrix.into() }
    }

    fn coordinates(self, point: Point3) -> Cell {
        if self == Self::Plane { point.xy().into() } else { point.into() }
    }

    fn points(self, points: &[Point3]) -> Cell {
        Cell::list(points.iter().map(|&point| self.coordinates(point)))
    }

    /// The figure that the points make, and a dot on each where they are too few to make one.
    fn marks(self, points: &[Point3], mark: fn(Vec<Point>) -> Mark) -> Vec<Mark> {
        let place = |&point: &Point3| if self == Self::Plane { point.xy() } else { seen(point) };
        let places: Vec<Point> = points.iter().map(place).collect();
        let dots = places.iter().filter(|_| places.len() < 3).map(|&place| Mark::Probe(place));
        dots.chain([mark(closed(&places))]).collect()
    }

    /// `inner`, between a translation of `pivot` to the origin and one back.
    pub fn about(self, pivot: Point3, inner: Vec<Factor>) -> Vec<Factor> {
        if pivot == Point3::ORIGIN {
            return inner;
        }
        let translation = |symbol, sign: f64| {
            let [x, y, z] = [pivot.x, pivot.y, pivot.z].map(|value| sign * value);
            let by =
                Cell::list([x, y, z].into_iter().take(if self == Self::Plane { 2 } else { 3 }));
            vec![Factor::new(symbol, format!("translate {by}"), Matrix4::translate(x, y, z))]
        };
        [translation("T⁻¹", -1.0), inner, translation("T", 1.0)].concat()
    }
}

/// The commands in a text, which semicolons or new lines keep apart.
pub(super) fn commands(text: &str) -> impl Iterator<Item = &str> {
    text.split([';', '\n']).map(str::trim).filter(|command| !command.is_empty())
}

/// The trace, and the composite matrix if there is one. A twist has none.
pub(super) fn tabulate(
    title: String,
    space: Space,
    stages: &[Stage],
    mut points: Vec<Point3>,
) -> Result<(Trace, Option<Matrix4>)> {
    let rows: usize = stages.iter().map(|stage| stage.factors.len() + 1).sum();
    allow((rows * points.len()) as f64, MAX_PIXELS / 4.0, "points")?;
    let mut trace = Trace::new(title, &["step", "matrix", "composite", "points"]);
    trace.given.extend(space.marks(&points, Mark::Figure).pop());
    trace.push(cells!["given", Cell::Empty, Cell::Empty, space.points(&points)], []);
    let mut push = |text: String, matrices: [Option<Matrix4>; 2], points: &[Point3]| {
        let entries = matrices.iter().flatten().flat_map(|matrix| matrix.rows.as_flattened());
        if !(entries.copied().all(f64::is_finite) && points.iter().all(|point| point.is_finite())) {
            return Err(Diagnostic::error(format!("the numbers overflow at `{text}`")));
        }
        let [own, so_far] = matrices.map(|matrix| matrix.map(|matrix| space.matrix(matrix)));
        trace.push(
            cells![text, own, so_far, space.points(points)],
            space.marks(points, Mark::Stage),
        );
        Ok(())
    };

    let mut composite = Some(Matrix4::IDENTITY);
    for Stage { text, model, factors } in stages {
        let mut text = text.clone();
        if factors.len() > 1 {
            let mut so_far = composite;
            let mut moved = points.clone();
            for Factor { symbol, text, matrix } in factors {
                so_far = so_far.map(|so_far| so_far.then(matrix));
                moved.iter_mut().for_each(|point| *point = matrix.apply(*point));
                push(format!("{symbol}: {text}"), [Some(*matrix), so_far], &moved)?;
            }
            let product: Vec<_> = factors.iter().rev().map(|factor| factor.symbol).collect();
            text = format!("{}: {text}", product.join("·"));
        }
        // The result comes from the command's own matrix, which is the one that draws.
        let matrix = model.twists.is_empty().then_some(model.matrix);
        composite = composite.zip(matrix).map(|(so_far, matrix)| so_far.then(&matrix));
        points.iter_mut().for_each(|point| *point = model.apply(*point));
        push(text, [matrix, composite], &points)?;
    }

    let matrix = composite.map(|matrix| space.matrix(matrix));
    trace.conclusion = vec![
        format!("Points:  {}", space.points(&points)),
        format!("Matrix:  {}", matrix.clone().unwrap_or("none, as no matrix can twist".into())),
    ];
    trace.outcome = space.marks(&points, Mark::Kept);
    trace.key("points", space.points(&points));
    trace.key("matrix", matrix);
    Ok((trace, composite))
}
