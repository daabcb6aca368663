//! A raster mode: how many pixels there are, and when the beam passes each.

use std::str::FromStr;

use super::Bits;
use crate::display::beam::{Hertz, Time};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::{limits, names};

/// The timing of one direction of the sweep, counted from the first visible pixel or line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Axis {
    /// Where the picture ends and the front porch begins.
    pub visible: usize,
    /// Where the sync pulse begins, and with it the retrace.
    pub sync_start: usize,
    /// Where the sync pulse ends and the back porch begins.
    pub sync_end: usize,
    /// Where the next line or frame begins.
    pub total: usize,
}

impl Axis {
    pub(super) fn new([visible, sync_start, sync_end, total]: [usize; 4]) -> Self {
        Self { visible, sync_start, sync_end, total }
    }

    /// An axis with at least `blank` more than is visible, of which the middle half is sync.
    fn with_blanking(visible: usize, blank: usize) -> Self {
        Self::new([0, blank / 4, blank * 3 / 4, blank].map(|count| visible + count))
    }

    /// Where the retrace is over. The rest of the back porch lets the sweep settle.
    pub(crate) fn retrace_end(self) -> f64 {
        (self.sync_end + self.total) as f64 / 2.0
    }
}

/// A raster display's timing and shape.
///
/// ```
/// let mode: beamrace::emulator::Mode = "576i".parse()?;
/// assert_eq!((mode.width(), mode.height(), mode.field_rate().0), (720, 576, 50.0));
/// # Ok::<(), beamrace::Diagnostic>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Mode {
    pub(crate) name: String,
    pub(crate) clock: Hertz,
    /// In pixels.
    pub(crate) horizontal: Axis,
    /// In scan lines of a whole frame.
    pub(crate) vertical: Axis,
    pub(crate) interlaced: bool,
    /// Whether each row of the buffer is scanned twice.
    pub(crate) double_scan: bool,
    pub(crate) aspect: f64,
    pub(crate) phosphor: &'static str,
}

impl Mode {
    /// Its name, such as `480i` or `320x200@70`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Pixels across the refresh buffer.
    pub fn width(&self) -> usize {
        self.horizontal.visible
    }

    /// Pixels up the refresh buffer.
    pub fn height(&self) -> usize {
        self.vertical.visible >> u8::from(self.double_scan)
    }

    /// Lines in a second.
    pub fn line_rate(&self) -> Hertz {
        Hertz(self.clock.0 / self.horizontal.total as f64)
    }

    /// Sweeps down the screen in a second.
    pub fn field_rate(&self) -> Hertz {
        Hertz(self.frame_rate().0 * self.fields() as f64)
    }

    /// Whole pictures in a second.
    pub fn frame_rate(&self) -> Hertz {
        Hertz(self.line_rate().0 / self.vertical.total as f64)
    }

    /// The same timing on a tube of this width over height, if one is given.
    pub(crate) fn on_screen(self, aspect: Option<f64>) -> Result<Self> {
        match aspect {
            Some(aspect) if !limits::SCREEN_SHAPES.contains(&aspect) => Err(Diagnostic::error(
                format!("a screen cannot be {aspect} times as wide as it is high"),
            )),
            _ => Ok(Self { aspect: aspect.unwrap_or(self.aspect), ..self }),
        }
    }

    /// Fields in a frame.
    pub(crate) fn fields(&self) -> usize {
        1 + usize::from(self.interlaced)
    }

    /// How long the beam takes to pass this many pixels.
    pub(crate) fn time_of(&self, pixels: f64) -> Time {
        Time::from_seconds(pixels / self.clock.0)
    }

    /// The dark part of each line.
    pub(crate) fn horizontal_blanking(&self) -> Time {
        self.time_of((self.horizontal.total - self.horizontal.visible) as f64)
    }

    /// The dark lines of each field.
    pub(crate) fn vertical_blanking(&self) -> Time {
        let lines = (self.vertical.total - self.vertical.visible) as f64 / self.fields() as f64;
        self.time_of(lines * self.horizontal.total as f64)
    }

    /// The size of the refresh buffer.
    pub(crate) fn buffer_bytes(&self, bits: Bits) -> usize {
        (self.width() * self.height() * bits.count()).div_ceil(8)
    }

    /// Its size and rates, in a few words.
    pub(crate) fn summary(&self) -> String {
        let scan = if self.interlaced { "interlaced" } else { "progressive" };
        let (line, field) = (self.line_rate().0 / 1e3, self.field_rate().0);
        format!("{}×{} {scan}, {line:.3} kHz, {field:.2} Hz", self.width(), self.height())
    }

    /// Refuses a size or rate that no tube could be run at.
    pub(super) fn checked(self) -> Result<Self> {
        check_size(self.width(), self.height(), self.fields())?;
        match self.field_rate().0 {
            0.999..=1000.001 => Ok(self),
            rate => Err(Diagnostic::error(format!(
                "a field rate of {rate:.4} Hz is not between 1 and 1000 Hz"
            ))),
        }
    }

    /// Square pixels, with a fifth of each line and a twelfth of each field blank.
    fn of_size(
        name: &str,
        width: usize,
        height: usize,
        interlaced: bool,
        rate: Hertz,
    ) -> Result<Self> {
        let fields = 1 + usize::from(interlaced);
        check_size(width, height, fields)?;
        let horizontal = Axis::with_blanking(width, width.div_ceil(4).max(2));
        let mut vertical = Axis::with_blanking(height, height.div_ceil(11).max(2 * fields));
        vertical.total |= usize::from(interlaced);
        let clock = Hertz(rate.0 * (horizontal.total * vertical.total) as f64 / fields as f64);
        let (name, aspect) = (name.into(), width as f64 / height as f64);
        Self { name, clock, horizontal, vertical, interlaced, aspect, ..Self::default() }.checked()
    }
}

fn check_size(width: usize, height: usize, fields: usize) -> Result<()> {
    let most = limits::MODE_SIDE;
    if (1..=most).contains(&width) && (fields..=most).contains(&height) {
        return Ok(());
    }
    let error = Diagnostic::error(format!("a mode cannot have {width}×{height} pixels"));
    Err(error.hint(format!("each side may be 1 to {most}, with a line for each field")))
}

impl FromStr for Mode {
    type Err = Diagnostic;

    /// Reads a mode's name, or `WxH[i][@HZ]`, where HZ is the field rate.
    fn from_str(text: &str) -> Result<Self> {
        let name = text.trim().to_lowercase().replace('×', "x");
        if let Some(mode) = Self::all().find(|mode| mode.name == name) {
            return Ok(mode);
        }
        let parts = || {
            let (size, rate) = name.split_once('@').unwrap_or((&name, "60"));
            let (width, height) = size.strip_suffix(['i', 'p']).unwrap_or(size).split_once('x')?;
            let rate = Hertz(rate.trim_end_matches("hz").parse().ok()?);
            Some((width.parse().ok()?, height.parse().ok()?, size.ends_with('i'), rate))
        };
        let Some((width, height, interlaced, rate)) = parts() else {
            let advice = names::advice(&name, Self::names());
            let hint = format!("a size is written WxH[i][@HZ]; for a name, {advice}");
            return Err(Diagnostic::error(format!("`{text}` is not a mode")).hint(hint));
        };
        Self::of_size(&name, width, height, interlaced, rate)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn television_blanks_ten_microseconds_a_line_and_a_millisecond_and_a_half_a_field() {
        let mode = Mode::default();
        assert!((mode.horizontal_blanking().micros() - 10.222).abs() < 1e-3);
        assert!((mode.vertical_blanking().micros() - 1430.0).abs() < 1e-3);
        assert_eq!(mode.buffer_bytes(Bits::TwentyFour), 1_036_800);
    }

    #[test]
    fn a_size_gives_square_pixels_at_the_field_rate_asked_for() {
        let mode: Mode = "400X300i@50".parse().unwrap();
        assert_eq!((mode.width(), mode.height(), mode.aspect), (400, 300, 4.0 / 3.0));
        assert_eq!(mode.vertical.total % 2, 1);
        assert!((mode.field_rate().0 - 50.0).abs() < 1e-9);
    }

    #[test]
    fn impossible_modes_are_refused() {
        for text in
            ["", "480", "0x10", "10x1i", "9x99999", "18446744073709551615x9", "8x8@0", "8x8@nan"]
        {
            assert!(text.parse::<Mode>().is_err(), "{text}");
        }
    }
}
