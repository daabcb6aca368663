//! Raw RGB24: three bytes a pixel, top row first.

use std::io::{self, Write};

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u32x4};

use super::film::Frames;
use crate::support::simd::prefetch;

/// Pixels packed for each write: few enough to be still in the cache when the system copies them.
const PIXELS_PER_WRITE: usize = 1 << 16;

/// Writes frames one after another, with no header.
pub(super) fn write_raw(mut out: impl Write, frames: &mut Frames) -> io::Result<()> {
    let mut packer = Packer::default();
    frames.each(|image| {
        let mut parts = image.pixels().chunks(PIXELS_PER_WRITE);
        parts.try_for_each(|pixels| out.write_all(packer.pack(pixels)))
    })
}

/// Turns `0x00RRGGBB` pixels into bytes, in a buffer that it keeps.
#[derive(Default)]
pub(super) struct Packer(Vec<u8>);

impl Packer {
    pub fn pack(&mut self, pixels: &[u32]) -> &[u8] {
        let length = 3 * pixels.len();
        self.0.resize(length + SPILL, 0);
        dispatch!(Level::new(), simd => pack(simd, pixels, &mut self.0));
        &self.0[..length]
    }
}

/// Four pixels make 12 bytes but are stored as 16. The next four overwrite the rest.
const SPILL: usize = 4;

/// The processor's own prefetching stops at the end of each page, so this many runs of sixteen
/// pixels ahead are asked for.
const BLOCKS_AHEAD: usize = 32;

/// For each packed byte, where it is among the 16 bytes of four pixels.
const ORDER: [u8; 16] = match cfg!(target_endian = "little") {
    true => [2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 0, 0, 0, 0],
    false => [1, 2, 3, 5, 6, 7, 9, 10, 11, 13, 14, 15, 0, 0, 0, 0],
};

#[inline(always)]
fn pack<S: Simd>(simd: S, pixels: &[u32], bytes: &mut [u8]) {
    let order = u8x16::from_slice(simd, &ORDER);
    let (sixteens, rest) = pixels.as_chunks::<16>();
    for (index, sixteen) in sixteens.iter().enumerate() {
        prefetch(simd, sixteens, index + BLOCKS_AHEAD);
        let bytes = &mut bytes[48 * index..][..48 + SPILL];
        for part in 0..4 {
            let four = u32x4::from_slice(simd, &sixteen[4 * part..][..4]).to_bytes();
            four.swizzle_dyn_within_blocks(order).store_slice(&mut bytes[12 * part..][..16]);
        }
    }
    for (pixel, rgb) in rest.iter().zip(bytes[48 * sixteens.len()..].chunks_exact_mut(3)) {
        rgb.copy_from_slice(&pixel.to_be_bytes()[1..]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_number_of_pixels_packs_as_red_green_blue() {
        let mut packer = Packer::default();
        for count in (0..70).rev() {
            let bytes: Vec<u8> = (0..3 * count).collect();
            let pixel = |rgb: &[u8]| u32::from_be_bytes([0, rgb[0], rgb[1], rgb[2]]);
            let pixels: Vec<u32> = bytes.chunks(3).map(pixel).collect();
            assert_eq!(packer.pack(&pixels), bytes);
        }
    }
}
