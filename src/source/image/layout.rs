//! From the rows that a decoder gives to an upright bitmap of a size that is worth keeping.

use image::ColorType;

use crate::picture::Bitmap;
use crate::support::limits::MODE_SIDE;

/// The bitmap of `bytes`, which hold pixels of the type `color`. One that is larger than any
/// display is reduced by a whole factor.
pub(super) fn bitmap(bytes: &[u8], size: [usize; 2], color: ColorType) -> Bitmap {
    let row_bytes = size[0] * usize::from(color.bytes_per_pixel());
    let is_deep = color.bytes_per_pixel() > color.channel_count();
    Bitmap::reduced(size, size[0].max(size[1]).div_ceil(MODE_SIDE), &|y, row| {
        let stored = &bytes[y * row_bytes..][..row_bytes];
        if is_deep {
            let narrow =
                |&pair: &[u8; 2]| ((u32::from(u16::from_ne_bytes(pair)) + 128) / 257) as u8;
            let levels: Vec<u8> = stored.as_chunks().0.iter().map(narrow).collect();
            widen(&levels, color.channel_count(), row);
        } else {
            widen(stored, color.channel_count(), row);
        }
    })
}

/// Gives each pixel all four channels.
fn widen(levels: &[u8], channels: u8, row: &mut [[u8; 4]]) {
    fn each<const N: usize>(from: &[u8], to: &mut [[u8; 4]], rgba: impl Fn([u8; N]) -> [u8; 4]) {
        to.iter_mut().zip(from.as_chunks().0).for_each(|(to, &from)| *to = rgba(from));
    }
    match channels {
        1 => each(levels, row, |[grey]| [grey, grey, grey, 255]),
        2 => each(levels, row, |[grey, alpha]| [grey, grey, grey, alpha]),
        3 => each(levels, row, |[red, green, blue]| [red, green, blue, 255]),
        _ => row.copy_from_slice(levels.as_chunks().0),
    }
}

/// EXIF's orientation, 1 to 8. From 5 on, the stored rows are the picture's columns.
#[derive(Clone, Copy)]
pub(super) struct Orientation(pub u8);

impl Orientation {
    /// The upright size of what is stored with this one.
    pub fn size<T>(self, [width, height]: [T; 2]) -> [T; 2] {
        if self.0 >= 5 { [height, width] } else { [width, height] }
    }

    /// `stored`, turned and mirrored so that it stands upright.
    pub fn apply(self, stored: Bitmap) -> Bitmap {
        if self.0 <= 1 {
            return stored;
        }
        let [width, height] = stored.size();
        Bitmap::reduced(self.size([width, height]), 1, &|y, row| {
            for (x, pixel) in row.iter_mut().enumerate() {
                let [x, y] = self.size([x, y]);
                let x = if matches!(self.0, 2 | 3 | 7 | 8) { width - 1 - x } else { x };
                let y = if matches!(self.0, 3 | 4 | 6 | 7) { height - 1 - y } else { y };
                *pixel = stored.pixels()[y * width + x];
            }
        })
    }
}
