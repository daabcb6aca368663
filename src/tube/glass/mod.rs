//! What lies between the phosphor and the observer: mask, glass and cabinet, then the tone curve.
//!
//! All of it is applied in one pass over the image, to patches that fit in the nearest cache.

mod cabinet;
mod graticule;
mod halo;
mod mask;
mod monitor;
mod resample;
mod shade;
mod tone;

pub(super) use halo::Halo;
pub(super) use resample::pair_up;

use fearless_simd::prelude::*;

use super::accumulator::{Accumulator, FrameParams, PATCH, par_for_each};
use super::planes::{BLOCK, Patch, stride, with_scratch};
use super::{Deflection, TubeSpec};
use crate::support::image::{Grid, Image, Light, Region};
use crate::support::simd::vectorized;
use cabinet::BezelTable;
use mask::MaskPattern;
use shade::{Backdrop, Shading, ViewingConditions};
use tone::{Curve, ToneMap};

/// The rows that a thread takes at a time.
const BAND: usize = 64;
/// The share of the light above white that spills into the other colours, on a vector tube.
const WHITENING: f32 = 0.11;
/// The same on a clean tube, or a raster with one gun.
const LEAST_WHITENING: f32 = 0.02;
/// A television is exposed so that its white is well up the shoulder of the curve.
const TELEVISION_GAIN: f32 = 1.15;

#[derive(Debug, Default)]
pub(super) struct Glass {
    pub halo: Halo,
    tile: MaskPattern,
    cabinet: BezelTable,
    tone: ToneMap,
    /// The colour of each layer of the phosphor.
    colors: Vec<[f32; 3]>,
}

/// Writes a patch to pixels that start at its corner, in rows of the given length.
type Write<'a, P> = &'a (dyn Fn(&mut Shading, &mut [P], usize) + Sync);

impl Glass {
    pub fn new(params: FrameParams, colors: &[[f32; 3]]) -> Self {
        let FrameParams { spec, map, .. } = params;
        let halo = Halo::new(params, colors.len());
        let (tile, cabinet) =
            (MaskPattern::new(spec, &map), BezelTable::new(spec, &map, halo.strip()));
        let exact = spec.clean && matches!(spec.deflection, Deflection::Raster { .. });
        let tone = ToneMap::new(if exact { Curve::SRGB } else { Curve::FILM }, !spec.clean);
        Self { halo, tile, cabinet, tone, colors: colors.to_vec() }
    }

    /// Paints `region` with the light of `screen`.
    pub fn paint(
        &self,
        params: FrameParams,
        screen: &dyn Accumulator,
        image: &mut Image,
        region: Region,
    ) {
        let (gain, whitening) = match params.spec {
            TubeSpec { deflection: Deflection::Vector { .. }, clean: true, .. } => {
                (1.0, LEAST_WHITENING)
            }
            TubeSpec { deflection: Deflection::Vector { .. }, .. } => (1.0, WHITENING),
            TubeSpec { clean: true, .. } => (1.0, 0.0),
            TubeSpec { phosphor, .. } if phosphor.has_color() => (TELEVISION_GAIN, 0.0),
            _ => (TELEVISION_GAIN, LEAST_WHITENING),
        };
        let view = ViewingConditions {
            gain,
            room: monitor::ROOM,
            floor: self.tone.toe,
            bloom: self.tile.bloom,
        };
        self.fill(params, screen, image, region, &|shading, pixels, width| {
            vectorized!(params.level, simd => {
                encode(simd, shading, view, (&self.tone, whitening), pixels, width)
            })
        });
    }

    /// Fills `region` with the light of `screen` alone.
    pub fn measure(
        &self,
        params: FrameParams,
        screen: &dyn Accumulator,
        light: &mut Light,
        region: Region,
    ) {
        let view =
            ViewingConditions { gain: 1.0, room: [0.0; 3], floor: 0.0, bloom: f32::INFINITY };
        self.fill(params, screen, light, region, &|shading, pixels, width| {
            let columns = shading.area.width;
            vectorized!(params.level, simd => shading.shade(simd, view, #[inline(always)] |[x, y], light| {
                let row = &mut pixels[y * width..][x..columns];
                interleave(light.each_ref().map(|color| color.as_slice()), row);
            }))
        });
    }

    /// Has `write` make each patch of the canvas, and makes the rest of `region` black.
    fn fill<P: Copy + Default + Send>(
        &self,
        params: FrameParams,
        screen: &dyn Accumulator,
        grid: &mut Grid<P>,
        region: Region,
        write: Write<P>,
    ) {
        let (canvas, width) = (params.map.canvas, grid.width());
        let rows = &mut grid.pixels_mut()[region.y * width..][..region.height * width];
        let (above, rows) = rows.split_at_mut((canvas.y - region.y) * width);
        let (rows, below) = rows.split_at_mut(canvas.height * width);
        let darken = |rows: &mut [P], columns: std::ops::Range<usize>| {
            rows.chunks_exact_mut(width).for_each(|row| row[columns.clone()].fill(P::default()));
        };
        darken(above, region.x..region.x + region.width);
        darken(below, region.x..region.x + region.width);
        par_for_each((0..).step_by(BAND).zip(rows.chunks_mut(BAND * width)), |(top, rows)| {
            darken(rows, region.x..canvas.x);
            self.band(params, screen, top, (rows, width), write);
            darken(rows, canvas.x + canvas.width..region.x + region.width);
        });
    }

    /// Makes the canvas from its row `top` on, in `rows` of the image that are `width` long.
    fn band<P>(
        &self,
        params: FrameParams,
        screen: &dyn Accumulator,
        top: usize,
        (rows, width): (&mut [P], usize),
        write: Write<P>,
    ) {
        let (canvas, strip) = (params.map.canvas, self.halo.strip());
        let (tile, colors, stride) = (&self.tile, &self.colors[..], stride(canvas.width));
        let lengths = [PATCH[0] * PATCH[1] * colors.len(), 2 * stride * colors.len()];
        let band = top..top + rows.len() / width;
        let (room, backdrop) = (screen.room(params, band.clone()), &mut { Backdrop::BLACK });
        with_scratch(
            [lengths[0], lengths[1], stride + 2 * BLOCK, room],
            |[scratch, halo, spare, room]| {
                screen.ready(params, band.clone(), room);
                for (y, rows) in (top..).step_by(strip).zip(rows.chunks_mut(strip * width)) {
                    self.halo.widen(params.level, y, halo, spare);
                    for (area, surfaces) in self.cabinet.patches(y, rows.len() / width) {
                        let light = if surfaces.opaque {
                            Patch::BLACK
                        } else {
                            screen.patch(params, (band.clone(), room), area, scratch)
                        };
                        let halo = Patch::new(&halo[area.x..], stride, colors.len());
                        let mut shading =
                            Shading { area, light, halo, surfaces, tile, colors, backdrop };
                        write(&mut shading, &mut rows[canvas.x + area.x..], width);
                    }
                }
            },
        );
    }
}

/// Writes a patch as an image shows it.
#[inline(always)]
fn encode<S: Simd>(
    simd: S,
    shading: &mut Shading,
    view: ViewingConditions,
    (tone, whitening): (&ToneMap, f32),
    pixels: &mut [u32],
    width: usize,
) {
    let (area, tone) = (shading.area, tone.clone());
    shading.shade(
        simd,
        view,
        #[inline(always)]
        |[x, y], light| {
            let light = if whitening > 0.0 { tone::whiten::<S>(light, whitening) } else { light };
            let codes = tone.encode(simd, light, [x, area.y + y]);
            let pixels = &mut pixels[y * width + x..];
            if x + S::u32s::LEN <= area.width {
                codes.store_slice(&mut pixels[..S::u32s::LEN]);
            } else {
                store_part::<S>(codes, &mut pixels[..area.width - x]);
            }
        },
    );
}

/// Kept out of the loop, where it would send every vector through memory.
#[cold]
#[inline(never)]
fn store_part<S: Simd>(codes: S::u32s, pixels: &mut [u32]) {
    pixels.copy_from_slice(&codes.as_slice()[..pixels.len()]);
}

#[inline(never)]
fn interleave(colors: [&[f32]; 3], pixels: &mut [[f32; 3]]) {
    for (lane, pixel) in pixels.iter_mut().take(colors[0].len()).enumerate() {
        *pixel = colors.map(|color| color[lane].max(0.0));
    }
}
