//! The window, driven as a user drives it. Each test has an X server of its own.

#![cfg(target_os = "linux")]

mod desk;
mod hall;
mod lecture;

use std::io::Write;

use crate::support::{Folder, read_png};
use desk::{Desk, HEIGHT, WIDTH, wait_until};

/// One small raster that fills the window, so that a colour can be read off the screen.
const PLAIN: &str = "--display raster --mode 64x48 --clean";
const TURNING: &str = "translate 512 384\nrotate (200*t)\nline -300 0 300 0\n";

fn running(program: &str, options: &str) -> Desk {
    Desk::open(Folder::with_program(program), &format!("a.dl {options}"))
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn it_moves_pauses_steps_both_ways_and_quits() {
    let mut desk = running(TURNING, "--paused");
    desk.at_rest();
    let paused = desk.after("period");
    assert!(!desk.after("period period").is_near(&paused));
    assert!(desk.after("comma comma").is_near(&paused));
    desk.press("space");
    for _ in 0..3 {
        let before = desk.view();
        desk.until("it moves", |view| *view != before);
    }
    desk.press("space");
    desk.at_rest();
    desk.press("q");
    assert!(desk.ending().stdout.is_empty());
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn keys_choose_the_displays_and_show_the_help() {
    let mut desk = running(TURNING, "--at 1 --paused");
    let both = desk.at_rest();
    assert!(desk.after("1") != desk.after("2"));
    assert!(desk.after("3") == both);
    desk.after("question");
    assert!(desk.after("h") == both);
    desk.after("bracketleft");
    assert!(desk.after("bracketright").is_near(&both));
    desk.press("Escape");
    desk.ending();
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_screenshot_is_what_render_makes_of_the_same_set_up() {
    let folder = Folder::with_program(TURNING);
    folder.write("beamrace-001.png", "taken");
    let mut desk = Desk::open(folder, "a.dl --display vector --at 1 --paused");
    desk.press("v b b B s q");
    desk.ending();
    let same =
        format!("a.dl --display vector --machine vt11 --brightness 0.1 --size {WIDTH}x{HEIGHT}");
    assert!(read_png(&desk.folder.path("beamrace-002.png")) == desk.folder.render(&same));
    assert_eq!(desk.folder.read("beamrace-001.png"), b"taken");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_picture_follows_the_size_of_the_window() {
    let desk = running("background red\n", PLAIN);
    desk.until("it is red", |view| view.is("red"));
    for (width, height) in [(1, 1), (201, 151)] {
        desk.window(&format!("windowsize {width} {height}"));
        desk.until("it shrinks", |view| view.at(width, height) == 0);
    }
    desk.window(&format!("windowsize {} {}", 2 * WIDTH, 2 * HEIGHT));
    // The screen's last rows lie between two scan lines.
    desk.until("it grows", |view| view.at(WIDTH - 1, HEIGHT - 4) >> 16 > 150);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn saving_reloads_and_a_mistake_shows_over_the_last_good_picture() {
    let folder = Folder::with_program("include \"part.dl\"\n");
    folder.write("part.dl", "background red\n");
    let mut desk = Desk::open(folder, &format!("a.dl {PLAIN}"));
    desk.until("it is red", |view| view.is("red"));
    desk.folder.write("part.dl", "background green\n");
    desk.until("an included file reloads", |view| view.is("green"));

    let foot_is_covered = |view: &desk::View| view.at(WIDTH - 5, HEIGHT - 5) >> 8 & 0xff < 100;
    desk.folder.write("a.dl", "include \"later.dl\"\n");
    desk.until("the mistake shows", |view| foot_is_covered(view) && view.is("green"));
    desk.folder.write("later.dl", "background red\n");
    desk.until("the missing file is found", |view| view.is("red"));

    desk.folder.write("new", "background green\n");
    std::fs::rename(desk.folder.path("new"), desk.folder.path("a.dl")).unwrap();
    desk.until("a rename reloads", |view| view.is("green") && !foot_is_covered(view));
    desk.press("q");
    assert!(String::from_utf8_lossy(&desk.ending().stderr).contains("a.dl:1"));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_program_gets_every_tap_of_its_keys_ahead_of_the_window() {
    let counter = "state taps = 0\nstate was = 0\nif key(\"q\") > was\n  let taps = taps + 1\nend\n\
        let was = key(\"q\")\nif taps == 3\n  background green\nelse\n  background red\nend\n";
    let mut desk = running(counter, PLAIN);
    desk.until("it is red", |view| view.is("red"));
    desk.press("q q q");
    desk.until("three taps are counted", |view| view.is("green"));
    desk.press("Escape");
    desk.ending();
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_program_follows_the_mouse() {
    let desk = running("if mousey > 600\n  background green\nelse\n  background red\nend\n", PLAIN);
    desk.until("it is red", |view| view.is("red"));
    desk.xdotool("mousemove 100 20");
    desk.until("the mouse is near the top", |view| view.is("green"));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_wheel_zooms_and_a_drag_orbits_even_when_paused() {
    let desk = running("window -4 -3 4 3\ncube 2\n", "--display vector --at 1 --paused");
    let mut before = desk.at_rest();
    for gesture in ["click 4", "mousedown 1 sleep 0.3 mousemove 260 180 sleep 0.3 mouseup 1"] {
        desk.xdotool(gesture);
        desk.until(gesture, |view| *view != before);
        before = desk.at_rest();
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_stream_is_drawn_as_it_arrives() {
    let mut desk = Desk::open(Folder::new(), &format!("- {PLAIN}"));
    for color in ["red", "blue"] {
        writeln!(desk.child().stdin.as_mut().unwrap(), "background {color}\nshow").unwrap();
        desk.until(color, |view| view.is(color));
    }
    desk.press("q");
    desk.ending();
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_page_keys_go_through_the_demos() {
    let desk = Desk::open(Folder::new(), "--paused");
    let title = || desk.window("getwindowname");
    let first = title();
    desk.press("Next");
    wait_until("the next demo", || title() != first);
    desk.press("Prior");
    wait_until("the first demo", || title() == first);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn it_closes_after_its_time_and_prints_its_statistics() {
    let output = running("background red\n", &format!("{PLAIN} --for 3 --stats")).ending();
    let stats: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let [frames, fps, p99] = ["frames", "fps", "p99_ms"].map(|key| stats[key].as_f64().unwrap());
    // A busy machine may show any number of frames, but none shows more than a projector's.
    assert!(frames <= 183.0 && (frames < 2.0 || fps > 0.0 && p99 > 0.0), "{stats}");
}
