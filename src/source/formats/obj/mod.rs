//! Wavefront OBJ models: their vertices, faces, lines and curves. No material file is ever opened.
//!
//! As in Blender, an element with a fault is left out and the rest are kept.

mod curve;
mod statement;
#[cfg(test)]
mod tests;
mod turntable;

pub use turntable::turntable;

use self::curve::FreeForm;
use self::statement::{Statement, statements};
use super::Summary;
use super::skipped::Skipped;
use crate::geometry::{Point3, Rect};
use crate::picture::{Solid, SolidBuilder};
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::limits::VERTICES;
use crate::support::text::typed;

/// Statements about grouping, texture and shading, which change no line.
const WITHOUT_EFFECT: &str = "vn vt vp o g s mg mtllib usemtl maplib usemap lod bevel c_interp d_interp \
                              ctech stech shadow_obj trace_obj";

/// The model in `text`, and what could not be read of it. `name` is for messages.
pub fn read(name: &str, text: &str) -> Result<(Solid, Vec<Diagnostic>)> {
    let text = &*typed(text);
    let in_file = |message: String| Diagnostic::error(message).at(Place::File(name.into()));
    let too_many = || in_file(format!("the model has more than {VERTICES} vertices"));
    let mut model = Model::default();
    let mut skipped = Skipped::default();
    let mut first_fault = None;
    let mut faults = 0;
    let mut note = |outcome: Result<()>| {
        faults += usize::from(outcome.is_err());
        first_fault = first_fault.take().or(outcome.err());
    };

    // An element may name a vertex that comes after it, so the vertices are read first.
    for statement in statements(name, text).filter(|statement| statement.is("v")) {
        let vertex = statement.vertex();
        model.vertices.push(vertex.as_ref().ok().copied());
        note(vertex.map(drop));
        if model.vertices.len() > VERTICES {
            return Err(too_many());
        }
    }
    model.numbers = vec![None; model.vertices.len()];
    for statement in statements(name, text) {
        match model.obey(&statement) {
            Some(outcome) => note(outcome),
            None if WITHOUT_EFFECT.split_whitespace().any(|word| statement.is(word)) => {}
            None => skipped.add(&statement.keyword().chars().take(20).collect::<String>(), || {
                statement.place(0)
            }),
        }
        if model.references > VERTICES {
            return Err(too_many());
        }
    }

    if model.references == 0 {
        if model.has_elements || model.vertices.iter().all(Option::is_none) {
            return Err(first_fault.unwrap_or_else(|| {
                in_file("the model has no vertices: no line starts with `v`".into())
            }));
        }
        // Vertices alone are a cloud of points.
        model
            .vertices
            .clone()
            .into_iter()
            .flatten()
            .for_each(|(point, _)| model.add_line(&[point]));
    }
    let others = if faults > 1 {
        format!("it and {} more with faults are", faults - 1)
    } else {
        "it is".into()
    };
    let damage =
        first_fault.map(|fault| fault.into_warning().adding(&format!("{others} left out")));
    Ok((model.builder.finish(), damage.into_iter().chain(skipped.warning()).collect()))
}

#[derive(Default)]
struct Model {
    /// Each vertex of the file with its weight, unless it has a fault.
    vertices: Vec<Option<(Point3, f64)>>,
    /// How many of them come before the statement being read.
    passed: usize,
    /// The number in the solid of each that an element has used. The others do not affect the fit.
    numbers: Vec<Option<u32>>,
    builder: SolidBuilder,
    references: usize,
    has_elements: bool,
    free_form: FreeForm,
}

impl Model {
    /// Gives nothing if the statement is not about geometry.
    fn obey(&mut self, statement: &Statement) -> Option<Result<()>> {
        if statement.is("v") {
            self.passed += 1;
            return Some(Ok(()));
        }
        Some(match &*statement.keyword().to_ascii_lowercase() {
            "f" | "fo" => self.element(statement, 3, "a face needs three vertices or more"),
            "l" => self.element(statement, 2, "a line needs two vertices or more"),
            "p" => self.element(statement, 1, "a point needs a vertex"),
            "curv" => self.indices(statement, 2).and_then(|indices| {
                self.has_elements = true;
                self.free_form.begin(
                    statement,
                    indices.into_iter().filter_map(|index| self.vertices[index]).collect(),
                )
            }),
            "end" => self.free_form.end(statement).map(|points| self.add_line(&points)),
            _ => return self.free_form.set(statement),
        })
    }

    fn element(&mut self, statement: &Statement, least: usize, need: &str) -> Result<()> {
        self.has_elements = true;
        let indices = self.indices(statement, 0)?;
        if indices.len() < least {
            return Err(Diagnostic::error(need).at(statement.place(0)));
        }
        self.references += indices.len();
        let numbers: Vec<u32> =
            indices.into_iter().filter_map(|index| self.number(index)).collect();
        match least {
            1 => numbers.into_iter().for_each(|dot| self.builder.polyline([dot])),
            2 => self.builder.polyline(numbers),
            _ => self.builder.face(numbers),
        }
        Ok(())
    }

    fn number(&mut self, index: usize) -> Option<u32> {
        let (point, _) = self.vertices[index]?;
        Some(*self.numbers[index].get_or_insert_with(|| self.builder.append(&[point]).start))
    }

    fn add_line(&mut self, points: &[Point3]) {
        self.references += points.len();
        let numbers = self.builder.append(points);
        self.builder.polyline(numbers);
    }

    /// The vertices that the arguments name, from the one after the first `skipped` on.
    fn indices(&self, statement: &Statement, skipped: usize) -> Result<Vec<usize>> {
        let total = self.vertices.len() as i64;
        let passed = self.passed as i64;
        let index = |(place, word): (usize, &str)| {
            // A reference is `vertex/texture/normal`.
            let message = match word.split('/').next().unwrap_or(word).parse::<i64>() {
                Ok(0) => "vertices are counted from 1, so there is no vertex 0".into(),
                Ok(number) if number > total => {
                    format!("there is no vertex {number}: the file has {total}")
                }
                Ok(number) if number < -passed => {
                    format!("there is no vertex {number}: only {passed} come before it")
                }
                Ok(number) => {
                    match (if number > 0 { number - 1 } else { passed + number }) as usize {
                        index if self.vertices[index].is_some() => return Ok(index),
                        _ => "this vertex has a fault".into(),
                    }
                }
                Err(_) => "this is not the number of a vertex".into(),
            };
            Err(Diagnostic::error(message).at(statement.place(place)))
        };
        statement.words().enumerate().skip(1 + skipped).map(index).collect()
    }
}

/// The model's distinct edges and lines, their length in space, and their box in x and y.
pub fn summary(solid: &Solid) -> Summary {
    let all = solid.edges().iter().chain(solid.lines());
    let mut edges: Vec<_> = all.map(|&[a, b]| [a.min(b), a.max(b)]).collect();
    edges.sort_unstable();
    edges.dedup();
    let placed = edges.iter().map(|ends| ends.map(|end| solid.vertices()[end as usize]));
    let strokes = placed.filter(|[from, to]| from != to);
    Summary {
        frames: 1,
        strokes: strokes.clone().count(),
        length: strokes.clone().fold(0.0, |length, [from, to]| length + (to - from).length()),
        bounds: Rect::around(strokes.flatten().map(Point3::xy)),
    }
}
