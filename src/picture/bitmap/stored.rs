//! A bitmap's pixels, and what has been worked out from them.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rayon::prelude::*;

use super::srgb::{Linear, Srgb, add_weighted};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::image::Image;

/// An image with no more colours than this is taken for pixel art.
const PIXEL_ART_COLORS: usize = 64;
/// The results that a bitmap keeps: enough for a few views of it on two displays.
const RESULTS_KEPT: usize = 6;

/// The numbers that a kept result was made for.
type Key = [f64; 6];
type AnyResult = Arc<dyn Any + Send + Sync>;

/// A photograph, or any other grid of pixels.
///
/// ```
/// use beamrace::geometry::Rect;
/// use beamrace::picture::{Bitmap, Canvas, Shape};
///
/// let dots = Bitmap::new(2, vec![[0, 0, 0, 255], [255; 4], [255; 4], [0, 0, 0, 255]])?;
/// // Half of white's light is well above half of its level.
/// assert!(dots.to_image(1, 1, 0).pixel(0, 0) > 0xb00000);
/// Canvas::default().add(Shape::Image(Rect::new(0.0, 0.0, 768.0, 768.0), dots.into()));
/// # Ok::<(), beamrace::Diagnostic>(())
/// ```
pub struct Bitmap {
    width: usize,
    pixels: Vec<[u8; 4]>,
    /// Whether it is one of a film's or an animation's frames, and so is soon replaced.
    pub(crate) is_frame: bool,
    is_pixel_art: OnceLock<bool>,
    half: OnceLock<Box<Bitmap>>,
    results: Mutex<Vec<(Key, AnyResult)>>,
}

impl Bitmap {
    /// Rows of `width` pixels, top first. A pixel is red, green and blue in sRGB, and its opacity.
    pub fn new(width: usize, pixels: Vec<[u8; 4]>) -> Result<Self> {
        if pixels.is_empty() || !pixels.len().is_multiple_of(width) {
            let count = pixels.len();
            return Err(Diagnostic::error(format!("{count} pixels make no rows of {width}")));
        }
        Ok(Self::of_rows(width, pixels))
    }

    fn of_rows(width: usize, pixels: Vec<[u8; 4]>) -> Self {
        Self {
            width,
            pixels,
            is_frame: false,
            is_pixel_art: OnceLock::new(),
            half: OnceLock::new(),
            results: Mutex::default(),
        }
    }

    /// An image of this size, whose rows `read_row` gives, with each square of `factor` pixels
    /// a side made into one. No side may be 0.
    pub(crate) fn reduced(
        [width, height]: [usize; 2],
        factor: usize,
        read_row: &(dyn Fn(usize, &mut [[u8; 4]]) + Sync),
    ) -> Self {
        let columns = width.div_ceil(factor);
        let mut pixels = vec![[0; 4]; columns * height.div_ceil(factor)];
        let srgb = Srgb::tables();
        let scratch = || (vec![[0; 4]; width], vec![Linear::default(); width]);
        let lines = pixels.par_chunks_mut(columns).enumerate();
        lines.for_each_init(scratch, |(row, sums), (number, line)| {
            if factor == 1 {
                return read_row(number, line);
            }
            let rows = number * factor..((number + 1) * factor).min(height);
            sums.fill(Linear::default());
            for y in rows.clone() {
                read_row(y, row);
                for (sum, &pixel) in sums.iter_mut().zip(&*row) {
                    add_weighted(sum, srgb.decode(pixel), 1.0);
                }
            }
            for (pixel, square) in line.iter_mut().zip(sums.chunks(factor)) {
                let share = ((square.len() * rows.len()) as f32).recip();
                let mut mean = Linear::default();
                square.iter().for_each(|&sum| add_weighted(&mut mean, sum, share));
                *pixel = srgb.encode(mean);
            }
        });
        Self::of_rows(columns, pixels)
    }

    /// How many columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// How many rows.
    pub fn height(&self) -> usize {
        self.pixels.len() / self.width
    }

    /// All the pixels, row by row.
    pub fn pixels(&self) -> &[[u8; 4]] {
        &self.pixels
    }

    pub(crate) fn size(&self) -> [usize; 2] {
        [self.width, self.height()]
    }

    pub(crate) fn row(&self, y: usize) -> &[[u8; 4]] {
        &self.pixels[y * self.width..][..self.width]
    }

    /// A copy of half the width and half the height.
    pub(crate) fn halved(&self) -> Self {
        Self::reduced(self.size(), 2, &|y, row| row.copy_from_slice(self.row(y)))
    }

    /// The same, made once.
    pub(super) fn half(&self) -> &Self {
        // Making it waits for other threads, which must not be left waiting for the lock.
        if let Some(half) = self.half.get() {
            return half;
        }
        let half = self.halved();
        self.half.get_or_init(|| half.into())
    }

    /// Whether it has so few colours that its pixels are meant to be seen as squares.
    pub(super) fn is_pixel_art(&self) -> bool {
        *self.is_pixel_art.get_or_init(|| {
            let mut colors = Vec::new();
            self.pixels.chunk_by(|a, b| a == b).all(|run| {
                if !colors.contains(&run[0]) {
                    colors.push(run[0]);
                }
                colors.len() <= PIXEL_ART_COLORS
            })
        })
    }

    /// What `make` gives for `key`. The last few results are kept, since a program draws the same
    /// image in one picture after another.
    pub(crate) fn cached<T: Any + Send + Sync>(
        &self,
        key: Key,
        make: impl FnOnce() -> Result<T>,
    ) -> Result<Arc<T>> {
        let results = || self.results.lock().unwrap_or_else(PoisonError::into_inner);
        let kept =
            results().iter().find(|(made_for, it)| *made_for == key && it.is::<T>()).cloned();
        if let Some(Ok(result)) = kept.map(|(_, result)| result.downcast()) {
            return Ok(result);
        }
        let result = Arc::new(make()?);
        let mut results = results();
        results.truncate(RESULTS_KEPT - 1);
        results.insert(0, (key, result.clone()));
        Ok(result)
    }
}

impl From<&Image> for Bitmap {
    /// The same pixels, opaque. An empty image becomes one clear pixel.
    fn from(image: &Image) -> Self {
        let pixels = image.pixels().iter().map(|hex| (hex << 8 | 0xff).to_be_bytes()).collect();
        Self::new(image.width(), pixels).unwrap_or_else(|_| Self::of_rows(1, vec![[0; 4]]))
    }
}

impl PartialEq for Bitmap {
    fn eq(&self, other: &Self) -> bool {
        (self.width, self.is_frame) == (other.width, other.is_frame) && self.pixels == other.pixels
    }
}

impl Eq for Bitmap {}

impl fmt::Debug for Bitmap {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "Bitmap({} × {})", self.width, self.height())
    }
}
