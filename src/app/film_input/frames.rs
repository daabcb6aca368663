//! A film's frames, read from ffmpeg as raw pixels. A thread keeps two of them ready.

use std::io::Read;
use std::thread;

use crossbeam_channel::{Receiver, bounded};

use super::command::{Input, Process, first_error};
use crate::picture::Bitmap;
use crate::source::image::{FilmDecoder, FilmHeader};
use crate::support::diagnostic::Result;

/// A frame with more pixels than this is reduced by ffmpeg, so that the pipe keeps up.
const MOST_PIXELS: f64 = 1920.0 * 1088.0;
/// Reading starts this long before the frame that is wanted, since some containers seek roughly.
const LEAD_SECONDS: f64 = 1.0;

type Pixels = Vec<[u8; 4]>;

pub(super) struct Decoder {
    input: Input,
    header: FilmHeader,
    /// The width and height of the frames that are read.
    size: [usize; 2],
    /// The frame that reading starts from.
    start: usize,
    running: Option<(Process, Receiver<Pixels>)>,
}

impl Decoder {
    pub fn new(input: Input, header: FilmHeader) -> Self {
        let scale = (MOST_PIXELS / (header.size[0] * header.size[1]) as f64).sqrt().min(1.0);
        let size = header.size.map(|side| ((side as f64 * scale).round() as usize).max(1));
        Self { input, header, size, start: 0, running: None }
    }

    fn run(&self) -> Result<(Process, Receiver<Pixels>)> {
        let rate = self.header.rate.0;
        let seconds = self.start as f64 / rate;
        // Time stamps are kept as they are in the file, so a frame has the same number after any seek.
        let seek = format!("{:.6}", seconds - LEAD_SECONDS);
        let mut reading = vec!["-loglevel", "level+error", "-copyts", "-start_at_zero"];
        if seconds > LEAD_SECONDS {
            reading.extend(["-noaccurate_seek", "-ss", &seek]);
        }
        let [width, height] = self.size;
        // An interlaced frame is made into one frame for each field, and any other is left alone.
        let has_fields = self.header.size.iter().all(|&side| side > 3);
        let fields = if has_fields { "yadif=mode=send_field:deint=interlaced," } else { "" };
        let filters = format!(
            "{fields}fps=fps={rate}:start_time={seconds:.6},\
            setpts=PTS-STARTPTS,scale={width}:{height}:flags=area+accurate_rnd"
        );
        let writing =
            ["-vf", &filters, "-r", &rate.to_string(), "-pix_fmt", "rgba", "-f", "rawvideo"];
        let (process, mut output) = self.input.run(&reading, &writing)?;
        let (sender, frames) = bounded(1);
        // It ends with the output, or when no one is left to take a frame.
        thread::spawn(move || {
            loop {
                let mut pixels = vec![[0; 4]; width * height];
                if output.read_exact(pixels.as_flattened_mut()).is_err()
                    || sender.send(pixels).is_err()
                {
                    break;
                }
            }
        });
        Ok((process, frames))
    }
}

impl FilmDecoder for Decoder {
    fn seek(&mut self, index: usize) -> Result<()> {
        self.running = None;
        self.start = index;
        Ok(())
    }

    fn next_frame(&mut self) -> Result<Option<Bitmap>> {
        if self.running.is_none() {
            self.running = Some(self.run()?);
        }
        let pixels = self.running.as_ref().and_then(|(_, frames)| frames.recv().ok());
        pixels.map(|pixels| Bitmap::new(self.size[0], pixels)).transpose()
    }

    fn damage(&mut self) -> Option<String> {
        first_error(&self.running.as_mut()?.0.finish())
    }
}
