//! The lecture bench: overlays, the light pen, slow motion, and a window that rests.

use std::thread::sleep;
use std::time::Duration;

use super::desk::{Desk, HEIGHT, View, WIDTH, wait_until};
use super::{PLAIN, TURNING, running};
use crate::support::read_png;

/// The colour of the marks that follow the beam.
const ACCENT: u32 = 0xff_c24b;

/// Waits for a screenshot, and compares it with what `render` makes with `options`.
fn assert_screenshot(desk: &mut Desk, options: &str) {
    desk.press("s q");
    desk.ending();
    let rendered = desk.folder.render(&format!("a.dl --size {WIDTH}x{HEIGHT} {options}"));
    assert!(read_png(&desk.folder.path("beamrace-001.png")) == rendered, "{options}");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn each_overlay_comes_and_goes_with_its_key() {
    let desk = running(TURNING, "--paused --mode 64x48i");
    let plain = desk.at_rest();
    for key in ["4", "5", "6", "7", "8", "9", "w", "n", "x"] {
        desk.press(key);
        desk.until(key, |view| *view != plain);
        desk.press(key);
        desk.until("it goes without a trace", |view| *view == plain);
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn keys_make_the_bench_that_options_make() {
    let mut desk = running(TURNING, "--paused");
    desk.press("4 8 w 9 r");
    let modes = desk.folder.text("list modes");
    let mut modes = modes.lines().map(|line| line.split(' ').next().unwrap());
    let next = modes.by_ref().find(|&mode| mode == "480i").and(modes.next()).unwrap();
    assert_screenshot(&mut desk, &format!("--overlay buffer,listing,waveforms,load --mode {next}"));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn steps_of_a_chosen_size_land_where_the_mode_says() {
    let options = "--display raster --mode 64x48i@50";
    let mut desk = running(TURNING, &format!("{options} --paused"));
    // A field is the first size. Two frames on and one field back is 60 ms.
    desk.press("greater period period less comma");
    assert_screenshot(&mut desk, &format!("{options} --at 1.06"));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn skipping_idle_time_brings_the_next_refresh_at_once() {
    // Left to itself, the second refresh would come after four hours.
    let program = "color red\nif t > 0.01\n  color green\nend\nline 0 384 1024 384\n";
    let desk = running(
        program,
        "--display vector --phosphor p22 --clean --speed 1e-6 --at 5ms --no-skip-idle",
    );
    let has =
        |view: &View, shift: u32| (0..HEIGHT).any(|y| view.at(WIDTH / 2, y) >> shift & 0xff > 40);
    desk.until("the first refresh shows", |view| has(view, 16));
    desk.press("i bracketright bracketright bracketright");
    desk.until("the second refresh shows", |view| {
        (HEIGHT / 3..2 * HEIGHT / 3)
            .map(|y| view.at(WIDTH / 2, y))
            .any(|it| it >> 8 & 0xff > (it >> 16) + 20)
    });
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_program_sees_what_the_light_pen_picks_on_either_display() {
    let program = "pick 7\nline 100 576 900 576\npick 0\ncolor red\nif picked == 7\n  color green\nend\n\
        interior solid\nrect 480 360 544 408\n";
    for display in ["raster --mode 64x48", "vector --vector-fill hatch --phosphor p22"] {
        let desk = running(program, &format!("--clean --display {display}"));
        let leads = |view: &View, [more, less]: [u32; 2]| {
            let level = |shift: u32| view.at(WIDTH / 2, HEIGHT / 2) >> shift & 0xff;
            level(more) > level(less) + 10
        };
        desk.xdotool(&format!("mousemove 100 {}", HEIGHT / 4));
        desk.until("the line is picked", |view| leads(view, [8, 16]));
        desk.xdotool("mousemove 100 20");
        desk.until("the pick ends", |view| leads(view, [16, 8]));
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_mouse_aims_the_magnifier_on_both_tubes() {
    let desk = running(TURNING, "--paused --overlay magnifier --mode 64x48");
    let outlines = |view: &View| {
        let is_marked = |&x: &usize| (HEIGHT / 10..HEIGHT / 2).any(|y| view.at(x, y) == ACCENT);
        [0, WIDTH / 2].map(|left| (left..left + WIDTH / 2).find(is_marked).map(|x| x - left))
    };
    let before = outlines(&desk.at_rest());
    desk.xdotool("mousemove 70 60");
    desk.until("both move left", |view| {
        outlines(view).iter().zip(before).all(|(now, before)| now.is_some() && *now < before)
    });
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_paused_or_hidden_window_stops_working_and_comes_back_whole() {
    let mut desk = running(TURNING, "--at 1");
    let comes_to_rest = |desk: &mut Desk| {
        wait_until("it rests", || {
            let before = desk.processor_time();
            sleep(Duration::from_secs(1));
            desk.processor_time() - before <= 2
        });
    };
    desk.window("windowunmap");
    comes_to_rest(&mut desk);
    desk.window("windowmap --sync");
    desk.press("space");
    comes_to_rest(&mut desk);
    let paused = desk.at_rest();
    desk.window("windowunmap --sync");
    desk.until("it has gone", |view| view.count(0) == WIDTH * HEIGHT);
    desk.window("windowmap");
    desk.until("it is painted again", |view| *view == paused);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_mistake_that_comes_with_time_leaves_the_window_open_on_the_last_good_picture() {
    let mut desk = running("background green\nif t > 0.3\n  pop\nend\n", PLAIN);
    let foot_is_covered = |view: &View| view.at(WIDTH - 5, HEIGHT - 5) >> 8 & 0xff < 100;
    desk.until("the mistake shows", |view| foot_is_covered(view) && view.is("green"));
    desk.press("q");
    assert!(String::from_utf8_lossy(&desk.ending().stderr).contains("a.dl:3"));
}
