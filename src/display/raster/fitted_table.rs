//! A lookup table chosen for the images in a picture. They get every entry that nothing else needs.

use std::collections::BTreeSet;

use super::bits::Coding;
use super::buffer::RefreshBuffer;
use crate::picture::srgb::{Srgb, luminance, over};
use crate::picture::{Bitmap, Color, Item, Palette, Picture, Rgb, Shape, Style};
use crate::support::quantize;

/// The table is fitted to about this many pixels of the images, and to all of them if there are no more.
const STILL_SAMPLES: usize = 1 << 16;
/// The same where a film needs a new table for every frame.
const FRAME_SAMPLES: usize = 1 << 13;

/// The palette of `picture` with its spare entries given to its images, if it has any and
/// `buffer` has a table.
pub(super) fn fitted_palette(picture: &Picture, buffer: &RefreshBuffer) -> Option<Palette> {
    if buffer.coding() != Coding::Indexed {
        return None;
    }
    let bitmaps: Vec<&Bitmap> = picture.items.iter().filter_map(bitmap_of).collect();
    if bitmaps.is_empty() {
        return None;
    }
    // Entry 0 colours the empty screen.
    let mut in_use: BTreeSet<u8> = picture.palette.changed().chain([0]).collect();
    let mut direct = BTreeSet::new();
    for color in other_colors(picture) {
        match color {
            Color::Index(index) => in_use.insert(index),
            Color::Direct(rgb) => direct.insert(rgb.to_hex()),
        };
    }
    let entries = (0..=u8::MAX).take(1 << buffer.bits().count());
    let spare: Vec<u8> = entries.filter(|index| !in_use.contains(index)).collect();

    // What else is drawn has up to a quarter of them, so that a caption keeps its exact colour.
    let mut colors =
        quantize::fit(&mut quantize::samples(&Vec::from_iter(direct)), spare.len() / 4);
    let pixels = sampled(&bitmaps, buffer.has_color());
    colors.extend(quantize::fit(&mut quantize::samples(&pixels), spare.len() - colors.len()));
    // In order of brightness, the table and the bit planes make sense to the eye.
    colors.sort_by_key(|&hex| luminance(Srgb::tables().light_of_hex(hex)).to_bits());
    let mut palette = picture.palette.clone();
    spare.into_iter().zip(colors).for_each(|(index, hex)| palette.set(index, Rgb::from_hex(hex)));
    Some(palette)
}

fn bitmap_of(item: &Item) -> Option<&Bitmap> {
    if let Shape::Image(_, bitmap) = &item.shape { Some(bitmap) } else { None }
}

/// Some of the pixels of `bitmaps`, over black.
fn sampled(bitmaps: &[&Bitmap], has_color: bool) -> Vec<u32> {
    /// Multiples of the golden ratio spread evenly, and fall into step with no pattern in the image.
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let srgb = Srgb::tables();
    let total =
        if bitmaps.iter().any(|bitmap| bitmap.is_frame) { FRAME_SAMPLES } else { STILL_SAMPLES };
    let mut samples = Vec::new();
    for pixels in bitmaps.iter().map(|bitmap| bitmap.pixels()) {
        let count = total.div_ceil(bitmaps.len()).min(pixels.len());
        let scattered = |k: usize| ((k as f64 * GOLDEN).fract() * pixels.len() as f64) as usize;
        samples.extend((0..count).map(|k| {
            let pixel = pixels[if count == pixels.len() { k } else { scattered(k) }];
            let light = over(srgb.decode(pixel), [0.0; 3]);
            srgb.hex(if has_color { light } else { [luminance(light); 3] })
        }));
    }
    samples
}

/// Every colour that the picture names outside its images, some of them many times.
fn other_colors(picture: &Picture) -> impl Iterator<Item = Color> {
    let of_style = |style: &Style| {
        let edge = style.area.edge.and_then(|edge| edge.color);
        let tile = style.area.pattern.tile.iter().flat_map(|tile| tile.colors.iter().copied());
        let own = [Some(style.color), edge, style.text.color, style.marker.color];
        Vec::from_iter(own.into_iter().flatten().chain(tile))
    };
    let of_shape = |item: &Item| match &item.shape {
        Shape::Cells(_, cells) => cells.colors.clone(),
        Shape::SeedFill { boundary, .. } => Vec::from_iter(*boundary),
        _ => Vec::new(),
    };
    let drawn = picture.items.iter().filter(|item| bitmap_of(item).is_none());
    let mut styles: Vec<&Style> = drawn.clone().map(|item| &*item.style).collect();
    styles.dedup_by(|a, b| std::ptr::eq(*a, *b));
    styles.extend(picture.bundles.values().map(|bundle| &bundle.values));
    let background = picture.background.map(|(color, _)| color);
    styles.into_iter().flat_map(of_style).chain(drawn.flat_map(of_shape)).chain(background)
}
