//! A mode's timing as it is pasted: from `cvt`, `xrandr`, a log or a Raspberry Pi's configuration.

mod cvt;
mod raspberry_pi;
#[cfg(test)]
mod tests;
mod timing;
mod x11;

use self::timing::Timing;
use super::{Axis, Mode};
use crate::support::diagnostic::{Result, printable};
use crate::support::text::typed;

/// The shapes of screen that are taken at their word when the pixel counts have them.
const SQUARE_PIXEL_SHAPES: [f64; 3] = [16.0 / 9.0, 16.0 / 10.0, 5.0 / 4.0];

impl Mode {
    /// Reads an X11 modeline, with whatever a tool or a log has put round it, or a Raspberry Pi's
    /// `hdmi_timings`, `dpi_timings` or `hdmi_cvt`.
    ///
    /// The tube is 4:3, unless the counts are 16:9, 16:10 or 5:4. A size that a named mode has
    /// gets that mode's shape, so 720 × 576 is 4:3.
    pub fn from_modeline(text: &str) -> Result<Self> {
        let text = without_comments(text);
        let timing = raspberry_pi::read(&text).unwrap_or_else(|| x11::read(&text))?;
        let Timing { name, clock, horizontal, vertical, interlaced, double_scan, aspect } = timing;
        let size = (horizontal.visible, vertical.visible);
        let named = Self::all().find(|mode| (mode.width(), mode.height()) == size);
        let ratio = size.0 as f64 / size.1 as f64;
        // 1366 × 768 and 848 × 480 are 16:9, to the nearest whole character cell.
        let counted =
            SQUARE_PIXEL_SHAPES.into_iter().find(|shape| (ratio / shape - 1.0).abs() < 0.01);
        let scans = 1 + usize::from(double_scan);
        let Axis { visible, sync_start, sync_end, total } = vertical;
        let mode = Self {
            name: name.map_or_else(|| format!("{}x{}", size.0, size.1), |name| printable(&name)),
            clock,
            horizontal,
            vertical: Axis::new([visible, sync_start, sync_end, total].map(|rows| scans * rows)),
            interlaced,
            double_scan,
            aspect: aspect.or(named.map(|mode| mode.aspect)).or(counted).unwrap_or(4.0 / 3.0),
            ..Self::default()
        };
        mode.checked()
    }
}

/// The text on one line. If all of it is commented out, it is the comment that was meant.
fn without_comments(text: &str) -> String {
    let lines = || text.lines().map(|line| typed(line.trim().trim_end_matches('\\')).into_owned());
    let is_live = |line: &String| !line.is_empty() && !line.starts_with('#');
    let has_live = lines().any(|line| is_live(&line));
    let kept = lines().filter(|line| !has_live || is_live(line)).map(|line| {
        let line = line.trim_start_matches('#');
        let mut is_quoted = false;
        let comment = line.find(|c| {
            is_quoted ^= c == '"';
            c == '#' && !is_quoted
        });
        line[..comment.unwrap_or(line.len())].to_owned()
    });
    kept.collect::<Vec<_>>().join(" ")
}
