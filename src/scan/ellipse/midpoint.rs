//! The midpoint ellipse algorithm, from (0, ry) round to (rx, 0).
//!
//! f(x, y) = ry²·x² + rx²·y² − rx²·ry² is negative inside. While the curve is shallow, x steps and
//! f(x + 1, y − ½) decides y. Once it is steep, y steps and f(x + ½, y − 1) decides x. Decisions
//! are kept multiplied by four, which makes them whole numbers.

use std::iter;

use crate::geometry::Pixel;

/// Radii up to this leave room for the decisions, which grow as r³, in 128 bits.
const MAX_RADIUS: i64 = 1 << 40;

/// A part of the quadrant with its own way of stepping.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Region {
    /// The textbook's region 1.
    Shallow,
    /// The textbook's region 2.
    Steep,
    /// A thin ellipse meets the x axis before its end, and runs on along it.
    Tip,
}

/// One pixel of the quadrant.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The pixel that is set, counted from the centre.
    pub pixel: Pixel,
    /// The region of the next step.
    pub region: Region,
    /// The p that chooses the next pixel. It is 0 on the tip, where there is no choice.
    pub decision: f64,
    /// 2·ry²·x and 2·rx²·y. The curve is shallow while the first is the smaller.
    pub gradient: [i128; 2],
}

/// The steps from (0, ry) to (rx, 0). A radius that is negative or beyond 2⁴⁰ has none.
///
/// ```
/// let decisions = beamrace::scan::midpoint_ellipse::steps([8, 6]).map(|step| step.decision);
/// let region_1 = [-332.0, -224.0, -44.0, 208.0, -108.0, 288.0, 244.0];
/// let region_2 = [-23.0, 361.0, 297.0];
/// assert!(decisions.take(10).eq(region_1.into_iter().chain(region_2)));
/// ```
pub fn steps(radii: [i64; 2]) -> impl Iterator<Item = Step> {
    let ellipse = Ellipse::new(radii).filter(|_| radii[0] >= 0 && radii[1] >= 0);
    let top = Pixel::new(0, radii[1]);
    ellipse.into_iter().flat_map(move |ellipse| ellipse.steps_from(top, Region::Shallow))
}

/// The algorithm's variables at one pixel.
#[derive(Clone, Copy)]
struct State {
    pixel: Pixel,
    region: Region,
    /// 4p.
    four_p: i128,
    /// 2·ry²·x.
    px: i128,
    /// 2·rx²·y.
    py: i128,
}

/// The constants of one ellipse.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ellipse {
    rx: i64,
    rx2: i128,
    ry2: i128,
}

impl Ellipse {
    /// `None` if it is too large for exact decisions.
    pub fn new([rx, ry]: [i64; 2]) -> Option<Self> {
        let [rx2, ry2] = [rx, ry].map(|radius| i128::from(radius).pow(2));
        (rx.max(ry) <= MAX_RADIUS).then_some(Self { rx, rx2, ry2 })
    }

    /// The steps to the end of the quadrant, from a pixel of the outline in `region`.
    pub fn steps_from(self, pixel: Pixel, region: Region) -> impl Iterator<Item = Step> {
        let first = self.begin(pixel, region);
        iter::successors(Some(first), move |&state| self.next(state)).map(|state| Step {
            pixel: state.pixel,
            region: state.region,
            decision: state.four_p as f64 / 4.0,
            gradient: [state.px, state.py],
        })
    }

    /// Works the decision out afresh, in the first region from `region` on that has steps left.
    fn begin(self, pixel: Pixel, region: Region) -> State {
        let Pixel { x, y } = pixel;
        let [px, py] = self.gradient(pixel);
        let (region, four_p) = if region == Region::Shallow && px < py {
            // f(x + 1, y − ½), which at the top is p₀ = ry² − rx²·ry + ¼·rx².
            (Region::Shallow, self.four_f(2 * x + 2, 2 * y - 1))
        } else if y > 0 {
            // p₀ = ry²·(x + ½)² + rx²·(y − 1)² − rx²·ry².
            (Region::Steep, self.four_f(2 * x + 1, 2 * y - 2))
        } else {
            (Region::Tip, 0)
        };
        State { pixel, region, four_p, px, py }
    }

    fn next(self, state: State) -> Option<State> {
        let Self { rx, rx2, ry2 } = self;
        let State { mut pixel, region, mut four_p, mut px, mut py } = state;
        let stays_in_region = match region {
            Region::Shallow => {
                pixel.x += 1;
                px += 2 * ry2;
                if four_p < 0 {
                    four_p += 4 * (px + ry2);
                } else {
                    pixel.y -= 1;
                    py -= 2 * rx2;
                    four_p += 4 * (px - py + ry2);
                }
                px < py
            }
            Region::Steep => {
                pixel.y -= 1;
                py -= 2 * rx2;
                // An ellipse of no width has p = 0 all the way down, and must not step out of it.
                if four_p > 0 || pixel.x >= rx {
                    four_p += 4 * (rx2 - py);
                } else {
                    pixel.x += 1;
                    px += 2 * ry2;
                    four_p += 4 * (px - py + rx2);
                }
                pixel.y > 0
            }
            Region::Tip if pixel.x < rx => {
                pixel.x += 1;
                false
            }
            Region::Tip => return None,
        };
        let next = State { pixel, region, four_p, px, py };
        Some(if stays_in_region { next } else { self.begin(pixel, region) })
    }

    /// 4·f(x, y), given 2x and 2y. Its terms may overflow, but near the curve their sum is exact.
    pub fn four_f(self, twice_x: i64, twice_y: i64) -> i128 {
        let across = self.ry2.wrapping_mul(i128::from(twice_x).pow(2) - 4 * self.rx2);
        across.wrapping_add(self.rx2.wrapping_mul(i128::from(twice_y).pow(2)))
    }

    /// 2·ry²·x and 2·rx²·y.
    pub fn gradient(self, pixel: Pixel) -> [i128; 2] {
        [2 * self.ry2 * i128::from(pixel.x), 2 * self.rx2 * i128::from(pixel.y)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::testing::pairs;

    #[test]
    fn the_worked_example_comes_out() {
        let steps: Vec<_> = steps([8, 6]).collect();
        let decisions = |region| {
            Vec::from_iter(steps.iter().filter(|s| s.region == region).map(|s| s.decision as i64))
        };
        assert_eq!(decisions(Region::Shallow), [-332, -224, -44, 208, -108, 288, 244]);
        assert_eq!(decisions(Region::Steep), [-23, 361, 297]);
        assert_eq!(
            pairs(steps[1..].iter().map(|step| step.pixel)),
            [(1, 6), (2, 6), (3, 6), (4, 5), (5, 5), (6, 4), (7, 3), (8, 2), (8, 1), (8, 0)]
        );
    }
}
