//! What a vector display makes of an image.

use beamrace::Time;
use beamrace::emulator::{Emulator, Setup, Source, VectorImage};

use super::*;
use crate::support::Folder;

/// The contours of `image`, as HP-GL's moves: whether the pen is down, and where to.
fn traced(image: &RgbaImage) -> Vec<(bool, [f64; 2])> {
    let folder = Folder::new();
    folder.write("a.png", png(image));
    let plot = folder.text("convert a.png --as hpgl -o -");
    let mut moves = Vec::new();
    for (name, numbers) in
        plot.split(';').filter_map(|instruction| instruction.trim().split_at_checked(2))
    {
        let numbers: Vec<f64> =
            numbers.split(',').filter_map(|number| number.trim().parse().ok()).collect();
        if matches!(name, "PU" | "PD") {
            moves.extend(numbers.as_chunks().0.iter().map(|&point| (name == "PD", point)));
        }
    }
    moves
}

fn length(moves: &[(bool, [f64; 2])], is_lit: bool) -> f64 {
    let steps = moves.windows(2).filter(|pair| pair[1].0 == is_lit);
    steps.map(|pair| (pair[1].1[0] - pair[0].1[0]).hypot(pair[1].1[1] - pair[0].1[1])).sum()
}

#[test]
fn a_disc_is_traced_as_one_circle_even_where_only_its_hue_differs() {
    let is_inside = |x: u32, y: u32| (f64::from(x) - 79.5).hypot(f64::from(y) - 59.5) < 40.0;
    for [inside, outside] in [[WHITE, BLACK], [[255, 0, 0, 255], [0, 130, 0, 255]]] {
        let moves = traced(&drawn(160, 120, |x, y| if is_inside(x, y) { inside } else { outside }));
        let lit: Vec<_> =
            moves.iter().filter(|(is_lit, _)| *is_lit).map(|(_, point)| point).collect();
        let span = |axis: usize| {
            lit.iter().fold([f64::MAX, 0.0], |[min, max], p| [min.min(p[axis]), p[axis].max(max)])
        };
        let [[left, right], [bottom, top]] = [span(0), span(1)];
        let radius = (right - left) / 2.0;
        let stray = |p: &&[f64; 2]| {
            ((p[0] - left.midpoint(right)).hypot(p[1] - bottom.midpoint(top)) / radius - 1.0).abs()
        };
        assert!(lit.iter().map(stray).all(|stray| stray < 0.025));
        assert!((length(&moves, true) / (std::f64::consts::TAU * radius) - 1.0).abs() < 0.03);
    }
}

#[test]
fn contours_are_ordered_to_keep_dark_moves_short() {
    // Squares of scattered brightness, which in order of strength would lie all over the screen.
    let level = |x: u32, y: u32| 120 + (x / 20 * 37 + y / 20 * 91) % 135;
    let is_square = |x, y| (5..15).contains(&(x % 20)) && (5..15).contains(&(y % 20));
    let moves = traced(&drawn(160, 120, |x, y| {
        if is_square(x, y) { [level(x, y) as u8, 99, 99, 255] } else { BLACK }
    }));
    assert!(moves.iter().filter(|(is_lit, _)| !is_lit).count() >= 48);
    assert!(length(&moves, false) < 0.8 * length(&moves, true));
}

#[test]
fn a_scanned_image_flickers_where_its_contours_do_not() {
    let ripples =
        drawn(128, 96, |x, y| [(x * 29 + y * 3) as u8, (x * 29) as u8, (y * 7) as u8, 255]);
    let info = |how| {
        let mut setup = Setup::vector();
        setup.overrides.vector_image = how;
        let source = Source::still(showing(&ripples).finish());
        Emulator::new(source, &[setup]).unwrap().info(Time::ZERO).unwrap().vector.unwrap()
    };
    let [contour, scan] = [VectorImage::Contour, VectorImage::Scan].map(info);
    assert!(contour.lit_vectors > 0 && !contour.flickers, "{contour:?}");
    assert!(
        scan.flickers && (scan.refresh_hz * scan.cycle_ms / 1e3 - 1.0).abs() < 0.01,
        "{scan:?}"
    );
}

#[test]
fn a_storage_tube_scans_a_dark_grey_darker_than_a_light_one() {
    let folder = Folder::new();
    folder.write(
        "a.png",
        png(&drawn(8, 1, |x, _| if x < 4 { [70, 70, 70, 255] } else { [220, 220, 220, 255] })),
    );
    let image = folder.render(
        "a.png --display vector --machine tek4014 --vector-image scan --clean --size 128x96",
    );
    let green =
        |left: usize| (left..left + 32).map(|x| image.pixel(x, 48) >> 8 & 0xff).sum::<u32>();
    assert!(0 < green(16) && 5 * green(16) < 4 * green(80), "{} and {}", green(16), green(80));
}
