//! The tables of the transformations of the plane: a row for each matrix, with the points after it.

use super::arguments::{MAIN, number, split};
use super::cell::rounded;
use super::line_clipping::between;
use super::mark::closed;
use super::table::{MAX_PIXELS, allow};
use super::{Arguments, Cell, Mark, Trace, cells};
use crate::geometry::{Degrees, Matrix, Point};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names;

/// A modelling command's name, its form, and how its words become a matrix.
type Command = (&'static str, &'static str, fn(&mut Words) -> Option<Matrix>);

const COMMANDS: &[Command] = &[
    ("translate", "DX DY", |words| words.numbers().map(|[dx, dy]| Matrix::translate(dx, dy))),
    ("rotate", "A [about X Y]", |words| {
        let [angle] = words.numbers()?;
        Some(Matrix::rotate(Degrees(angle)).about(words.pivot()?))
    }),
    ("scale", "SX [SY] [about X Y] [along A]", |words| {
        let [sx] = words.numbers()?;
        let [sy] = words.numbers().unwrap_or([sx]);
        let direction_first = words.clause("along", [0.0])?;
        let pivot = words.pivot()?;
        let [direction] = words.clause("along", direction_first)?;
        Some(Matrix::scale_along(Degrees(direction), sx, sy).about(pivot))
    }),
    ("reflect", "x|y|origin|y=x|y=-x|X0 Y0 X1 Y1, through two different points", |words| {
        let axes = [("x", 1.0, -1.0), ("y", -1.0, 1.0), ("origin", -1.0, -1.0)];
        if let Some((_, sx, sy)) = axes.into_iter().find(|axis| words.keyword(axis.0)) {
            return Some(Matrix::scale(sx, sy));
        }
        let diagonal = [("y=x", 1.0), ("y=-x", -1.0)].into_iter().find(|it| words.keyword(it.0));
        let [x0, y0, x1, y1] =
            diagonal.map(|(_, slope)| [0.0, 0.0, 1.0, slope]).or_else(|| words.numbers())?;
        Matrix::reflect(Point::new(x0, y0), Point::new(x1, y1))
    }),
    ("shear", "x|y K [ref R]", |words| {
        let axis = ["x", "y"].into_iter().find(|axis| words.keyword(axis))?;
        let ([k], [reference]) = (words.numbers()?, words.clause("ref", [0.0])?);
        Some(if axis == "x" {
            Matrix::shear_x(k, reference)
        } else {
            Matrix::shear_y(k, reference)
        })
    }),
    ("matrix", "A B C D E F", |words| {
        words.numbers().map(|[a, b, c, d, e, f]| Matrix::new([[a, b, c], [d, e, f]]))
    }),
];

/// What is left of one command.
struct Words<'a>(&'a [&'a str]);

impl Words<'_> {
    /// Takes the next word if it is this one.
    fn keyword(&mut self, keyword: &str) -> bool {
        let is_next = self.0.first().is_some_and(|word| word.eq_ignore_ascii_case(keyword));
        self.0 = &self.0[usize::from(is_next)..];
        is_next
    }

    /// Takes the next `N` words if they are all numbers.
    fn numbers<const N: usize>(&mut self) -> Option<[f64; N]> {
        let (words, rest) = self.0.split_at_checked(N)?;
        let numbers: Option<Vec<_>> = words.iter().map(|word| number(word).ok()).collect();
        let numbers = numbers?.try_into().ok()?;
        self.0 = rest;
        Some(numbers)
    }

    /// The numbers after `keyword`, or the `default` if the next word is another.
    fn clause<const N: usize>(&mut self, keyword: &str, default: [f64; N]) -> Option<[f64; N]> {
        if self.keyword(keyword) { self.numbers() } else { Some(default) }
    }

    fn pivot(&mut self) -> Option<Point> {
        self.clause("about", [0.0; 2]).map(|[x, y]| Point::new(x, y))
    }
}

/// A command's matrix, with its text tidied.
fn parse(command: &str) -> Result<(String, Matrix)> {
    let command = crate::support::text::typed(command);
    let words: Vec<_> = split(&command).collect();
    let (text, name) = (words.join(" "), words.first().copied().unwrap_or_default());
    let Some((name, form, read)) = COMMANDS.iter().find(|row| row.0.eq_ignore_ascii_case(name))
    else {
        let advice = names::advice(name, COMMANDS.iter().map(|row| row.0));
        return Err(Diagnostic::error(format!("`{name}` is not a transformation: {advice}")));
    };
    let mut rest = Words(&words[1..]);
    match read(&mut rest) {
        Some(matrix) if rest.0.is_empty() => Ok((text, matrix)),
        _ => Err(Diagnostic::error(format!("`{text}` should be {name} {form}"))),
    }
}

pub(super) fn transform(arguments: &mut Arguments) -> Result<Trace> {
    let commands = arguments.text.split([';', '\n']).filter(|command| !command.trim().is_empty());
    let stages = commands.map(parse).collect::<Result<Vec<_>>>()?;
    let points = arguments.points(MAIN, 1)?;
    let mut trace = tabulate("Transformations, in the order written".into(), &stages, points)?;
    trace.note("Each matrix is given by its top two rows. Its third is (0, 0, 1).");
    Ok(trace)
}

pub(super) fn viewport(arguments: &mut Arguments) -> Result<Trace> {
    let points = arguments.points(MAIN, 1)?;
    let (window, viewport) = (arguments.window("--window")?, arguments.window("--viewport")?);
    if window.width() == 0.0 || window.height() == 0.0 {
        return Err(Diagnostic::error("`--window` has no area, so nothing can be mapped from it"));
    }
    let [[sx, ..], [_, sy, _]] = Matrix::window_to_viewport(window, viewport).rows;
    let stages = [
        ("translate the window to the origin", Matrix::translate(-window.min.x, -window.min.y)),
        ("scale it to the viewport's size", Matrix::scale(sx, sy)),
        ("translate it to the viewport", Matrix::translate(viewport.min.x, viewport.min.y)),
    ];
    let [from, to] = [window, viewport].map(|rect| between([rect.min, rect.max]));
    let title = format!("From the window {from}, onto the viewport {to}");
    let mut trace = tabulate(title, &stages.map(|(text, matrix)| (text.into(), matrix)), points)?;
    trace.note(format!("sx = {}, sy = {}", rounded(sx), rounded(sy)));
    for (frame, name) in [(window, "window"), (viewport, "viewport")] {
        let top = Point::new(frame.centre().x, frame.max.y);
        trace.given.extend([Mark::Window(frame), Mark::Label(top, name.into())]);
    }
    // The window goes along with its points. One that shrinks to a speck is drawn by itself.
    let (mut corners, whole) = (window.corners(), window.union(viewport));
    for (row, (_, matrix)) in trace.rows[1..].iter_mut().zip(stages) {
        corners = corners.map(|corner| matrix.apply(corner));
        let is_speck = 8.0 * corners[0].distance(corners[2]) < whole.min.distance(whole.max);
        row.marks.push(Mark::ClipPolygon(closed(&corners)));
        row.marks.extend(is_speck.then_some(Mark::Apart));
    }
    if trace.rows.last().is_some_and(|row| row.marks.contains(&Mark::Apart)) {
        trace.outcome.extend([Mark::Window(viewport), Mark::Apart]);
    }
    Ok(trace)
}

fn tabulate(title: String, stages: &[(String, Matrix)], given: Vec<Point>) -> Result<Trace> {
    allow((stages.len() * given.len()) as f64, MAX_PIXELS / 4.0, "points")?;
    let mut trace = Trace::new(title, &["step", "matrix", "composite", "points"]);
    trace.given.push(Mark::Figure(closed(&given)));
    trace.push(cells!["given", Cell::Empty, Cell::Empty, Cell::list(given.clone())], []);
    let (mut composite, mut points) = (Matrix::IDENTITY, given);
    for (text, matrix) in stages {
        composite = composite.then(matrix);
        points.iter_mut().for_each(|point| *point = matrix.apply(*point));
        let entries = composite.rows.into_iter().flatten();
        if !entries.chain(points.iter().map(|point| point.x + point.y)).all(f64::is_finite) {
            return Err(Diagnostic::error(format!("the numbers overflow at `{text}`")));
        }
        let [own, so_far] = [matrix.rows, composite.rows].map(Cell::list);
        let cells = cells![text.as_str(), own, so_far, Cell::list(points.clone())];
        trace.push(cells, [Mark::Stage(closed(&points))]);
    }
    let square = |matrix: Matrix| Cell::list([matrix.rows[0], matrix.rows[1], [0.0, 0.0, 1.0]]);
    let inverse = composite.inverse().map(square);
    trace.conclusion = vec![
        format!("Points:  {}", Cell::list(points.clone())),
        format!("Matrix:  {}", square(composite)),
        format!("Inverse: {}", inverse.clone().unwrap_or("none, as the plane is flattened".into())),
    ];
    trace.outcome.push(Mark::Kept(closed(&points)));
    trace.key("points", Cell::list(points));
    trace.key("matrix", square(composite));
    trace.key("inverse", inverse);
    Ok(trace)
}
