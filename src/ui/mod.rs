//! Type and simple shapes drawn over an image, for captions and diagrams.
//!
//! Positions are in image pixels from the top left, and pixel (0, 0) has its centre at (0.5, 0.5).
//! Nothing here is emulated: this is the lecturer's pen, not the beam.

mod area;
mod glyphs;
mod icon;
mod paint;
pub mod prose;
mod shapes;
mod text;
mod widget;

pub use area::Area;
pub use glyphs::Typeface;
pub use icon::Icon;
pub use paint::Paint;
pub use text::{Align, Type};
pub use widget::{Look, Widget, neighbour, widget_at};

use std::ops::Range;

use crate::support::image::Image;

/// A position in an image: across, then down.
pub type ImagePoint = [f32; 2];

/// Draws on an image, within a clip area.
pub struct Ink<'a> {
    image: &'a mut Image,
    clip: Area,
}

impl<'a> Ink<'a> {
    /// Ink for the whole of `image`.
    pub fn new(image: &'a mut Image) -> Self {
        Self { clip: image.region().into(), image }
    }

    /// The area that can be drawn on.
    pub fn area(&self) -> Area {
        self.clip
    }

    /// Ink that stays within `area`.
    pub fn within(&mut self, area: Area) -> Ink<'_> {
        Ink { clip: self.clip.intersection(area), image: self.image }
    }

    /// The rows of whole pixels in `area`, top first, to be set one by one.
    pub fn pixel_rows(&mut self, area: Area) -> impl Iterator<Item = &mut [u32]> {
        let area = self.clip.intersection(area);
        self.image.rows_mut(if area.width > 0.0 { area.region() } else { Default::default() })
    }

    /// The rows that the heights from `top` to `bottom` touch, within the clip area.
    fn rows(&self, top: f32, bottom: f32) -> Range<usize> {
        touched(top, bottom, self.clip.y, self.clip.bottom())
    }

    /// The pixels of row `y` from `left` to `right` within the clip area, each with its column.
    fn run(&mut self, y: usize, left: f32, right: f32) -> impl Iterator<Item = (usize, &mut u32)> {
        let (columns, width) =
            (touched(left, right, self.clip.x, self.clip.right()), self.image.width());
        let row = &mut self.image.pixels_mut()[y * width..][..width];
        columns.clone().zip(row.get_mut(columns).unwrap_or_default())
    }
}

fn touched(from: f32, to: f32, least: f32, most: f32) -> Range<usize> {
    from.floor().max(least.round()) as usize..to.ceil().min(most.round()) as usize
}
