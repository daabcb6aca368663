//! Slow motion and the overlays, in stills and films.

use beamrace::image::Image;

use super::LINE;
use crate::support::Folder;

/// The colour of the marks that follow the beam.
const ACCENT: u32 = 0xff_c24b;
const SMALL: &str = "--mode 32x24 --size 320x200";

/// The middle of the pixels of this colour, as shares of the width and of the height.
fn centre_of(color: u32, image: &Image) -> Option<[f64; 2]> {
    let places = (0..image.height()).flat_map(|y| (0..image.width()).map(move |x| [x, y]));
    let found: Vec<_> = places.filter(|&[x, y]| image.pixel(x, y) == color).collect();
    let mean =
        |axis: usize| found.iter().map(|it| it[axis] as f64).sum::<f64>() / found.len() as f64;
    (!found.is_empty()).then(|| [mean(0) / image.width() as f64, mean(1) / image.height() as f64])
}

#[test]
fn every_overlay_shows_something_of_its_own_but_the_pen_which_needs_a_mouse() {
    let folder = Folder::with_program(LINE);
    let render = |options: &str| folder.render(&format!("a.dl {SMALL} --mode 32x24i {options}"));
    let mut seen = vec![render("")];
    for name in folder.listed("overlays").iter().filter(|name| *name != "pen") {
        let image = render(&format!("--overlay {name}"));
        assert!(!seen.contains(&image), "{name}");
        seen.push(image);
    }
}

#[test]
fn all_the_overlays_together_fit_any_size_and_any_pair_of_displays() {
    let folder = Folder::with_program(LINE);
    let all = folder.listed("overlays").join(",");
    for size in ["1x1", "3x200", "200x3", "97x61"] {
        for displays in ["", "--display raster --bits 1", "--left tek4014 --right vt11"] {
            folder.render(&format!("a.dl --mode 8x6 --size {size} {displays} --overlay {all}"));
        }
    }
}

#[test]
fn a_clean_image_has_no_overlay() {
    let folder = Folder::with_program(LINE);
    let clean = format!("a.dl {SMALL} --clean --speed 1/1000");
    let panels = "--overlay buffer,listing,load,beam";
    assert!(folder.render(&format!("{clean} {panels}")) == folder.render(&clean));
}

#[test]
fn in_slow_motion_the_mark_goes_along_the_line_with_the_beam() {
    let folder = Folder::with_program(LINE);
    let mark = |options: &str| {
        centre_of(
            ACCENT,
            &folder.render(&format!("a.dl --display vector --size 800x600 {options}")),
        )
    };
    // The beam is sent back in 1.5 µs, and then draws for 13 µs.
    let [early, late] = [5, 12].map(|us| mark(&format!("--speed 1e-6 --at {us}us")).unwrap());
    assert!(early[0] < 0.45 && late[0] > 0.55 && (early[1] - late[1]).abs() < 0.01);
    assert_eq!(mark("--at 5us"), None);
}

#[test]
fn in_slow_motion_the_last_frame_stays_dimly_unless_true_light_is_asked_for() {
    let folder = Folder::with_program("background white\n");
    let ahead = |options: &str| {
        let arguments = format!("a.dl --display raster --clean --size 64x48 --at 1.005 {options}");
        folder.render(&arguments).pixel(32, 36) >> 8 & 0xff
    };
    let [real, slow, true_light] = ["", "--speed 1/1000", "--speed 1/1000 --true-light"].map(ahead);
    assert!(true_light + 30 < slow && slow + 30 < real, "{true_light} {slow} {real}");
}

#[test]
fn a_slow_film_with_overlays_is_made_of_the_stills_at_its_times() {
    let folder = Folder::with_program(LINE);
    let common =
        format!("render a.dl {SMALL} --speed 1e-6 --overlay buffer,listing,waveforms,load");
    let film = folder.stdout(&format!("{common} --from 1 --to 1.000009 --fps 1/3 -o -"));
    assert_eq!(film.len(), 3 * 320 * 200 * 3);
    assert!(film.ends_with(&folder.stdout(&format!("{common} --at 1.000006 -o -"))));
}

#[test]
fn a_film_that_skips_idle_time_keeps_just_the_frames_in_which_the_beam_works() {
    let folder = Folder::with_program(LINE);
    let busy = folder.json("info a.dl --json")["vector"]["cycle_ms"].as_f64().unwrap();
    let film = "render a.dl --mode 8x6 --size 8x6 --to 3/60 --speed 1/600000 --fps 1 --skip-idle";
    let frames = folder.stdout(&format!("{film} -o -")).len() / (8 * 6 * 3);
    assert!((frames as f64 - 3.0 * busy * 600.0).abs() <= 3.0, "{frames}");
}
