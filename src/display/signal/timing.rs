//! A raster mode as a television signal: where its lines, fields and picture lie among the samples.

use std::ops::Range;

use super::standard::{STANDARDS, Standard};
use crate::display::beam::{Hertz, Time};
use crate::display::raster::Mode;
use crate::support::diagnostic::{Diagnostic, Result};

/// The lines in a field that a set's vertical oscillator can be adjusted to.
const FIELD_LINES: Range<usize> = 200..401;

/// What the encoder keeps to, and what the receiver's size and centring are adjusted for.
#[derive(Clone, Debug, PartialEq)]
pub struct Timing {
    pub standard: &'static Standard,
    /// Samples a second. It is four times the subcarrier, moved to make a line a whole number.
    pub rate: Hertz,
    /// The samples in a line: 910 in NTSC, 1135 in PAL, and 912 on the CGA.
    pub line: usize,
    /// The samples of a line that hold the picture.
    pub picture: Range<usize>,
    /// The pixels that they stand for.
    pub(super) pixels: usize,
    /// The visible lines of a frame.
    pub visible: usize,
    /// The fields in a frame.
    pub fields: usize,
    /// The half lines in a field. An odd number makes the fields interlace.
    pub(super) half_lines: i64,
    /// The lines from the first broad pulse to the top of the picture.
    pub(super) lines_above: i64,
}

impl Timing {
    /// The signal of `mode`, if that is a television's.
    pub fn of(mode: &Mode) -> Result<Self> {
        let line_rate = mode.line_rate().0;
        let fields = mode.fields();
        let field_lines = mode.vertical.total / fields;
        let refusal = |fault: String| {
            let name = mode.name();
            Diagnostic::error(format!("the mode {name} cannot be a television signal: {fault}"))
                .hint("NTSC is 15.7 kHz (480i, 240p, cga), and PAL is 15.625 kHz (576i, 288p)")
        };
        let standard = STANDARDS.iter().find(|standard| standard.line_rates.contains(&line_rate));
        let standard = standard
            .ok_or_else(|| refusal(format!("its line rate is {:.3} kHz", line_rate / 1e3)))?;
        if !FIELD_LINES.contains(&field_lines) {
            return Err(refusal(format!("its field has {field_lines} lines, not 200 to 400")));
        }

        // A picture that would reach into the standard's blanking is narrowed to fit.
        let line = (4.0 * standard.subcarrier.0 / line_rate).round();
        let rate = Hertz(line * line_rate);
        let across = mode.horizontal;
        let place = |pixels: usize| line * pixels as f64 / across.total as f64;
        let earliest = standard.picture_start.seconds() * rate.0;
        let latest = line - standard.front_porch.seconds() * rate.0;
        let start = place(across.total - across.sync_start);
        let [start, end] = [start, start + place(across.visible)]
            .map(|edge| edge.clamp(earliest, latest).round() as usize);
        if start == end {
            return Err(refusal("its picture lies wholly in the blanking".into()));
        }

        // The picture starts after the last equalising pulse.
        let lines_above = (mode.vertical.total - mode.vertical.sync_start) / fields;
        let least_lines = 2 * standard.broad_pulses as usize - 2;
        let blank_lines = (mode.vertical.total - mode.vertical.visible) / fields;
        if blank_lines < least_lines + 3 {
            return Err(refusal(format!("{blank_lines} blank lines leave no room for its sync")));
        }
        Ok(Self {
            standard,
            rate,
            line: line as usize,
            picture: start..end,
            pixels: mode.width(),
            visible: mode.vertical.visible,
            fields,
            half_lines: (2 * mode.vertical.total / fields) as i64,
            lines_above: lines_above.clamp(least_lines, blank_lines - 2) as i64,
        })
    }

    /// How many samples there are in `time`.
    pub fn samples_in(&self, time: Time) -> f64 {
        time.seconds() * self.rate.0
    }

    /// The samples in a field.
    pub fn field(&self) -> f64 {
        (self.half_lines * self.line as i64) as f64 / 2.0
    }

    /// The lines in a frame.
    pub fn frame_lines(&self) -> i64 {
        self.half_lines * self.fields as i64 / 2
    }

    /// The place in the signal at `time`. Time 0 is when the first field's picture starts.
    pub fn place_at(&self, time: Time) -> f64 {
        self.samples_in(time) + self.first_pixel()
    }

    /// The time at a place in the signal.
    pub fn time_at(&self, place: f64) -> Time {
        Time::from_seconds((place - self.first_pixel()) / self.rate.0)
    }

    /// The first visible line of field `number`.
    pub(super) fn top_line(&self, number: i64) -> i64 {
        let half_lines = number * self.half_lines;
        self.standard.vertical_sync_line + self.lines_above + (half_lines + 1).div_euclid(2)
    }

    /// The last field whose first visible line is at or before `line`.
    pub(super) fn field_of(&self, line: i64) -> i64 {
        (2 * (line - self.top_line(0))).div_euclid(self.half_lines)
    }

    /// The samples that the vertical sweep takes to go down by one line of the frame.
    pub(super) fn descent(&self) -> f64 {
        self.line as f64 / self.fields as f64
    }

    fn first_pixel(&self) -> f64 {
        (self.top_line(0) * self.line as i64) as f64 + self.picture.start as f64
    }
}
