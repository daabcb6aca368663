//! Pictures of pixels, for the tests of the algorithms.

use std::collections::HashSet;

use super::LineMethod;
pub(super) use crate::geometry::testing::{pixel, rect, ring, rule, winding};
use crate::geometry::{Pixel, PixelRect};
pub(super) use crate::support::testing::seeded;

pub(super) fn pixels_of(rect: PixelRect) -> impl Iterator<Item = Pixel> {
    let PixelRect { min, max } = rect;
    (min.y..=max.y).flat_map(move |y| (min.x..=max.x).map(move |x| Pixel::new(x, y)))
}

/// Whether two pixels are neighbours, diagonally or not.
pub(super) fn touch(a: Pixel, b: Pixel) -> bool {
    a.x.abs_diff(b.x).max(a.y.abs_diff(b.y)) == 1
}

/// Whether each of the pixels can be reached from any other, from neighbour to neighbour.
pub(super) fn is_unbroken(pixels: &HashSet<Pixel>) -> bool {
    let mut left = pixels.clone();
    let mut stack = Vec::from_iter(pixels.iter().next().copied());
    while let Some(at) = stack.pop() {
        stack.extend(pixels_of(PixelRect { min: at, max: at }.grown(1)).filter(|p| left.remove(p)));
    }
    left.is_empty()
}

pub(super) fn line(method: LineMethod, from: (i64, i64), to: (i64, i64)) -> Vec<Pixel> {
    let mut pixels = Vec::new();
    super::line(method, from.into(), to.into(), PixelRect::ALL, |pixel, _| pixels.push(pixel));
    pixels
}

pub(super) fn pairs(pixels: impl IntoIterator<Item = Pixel>) -> Vec<(i64, i64)> {
    pixels.into_iter().map(|pixel| (pixel.x, pixel.y)).collect()
}

/// The pixels as a set. It fails if any was set twice.
#[track_caller]
pub(super) fn each_once(pixels: impl IntoIterator<Item = Pixel>) -> HashSet<Pixel> {
    let mut set = HashSet::new();
    for pixel in pixels {
        assert!(set.insert(pixel), "{pixel:?} was set twice");
    }
    set
}

/// Compares the pixels' bounding box with a picture of it, top row first.
#[track_caller]
pub(super) fn assert_picture(pixels: impl IntoIterator<Item = Pixel>, expected: &[&str]) {
    let pixels = each_once(pixels);
    let PixelRect { min, max } = PixelRect::around(pixels.iter().copied()).expect("some pixels");
    let mark = |x, y| if pixels.contains(&Pixel::new(x, y)) { '#' } else { '.' };
    let row = |y| (min.x..=max.x).map(|x| mark(x, y)).collect::<String>();
    let (drawn, expected) =
        (Vec::from_iter((min.y..=max.y).rev().map(row)).join("\n"), expected.join("\n"));
    assert!(drawn == expected, "drawn:\n{drawn}\nexpected:\n{expected}");
}
