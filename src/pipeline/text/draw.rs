//! Text that has been laid out is placed, clipped and drawn like any other figure.

use super::bitmap_font;
use super::em::Em;
use super::layout::{Character, layout};
use crate::geometry::{Device, Matrix, Point, Rect, Vector, World};
use crate::picture::{Font, TextPrecision, TextStyle};
use crate::pipeline::two_d::backend::{Backend, Form};
use crate::pipeline::two_d::clipping::checked;
use crate::pipeline::two_d::context::Context;
use crate::pipeline::two_d::stroker::Stroker;
use crate::pipeline::two_d::viewing::{Nominal, mirror};
use crate::support::diagnostic::{Diagnostic, Result};

/// The height of a capital where none is given, in nominal units.
const DEFAULT_HEIGHT: f64 = 20.0;
/// Bytes in one string.
const LONGEST: usize = 1 << 20;
/// The width of a bold stroke, as a share of the height.
const BOLD_WIDTH: f64 = 0.13;
/// How far a shadow lies below and to the right, as a share of the height.
const SHADOW_OFFSET: f64 = 0.08;
/// A shadow's share of the intensity.
const SHADOW_INTENSITY: f32 = 0.45;

/// Draws `string` with its alignment point `at`.
pub(in crate::pipeline) fn draw(
    cx: &Context,
    backend: &mut impl Backend,
    to_device: &Matrix<World, Device>,
    at: Point,
    string: &str,
) -> Result<()> {
    if string.len() > LONGEST {
        return Err(Diagnostic::error(format!("a string has at most {LONGEST} bytes")));
    }
    let style = &cx.style.text;
    cx.budget.spend(string.len() as f64, 300 + 40 * cx.clipping.edges().min(1 << 20) as u32)?;
    let placement = placement(cx, to_device, at)?;
    let characters = clipped(cx, &placement, layout(style, string))?;
    let color = style.color.unwrap_or(cx.style.color);
    if style.shadow {
        backend.set_color(color, cx.style.intensity * SHADOW_INTENSITY);
        let placement = Matrix::translate(SHADOW_OFFSET, -SHADOW_OFFSET).then(&placement);
        draw_characters(cx, backend, &placement, &characters)?;
    }
    backend.set_color(color, cx.style.intensity);
    draw_characters(cx, backend, &placement, &characters)
}

/// From the text's own coordinates to the device's.
fn placement(
    cx: &Context,
    to_device: &Matrix<World, Device>,
    at: Point,
) -> Result<Matrix<Em, Device>> {
    let style = &cx.style.text;
    let upright = orientation(style)?.then(&mirror(&cx.item.view));
    let linear = |matrix: Matrix<Em, Device>, scale: f64| {
        matrix.rows.map(|[a, b, _]| [a * scale, b * scale])
    };
    let [[a, b], [d, e]] = match style.height {
        Some(height) => linear(upright.then(to_device), height),
        None => {
            // The model and the view may turn it, but the window neither scales nor stretches it.
            let model = cx.item.model.matrix.in_plane();
            let up = cx.item.view.up.unit().unwrap_or(Vector::new(0.0, 1.0));
            let view = Matrix::<World>::new([[up.y, -up.x, 0.0], [up.x, up.y, 0.0]]);
            let turned = upright.then(&model).then(&view).then(&mirror(&cx.item.view));
            let on_device =
                turned.then(&Matrix::<World, Nominal>::IDENTITY).then(&cx.viewing.unit.matrix());
            let size = model.determinant().abs().sqrt();
            linear(on_device, if size > 0.0 { DEFAULT_HEIGHT / size } else { 0.0 })
        }
    };
    let at = checked(to_device.apply(at))?;
    Ok(Matrix::new([[a, b, at.x], [d, e, at.y]]))
}

/// The turn that brings a character's head to the up vector.
fn orientation(style: &TextStyle) -> Result<Matrix<Em, World>> {
    let up =
        style.up.unit().ok_or_else(|| Diagnostic::error("the text's up vector has no length"))?;
    Ok(Matrix::new([[up.y, up.x, 0.0], [-up.x, up.y, 0.0]]))
}

/// The characters that the text's precision keeps, less those that are plainly out of sight.
fn clipped(
    cx: &Context,
    placement: &Matrix<Em, Device>,
    mut characters: Vec<Character>,
) -> Result<Vec<Character>> {
    let corners = |rect: Rect<Em>| rect.corners().map(|corner| placement.apply(corner));
    let Some(extent) = characters.iter().map(Character::extent).reduce(Rect::union) else {
        return Ok(characters);
    };
    corners(extent).into_iter().try_for_each(|corner| checked(corner).map(drop))?;
    match cx.style.text.precision {
        TextPrecision::String if !cx.clipping.shows_all(corners(extent)) => characters.clear(),
        TextPrecision::String => {}
        TextPrecision::Character => {
            characters.retain(|c| cx.clipping.shows_all(corners(c.extent())))
        }
        TextPrecision::Stroke => characters.retain(|c| {
            let on_device = Rect::around(corners(c.extent().grown(0.5)));
            on_device.is_some_and(|rect| rect.intersection(cx.clipping.bounds).is_some())
        }),
    }
    Ok(characters)
}

fn draw_characters<B: Backend>(
    cx: &Context,
    backend: &mut B,
    placement: &Matrix<Em, Device>,
    characters: &[Character],
) -> Result<()> {
    let (style, unit) = (&cx.style.text, cx.viewing.unit);
    let height = (placement.determinant().abs() / (unit.0[0] * unit.0[1])).sqrt();
    let width = if style.bold && !style.outline { height * BOLD_WIDTH } else { 0.0 };
    let stroker = Stroker::round(width, unit);
    let mut path = Vec::new();
    let mut stroke = |backend: &mut B, points: &[Point<Em>], to_device: &Matrix<Em, Device>| {
        path.clear();
        path.extend(points.iter().map(|&point| to_device.apply(point)));
        stroker.draw(cx, backend, &path, Form::OPEN)
    };
    for character in characters {
        let mut to_device = character.placement.then(placement);
        // Each character starts on a pixel, so that a letter looks the same wherever it falls.
        let origin = backend.snap(to_device.apply(Point::ORIGIN));
        (to_device.rows[0][2], to_device.rows[1][2]) = (origin.x, origin.y);
        if style.font == Font::Bitmap {
            backend
                .dots(cx, &bitmap_font::runs(character.code, style, &to_device, B::HAS_PIXELS))?;
        }
        for points in &character.glyph.strokes {
            stroke(backend, points, &to_device)?;
        }
        if let Some(underline) = character.underline {
            stroke(backend, &underline, placement)?;
        }
    }
    Ok(())
}

/// The strokes of `string` in modelling coordinates, with capitals of this `height`.
/// A stroke font stands in for the bitmap font, and no stroke has a width.
pub(in crate::pipeline) fn strokes(
    style: &TextStyle,
    height: f64,
    at: Point,
    string: &str,
) -> Result<Vec<Vec<Point>>> {
    let font = if style.font == Font::Bitmap { Font::Mono } else { style.font };
    let to_world = Matrix::scale(height, height)
        .then(&orientation(style)?)
        .then(&Matrix::translate(at.x, at.y));
    let mut strokes = Vec::new();
    for character in layout(&TextStyle { font, ..style.clone() }, string) {
        let placed = character.placement.then(&to_world);
        let place = |stroke: &Vec<Point<Em>>| stroke.iter().map(|&p| placed.apply(p)).collect();
        strokes.extend(character.glyph.strokes.iter().map(place));
        strokes.extend(character.underline.map(|ends| ends.map(|p| to_world.apply(p)).to_vec()));
    }
    Ok(strokes)
}
