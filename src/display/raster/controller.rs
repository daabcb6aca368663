//! The video controller: it sweeps the beam, and reads the refresh buffer as the beam passes.

use std::ops::Range;
use std::sync::Arc;

use super::deflection::Deflection;
use super::{Mode, RefreshBuffer};
use crate::display::beam::{BeamState, Path, Time, Video};
use crate::geometry::Pixel;

/// What is the same every time that one field of a frame comes round.
#[derive(Debug)]
struct FieldTiming {
    path: Arc<Path>,
    /// When each visible line starts, from the start of the field, and the buffer's row that it shows.
    scans: Vec<(Time, usize)>,
}

/// Fields are numbered from 0 at power-on.
#[derive(Debug)]
pub struct Controller {
    mode: Mode,
    fields: Vec<FieldTiming>,
}

impl Controller {
    /// A controller that keeps the timing of `mode`.
    pub fn new(mode: Mode) -> Self {
        let field = |field: usize| {
            let deflection = Deflection::new(&mode, field);
            let path = deflection.path();
            let starts = path
                .timed_segments()
                .filter(|timed| timed.segment.kind == BeamState::Scan)
                .map(|scan| scan.start);
            let rows = deflection
                .lines()
                .map(|line| mode.height() - 1 - (line >> u8::from(mode.double_scan)));
            FieldTiming { scans: starts.zip(rows).collect(), path: Arc::new(path) }
        };
        Self { fields: (0..mode.fields()).map(field).collect(), mode }
    }

    /// Its mode.
    pub fn mode(&self) -> &Mode {
        &self.mode
    }

    /// The length of a field.
    pub fn period(&self) -> Time {
        self.fields[0].path.duration()
    }

    /// Which field of its frame the field `number` is.
    pub fn parity(&self, number: i64) -> usize {
        number as usize % self.fields.len()
    }

    /// The beam's path during the field `number`.
    pub fn path(&self, number: i64) -> &Arc<Path> {
        &self.fields[self.parity(number)].path
    }

    /// Reads from `buffer` those lines of the field `number` that start within `span` of its start.
    pub fn read(&self, number: i64, span: Range<Time>, buffer: &RefreshBuffer, video: &mut Video) {
        let scans = &self.fields[self.parity(number)].scans;
        video.width = self.mode.width();
        video.pixels.resize(video.width * scans.len(), 0);
        for (signal, (start, row)) in video.pixels.chunks_exact_mut(video.width).zip(scans) {
            if span.contains(start) {
                buffer.read_row(*row, signal);
            }
        }
    }

    /// The pixel that is being read at `time`, unless the beam is blanked.
    pub fn reading(&self, time: Time) -> Option<Pixel> {
        let number = time.periods(self.period());
        let (scans, time) =
            (&self.fields[self.parity(number)].scans, time - self.period() * number);
        let &(start, row) = scans[..scans.partition_point(|&(start, _)| start <= time)].last()?;
        let column = ((time - start).seconds() * self.mode.clock.0) as usize;
        (column < self.mode.width()).then(|| Pixel::new(column as i64, row as i64))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::display::raster::Bits;

    #[test]
    fn successive_fields_read_alternate_rows_from_the_top() {
        let controller = Controller::new("1x5i".parse().unwrap());
        let mut buffer = RefreshBuffer::new(1, 5, Bits::TwentyFour, true);
        (0..5).for_each(|y| buffer.set_pixel(Pixel::new(0, y), y as u32));
        let rows = |number| {
            let mut video = Video::default();
            controller.read(number, Time::ZERO..Time::MAX, &buffer, &mut video);
            video.pixels
        };
        assert_eq!([rows(0), rows(1), rows(2)], [vec![4, 2, 0], vec![3, 1], vec![4, 2, 0]]);
    }

    #[test]
    fn the_address_follows_the_beam() {
        let controller = Controller::new(Mode::default());
        let at = |lines: f64, pixels: f64| {
            controller.reading(controller.mode().time_of(lines * 858.0 + pixels))
        };
        assert_eq!(at(0.0, 0.5), Some(Pixel::new(0, 479)));
        assert_eq!(at(1.0, 719.5), Some(Pixel::new(719, 477)));
        assert_eq!(at(1.0, 720.5), None);
        assert_eq!(at(262.0, 500.0), None);
        assert_eq!(at(263.0, 10.5), Some(Pixel::new(10, 478)));
    }
}
