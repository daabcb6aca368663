//! Back-face culling, a face at a time: the solid as a bystander sees it, and as the eye does.

use super::cell::rounded;
use super::faces::{self, centre, name, outline};
use super::mark::closed;
use super::side_view::{axes, reach, seen};
use super::{Arguments, Cell, Mark, Tint, Trace, cells};
use crate::geometry::{Point, Point3, Rect, Vector, Vector3};
use crate::picture::Solid;
use crate::pipeline::three_d::hidden::back_face::is_back_face;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names;

type Maker = fn() -> Solid;

/// The solids that have names. All but the last have whole coordinates.
const SOLIDS: [(&str, Maker); 4] = [
    ("cube", || Solid::cube(2.0)),
    ("tetrahedron", || Solid::tetrahedron(3_f64.sqrt())),
    ("octahedron", || Solid::octahedron(1.0)),
    ("dodecahedron", || Solid::dodecahedron(3_f64.sqrt())),
];

pub(super) fn back_face(arguments: &mut Arguments) -> Result<Trace> {
    let (subject, faces) = read_faces(arguments.text.trim())?;
    arguments.refuse_main_values()?;
    let eye = arguments.point_in_space("--eye")?;
    let title = format!("The back faces of {subject}, seen from {}", Cell::from(eye));
    let mut trace = Trace::new(title, &["face", "N", "V", "V·N", "it is"]);
    trace.note("N is a face's outward normal, and V runs from the eye to its middle.");
    trace.note(
        "Corners run anticlockwise as seen from outside. A face with V·N ≥ 0 is a back face.",
    );

    let size = reach(faces.iter().flatten().copied());
    let eye_view = EyeView::new(&faces, eye);
    trace.given = axes(1.5 * size);
    trace.given.extend(faces.iter().map(|face| Mark::Outline(outline(face, seen), Tint::Grey)));
    trace.given.extend(eye_view.iter().flat_map(EyeView::frame));
    trace.given.extend([
        Mark::Caption(seen(eye), "eye".into(), Tint::White),
        Mark::Key("back".into(), Tint::Red),
        Mark::Key("front".into(), Tint::Green),
    ]);

    let mut kept = Vec::new();
    let mut sorted = [Vec::new(), Vec::new()];
    for (index, face) in faces.iter().enumerate() {
        let middle = centre(face);
        let normal = Vector3::normal_of(face).unit().unwrap_or_default();
        let view = middle - eye;
        let is_back = is_back_face(normal, view);
        let (side, tint) = if is_back { ("back", Tint::Red) } else { ("front", Tint::Green) };
        let mut marks = kept.clone();
        if !is_back {
            kept.push(Mark::Face(outline(face, seen), tint));
            kept.extend(eye_view.iter().flat_map(|view| view.face(index, face)));
            marks.clone_from(&kept);
        } else {
            marks.push(Mark::Face(outline(face, seen), tint));
        }
        let tip = |length: f64| seen(middle + normal * (length * size));
        marks.extend([
            Mark::Arrow([seen(eye), seen(middle)], Tint::Yellow),
            Mark::Caption(seen(eye.lerp(middle, 0.4)), "V".into(), Tint::Yellow),
            Mark::Arrow([seen(middle), tip(0.7)], Tint::White),
            Mark::Caption(tip(0.7), "N".into(), Tint::White),
        ]);
        trace.push(cells![name(index), normal, view, view.dot(normal), side], marks);
        sorted[usize::from(is_back)].push(index);
    }
    trace.outcome = kept;
    let [front, back] = sorted.map(|faces| Vec::from_iter(faces.into_iter().map(name)));
    let list = |names: &[String]| if names.is_empty() { "none".into() } else { names.join(", ") };
    let share = rounded((100.0 * back.len() as f64 / faces.len() as f64).round());
    trace.conclusion.push(format!(
        "Front: {}. Back: {}. That culls {share} % of the faces.",
        list(&front),
        list(&back)
    ));
    trace.key("front", Cell::list(front));
    trace.key("back", Cell::list(back));
    Ok(trace)
}

/// What to call them, and the faces.
fn read_faces(text: &str) -> Result<(String, Vec<Vec<Point3>>)> {
    if !text.starts_with(char::is_alphabetic) {
        return Ok(("a solid".into(), faces::read(text)?));
    }
    let Some((name, make)) = SOLIDS.iter().find(|row| row.0.eq_ignore_ascii_case(text)) else {
        let advice = names::advice(text, SOLIDS.iter().map(|row| row.0));
        return Err(Diagnostic::error(format!("`{text}` is not a solid: {advice}")));
    };
    let solid = make();
    let faces = solid.faces().map(|face| face.map(|at| solid.vertices()[at as usize]).collect());
    Ok((format!("the {name}"), faces.collect()))
}

/// The picture that the eye gets, set in a square beside the bystander's.
struct EyeView {
    eye: Point3,
    /// The eye's right, up and forward.
    axes: [Vector3; 3],
    /// The greatest tangent of an angle from forward that the square must hold.
    spread: f64,
    square: Rect,
}

impl EyeView {
    /// There is none if the eye has part of the solid beside or behind it.
    fn new(faces: &[Vec<Point3>], eye: Point3) -> Option<Self> {
        let corners = faces.concat();
        let forward = (centre(&corners) - eye).unit()?;
        let right = forward.cross(Vector3::Y).unit().unwrap_or(Vector3::X);
        let axes = [right, right.cross(forward), forward];
        let mut spread: f64 = 0.0;
        for &corner in &corners {
            let [x, y, depth] = axes.map(|axis| axis.dot(corner - eye));
            let tangent = x.abs().max(y.abs()) / depth;
            spread = spread.max(Some(tangent).filter(|tangent| (0.0..20.0).contains(tangent))?);
        }
        // It stands under the eye, and clear of the solid.
        let solid = Rect::around(corners.iter().map(|&corner| seen(corner)))?;
        let side = 0.9 * solid.width().max(solid.height());
        let at = seen(eye);
        let is_clear = at.x + 0.6 * side < solid.min.x || at.x - 0.6 * side > solid.max.x;
        let top = (if is_clear { at.y } else { at.y.min(solid.min.y) }) - 0.45 * side;
        let square = Rect::new(at.x - side / 2.0, top - side, at.x + side / 2.0, top);
        Some(Self { eye, axes, spread, square })
    }

    fn place(&self, point: Point3) -> Point {
        let [x, y, depth] = self.axes.map(|axis| axis.dot(point - self.eye));
        self.square.centre()
            + Vector::new(x, y) * (0.43 * self.square.width() / (depth * self.spread))
    }

    fn frame(&self) -> [Mark; 2] {
        let foot = Point::new(self.square.centre().x, self.square.min.y);
        [Mark::ClipPolygon(closed(&self.square.corners())), Mark::Label(foot, "its view".into())]
    }

    fn face(&self, index: usize, corners: &[Point3]) -> [Mark; 2] {
        let path = outline(corners, |corner| self.place(corner));
        [Mark::Face(path, Tint::Green), Mark::Label(self.place(centre(corners)), name(index))]
    }
}
