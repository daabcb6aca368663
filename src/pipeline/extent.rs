//! Where a picture lies in the world, for one that has missed the screen.

use std::sync::Arc;

use super::three_d::is_in_space;
use super::two_d::viewing::Viewing;
use super::{Overrides, Workstation, plot};
use crate::geometry::{Point, Point3, Rect, Vector};
use crate::picture::{Color, Display, Hidden, Item, Picture, Rgb, Shape};

/// The box round a picture, in world coordinates.
pub(crate) struct Extent {
    pub min: Point3,
    pub max: Point3,
    /// Whether a camera has a part in placing it.
    pub is_in_space: bool,
}

/// The extent of a picture, if it has primitives and none of them reaches the screen. `buffer` is
/// the size of the refresh buffer that a view of `pixels` means.
pub(crate) fn off_screen(picture: &Picture, buffer: [usize; 2]) -> Option<Extent> {
    let overrides = Overrides { hidden: Some(Hidden::None), ..Overrides::default() };
    let workstation =
        Workstation { overrides, ..Workstation::new(Display::Vector, buffer, 4.0 / 3.0) };
    // Nearly every picture has a vertex in sight, and mostly its first.
    if picture.items.iter().any(|item| has_point_in_window(item, &workstation)) {
        return None;
    }
    // A line may still cross the screen, or an area cover it. It counts even if it is too dark or
    // too much clipped to make a stroke, since the window is then not at fault.
    let lit = |item: &Item| {
        let mut item = item.clone();
        let style = Arc::make_mut(&mut item.style);
        (style.color, style.intensity) = (Color::Direct(Rgb::WHITE), 1.0);
        if !item.view.clips.is_empty() {
            Arc::make_mut(&mut item.view).clips.clear();
        }
        item
    };
    let plain = Picture { items: picture.items.iter().map(lit).collect(), ..Picture::default() };
    let is_seen =
        |picture| plot(picture, &workstation).map_or(true, |plot| !plot.strokes.is_empty());
    if is_seen(picture) || is_seen(&plain) {
        return None;
    }
    let in_world = |item: &Item| {
        Vec::from_iter(key_points(&item.shape).into_iter().map(|at| item.model.apply(at)))
    };
    let mut points = picture.items.iter().flat_map(in_world).filter(|point| point.is_finite());
    let first = points.next()?;
    let [min, max] = points.fold([first; 2], |[min, max], at| {
        [
            Point3::new(min.x.min(at.x), min.y.min(at.y), min.z.min(at.z)),
            Point3::new(max.x.max(at.x), max.y.max(at.y), max.z.max(at.z)),
        ]
    });
    Some(Extent { min, max, is_in_space: picture.items.iter().any(is_in_space) })
}

fn has_point_in_window(item: &Item, workstation: &Workstation) -> bool {
    if is_in_space(item) {
        return false;
    }
    let Ok(Viewing { to_device, bounds: Some(bounds), .. }) =
        Viewing::new(&item.view, None, workstation)
    else {
        return false;
    };
    let mut points = key_points(&item.shape).into_iter();
    points.any(|point| bounds.grown(0.5).contains(to_device.apply(item.model.apply(point).xy())))
}

/// Points of a shape that reach as far as it does. Text has only its alignment point.
fn key_points(shape: &Shape) -> Vec<Point3> {
    let round = |centre: Point, [rx, ry]: [f64; 2], from: f64, sweep: f64| {
        let at = |k: u8| {
            let (sin, cos) = (from + sweep * f64::from(k) / 24.0).to_radians().sin_cos();
            centre + Vector::new(rx * cos, ry * sin)
        };
        (0..=24).map(at).collect()
    };
    let points: Vec<Point> = match shape {
        Shape::Solid(solid) => return solid.vertices().to_vec(),
        Shape::Point(at)
        | Shape::SetPixel(at)
        | Shape::Text(at, _)
        | Shape::SeedFill { seed: at, .. } => vec![*at],
        Shape::Polyline(points)
        | Shape::Bezier(points)
        | Shape::Spline(points)
        | Shape::Markers(points) => points.clone(),
        Shape::Polygon(rings) => rings.concat(),
        Shape::Ellipse { centre, radii } => round(*centre, *radii, 0.0, 360.0),
        Shape::Arc { centre, radius, from, sweep } => {
            round(*centre, [*radius; 2], from.0, sweep.0.clamp(-360.0, 360.0))
        }
        Shape::Parabola { vertex, curvature, span: [first, last] } => {
            let nearest = 0_f64.max(*first).min(*last);
            [*first, nearest, *last].map(|x| *vertex + Vector::new(x, curvature * x * x)).into()
        }
        Shape::Hyperbola { centre, radii: [a, b], reach } => {
            let tip = Vector::new(a * (reach / b).hypot(1.0), *reach);
            Rect { min: *centre - tip, max: *centre + tip }.corners().into()
        }
        Shape::Cells(rect, _) | Shape::Image(rect, _) => rect.corners().into(),
        Shape::Spans(_) => Vec::new(),
    };
    points.into_iter().map(Into::into).collect()
}
