//! The shape of the spot.
//!
//! A real spot is a Gaussian. Here it and its integral are polynomials with the same variance, which
//! cost a few multiplications and end at a known distance, the *radius*. Distances are in radii, and
//! q stands for `max(0, 1 − r²)`.
//!
//! | use | polynomial | radius | greatest error, over the peak |
//! |---|---|---|---|
//! | across a vector stroke, and a point | `q⁶ + 0.6 q²` | 3.11 σ | 2.4 % |
//! | across a scan line | `q⁴` | √11 σ | 7 % |
//! | an edge: a stroke's end, a sample's side | the integral of `q` | √5 σ | |
//!
//! A vector stroke is seen alone, so its profile has a narrow core and a wide skirt, as a Gaussian
//! has. Scan lines are seen side by side, where it matters more that equal lines add up to a flat
//! field. Those of `q⁴` do so at small radii, which `raster::focus` lists.

use fearless_simd::prelude::*;

use crate::support::simd::Bound;

/// The share of q² in [`stroke_profile`].
const SKIRT: f32 = 0.6;
/// The radius of [`stroke_profile`] over its standard deviation. qⁿ has a variance of 1/(2n + 3).
pub(super) const STROKE_RADIUS: f32 = 3.107_6;
/// The area under [`stroke_profile`] along a line through its middle.
pub(super) const STROKE_AREA: f32 = 2048.0 / 3003.0 + SKIRT * 16.0 / 15.0;
/// The width of a flat band that has the same area and the same peak.
pub(super) const STROKE_WIDTH: f32 = STROKE_AREA / (1.0 + SKIRT);
/// The volume under [`stroke_profile`] over the plane. That under qⁿ is π/(n + 1).
pub(super) const POINT_VOLUME: f32 = std::f32::consts::PI * (1.0 / 7.0 + SKIRT / 3.0);
/// The length over which a stroke's end fades out, in radii of [`stroke_profile`].
pub(super) const END_LENGTH: f32 = 2.0 * EDGE_RADIUS / STROKE_RADIUS;

/// The radius of q⁴ over its standard deviation: √11.
pub(super) const SCAN_RADIUS: f32 = 3.316_625;
/// The area under q⁴.
pub(super) const SCAN_AREA: f32 = 256.0 / 315.0;
/// The radius of [`edge`] over the standard deviation of the spot that makes it: √5.
pub(super) const EDGE_RADIUS: f32 = 2.236_068;
/// The variance that a pixel adds by gathering light over its width.
pub(super) const PIXEL_VARIANCE: f32 = 1.0 / 12.0;

/// The spot of a vector tube, given `1 − r²`.
#[inline(always)]
pub(super) fn stroke_profile<S: Simd>(inside: S::f32s) -> S::f32s {
    let q = inside.at_least(0.0);
    let square = q * q;
    square.mul_add(square, SKIRT) * square
}

/// `max(0, value)⁴`.
#[inline(always)]
pub(super) fn pow4_clamped<S: Simd>(value: S::f32s) -> S::f32s {
    let clamped = value.at_least(0.0);
    let square = clamped * clamped;
    square * square
}

/// The share of the spot that has passed an edge: it rises from 0 at −1 to 1 at 1.
pub(super) fn edge(distance: f32) -> f32 {
    ease(-1.0, 1.0, distance)
}

/// 0 up to `from`, 1 from `to`, and an S-curve between.
pub(super) fn ease(from: f32, to: f32, value: f32) -> f32 {
    let t = ((value - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// The value a fraction `t` of the way from `from` to `to`.
#[inline(always)]
pub(super) fn mix(from: f32, to: f32, t: f32) -> f32 {
    from + (to - from) * t
}
