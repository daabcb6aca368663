//! The transformations of the plane: reading their commands, and the mapping of a window.

use super::arguments::MAIN;
use super::cell::rounded;
use super::composition::{self, Factor, Space, Stage};
use super::line_clipping::between;
use super::mark::closed;
use super::numbers::{number, split};
use super::{Arguments, Cell, Mark, Trace};
use crate::geometry::{Degrees, Matrix, Point};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names;

/// A command's matrix, and the simpler ones that the textbook makes it from.
type Product = (Matrix, Vec<Factor>);
/// A modelling command's name, its form, and how its words become a matrix.
type Command = (&'static str, &'static str, fn(&mut Words) -> Option<Product>);

const COMMANDS: &[Command] = &[
    ("translate", "DX DY", |words| {
        words.numbers().map(|[dx, dy]| (Matrix::translate(dx, dy), Vec::new()))
    }),
    ("rotate", "A [about X Y]", |words| {
        let [angle] = words.numbers()?;
        let pivot = words.pivot()?;
        Some((
            Matrix::rotate(Degrees(angle)).about(pivot),
            about(pivot, vec![rotation("R", angle)]),
        ))
    }),
    ("scale", "SX [SY] [about X Y] [along A]", |words| {
        let [sx] = words.numbers()?;
        let [sy] = words.numbers().unwrap_or([sx]);
        let direction_first = words.clause("along", [0.0])?;
        let pivot = words.pivot()?;
        let [direction] = words.clause("along", direction_first)?;
        let scale =
            Factor::new("S", format!("scale {}", Cell::list([sx, sy])), Matrix::scale(sx, sy));
        let factors = about(pivot, along(direction, scale));
        Some((Matrix::scale_along(Degrees(direction), sx, sy).about(pivot), factors))
    }),
    ("reflect", "x|y|origin|y=x|y=-x|X0 Y0 X1 Y1, through two different points", reflect),
    ("shear", "x|y K [ref R]", |words| {
        let axis = ["x", "y"].into_iter().find(|axis| words.keyword(axis))?;
        let [k] = words.numbers()?;
        let [reference] = words.clause("ref", [0.0])?;
        let (shear, on_line): (fn(f64, f64) -> Matrix, _) = match axis {
            "x" => (Matrix::shear_x, Point::new(0.0, reference)),
            _ => (Matrix::shear_y, Point::new(reference, 0.0)),
        };
        let simple = Factor::new("H", format!("shear {axis} {}", rounded(k)), shear(k, 0.0));
        Some((shear(k, reference), about(on_line, vec![simple])))
    }),
    ("matrix", "A B C D E F", |words| {
        words.numbers().map(|[a, b, c, d, e, f]| (Matrix::new([[a, b, c], [d, e, f]]), Vec::new()))
    }),
];

fn reflect(words: &mut Words) -> Option<Product> {
    let axes = [("x", 1.0, -1.0), ("y", -1.0, 1.0), ("origin", -1.0, -1.0)];
    if let Some((_, sx, sy)) = axes.into_iter().find(|axis| words.keyword(axis.0)) {
        return Some((Matrix::scale(sx, sy), Vec::new()));
    }
    if let Some((_, slope)) =
        [("y=x", 1.0), ("y=-x", -1.0)].into_iter().find(|it| words.keyword(it.0))
    {
        return Some((Matrix::reflect(Point::ORIGIN, Point::new(1.0, slope))?, Vec::new()));
    }
    let [x0, y0, x1, y1] = words.numbers()?;
    let [from, to] = [Point::new(x0, y0), Point::new(x1, y1)];
    let mirror = Factor::new("F", "reflect x".into(), Matrix::scale(1.0, -1.0));
    let direction = (y1 - y0).atan2(x1 - x0).to_degrees();
    Some((Matrix::reflect(from, to)?, about(from, along(direction, mirror))))
}

fn rotation(symbol: &'static str, angle: f64) -> Factor {
    Factor::new(symbol, format!("rotate {}", rounded(angle)), Matrix::rotate(Degrees(angle)))
}

/// `inner`, between a turn of `direction` onto the x axis and one back.
fn along(direction: f64, inner: Factor) -> Vec<Factor> {
    if direction == 0.0 {
        return vec![inner];
    }
    vec![rotation("R⁻¹", -direction), inner, rotation("R", direction)]
}

fn about(pivot: Point, inner: Vec<Factor>) -> Vec<Factor> {
    Space::Plane.about(pivot.into(), inner)
}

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

/// Reads one command, and tidies its text.
fn parse(command: &str) -> Result<Stage> {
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
        Some((matrix, factors)) if rest.0.is_empty() => Ok(Stage::new(text, matrix, factors)),
        _ => Err(Diagnostic::error(format!("`{text}` should be {name} {form}"))),
    }
}

pub(super) fn transform(arguments: &mut Arguments) -> Result<Trace> {
    let stages = composition::commands(&arguments.text).map(parse).collect::<Result<Vec<_>>>()?;
    let points = arguments.points(MAIN, 1)?;
    let mut trace = tabulate("Transformations, in the order written".into(), &stages, points)?;
    trace.note(
        "Matrices act on columns (x, y, 1), so in a product the one on the right acts first.",
    );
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
    let mut trace = tabulate(
        title,
        &stages.map(|(text, matrix)| Stage::new(text.into(), matrix, Vec::new())),
        points,
    )?;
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

fn tabulate(title: String, stages: &[Stage], points: Vec<Point>) -> Result<Trace> {
    let points = points.into_iter().map(Into::into).collect();
    let (mut trace, composite) = composition::tabulate(title, Space::Plane, stages, points)?;
    let inverse = composite.and_then(|matrix| matrix.in_plane().inverse()).map(Cell::from);
    let in_words = inverse.clone().unwrap_or("none, as the plane is flattened".into());
    trace.conclusion.push(format!("Inverse: {in_words}"));
    trace.key("inverse", inverse);
    Ok(trace)
}
