//! A model shown alone: centred, as large as will fit, and turning slowly.

use std::sync::Arc;

use crate::display::beam::Time;
use crate::geometry::{Axis, Degrees, Matrix4, Point3, Rect, Vector3};
use crate::picture::{
    Canvas, Color, Hidden, Interior, Picture, Rgb, Shading, Shape, Solid, Stance,
};

/// In degrees a second.
const TURN_RATE: f64 = 20.0;
/// How far the eye looks down on the model.
const TILT: Degrees = Degrees(22.0);
/// From the middle of the model to the eye.
const DISTANCE: f64 = 6.0;
/// Half the width and height of the window.
const HALF_WINDOW: [f64; 2] = [4.0 / 3.0, 1.0];
/// How much of that the model may take up.
const FULLNESS: f64 = 0.92;

/// The model at a moment: shaded on a raster display, with hidden lines removed on a vector display.
pub fn turntable(solid: &Arc<Solid>, at: Time) -> Picture {
    let (sin, cos) = TILT.sin_cos();
    let [x, y] = HALF_WINDOW;
    let mut canvas = Canvas::default();
    let view = canvas.view_mut();
    view.window = Rect::new(-x, -y, x, y);
    view.clip_to_window = false;
    view.camera.prp = Some(Point3::new(0.0, 0.0, DISTANCE));
    view.camera.stance = Stance::new(Point3::ORIGIN, Vector3::new(0.0, sin, cos), Vector3::Y).ok();
    let style = canvas.style_mut();
    style.color = Color::Direct(Rgb::from_hex(0xfff0d8));
    style.area.interior = Interior::Solid;
    (style.space.hidden, style.space.shading) = (Hidden::DepthBuffer, Shading::Flat);
    canvas.transform(Matrix4::rotate_about(Axis::Y, Degrees(TURN_RATE * at.seconds() - 35.0)));
    canvas.transform(fit(solid.vertices()));
    canvas.add(Shape::Solid(solid.clone()));
    canvas.finish()
}

/// Moves the middle of the vertices to the origin, and scales them to stay in sight all the way round.
fn fit(vertices: &[Point3]) -> Matrix4 {
    let middle = |axis| {
        let along = vertices.iter().map(|vertex| vertex.along(axis));
        along.clone().fold(f64::MAX, f64::min).midpoint(along.fold(f64::MIN, f64::max))
    };
    let centre = Point3::from([Axis::X, Axis::Y, Axis::Z].map(middle));
    let size = vertices.iter().map(|&vertex| size_to_hold(vertex - centre)).fold(0.0, f64::max);
    let scale = if size.is_normal() { 1.0 / size } else { 1.0 };
    Matrix4::translate(-centre.x, -centre.y, -centre.z).then(&Matrix4::scale(scale, scale, scale))
}

/// What to divide `offset` by, so that its circle round the y axis just stays in sight.
///
/// A point (u, v, n) of viewing coordinates is below the top t of the window if v/t + n/DISTANCE ≤ 1,
/// and likewise for the other sides. Each of these is linear, so it has a greatest value on a circle.
fn size_to_hold(offset: Vector3) -> f64 {
    let (sin, cos) = TILT.sin_cos();
    let [across, up] = HALF_WINDOW.map(|half| 1.0 / (FULLNESS * half));
    let (v, n) =
        (Vector3::new(0.0, cos, -sin) * up, Vector3::new(0.0, sin, cos) * DISTANCE.recip());
    let radius = offset.x.hypot(offset.z);
    let greatest = |side: Vector3| side.y * offset.y + side.x.hypot(side.z) * radius;
    [n + v, n - v, n + Vector3::X * across].map(greatest).into_iter().fold(0.0, f64::max)
}
