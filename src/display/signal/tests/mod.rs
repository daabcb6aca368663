//! The encoder against the standards' figures, and the receiver against what a set is known to do.

mod effects;
mod levels;
mod locking;

use std::ops::Range;
use std::sync::Arc;

use super::*;
use crate::display::beam::{BeamState, Time, Video};
use crate::display::raster::Mode;

/// White, yellow, cyan, green, magenta, red, blue and black, with the colours at 75 %.
const BARS: [u32; 8] = [0xffffff, 0xbfbf00, 0x00bfbf, 0x00bf00, 0xbf00bf, 0xbf0000, 0x0000bf, 0];

fn bars(x: usize) -> u32 {
    BARS[x * 8 / 720]
}

/// An encoder whose every row of pixels is the same.
struct Station {
    timing: Timing,
    encoder: Encoder,
    video: Arc<Video>,
}

impl Station {
    fn new(mode: &str, connection: Connection, pixel: impl Fn(usize) -> u32) -> Self {
        let mode: Mode = mode.parse().unwrap();
        let timing = Timing::of(&mode).unwrap();
        let row: Vec<u32> = (0..mode.width()).map(pixel).collect();
        let pixels = row.repeat(mode.height().div_ceil(mode.fields()));
        let video = Arc::new(Video { width: mode.width(), pixels });
        Self { encoder: Encoder::new(&timing, connection), timing, video }
    }

    fn composite(mode: &str, pixel: impl Fn(usize) -> u32) -> Self {
        Self::new(mode, Connection::Composite, pixel)
    }

    fn send(&self, lines: Range<i64>, volts: &mut Volts) {
        self.encoder.encode(lines, &mut |_| self.video.clone(), volts);
    }

    fn volts(&self, lines: Range<i64>) -> Vec<f32> {
        let mut volts = Volts::default();
        self.send(lines, &mut volts);
        volts.main
    }

    /// The middle of the field `number`.
    fn time_of(&self, number: i64) -> Time {
        Time::from_seconds((number as f64 + 0.5) * self.timing.field() / self.timing.rate.0)
    }

    /// The fields with these numbers, as a new receiver has them.
    fn received(&self, knobs: ReceiverKnobs, numbers: Range<i64>) -> Vec<Arc<Field>> {
        let mut receiver = Receiver::new(&self.timing, knobs);
        let cable: Cable = &mut |lines, volts| self.send(lines, volts);
        numbers.map(|number| receiver.field_at(self.time_of(number), cable)).collect()
    }

    fn field(&self, knobs: ReceiverKnobs) -> Arc<Field> {
        self.received(knobs, 2..3).remove(0)
    }
}

fn guns(pixel: u32) -> [f32; 3] {
    [16, 8, 0].map(|shift| f32::from((pixel >> shift) as u8))
}

/// The red, green and blue along row 100.
fn row(field: &Field) -> Vec<[f32; 3]> {
    let video = field.pass.video.as_ref().unwrap();
    video.pixels[100 * video.width..][..video.width].iter().map(|&pixel| guns(pixel)).collect()
}

/// How far the middle of any bar is from its colour, on a scale of 255.
fn error_in_bars(field: &Field) -> f32 {
    let row = row(field);
    let errors = BARS.iter().enumerate().flat_map(|(bar, &color)| {
        let shown = row[(2 * bar + 1) * row.len() / 16];
        (0..3).map(move |gun| (shown[gun] - guns(color)[gun]).abs())
    });
    errors.fold(0.0, f32::max)
}

/// The lines of the screen that are scanned, from 0 at the top.
fn screen_lines(field: &Field, timing: &Timing) -> Vec<f64> {
    let path = &field.pass.path;
    let scans = path.timed_segments().filter(|timed| timed.segment.kind == BeamState::Scan);
    let heights = scans.map(|scan| scan.from.y.midpoint(scan.segment.to.y));
    heights.map(|height| (1.0 - height) * timing.visible as f64 - 0.5).collect()
}
