//! Points as an eye sees them on the plane z = zp: by similar triangles, and as a matrix.

use super::arguments::MAIN;
use super::cell::rounded;
use super::mark::closed;
use super::side_view::{axes, reach, seen};
use super::table::allow_rows;
use super::working::{subscript, term};
use super::{Arguments, Cell, Mark, Tint, Trace, cells};
use crate::geometry::{Matrix4, Point, Point3, Rect};
use crate::support::diagnostic::{Diagnostic, Result};

pub(super) fn perspective(arguments: &mut Arguments) -> Result<Trace> {
    let points = arguments.points_in_space(MAIN)?;
    allow_rows(3.0 * points.len() as f64)?;
    let eye = arguments.point_in_space("--eye")?;
    let [plane] = if arguments.has("--plane") { arguments.exactly("--plane")? } else { [0.0] };
    let matrix = matrix(eye, plane)
        .ok_or_else(|| Diagnostic::error("the eye lies in the plane, and so sees only its edge"))?;

    let title =
        format!("Perspective from {} onto the plane z = {}", Cell::from(eye), rounded(plane));
    let mut trace = Trace::new(title, &["quantity", "formula", "numbers", "result"]);
    trace.note("The eye is at (xe, ye, ze), and the plane is z = zp. A point is w times as far from the eye as its image.");
    trace.push(cells!["matrix", "(w·x′, w·y′, w·zp, w) = M·(x, y, z, 1)", matrix, Cell::Empty], []);

    let [xe, ye, ze, zp] = [eye.x, eye.y, eye.z, plane].map(term);
    let mut images = Vec::new();
    for (index, &point) in points.iter().enumerate() {
        let projected = matrix.project(point);
        let image = projected.divided();
        if point.z == eye.z || !image.is_finite() {
            let point = Cell::from(point);
            return Err(Diagnostic::error(format!(
                "{point} is level with the eye, and so has no image"
            )));
        }
        let number = if points.len() > 1 { subscript(index + 1) } else { String::new() };
        let [x, y, z, w] = [point.x, point.y, point.z, projected.w].map(term);
        let rows = [
            ("w", "(ze − z) / (ze − zp)", format!("({ze} − {z}) / ({ze} − {zp})"), projected.w),
            ("x′", "xe + (x − xe) / w", format!("{xe} + ({x} − {xe}) / {w}"), image.x),
            ("y′", "ye + (y − ye) / w", format!("{ye} + ({y} − {ye}) / {w}"), image.y),
        ];
        let farthest = if projected.w > 1.0 { point } else { image };
        let nearest = if projected.w < 0.0 { point } else { eye };
        let projector = Mark::Outline(vec![seen(nearest), seen(farthest)], Tint::Yellow);
        for (name, formula, numbers, result) in rows {
            let found = (name == "y′").then(|| Mark::Probe(seen(image)));
            let marks = [projector.clone()].into_iter().chain(found);
            trace.push(cells![format!("{name}{number}"), formula, numbers, result], marks);
        }
        let doubt = if projected.w < 0.0 { ", but it is behind the eye" } else { "" };
        trace.conclusion.push(format!(
            "{} goes to {}{doubt}",
            Cell::from(point),
            Cell::from(image.xy())
        ));
        trace.outcome.extend([projector, Mark::Probe(seen(image))]);
        images.push(image);
    }
    let outline =
        |points: &[Point3]| closed(&Vec::from_iter(points.iter().map(|&point| seen(point))));
    trace.outcome.push(Mark::Outline(outline(&images), Tint::Green));
    trace.given = axes(0.8 * reach(points.iter().chain(&images).copied()));
    trace.given.extend([
        Mark::ClipPolygon(outline(&pane(&images, eye, plane))),
        Mark::Figure(outline(&points)),
        Mark::Caption(seen(eye), "eye".into(), Tint::White),
    ]);
    trace.key("points", Cell::list(images.iter().map(|image| image.xy())));
    trace.key("matrix", matrix);
    Ok(trace)
}

/// The projection, scaled so that w = 1 on the plane. With the eye at (0, 0, d) and the plane at
/// z = 0, it is the textbook's matrix whose last row is (0, 0, −1/d, 1).
fn matrix(eye: Point3, plane: f64) -> Option<Matrix4> {
    let d = eye.z - plane;
    let rows = [
        [1.0, 0.0, -eye.x / d, eye.x * plane / d],
        [0.0, 1.0, -eye.y / d, eye.y * plane / d],
        [0.0, 0.0, -plane / d, plane * eye.z / d],
        [0.0, 0.0, -1.0 / d, eye.z / d],
    ];
    rows.as_flattened().iter().all(|entry| entry.is_finite()).then_some(Matrix4 { rows })
}

/// A part of the plane that holds the images, and the point opposite the eye.
fn pane(images: &[Point3], eye: Point3, plane: f64) -> [Point3; 4] {
    let around = Rect::around(images.iter().chain([&eye]).map(|point| point.xy()));
    let corners = around.unwrap_or_default().grown(0.15 * (eye.z - plane).abs()).corners();
    corners.map(|corner: Point| Point3::new(corner.x, corner.y, plane))
}
