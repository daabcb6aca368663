//! Fields of 40 moving filled circles through the whole raster tube and a pipe, beside release 1.

mod support;

use support::command::{self, Film};
use support::{race, report_speed, wanted};

/// The fields of 480i in a second.
const FIELD_RATE: f64 = 60_000.0 / 1001.0;

/// The background is lit, so that no part of the screen is less work than another.
const CIRCLES: &str = "\
background 0.1 0.15 0.3
interior solid
repeat 40 as i
  color (0.3 + 0.7*rand()) (0.3 + 0.7*rand()) (0.3 + 0.7*rand())
  circle (512 + 440*sin(37*i + (40 + i)*t)) (384 + 310*cos(91*i + (70 - i)*t)) (25 + 45*rand())
end
";

fn main() {
    let programs = [command::current(), command::release_1()];
    let folder = tempfile::tempdir().unwrap();
    let source = &folder.path().join("circles.dl");
    std::fs::write(source, CIRCLES).unwrap();
    for (mode, frames, rounds) in
        [("480i", 240, 5), ("240p", 120, 3), ("1280x1024", 60, 3), ("1080i", 60, 3)]
    {
        if wanted(mode) {
            let options = &["--display", "raster", "--mode", mode];
            let film = Film { source, options, size: [1440, 1080], fps: FIELD_RATE, frames };
            let times = race(rounds, |_| film.read(&programs[0]), |_| film.read(&programs[1]));
            report_speed(
                &format!("a field of {mode}"),
                "release 1",
                times.map(|time| time / frames),
            );
        }
    }
}
