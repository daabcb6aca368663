//! Each method against a brute-force test of depth.

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use super::id_buffer::VisibleSpan;
use super::*;
use crate::geometry::{Degrees, PixelRect, Point3};
use crate::pipeline::budget::Budget;
use crate::support::diagnostic::Result;

const SIDE: usize = 64;

type Method = fn(&[ScreenTriangle], PixelRect, &Budget) -> Result<Vec<VisibleSpan>>;
const METHODS: [(&str, Method); 3] = [
    ("depth buffer", depth_buffer::visible_spans),
    ("scan line", scan_line::visible_spans),
    ("painter", painter::visible_spans),
];

fn on_screen(corners: impl IntoIterator<Item = [[f64; 3]; 3]>) -> Vec<ScreenTriangle> {
    corners
        .into_iter()
        .filter_map(|corners| ScreenTriangle::new(corners.map(Point3::from)))
        .collect()
}

fn random_point(rng: &mut SmallRng) -> [f64; 3] {
    [rng.random_range(-8.0..72.0), rng.random_range(-8.0..72.0), rng.random_range(-1.0..0.0)]
}

fn random_triangles(rng: &mut SmallRng, count: usize) -> Vec<ScreenTriangle> {
    on_screen((0..count).map(|_| [(); 3].map(|()| random_point(rng))))
}

/// The nearest triangle over (x, y), with its depth, by barycentric coordinates.
fn nearest(triangles: &[ScreenTriangle], x: f64, y: f64) -> Option<(usize, f64)> {
    let depth = |(number, triangle): (usize, &ScreenTriangle)| {
        let [a, b, c] = triangle.corners;
        let area = |p: Point3, q: Point3| (p.x - x) * (q.y - y) - (p.y - y) * (q.x - x);
        let [wa, wb, wc] = [area(b, c), area(c, a), area(a, b)];
        (wa.min(wb).min(wc) > 0.0)
            .then(|| (number, (wa * a.z + wb * b.z + wc * c.z) / (wa + wb + wc)))
    };
    triangles.iter().enumerate().filter_map(depth).max_by(|a, b| a.1.total_cmp(&b.1))
}

/// Each pixel's triangle, row by row from the bottom. No pixel may be given twice.
fn owners(method: Method, triangles: &[ScreenTriangle], side: usize) -> Vec<Option<usize>> {
    let mut owners = vec![None; side * side];
    for VisibleSpan { span, triangle } in
        method(triangles, PixelRect::of_size(side, side), &Budget::default()).unwrap()
    {
        for x in span.x {
            assert_eq!(owners[span.y as usize * side + x as usize].replace(triangle), None);
        }
    }
    owners
}

fn assert_all_match_brute_force(triangles: &[ScreenTriangle]) {
    for (name, method) in METHODS {
        for (pixel, owner) in owners(method, triangles, SIDE).into_iter().enumerate() {
            let (x, y) = ((pixel % SIDE) as f64, (pixel / SIDE) as f64);
            assert_eq!(
                owner,
                nearest(triangles, x, y).map(|(triangle, _)| triangle),
                "{name} at ({x}, {y})"
            );
        }
    }
}

/// Thin triangles round a ring, each with its tip over the base of the next. None touches another.
fn cycle(count: usize) -> Vec<ScreenTriangle> {
    let at = |turns: f64, radius: f64, z: f64| {
        let (sin, cos) = Degrees(360.0 * turns / count as f64 + 1.0).sin_cos();
        [32.1 + radius * cos, 32.2 + radius * sin, z]
    };
    let blade =
        |k: f64| [at(k - 0.1, 30.0, -0.9), at(k - 0.1, 12.0, -0.9), at(k + 1.15, 24.0, -0.1)];
    on_screen((0..count).map(|k| blade(k as f64)))
}

#[test]
fn triangles_that_pierce_one_another_match_brute_force() {
    let mut rng = SmallRng::seed_from_u64(4);
    for count in [2, 2, 3, 3, 5, 8, 13, 21, 60] {
        assert_all_match_brute_force(&random_triangles(&mut rng, count));
    }
}

#[test]
fn triangles_that_overlap_in_a_cycle_match_brute_force() {
    for count in 3..9 {
        let blades = cycle(count);
        let covers_next = |k: usize| {
            let pair = [blades[k], blades[(k + 1) % count]];
            let [both, next] =
                [&pair[..], &pair[1..]].map(|f| owners(depth_buffer::visible_spans, f, SIDE));
            both.iter().zip(next).any(|(&seen, next)| seen == Some(0) && next.is_some())
        };
        assert!((0..count).all(covers_next), "{count} blades make no cycle");
        assert_all_match_brute_force(&blades);
    }
}

#[test]
fn neighbours_share_out_their_pixels_and_a_later_triangle_covers_its_own_plane() {
    let on_slope = |corners: [(f64, f64); 3]| corners.map(|(x, y)| [x, y, -0.1 * x - 0.03 * y]);
    let halves = [[(0.0, 0.0), (4.0, 0.0), (4.0, 4.0)], [(0.0, 0.0), (4.0, 4.0), (0.0, 4.0)]];
    let decal = [(0.0, 2.0), (2.0, 2.0), (0.0, 4.0)];
    let triangles = on_screen(halves.into_iter().chain([decal]).map(on_slope));
    for (name, method) in METHODS {
        let letter =
            |owner: &Option<usize>| owner.map_or('.', |triangle| ['a', 'b', 'c'][triangle]);
        let owners = owners(method, &triangles, 5);
        let rows: Vec<String> =
            owners.chunks(5).rev().map(|row| row.iter().map(letter).collect()).collect();
        assert_eq!(rows, [".....", "cbba.", "ccaa.", "baaa.", "aaaa."], "{name}");
    }
}

#[test]
fn a_line_is_visible_just_where_no_triangle_is_nearer() {
    let mut rng = SmallRng::seed_from_u64(5);
    for count in [1, 3, 9, 70, 600] {
        let mut triangles = random_triangles(&mut rng, count);
        // Smaller as they grow in number, so that something is left to see.
        for triangle in &mut triangles {
            let first = triangle.corners[0];
            let shrunk =
                triangle.corners.map(|corner| first.lerp(corner, 2.0 / (count as f64).sqrt()));
            *triangle = ScreenTriangle::new(shrunk).unwrap();
        }
        for _ in 0..20 {
            let ends = [(); 2].map(|()| Point3::from(random_point(&mut rng)));
            let pieces = lines::visible(&[(ends, ())], &triangles, &Budget::default()).unwrap();
            for step in 0..100 {
                let p = ends[0].lerp(ends[1], (f64::from(step) + 0.5) / 100.0);
                let is_drawn = pieces.iter().any(|&([from, to], ())| (p - from).dot(to - p) > 0.0);
                assert_eq!(is_drawn, nearest(&triangles, p.x, p.y).is_none_or(|(_, z)| z < p.z));
            }
        }
    }
}

#[test]
fn edges_that_overlap_in_part_are_drawn_once_in_all() {
    let on_line = |ends: [f64; 2]| (ends.map(|t| Point3::new(3.0 * t + 0.1, 4.0 * t, 0.0)), ());
    let mut edges =
        [[0.0, 2.0], [3.0, 1.0], [1.0, 2.0], [5.0, 6.0], [6.0, 5.0]].map(on_line).to_vec();
    overlap::draw_once(&mut edges, |()| true);
    let length: f64 = edges.iter().map(|&([from, to], ())| (to - from).length()).sum();
    assert_eq!(edges.len(), 3);
    assert!((length - 5.0 * 4.0).abs() < 1e-12);
}
