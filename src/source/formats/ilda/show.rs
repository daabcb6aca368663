//! A show's frames, kept as the file has them until one is wanted.

use std::ops::Range;
use std::sync::Arc;

use super::layout::BLANKED;
use crate::geometry::{Point, Rect};
use crate::picture::{Color, Picture, Rgb};
use crate::source::formats::Fit;
use crate::source::formats::builder::DocumentBuilder;
use crate::source::formats::document::Animation;
use crate::source::formats::page_builder::PageBuilder;

/// How a point is laid out: x, y, perhaps z, a status byte, and then an index or blue, green and red.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PointFormat {
    pub has_z: bool,
    pub true_color: bool,
}

impl PointFormat {
    /// Where the status byte is.
    pub fn status(self) -> usize {
        4 + 2 * usize::from(self.has_z)
    }

    pub fn size(self) -> usize {
        self.status() + 2 + 2 * usize::from(self.true_color)
    }
}

#[derive(Debug)]
pub struct Frame {
    /// Where its points lie in the file.
    pub records: Range<usize>,
    pub format: PointFormat,
    pub palette: Arc<[Rgb]>,
}

impl Frame {
    /// Each lit line with the bytes of its colour. A line is lit when the point that ends it is
    /// not blanked, and takes that point's colour.
    pub fn lines<'a>(&self, file: &'a [u8]) -> impl Iterator<Item = ([Point; 2], &'a [u8])> {
        let status = self.format.status();
        let mut beam = None;
        file[self.records.clone()].chunks_exact(self.format.size()).filter_map(move |record| {
            let to = position(record);
            let from = beam.replace(to).unwrap_or(to);
            (record[status] & BLANKED == 0).then(|| ([from, to], &record[status + 1..]))
        })
    }

    pub fn draw(&self, file: &[u8]) -> PageBuilder {
        let mut builder = DocumentBuilder::new("");
        let mut current = None;
        for ([from, to], color) in self.lines(file) {
            if current.replace(color) != Some(color) {
                let rgb = match *color {
                    [blue, green, red] => levels([red, green, blue]),
                    _ => self.palette.get(usize::from(color[0])).copied().unwrap_or(Rgb::WHITE),
                };
                builder.restyle(|style| style.color = Color::Direct(rgb));
            }
            builder.line(from, to);
        }
        builder.page
    }
}

#[derive(Debug)]
pub struct Show {
    pub file: Vec<u8>,
    pub frames: Vec<Frame>,
    /// All the frames share one window, so that what moves is seen to move.
    pub window: Rect,
    pub fit: Fit,
}

impl Animation for Show {
    fn frame(&self, index: usize) -> Picture {
        self.frames[index].draw(&self.file).into_picture(self.window, self.fit)
    }
}

pub fn position(record: &[u8]) -> Point {
    let coordinate = |at: usize| f64::from(i16::from_be_bytes([record[at], record[at + 1]]));
    Point::new(coordinate(0), coordinate(2))
}

pub fn levels(bytes: [u8; 3]) -> Rgb {
    Rgb(bytes.map(|byte| f32::from(byte) / 255.0))
}
