//! The direct method: y = √(r² − x²), at the cost of a square root for every column.

use crate::geometry::Pixel;

/// One column of the octant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// r² − x².
    pub square: i128,
    /// The pixel that is set, counted from the centre.
    pub pixel: Pixel,
}

/// The steps from (0, r) to the diagonal. Beyond it the columns would leave gaps.
///
/// ```
/// let steps = beamrace::scan::direct_circle::steps(5);
/// let table: Vec<_> = steps.map(|step| (step.square, step.pixel.y)).collect();
/// assert_eq!(table, [(25, 5), (24, 5), (21, 5), (16, 4)]);
/// ```
pub fn steps(radius: i64) -> impl Iterator<Item = Step> {
    steps_from(radius, 0)
}

/// The same, from column `first`.
pub(super) fn steps_from(radius: i64, first: i64) -> impl Iterator<Item = Step> {
    let step = move |x| Step { square: square(radius, x), pixel: Pixel::new(x, height(radius, x)) };
    (first..=radius).map(step).take_while(|step| step.pixel.x <= step.pixel.y)
}

fn square(radius: i64, x: i64) -> i128 {
    i128::from(radius).pow(2) - i128::from(x).pow(2)
}

/// The whole number nearest to √(r² − x²), for 0 ≤ x ≤ r.
pub(in crate::scan) fn height(radius: i64, x: i64) -> i64 {
    let square = square(radius, x);
    let root = square.isqrt();
    // The root is nearer to the next whole number once the square passes (root + ½)².
    (root + i128::from(square > root * root + root)) as i64
}
