//! An image as a line drawing: its boldest edges, in an order that keeps the dark moves short.

use std::sync::Arc;

use super::chains::{Chain, link};
use super::edges::edge_points;
use super::simplify::simplified;
use crate::geometry::Point;
use crate::geometry::tour::nearest_first;
use crate::picture::srgb::{Linear, Srgb};
use crate::picture::{Bitmap, Rgb, Sampling};
use crate::pipeline::budget::Budget;
use crate::pipeline::two_d::placed_image::{Texel, resampling_steps, rounded_down_by_half_octaves};
use crate::support::diagnostic::Result;
use crate::support::image::Grid;

/// The least distance between the samples in which edges are sought, in nominal units: for a still,
/// and for a frame, which must be traced in the time that it is up.
const STILL_PITCH: f64 = 1.0;
const FRAME_PITCH: f64 = 2.0;
/// The most samples along a side, however far the image is enlarged.
const MOST_SAMPLES: f64 = 1024.0;
/// The share of the samples through which contours may pass. More would be a tangle.
const DENSEST: f64 = 0.075;
/// A chain that weighs less than this many points of a strong edge is a speck.
const LIGHTEST: f32 = 3.5;
/// How far a contour may stray from its chain, in samples.
const TOLERANCE: f64 = 0.25;
/// A chain whose ends are this close, in samples, is a loop.
const CLOSES: f64 = 3.0;
/// A chain of fewer points than this is drawn dimmer.
const LONG: f32 = 60.0;
/// The signal level of the faintest edge.
const DIMMEST: f32 = 0.22;

/// One line of the drawing.
pub(crate) struct Contour {
    pub points: Vec<Point<Texel>>,
    /// A level that grows with the strength of the edge.
    pub level: f32,
    /// The image's hue beside it, at full level.
    pub hue: Rgb,
}

/// The contours of `bitmap`, where its sides are drawn this many nominal units long.
pub(crate) fn contours(
    bitmap: &Bitmap,
    sides: [f64; 2],
    budget: &Budget,
) -> Result<Arc<Vec<Contour>>> {
    let pitch = if bitmap.is_frame { FRAME_PITCH } else { STILL_PITCH };
    let sampling = |length: usize, side: f64| {
        // In a small image that is much enlarged, the edges are too gentle to be found.
        let most = MOST_SAMPLES.min((2.0 * length as f64).max(256.0));
        let density = rounded_down_by_half_octaves((side / pitch).clamp(1.0, most) / length as f64);
        Sampling::covering(length, ((density * length as f64).round() as usize).max(1))
    };
    let across = sampling(bitmap.width(), sides[0]);
    let down = sampling(bitmap.height(), sides[1]);
    budget.spend(
        resampling_steps(bitmap, across, down) + 40.0 * (across.count * down.count) as f64,
        1,
    )?;
    bitmap.cached([across.step, down.step, 0.0, 0.0, 0.0, 0.0], || {
        let light = bitmap.resample(across, down);
        let chains = boldest(link(edge_points(&light)), light.pixels().len());
        let contours =
            chains.into_iter().map(|chain| contour(chain, &light, [across.step, down.step]));
        Ok(ordered(contours.collect()))
    })
}

/// The heaviest of `chains`, as many as an image of so many `samples` has room for.
fn boldest(mut chains: Vec<Chain>, samples: usize) -> Vec<Chain> {
    chains.retain(|chain| chain.weight >= LIGHTEST && chain.points.len() > 3);
    chains.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    let mut room = DENSEST * samples as f64;
    let fits = |chain: &Chain| {
        let has_room = room > 0.0;
        room -= chain.points.len() as f64;
        has_room
    };
    chains.into_iter().take_while(fits).collect()
}

/// `steps` are the texels from one sample to the next, across and down.
fn contour(Chain { mut points, weight }: Chain, light: &Grid<Linear>, steps: [f64; 2]) -> Contour {
    let length = points.len() as f32;
    // Grass and fur make many short chains, which should not outshine the outlines.
    let strength = (weight / length).min(1.0) * (0.5 + 0.5 * length / LONG).min(1.0);
    let hue = hue_along(&points, light);
    for _ in 0..2 {
        smooth(&mut points);
    }
    if points.len() > 8 && points[0].distance(points[points.len() - 1]) < CLOSES {
        points.push(points[0]);
    }
    let in_texels = |point: &Point| Point::new(point.x * steps[0], point.y * steps[1]);
    let points = simplified(&points, TOLERANCE).iter().map(in_texels).collect();
    Contour { points, level: DIMMEST + (1.0 - DIMMEST) * strength, hue }
}

/// Moves each inner point halfway to the middle of its neighbours.
fn smooth(points: &mut [Point]) {
    let mut before = points[0];
    for k in 1..points.len() - 1 {
        let middle = before.lerp(points[k + 1], 0.5);
        before = points[k];
        points[k] = before.lerp(middle, 0.5);
    }
}

/// The colour of all the light round `points`. Where there is none, it is white.
fn hue_along(points: &[Point], light: &Grid<Linear>) -> Rgb {
    let mut sum = [1e-4_f32; 3];
    for point in points {
        for [dx, dy] in [[-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [1.0, -1.0]] {
            let x = ((point.x + dx) as usize).min(light.width() - 1);
            let y = ((point.y + dy) as usize).min(light.height() - 1);
            sum.iter_mut().zip(light.pixel(x, y)).for_each(|(sum, light)| *sum += light);
        }
    }
    let greatest = sum[0].max(sum[1]).max(sum[2]);
    Rgb::from_hex(Srgb::tables().hex(sum.map(|light| light / greatest)))
}

/// The same contours, some of them backwards, each starting near the end of the one before.
fn ordered(contours: Vec<Contour>) -> Vec<Contour> {
    let ends = |contour: &Contour| [contour.points[0], contour.points[contour.points.len() - 1]];
    let ends: Vec<_> = contours.iter().flat_map(ends).map(Point::cast).collect();
    let mut contours: Vec<_> = contours.into_iter().map(Some).collect();
    let take = |end: usize| {
        let mut contour = contours[end / 2].take()?;
        if end % 2 == 1 {
            contour.points.reverse();
        }
        Some(contour)
    };
    nearest_first(&ends, Point::ORIGIN).into_iter().filter_map(take).collect()
}
