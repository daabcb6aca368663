//! Mixing the phosphor's light, the mask, the halo and the cabinet, for one patch of the image.
//!
//! What changes slowly, which is all but the phosphor and the mask, is worked out for the first row
//! alone, and goes in a straight line from there.

use fearless_simd::prelude::*;

use super::cabinet::Surfaces;
use super::mask::MaskPattern;
use crate::support::image::Region;
use crate::support::simd::{load, store};
use crate::tube::accumulator::PATCH;
use crate::tube::planes::Patch;

/// All that goes into one patch of the canvas.
pub(super) struct Shading<'a> {
    pub area: Region,
    pub light: Patch<'a>,
    /// Two rows: the halo in the patch's first row, and how much it grows from one row to the next.
    pub halo: Patch<'a>,
    pub surfaces: Surfaces<'a>,
    pub tile: &'a MaskPattern,
    /// The colour of each layer. Three layers are red, green and blue.
    pub colors: &'a [[f32; 3]],
    /// Working room.
    pub backdrop: &'a mut Backdrop,
}

/// What an observer adds to the tube's own light.
#[derive(Clone, Copy, Debug)]
pub(super) struct ViewingConditions {
    /// The factor on the tube's light.
    pub gain: f32,
    /// The colour of the room's light.
    pub room: [f32; 3],
    /// A constant, added to all.
    pub floor: f32,
    /// The light above which the mask cuts no deeper.
    pub bloom: f32,
}

/// For each column of a patch, what changes slowly down it.
#[repr(align(64))]
pub(super) struct Backdrop {
    /// The red, green and blue of the halo in the first row. On plain glass they include the room's.
    glow: [[f32; PATCH[0]]; 3],
    /// How much they grow from one row to the next.
    growth: [[f32; PATCH[0]]; 3],
    /// On plain glass, the factor on the phosphor's light.
    direct: [f32; PATCH[0]],
}

impl Backdrop {
    pub const BLACK: Self =
        Self { glow: [[0.0; PATCH[0]]; 3], growth: [[0.0; PATCH[0]]; 3], direct: [0.0; PATCH[0]] };
}

impl Shading<'_> {
    /// Gives `each` the light of every vector of pixels, with its column and row in the patch.
    #[inline(always)]
    pub fn shade<S: Simd>(
        &mut self,
        simd: S,
        view: ViewingConditions,
        each: impl FnMut([usize; 2], [S::f32s; 3]),
    ) {
        match (self.colors.len(), self.surfaces.smooth) {
            (1, true) => self.rows::<S, 1, true>(simd, view, each),
            (1, false) => self.rows::<S, 1, false>(simd, view, each),
            (2, true) => self.rows::<S, 2, true>(simd, view, each),
            (2, false) => self.rows::<S, 2, false>(simd, view, each),
            (_, true) => self.rows::<S, 3, true>(simd, view, each),
            (_, false) => self.rows::<S, 3, false>(simd, view, each),
        }
    }

    #[inline(always)]
    fn rows<S: Simd, const LAYERS: usize, const SMOOTH: bool>(
        &mut self,
        simd: S,
        view: ViewingConditions,
        mut each: impl FnMut([usize; 2], [S::f32s; 3]),
    ) {
        let Self { area, surfaces, .. } = *self;
        let (lanes, pattern) = (S::f32s::LEN, self.tile.patch(area.x, area.y));
        let vectors = area.width.div_ceil(lanes).min(PATCH[0] / lanes);
        let mut colors = [[0.0; 3]; LAYERS];
        colors.copy_from_slice(self.colors);
        self.set_backdrop::<S, LAYERS, SMOOTH>(simd, view, colors);
        let (light, backdrop) = (self.light, &*self.backdrop);
        for y in 0..area.height {
            let light = light.lines::<LAYERS>(y, vectors * lanes);
            let pattern = pattern.lines::<LAYERS>(y, vectors * lanes);
            for x in (0..vectors).map(|vector| vector * lanes) {
                let mut layers = [S::f32s::splat(simd, 0.0); LAYERS];
                for (layer, value) in layers.iter_mut().enumerate() {
                    *value = load(simd, light[layer], x);
                    if LAYERS == 3 {
                        let pattern = load(simd, pattern[layer], x);
                        *value = value.min(view.bloom).mul_add(pattern, *value);
                    }
                }
                let mut sum = tint::<S, LAYERS>(layers, colors);
                for (color, sum) in sum.iter_mut().enumerate() {
                    let glow = load(simd, &backdrop.growth[color], x)
                        .mul_add(y as f32, load(simd, &backdrop.glow[color], x));
                    *sum = if SMOOTH {
                        sum.mul_add(load(simd, &backdrop.direct, x), glow)
                    } else {
                        let surface = surfaces.get(simd, x, y, view.gain);
                        let room = surface.room.mul_add(view.room[color], view.floor);
                        sum.mul_add(surface.direct, glow.mul_add(surface.halo, room))
                    };
                }
                each([x, y], sum);
            }
        }
    }

    #[inline(always)]
    fn set_backdrop<S: Simd, const LAYERS: usize, const SMOOTH: bool>(
        &mut self,
        simd: S,
        view: ViewingConditions,
        colors: [[f32; 3]; LAYERS],
    ) {
        let Self { area, halo, surfaces, .. } = *self;
        let (backdrop, per_row) = (&mut *self.backdrop, 1.0 / area.height as f32);
        for x in (0..area.width.min(PATCH[0])).step_by(S::f32s::LEN) {
            let mut glow = tint::<S, LAYERS>(halo.get(simd, x, 0), colors);
            let mut growth = tint::<S, LAYERS>(halo.get(simd, x, 1), colors);
            if SMOOTH {
                let surface = surfaces.get(simd, x, 0, view.gain);
                let lighter = (surfaces.get(simd, x, 1, 0.0).room - surface.room) * per_row;
                for color in 0..3 {
                    let room = surface.room.mul_add(view.room[color], view.floor);
                    glow[color] = glow[color].mul_add(surface.halo, room);
                    growth[color] = growth[color].mul_add(surface.halo, lighter * view.room[color]);
                }
                store::<S>(surface.direct, &mut backdrop.direct, x);
            }
            for color in 0..3 {
                store::<S>(glow[color], &mut backdrop.glow[color], x);
                store::<S>(growth[color], &mut backdrop.growth[color], x);
            }
        }
    }
}

/// The red, green and blue of light in these layers.
#[inline(always)]
fn tint<S: Simd, const LAYERS: usize>(
    layers: [S::f32s; LAYERS],
    colors: [[f32; 3]; LAYERS],
) -> [S::f32s; 3] {
    let mut sum = [layers[0]; 3];
    for (color, sum) in sum.iter_mut().enumerate() {
        *sum = match layers[..] {
            [one] => one * colors[0][color],
            [one, other] => one.mul_add(colors[0][color], other * colors[1][color]),
            _ => layers[color],
        };
    }
    sum
}
