//! An image as solids in the plane z = 0, so that it is projected and hidden like anything else.

use std::sync::Arc;

use super::context::SceneContext;
use crate::geometry::{Matrix, Rect, World};
use crate::picture::srgb::Srgb;
use crate::picture::{Bitmap, Color, Interior, LineStyle, Rgb, Sampling, Solid, Style};
use crate::pipeline::image_strokes::contours;
use crate::pipeline::two_d::placed_image::Texel;
use crate::support::diagnostic::Result;

/// The most faces along a side of a mosaic.
const MOST_FACES: f64 = 160.0;

type Solids = Vec<(Arc<Style>, Arc<Solid>)>;

/// A face of one colour for each few pixels. `sides` are its lengths on the device, seen face on.
pub(super) fn mosaic(
    bitmap: &Bitmap,
    to_world: &Matrix<Texel, World>,
    sides: [f64; 2],
    style: &Style,
    cx: SceneContext,
) -> Result<Solids> {
    let pitch = (sides[0].max(sides[1]) / MOST_FACES).max(2.0);
    let sampling = |length: usize, side: f64| {
        Sampling::covering(length, ((side / pitch) as usize).clamp(1, length))
    };
    let across = sampling(bitmap.width(), sides[0]);
    let down = sampling(bitmap.height(), sides[1]);
    cx.budget.spend((across.count * down.count) as f64, 5000)?;
    let mut faces = Vec::new();
    for (index, &light) in bitmap.resample(across, down).pixels().iter().enumerate() {
        // A face is either there or not.
        let pixel @ [.., 128..=255] = Srgb::tables().encode(light) else { continue };
        let x = (index % across.count) as f64 * across.step;
        let y = (index / across.count) as f64 * down.step;
        let rect = Rect::new(x, y, x + across.step, y + down.step);
        let mut corners = rect.corners().map(|corner| to_world.apply(corner).into());
        if to_world.determinant() < 0.0 {
            corners.reverse();
        }
        let color = Color::Direct(Rgb::from_hex(u32::from_be_bytes(pixel) >> 8));
        let mut style = Style { color, ..style.clone() };
        style.area.interior = Interior::Solid;
        style.area.edge = None;
        faces.push((Arc::new(style), Arc::new(Solid::polygon(corners))));
    }
    Ok(faces)
}

/// A line for each contour.
pub(super) fn contour_lines(
    bitmap: &Bitmap,
    to_world: &Matrix<Texel, World>,
    sides: [f64; 2],
    style: &Style,
    cx: SceneContext,
) -> Result<Solids> {
    let mut lines = Vec::new();
    for contour in contours(bitmap, sides, cx.budget)?.iter() {
        let style = Style {
            color: Color::Direct(if cx.workstation.has_color { contour.hue } else { Rgb::WHITE }),
            intensity: style.intensity * contour.level,
            line: LineStyle::default(),
            ..style.clone()
        };
        let points = contour.points.iter().map(|&point| to_world.apply(point)).collect();
        lines.push((Arc::new(style), Arc::new(Solid::polylines(&[points]))));
    }
    Ok(lines)
}
