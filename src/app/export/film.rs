//! Films. One thread draws the next frame while another encodes the last, and the same few
//! images pass back and forth between them, so memory does not grow with the length.

use std::{io, panic, thread};

use crossbeam_channel::{Receiver, Sender, bounded};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::{Destination, ffmpeg, gif, png, rgb};
use crate::app::failure::Outcome;
use crate::support::diagnostic::Result;
use crate::support::image::Image;

/// Images in use: one being drawn and one being encoded.
const IMAGES: usize = 2;

/// How a film is stored.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FilmFormat {
    Raw,
    Gif,
    Apng,
    Mp4,
}

impl FilmFormat {
    /// How a film in this format will differ from `video`, if it will.
    pub fn shortfall(self, video: &VideoParams) -> Option<String> {
        let even @ [width, height] = video.size.map(|side| side.next_multiple_of(2));
        match self {
            Self::Gif if video.fps > 50.0 => {
                Some("most viewers play a GIF of over 50 frames a second too slowly".into())
            }
            Self::Mp4 if even != video.size => {
                Some(format!("players need even sides, so the MP4 is padded to {width}x{height}"))
            }
            _ => None,
        }
    }
}

/// The size, length and rate of a film.
#[derive(Clone, Copy, Debug)]
pub struct VideoParams {
    pub size: [usize; 2],
    pub frames: u32,
    /// Frames for each second of playing time.
    pub fps: f64,
}

/// The encoder's end of the two channels: it receives drawn images and returns used ones.
pub(super) struct Frames {
    drawn: Receiver<Image>,
    used: Sender<Image>,
    count: u32,
}

impl Frames {
    /// Calls `encode` with every frame, in order.
    pub fn each(&mut self, mut encode: impl FnMut(&Image) -> io::Result<()>) -> io::Result<()> {
        let progress = progress_bar(self.count);
        for _ in 0..self.count {
            let image = self.drawn.recv().map_err(io::Error::other)?;
            encode(&image)?;
            // After its last frame the drawing thread takes no more back.
            let _ = self.used.send(image);
            progress.inc(1);
        }
        Ok(())
    }
}

/// Writes the film whose frames `draw` makes, given their numbers.
pub fn write_film(
    destination: &Destination,
    format: FilmFormat,
    video: &VideoParams,
    mut draw: impl FnMut(u32, &mut Image) -> Result<()>,
) -> Outcome {
    let (to_encoder, drawn) = bounded(IMAGES);
    let (used, from_encoder) = bounded(IMAGES);
    let mut frames = Frames { drawn, used, count: video.frames };
    thread::scope(|scope| {
        let encoder = scope.spawn(move || {
            destination.write(|out| match format {
                FilmFormat::Raw => rgb::write_raw(out, &mut frames),
                FilmFormat::Gif => gif::write_gif(out, video, &mut frames),
                FilmFormat::Apng => png::write_apng(out, video, &mut frames),
                FilmFormat::Mp4 => ffmpeg::write_mp4(out, video, &mut frames),
            })
        });
        let fresh = (0..IMAGES).map(|_| Image::new(video.size[0], video.size[1]));
        // An encoder that fails hands no image back, which ends this loop.
        let drawn = (0..video.frames).zip(fresh.chain(from_encoder)).try_for_each(
            move |(number, mut image)| {
                draw(number, &mut image).map(|()| drop(to_encoder.send(image)))
            },
        );
        let encoded = encoder.join().unwrap_or_else(|cause| panic::resume_unwind(cause));
        drawn?;
        encoded
    })
}

/// It shows only where standard error is a terminal.
fn progress_bar(frames: u32) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} frame {pos} of {len}, {eta} left");
    ProgressBar::new(frames.into())
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear)
}
