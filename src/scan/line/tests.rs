//! What must hold for every way of drawing a line.

use std::sync::LazyLock;

use proptest::prelude::*;

use super::*;
use crate::scan::testing::{self, each_once, pixel, rect, seeded};
use crate::support::names::Named;
use LineMethod::*;

fn methods() -> impl Iterator<Item = LineMethod> {
    LineMethod::NAMES.iter().map(|&(_, method)| method)
}

fn lit(method: LineMethod, from: Pixel, to: Pixel, within: PixelRect) -> Vec<(Pixel, f32)> {
    let mut lit = Vec::new();
    line(method, from, to, within, |pixel, level| lit.push((pixel, level)));
    lit
}

/// Every line from one pixel to those round it.
fn star() -> impl Iterator<Item = (Pixel, Pixel)> {
    (-12..=14).flat_map(|x| (-15..=11).map(move |y| (Pixel::new(1, -2), Pixel::new(x, y))))
}

#[test]
fn a_line_is_unbroken_from_end_to_end_and_the_same_from_either() {
    for (method, (from, to)) in methods().flat_map(|m| star().map(move |ends| (m, ends))) {
        let forward = lit(method, from, to, PixelRect::ALL);
        let pixels: Vec<_> = forward.iter().map(|&(pixel, _)| pixel).collect();
        let case = format!("{method:?} to {to:?}: {pixels:?}");
        assert_eq!((pixels[0], pixels[pixels.len() - 1]), (from, to), "{case}");
        assert!(pixels.windows(2).all(|pair| testing::touch(pair[0], pair[1])), "{case}");
        each_once(pixels);
        let mut backward = lit(method, to, from, PixelRect::ALL);
        backward.reverse();
        assert_eq!(forward, backward, "{case}");
    }
}

#[test]
fn a_thin_line_takes_the_nearest_pixel_in_each_column() {
    for method in methods().filter(|method| ![SymmetricDda, HalfDoubleStep].contains(method)) {
        for (from, to) in star() {
            let (dx, dy) = (to.x - from.x, to.y - from.y);
            let (lit, columns) = (lit(method, from, to, PixelRect::ALL), dx.abs().max(dy.abs()));
            assert_eq!(lit.len() as i64, columns + 1, "{method:?} to {to:?}");
            for (at, _) in lit {
                let off_line = (at.x - from.x) * dy - (at.y - from.y) * dx;
                assert!(2 * off_line.abs() <= columns, "{method:?} to {to:?}: {at:?}");
            }
        }
    }
}

#[test]
fn the_variants_give_the_pixels_of_the_algorithms_that_they_vary() {
    let families = [
        (Parallel, Bresenham),
        (ParallelDistance, Bresenham),
        (DoubleStep, Midpoint),
        (Direct, Dda),
    ];
    for ((variant, parent), (from, to)) in star().flat_map(|ends| families.map(|f| (f, ends))) {
        let [ours, theirs] = [variant, parent].map(|method| lit(method, from, to, PixelRect::ALL));
        assert_eq!(ours, theirs, "{variant:?} to {to:?}");
    }
}

#[test]
fn a_half_lit_line_has_the_light_of_a_whole_one() {
    for (from, to) in star() {
        let light: f32 =
            lit(HalfDoubleStep, from, to, PixelRect::ALL).iter().map(|lit| lit.1).sum();
        assert_eq!(light, lit(Bresenham, from, to, PixelRect::ALL).len() as f32);
    }
}

#[test]
fn a_line_with_far_ends_costs_only_its_visible_pixels() {
    let screen = PixelRect::of_size(100, 100);
    let diagonal: Vec<_> = (0..100).map(|k| (Pixel::new(k, k), 1.0)).collect();
    for method in methods() {
        for (near, far) in [(-1_000_000_000_000, 1_000_000_000_000), (i64::MIN, i64::MAX)] {
            let drawn = lit(method, Pixel::new(near, near), Pixel::new(far, far), screen);
            assert_eq!(drawn, diagonal, "{method:?}");
            let level = lit(method, Pixel::new(far, 7), Pixel::new(near, 7), screen);
            assert_eq!(level.len(), 100, "{method:?}");
            assert_eq!(lit(method, Pixel::new(near, far), Pixel::new(far, 200), screen), []);
        }
    }
}

#[test]
fn compensation_gives_every_slope_the_same_light_for_its_length() {
    for (dx, dy) in [(60.0, 0.0), (60.0, 25.0), (-10.0, 60.0), (60.0_f64, -60.0_f64)] {
        let light = f64::from(slope_compensation(Vector::new(dx, dy))) * 60.0;
        assert!((light / dx.hypot(dy) - 0.5_f64.sqrt()).abs() < 1e-6);
    }
}

static WRITER: LazyLock<LineWriter> = LazyLock::new(|| LineWriter::new(13));

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_clipped_line_keeps_the_pixels_of_the_whole(from in pixel(20), to in pixel(20), within in rect(12)) {
        for method in methods() {
            let mut whole = lit(method, from, to, PixelRect::ALL);
            whole.retain(|&(pixel, _)| within.contains(pixel));
            prop_assert_eq!(lit(method, from, to, within), whole, "{:?}", method);
        }
    }

    #[test]
    fn the_fast_twin_gives_bresenhams_pixels(
        from in pixel(20), to in pixel(20), within in rect(12), shift in prop_oneof![Just(0), 0..=58],
    ) {
        let to = Pixel::new(to.x << shift, to.y << shift);
        for (from, to) in [(from, to), (to, from)] {
            let mut stepped = Vec::new();
            step_by_step(Bresenham, Octant::new(from, to), within, &mut |at, l| stepped.push((at, l)));
            prop_assert_eq!(&lit(Bresenham, from, to, within), &stepped);

            let (mut rows, within) = ([false; 13 * 13], within.intersection(PixelRect::of_size(13, 13)));
            WRITER.clipped([from, to], within, &mut rows, true);
            for (at, stored) in testing::pixels_of(PixelRect::of_size(13, 13)).zip(rows) {
                prop_assert_eq!(stored, stepped.contains(&(at, 1.0)));
            }
        }
    }

    #[test]
    fn no_ends_overflow(from: (i64, i64), to: (i64, i64), near_end: bool) {
        let corner = Pixel::from(if near_end { to } else { from });
        let within = PixelRect { min: corner, max: corner }.grown(5);
        for method in methods() {
            prop_assert!(lit(method, from.into(), to.into(), within).contains(&(corner, 1.0)));
        }
    }
}
