//! Windows and clip regions, for every kind of primitive.

use proptest::prelude::*;

use super::*;
use crate::clip::LineClipper;
use crate::support::names::Named;
use crate::support::testing::seeded;

const FIGURES: [&str; 10] = [
    "line 3 7 95 80",
    "linetype dashed; polyline 3 7 95 80 10 60",
    "linewidth 7; cap round; polyline 3 7 95 80 10 60",
    "circle 45 45 25",
    "bezier 0 0 90 20 0 90 90 80",
    "interior solid; ellipse 45 45 40 20",
    "interior hatch; polygon 0 0 99 10 40 89",
    "cells 10 10 80 80 2 1 red blue",
    "text 5 35 \"Wax\"",
    "font bitmap; text 5 35 \"Wax\"",
];

#[test]
fn a_region_and_its_exterior_share_out_every_primitives_pixels() {
    for figure in FIGURES {
        for region in ["30 20 60 50", "polygon 20 10 80 30 45 40 40 80"] {
            let [inside, outside] =
                ["", "outside"].map(|side| pixels(&format!("clip {side} {region}; {figure}")));
            assert!(!inside.is_empty() && inside.is_disjoint(&outside), "{figure} in {region}");
            assert_eq!(&inside | &outside, pixels(figure), "{figure} in {region}");
        }
    }
}

#[test]
fn a_region_and_its_exterior_share_out_every_primitives_strokes() {
    for figure in FIGURES.into_iter().filter(|figure| !figure.contains("solid")) {
        let kept =
            |side| total_length(&format!("clip {side} polygon 20 10 80 30 45 40 40 80; {figure}"));
        assert!(kept("") > 0.0 && kept("outside") > 0.0, "{figure}");
        assert_near(kept("") + kept("outside"), total_length(figure), 1e-3);
    }
}

#[test]
fn a_region_includes_its_boundary() {
    assert_picture("clip polygon 0 0 3 0 0 3; floodfill 0 0", &["#...", "##..", "###.", "####"]);
    assert_picture("clip outside 1 1 2 2; floodfill 0 0", &["####", "#..#", "#..#", "####"]);
}

#[test]
fn every_clipper_cuts_a_polyline_where_it_leaves_and_keeps_the_rest_joined() {
    for name in LineClipper::names() {
        let program =
            format!("use clip {name}; clip 0 0 100 50; polyline 10 10 110 40 90 40 90 20");
        assert_strokes(
            &program,
            &[&[(10.0, 10.0), (100.0, 37.0)], &[(100.0, 40.0), (90.0, 40.0), (90.0, 20.0)]],
        );
    }
}

#[test]
fn a_line_that_only_touches_the_window_leaves_no_dot() {
    assert_strokes("line -10 10 0 10; line 0 20 -10 20; line -5 5 5 -5", &[]);
}

#[test]
fn weiler_atherton_separates_the_pieces_that_sutherland_hodgman_bridges() {
    let pieces = |clipper: &str| {
        strokes(&format!(
            "use polyclip {clipper}; interior solid; polygon 10 40 40 -40 70 40 60 40 40 -20 20 40"
        ))
        .len()
    };
    assert_eq!(["sutherland-hodgman", "weiler-atherton", "weiler"].map(pieces), [1, 2, 2]);
}

#[test]
fn a_chosen_polygon_clipper_closes_an_outline_along_the_window() {
    // The window holds only the feet of an arch.
    for (choice, top, length) in [
        ("linewidth 0", "#.#..#.#", 12.0),
        ("use polyclip sutherland-hodgman", "########", 22.0),
        ("use polyclip weiler-atherton", "###..###", 16.0),
        ("use polyclip weiler", "###..###", 16.0),
    ] {
        let arch = format!("{choice}; clip 0 0 9 2; polygon 0 0 2 0 2 3 5 3 5 0 7 0 7 4 0 4");
        assert_picture(&arch, &["........", top, "#.#..#.#", "###..###"]);
        assert_near(total_length(&arch), length, 1e-5);
    }
}

#[test]
fn the_outline_of_a_solid_runs_on_along_a_clip_region() {
    let solid = |side| {
        total_length(&format!(
            "clip {side} polygon 10 10 40 10 10 50; interior solid; rect 0 0 100 100"
        ))
    };
    assert_near(solid(""), 120.0, 1e-5);
    assert_near(solid("outside"), 520.0, 1e-5);
    let notched = "use polyclip weiler; clip outside 2 1 9 9; rect 0 0 4 3; line 0 2 4 2";
    assert_picture(notched, &["###..", "###..", "#.###", "#####"]);
}

#[test]
fn without_clipping_a_line_runs_past_its_viewport_to_the_screens_edge() {
    let line = "viewport 0 0 0.5 0.5; line 0 100 9000 100";
    assert_eq!(total_length(line), 512.0);
    assert_eq!(total_length(&format!("clip off; {line}")), 1024.0);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_clipped_line_keeps_the_whole_lines_pixels([a, b, c, d] in [-40..60, -40..60, -40..60, -40..60]) {
        for style in ["linetype solid", "linetype 3 2"] {
            let line = format!("{style}; line {a} {b} {c} {d}");
            let whole = lit(&painted([104, 104], &format!("pixels; translate 41 41; {line}")));
            let shifted = whole.into_iter().map(|pixel| Pixel::new(pixel.x - 41, pixel.y - 41));
            let expected = BTreeSet::from_iter(shifted.filter(|p| (0..=20).contains(&p.x) && (3..=17).contains(&p.y)));
            prop_assert_eq!(pixels(&format!("clip -5 3 20 17; {line}")), expected);
        }
    }
}
