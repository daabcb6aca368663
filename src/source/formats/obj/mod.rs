//! Wavefront OBJ models: their vertices, faces and lines. No material file is ever opened.

mod turntable;

use std::fmt::Write;

pub use turntable::turntable;

use super::Summary;
use crate::geometry::{Point3, Rect};
use crate::picture::{Solid, SolidBuilder};
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::limits;
use crate::support::text::typed;

/// The model in `text`. `name` is for messages.
pub fn read(name: &str, text: &str) -> Result<Solid> {
    let text = &*typed(text);
    let in_file = |message: &str| Diagnostic::error(message).at(Place::File(name.into()));
    let geometry = geometry(text).map_err(|message| in_file(&message))?;
    let no_materials = |_: &_| Err(tobj::LoadError::OpenFileFailed);
    let loaded =
        tobj::load_obj_buf(&mut geometry.as_bytes(), &tobj::LoadOptions::default(), no_materials);
    // `tobj` does not say where it stopped, and lets some faults through.
    let (models, _) = check(name, text).and(loaded.map_err(|error| in_file(&error.to_string())))?;
    let mesh = &models.first().ok_or_else(|| in_file("the model is empty"))?.mesh;

    let vertices = mesh.positions.as_chunks().0.iter().map(|&at| Point3::from(at)).collect();
    let mut builder = SolidBuilder::with_vertices(vertices);
    // Where every face is a triangle, `tobj` lists no sizes.
    let mut sizes = mesh.face_arities.iter().map(|&size| size as usize);
    let mut indices = &mesh.indices[..];
    while let Some(element) = indices.split_off(..sizes.next().unwrap_or(3)) {
        match element.len() {
            1 | 2 => builder.polyline(element.iter().copied()),
            _ => builder.face(element.iter().copied()),
        }
    }
    Ok(builder.finish())
}

/// A keyword and its arguments, which a final backslash may carry over several lines.
struct Statement<'a> {
    keyword: &'a str,
    /// Each with the number and the text of its line.
    arguments: Vec<(&'a str, u32, &'a str)>,
    line: (u32, &'a str),
}

/// The statements that hold geometry: `v`, `f`, `l` and `p`.
fn statements(text: &str) -> impl Iterator<Item = Statement<'_>> {
    let mut lines = (1..).zip(text.lines());
    let all = std::iter::from_fn(move || {
        let mut words = Vec::new();
        let first = lines.next()?;
        let mut next = Some(first);
        while let Some((number, line)) = next {
            let code = line.split('#').next().unwrap_or(line).trim_end();
            words.extend(
                code.trim_end_matches('\\').split_whitespace().map(|word| (word, number, line)),
            );
            next = if code.ends_with('\\') { lines.next() } else { None };
        }
        let word = if words.is_empty() { "" } else { words.remove(0).0 };
        let keyword = ["v", "f", "l", "p"].into_iter().find(|it| it.eq_ignore_ascii_case(word));
        Some(keyword.map(|keyword| Statement { keyword, arguments: words, line: first }))
    });
    all.flatten()
}

/// The vertex of `v/vt/vn`.
fn vertex_of(reference: &str) -> &str {
    reference.split('/').next().unwrap_or(reference)
}

/// The geometry alone, in a form that `tobj` reads rightly. It would take a polyline for a face,
/// pass over points, and give each group its own copy of the vertices.
fn geometry(text: &str) -> std::result::Result<String, String> {
    let (mut geometry, mut vertices, mut references) = (String::new(), 0, 0);
    for Statement { keyword, arguments, .. } in statements(text) {
        let words: Vec<_> = arguments.iter().map(|&(word, ..)| word).collect();
        let mut put = |keyword: &str, words: &[&str]| {
            geometry.push_str(keyword);
            words.iter().for_each(|word| geometry.extend([" ", vertex_of(word)]));
            geometry.push('\n');
        };
        match keyword {
            "v" => put("v", &words[..words.len().min(3)]),
            "l" => words.windows(2).for_each(|ends| put("l", ends)),
            "p" => words.chunks(1).for_each(|point| put("f", point)),
            _ => put("f", &words),
        }
        vertices += usize::from(keyword == "v");
        references += if keyword == "v" { 0 } else { words.len() };
        if vertices.max(references) > limits::VERTICES {
            return Err(format!("the model has more than {} vertices", limits::VERTICES));
        }
    }
    if vertices == 0 && references == 0 {
        return Err("the model has no vertices: no line starts with `v`".into());
    }
    if references == 0 {
        // Vertices alone are a cloud of points.
        (1..=vertices)
            .try_for_each(|vertex| writeln!(geometry, "f {vertex}"))
            .map_err(|e| e.to_string())?;
    }
    Ok(geometry)
}

/// Points at the first fault in the geometry.
fn check(name: &str, text: &str) -> Result<()> {
    let total = statements(text).filter(|statement| statement.keyword == "v").count() as i64;
    let mut so_far = 0;
    for Statement { keyword, arguments, line: (line, line_text) } in statements(text) {
        let fault = |message: String, (word, line, text): (&str, u32, &str)| {
            let start = word.as_ptr().addr() - text.as_ptr().addr();
            let (file, span) = (name.into(), start..start + word.len());
            Err(Diagnostic::error(message).at(Place::Text { file, line, text: text.into(), span }))
        };
        let (least, need) = match keyword {
            "v" => (3, "a vertex needs three coordinates"),
            "f" => (3, "a face needs three vertices or more"),
            "l" => (2, "a line needs two vertices or more"),
            _ => (1, "a point needs a vertex"),
        };
        if arguments.len() < least {
            return fault(need.into(), (line_text, line, line_text));
        }
        if keyword == "v" {
            so_far += 1;
            let is_number = |word: &str| word.parse().is_ok_and(f64::is_finite);
            if let Some(&word) = arguments[..3].iter().find(|(word, ..)| !is_number(word)) {
                let message = match word.0.contains(',') {
                    true => "a coordinate has a decimal point, never a decimal comma",
                    false => "this coordinate is not a finite number",
                };
                return fault(message.into(), word);
            }
            continue;
        }
        for &word in &arguments {
            let message = match vertex_of(word.0).parse::<i64>() {
                Ok(0) => "vertices are counted from 1, so there is no vertex 0".into(),
                Ok(index) if index > total => {
                    format!("there is no vertex {index}: the file has {total}")
                }
                Ok(index) if index < -so_far => {
                    format!("there is no vertex {index}: only {so_far} come before it")
                }
                Ok(_) => continue,
                Err(_) => "this is not the number of a vertex".into(),
            };
            return fault(message, word);
        }
    }
    Ok(())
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

#[cfg(test)]
mod tests {
    use super::*;

    const SQUARE: &str = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";

    fn with_square(elements: &str) -> Result<Solid> {
        read("a.obj", &format!("{SQUARE}{elements}"))
    }

    #[test]
    fn groups_share_their_vertices_and_indices_may_count_backward() {
        let elements =
            "mtllib none.mtl\ng a\nf 1/9/9 2//7 3 # first\ng b\nusemtl\nf -4 -2 \\\n -1\n";
        let summary = summary(&with_square(elements).unwrap());
        assert_eq!((summary.strokes, summary.bounds), (5, Some(Rect::UNIT)));
        assert!((summary.length - 4.0 - 2f64.sqrt()).abs() < 1e-12);
    }

    #[test]
    fn a_polyline_is_not_closed_and_hides_nothing() {
        let solid = with_square("l 1 2 3 4\np 2").unwrap();
        assert_eq!(solid.lines(), [[0, 1], [1, 2], [2, 3], [1, 1]]);
        assert_eq!(solid.faces().count(), 0);
    }

    #[test]
    fn capitals_and_a_pasted_minus_change_nothing() {
        let solid = with_square("V \u{2212}2\u{a0}0 0\nL 1 \u{2013}1").unwrap();
        assert_eq!(solid.vertices(), [[0.0; 3], [-2.0, 0.0, 0.0]].map(Point3::from));
    }

    #[test]
    fn vertices_alone_are_dots() {
        assert_eq!(with_square("").unwrap().lines(), [[0, 0], [1, 1], [2, 2], [3, 3]]);
    }

    #[test]
    fn each_fault_is_named_with_its_line() {
        for (fault, cause) in [
            ("f 1 2 5", "no vertex 5"),
            ("f 1 2 0", "no vertex 0"),
            ("l 1 -5", "no vertex -5"),
            ("f 1 2", "three vertices"),
            ("f 1 2 x", "not the number of a vertex"),
            ("f 1 2 /3", "not the number of a vertex"),
            ("v 1 2", "three coordinates"),
            ("v 0,5 0 0", "decimal comma"),
            ("v 1 nan 2", "not a finite number"),
        ] {
            let error = with_square(&format!("f 1 2 3\n{fault}\nf 1 3 4")).unwrap_err();
            assert!(error.message().contains(cause), "{fault}: {error}");
            assert_eq!(error.line(), Some(6), "{fault}");
        }
        assert!(read("a.obj", "# nothing\n").unwrap_err().message().contains("no vertices"));
    }
}
