//! A 2D primitive as a solid in the plane z = 0, ready to be carried into space.

use std::sync::Arc;

use super::context::SceneContext;
use super::embed_image::{contour_lines, mosaic};
use super::view_projection::ViewPlane;
use crate::geometry::curve::Accuracy;
use crate::geometry::{Matrix, Point, Point3, Rect, Vector3, World};
use crate::picture::{Cells, Display, Interior, Item, LineStyle, Shape, Solid, Style};
use crate::pipeline::text;
use crate::pipeline::two_d::flatten::Flattener;
use crate::pipeline::two_d::placed_image;
use crate::support::diagnostic::Result;

/// How far the segments of a curve may stray from it, in device units at the view plane. It leaves
/// room for a perspective to magnify them.
const TOLERANCE: f64 = 0.05;
/// A curve is followed closely this many device units from its modelling origin.
const REACH: f64 = 1e6;

/// The solids that stand for `item`, each with its attributes.
pub(super) fn embed(
    item: &Item,
    style: &Arc<Style>,
    view_plane: &ViewPlane,
    cx: SceneContext,
) -> Result<Vec<(Arc<Style>, Arc<Solid>)>> {
    // Device units for each modelling unit, if the primitive faced the viewer from the view plane.
    let magnification = |axis: Vector3| {
        (item.model.apply(Point3::ORIGIN + axis) - item.model.apply(Point3::ORIGIN)).length()
    };
    let scale = magnification(Vector3::X).max(magnification(Vector3::Y))
        * view_plane.to_device.determinant().abs().sqrt();
    let scale = if scale.is_normal() { scale } else { 1.0 };

    let (style, solid) = match &item.shape {
        Shape::Point(at) | Shape::SetPixel(at) | Shape::SeedFill { seed: at, .. } => {
            (style.clone(), dots(&[*at]))
        }
        Shape::Text(at, _) if style.space.is_label => (style.clone(), dots(&[*at])),
        Shape::Markers(points) => (style.clone(), dots(points)),
        Shape::Polyline(points) => (style.clone(), Solid::polylines(std::slice::from_ref(points))),
        Shape::Polygon(rings) => (style.clone(), Solid::rings(rings)),
        Shape::Text(at, string) => {
            let nominal = (view_plane.unit.0[0] * view_plane.unit.0[1]).sqrt() / scale;
            cx.budget.spend(string.len() as f64, 5000)?;
            text_strokes(style, *at, string, nominal)?
        }
        Shape::Cells(rect, cells) => {
            cx.budget.spend(cells.colors.len() as f64, 5000)?;
            return Ok(tiles(*rect, cells, style));
        }
        Shape::Image(rect, bitmap) => {
            let sides = [rect.width(), rect.height()].map(|side| side * scale);
            let to_world = placed_image::to_world(bitmap, *rect, &item.view);
            return match cx.workstation.display {
                Display::Raster => mosaic(bitmap, &to_world, sides, style, cx),
                Display::Vector => contour_lines(bitmap, &to_world, sides, style, cx),
            };
        }
        curve => (style.clone(), outline(curve, scale)?),
    };
    Ok(vec![(style, Arc::new(solid))])
}

fn dots(points: &[Point]) -> Solid {
    Solid::polylines(&points.iter().map(|&point| vec![point]).collect::<Vec<_>>())
}

fn outline(curve: &Shape, scale: f64) -> Result<Solid> {
    let accuracy =
        Accuracy { tolerance: TOLERANCE, within: Rect::new(-REACH, -REACH, REACH, REACH) };
    let to_device = Matrix::new([[scale, 0.0, 0.0], [0.0, scale, 0.0]]);
    let unscaled =
        |path: Vec<Point<_>>| path.iter().map(|p| Point::new(p.x / scale, p.y / scale)).collect();
    let paths = Flattener { to_device, accuracy }.paths(curve)?;
    let paths: Vec<Vec<Point>> = paths.into_iter().map(|(path, _)| unscaled(path)).collect();
    Ok(if matches!(curve, Shape::Ellipse { .. }) {
        Solid::rings(&paths)
    } else {
        Solid::polylines(&paths)
    })
}

/// Text as strokes. `nominal` is the size of a nominal unit in modelling coordinates.
fn text_strokes(
    style: &Style,
    at: Point,
    string: &str,
    nominal: f64,
) -> Result<(Arc<Style>, Solid)> {
    let height = style.text.height.unwrap_or(20.0 * nominal);
    let width = if style.text.bold { 0.13 * height / nominal } else { 0.0 };
    let stroke_style = Style {
        color: style.text.color.unwrap_or(style.color),
        line: LineStyle { width, ..LineStyle::default() },
        ..style.clone()
    };
    Ok((Arc::new(stroke_style), Solid::polylines(&text::strokes(&style.text, height, at, string)?)))
}

/// A cell array as a solid square for each cell.
fn tiles(rect: Rect, cells: &Cells, style: &Style) -> Vec<(Arc<Style>, Arc<Solid>)> {
    let (columns, rows) = (cells.columns, cells.rows());
    let to_rect =
        Matrix::window_to_viewport(Rect::<World>::new(0.0, 0.0, columns as f64, rows as f64), rect);
    let tile = |cell: usize| {
        let (x, y) = ((cell % columns) as f64, (rows - 1 - cell / columns) as f64);
        let corners = Rect::new(x, y, x + 1.0, y + 1.0).corners().map(|p| to_rect.apply(p).into());
        let mut style = Style { color: cells.colors[cell], ..style.clone() };
        (style.area.interior, style.area.edge) = (Interior::Solid, None);
        (Arc::new(style), Arc::new(Solid::polygon(corners)))
    };
    (0..columns * rows).map(tile).collect()
}
