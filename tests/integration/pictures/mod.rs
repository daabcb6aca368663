//! Photographs, animations and films, from their files to both displays.

mod decoding;
mod films;
mod raster;
mod vector;

use std::io::Cursor;

use beamrace::geometry::Rect;
use beamrace::picture::{Bitmap, Canvas, Shape};
use image::{ImageFormat, RgbaImage};

const RED: [u8; 4] = [255, 0, 0, 255];
const GREEN: [u8; 4] = [0, 255, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];
const WHITE: [u8; 4] = [255; 4];
const BLACK: [u8; 4] = [0, 0, 0, 255];

fn drawn(width: u32, height: u32, pixel: impl Fn(u32, u32) -> [u8; 4]) -> RgbaImage {
    RgbaImage::from_fn(width, height, |x, y| pixel(x, y).into())
}

/// Red and green above, blue and white below.
fn quadrants() -> RgbaImage {
    drawn(32, 24, |x, y| [[RED, GREEN], [BLUE, WHITE]][y as usize / 12][x as usize / 16])
}

fn png(image: &RgbaImage) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.write_to(&mut bytes, ImageFormat::Png).unwrap();
    bytes.into_inner()
}

/// A canvas whose window is just covered by `image`.
fn showing(image: &RgbaImage) -> Canvas {
    let bitmap = Bitmap::new(image.width() as usize, image.as_chunks().0.to_vec()).unwrap();
    let window = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
    let mut canvas = Canvas::default();
    canvas.view_mut().window = window;
    canvas.add(Shape::Image(window, bitmap.into()));
    canvas
}

/// The colours at the middles of the four quarters of what `render` makes on a small raster, as
/// letters: `r`, `g`, `b`, `w`, or `.` for black.
fn quarters(folder: &crate::support::Folder, arguments: &str) -> String {
    let image =
        folder.render(&format!("{arguments} --display raster --mode 32x24 --clean --size 64x48"));
    let letter = |(x, y)| match image.pixel(x, y).to_be_bytes().map(|level| level > 100) {
        [_, true, false, false] => 'r',
        [_, false, true, false] => 'g',
        [_, false, false, true] => 'b',
        [_, true, true, true] => 'w',
        [_, false, false, false] => '.',
        _ => '?',
    };
    [(22, 12), (42, 12), (22, 36), (42, 36)].into_iter().map(letter).collect()
}
