//! A source that is a photograph, an animated image or a film. Its picture is one image, fitted to the screen.

use std::collections::VecDeque;
use std::path::Path;
use std::sync::Arc;

use super::load::chosen_page;
use super::{Content, Source};
use crate::display::beam::Time;
use crate::geometry::Rect;
use crate::picture::{Bitmap, Canvas, Picture, Shape};
use crate::source::formats::{Format, Summary};
use crate::source::image::{self, Decoded, Film};
use crate::support::diagnostic::{Diagnostic, Place, Result};

/// The pictures that are kept. A display draws nothing anew while it is given the same one.
const PICTURES_KEPT: usize = 8;
/// Ink with no level above this would be lost on a dark screen.
const DARK_INK: u8 = 48;

pub(super) struct Images {
    frames: Frames,
    /// The one frame that was asked for.
    chosen: Option<usize>,
    /// The size of the refresh buffer.
    buffer: [usize; 2],
    /// Whether it fills the screen, whatever its own shape.
    pub is_stretched: bool,
    pictures: VecDeque<(usize, Arc<Picture>)>,
}

enum Frames {
    Decoded(Decoded),
    Film(Film),
}

impl Images {
    /// The upright width and height in the file.
    pub fn size(&self) -> [usize; 2] {
        match &self.frames {
            Frames::Decoded(decoded) => decoded.size,
            Frames::Film(film) => film.header.size,
        }
    }

    /// The length of one round, if there is more than one frame.
    pub fn duration(&self) -> Option<Time> {
        (self.count() > 1).then(|| match &self.frames {
            Frames::Decoded(decoded) => decoded.duration(),
            Frames::Film(film) => film.duration(),
        })
    }

    pub fn is_animated(&self) -> bool {
        self.chosen.is_none() && self.count() > 1
    }

    pub fn set_buffer(&mut self, size: [usize; 2]) {
        if std::mem::replace(&mut self.buffer, size) != size {
            self.pictures.clear();
        }
    }

    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        match &mut self.frames {
            Frames::Decoded(decoded) => std::mem::take(&mut decoded.warnings),
            Frames::Film(film) => film.take_warnings(),
        }
    }

    pub fn picture(&mut self, at: Time) -> Result<Arc<Picture>> {
        let index = self.chosen.unwrap_or_else(|| match &self.frames {
            Frames::Decoded(decoded) => decoded.index_at(at),
            Frames::Film(film) => film.index_at(at),
        });
        if let Some((_, picture)) = self.pictures.iter().find(|(known, _)| *known == index) {
            return Ok(picture.clone());
        }
        let (mut bitmap, pixel_aspect) = match &mut self.frames {
            Frames::Decoded(decoded) => (decoded.frame(index).clone(), 1.0),
            Frames::Film(film) => (film.frame(index)?, film.header.pixel_aspect),
        };
        if !self.is_animated() && (bitmap.is_frame || is_dark_ink(&bitmap)) {
            bitmap = Arc::new(as_still(&bitmap));
        }
        let [width, height] = self.size().map(|side| side as f64);
        let window = Rect::new(0.0, 0.0, width * pixel_aspect, height);
        let mut canvas = Canvas::default();
        canvas.view_mut().window = window;
        // An image of just the buffer's size was made for it, however tall its pixels are.
        canvas.view_mut().keep_aspect =
            !self.is_stretched && (self.size() != self.buffer || pixel_aspect != 1.0);
        canvas.add(Shape::Image(window, bitmap));
        let picture = Arc::new(canvas.finish());
        self.pictures.truncate(PICTURES_KEPT - 1);
        self.pictures.push_front((index, picture.clone()));
        Ok(picture)
    }

    fn count(&self) -> usize {
        match &self.frames {
            Frames::Decoded(decoded) => decoded.count(),
            Frames::Film(film) => film.header.count,
        }
    }
}

/// Whether it is a drawing in black on a clear ground, which was meant for white paper.
fn is_dark_ink(bitmap: &Bitmap) -> bool {
    let is_clear = |&[.., alpha]: &[u8; 4]| alpha < 128;
    let is_dark = |&[red, green, blue, _]: &[u8; 4]| red.max(green).max(blue) <= DARK_INK;
    let pixels = || bitmap.pixels().iter();
    pixels().all(|pixel| pixel[3] == 0 || is_dark(pixel))
        && pixels().any(is_clear)
        && !pixels().all(is_clear)
}

/// An opaque copy that is no frame of anything, on white if it needs that to be seen.
fn as_still(bitmap: &Bitmap) -> Bitmap {
    let ground = if is_dark_ink(bitmap) { 0xffffff } else { 0 };
    Bitmap::from(&bitmap.to_image(bitmap.width(), bitmap.height(), ground))
}

impl Source {
    /// The image file with these contents, or else just one frame of it, counted from 1.
    pub(super) fn image(name: &str, bytes: &[u8], frame: Option<usize>) -> Result<Self> {
        Self::of_frames(name, Format::Image, Frames::Decoded(image::decode(name, bytes)?), frame)
    }

    /// The same for the film at `path` on the disk.
    pub(super) fn film(name: &str, path: &Path, frame: Option<usize>) -> Result<Self> {
        let film = Film::open(path).map_err(|error| error.at(Place::File(name.into())))?;
        Self::of_frames(name, Format::Video, Frames::Film(film), frame)
    }

    fn of_frames(name: &str, format: Format, frames: Frames, frame: Option<usize>) -> Result<Self> {
        let mut images = Images {
            frames,
            chosen: None,
            buffer: [0; 2],
            is_stretched: false,
            pictures: VecDeque::new(),
        };
        images.chosen = chosen_page(name, frame, images.count())?;
        let warnings = images.take_warnings();
        let [width, height] = images.size().map(|side| side as f64);
        let bounds = Some(Rect::new(0.0, 0.0, width, height));
        let summary = Some(Summary { frames: images.count(), bounds, ..Summary::default() });
        let mut source =
            Self { summary, ..Self::new(name, format, Content::Images(images.into())) };
        source.report(Ok(warnings));
        Ok(source)
    }

    /// Its frames, if it is an image or a film.
    pub(super) fn images(&self) -> Option<&Images> {
        if let Content::Images(images) = &self.content { Some(images) } else { None }
    }
}
