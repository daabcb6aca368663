//! How a screen lays out a pixel, and rows of the image in that form.

use x11rb::protocol::xproto::{ImageOrder, Screen, Setup, VisualClass};

use super::Attempt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PixelFormat {
    pub depth: u8,
    bytes: usize,
    /// A row is a whole number of this many bytes.
    padding: usize,
    /// The bits of red, green and blue.
    masks: [u32; 3],
    is_big_endian: bool,
}

impl PixelFormat {
    /// That of our own images.
    const OURS: Self = Self {
        depth: 24,
        bytes: 4,
        padding: 4,
        masks: [0xff0000, 0x00ff00, 0x0000ff],
        is_big_endian: cfg!(target_endian = "big"),
    };

    pub fn of(setup: &Setup, screen: &Screen) -> Attempt<Self> {
        let depth = screen.root_depth;
        let mut visuals = screen.allowed_depths.iter().flat_map(|depth| &depth.visuals);
        let visual = visuals.find(|visual| visual.visual_id == screen.root_visual);
        let visual = visual
            .filter(|it| [VisualClass::TRUE_COLOR, VisualClass::DIRECT_COLOR].contains(&it.class));
        let layout =
            setup.pixmap_formats.iter().find(|it| it.depth == depth && it.bits_per_pixel >= 8);
        let (visual, layout) =
            visual.zip(layout).ok_or(format!("this {depth}-bit screen has no true colour"))?;
        Ok(Self {
            depth,
            bytes: usize::from(layout.bits_per_pixel / 8),
            padding: usize::from(layout.scanline_pad / 8),
            masks: [visual.red_mask, visual.green_mask, visual.blue_mask],
            is_big_endian: setup.image_byte_order == ImageOrder::MSB_FIRST,
        })
    }

    pub fn suits_minifb(self) -> bool {
        self.bytes == 4
    }

    /// The bytes from one row to the next.
    pub fn stride(self, width: usize) -> usize {
        (width * self.bytes).next_multiple_of(self.padding)
    }

    /// The rows of `pixels`, each `width` long, as the server takes them. `spare` may hold them.
    pub fn encode<'a>(self, pixels: &'a [u32], width: usize, spare: &'a mut Vec<u8>) -> &'a [u8] {
        if self == Self::OURS {
            return bytemuck::cast_slice(pixels);
        }
        // For each gun, the bits that each of its 256 levels sets.
        let [red, green, blue] = self.masks.map(|mask| {
            let most = mask >> mask.trailing_zeros();
            std::array::from_fn::<u32, 256, _>(|level| {
                let bits = ((level as u32 * most + 127) / 255) << mask.trailing_zeros();
                if self.is_big_endian { bits.swap_bytes() >> (32 - 8 * self.bytes) } else { bits }
            })
        });
        spare.resize(pixels.len() / width * self.stride(width), 0);
        for (row, bytes) in pixels.chunks(width).zip(spare.chunks_mut(self.stride(width))) {
            let codes = row.iter().map(|pixel| {
                let [_, r, g, b] = pixel.to_be_bytes().map(usize::from);
                (red[r] | green[g] | blue[b]).to_le_bytes()
            });
            match self.bytes {
                1 => store::<1>(codes, bytes),
                2 => store::<2>(codes, bytes),
                3 => store::<3>(codes, bytes),
                _ => store::<4>(codes, bytes),
            }
        }
        spare
    }
}

fn store<const BYTES: usize>(codes: impl Iterator<Item = [u8; 4]>, row: &mut [u8]) {
    for (slot, code) in row.as_chunks_mut::<BYTES>().0.iter_mut().zip(codes) {
        slot.copy_from_slice(&code[..BYTES]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn full_levels_stay_full_at_16_and_30_bits_and_rows_are_padded() {
        let little = PixelFormat { is_big_endian: false, ..PixelFormat::OURS };
        let short = PixelFormat { depth: 16, bytes: 2, masks: [0xf800, 0x07e0, 0x001f], ..little };
        let pixels = [0xff0000, 0x00ffff];
        assert_eq!(short.encode(&pixels, 1, &mut Vec::new()), [0, 0xf8, 0, 0, 0xff, 0x07, 0, 0]);
        let deep = PixelFormat { depth: 30, masks: [0x3ff << 20, 0x3ff << 10, 0x3ff], ..little };
        assert_eq!(
            deep.encode(&pixels, 2, &mut Vec::new()),
            [0, 0, 0xf0, 0x3f, 0xff, 0xff, 0x0f, 0]
        );
    }
}
