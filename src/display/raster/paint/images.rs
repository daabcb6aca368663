//! Images: each pixel's light is laid over what is there, and dithered to the codes of the buffer.

use super::backend::PixelBackend;
use crate::display::raster::dither::Ditherer;
use crate::geometry::Pixel;
use crate::picture::Rgb;
use crate::picture::srgb::{Srgb, over};
use crate::pipeline::Dither;
use crate::pipeline::two_d::context::Context;
use crate::pipeline::two_d::placed_image::PlacedImage;
use crate::support::diagnostic::Result;

/// An opacity that is this close to 0 or to 1 is taken for it.
const UNSEEN: f32 = 1e-4;

impl PixelBackend<'_> {
    /// Draws the visible pixels of `image`.
    pub fn image_pixels(&mut self, cx: &Context, image: &PlacedImage) -> Result<()> {
        // Diffusion gives a new pattern for the least change, so it would make a film seethe.
        let usual = if image.bitmap.is_frame { Dither::Ordered } else { Dither::Diffusion };
        cx.budget.spend(1.0, 100_000)?;
        let mut ditherer = Ditherer::new(self.dither.unwrap_or(usual), self.buffer);
        let srgb = Srgb::tables();
        let gain = Rgb([cx.style.intensity; 3]).linear()[0];
        let has_regions = !cx.clipping.regions.is_empty();
        let mut wanted = Vec::new();
        image.rows(self.scissor.centres, cx.budget, |first, row| {
            let columns = first.x as usize..first.x as usize + row.len();
            let old = &self.buffer.row(first.y as usize)[columns.clone()];
            wanted.clear();
            wanted.extend((first.x..).zip(row).zip(old).map(
                |((x, &[red, green, blue, opacity]), &old)| {
                    let light @ [red, green, blue, _] =
                        [gain * red, gain * green, gain * blue, opacity];
                    if opacity < UNSEEN || (has_regions && !self.shows(Pixel::new(x, first.y))) {
                        None
                    } else if opacity > 1.0 - UNSEEN {
                        Some([red, green, blue])
                    } else {
                        Some(over(light, srgb.light_of_hex(self.buffer.signal(old))))
                    }
                },
            ));
            ditherer.row(first, &wanted, &mut self.buffer.row_mut(first.y as usize)[columns]);
            Ok(())
        })
    }
}
