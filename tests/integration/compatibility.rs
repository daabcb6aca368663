//! Files that users may have stored with a release open, whole, in every later one.
//!
//! The files beside this one are never edited or removed: a new command or format adds a file.
//! What a program draws, in `drawn/`, changes only when a wrong result is corrected.

use std::path::{Path, PathBuf};

use crate::support::{Folder, files_in, in_project, read_png};
use beamrace::image::Image;

/// The options that each picture in `drawn/` was rendered with.
const VIEWS: [(&str, &str); 2] = [
    ("raster", "--buffer --mode 256x192 --at 0.5"),
    ("vector", "--display vector --clean --mode 256x192 --size 256x192 --at 0.5 --phosphor p4"),
];

fn files(folder: &str) -> Vec<PathBuf> {
    files_in(&in_project("tests/compatibility").join(folder))
}

fn quoted(path: &Path) -> String {
    shlex::try_quote(path.to_str().unwrap()).unwrap().into()
}

/// The brightest of a pixel's three colours.
fn level(pixel: u32) -> u8 {
    pixel.to_be_bytes().into_iter().max().unwrap()
}

/// How many pixels are bright in `a` and dark in `b`.
fn missing(a: &Image, b: &Image) -> usize {
    a.pixels().iter().zip(b.pixels()).filter(|&(&a, &b)| level(a) > 100 && level(b) < 20).count()
}

/// How many squares of 16 pixels have more or less light, by a tenth and by more than one white
/// pixel. Unlike a single pixel's, a square's light does not depend on the exact shape of the spot.
fn brighter_or_dimmer(a: &Image, b: &Image) -> usize {
    const SIDE: usize = 16;
    let light = |image: &Image, [left, top]: [usize; 2]| {
        let pixels = (0..SIDE * SIDE).map(|at| image.pixel(left + at % SIDE, top + at / SIDE));
        let green = pixels.map(|pixel| f64::from(pixel.to_be_bytes()[2]) / 255.0);
        green.map(|code| ((code + 0.055) / 1.055).powf(2.4)).sum::<f64>()
    };
    let rows = (0..a.height() / SIDE).map(|row| row * SIDE);
    let squares =
        rows.flat_map(|top| (0..a.width() / SIDE).map(move |column| [column * SIDE, top]));
    let lights = squares.map(|square| [light(a, square), light(b, square)]);
    lights.filter(|&[a, b]| (a - b).abs() > 1.0 + 0.1 * a.max(b)).count()
}

/// How many pixels have another colour, by more than rounding.
fn changed(a: &Image, b: &Image) -> usize {
    let differs = |&(a, b): &(&u32, &u32)| {
        a.to_be_bytes().into_iter().zip(b.to_be_bytes()).any(|(a, b)| a.abs_diff(b) > 2)
    };
    a.pixels().iter().zip(b.pixels()).filter(differs).count()
}

#[test]
fn every_program_draws_what_it_drew() {
    for program in files("programs") {
        for (display, options) in VIEWS {
            let name = format!("{}-{display}.png", program.file_stem().unwrap().display());
            let then = read_png(&in_project("tests/compatibility/drawn").join(&name));
            let now = Folder::new().render(&format!("{} {options}", quoted(&program)));
            assert_eq!([now.width(), now.height()], [then.width(), then.height()], "{name}");
            let wrong = match display {
                "raster" => changed(&then, &now),
                _ => missing(&then, &now) + missing(&now, &then),
            };
            // Sines differ in their last bit from one system to another.
            assert!(wrong <= 8, "{name}: {wrong} pixels differ");
            assert_eq!(brighter_or_dimmer(&then, &now), 0, "{name}: the brightness differs");
        }
    }
}

#[test]
fn the_comparison_notices_a_dimmer_tube() {
    let program = quoted(&in_project("tests/compatibility/programs/areas.dl"));
    let then = read_png(&in_project("tests/compatibility/drawn/areas-vector.png"));
    let dimmer = Folder::new().render(&format!("{program} {} --contrast 0.75", VIEWS[1].1));
    assert!(brighter_or_dimmer(&then, &dimmer) > 10);
}

#[test]
fn the_programs_use_every_command_and_function() {
    let texts = files("programs").into_iter().map(|path| std::fs::read_to_string(path).unwrap());
    let text = texts.collect::<String>();
    let words: Vec<_> = text.split(|letter: char| !letter.is_alphanumeric()).collect();
    let names = ["commands", "functions"].map(|topic| Folder::new().listed(topic)).concat();
    let unused: Vec<_> = names.iter().filter(|name| !words.contains(&name.as_str())).collect();
    assert!(unused.is_empty(), "add a program that uses {unused:?}");
}

/// Each export is of `polyline 128 96  896 96  896 672  128 96`: a right triangle of 4 by 3.
#[test]
fn every_export_draws_its_triangle() {
    let exports = files("exports");
    assert!(exports.len() >= 8);
    for export in exports {
        let options = "--display vector --machine textbook --clean --size 128x96 --at 0.09";
        let image = Folder::new().render(&format!("{} {options}", quoted(&export)));
        let is_lit = |(index, &pixel): (usize, &u32)| (level(pixel) > 100).then_some(index);
        let lit = image.pixels().iter().enumerate().filter_map(is_lit);
        let lit: Vec<_> = lit.map(|at| [at % 128, 95 - at / 128].map(|at| at as f64)).collect();
        let [[left, right], [bottom, top]] = [0, 1].map(|axis| {
            let values = || lit.iter().map(|pixel| pixel[axis]);
            [values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max)]
        });
        assert!(((right - left) / (top - bottom) - 4.0 / 3.0).abs() < 0.06, "{export:?}");

        let mut on_each_side = [0.0; 3];
        for [x, y] in lit {
            let distances = [y - bottom, right - x, (0.8 * (y - bottom) - 0.6 * (x - left)).abs()];
            let side = distances.iter().position(|&distance| distance < 3.5);
            on_each_side[side.unwrap_or_else(|| panic!("{export:?} lights ({x}, {y})"))] += 1.0;
        }
        assert!(on_each_side.iter().all(|&pixels| pixels > 0.9 * (top - bottom)), "{export:?}");
    }
}

#[test]
fn a_lesson_keeps_its_pages() {
    for lesson in files("lessons") {
        let pages = std::fs::read_to_string(&lesson).unwrap().matches("\n## ").count();
        let folder = Folder::new();
        folder.stdout(&format!("lesson {} --size 320x240 -o page.png", quoted(&lesson)));
        assert!(pages > 0, "{lesson:?}");
        assert_eq!(folder.names().len(), pages);
    }
}
