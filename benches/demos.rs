//! The first second of each of release 1's demos, on both tubes at 3840 × 2160 and through a pipe,
//! beside release 1. The median over the demos evens out the noise of a single run of each.

#![expect(clippy::print_stdout)]

mod support;

use support::command::{self, Film};
use support::{report_speed, time, wanted};

const FRAMES: u32 = 60;

fn main() {
    let programs = [command::current(), command::release_1()];
    let mut ratios = Vec::new();
    for demo in command::names(&programs[1], "demos").iter().filter(|demo| wanted(demo)) {
        let film = Film {
            source: demo.as_ref(),
            options: &[],
            size: [3840, 2160],
            fps: 60.0,
            frames: FRAMES,
        };
        let times = programs.each_ref().map(|program| time(|| film.read(program)) / FRAMES);
        report_speed(&format!("a frame of {demo}"), "release 1", times);
        ratios.push(times[1].div_duration_f64(times[0]));
    }
    ratios.sort_by(f64::total_cmp);
    if let Some(median) = ratios.get(ratios.len() / 2) {
        println!("the median demo: {median:.2}× as fast as release 1");
    }
}
