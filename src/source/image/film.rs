//! Films. A host decodes them, a frame at a time, and only the last few frames are kept.

use std::collections::VecDeque;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use crate::display::beam::{Hertz, Time};
use crate::picture::Bitmap;
use crate::support::diagnostic::{Diagnostic, Result};

/// The pixels, and the frames, that are kept for a phosphor that remembers and a viewer who steps back.
const PIXELS_KEPT: usize = 32 << 20;
const FRAMES_KEPT: usize = 256;
/// To go further ahead than this, it is quicker to seek than to read on.
const LONGEST_SKIP_SECONDS: f64 = 2.0;

/// A film that a host has opened. Its frames are numbered from 0, and come at a steady rate.
pub trait FilmDecoder: Send {
    /// Makes the frame with this number the next.
    fn seek(&mut self, index: usize) -> Result<()>;

    /// The next frame, unless the film has ended.
    fn next_frame(&mut self) -> Result<Option<Bitmap>>;

    /// What was wrong with the frames so far, if anything was.
    fn damage(&mut self) -> Option<String>;
}

/// What a film's header says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FilmHeader {
    /// The upright width and height in the file. Its frames may come smaller.
    pub size: [usize; 2],
    /// The width of a pixel over its height.
    pub pixel_aspect: f64,
    /// Frames a second. Each field of an interlaced film counts as a frame.
    pub rate: Hertz,
    /// How many frames there are, which is at least 1.
    pub count: usize,
}

/// Opens the film in a file on the disk.
pub type OpenFilm = fn(&Path) -> Result<(FilmHeader, Box<dyn FilmDecoder>)>;

static OPEN_FILM: OnceLock<OpenFilm> = OnceLock::new();

/// Says how this host opens films. Until it has, they are refused.
pub fn set_film_opener(open: OpenFilm) {
    OPEN_FILM.get_or_init(|| open);
}

/// The error for a film that no decoder can be given.
pub fn film_refusal() -> Diagnostic {
    match OPEN_FILM.get() {
        Some(_) => Diagnostic::error("a film must be a file on the disk")
            .hint("save it, and give its name"),
        None => Diagnostic::error("films need ffmpeg, which only the `beamrace` command can run")
            .hint("an animated GIF, PNG or WebP plays anywhere"),
    }
}

/// A film whose frames may be asked for in any order.
pub struct Film {
    pub header: FilmHeader,
    decoder: Box<dyn FilmDecoder>,
    /// The number of the frame that the decoder gives next.
    next: usize,
    /// The frames just before that one.
    kept: VecDeque<Arc<Bitmap>>,
    /// The number and pixels of the last frame, once it is known to come before the header's last.
    early_end: Option<(usize, Arc<Bitmap>)>,
    warnings: Vec<Diagnostic>,
}

impl Film {
    /// The film in the file at `path`.
    pub fn open(path: &Path) -> Result<Self> {
        let (header, decoder) = OPEN_FILM.get().ok_or_else(film_refusal)?(path)?;
        Ok(Self::new(header, decoder))
    }

    fn new(header: FilmHeader, decoder: Box<dyn FilmDecoder>) -> Self {
        Self {
            header,
            decoder,
            next: 0,
            kept: VecDeque::new(),
            early_end: None,
            warnings: Vec::new(),
        }
    }

    pub fn duration(&self) -> Time {
        Time::from_seconds(self.header.count as f64 / self.header.rate.0)
    }

    /// The frame that is up at `at`. The film loops.
    pub fn index_at(&self, at: Time) -> usize {
        // A field that starts with its frame must not fall short of it by rounding.
        (at.seconds() * self.header.rate.0 + 1e-3) as usize % self.header.count
    }

    /// What has gone wrong since this was last called.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.warnings)
    }

    /// The frame with this number. Where the pictures end before the film does, the last stays up.
    pub fn frame(&mut self, index: usize) -> Result<Arc<Bitmap>> {
        if let Some((_, last)) = self.early_end.as_ref().filter(|(end, _)| index >= *end) {
            return Ok(last.clone());
        }
        let longest_skip = (LONGEST_SKIP_SECONDS * self.header.rate.0) as usize;
        if index < self.next - self.kept.len() {
            // Whoever has gone back a little is likely to go back further.
            let is_near = self.next - index <= 2 * self.kept.len() + 1;
            self.seek(index.saturating_sub(if is_near { self.kept.len() / 2 } else { 0 }))?;
        } else if index > self.next + longest_skip {
            self.seek(index)?;
        }
        let mut step_back = longest_skip.max(1);
        while self.next <= index {
            match (self.decoder.next_frame()?, self.kept.back().cloned()) {
                (Some(frame), _) => self.keep(frame),
                (None, Some(last)) => return Ok(self.end_with(last)),
                (None, None) if self.next == 0 => {
                    let cause = self.decoder.damage().unwrap_or_else(|| "it has no frames".into());
                    return Err(Diagnostic::error(format!("the film cannot be read: {cause}")));
                }
                // The seek has gone past the last frame, which must now be looked for.
                (None, None) => {
                    self.seek(self.next.saturating_sub(step_back))?;
                    step_back *= 2;
                }
            }
        }
        Ok(self.kept[self.kept.len() - (self.next - index)].clone())
    }

    fn seek(&mut self, index: usize) -> Result<()> {
        self.kept.clear();
        self.next = index;
        self.decoder.seek(index)
    }

    fn keep(&mut self, mut frame: Bitmap) {
        frame.is_frame = self.header.count > 1;
        if self.kept.len() >= (PIXELS_KEPT / frame.pixels().len()).clamp(2, FRAMES_KEPT) {
            self.kept.pop_front();
        }
        self.kept.push_back(Arc::new(frame));
        self.next += 1;
    }

    fn end_with(&mut self, last: Arc<Bitmap>) -> Arc<Bitmap> {
        // A sound track that runs on after the pictures is no fault.
        if let Some(cause) = self.decoder.damage() {
            let seconds = self.next as f64 / self.header.rate.0;
            self.warnings.push(Diagnostic::warning(format!(
                "the film stops early, at {seconds:.2} s: {cause}"
            )));
        }
        self.early_end = Some((self.next - 1, last.clone()));
        last
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::SmallRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// Frames of one pixel that holds their number, of which there are fewer than the header says.
    struct Counter(usize);

    const REAL_FRAMES: usize = 700;

    impl FilmDecoder for Counter {
        fn seek(&mut self, index: usize) -> Result<()> {
            self.0 = index;
            Ok(())
        }

        fn next_frame(&mut self) -> Result<Option<Bitmap>> {
            self.0 += 1;
            let frame = || Bitmap::new(1, vec![(self.0 as u32 - 1).to_be_bytes()]);
            (self.0 <= REAL_FRAMES).then(frame).transpose()
        }

        fn damage(&mut self) -> Option<String> {
            Some("cut short".into())
        }
    }

    fn film() -> Film {
        let header = FilmHeader {
            size: [1, 1],
            pixel_aspect: 1.0,
            rate: Hertz(60000.0 / 1001.0),
            count: 1000,
        };
        Film::new(header, Box::new(Counter(0)))
    }

    #[test]
    fn frames_in_any_order_are_the_right_ones_and_few_are_kept() {
        let mut random = SmallRng::seed_from_u64(1);
        let mut film = film();
        let mut index = 990_usize;
        for _ in 0..3000 {
            let frame = film.frame(index).unwrap();
            assert_eq!(u32::from_be_bytes(frame.pixels()[0]) as usize, index.min(REAL_FRAMES - 1));
            assert!(film.kept.len() <= FRAMES_KEPT);
            let reach = if random.random_bool(0.02) { 1000 } else { 9 };
            index = (index + 997 + random.random_range(0..reach)) % 1000;
        }
        assert_eq!(film.take_warnings().len(), 1);
    }

    #[test]
    fn each_field_of_the_same_rate_has_its_own_frame() {
        let film = film();
        let period = film.header.rate.period();
        assert!((0..50_000).all(|field| film.index_at(period * field) == field as usize % 1000));
    }
}
