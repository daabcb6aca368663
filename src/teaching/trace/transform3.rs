//! The transformations of space. The language reads each command, so the matrices are the ones
//! that a program draws with.

use super::arguments::MAIN;
use super::cell::rounded;
use super::composition::{self, Factor, Space, Stage};
use super::numbers::{number, split};
use super::side_view::{axes, reach};
use super::{Arguments, Trace};
use crate::geometry::{Axis, Degrees, Matrix4, Point3, Vector3};
use crate::source::lang;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names::{self, Named};
use crate::support::text::typed;

/// Each command, with the symbol of its matrix.
const COMMANDS: [(&str, &str); 7] = [
    ("translate", "T"),
    ("rotate", "R"),
    ("scale", "S"),
    ("reflect", "F"),
    ("shear", "H"),
    ("matrix", "M"),
    ("twist", "W"),
];

pub(super) fn transform3(arguments: &mut Arguments) -> Result<Trace> {
    let stages = composition::commands(&arguments.text).map(parse).collect::<Result<Vec<_>>>()?;
    let points = arguments.points_in_space(MAIN)?;
    let length = reach(points.iter().copied());
    let title = "Transformations of space, in the order written".into();
    let (mut trace, _) = composition::tabulate(title, Space::Solid, &stages, points)?;
    trace.note(
        "Matrices act on columns (x, y, z, 1), so in a product the one on the right acts first.",
    );
    trace.given.extend(axes(length));
    Ok(trace)
}

fn parse(command: &str) -> Result<Stage> {
    let text = typed(command).to_lowercase();
    let words: Vec<&str> = split(&text).collect();
    let name = words.first().copied().unwrap_or_default();
    let Some(&(_, symbol)) = COMMANDS.iter().find(|row| row.0 == name) else {
        let advice = names::advice(name, COMMANDS.iter().map(|row| row.0));
        return Err(Diagnostic::error(format!("`{name}` is not a transformation: {advice}")));
    };
    let model = lang::model(&text).map_err(|error| {
        let advice = error.advice().map_or(String::new(), |advice| format!(": {advice}"));
        Diagnostic::error(format!("in `{text}`, {}{advice}", error.message()))
    })?;
    let factors = factors(symbol, &words).unwrap_or_default();
    Ok(Stage { text, model, factors })
}

/// What the textbook makes a command from, if its values are plain numbers.
fn factors(symbol: &'static str, words: &[&str]) -> Option<Vec<Factor>> {
    let numbers =
        |words: &[&str]| words.iter().map(|word| number(word).ok()).collect::<Option<Vec<_>>>();
    let (words, mut pivot) = match words.iter().position(|word| ["about", "through"].contains(word))
    {
        Some(at) => (&words[..at], <[f64; 3]>::try_from(numbers(&words[at + 1..])?).ok()?.into()),
        None => (words, Point3::ORIGIN),
    };
    let inner = if let ["rotate", "axis", values @ ..] = words {
        match numbers(values)?[..] {
            [dx, dy, dz, angle] => about_axis(Vector3::new(dx, dy, dz), angle),
            [x0, y0, z0, x1, y1, z1, angle] => {
                pivot = Point3::new(x0, y0, z0);
                about_axis(Point3::new(x1, y1, z1) - pivot, angle)
            }
            _ => return None,
        }
    } else {
        let text = words.join(" ");
        let matrix = lang::model(&text).ok()?.matrix;
        vec![Factor::new(symbol, text, matrix)]
    };
    Some(Space::Solid.about(pivot, inner))
}

/// A turn about any direction: bring it into the xz plane and then onto the z axis, turn about z,
/// and take it back.
fn about_axis(direction: Vector3, angle: f64) -> Vec<Factor> {
    let alpha = direction.y.atan2(direction.z).to_degrees();
    let beta = (-direction.x).atan2(direction.y.hypot(direction.z)).to_degrees();
    let turns = [
        ("Rx", Axis::X, alpha),
        ("Ry", Axis::Y, beta),
        ("Rz", Axis::Z, angle),
        ("Ry⁻¹", Axis::Y, -beta),
        ("Rx⁻¹", Axis::X, -alpha),
    ];
    let needed = turns.into_iter().filter(|&(_, axis, angle)| axis == Axis::Z || angle != 0.0);
    let factor = |(symbol, axis, angle): (_, Axis, _)| {
        let text = format!("rotate {} {}", axis.name(), rounded(angle));
        Factor::new(symbol, text, Matrix4::rotate_about(axis, Degrees(angle)))
    };
    needed.map(factor).collect()
}
