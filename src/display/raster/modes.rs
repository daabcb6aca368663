//! The named raster modes.

use super::{Axis, Mode};
use crate::display::beam::Hertz;

const PROGRESSIVE: bool = false;
const INTERLACED: bool = true;
const TELEVISION: f64 = 4.0 / 3.0;

/// Name, clock in MHz, horizontal and vertical timing as in a modeline, scan, aspect and phosphor.
type Row = (&'static str, f64, [usize; 4], [usize; 4], bool, f64, &'static str);

#[rustfmt::skip]
const MODES: [Row; 14] = [
    ("480i",   13.5,      [ 720,  739,  801,  858], [ 480,  488,  494,  525], INTERLACED,  TELEVISION, "p22"),
    ("576i",   13.5,      [ 720,  732,  795,  864], [ 576,  580,  586,  625], INTERLACED,  TELEVISION, "p22"),
    ("240p",   13.5,      [ 720,  739,  801,  858], [ 240,  244,  247,  262], PROGRESSIVE, TELEVISION, "p22"),
    ("288p",   13.5,      [ 720,  732,  795,  864], [ 288,  290,  293,  312], PROGRESSIVE, TELEVISION, "p22"),
    ("cga",    14.318182, [ 640,  720,  800,  912], [ 200,  224,  240,  262], PROGRESSIVE, TELEVISION, "p22"),
    ("mda",    16.257,    [ 720,  738,  873,  882], [ 350,  350,  366,  370], PROGRESSIVE, TELEVISION, "p39"),
    ("ega",    16.257,    [ 640,  640,  720,  744], [ 350,  350,  363,  364], PROGRESSIVE, TELEVISION, "p22"),
    ("vga480", 25.175,    [ 640,  656,  752,  800], [ 480,  490,  492,  525], PROGRESSIVE, TELEVISION, "p22"),
    ("vga400", 25.175,    [ 640,  656,  752,  800], [ 400,  412,  414,  449], PROGRESSIVE, TELEVISION, "p22"),
    ("svga",   40.0,      [ 800,  840,  968, 1056], [ 600,  601,  605,  628], PROGRESSIVE, TELEVISION, "p22"),
    ("8514",   44.9,      [1024, 1032, 1208, 1264], [ 768,  768,  776,  817], INTERLACED,  TELEVISION, "p22"),
    ("xga",    65.0,      [1024, 1048, 1184, 1344], [ 768,  771,  777,  806], PROGRESSIVE, TELEVISION, "p22"),
    ("1080i",  74.25,     [1920, 2008, 2052, 2200], [1080, 1084, 1094, 1125], INTERLACED,  16.0 / 9.0, "p22"),
    ("mac",    15.6672,   [ 512,  526,  704,  704], [ 342,  342,  346,  370], PROGRESSIVE, 1.5,        "p4"),
];

impl Mode {
    /// All the modes that have names. The first is the default.
    pub fn all() -> impl Iterator<Item = Self> {
        MODES.into_iter().map(Self::from_row)
    }

    pub(super) fn names() -> impl Iterator<Item = &'static str> + Clone {
        MODES.iter().map(|row| row.0)
    }

    fn from_row(
        (name, megahertz, horizontal, vertical, interlaced, aspect, phosphor): Row,
    ) -> Self {
        Self {
            name: name.into(),
            clock: Hertz(megahertz * 1e6),
            horizontal: Axis::new(horizontal),
            vertical: Axis::new(vertical),
            interlaced,
            double_scan: false,
            aspect,
            phosphor,
        }
    }
}

impl Default for Mode {
    fn default() -> Self {
        Self::from_row(MODES[0])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rates_are_the_published_ones() {
        let line_khz = [
            15.734, 15.625, 15.734, 15.625, 15.7, 18.432, 21.851, 31.469, 31.469, 37.879, 35.522,
            48.363, 33.75, 22.255,
        ];
        let field_hz = [
            59.94, 50.0, 60.054, 50.08, 59.923, 49.816, 60.03, 59.94, 70.086, 60.317, 86.958,
            60.004, 60.0, 60.147,
        ];
        assert_eq!([line_khz.len(), field_hz.len()], [MODES.len(); 2]);
        for ((mode, line), field) in Mode::all().zip(line_khz).zip(field_hz) {
            assert!((mode.line_rate().0 / 1e3 - line).abs() < 6e-4, "{}", mode.name);
            assert!((mode.field_rate().0 - field).abs() < 6e-4, "{}", mode.name);
        }
    }
}
