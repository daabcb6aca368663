//! One patch of an image: the phosphor's light, the mask, the halo and the cabinet, mixed and coded.
//!
//! It works on a block at a time, and within that down one vector of columns. The *backdrop*, which
//! is the halo and the room's light, changes slowly. So it is worked out only along the upper and the
//! lower edge of the strip, and stays in registers as it goes in a straight line between them.
//!
//! | block | the work for each pixel |
//! |---|---|
//! | cabinet that the tube does not light | a copy |
//! | plain glass over dark phosphor | the *codes* go in a straight line too: a few integer operations |
//! | plain glass over lit phosphor | the mask and the tone curve |
//! | the rest | the same, with shares of its own |

use fearless_simd::{Level, prelude::*, u32x16};

use super::bezel_table::{BlockMix, PlainGlass, unpack_vector};
use super::inputs::{PatchInputs, ViewingConditions};
use super::mask::MaskBlock;
use super::monitor::ROOM;
use super::tone::{ToneMap, whiten};
use crate::support::simd::{BLOCK, Bound, load, prefetch, vectorized};
use crate::tube::accumulator::PATCH_ROWS;
use crate::tube::buffer::Block;
use crate::tube::decay_model::PLANES;

/// The light of a dark block.
static DARK: [Block; PATCH_ROWS * PLANES] = [[0.0; BLOCK]; PATCH_ROWS * PLANES];

/// How many blocks ahead the image's pixels are fetched. A store to memory that is not in the cache
/// must read it first, and a large image is in none.
const AHEAD: usize = 4;

/// How far each column of a block is toward the first of the next.
const ACROSS: Block = {
    let mut across = [0.0; BLOCK];
    let mut column = 0;
    while column < BLOCK {
        across[column] = column as f32 / BLOCK as f32;
        column += 1;
    }
    across
};

/// The codes along the lower edge of the last dark block in a column, for the block below it.
#[derive(Clone, Copy)]
pub(super) struct EdgeCodes {
    /// The row below that edge.
    y: usize,
    /// As `ToneMap::sixteenths` gives them.
    codes: [[u32; BLOCK]; 2],
}

impl EdgeCodes {
    pub const NONE: Self = Self { y: usize::MAX, codes: [[0; BLOCK]; 2] };

    #[inline(always)]
    fn load<S: Simd>(&self, simd: S) -> [u32x16<S>; 2] {
        [u32x16::from_slice(simd, &self.codes[0]), u32x16::from_slice(simd, &self.codes[1])]
    }
}

/// Writes a patch to rows of `pixels` that start at the canvas's left, and are `width` long.
/// There are `edges` for each block of the canvas's width.
pub(super) fn shade(
    level: Level,
    inputs: &PatchInputs,
    edges: &mut [EdgeCodes],
    pixels: &mut [u32],
    width: usize,
) {
    match inputs.viewing.colors.len() {
        1 => vectorized!(level, simd => shade_patch::<_, 1>(simd, inputs, edges, pixels, width)),
        2 => vectorized!(level, simd => shade_patch::<_, 2>(simd, inputs, edges, pixels, width)),
        _ => vectorized!(level, simd => shade_patch::<_, 3>(simd, inputs, edges, pixels, width)),
    }
}

#[inline(always)]
fn shade_patch<S: Simd, const LAYERS: usize>(
    simd: S,
    inputs: &PatchInputs,
    edges: &mut [EdgeCodes],
    pixels: &mut [u32],
    width: usize,
) {
    // The compiler cannot tell that storing a pixel leaves these alone, unless they are copies.
    let inputs = *inputs;
    let ViewingConditions { gain, bloom, whitening, tone, .. } = *inputs.viewing;
    let area = inputs.patch.area;
    let mut colors = [[0.0; 3]; LAYERS];
    colors.copy_from_slice(&inputs.viewing.colors);
    // The last block of a row may overhang the canvas. It is made here, and its part copied.
    let mut overhang = [0; PATCH_ROWS * BLOCK];
    for index in 0..area.width.div_ceil(BLOCK) {
        let block = area.x / BLOCK + index;
        let columns = BLOCK.min(area.width - index * BLOCK);
        for y in 0..area.height {
            prefetch(simd, pixels, y * width + (block + AHEAD) * BLOCK);
        }
        let (target, pitch) = match columns {
            BLOCK => (&mut pixels[block * BLOCK..], width),
            _ => (&mut overhang[..], BLOCK),
        };
        let mut shader = BlockShader {
            simd,
            inputs,
            colors,
            gain,
            bloom,
            whitening,
            tone,
            block,
            target,
            pitch,
        };
        match (inputs.bezel.block(block), inputs.patch.block(index)) {
            (BlockMix::Plain(plain), None) => shader.dark(plain, &mut edges[block]),
            (BlockMix::Plain(plain), Some(light)) => shader.lit(plain, light),
            (BlockMix::Detailed(mixes), light) => shader.detailed(mixes, light.unwrap_or(&DARK)),
            (BlockMix::Fixed(rows), _) => {
                for (y, row) in rows[..area.height].iter().enumerate() {
                    shader.target[y * pitch..][..BLOCK].copy_from_slice(row);
                }
            }
        }
        if columns < BLOCK {
            for (y, row) in overhang.chunks(BLOCK).take(area.height).enumerate() {
                pixels[y * width + block * BLOCK..][..columns].copy_from_slice(&row[..columns]);
            }
        }
    }
}

/// One block of a patch. In its methods, `at` is the column of the block where a vector starts.
struct BlockShader<'a, S, const LAYERS: usize> {
    simd: S,
    inputs: PatchInputs<'a>,
    /// These are as the viewing conditions have them.
    colors: [[f32; 3]; LAYERS],
    gain: f32,
    bloom: f32,
    whitening: f32,
    tone: ToneMap,
    /// Counted from the canvas's left.
    block: usize,
    /// Its pixels, in rows that are `pitch` apart.
    target: &'a mut [u32],
    pitch: usize,
}

impl<'a, S: Simd, const LAYERS: usize> BlockShader<'a, S, LAYERS> {
    /// In row k of n, a code is `above + (below − above) × (k + ½) / n`. Two codes share a lane, as
    /// halves of one number. Sums and differences of such numbers are exact, and n is a power of two
    /// that the four spare bits of a half can absorb, so no half disturbs the other.
    #[inline(always)]
    fn dark(&mut self, plain: &PlainGlass, edge: &mut EdgeCodes) {
        let PatchInputs { patch, strip_rows, viewing, .. } = self.inputs;
        if edge.y != patch.area.y {
            self.code_edge(plain, 0, edge);
        }
        let above = edge.load(self.simd);
        self.code_edge(plain, 1, edge);
        edge.y = patch.area.y + strip_rows;
        let below = edge.load(self.simd);
        let shift = PATCH_ROWS.ilog2() - strip_rows.trailing_zeros();
        let half = [(below[0] - above[0]) << shift, (below[1] - above[1]) << shift];
        let step = [half[0] + half[0], half[1] + half[1]];
        let mut codes = [(above[0] << 4) + half[0], (above[1] << 4) + half[1]];
        for y in 0..patch.area.height {
            let pixels = viewing.dither.round(self.simd, codes, patch.area.y + y);
            pixels.store_slice(&mut self.target[y * self.pitch..][..BLOCK]);
            codes = [codes[0] + step[0], codes[1] + step[1]];
        }
    }

    #[inline(always)]
    fn lit(&mut self, plain: &PlainGlass, light: &[Block]) {
        let PatchInputs { patch, .. } = self.inputs;
        let pattern = self.pattern();
        for part in 0..BLOCK / S::f32s::LEN {
            let at = part * S::f32s::LEN;
            let direct = self.across(plain.direct, at) * self.gain;
            let edges = [self.backdrop(plain, 0, at), self.backdrop(plain, 1, at)];
            let [mut backdrop, step] = self.down(edges);
            for y in 0..patch.area.height {
                let sum = self.add_layers(self.masked(light, pattern, at, y), direct, backdrop);
                self.encode(sum, at, y);
                backdrop = [backdrop[0] + step[0], backdrop[1] + step[1], backdrop[2] + step[2]];
            }
        }
    }

    #[inline(always)]
    fn detailed(&mut self, mixes: &[[u32; BLOCK]], light: &[Block]) {
        let PatchInputs { patch, .. } = self.inputs;
        let pattern = self.pattern();
        let lanes = S::f32s::LEN;
        let none = [S::f32s::splat(self.simd, 0.0); 3];
        let one = S::f32s::splat(self.simd, 1.0);
        for part in 0..BLOCK / lanes {
            let at = part * lanes;
            let above = self.add_layers(self.halo(0, at), one, none);
            let below = self.add_layers(self.halo(1, at), one, none);
            let [mut halo, step] = self.down([above, below]);
            for (y, mixes) in mixes[..patch.area.height].iter().enumerate() {
                let packed = S::u32s::from_slice(self.simd, &mixes[at..][..lanes]);
                let mix = unpack_vector::<S>(packed, self.gain);
                let mut backdrop = self.room(mix.room);
                for color in 0..3 {
                    backdrop[color] = halo[color].mul_add(mix.halo, backdrop[color]);
                    halo[color] += step[color];
                }
                let sum = self.add_layers(self.masked(light, pattern, at, y), mix.direct, backdrop);
                self.encode(sum, at, y);
            }
        }
    }

    /// The mask over the block. Only three layers have one.
    #[inline(always)]
    fn pattern(&self) -> Option<MaskBlock<'a>> {
        let PatchInputs { patch, mask, .. } = self.inputs;
        if LAYERS == 3 { Some(mask.block(self.block * BLOCK, patch.area.y)) } else { None }
    }

    /// The layers of `light` in row `y`, through the mask: `light + min(light, bloom) × pattern`.
    #[inline(always)]
    fn masked(
        &self,
        light: &[Block],
        pattern: Option<MaskBlock>,
        at: usize,
        y: usize,
    ) -> [S::f32s; LAYERS] {
        let row = &light[y * self.inputs.patch.planes..][..LAYERS];
        let mut layers = [S::f32s::splat(self.simd, 0.0); LAYERS];
        for (layer, value) in layers.iter_mut().enumerate() {
            *value = load(self.simd, &row[layer], at);
            if let Some(pattern) = pattern {
                let pattern = load(self.simd, pattern.row(y, layer), at);
                *value = value.at_most(self.bloom).mul_add(pattern, *value);
            }
        }
        layers
    }

    /// Adds to `sum` the red, green and blue of a `share` of the light in these `layers`.
    #[inline(always)]
    fn add_layers(
        &self,
        layers: [S::f32s; LAYERS],
        share: S::f32s,
        mut sum: [S::f32s; 3],
    ) -> [S::f32s; 3] {
        for (layer, light) in layers.into_iter().enumerate() {
            if LAYERS == 3 {
                sum[layer] = light.mul_add(share, sum[layer]);
                continue;
            }
            let light = light * share;
            for (sum, color) in sum.iter_mut().zip(self.colors[layer]) {
                *sum = light.mul_add(color, *sum);
            }
        }
        sum
    }

    /// The layers of the halo along the upper (0) or the lower (1) edge.
    #[inline(always)]
    fn halo(&self, edge: usize, at: usize) -> [S::f32s; LAYERS] {
        let PatchInputs { halo, halo_stride, .. } = self.inputs;
        let mut layers = [S::f32s::splat(self.simd, 0.0); LAYERS];
        for (layer, value) in layers.iter_mut().enumerate() {
            *value = load(self.simd, &halo[edge][layer * halo_stride + self.block], at);
        }
        layers
    }

    /// The colours of so much of the room's light, with the tone curve's toe added.
    #[inline(always)]
    fn room(&self, light: S::f32s) -> [S::f32s; 3] {
        let toe = self.tone.toe;
        [light.mul_add(ROOM[0], toe), light.mul_add(ROOM[1], toe), light.mul_add(ROOM[2], toe)]
    }

    /// The backdrop along one edge of plain glass.
    #[inline(always)]
    fn backdrop(&self, plain: &PlainGlass, edge: usize, at: usize) -> [S::f32s; 3] {
        let gain = S::f32s::splat(self.simd, self.gain);
        self.add_layers(self.halo(edge, at), gain, self.room(self.across(plain.room[edge], at)))
    }

    /// Puts in `codes` those of the backdrop along one edge.
    #[inline(always)]
    fn code_edge(&self, plain: &PlainGlass, edge: usize, codes: &mut EdgeCodes) {
        let lanes = S::u32s::LEN;
        for at in (0..BLOCK / lanes).map(|part| part * lanes) {
            let light = whiten::<S>(self.backdrop(plain, edge, at), self.whitening);
            let [red_blue, green] = self.tone.sixteenths(self.simd, light);
            red_blue.store_slice(&mut codes.codes[0][at..][..lanes]);
            green.store_slice(&mut codes.codes[1][at..][..lanes]);
        }
    }

    /// A straight line from the block's first column to the next block's.
    #[inline(always)]
    fn across(&self, [left, right]: [f32; 2], at: usize) -> S::f32s {
        load(self.simd, &ACROSS, at).mul_add(right - left, left)
    }

    /// A straight line from the upper edge to the lower: its value in the first row, and its step.
    #[inline(always)]
    fn down(&self, [above, below]: [[S::f32s; 3]; 2]) -> [[S::f32s; 3]; 2] {
        let per_row = 1.0 / self.inputs.strip_rows as i32 as f32;
        let [mut first, mut step] = [above, below];
        for color in 0..3 {
            step[color] = (below[color] - above[color]) * per_row;
            first[color] = step[color].mul_add(0.5, above[color]);
        }
        [first, step]
    }

    #[inline(always)]
    fn encode(&mut self, light: [S::f32s; 3], at: usize, y: usize) {
        let PatchInputs { patch, viewing, .. } = self.inputs;
        let offset = load(self.simd, viewing.dither.offsets(patch.area.y + y), at);
        let pixels = self.tone.encode(self.simd, whiten::<S>(light, self.whitening), offset);
        pixels.store_slice(&mut self.target[y * self.pitch + at..][..S::u32s::LEN]);
    }
}
