//! The polar method: x = r·cos θ and y = r·sin θ, in steps of 1/r, which is one pixel of arc.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use crate::geometry::{Device, Pixel, Point};

/// Beyond this, floating point cannot tell one step's angle well enough from the next.
pub(super) const MAX_RADIUS: i64 = 1 << 44;

/// One point of the circle, and the pixel that it rounds to.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// θ, from the x axis.
    pub radians: f64,
    /// The point of the circle, counted from the centre.
    pub point: Point<Device>,
    /// The nearest pixel.
    pub pixel: Pixel,
}

/// The steps from θ = 0 to 45°. The last is cut short to end there. A negative radius has none.
///
/// ```
/// let steps = beamrace::scan::polar_circle::steps(4);
/// let table: Vec<_> = steps.map(|step| (step.radians, step.pixel.x, step.pixel.y)).collect();
/// assert_eq!(table[..4], [(0.0, 4, 0), (0.25, 4, 1), (0.5, 4, 2), (0.75, 3, 3)]);
/// ```
pub fn steps(radius: i64) -> impl Iterator<Item = Step> {
    steps_from(radius, 0).filter(move |_| radius >= 0)
}

/// The same, from the step numbered `first`.
fn steps_from(radius: i64, first: i64) -> impl Iterator<Item = Step> {
    let r = radius as f64;
    (first..=(r * FRAC_PI_4).ceil() as i64).map(move |index| {
        let radians = (index as f64 / r.max(1.0)).min(FRAC_PI_4);
        let point = Point::new(r * radians.cos(), r * radians.sin());
        Step { radians, point, pixel: Pixel::nearest(point) }
    })
}

/// The pixels from just before column `first`, each once, reflected into the octant that the other
/// methods draw.
pub(super) fn pixels(radius: i64, first: i64) -> impl Iterator<Item = Pixel> {
    let r = radius.max(1) as f64;
    let arc_before = r * ((first - 1).max(0) as f64 / r).asin();
    let mut last = None;
    let pixels =
        steps_from(radius, arc_before as i64).map(|step| Pixel::new(step.pixel.y, step.pixel.x));
    pixels.filter(move |&pixel| last.replace(pixel) != Some(pixel))
}

/// One quadrant of an ellipse by the same method, each pixel once. This is what a circle is on
/// pixels that are not square. The greater radius sets the step.
pub(crate) fn quadrant(radii: [i64; 2]) -> impl Iterator<Item = Pixel> {
    let [rx, ry] = radii.map(|radius| radius as f64);
    let (r, mut last) = (rx.max(ry).max(1.0), None);
    let pixels = (0..=(r * FRAC_PI_2).ceil() as i64).map(move |index| {
        let (sin, cos) = (index as f64 / r).min(FRAC_PI_2).sin_cos();
        Pixel::nearest(Point::new(rx * cos, ry * sin))
    });
    pixels.filter(move |&pixel| last.replace(pixel) != Some(pixel))
}
