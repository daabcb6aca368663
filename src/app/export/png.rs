//! PNG stills and APNG films.

use std::io::{self, BufWriter, Write};

use png::{ColorType, Compression, Encoder, EncodingError, SrgbRenderingIntent};

use super::film::{Frames, VideoParams};
use super::rgb::Packer;
use crate::support::image::Image;

/// Writes one image.
pub fn write_png(out: impl Write, image: &Image) -> io::Result<()> {
    let encoder = encoder(out, [image.width(), image.height()], Compression::Balanced);
    let written = encoder.write_header().and_then(|mut writer| {
        writer.write_image_data(Packer::default().pack(image.pixels()))?;
        writer.finish()
    });
    written.map_err(cause)
}

/// Writes a film that loops.
pub(super) fn write_apng(
    out: impl Write,
    video: &VideoParams,
    frames: &mut Frames,
) -> io::Result<()> {
    let mut encoder = encoder(out, video.size, Compression::Fast);
    let (seconds, per) = frame_delay(video.fps);
    encoder.set_animated(video.frames, 0).map_err(cause)?;
    encoder.set_frame_delay(seconds, per).map_err(cause)?;
    let mut writer = encoder.write_header().map_err(cause)?;
    let mut packer = Packer::default();
    frames.each(|image| writer.write_image_data(packer.pack(image.pixels())).map_err(cause))?;
    writer.finish().map_err(cause)
}

fn encoder<W: Write>(out: W, size: [usize; 2], level: Compression) -> Encoder<'static, impl Write> {
    let mut encoder = Encoder::new(BufWriter::new(out), size[0] as u32, size[1] as u32);
    encoder.set_color(ColorType::Rgb);
    encoder.set_source_srgb(SrgbRenderingIntent::Perceptual);
    encoder.set_compression(level);
    encoder
}

/// The fraction of two 16-bit numbers that is nearest to one frame's time.
fn frame_delay(fps: f64) -> (u16, u16) {
    let fractions = (1..=u16::MAX).map(|above| (above, (f64::from(above) * fps).round() as u16));
    let error = |&(above, below): &(u16, u16)| (f64::from(below) / f64::from(above) - fps).abs();
    fractions.min_by(|a, b| error(a).total_cmp(&error(b))).unwrap_or((1, 1))
}

/// Keeps the kind of a failed write, by which a closed pipe is known.
fn cause(error: EncodingError) -> io::Error {
    match error {
        EncodingError::IoError(error) => error,
        other => io::Error::other(other),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_frame_lasts_the_simplest_fraction_that_is_exact() {
        assert_eq!(frame_delay(30.0), (1, 30));
        assert_eq!(frame_delay(0.25), (4, 1));
        assert_eq!(frame_delay(60_000.0 / 1001.0), (1001, 60_000));
    }
}
