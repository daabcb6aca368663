//! The tube's own light in one patch, pixel by pixel, with no room and no tone curve.

use super::bezel_table::BlockMix;
use super::inputs::{PatchInputs, ViewingConditions};
use super::monitor::PixelMix;
use crate::support::simd::BLOCK;
use crate::tube::spot::mix;

/// Writes a patch to rows of `pixels` that start at the canvas's left, and are `width` long.
pub(super) fn measure(inputs: &PatchInputs, pixels: &mut [[f32; 3]], width: usize) {
    let PatchInputs { patch, strip_rows, halo, halo_stride, bezel, mask, viewing } = *inputs;
    let ViewingConditions { ref colors, gain, bloom, .. } = *viewing;
    let area = patch.area;
    for (index, x) in (area.x..area.x + area.width).step_by(BLOCK).enumerate() {
        let block = x / BLOCK;
        let columns = BLOCK.min(area.x + area.width - x);
        let pattern = mask.block(x, area.y);
        for y in 0..area.height {
            let shares: [_; BLOCK] = std::array::from_fn(|column| match bezel.block(block) {
                BlockMix::Plain(plain) => {
                    let direct =
                        mix(plain.direct[0], plain.direct[1], column as f32 / BLOCK as f32);
                    PixelMix { direct, halo: 1.0, room: 0.0 }
                }
                BlockMix::Detailed(rows) => PixelMix::unpack(rows[y][column]),
                BlockMix::Fixed(_) => PixelMix::BLACK,
            });
            let down = (y as f32 + 0.5) / strip_rows as f32;
            let row = &mut pixels[y * width + x..][..columns];
            row.fill([0.0; 3]);
            for (layer, color) in colors.iter().enumerate() {
                let light =
                    patch.block(index).map_or([0.0; BLOCK], |rows| rows[y * patch.planes + layer]);
                let pattern = pattern.row(y, layer);
                let above = &halo[0][layer * halo_stride + block];
                let below = &halo[1][layer * halo_stride + block];
                for (column, pixel) in row.iter_mut().enumerate() {
                    let masked = light[column] + light[column].min(bloom) * pattern[column];
                    let halo = mix(above[column], below[column], down);
                    let sum = shares[column].direct * masked + shares[column].halo * halo;
                    let sum = gain * sum.max(0.0);
                    *pixel = [
                        pixel[0] + sum * color[0],
                        pixel[1] + sum * color[1],
                        pixel[2] + sum * color[2],
                    ];
                }
            }
        }
    }
}
