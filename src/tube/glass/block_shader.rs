//! The loops over one block of an image: one for each kind of block that `shade` lists.

use fearless_simd::{prelude::*, u32x16};

use super::bezel_table::{PlainGlass, unpack_vector};
use super::inputs::PatchInputs;
use super::mask::MaskBlock;
use super::monitor::ROOM;
use super::tone::{ToneMap, whiten};
use crate::support::simd::{BLOCK, Bound, load};
use crate::tube::accumulator::PATCH_ROWS;
use crate::tube::buffer::Block;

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

/// One block of a patch. In its methods, `at` is the column of the block where a vector starts.
pub(super) struct BlockShader<'a, S, const LAYERS: usize> {
    pub simd: S,
    pub inputs: PatchInputs<'a>,
    /// These are as the viewing conditions have them.
    pub colors: [[f32; 3]; LAYERS],
    pub gain: f32,
    pub bloom: f32,
    pub whitening: f32,
    pub tone: ToneMap,
    /// Counted from the canvas's left.
    pub block: usize,
    /// Its pixels, in rows that are `pitch` apart.
    pub target: &'a mut [u32],
    pub pitch: usize,
}

impl<'a, S: Simd, const LAYERS: usize> BlockShader<'a, S, LAYERS> {
    /// In row k of n, a code is `above + (below − above) × (k + ½) / n`. Two codes share a lane, as
    /// halves of one number. Sums and differences of such numbers are exact, and n is a power of two
    /// that the four spare bits of a half can absorb, so no half disturbs the other.
    #[inline(always)]
    pub fn dark(&mut self, plain: &PlainGlass, edge: &mut EdgeCodes) {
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
    pub fn lit(&mut self, plain: &PlainGlass, light: &[Block]) {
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
    pub fn detailed(&mut self, mixes: &[[u32; BLOCK]], light: &[Block]) {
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
