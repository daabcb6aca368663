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

use fearless_simd::{Level, prelude::*};

use super::bezel_table::BlockMix;
use super::block_shader::{BlockShader, EdgeCodes};
use super::inputs::{PatchInputs, ViewingConditions};
use crate::support::simd::{BLOCK, prefetch, vectorized};
use crate::tube::accumulator::PATCH_ROWS;
use crate::tube::buffer::Block;
use crate::tube::decay_model::PLANES;

/// The light of a dark block.
static DARK: [Block; PATCH_ROWS * PLANES] = [[0.0; BLOCK]; PATCH_ROWS * PLANES];

/// How many blocks ahead the image's pixels are fetched. A store to memory that is not in the cache
/// must read it first, and a large image is in none.
const AHEAD: usize = 4;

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
