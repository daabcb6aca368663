//! Drawing a tube with fewer pixels than its place in the image has, and enlarging it.

use rayon::prelude::*;

use crate::support::image::{Image, Region};

/// Rows that one task enlarges.
const ROWS_PER_TASK: usize = 64;
/// A weight is a number of 256ths.
const WHOLE: u32 = 256;

/// The size at which a tube for `region` is drawn.
pub(super) fn reduced(region: Region, scale: f32) -> [usize; 2] {
    [region.width, region.height].map(|side| (side as f32 * scale).ceil() as usize)
}

/// Fills `region` of `image` with `small`, by bilinear interpolation.
///
/// Each row of `small` is widened once, and the rows between two of them are mixed from those, so
/// most of the work is a loop over whole rows, which the compiler vectorises.
pub(super) fn enlarge(small: &Image, image: &mut Image, region: Region) {
    if small.pixels().is_empty() {
        return;
    }
    let columns = taps(small.width(), region.width);
    let rows = taps(small.height(), region.height);
    let widen = |row: usize, wide: &mut Vec<u32>| {
        let narrow = &small.pixels()[row * small.width()..][..small.width()];
        wide.clear();
        wide.extend(
            columns.iter().map(|tap| mix(narrow[tap.first], narrow[tap.second], tap.weight)),
        );
    };
    let mut lines: Vec<&mut [u32]> = image.rows_mut(region).collect();
    let tasks = lines.par_chunks_mut(ROWS_PER_TASK).zip(rows.par_chunks(ROWS_PER_TASK));
    tasks.for_each(|(lines, rows)| {
        let (mut upper, mut lower) = (Vec::new(), Vec::new());
        let mut widened = None;
        for (line, tap) in lines.iter_mut().zip(rows) {
            match widened.replace((tap.first, tap.second)) {
                Some(pair) if pair == (tap.first, tap.second) => {}
                last => {
                    match last.is_some_and(|(_, second)| second == tap.first) {
                        true => std::mem::swap(&mut upper, &mut lower),
                        false => widen(tap.first, &mut upper),
                    }
                    widen(tap.second, &mut lower);
                }
            }
            mix_rows(&upper, &lower, tap.weight as u16, line);
        }
    });
}

/// The two neighbours that a new pixel lies between, and the weight of the second.
struct Tap {
    first: usize,
    second: usize,
    weight: u32,
}

fn taps(from: usize, to: usize) -> Vec<Tap> {
    let tap = |index: usize| {
        let centre = ((index as f32 + 0.5) * from as f32 / to as f32 - 0.5).max(0.0);
        let first = (centre as usize).min(from - 1);
        let weight = (centre.fract() * WHOLE as f32) as u32;
        Tap { first, second: (first + 1).min(from - 1), weight }
    };
    (0..to).map(tap).collect()
}

/// Red and blue lie far enough apart to share one multiplication.
fn mix(a: u32, b: u32, weight: u32) -> u32 {
    let guns = |mask: u32| (((a & mask) * (WHOLE - weight) + (b & mask) * weight) >> 8) & mask;
    guns(0xff00ff) | guns(0x00ff00)
}

fn mix_rows(upper: &[u32], lower: &[u32], weight: u16, line: &mut [u32]) {
    let [upper, lower] = [upper, lower].map(bytemuck::cast_slice::<u32, u8>);
    let bytes: &mut [u8] = bytemuck::cast_slice_mut(line);
    for ((byte, &a), &b) in bytes.iter_mut().zip(upper).zip(lower) {
        let sum = u16::from(a) * (WHOLE as u16 - weight) + u16::from(b) * weight;
        *byte = (sum >> 8) as u8;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ramps_stay_ramps_and_nothing_outside_the_region_changes() {
        let mut small = Image::new(4, 40);
        for (index, pixel) in small.pixels_mut().iter_mut().enumerate() {
            *pixel = ((index as u32 % 4 * 40) << 16) | (index as u32 / 4 * 4);
        }
        let mut image = Image::new(10, 81);
        enlarge(&small, &mut image, Region { x: 1, y: 1, width: 8, height: 80 });
        let reds: Vec<u32> = (0..10).map(|x| image.pixel(x, 70) >> 16).collect();
        assert_eq!(reds, [0, 0, 10, 30, 50, 70, 90, 110, 120, 0]);
        assert!((2..80).all(|y| image.pixel(3, y) & 0xff == 2 * y as u32 - 3));
    }
}
