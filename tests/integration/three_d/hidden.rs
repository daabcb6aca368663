//! Hidden surfaces and lines, from a program to each display.

use beamrace::geometry::Point3;

use super::{CLOSE, buffer, length, strokes};

type Triangle = [[f64; 3]; 3];

const COLOURS: [u32; 3] = [0xff0000, 0x00ff00, 0x0000ff];

#[test]
fn an_isometric_cube_shows_nine_edges_whichever_method_is_asked_for() {
    let edge = 2.0 * (2.0f64 / 3.0).sqrt();
    for (method, edges) in [
        ("none", 12),
        ("backface", 9),
        ("zbuffer", 9),
        ("scanline", 9),
        ("painter", 9),
        ("lines", 9),
    ] {
        let drawn = strokes(&format!("projection isometric\nhidden {method}\ncube 2"));
        assert_eq!(drawn.len(), edges, "{method}");
        assert!(drawn.iter().all(|&stroke| (length(&[stroke]) - edge).abs() < CLOSE), "{method}");
    }
}

#[test]
fn a_line_through_a_hollow_plate_is_cut_just_where_it_goes_behind() {
    let drawn =
        strokes("hidden lines\nline3 -3 0 3.5 3 0 -2.5\npolygon3 -2 -1 0 2 -1 0 2 1 0 -2 1 0");
    let level = drawn.iter().filter(|stroke| stroke.ends.iter().all(|end| end.y.abs() < CLOSE));
    let ends: Vec<_> = level.flat_map(|stroke| stroke.ends.map(|end| end.x)).collect();
    assert_eq!(ends.len(), 4, "{ends:?}");
    assert!(
        ends.iter().zip([-3.0, 0.5, 2.0, 3.0]).all(|(x, cut)| (x - cut).abs() < CLOSE),
        "{ends:?}"
    );
}

#[test]
fn an_edge_that_two_polygons_share_is_drawn_once() {
    let roof = "hidden lines\npolygon3 0 0 1 0 2 1 -1 2 0 -1 0 0\npolygon3 0 0 1 1 0 0 1 2 0 0 2 1";
    assert!((length(&strokes(roof)) - 10.0).abs() < 4.0 * CLOSE);
}

#[test]
fn a_depth_cue_dims_a_line_as_it_recedes() {
    let drawn = strokes("depthcue 0.2\nline3 -3 0 1 3 0 -1");
    assert!(drawn.windows(2).all(|pair| pair[0].level > pair[1].level), "{drawn:?}");
    assert!(drawn.len() > 8 && (length(&drawn) - 6.0).abs() < CLOSE);
}

#[test]
fn culling_keeps_what_runs_anticlockwise_even_in_a_mirror() {
    let is_seen = |program: &str| {
        let image = buffer(&format!("hidden backface\ninterior solid\n{program}"));
        image.pixels().iter().any(|&pixel| pixel != 0)
    };
    assert!(is_seen("polygon3 0 0 0 1 0 0 0 1 0"));
    assert!(is_seen("reflect yz\npolygon3 0 0 0 1 0 0 0 1 0"));
    assert!(!is_seen("polygon3 0 0 0 0 1 0 1 0 0"));
}

#[test]
fn flat_shading_follows_lamberts_law() {
    let image = buffer("shading flat\nambient 0.2\nlight 0 0 1\nrotate y 60\nrect -2 -2 2 2");
    assert_eq!(image.pixels()[48 * 128 + 64], 0x999999, "0.2 + 0.8 cos 60° of 255");
}

/// The colour of the nearest triangle over (x, y), by barycentric coordinates.
fn nearest(triangles: &[Triangle; 3], x: f64, y: f64) -> u32 {
    let depth = |(triangle, colour): (&Triangle, u32)| {
        let [a, b, c] = triangle.map(Point3::from);
        let area = |p: Point3, q: Point3| (p.x - x) * (q.y - y) - (p.y - y) * (q.x - x);
        let areas = [area(b, c), area(c, a), area(a, b)];
        let [u, v, w] = areas.map(|area| area / areas.iter().sum::<f64>());
        (u.min(v).min(w) > 0.0).then_some((u * a.z + v * b.z + w * c.z, colour))
    };
    let over = triangles.iter().zip(COLOURS).filter_map(depth);
    over.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, colour)| colour)
}

fn assert_all_match_brute_force(triangles: [Triangle; 3]) {
    let face = |(triangle, colour): (&Triangle, u32)| {
        let numbers: Vec<_> = triangle.as_flattened().iter().map(f64::to_string).collect();
        format!("color #{colour:06x}\npolygon3 {}\n", numbers.join(" "))
    };
    let faces: String = triangles.iter().zip(COLOURS).map(face).collect();
    for method in ["zbuffer", "scanline", "painter"] {
        let image = buffer(&format!("pixels\ninterior solid\nhidden {method}\n{faces}"));
        for (place, &pixel) in image.pixels().iter().enumerate() {
            let (x, y) = ((place % 128) as f64, (95 - place / 128) as f64);
            assert_eq!(pixel, nearest(&triangles, x, y), "{method} at ({x}, {y})");
        }
    }
}

#[test]
fn triangles_that_pierce_one_another_match_brute_force() {
    assert_all_match_brute_force([
        [[5.13, 8.27, -40.0], [120.71, 20.39, 35.0], [30.57, 90.11, 3.0]],
        [[9.91, 50.43, 30.0], [110.37, 4.79, -45.0], [115.23, 85.61, -7.0]],
        [[60.49, 2.17, 50.0], [95.83, 92.31, -20.0], [20.29, 70.73, -31.0]],
    ]);
}

#[test]
fn triangles_that_overlap_in_a_cycle_match_brute_force() {
    assert_all_match_brute_force([
        [[10.13, 10.27, -9.0], [10.71, 30.39, -9.0], [120.57, 20.11, 9.0]],
        [[115.91, 12.43, -9.0], [95.37, 2.79, -9.0], [55.23, 93.61, 9.0]],
        [[59.49, 92.17, -9.0], [77.83, 82.31, -9.0], [15.29, 3.73, 9.0]],
    ]);
}
