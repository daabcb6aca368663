//! The hall's equipment: screens of any depth, full screen, a remote, a touchpad and keyboards.

use super::desk::{Desk, HEIGHT, WIDTH, wait_until};
use super::{PLAIN, TURNING, running};
use crate::support::Folder;

const WHOLE: [i32; 4] = [0, 0, WIDTH as i32, HEIGHT as i32];

fn managed(folder: Folder, arguments: &str) -> Desk {
    let mut desk = Desk::empty(folder, 24).with_window_manager();
    desk.start(arguments, &[]);
    wait_until("it has the focus", || {
        desk.xdotool("getactivewindow getwindowname").contains("beamrace")
    });
    desk
}

#[test]
#[ignore = "needs Xvfb, xdotool and ImageMagick"]
fn it_shows_true_colours_at_any_depth_with_an_input_method_that_is_not_running() {
    for depth in [16, 24, 30] {
        let mut desk = Desk::empty(Folder::with_program("background #ff8000\n"), depth);
        let options = format!("{PLAIN} --size {}x{HEIGHT} --paused", WIDTH - 1);
        desk.start(&format!("a.dl {options}"), &[("XMODIFIERS", "@im=ibus")]);
        let [_, expected @ ..] = desk
            .folder
            .render(&format!("a.dl {}", options.replace(" --paused", "")))
            .pixel(200, 150)
            .to_be_bytes();
        wait_until(&format!("orange at depth {depth}"), || {
            let guns = "%[fx:round(255*r)],%[fx:round(255*g)],%[fx:round(255*b)]";
            let seen = desk.tool(
                "import",
                &format!("-silent -window root -crop 1x1+200+150 -format {guns} info:"),
            );
            let seen: Vec<u8> =
                seen.split(',').filter_map(|level| level.trim().parse().ok()).collect();
            seen.len() == 3 && seen.iter().zip(expected).all(|(seen, gun)| seen.abs_diff(gun) <= 8)
        });
        desk.press("q");
        desk.ending();
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and openbox"]
fn every_way_to_full_screen_fills_it_and_escape_comes_back() {
    let mut desk =
        managed(Folder::with_program(TURNING), "a.dl --mode 64x48 --paused --size 200x120");
    let windowed = desk.geometry();
    let double_click = "mousemove 200 140 click --repeat 2 --delay 1 1";
    for way in ["key F11", "key F5", "key shift+F5", "key alt+Return", double_click] {
        desk.xdotool(way);
        wait_until(way, || desk.geometry() == WHOLE);
        desk.press("Escape");
        wait_until("it is a window again", || desk.geometry() == windowed);
    }
    desk.press("Escape");
    desk.ending();
}

#[test]
#[ignore = "needs Xvfb, xdotool and openbox"]
fn it_opens_over_the_whole_of_the_monitor_that_is_asked_for() {
    for option in ["--fullscreen", "--borderless"] {
        let mut desk = Desk::empty(Folder::with_program(TURNING), 24);
        desk.tool("xrandr", "--setmonitor laptop 240/60x300/80+0+0 screen");
        desk.tool("xrandr", "--setmonitor projector 160/40x120/30+240+0 none");
        desk = desk.with_window_manager();
        let refusal = desk
            .folder
            .command("a.dl --monitor 3")
            .env("DISPLAY", desk.display())
            .output()
            .unwrap();
        assert!(
            String::from_utf8_lossy(&refusal.stderr)
                .contains("there is no monitor 3: the last is 2")
        );
        desk.start(&format!("a.dl --mode 64x48 --paused --monitor 2 {option}"), &[]);
        wait_until(option, || desk.geometry() == [240, 0, 160, 120]);
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and openbox"]
fn a_remote_gives_a_lesson_and_cannot_end_it() {
    let mut desk = managed(Folder::new(), "lesson lines --size 200x150");
    desk.press("F5 Next Next Prior");
    wait_until("page 2 in full screen", || {
        desk.window("getwindowname").contains("page 2") && desk.geometry() == WHOLE
    });
    desk.press("Escape Escape Escape alt+q ctrl+q Next");
    wait_until("page 3 in a window", || {
        desk.window("getwindowname").contains("page 3") && desk.geometry() != WHOLE
    });
    let id = desk.xdotool("search --class beamrace");
    assert!(
        desk.tool("xprop", &format!("-id {} _NET_WM_ICON", id.trim())).contains("Icon (32 x 32)")
    );
    desk.press("alt+F4");
    desk.ending();
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_quickest_taps_all_count() {
    let desk = Desk::open(Folder::new(), "lesson lines");
    // The lower row of the bar ends with the next page, full screen and the menu.
    desk.xdotool("mousemove 310 280 click --repeat 2 --delay 0 1");
    wait_until("two pages on", || desk.window("getwindowname").contains("page 3"));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_sideways_scroll_does_not_zoom_and_a_held_key_saves_one_screenshot() {
    let mut desk = running("window -4 -3 4 3\ncube 2\n", "--display vector --paused");
    let before = desk.at_rest();
    desk.xdotool("click 6 click 7 click 7");
    assert!(desk.at_rest() == before);
    desk.xdotool("keydown s sleep 1.5 keyup s key q");
    desk.ending();
    assert_eq!(desk.folder.names(), ["a.dl", "beamrace-001.png"]);
}

#[test]
#[ignore = "needs Xvfb, xdotool and setxkbmap"]
fn steering_and_the_windows_keys_work_on_other_layouts_and_with_caps_lock() {
    let program = "state was = 0\nlet was = max(was, key(\"a\"))\nif was\n  background green\nelse\n  background red\nend\n";
    // These are key codes: 38 lies where a US keyboard has A, and 24 where it has Q.
    for (layout, quit) in [("fr", "Escape"), ("ru", "24"), ("us", "24")] {
        let mut desk = Desk::empty(Folder::with_program(program), 24);
        desk.tool("setxkbmap", layout);
        desk.start(&format!("a.dl {PLAIN} --size {WIDTH}x{HEIGHT}"), &[]);
        desk.until("it is red", |view| view.is("red"));
        desk.press("Caps_Lock 38");
        desk.until(layout, |view| view.is("green"));
        desk.press(quit);
        desk.ending();
    }
}
