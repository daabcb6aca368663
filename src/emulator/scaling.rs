//! Drawing a tube with fewer pixels than its place in the image has, and enlarging it.

use rayon::prelude::*;

use crate::support::image::{Image, Region};

/// Rows that one task enlarges.
const ROWS_PER_TASK: usize = 64;
/// A weight is a number of 256ths.
const WHOLE: u16 = 256;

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
    let mut lines: Vec<&mut [u32]> = image.rows_mut(region).collect();
    let tasks = lines.par_chunks_mut(ROWS_PER_TASK).zip(rows.par_chunks(ROWS_PER_TASK));
    tasks.for_each(|(lines, rows)| {
        let (mut upper, mut lower) = (Vec::new(), Vec::new());
        let mut ramps = Vec::new();
        let mut widen = |row: usize, wide: &mut Vec<u32>| {
            let narrow = &small.pixels()[row * small.width()..][..small.width()];
            widen(narrow, &columns, &mut ramps, wide);
        };
        let mut widened = None;
        for (line, tap) in lines.iter_mut().zip(rows) {
            let first = usize::from(tap.first);
            let before = widened.replace(first);
            if before != Some(first) {
                match before.is_some_and(|before| before + 1 == first) {
                    true => std::mem::swap(&mut upper, &mut lower),
                    false => widen(first, &mut upper),
                }
                widen((first + 1).min(small.height() - 1), &mut lower);
            }
            mix_rows(&upper, &lower, tap.weight, line);
        }
    });
}

/// The pixel that a new one lies at or after, and the weight of the pixel after that.
#[derive(Clone, Copy)]
struct Tap {
    first: u16,
    weight: u16,
}

fn taps(from: usize, to: usize) -> Vec<Tap> {
    let tap = |index: usize| {
        let centre = ((index as f32 + 0.5) * from as f32 / to as f32 - 0.5).max(0.0);
        let first = (centre as usize).min(from - 1) as u16;
        Tap { first, weight: (centre.fract() * f32::from(WHOLE)) as u16 }
    };
    (0..to).map(tap).collect()
}

/// Interpolates along a row, as 256·a + weight·(b − a) for each gun.
///
/// The guns are spread over one `u64`, 16 bits apart, so that they share one multiplication. A
/// negative difference borrows from the gun above it, and the sum pays that back.
fn widen(narrow: &[u32], columns: &[Tap], ramps: &mut Vec<[u64; 2]>, wide: &mut Vec<u32>) {
    const GUNS: u64 = 0x00ff_00ff_00ff;
    let spread = |pixel: u32| (u64::from(pixel) | u64::from(pixel) << 24) & GUNS;
    let ramp = |a: u32, b: u32| [spread(a) << 8, spread(b).wrapping_sub(spread(a))];
    ramps.clear();
    ramps.extend(narrow.array_windows().map(|&[a, b]| ramp(a, b)));
    ramps.extend(narrow.last().map(|&last| ramp(last, last)));
    wide.resize(columns.len(), 0);
    for (pixel, tap) in wide.iter_mut().zip(columns) {
        let [start, rise] = ramps[usize::from(tap.first)];
        let guns = (start.wrapping_add(rise.wrapping_mul(tap.weight.into())) >> 8) & GUNS;
        *pixel = (guns | guns >> 24) as u32 & 0xff_ffff;
    }
}

fn mix_rows(upper: &[u32], lower: &[u32], weight: u16, line: &mut [u32]) {
    let [upper, lower] = [upper, lower].map(bytemuck::cast_slice::<u32, u8>);
    let bytes: &mut [u8] = bytemuck::cast_slice_mut(line);
    for ((byte, &a), &b) in bytes.iter_mut().zip(upper).zip(lower) {
        let sum = u16::from(a) * (WHOLE - weight) + u16::from(b) * weight;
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
