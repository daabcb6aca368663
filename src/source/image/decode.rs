//! Reading PNG, JPEG, GIF, BMP, WebP and PNM files, still or animated.

use std::io::Cursor;
use std::sync::Arc;
use std::time::Duration;

use image::codecs::{bmp, gif, jpeg, png, pnm, webp};
use image::{AnimationDecoder, ColorType, Frames, ImageDecoder, ImageError, ImageFormat, Limits};

use super::layout::{self, Orientation};
use super::signature::{image_format, is_jpeg_cut_short, unread_format};
use crate::display::beam::Time;
use crate::picture::Bitmap;
use crate::support::diagnostic::{Diagnostic, Place, Result, printable};
use crate::support::limits::{ANIMATION_FRAMES, ANIMATION_PIXELS, PHOTO_PIXELS, PHOTO_SIDE};

/// An animation whose frames have more pixels than this in all is kept at a smaller size.
const PIXELS_KEPT: usize = 96 << 20;
/// Browsers show a frame that claims no more than the first of these for the second, and files rely on it.
const NO_DELAY: Time = Time::from_micros(10_000.0);
const USUAL_DELAY: Time = Time::from_seconds(0.1);

/// What an image file holds.
#[derive(Debug)]
pub struct Decoded {
    /// Each frame, with the time at which it gives way to the next. There is at least one.
    frames: Vec<(Arc<Bitmap>, Time)>,
    /// The upright width and height in the file. The frames may have been reduced.
    pub size: [usize; 2],
    /// What could not be read.
    pub warnings: Vec<Diagnostic>,
}

impl Decoded {
    /// The frame with this number. A still has just frame 0.
    pub fn frame(&self, index: usize) -> &Arc<Bitmap> {
        &self.frames[index].0
    }

    pub fn count(&self) -> usize {
        self.frames.len()
    }

    /// The length of one round of an animation.
    pub fn duration(&self) -> Time {
        self.frames[self.count() - 1].1
    }

    /// The frame that is up at `at`. An animation loops.
    pub fn index_at(&self, at: Time) -> usize {
        let at = at - self.duration() * at.periods(self.duration());
        self.frames.partition_point(|&(_, end)| end <= at).min(self.count() - 1)
    }
}

/// Reads the contents of an image file, whatever it is called. `name` is for messages.
pub fn decode(name: &str, bytes: &[u8]) -> Result<Decoded> {
    let located = |diagnostic: Diagnostic| diagnostic.at(Place::File(name.into()));
    let mut decoded = by_format(bytes).map_err(located)?;
    decoded.warnings = decoded.warnings.into_iter().map(located).collect();
    Ok(decoded)
}

fn by_format(bytes: &[u8]) -> Result<Decoded> {
    let input = || Cursor::new(bytes);
    let mut limits = Limits::default();
    limits.max_alloc = Some(12 * PHOTO_PIXELS);
    match image_format(bytes) {
        Some(ImageFormat::Png) => {
            // This bounds compressed text and colour profiles too.
            let open = || png::PngDecoder::with_limits(input(), Limits::default()).map_err(damaged);
            let mut decoder = open()?;
            let header = Header::of(&mut decoder)?;
            if !decoder.is_apng().map_err(damaged)? {
                return header.still(Box::new(decoder));
            }
            decoder.set_limits(limits).map_err(damaged)?;
            header.animation(decoder.apng().map_err(damaged)?.into_frames()).or_else(|_| {
                // An animated PNG also holds a still, for readers that can make nothing of its frames.
                let mut still = header.still(Box::new(open()?))?;
                still
                    .warnings
                    .push(Diagnostic::warning("its animation cannot be read, so it is a still"));
                Ok(still)
            })
        }
        Some(ImageFormat::Jpeg) => {
            let mut decoded = still(jpeg::JpegDecoder::new(input()))?;
            let warning =
                || Diagnostic::warning("the file is cut short, so part of the image is missing");
            decoded.warnings.extend(is_jpeg_cut_short(bytes).then(warning));
            Ok(decoded)
        }
        Some(ImageFormat::Gif) => {
            let mut decoder = gif::GifDecoder::new(input()).map_err(damaged)?;
            let header = Header::of(&mut decoder)?;
            decoder.set_limits(limits).map_err(damaged)?;
            header.animation(decoder.into_frames())
        }
        Some(ImageFormat::WebP) => {
            let mut decoder = webp::WebPDecoder::new(input()).map_err(damaged)?;
            let header = Header::of(&mut decoder)?;
            match decoder.has_animation() {
                true => header.animation(decoder.into_frames()),
                false => header.still(Box::new(decoder)),
            }
        }
        Some(ImageFormat::Bmp) => still(bmp::BmpDecoder::new(input())),
        Some(ImageFormat::Pnm) => still(pnm::PnmDecoder::new(input())),
        _ if let Some(kind) = unread_format(bytes) => {
            Err(Diagnostic::error(format!("{kind} images cannot be read"))
                .hint("save it as a JPEG or a PNG"))
        }
        _ if bytes.is_empty() => Err(Diagnostic::error("the file is empty")),
        _ => Err(Diagnostic::error("it is not a PNG, JPEG, GIF, BMP, WebP or PNM image")
            .hint("save it as one of those")),
    }
}

fn still(decoder: image::ImageResult<impl ImageDecoder>) -> Result<Decoded> {
    let mut decoder = decoder.map_err(damaged)?;
    Header::of(&mut decoder)?.still(Box::new(decoder))
}

/// Refuses a picture that has no pixels, or too many.
pub fn check_size([width, height]: [u32; 2]) -> Result<()> {
    let size = format!("the picture is {width} × {height} pixels");
    match u64::from(width) * u64::from(height) {
        0 => Err(Diagnostic::error(format!("{size}, so there is nothing to show"))),
        pixels if pixels > PHOTO_PIXELS || width.max(height) > PHOTO_SIDE => {
            let millions = PHOTO_PIXELS / 1_000_000;
            let limit =
                format!("the limit is {millions} megapixels, and {PHOTO_SIDE} along a side");
            Err(Diagnostic::error(format!("{size}, which is too large: {limit}"))
                .hint("save a smaller copy"))
        }
        _ => Ok(()),
    }
}

/// What is known before any pixel is read.
#[derive(Clone, Copy)]
struct Header {
    size: [usize; 2],
    orientation: Orientation,
}

impl Header {
    fn of(decoder: &mut dyn ImageDecoder) -> Result<Self> {
        let (width, height) = decoder.dimensions();
        check_size([width, height])?;
        let orientation = Orientation(decoder.orientation().map_or(1, |it| it.to_exif()));
        Ok(Self { size: [width as usize, height as usize], orientation })
    }

    fn bitmap(self, bytes: &[u8], color: ColorType) -> Bitmap {
        self.orientation.apply(layout::bitmap(bytes, self.size, color))
    }

    fn decoded(self, frames: Vec<(Bitmap, Time)>, warnings: Vec<Diagnostic>) -> Decoded {
        let is_animation = frames.len() > 1;
        let share = |(mut bitmap, end): (Bitmap, Time)| {
            bitmap.is_frame = is_animation;
            (Arc::new(bitmap), end)
        };
        let frames = frames.into_iter().map(share).collect();
        Decoded { frames, size: self.orientation.size(self.size), warnings }
    }

    fn still(self, decoder: Box<dyn ImageDecoder + '_>) -> Result<Decoded> {
        let color = decoder.color_type();
        let mut bytes = bytemuck::allocation::try_zeroed_vec(decoder.total_bytes() as usize)
            .map_err(|()| Diagnostic::error("there is not enough memory for the image"))?;
        decoder.read_image_boxed(&mut bytes).map_err(damaged)?;
        Ok(self.decoded(vec![(self.bitmap(&bytes, color), USUAL_DELAY)], Vec::new()))
    }

    fn animation(self, stored: Frames) -> Result<Decoded> {
        let pixels = (self.size[0] * self.size[1]) as u64;
        let most = ANIMATION_FRAMES.min((ANIMATION_PIXELS / pixels) as usize);
        let mut frames: Vec<(Bitmap, Time)> = Vec::new();
        let mut warnings = Vec::new();
        let mut end = Time::ZERO;
        for frame in stored {
            let frame = match frame {
                Ok(_) if frames.len() == most => {
                    let message = format!("an animation of this size has at most {most} frames");
                    return Err(Diagnostic::error(message).hint("save it as a film"));
                }
                Ok(frame) => frame,
                Err(error) if frames.is_empty() => return Err(damaged(error)),
                Err(error) => {
                    let message =
                        format!("it is damaged after frame {}: {}", frames.len(), cause(&error));
                    warnings.push(Diagnostic::warning(message));
                    break;
                }
            };
            let delay = Time::from_seconds(Duration::from(frame.delay()).as_secs_f64());
            end = (end + if delay <= NO_DELAY { USUAL_DELAY } else { delay }).min(Time::MAX);
            let mut bitmap = self.bitmap(frame.buffer(), ColorType::Rgba8);
            while frames.first().is_some_and(|(first, _)| first.size() != bitmap.size()) {
                bitmap = bitmap.halved();
            }
            frames.push((bitmap, end));
            if frames.len() * frames[0].0.pixels().len() > PIXELS_KEPT {
                frames.iter_mut().for_each(|(bitmap, _)| *bitmap = bitmap.halved());
            }
        }
        if frames.is_empty() {
            return Err(Diagnostic::error("the image has no frames"));
        }
        Ok(self.decoded(frames, warnings))
    }
}

fn damaged(error: ImageError) -> Diagnostic {
    Diagnostic::error(format!("the image cannot be read: {}", cause(&error)))
}

fn cause(error: &ImageError) -> String {
    match error {
        // The bytes are all in memory, so the only way to fail to read them is to run out.
        ImageError::IoError(_) => "the file is cut short or damaged".into(),
        other => printable(other.to_string().trim()),
    }
}
