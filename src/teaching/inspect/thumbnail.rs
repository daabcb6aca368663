//! A refresh buffer at another size.

use std::ops::Range;

use crate::display::raster::{Code, RefreshBuffer};
use crate::ui::{Area, Ink};

/// Top row first.
pub(super) struct Thumbnail {
    width: usize,
    codes: Vec<Code>,
}

impl Thumbnail {
    /// Where many pixels fall on one, it takes the greatest code, so that thin lines are not lost.
    pub fn new(buffer: &RefreshBuffer, area: Area) -> Self {
        let size = area.region();
        let columns: Vec<_> = shares(size.width, buffer.width()).collect();
        let mut codes = Vec::with_capacity(size.width * size.height);
        let (mut merged, mut widened) = (vec![0; buffer.width()], vec![0; buffer.width()]);
        // A column takes `reach` pixels or one more. Merging each pixel with its neighbours first,
        // in loops that vectorise, leaves two to look up.
        let reach = (buffer.width() / size.width.max(1)).max(1);
        for rows in shares(size.height, buffer.height()) {
            merged.fill(0);
            rows.for_each(|down| merge(&mut merged, buffer.row(buffer.height() - 1 - down)));
            widened.copy_from_slice(&merged);
            (1..reach).for_each(|shift| merge(&mut widened, &merged[shift..]));
            codes.extend(columns.iter().map(|it| widened[it.start].max(merged[it.end - 1])));
        }
        Self { width: size.width.max(1), codes }
    }

    /// Draws it from the top left of `area`, with each code in the colour that `color` gives.
    pub fn draw(&self, ink: &mut Ink, area: Area, color: impl Fn(Code) -> u32) {
        for (row, codes) in ink.pixel_rows(area).zip(self.codes.chunks(self.width)) {
            row.iter_mut().zip(codes).for_each(|(pixel, &code)| *pixel = color(code));
        }
    }
}

fn merge(greatest: &mut [Code], codes: &[Code]) {
    greatest.iter_mut().zip(codes).for_each(|(most, &code)| *most = code.max(*most));
}

/// `whole` cut into `count` parts, none of them empty.
fn shares(count: usize, whole: usize) -> impl Iterator<Item = Range<usize>> {
    (0..count).map(move |index| {
        let start = index * whole / count;
        start..((index + 1) * whole / count).max(start + 1)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::display::raster::Bits;
    use crate::geometry::Pixel;

    #[test]
    fn a_single_pixel_shows_once_however_small_the_thumbnail() {
        for (width, x) in (1..=23).flat_map(|width| (0..23).map(move |x| (width, x))) {
            let mut buffer = RefreshBuffer::new(23, 9, Bits::TwentyFour, true);
            buffer.set_pixel(Pixel::new(x, 8), 7);
            let codes = Thumbnail::new(&buffer, Area::new(0.0, 0.0, width as f32, 2.0)).codes;
            assert_eq!([codes[..width].iter().sum::<Code>(), codes.iter().sum()], [7, 7]);
        }
    }
}
