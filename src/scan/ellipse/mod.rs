//! Upright ellipses. The algorithm works on one quadrant, and symmetry gives the rest.

pub mod midpoint;
mod quadrant;

use std::ops::Range;

pub(super) use quadrant::Quadrant;

use super::symmetry::Symmetry;
use crate::geometry::{Pixel, PixelRect};
use midpoint::{Ellipse, Region};

/// Plots the pixels of an upright ellipse that lie `within` a rectangle, each once and in no set
/// order. The outline is unbroken and reaches all four tips, however thin it is.
///
/// A radius of 0 gives a line, and a negative one nothing.
///
/// ```
/// use beamrace::geometry::{Pixel, PixelRect};
///
/// let mut pixels = Vec::new();
/// beamrace::scan::ellipse(Pixel::new(0, 0), [100, 2], PixelRect::ALL, |pixel| pixels.push(pixel));
/// assert!(pixels.contains(&Pixel::new(-100, 0)) && pixels.contains(&Pixel::new(0, 2)));
/// ```
pub fn ellipse(centre: Pixel, radii: [i64; 2], within: PixelRect, mut plot: impl FnMut(Pixel)) {
    if radii[0] < 0 || radii[1] < 0 {
        return;
    }
    let symmetry = Symmetry { centre, within };
    let [columns, rows] = symmetry.reach();
    let mut set = |at: Pixel| symmetry.four(at.x, at.y, &mut plot);
    let quadrant = Quadrant::new(radii);
    let junction = quadrant.junction;

    let shallow = common(&columns, 0..i128::from(junction.x) + 1);
    let steep = common(&rows, 0..junction.y.into());
    if let Some(ellipse) = Ellipse::new(radii) {
        let resume = |pixel, region| ellipse.steps_from(pixel, region).map(|step| step.pixel);
        if let Some(x) = shallow.clone().next() {
            let first = Pixel::new(x, quadrant.row_in(x));
            resume(first, Region::Shallow).zip(shallow).for_each(|(at, _)| set(at));
        }
        if let Some(y) = steep.clone().next_back() {
            let first = Pixel::new(quadrant.column_in(y), y);
            resume(first, Region::Steep).zip(steep).for_each(|(at, _)| set(at));
        }
    } else {
        shallow.for_each(|x| set(Pixel::new(x, quadrant.row_in(x))));
        steep.for_each(|y| set(Pixel::new(quadrant.column_in(y), y)));
    }
    let tip = i128::from(quadrant.column_in(0)) + 1..i128::from(radii[0]) + 1;
    common(&columns, tip).for_each(|x| set(Pixel::new(x, 0)));
}

/// The numbers that are in both ranges.
fn common(a: &Range<i128>, b: Range<i128>) -> impl DoubleEndedIterator<Item = i64> + Clone + use<> {
    (a.start.max(b.start)..a.end.min(b.end)).map(|number| number as i64)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use proptest::prelude::*;

    use super::*;
    use crate::scan::testing::{assert_picture, each_once, is_unbroken, pixel, rect, seeded};

    fn drawn(centre: Pixel, radii: [i64; 2], within: PixelRect) -> HashSet<Pixel> {
        let mut pixels = Vec::new();
        ellipse(centre, radii, within, |pixel| pixels.push(pixel));
        each_once(pixels)
    }

    #[test]
    fn an_ellipse_with_a_radius_of_zero_is_a_line() {
        let whole = |radii| drawn(Pixel::default(), radii, PixelRect::ALL);
        assert_picture(
            whole([4, 2]),
            &["..#####..", ".#.....#.", "#.......#", ".#.....#.", "..#####.."],
        );
        assert_picture(whole([2, 0]), &["#####"]);
        assert_picture(whole([0, 1]), &["#", "#", "#"]);
        assert_picture(whole([0, 0]), &["#"]);
    }

    #[test]
    fn every_ellipse_is_the_algorithms_own_and_reaches_its_tips_unbroken() {
        let radii = || (0..26).chain([100, 377]);
        for radii @ [rx, ry] in radii().flat_map(|rx| radii().map(move |ry| [rx, ry])) {
            let pixels = drawn(Pixel::default(), radii, PixelRect::ALL);
            let steps = midpoint::steps(radii);
            let quadrant = pixels.iter().copied().filter(|at| at.x >= 0 && at.y >= 0);
            assert_eq!(each_once(quadrant), each_once(steps.map(|step| step.pixel)), "{radii:?}");
            assert!(is_unbroken(&pixels), "{radii:?}");
            assert!(
                [(rx, 0), (-rx, 0), (0, ry), (0, -ry)]
                    .iter()
                    .all(|&at| pixels.contains(&at.into()))
            );
            assert!(pixels.iter().all(|at| at.x <= rx && at.y <= ry), "{radii:?}");
        }
    }

    #[test]
    fn a_huge_ellipse_costs_only_its_visible_pixels() {
        let screen = PixelRect::of_size(100, 100);
        for large in [1_000_000_000, 1 << 40, 1 << 50, i64::MAX] {
            for small in [2, large / 2, large] {
                let top = drawn(Pixel::new(50, 7 - small), [large, small], screen);
                assert_eq!(top.iter().filter(|at| at.y == 7).count(), 100, "{large} {small}");
                let side = drawn(Pixel::new(7 - large, 50), [large, small], screen);
                assert!(side.contains(&Pixel::new(7, 50)), "{large} {small}");
            }
        }
        let radii = [2_000_000_000, 1_000_000_000];
        let slope = drawn(Pixel::new(-1_199_999_950, -799_999_950), radii, screen);
        assert!(slope.contains(&Pixel::new(50, 50)) && slope.len() == 100 && is_unbroken(&slope));
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn a_clipped_ellipse_keeps_the_pixels_of_the_whole(
            centre in pixel(20), radii in [0_i64..40, 0_i64..40], within in rect(20),
        ) {
            let mut whole = drawn(centre, radii, PixelRect::ALL);
            whole.retain(|&pixel| within.contains(pixel));
            prop_assert_eq!(drawn(centre, radii, within), whole);
        }
    }
}
