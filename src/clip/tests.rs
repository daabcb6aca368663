//! The clippers against worked examples, definitions, each other and an independent crate.

use i_overlay::core::fill_rule::FillRule as PeerRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;
use proptest::prelude::*;

use super::*;
use crate::geometry::polygon::{FillRule, edges, signed_area};
use crate::geometry::testing::{pixel, rect, ring, rule, winding};
use crate::geometry::{Device, Pixel, Point, Rect, Vector};
use crate::support::names::Named;
use crate::support::testing::seeded;

type Ring = Vec<Point<Device>>;

/// The area of `subject` inside or outside `clip`, as `i_overlay` finds it.
pub(crate) fn true_area(
    subject: &[Ring],
    clip: &[Point<Device>],
    rule: FillRule,
    keep: Keep,
) -> f64 {
    total_area(&true_rings(subject, clip, rule, keep))
}

fn true_rings(subject: &[Ring], clip: &[Point<Device>], rule: FillRule, keep: Keep) -> Vec<Ring> {
    let plain = |ring: &[Point<Device>]| Vec::from_iter(ring.iter().map(|at| [at.x, at.y]));
    let subject: Vec<_> = subject.iter().map(|ring| plain(ring)).collect();
    let operation =
        if keep == Keep::Inside { OverlayRule::Intersect } else { OverlayRule::Difference };
    let rule = if rule == FillRule::EvenOdd { PeerRule::EvenOdd } else { PeerRule::NonZero };
    let rings = subject.overlay(&plain(clip), operation, rule).into_iter().flatten();
    rings.map(|ring| ring.iter().map(|&[x, y]| Point::new(x, y)).collect()).collect()
}

fn total_area(rings: &[Ring]) -> f64 {
    rings.iter().map(|ring| signed_area(ring)).sum()
}

fn points<const N: usize>(points: [(i64, i64); N]) -> [Point<Device>; N] {
    points.map(|at| Pixel::from(at).centre())
}

fn window() -> impl Strategy<Value = Rect<Device>> {
    rect(4).prop_map(|rect| Rect { min: rect.min.centre(), max: rect.max.centre() })
}

fn segment() -> impl Strategy<Value = [Point<Device>; 2]> {
    [pixel(6), pixel(6)].prop_map(|ends| ends.map(Pixel::centre))
}

/// A polygon whose edges meet only where they join.
fn simple_ring() -> impl Strategy<Value = Ring> {
    let untangled = (ring(6), any::<bool>()).prop_filter_map("has no area", |(ring, reverse)| {
        let all = Rect::new(-9.0, -9.0, 9.0, 9.0).corners();
        let mut rings = true_rings(&[ring], &all, FillRule::NonZero, Keep::Inside);
        let mut ring = rings.pop()?;
        ring.iter_mut().for_each(|at| *at = Pixel::nearest(*at).centre());
        if reverse {
            ring.reverse();
        }
        Some(ring)
    });
    untangled.prop_filter("is not simple", |ring| {
        let sides: Vec<_> = edges(&[ring]).collect();
        let straddles = |[a, b]: [Point<Device>; 2], [c, d]: [Point<Device>; 2]| {
            (b - a).cross(c - a) * (b - a).cross(d - a) <= 0.0
        };
        let apart = |i: usize| {
            (i + 2..sides.len() - usize::from(i == 0))
                .all(|j| !(straddles(sides[i], sides[j]) && straddles(sides[j], sides[i])))
        };
        signed_area(ring) != 0.0 && (0..sides.len()).all(apart)
    })
}

/// Points that lie on no line between points of the grid.
fn probes() -> impl Iterator<Item = Point<Device>> {
    (0..169).map(|k| Point::new(f64::from(k % 13) - 6.314_159, f64::from(k / 13) - 6.271_828))
}

#[test]
fn the_worked_examples_come_out_by_every_line_clipper() {
    let examples = [
        ([(10, 10), (110, 40)], [(0, 0), (100, 50)], [10.0, 10.0, 100.0, 37.0]),
        ([(-2, 2), (45, 40)], [(2, 5), (35, 50)], [2.0, 5.234, 35.0, 31.915]),
        ([(5, 150), (80, 7)], [(10, 10), (150, 120)], [20.734, 120.0, 78.427, 10.0]),
    ];
    for (ends, corners, expected) in examples {
        for &(name, clipper) in LineClipper::NAMES {
            let [min, max] = points(corners);
            let [a, b] = line(clipper, points(ends), Rect { min, max }).unwrap();
            assert_eq!([a.x, a.y, b.x, b.y].map(|at| (at * 1e3).round() / 1e3), expected, "{name}");
        }
    }
}

#[test]
fn far_ends_lose_no_accuracy_and_broken_ones_are_clipped_away() {
    let window = Rect::new(0.0, 0.0, 8.0, 6.0);
    for far in [1e7, 1e12, 1e300, f64::MAX] {
        let wedge = [(-far, -far / 2.0), (far, far / 2.0), (far, -far)].map(Point::from);
        for &(name, clipper) in LineClipper::NAMES {
            assert_eq!(
                line(clipper, [wedge[0], wedge[1]], window),
                Some(points([(0, 0), (8, 4)])),
                "{name}"
            );
            assert_eq!(line(clipper, [Point::ORIGIN, Point::new(f64::NAN, far)], window), None);
        }
        for &(name, clipper) in PolygonClipper::NAMES {
            let area = total_area(&polygon(clipper, &wedge, window));
            assert!((area + 16.0).abs() < 1e-12, "{name} {far:e}: {area}");
        }
    }
}

#[test]
fn a_polygon_round_the_window_gives_the_window_and_one_round_a_corner_nothing() {
    let window = Rect::new(0.0, 0.0, 2.0, 2.0);
    for &(name, clipper) in PolygonClipper::NAMES {
        for round in [
            window.corners(),
            points([(1, -1), (3, 1), (1, 3), (-1, 1)]),
            window.grown(5.0).corners(),
        ] {
            let pieces = polygon(clipper, &round, window);
            assert_eq!((pieces.len(), pieces[0].len(), total_area(&pieces)), (1, 4, 4.0), "{name}");
        }
        let hook = points([(-1, -1), (2, -1), (2, 0), (0, 0), (0, 2), (-1, 2)]);
        assert_eq!(polygon(clipper, &hook, window), [[]; 0], "{name}");
    }
}

#[test]
fn a_comb_of_many_teeth_falls_into_as_many_pieces() {
    let teeth = (0..5000).flat_map(|k| points([(2 * k, -1), (2 * k + 1, 5)]));
    let comb: Ring = teeth.chain(points([(10_000, -1), (5000, -9)])).collect();
    for clipper in [PolygonClipper::WeilerAtherton, PolygonClipper::Weiler] {
        assert_eq!(polygon(clipper, &comb, Rect::new(0.0, 0.0, 1e4, 3.0)).len(), 5000);
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_line_clippers_agree_and_keep_just_what_is_in_the_window(ends in segment(), window in window()) {
        let visible = line(LineClipper::LiangBarsky, ends, window);
        for &(name, clipper) in LineClipper::NAMES {
            prop_assert_eq!(line(clipper, ends, window), visible, "{}", name);
            prop_assert_eq!(line(clipper, [ends[1], ends[0]], window), visible.map(|[a, b]| [b, a]));
        }
        let part = visible.and_then(Rect::around);
        for at in (0..=64).map(|k| ends[0].lerp(ends[1], f64::from(k) / 64.0)) {
            prop_assert_eq!(window.contains(at), part.is_some_and(|part| part.contains(at)));
        }
    }

    #[test]
    fn clipping_to_a_window_keeps_every_winding_number(ring in ring(6), window in window()) {
        for clipper in [PolygonClipper::SutherlandHodgman, PolygonClipper::WeilerAtherton] {
            let pieces = polygon(clipper, &ring, window);
            prop_assert!(pieces.iter().flatten().all(|&at| window.contains(at)));
            for at in probes().filter(|&at| window.contains(at)) {
                prop_assert_eq!(winding(&pieces, at), winding(&[&ring], at), "{:?}", clipper);
            }
        }
    }

    #[test]
    fn a_simple_polygon_falls_into_its_true_pieces(ring in simple_ring(), window in window()) {
        let expected = true_rings(std::slice::from_ref(&ring), &window.corners(), FillRule::EvenOdd, Keep::Inside);
        let sign = signed_area(&ring).signum();
        for &(name, clipper) in PolygonClipper::NAMES {
            let pieces = polygon(clipper, &ring, window);
            prop_assert!((sign * total_area(&pieces) - total_area(&expected)).abs() < 1e-5, "{}", name);
            prop_assert!(pieces.iter().all(|piece| sign * signed_area(piece) > 0.0), "{}", name);
            if clipper != PolygonClipper::SutherlandHodgman {
                prop_assert_eq!(pieces.len(), expected.len(), "{}: {:?}", name, pieces);
            }
        }
    }

    /// At a scale of 0.1, vertices lie on edges only to within rounding.
    #[test]
    fn weiler_keeps_the_true_intersection_and_difference(
        mut rings in [ring(4), ring(4), ring(4)], rule in rule(), scale in prop_oneof![Just(1.0), Just(0.1)],
    ) {
        rings.iter_mut().flatten().for_each(|at| *at = Point::ORIGIN.lerp(*at, scale));
        let (subject, clip) = rings.split_at(2);
        for keep in [Keep::Inside, Keep::Outside] {
            let pieces = weiler(Region::new(subject, rule), Region::new(clip, rule), keep);
            prop_assert!((total_area(&pieces) - true_area(subject, &clip[0], rule, keep)).abs() < 1e-5);
            for at in probes().step_by(7).map(|at| Point::ORIGIN.lerp(at, scale)) {
                let owners = [subject, clip].map(|rings| rule.holds(winding(rings, at)));
                prop_assert_eq!(winding(&pieces, at), i32::from(owners == [true, keep == Keep::Inside]));
            }
        }
    }

    #[test]
    fn a_line_is_shared_out_between_the_inside_with_its_boundary_and_the_outside(
        ends in segment(), ring in ring(4), rule in rule(),
    ) {
        let rings = [ring];
        let parts = |keep| line_in_region(ends, Region::new(&rings, rule), keep);
        let [inside, outside] = [Keep::Inside, Keep::Outside].map(parts);
        let beside = (ends[1] - ends[0]).unit().map(|along| along.left() * 1e-7);
        for at in (0..12).map(|k| ends[0].lerp(ends[1], (f64::from(k) + 0.314_159) / 12.0)) {
            let has = |parts: &[[Point<Device>; 2]]| parts.iter().any(|&part| Rect::around(part).unwrap().grown(1e-9).contains(at));
            prop_assert_ne!(has(&inside), has(&outside));
            let holds = |nudge: Vector<Device>| rule.holds(winding(&rings, at + nudge));
            prop_assert!(beside.is_none_or(|beside| has(&inside) == (holds(beside) || holds(-beside))));
        }
    }
}
