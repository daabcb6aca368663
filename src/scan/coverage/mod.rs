//! Antialiasing: how much of each pixel a shape covers, from 0 to 1.
//!
//! A pixel is the unit square about its centre. Pixels that are not covered at all are not given.

mod area;
mod phasing;
mod row;
mod supersampling;

pub use area::area;
pub use phasing::phased_line;
pub(crate) use supersampling::subpixel_spans;
pub use supersampling::supersampled;

#[cfg(test)]
mod tests {
    use std::collections::HashMap;
    use std::f64::consts::{PI, TAU};

    use proptest::prelude::*;

    use super::*;
    use crate::clip::Keep;
    use crate::clip::tests::true_area;
    use crate::geometry::{Device, Pixel, PixelRect, Point, Rect, Vector};
    use crate::scan::FillRule;
    use crate::scan::testing::{pixel, pixels_of, rect, ring, rule, seeded, winding};

    /// The levels that `draw` plots. It fails if any pixel is plotted twice.
    fn levels(draw: impl FnOnce(&mut dyn FnMut(Pixel, f32))) -> HashMap<Pixel, f64> {
        let mut levels = HashMap::new();
        draw(&mut |pixel, level| assert_eq!(levels.insert(pixel, level.into()), None));
        levels
    }

    /// Vertices on quarters of a pixel, which often lie on the sides of pixels.
    fn small_ring() -> impl Strategy<Value = Vec<Point<Device>>> {
        ring(10).prop_map(|ring| ring.iter().map(|&at| Point::ORIGIN.lerp(at, 0.25)).collect())
    }

    #[test]
    fn a_disc_of_many_short_edges_has_its_area() {
        for sides in [200, 20_000] {
            let vertex = |k| (TAU * f64::from(k) / f64::from(sides)).sin_cos();
            let disc =
                Vec::from_iter((0..sides).map(vertex).map(|(y, x)| Point::new(9.0 * x, 9.0 * y)));
            let covered = levels(|plot| area(&[disc], FillRule::NonZero, PixelRect::ALL, plot));
            assert!((covered.values().sum::<f64>() - 81.0 * PI).abs() < 0.1);
        }
    }

    #[test]
    fn far_vertices_cost_only_the_visible_pixels() {
        let (screen, rule) = (PixelRect::of_size(4, 4), FillRule::EvenOdd);
        for far in [1e12, 1e300] {
            let half = [[(-far, -far), (far, -far), (far, far)].map(Point::from)];
            assert_eq!(levels(|plot| area(&half, rule, screen, plot)).values().sum::<f64>(), 8.0);
            assert_eq!(levels(|plot| supersampled(&half, rule, 4, screen, plot)).len(), 10);
            assert_eq!(levels(|plot| phased_line(half[0][0], half[0][2], screen, plot)).len(), 4);
        }
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn area_sampling_gives_the_area_in_each_pixel(
            rings in [small_ring(), small_ring()], rule in rule(), within in rect(3),
        ) {
            let covered = levels(|plot| area(&rings, rule, within, plot));
            prop_assert!(covered.keys().all(|&at| within.contains(at)));
            for at in pixels_of(within) {
                let square = Rect { min: at.centre(), max: at.centre() }.grown(0.5).corners();
                let expected = true_area(&rings, &square, rule, Keep::Inside);
                prop_assert!((covered.get(&at).unwrap_or(&0.0) - expected).abs() < 1e-5, "{:?}", at);
            }
        }

        #[test]
        fn supersampling_counts_the_samples_inside(ring in small_ring(), rule in rule(), within in rect(3)) {
            let rings = [ring];
            let covered = levels(|plot| supersampled(&rings, rule, 2, within, plot));
            for at in pixels_of(within) {
                let samples = Rect { min: at.centre(), max: at.centre() }.grown(0.25).corners();
                let inside = samples.map(|sample| rule.holds(winding(&rings, sample + Vector::new(1e-4, 1e-7))));
                let expected = inside.into_iter().map(f64::from).sum::<f64>() / 4.0;
                prop_assert_eq!(*covered.get(&at).unwrap_or(&0.0), expected);
            }
        }

        #[test]
        fn a_phased_line_is_centred_within_an_eighth_of_a_pixel_and_clips_unchanged(
            to in pixel(12), within in rect(8),
        ) {
            let (from, to) = (Point::new(-13.0, 0.0), Point::new(13.0 + to.x.abs() as f64, to.y as f64));
            let mut whole = levels(|plot| phased_line(from, to, PixelRect::ALL, plot));
            for x in -13..=to.x as i64 {
                let column = whole.iter().filter(|(at, _)| at.x == x);
                let centre: f64 = column.map(|(at, level)| at.y as f64 * level).sum();
                prop_assert!((centre - to.y * (x as f64 - from.x) / (to.x - from.x)).abs() <= 0.125);
            }
            whole.retain(|&at, _| within.contains(at));
            prop_assert_eq!(levels(|plot| phased_line(to, from, within, plot)), whole);
        }
    }
}
