//! The two sawtooth sweeps that deflect the beam of a raster display, and the path that they make.
//!
//! Neither sweep ever stops for the other. So a scan line slopes down a little, and the vertical
//! retrace zigzags up the screen. Time is counted here in pixels of the clock from the start of a frame.

use super::Mode;
use crate::display::beam::{BeamState, Drive, Path, Segment};
use crate::geometry::{Point, Screen};

/// One field's sweeps.
pub(super) struct Deflection<'a> {
    mode: &'a Mode,
    field: usize,
}

impl<'a> Deflection<'a> {
    /// Field 0 scans the top line and, when interlaced, every second line below it.
    pub fn new(mode: &'a Mode, field: usize) -> Self {
        Self { mode, field }
    }

    /// The path from the start of this field to the start of the next.
    pub fn path(&self) -> Path {
        let (start, end) = (self.start(), self.next().start());
        let across = self.mode.horizontal;
        let turns = [0.0, across.visible as f64, across.sync_start as f64, across.retrace_end()];
        let lines = (start / self.line()) as usize..=(end / self.line()) as usize;
        let mut corners: Vec<f64> = lines
            .flat_map(|line| turns.map(|turn| line as f64 * self.line() + turn))
            .chain(self.retrace())
            .filter(|&time| start < time && time < end)
            .chain([start, end])
            .collect();
        corners.sort_by(f64::total_cmp);
        corners.dedup();

        let segment = |pair: &[f64]| {
            let kind = self.kind(pair[0].midpoint(pair[1]));
            Segment::new(
                kind,
                self.mode.time_of(pair[1] - start),
                self.position(pair[1]),
                Drive::OFF,
            )
        };
        Path { from: self.position(start), segments: corners.windows(2).map(segment).collect() }
    }

    /// The visible lines that it scans, counted from the top of the frame.
    pub fn lines(&self) -> impl ExactSizeIterator<Item = usize> + use<> {
        (self.field % self.mode.fields()..self.mode.vertical.visible).step_by(self.mode.fields())
    }

    fn next(&self) -> Self {
        Self::new(self.mode, self.field + 1)
    }

    /// The length of a line.
    fn line(&self) -> f64 {
        self.mode.horizontal.total as f64
    }

    /// The length of so many lines of a frame, shared between its fields.
    fn share_of(&self, frame_lines: f64) -> f64 {
        frame_lines * self.line() / self.mode.fields() as f64
    }

    /// With an odd number of lines in a frame, the second field starts halfway along a line.
    fn start(&self) -> f64 {
        self.share_of((self.field * self.mode.vertical.total) as f64)
    }

    /// When the first visible line starts. The wait for it is what lowers the second field by half a line.
    fn first_scan(&self) -> f64 {
        (self.start() / self.line()).ceil() * self.line()
    }

    /// When the last visible line ends.
    fn last_scan_end(&self) -> f64 {
        self.first_scan() + (self.lines().len() - 1) as f64 * self.line() + self.mode.width() as f64
    }

    /// When the vertical retrace starts and ends.
    fn retrace(&self) -> [f64; 2] {
        let down = self.mode.vertical;
        let start =
            (self.start() + self.share_of(down.sync_start as f64)).max(self.last_scan_end());
        let end = self.start() + self.share_of(down.retrace_end());
        [start, if end > start { end } else { self.next().start() }]
    }

    fn kind(&self, time: f64) -> BeamState {
        let (across, [rise, top]) = (self.mode.horizontal, self.retrace());
        let along = time % self.line();
        if (rise..top).contains(&time) {
            BeamState::VerticalRetrace
        } else if (across.sync_start as f64..across.retrace_end()).contains(&along) {
            BeamState::HorizontalRetrace
        } else if along < across.visible as f64
            && (self.first_scan()..self.last_scan_end()).contains(&time)
        {
            BeamState::Scan
        } else {
            BeamState::Blank
        }
    }

    fn position(&self, time: f64) -> Point<Screen> {
        let across = self.mode.horizontal;
        let flyback = [across.sync_start as f64, across.retrace_end()];
        let x = sawtooth(time % self.line(), flyback, |along| along, |along| along - self.line());
        let y = sawtooth(
            time,
            self.retrace(),
            |time| self.height(time),
            |time| self.next().height(time),
        );
        Point::new(x / across.visible as f64, y)
    }

    /// The height on the way down, which passes each line's own height at the middle of that line.
    fn height(&self, time: f64) -> f64 {
        let fields = self.mode.fields();
        let scanned = (time - self.first_scan() - self.mode.width() as f64 / 2.0) / self.line();
        let line = (self.field % fields) as f64 + scanned * fields as f64;
        1.0 - (line + 0.5) / self.mode.vertical.visible as f64
    }
}

/// Follows the ramp `before` up to the retrace, and the ramp `after` from its end.
fn sawtooth(
    time: f64,
    [start, end]: [f64; 2],
    before: impl Fn(f64) -> f64,
    after: impl Fn(f64) -> f64,
) -> f64 {
    if time <= start {
        before(time)
    } else if time < end {
        before(start) + (after(end) - before(start)) * (time - start) / (end - start)
    } else {
        after(time)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::display::beam::Time;

    fn modes() -> impl Iterator<Item = Mode> {
        let sizes = ["1x1", "3x3i", "16x12i@50"].map(|size| size.parse().unwrap());
        let tight = ["0.001 4 4 5 5 4 4 5 5 interlace", "0.001 4 4 5 5 5 5 6 6 interlace"];
        Mode::all().chain(sizes).chain(tight.map(|line| Mode::from_modeline(line).unwrap()))
    }

    #[test]
    fn every_visible_line_is_scanned_once_whole_and_at_its_own_height() {
        for mode in modes() {
            for field in 0..mode.fields() {
                let deflection = Deflection::new(&mode, field);
                let path = deflection.path();
                let scans: Vec<_> = path
                    .timed_segments()
                    .filter(|timed| timed.segment.kind == BeamState::Scan)
                    .collect();
                assert_eq!(scans.len(), deflection.lines().len(), "{}", mode.name);
                for (scan, line) in scans.iter().zip(deflection.lines()) {
                    assert_eq!((scan.from.x, scan.segment.to.x), (0.0, 1.0));
                    assert!(scan.segment.to.y < scan.from.y);
                    let height = scan.from.y.midpoint(scan.segment.to.y) * mode.height() as f64;
                    assert!((height - (mode.height() - line) as f64 + 0.5).abs() < 1e-6);
                }
            }
        }
    }

    #[test]
    fn each_field_ends_when_and_where_the_next_begins() {
        for mode in modes() {
            let paths: Vec<_> =
                (0..mode.fields()).map(|field| Deflection::new(&mode, field).path()).collect();
            for (path, next) in paths.iter().zip(paths.iter().rev()) {
                assert!(path.end().distance(next.from) < 1e-9, "{}", mode.name);
                assert!((path.duration() - mode.field_rate().period()).picos().abs() <= 1);
            }
        }
    }

    #[test]
    fn the_vertical_retrace_zigzags_upward_within_the_blanking() {
        let mode = Mode::default();
        let path = Deflection::new(&mode, 0).path();
        let retrace: Vec<_> = path
            .timed_segments()
            .filter(|timed| timed.segment.kind == BeamState::VerticalRetrace)
            .collect();
        assert!(retrace.iter().all(|timed| timed.segment.to.y > timed.from.y));
        assert!(retrace.iter().filter(|timed| timed.segment.to.x < timed.from.x).count() >= 10);
        let time =
            retrace.iter().fold(Time::ZERO, |sum, timed| sum + (timed.segment.end - timed.start));
        assert!(time < mode.vertical_blanking());
    }
}
