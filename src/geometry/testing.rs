//! Random pixels, rectangles and polygons, for property tests.

use proptest::prelude::*;

use super::polygon::{FillRule, edges};
use super::{Device, Pixel, PixelRect, Point};

/// A pixel no further than `reach` from either axis.
pub(crate) fn pixel(reach: i64) -> impl Strategy<Value = Pixel> {
    (-reach..=reach, -reach..=reach).prop_map(Pixel::from)
}

pub(crate) fn rect(reach: i64) -> impl Strategy<Value = PixelRect> {
    [pixel(reach), pixel(reach)].prop_map(|corners| PixelRect::around(corners).unwrap())
}

/// Up to eight vertices on a small grid, so that edges often touch, cross and overlap.
pub(crate) fn ring(reach: i64) -> impl Strategy<Value = Vec<Point<Device>>> {
    proptest::collection::vec(pixel(reach).prop_map(Pixel::centre), 3..=8)
}

pub(crate) fn rule() -> impl Strategy<Value = FillRule> {
    prop_oneof![Just(FillRule::EvenOdd), Just(FillRule::NonZero)]
}

/// How often the rings wind round a point that is not on them, by adding up angles.
pub(crate) fn winding(rings: &[impl AsRef<[Point<Device>]>], point: Point<Device>) -> i32 {
    let angle =
        |[a, b]: [Point<Device>; 2]| (a - point).cross(b - point).atan2((a - point).dot(b - point));
    (edges(rings).map(angle).sum::<f64>() / std::f64::consts::TAU).round() as i32
}
