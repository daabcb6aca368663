//! The bitmap font: the public-domain "fixed" fonts of the X Window System, in several sizes.
//!
//! The 6 × 10 size, whose capitals are 5 × 7 dots, sets the layout on every display. Upright text on
//! a raster takes whichever size best fills that cell with a whole number of pixels for each dot.

use std::sync::LazyLock;

use embedded_graphics::geometry::{OriginDimensions, Point as Address};
use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{self as fonts, MonoFont};

use super::em::Em;
use crate::geometry::{Device, Matrix, Point, Rect};
use crate::picture::TextStyle;

/// The height of a capital in the first size, in dots.
const CAP: f64 = 7.0;
/// The width of every character.
pub(super) const ADVANCE: f64 = 6.0 / CAP;
/// Empty columns on the left of a [`Bitmap`], for slanted and hollow characters to spread into.
const MARGIN: u32 = 4;

/// One size, in the parts of ISO 8859 for western and central Europe, Greek, Cyrillic and quotes.
type Size = [&'static MonoFont<'static>; 6];

macro_rules! sizes {
    ($($name:ident),+) => {
        &[$([
            &fonts::iso_8859_1::$name, &fonts::iso_8859_2::$name, &fonts::iso_8859_15::$name,
            &fonts::iso_8859_7::$name, &fonts::iso_8859_5::$name, &fonts::iso_8859_13::$name,
        ]),+]
    };
}

const SIZES: &[Size] =
    sizes![FONT_6X10, FONT_4X6, FONT_5X7, FONT_6X13, FONT_7X14, FONT_8X13, FONT_9X15, FONT_10X20];

/// The width of a cell and the height of a capital in each size, in dots.
static METRICS: LazyLock<Vec<[f64; 2]>> = LazyLock::new(|| {
    let cap = |size| Bitmap::new('H', size).rows.iter().filter(|&&row| row != 0).count() as f64;
    SIZES.iter().map(|size| [size[0].character_size.width.into(), cap(size)]).collect()
});

/// The character that stands for `code`, and the first font of a size that has it.
fn font_for(code: char, size: &Size) -> (char, Option<&&MonoFont<'static>>) {
    let code = if matches!(code, '−' | '–' | '—' | '‐') { '-' } else { code };
    // A font answers with its question mark for a character that it lacks.
    let has_it = |font: &&&MonoFont| {
        code == '?' || font.glyph_mapping.index(code) != font.glyph_mapping.index('?')
    };
    (code, size.iter().find(has_it).filter(|_| !code.is_control()))
}

pub(super) fn has_glyph(code: char) -> bool {
    font_for(code, &SIZES[0]).1.is_some()
}

/// The dots of one character.
struct Bitmap {
    /// Bottom first, with the leftmost dot in the lowest bit. The first and last are empty.
    rows: Vec<u64>,
    /// The number of rows below the baseline.
    descent: usize,
    /// The side of one bit, in dots.
    dot: f64,
}

impl Bitmap {
    fn new(code: char, size: &Size) -> Self {
        let (code, font) = font_for(code, size);
        let (cell, baseline) = (size[0].character_size, size[0].baseline);
        let is_inked = |x: u32, y: u32| match font {
            Some(font) => {
                let index = font.glyph_mapping.index(code) as u32;
                let per_row = font.image.size().width / cell.width;
                let (x, y) = (index % per_row * cell.width + x, index / per_row * cell.height + y);
                font.image.pixel(Address::new(x as i32, y as i32)).is_some_and(|dot| dot.is_on())
            }
            None => {
                let (right, top) = (cell.width - 2, baseline / 4);
                x <= right
                    && (top..=baseline).contains(&y)
                    && (x.is_multiple_of(right) || y == top || y == baseline)
            }
        };
        let row = |y| (0..cell.width).filter(|&x| is_inked(x, y)).map(|x| 1 << (x + MARGIN)).sum();
        let rows = [0].into_iter().chain((0..cell.height).rev().map(row)).chain([0]).collect();
        Self { rows, descent: (cell.height - baseline) as usize, dot: 1.0 }
    }

    /// The same shape, with each dot made of four. Styles then work in half dots, which keeps the
    /// holes in letters open.
    fn subdivided(&self) -> Self {
        let wide = |row: u64| {
            (0..16).filter(|x| row >> (x + MARGIN) & 1 == 1).map(|x| 3 << (2 * x + MARGIN)).sum()
        };
        let rows = self.rows.iter().flat_map(|&row| [wide(row); 2]).collect();
        Self { rows, descent: 2 * self.descent, dot: self.dot / 2.0 }
    }

    fn styled(mut self, style: &TextStyle) -> Self {
        for (y, row) in self.rows.iter_mut().enumerate() {
            if style.bold {
                *row |= *row << 1;
            }
            if style.italic {
                *row = *row << ((y + 12 - self.descent) / 4) >> 3;
            }
        }
        if style.outline {
            let near =
                |y: usize| self.rows[y.saturating_sub(1)..].iter().take(3).fold(0, |a, b| a | b);
            let ring = |y: usize| (near(y) << 1 | near(y) | near(y) >> 1) & !self.rows[y];
            self.rows = (0..self.rows.len()).map(ring).collect();
        }
        self
    }

    /// Each run of dots in a row, measured in dots from the left end of the baseline.
    fn runs(&self) -> impl Iterator<Item = Rect<Em>> {
        self.rows.iter().enumerate().flat_map(move |(y, &row)| {
            let (y, mut rest) = (y as f64 - self.descent as f64, row);
            std::iter::from_fn(move || {
                let start = (rest != 0).then(|| rest.trailing_zeros())?;
                let end = start + (rest >> start).trailing_ones();
                rest = rest >> end << end;
                let [left, right] = [start, end].map(|x| f64::from(x) - f64::from(MARGIN));
                let [x0, y0, x1, y1] = [left, y, right, y + 1.0].map(|bits| bits * self.dot);
                Some(Rect::new(x0, y0, x1, y1))
            })
        })
    }
}

/// The rectangle round the dots of `code`.
pub(super) fn ink(code: char) -> Rect<Em> {
    let dots = Bitmap::new(code, &SIZES[0]).runs().reduce(Rect::union).unwrap_or_default();
    Rect::new(dots.min.x / CAP, dots.min.y / CAP, dots.max.x / CAP, dots.max.y / CAP)
}

/// The corners of each run of dots in `code`. With `has_pixels`, the origin must be at a pixel's centre.
pub(super) fn runs(
    code: char,
    style: &TextStyle,
    to_device: &Matrix<Em, Device>,
    has_pixels: bool,
) -> Vec<[Point<Device>; 4]> {
    let [[a, b, x], [d, e, y]] = to_device.rows;
    let (size, dots_to_device) = if has_pixels && b == 0.0 && d == 0.0 && a > 0.0 && e > 0.0 {
        let (size, [across, up]) = best_fit([a * ADVANCE, e]);
        (size, Matrix::new([[across, 0.0, x - 0.5], [0.0, up, y - 0.5]]))
    } else {
        (0, Matrix::scale(1.0 / CAP, 1.0 / CAP).then(to_device))
    };
    let mut bitmap = Bitmap::new(code, &SIZES[size]);
    let has_room = !has_pixels || dots_to_device.determinant().abs() >= 4.0;
    if has_room && (style.bold || style.italic || style.outline) {
        bitmap = bitmap.subdivided();
    }
    let bitmap = bitmap.styled(style);
    bitmap.runs().map(|run| run.corners().map(|corner| dots_to_device.apply(corner))).collect()
}

/// The size, and the pixels across and up each dot, that come nearest to a cell's width and a
/// capital's height. A character may overfill its cell only by less than the gap beside it.
fn best_fit([width, height]: [f64; 2]) -> (usize, [f64; 2]) {
    let fits = METRICS.iter().enumerate().map(|(size, &[columns, cap])| {
        let dot =
            [((1.1 * width + 0.5) / columns).floor().max(1.0), (height / cap).round().max(1.0)];
        let misfit = (dot[0] * columns / width).ln().abs() + (dot[1] * cap / height).ln().abs();
        // Square dots look best, and so do large characters all in one design.
        let penalty = 0.15 * (dot[0] / dot[1]).ln().abs() + if size == 0 { 0.0 } else { 0.08 };
        // The smallest sizes are for small text, and are too coarse to enlarge.
        let is_coarse = cap < CAP && dot != [1.0; 2];
        (if is_coarse { f64::INFINITY } else { misfit + penalty }, size, dot)
    });
    fits.min_by(|a, b| a.0.total_cmp(&b.0)).map_or((0, [1.0; 2]), |(_, size, dot)| (size, dot))
}
