//! GIF films. A palette lasts while it suits the picture, and a frame holds only the pixels that
//! changed, so that still parts neither shimmer nor take room.

use std::io::{self, BufWriter, Write};

use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};

use super::film::{Frames, VideoParams};
use crate::support::image::Image;
use crate::support::quantize::{self, ColorTable, Sample, bayer_threshold};

/// The transparent index, which lets the frame before show through.
const UNCHANGED: u8 = u8::MAX;

pub(super) fn write_gif(
    out: impl Write,
    video: &VideoParams,
    frames: &mut Frames,
) -> io::Result<()> {
    let [width, height] = video.size.map(|side| side as u16);
    let mut encoder = Encoder::new(BufWriter::new(out), width, height, &[]).map_err(cause)?;
    encoder.set_repeat(Repeat::Infinite).map_err(cause)?;
    let mut canvas = Canvas::new(video.size[0] * video.size[1]);
    let mut number = 0;
    frames.each(|image| {
        canvas.paint(image);
        let frame = Frame {
            delay: delay(number, video.fps),
            dispose: DisposalMethod::Keep,
            transparent: Some(UNCHANGED),
            width,
            height,
            palette: Some(canvas.palette.bytes()),
            buffer: canvas.indices.as_slice().into(),
            ..Frame::default()
        };
        number += 1;
        encoder.write_frame(&frame).map_err(cause)
    })?;
    encoder.into_inner().map_err(cause)?.flush()
}

/// A frame's time in hundredths of a second, rounded so that the film as a whole keeps time.
fn delay(number: u32, fps: f64) -> u16 {
    let start = |number: u32| (100.0 * f64::from(number) / fps).round();
    (start(number + 1) - start(number)) as u16
}

/// What a viewer has on show, and the indices that brought it there from the frame before.
struct Canvas {
    palette: ColorTable,
    /// The palette's error on the frame that it was made for.
    fitted_error: f32,
    shown: Vec<u32>,
    indices: Vec<u8>,
}

impl Canvas {
    fn new(pixels: usize) -> Self {
        let (shown, indices) = (vec![u32::MAX; pixels], vec![0; pixels]);
        Self { palette: fitted(&mut []), fitted_error: 0.0, shown, indices }
    }

    fn paint(&mut self, image: &Image) {
        let mut samples = quantize::samples(image.pixels());
        if self.palette.error(&samples) > 1.5 * self.fitted_error {
            self.palette = fitted(&mut samples);
            self.fitted_error = self.palette.error(&samples);
        }
        for (y, row) in image.pixels().chunks(image.width()).enumerate() {
            for (x, &wanted) in row.iter().enumerate() {
                // Unlike error diffusion, this pattern stands still from frame to frame.
                let threshold = bayer_threshold::<2>(x, y);
                let index = self.palette.dither(wanted, threshold);
                let (at, pixel) = (y * image.width() + x, self.palette.pixel(index));
                self.indices[at] = if self.shown[at] == pixel { UNCHANGED } else { index };
                self.shown[at] = pixel;
            }
        }
    }
}

/// Black, which is most of a tube's picture, and a colour for every other index but the transparent one.
fn fitted(samples: &mut [Sample]) -> ColorTable {
    ColorTable::new([0].into_iter().chain(quantize::fit(samples, usize::from(UNCHANGED) - 1)))
}

/// Keeps the kind of a failed write, by which a closed pipe is known.
fn cause(error: EncodingError) -> io::Error {
    match error {
        EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thirty_frames_a_second_last_one_second() {
        assert_eq!((0..30).map(|number| delay(number, 30.0)).sum::<u16>(), 100);
    }

    #[test]
    fn a_glow_keeps_its_black_and_stays_near_its_colours() {
        let mut image = Image::new(256, 256);
        for (at, pixel) in image.pixels_mut().iter_mut().enumerate() {
            let (x, y) = ((at % 256) as f32, (at / 256) as f32);
            let glow = |centre: f32| (255.0 * (-(x - centre).hypot(y - 128.0) / 16.0).exp()) as u32;
            *pixel = glow(80.0) << 8 | glow(170.0) << 16 | glow(80.0) >> 2;
        }
        let mut canvas = Canvas::new(256 * 256);
        canvas.paint(&image);
        for (&wanted, &shown) in image.pixels().iter().zip(&canvas.shown) {
            let miss = |shift: u32| (wanted >> shift & 255).abs_diff(shown >> shift & 255);
            assert!(miss(0).max(miss(8)).max(miss(16)) <= 8, "{wanted:06x} as {shown:06x}");
            assert!(wanted != 0 || shown == 0);
        }
        canvas.paint(&image);
        assert!(canvas.indices.iter().all(|&index| index == UNCHANGED));
    }
}
