//! Circles. Each algorithm works from (0, r) to the diagonal, and symmetry gives the rest.

pub mod bresenham;
pub mod direct;
pub mod midpoint;
pub mod polar;
pub mod second_order;

use std::ops::Range;

use super::CircleMethod;
use super::symmetry::Symmetry;
use crate::geometry::{Pixel, PixelRect};

/// Plots the pixels of a circle that lie `within` a rectangle, each once and in no set order.
///
/// A radius of 0 gives the centre, and a negative one nothing.
///
/// ```
/// use beamrace::geometry::{Pixel, PixelRect};
/// use beamrace::scan::{self, CircleMethod};
///
/// let (centre, screen) = (Pixel::new(20, 20), PixelRect::of_size(640, 480));
/// let mut pixels = Vec::new();
/// scan::circle(CircleMethod::Midpoint, centre, 10, screen, |pixel| pixels.push(pixel));
/// assert_eq!(pixels.len(), 56);
/// assert!(pixels.contains(&Pixel::new(27, 27)));
/// ```
pub fn circle(
    method: CircleMethod,
    centre: Pixel,
    radius: i64,
    within: PixelRect,
    mut plot: impl FnMut(Pixel),
) {
    let symmetry = Symmetry { centre, within };
    for columns in visible_columns(symmetry.reach(), radius) {
        let first = columns.start;
        let mut draw = |octant: &mut dyn Iterator<Item = Pixel>| {
            let visible = octant.take_while(|at| at.x < columns.end).filter(|at| at.x >= first);
            visible.for_each(|at| symmetry.eight(at.x, at.y, &mut plot));
        };
        match method {
            CircleMethod::Midpoint => {
                draw(&mut midpoint::steps_from(radius, first).map(|s| s.pixel))
            }
            CircleMethod::SecondOrder => {
                draw(&mut second_order::steps_from(radius, first).map(|step| step.pixel));
            }
            CircleMethod::Polar if radius <= polar::MAX_RADIUS => {
                draw(&mut polar::pixels(radius, first));
            }
            CircleMethod::Direct | CircleMethod::Polar => {
                draw(&mut direct::steps_from(radius, first).map(|step| step.pixel));
            }
        }
    }
}

/// The columns of the octant whose images may be visible. They become columns in four octants and
/// rows in the other four, so there are two ranges, which are kept from overlapping.
fn visible_columns(mut reach: [Range<i128>; 2], radius: i64) -> impl Iterator<Item = Range<i64>> {
    reach.sort_by_key(|range| range.start);
    let [near, far] = reach;
    let is_in_reach = far.start <= i128::from(radius);
    let past_near = far.start.max(near.end)..far.end;
    let cut = move |x: i128| x.min(i128::from(radius) + 1).try_into().unwrap_or(i64::MAX);
    let ranges = [near, past_near].map(|range| cut(range.start)..cut(range.end));
    ranges.into_iter().filter(move |range| is_in_reach && !range.is_empty())
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use proptest::prelude::*;

    use super::*;
    use crate::scan::testing::{assert_picture, each_once, is_unbroken, pixel, rect, seeded};
    use crate::support::names::Named;

    fn drawn(
        method: CircleMethod,
        centre: Pixel,
        radius: i64,
        within: PixelRect,
    ) -> HashSet<Pixel> {
        let mut pixels = Vec::new();
        circle(method, centre, radius, within, |pixel| pixels.push(pixel));
        each_once(pixels)
    }

    fn whole(method: CircleMethod, radius: i64) -> HashSet<Pixel> {
        drawn(method, Pixel::default(), radius, PixelRect::ALL)
    }

    #[test]
    fn the_smallest_circles_are_a_ring_a_diamond_and_a_dot() {
        assert_picture(
            whole(CircleMethod::Midpoint, 2),
            &[".###.", "#...#", "#...#", "#...#", ".###."],
        );
        assert_picture(whole(CircleMethod::Midpoint, 1), &[".#.", "#.#", ".#."]);
        for &(_, method) in CircleMethod::NAMES {
            assert_picture(whole(method, 0), &["#"]);
            assert!(whole(method, -1).is_empty());
        }
    }

    #[test]
    fn a_circle_is_unbroken_and_keeps_to_its_radius() {
        for radius in 0..100 {
            for &(name, method) in CircleMethod::NAMES {
                let pixels = whole(method, radius);
                let error = |at: &Pixel| ((at.x as f64).hypot(at.y as f64) - radius as f64).abs();
                assert!(is_unbroken(&pixels), "{name} {radius}");
                assert!(pixels.iter().all(|at| error(at) < 0.71), "{name} {radius}");
                if method != CircleMethod::Polar {
                    assert_eq!(pixels, whole(CircleMethod::Direct, radius), "{name} {radius}");
                }
            }
        }
    }

    #[test]
    fn the_integer_algorithms_step_through_the_pixels_that_are_drawn() {
        for radius in 0..200 {
            let drawn = Vec::from_iter(midpoint::steps_from(radius, 0));
            assert!(midpoint::steps(radius).eq(drawn.iter().copied()), "{radius}");
            assert!(second_order::steps(radius).eq(second_order::steps_from(radius, 0)));
            let expected = drawn.iter().map(|step| (step.pixel, 2 * step.decision + 1));
            assert!(bresenham::steps(radius).map(|step| (step.pixel, step.decision)).eq(expected));
        }
    }

    #[test]
    fn a_huge_circle_costs_only_its_visible_pixels() {
        let screen = PixelRect::of_size(100, 100);
        for &(name, method) in CircleMethod::NAMES {
            for radius in [1_000_000_000, 1 << 50, i64::MAX] {
                let top = drawn(method, Pixel::new(50, 7 - radius), radius, screen);
                assert_eq!(top, (0..100).map(|x| Pixel::new(x, 7)).collect(), "{name}");
                assert!(drawn(method, Pixel::default(), radius, screen).is_empty());
                assert!(drawn(method, Pixel::new(i64::MIN, i64::MIN), radius, screen).is_empty());
            }
            let slope =
                drawn(method, Pixel::new(-599_999_950, -799_999_950), 1_000_000_000, screen);
            assert!(slope.contains(&Pixel::new(50, 50)) && is_unbroken(&slope), "{name}");
        }
    }

    proptest! {
        #![proptest_config(seeded(1000))]

        #[test]
        fn a_clipped_circle_keeps_the_pixels_of_the_whole(
            centre in pixel(20), radius in 0_i64..40, within in rect(20),
        ) {
            for &(name, method) in CircleMethod::NAMES {
                let mut whole = drawn(method, centre, radius, PixelRect::ALL);
                whole.retain(|&pixel| within.contains(pixel));
                prop_assert_eq!(drawn(method, centre, radius, within), whole, "{}", name);
            }
        }
    }
}
