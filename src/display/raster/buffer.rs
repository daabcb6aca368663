//! The refresh buffer: a number for each pixel, and the table that says what colour a number is.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use super::bits::{Bits, Coding, level_of, quantise};
use crate::geometry::{Pixel, PixelRect};
use crate::picture::{Color, Palette, Rgb};
use crate::scan::LineWriter;
use crate::support::image::Image;

/// What the buffer stores for a pixel. With 24 bits it is `0xRRGGBB`.
pub type Code = u32;

/// The memory that a raster display is refreshed from. The origin is bottom left.
///
/// ```
/// use beamrace::geometry::Pixel;
/// use beamrace::picture::{Color, Palette, Rgb};
/// use beamrace::emulator::{Bits, RefreshBuffer};
///
/// let mut buffer = RefreshBuffer::new(8, 8, Bits::Three, true);
/// let orange = buffer.encode(Color::Direct(Rgb([1.0, 0.6, 0.0])), 1.0, &Palette::default());
/// buffer.set_pixel(Pixel::new(2, 3), orange);
/// assert_eq!(buffer.get_pixel(Pixel::new(2, 3)), Some(0b110));
/// ```
#[derive(Debug)]
pub struct RefreshBuffer {
    width: usize,
    height: usize,
    bits: Bits,
    has_color: bool,
    /// Bottom row first.
    codes: Vec<Code>,
    lines: LineWriter,
    /// The signal for each code, as `0xRRGGBB`. It is empty where a code is its own signal.
    table: Vec<u32>,
    /// The entry of the lookup table that each direct colour was found nearest to.
    matches: Mutex<HashMap<u32, Code>>,
    /// Whether the table was chosen to suit the images in the picture.
    pub(super) is_fitted: bool,
}

impl RefreshBuffer {
    /// A buffer of zeros. Without `has_color` it feeds one gun, and colours become grey levels.
    pub fn new(width: usize, height: usize, bits: Bits, has_color: bool) -> Self {
        let mut buffer = Self {
            width,
            height,
            bits,
            has_color,
            codes: vec![0; width * height],
            lines: LineWriter::new(width),
            table: Vec::new(),
            matches: Mutex::default(),
            is_fitted: false,
        };
        buffer.load_table(&Palette::default());
        buffer
    }

    /// How many columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// How many rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The bits for each pixel.
    pub fn bits(&self) -> Bits {
        self.bits
    }

    /// What its codes mean.
    pub(crate) fn coding(&self) -> Coding {
        self.bits.coding(self.has_color)
    }

    /// Whether it feeds three guns.
    pub(super) fn has_color(&self) -> bool {
        self.has_color
    }

    /// All its pixels.
    pub fn bounds(&self) -> PixelRect {
        PixelRect::of_size(self.width, self.height)
    }

    /// The code that comes nearest to `color` at `intensity`.
    pub fn encode(&self, color: Color, intensity: f32, palette: &Palette) -> Code {
        let rgb = self.for_guns(Rgb(palette.resolve(color).0.map(|level| level * intensity)));
        let count = self.bits.count() as u32;
        match (self.coding(), color) {
            (Coding::Grey, _) => quantise(rgb.grey(), count),
            (Coding::Indexed, Color::Index(index))
                if intensity == 1.0 && usize::from(index) < self.table.len() =>
            {
                index.into()
            }
            (Coding::Indexed, _) => {
                let mut matches = self.matches.lock().unwrap_or_else(PoisonError::into_inner);
                *matches.entry(rgb.to_hex()).or_insert_with(|| self.nearest_entry(rgb.to_hex()))
            }
            (Coding::Direct(guns), _) => {
                let fields = rgb.0.into_iter().zip(guns);
                fields.fold(0, |code, (level, bits)| code << bits | quantise(level, bits))
            }
        }
    }

    /// The signal levels that `code` stands for.
    pub fn decode(&self, code: Code) -> Rgb {
        Rgb::from_hex(self.signal(code))
    }

    /// Loads the lookup table. Only a buffer of 4 or 8 bits has a table that can change.
    pub fn load_table(&mut self, palette: &Palette) {
        self.is_fitted = false;
        if self.coding() != Coding::Indexed && !self.table.is_empty() {
            return;
        }
        let count = self.bits.count() as u32;
        let entry = |code: Code| match self.coding() {
            Coding::Grey => Rgb([level_of(code, count); 3]),
            Coding::Indexed => self.for_guns(palette.resolve(Color::Index(code as u8))),
            // One gun takes the green field, which has the most bits.
            Coding::Direct([red, green, blue]) if red != green && !self.has_color => {
                Rgb([level_of(code >> blue, green); 3])
            }
            Coding::Direct([red, green, blue]) => Rgb([
                level_of(code >> (green + blue), red),
                level_of(code >> blue, green),
                level_of(code, blue),
            ]),
        };
        let entries = if self.bits == Bits::TwentyFour { 0 } else { 1 << count };
        self.table = (0..entries).map(|code| entry(code).to_hex()).collect();
        self.matches = Mutex::default();
    }

    /// Loads the lookup table under a picture that is already drawn. It is false where a direct
    /// colour in that picture would now be given another entry, so that it must be drawn again.
    pub(crate) fn swap_table(&mut self, palette: &Palette) -> bool {
        if self.is_fitted {
            return false;
        }
        let matches = std::mem::take(&mut self.matches);
        let matches = matches.into_inner().unwrap_or_else(PoisonError::into_inner);
        self.load_table(palette);
        let still_hold = matches.iter().all(|(&hex, &code)| self.nearest_entry(hex) == code);
        self.matches = Mutex::new(matches);
        still_hold
    }

    /// Sets every pixel.
    pub fn clear(&mut self, code: Code) {
        self.codes.fill(code);
    }

    /// Sets one pixel. One outside the buffer is ignored.
    #[inline]
    pub fn set_pixel(&mut self, pixel: Pixel, code: Code) {
        if let Some(address) = self.address(pixel) {
            self.codes[address] = code;
        }
    }

    /// The code of one pixel, if it is in the buffer.
    #[inline]
    pub fn get_pixel(&self, pixel: Pixel) -> Option<Code> {
        self.address(pixel).map(|address| self.codes[address])
    }

    /// Sets the pixels of row `y` in `columns`. Those outside the buffer are ignored.
    #[inline]
    pub fn fill_span(&mut self, y: i64, columns: std::ops::Range<i64>, code: Code) {
        let [start, end] = [columns.start, columns.end].map(|x| x.clamp(0, self.width as i64));
        if start < end && (0..self.height as i64).contains(&y) {
            self.row_mut(y as usize)[start as usize..end as usize].fill(code);
        }
    }

    /// Sets the pixels of Bresenham's line, with both its ends. Those outside the buffer are ignored.
    #[inline]
    pub fn draw_line(&mut self, from: Pixel, to: Pixel, code: Code) {
        let bounds = self.bounds();
        if bounds.contains(from) & bounds.contains(to) {
            self.lines.inside([from, to], &mut self.codes, code);
        } else {
            self.lines.clipped([from, to], bounds, &mut self.codes, code);
        }
    }

    /// All the codes, to be set by address, and what knows the addresses of a line.
    #[inline]
    pub(super) fn memory(&mut self) -> (&mut [Code], &LineWriter) {
        (&mut self.codes, &self.lines)
    }

    /// The codes of row `y`, counted from the bottom.
    #[inline]
    pub(crate) fn row(&self, y: usize) -> &[Code] {
        &self.codes[y * self.width..][..self.width]
    }

    /// The codes of row `y`, counted from the bottom, to change.
    #[inline]
    pub(crate) fn row_mut(&mut self, y: usize) -> &mut [Code] {
        &mut self.codes[y * self.width..][..self.width]
    }

    /// The exact colours, one image pixel for each pixel.
    pub fn to_image(&self) -> Image {
        let mut image = Image::new(self.width, self.height);
        for (signal, y) in image.rows_mut(image.region()).zip((0..self.height).rev()) {
            self.read_row(y, signal);
        }
        image
    }

    /// Reads row `y` through the lookup table, as the video controller does.
    pub(crate) fn read_row(&self, y: usize, signal: &mut [u32]) {
        if self.table.is_empty() {
            return signal.copy_from_slice(self.row(y));
        }
        for (signal, &code) in signal.iter_mut().zip(self.row(y)) {
            *signal = self.signal(code);
        }
    }

    #[inline]
    fn address(&self, pixel: Pixel) -> Option<usize> {
        let (x, y) = (pixel.x as u64, pixel.y as u64);
        (x < self.width as u64 && y < self.height as u64)
            .then(|| y as usize * self.width + x as usize)
    }

    /// The signal for `code`, as `0xRRGGBB`.
    #[inline]
    pub(crate) fn signal(&self, code: Code) -> u32 {
        self.table.get(code as usize).copied().unwrap_or(code)
    }

    fn for_guns(&self, rgb: Rgb) -> Rgb {
        if self.has_color { rgb } else { Rgb([rgb.grey(); 3]) }
    }

    fn nearest_entry(&self, hex: u32) -> Code {
        let distance = |entry: u32| -> u32 {
            let guns = entry.to_be_bytes().into_iter().zip(hex.to_be_bytes());
            guns.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
        };
        (0..)
            .zip(&self.table)
            .min_by_key(|&(_, &entry)| distance(entry))
            .map_or(0, |(code, _)| code)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(hex: u32, bits: Bits, has_color: bool) -> u32 {
        let buffer = RefreshBuffer::new(1, 1, bits, has_color);
        let code = buffer.encode(Color::Direct(Rgb::from_hex(hex)), 1.0, &Palette::default());
        assert!(code < 1 << bits.count());
        buffer.decode(code).to_hex()
    }

    #[test]
    fn each_depth_keeps_the_nearest_colour_that_it_has() {
        assert_eq!(shown(0xff9020, Bits::TwentyFour, true), 0xff9020);
        assert_eq!(shown(0xff9020, Bits::Sixteen, true), 0xff9221);
        assert_eq!(shown(0xff9020, Bits::Sixteen, false), 0x8e8e8e);
        assert_eq!(shown(0xff9020, Bits::Twelve, true), 0xff8822);
        assert_eq!(shown(0x901020, Bits::Four, true), 0x800000);
        assert_eq!(shown(0x505050, Bits::Four, false), 0x555555);
        assert_eq!(shown(0xff9020, Bits::Two, true), 0xaaaaaa);
        assert_eq!(shown(0xff9020, Bits::Eight, true), 0xff9933);
        assert_eq!(shown(0xff9020, Bits::Six, true), 0xffaa00);
        assert_eq!(shown(0xff9020, Bits::Three, true), 0xffff00);
        assert_eq!(shown(0xff9020, Bits::One, true), 0xffffff);
        assert_eq!(shown(0x000080, Bits::One, true), 0x000000);
    }

    #[test]
    fn one_gun_shows_the_mean_of_the_least_and_greatest_level() {
        assert_eq!(shown(0xe09020, Bits::TwentyFour, false), 0x808080);
    }

    #[test]
    fn changing_an_entry_changes_the_image_and_leaves_the_codes() {
        let (mut buffer, mut palette) =
            (RefreshBuffer::new(2, 2, Bits::Eight, true), Palette::default());
        buffer.set_pixel(Pixel::new(0, 0), 20);
        palette.set(20, Rgb::from_hex(0x123456));
        assert!(buffer.swap_table(&palette));
        assert_eq!(buffer.get_pixel(Pixel::new(0, 0)), Some(20));
        assert_eq!(buffer.to_image().pixels(), [0, 0, 0x123456, 0]);
    }

    #[test]
    fn a_line_has_the_pixels_of_bresenhams_in_any_buffer() {
        for (to, size) in [((5, 2), 9), ((14, 9), 20), ((40, 13), 50), ((40, 13), 9)] {
            let (from, to) = (Pixel::new(1, 0), Pixel::new(to.0, to.1));
            let [mut drawn, mut set] =
                [(); 2].map(|()| RefreshBuffer::new(size, size, Bits::One, false));
            drawn.draw_line(from, to, 1);
            let (method, within) = (crate::scan::LineMethod::Bresenham, set.bounds());
            crate::scan::line(method, from, to, within, |pixel, _| set.set_pixel(pixel, 1));
            assert_eq!(drawn.codes, set.codes);
        }
    }

    #[test]
    fn what_lies_outside_is_ignored() {
        let mut buffer = RefreshBuffer::new(3, 1, Bits::TwentyFour, true);
        buffer.set_pixel(Pixel::new(-1, 0), 7);
        buffer.fill_span(1, 0..3, 7);
        buffer.draw_line(Pixel::new(-9, 1), Pixel::new(i64::MAX, 2), 7);
        buffer.fill_span(0, 1..i64::MAX, 5);
        assert_eq!(buffer.row(0), [0, 5, 5]);
    }
}
