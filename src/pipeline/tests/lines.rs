//! Lines and curves, and their types, widths, caps, joins, pens and antialiasing.

use std::f64::consts::PI;

use proptest::prelude::*;

use super::*;
use crate::geometry::{PixelRect, Vector};
use crate::scan::{self, CircleMethod, LineMethod};
use crate::support::names::Named;
use crate::support::testing::seeded;

#[test]
fn each_line_and_circle_algorithm_sets_its_own_pixels() {
    for &(name, method) in LineMethod::NAMES {
        let mut expected = BTreeSet::new();
        scan::line(method, (3, 4).into(), (83, 44).into(), PixelRect::ALL, |p, _| {
            _ = expected.insert(p)
        });
        assert_eq!(pixels(&format!("use line {name}; line 3 4 83 44")), expected, "{name}");
    }
    for &(name, method) in CircleMethod::NAMES {
        let mut expected = BTreeSet::new();
        scan::circle(method, (50, 45).into(), 30, PixelRect::ALL, |p| _ = expected.insert(p));
        assert_eq!(pixels(&format!("use circle {name}; circle 50 45 30")), expected, "{name}");
    }
}

#[test]
fn the_polar_method_also_draws_a_circle_on_pixels_that_are_not_square() {
    let circle =
        |method| lit(&painted([720, 480], &format!("use circle {method}; circle 512 384 100")));
    let (polar, midpoint) = (circle("polar"), circle("midpoint"));
    let touches = |a: &Pixel, b: &Pixel| a.x.abs_diff(b.x) <= 1 && a.y.abs_diff(b.y) <= 1;
    let follows =
        |a: &BTreeSet<_>, b: &BTreeSet<_>| a.iter().all(|p| b.iter().any(|q| touches(p, q)));
    assert!(polar != midpoint && follows(&polar, &midpoint) && follows(&midpoint, &polar));
}

proptest! {
    #![proptest_config(seeded(200))]

    /// `parallel-line` has Bresenham's pixels, but goes the long way.
    #[test]
    fn plain_lines_have_the_pixels_that_a_test_of_each_gives(
        halves in prop::collection::vec((-20..220, -20..200), 3..6),
        shape in prop::sample::select(&["polyline", "polygon"]),
        clip in prop::sample::select(&["clip on", "clip 10.5 20 70.5 60.2"]),
    ) {
        let points = String::from_iter(halves.iter().map(|(x, y)| format!(" ({x}/2, {y}/2)")));
        let figure = format!("{clip}; {shape}{points}");
        prop_assert_eq!(pixels(&figure), pixels(&format!("use line parallel-line; {figure}")));
    }
}

#[test]
fn the_viewer_overrides_the_programs_algorithm() {
    let mut workstation = workstation([100, 90]);
    workstation.overrides.line = Some(LineMethod::Midpoint);
    let overridden = lit(&painted_on(&workstation, Bits::One, "pixels; line 0 0 8 4"));
    assert_eq!(overridden, pixels("use line midpoint-line; line 0 0 8 4"));
    assert_ne!(overridden, pixels("line 0 0 8 4"));
}

#[test]
fn arcs_and_dashes_take_their_pixels_from_the_whole_circle() {
    let circle = pixels("circle 50 45 30");
    let quadrant = BTreeSet::from_iter(circle.iter().copied().filter(|p| p.x <= 50 && p.y >= 45));
    assert_eq!(pixels("arc 50 45 30 90 180"), quadrant);
    let dashed = pixels("linetype 6 6; circle 50 45 30");
    assert!(dashed.is_subset(&circle));
    assert_near(dashed.len() as f64 / circle.len() as f64, 0.5, 0.05);
}

#[test]
fn a_curve_is_unbroken_and_one_pixel_thick() {
    let curve = pixels("translate 50.3 45.1; rotate 25; ellipse 0 0 40 22");
    for pixel in &curve {
        let touches =
            |other: &&Pixel| (other.x - pixel.x).abs().max((other.y - pixel.y).abs()) == 1;
        assert_eq!(curve.iter().filter(touches).count(), 2, "{pixel:?}");
    }
}

#[test]
fn a_polygon_sets_each_vertex_once() {
    let level = f64::from(scan::slope_compensation(Vector::new(1.0, 0.0)));
    assert_near(coverage("compensate; rect 2 2 12 12"), 40.0 * level, 0.1);
}

#[test]
fn a_mask_runs_on_round_a_corner() {
    assert_picture(
        "linetype 11100; polyline 0 0 6 0 6 5",
        &["......#", "......#", ".......", ".......", "......#", "###..##"],
    );
    assert_strokes(
        "linetype 30 20; polyline 0 0 60 0 60 50",
        &[
            &[(0.0, 0.0), (30.0, 0.0)],
            &[(50.0, 0.0), (60.0, 0.0), (60.0, 20.0)],
            &[(60.0, 40.0), (60.0, 50.0)],
        ],
    );
}

#[test]
fn dashes_are_equally_long_at_every_slope() {
    for angle in [0, 20, 45, 77, 90] {
        let line = format!("linetype 12 8; translate 5 5; rotate {angle}; line 0 0 79 0");
        let lengths = Vec::from_iter(strokes(&line).iter().map(|dash| length(dash).round()));
        assert_eq!(lengths, [12.0; 4]);
        let distance = |pixel: &Pixel| pixel.centre().distance(Point::new(5.0, 5.0));
        assert!(pixels(&line).iter().all(|pixel| (distance(pixel) + 0.5) % 20.0 < 13.0));
    }
}

#[test]
fn dots_finer_than_a_pixel_are_not_lost() {
    assert_picture("linetype 0.1 2.4; line 0 0 10 0", &["#.#..#.#..#"]);
}

#[test]
fn a_wide_line_is_centred_and_capped() {
    assert_picture(
        "linewidth 3; line 2 2 6 2",
        &["........", "..####..", "..####..", "..####..", "........"],
    );
    assert_picture("linewidth 3; cap square; line 2 1 5 1", &[".######.", ".######.", ".######."]);
}

#[test]
fn caps_have_their_areas() {
    for (cap, extra) in [("butt", 0.0), ("round", PI * 36.0), ("square", 144.0)] {
        let line = format!("linewidth 12; cap {cap}; line 20 20 60 50");
        assert_near(coverage(&format!("antialias area; {line}")), 600.0 + extra, 1.5);
        assert_near(coverage(&line), 600.0 + extra, 12.0);
        // Ten strokes side by side, each standing for a tenth of the width.
        assert_near(total_length(&line) * 1.2, 600.0 + extra, 2.0);
    }
}

#[test]
fn joins_have_their_areas_and_a_long_miter_is_bevelled() {
    let corner = |join: &str| {
        coverage(&format!("antialias area; linewidth 12; join {join}; polyline 20 20 60 20 60 60"))
    };
    let without_join = 2.0 * 40.0 * 12.0 - 36.0;
    assert_near(corner("miter") - without_join, 36.0, 0.5);
    assert_near(corner("round") - without_join, PI * 9.0, 0.5);
    assert_near(corner("bevel") - without_join, 18.0, 0.5);
    assert_eq!(corner("miter 1.41"), corner("bevel"));
    assert_eq!(corner("miter 1.42"), corner("miter"));
}

#[test]
fn a_wide_ring_has_no_seam_or_crack() {
    assert_near(
        coverage("antialias area; linewidth 8; circle 50 45 30"),
        2.0 * PI * 30.0 * 8.0,
        5.0,
    );
    let ring = pixels("linewidth 4; rect 10 10 30 30");
    assert_eq!(ring.len(), 24 * 24 - 16 * 16);
    assert_eq!(pixels("linewidth 4; polyline 10 10 30 10 30 30 10 30 10 10"), ring);
}

#[test]
fn a_pen_covers_its_own_area_and_its_track() {
    for (pen, area, track) in
        [("square", 100.0, 10.0), ("diamond", 50.0, 10.0), ("round", PI * 25.0, 10.0)]
    {
        let line = format!("pen {pen} 10; line 20 40 70 40");
        assert_near(coverage(&format!("antialias area; {line}")), area + 50.0 * track, 1.5);
        assert_near(total_length(&line) * 1.25, area + 50.0 * track, 1.5);
    }
    let slant = |to: &str| coverage(&format!("antialias area; pen slant 10; line 40 40 {to}"));
    assert!(slant("10 70") > 5.0 * slant("70 70"));
}

#[test]
fn a_brush_leaves_a_line_for_each_cell() {
    let line = "pen 100 000 001; line 1 1 4 1";
    assert_picture(line, &["####..", "......", "..####"]);
    assert_strokes(line, &[&[(0.0, 2.0), (3.0, 2.0)], &[(5.0, 0.0), (2.0, 0.0)]]);
}

#[test]
fn an_antialiased_line_gives_the_light_of_its_length() {
    for method in ["supersample", "area"] {
        assert_near(coverage(&format!("antialias {method}; line 10 10 70 55")), 76.0, 1.5);
    }
    for method in ["supersample", "area", "phase"] {
        assert_picture(&format!("antialias {method}; line 0 0.5 3 0.5"), &["++++", "++++"]);
    }
}

#[test]
fn compensation_gives_every_slope_the_same_light_for_its_length() {
    let per_length =
        |x: f64, y: f64| coverage(&format!("compensate; line 0 0 {x} {y}")) / x.hypot(y);
    assert_near(per_length(80.0, 0.0), per_length(80.0, 80.0), 0.01);
    assert_near(per_length(80.0, 0.0), per_length(80.0, 30.0), 0.01);
}

#[test]
fn a_polyline_is_one_stroke_and_a_line_of_no_length_is_a_dot() {
    assert_strokes(
        "polyline 0 0 1024 0 1024 768; line 5 5 5 5; point 7 8",
        &[&[(0.0, 0.0), (1024.0, 0.0), (1024.0, 768.0)], &[(5.0, 5.0)], &[(7.0, 8.0)]],
    );
}

#[test]
fn markers_are_symmetric_and_keep_their_size() {
    let marker = |kind| format!("markersize 4; markertype {kind}; scale 2; marker 1 1");
    assert_picture(&marker("plus"), &["..#..", "..#..", "#####", "..#..", "..#.."]);
    assert_picture(&marker("cross"), &["#...#", ".#.#.", "..#..", ".#.#.", "#...#"]);
    assert_picture(&marker("asterisk"), &["..#..", ".###.", "#####", ".###.", "..#.."]);
    assert_picture(&marker("circle"), &[".###.", "#...#", "#...#", "#...#", ".###."]);
    assert_picture(&format!("markercolor red; {}", marker("dot")), &["..r..", ".....", "....."]);
    assert_eq!(
        extent("window 0 0 4 3; markersize 20; marker 2 1.5"),
        Rect::new(502.0, 374.0, 522.0, 394.0)
    );
    assert!(!lit(&painted([720, 480], "markertype dot; markersize 20; marker 30 200")).is_empty());
}
