//! Transformations, projections and the view volume.

use std::f64::consts::FRAC_1_SQRT_2;

use beamrace::geometry::{Point, Point3};

use super::{CLOSE, distance_to_segment, length, strokes};
use crate::support::Folder;

fn assert_lands(setup: &str, point: &str, [x, y]: [f64; 2]) {
    let dots = strokes(&format!("{setup}\npoint3 {point}"));
    assert_eq!(dots.len(), 1, "{setup}");
    assert!(dots[0].ends[0].distance(Point::new(x, y)) < CLOSE, "{setup}: {dots:?}");
}

#[test]
fn each_transformation_takes_a_point_to_its_place() {
    for (transformation, place) in [
        ("translate 1 -1 500", [2.0, 1.0]),
        ("scale 2 0.5 7 about 0 1 0", [2.0, 1.5]),
        ("rotate x 90", [1.0, -0.5]),
        ("rotate y 90", [0.5, 2.0]),
        ("rotate axis 1 1 1 120", [0.5, 1.0]),
        ("rotate axis 2 0 0  2 5 0  180", [3.0, 2.0]),
        ("reflect yz through 2 0 0", [3.0, 2.0]),
        ("reflect plane 1 0 -1", [0.5, 2.0]),
        ("shear xy 2 -2", [2.0, 1.0]),
        ("twist 180", [-2.0, 1.0]),
        ("translate 1 0 0; push; rotate z 50; pop; rotate z 90", [-1.0, 1.0]),
    ] {
        assert_lands(transformation, "1 2 0.5", place);
    }
}

#[test]
fn each_projection_takes_a_point_to_its_place() {
    let slant = 2.0 * FRAC_1_SQRT_2;
    for (projection, place) in [
        ("projection orthographic", [1.0, 0.5]),
        ("projection cavalier", [1.0 + slant, 0.5 + slant]),
        ("projection cabinet 30", [1.0 + 0.75f64.sqrt(), 1.0]),
        ("projection isometric", [3.0 * FRAC_1_SQRT_2, 2.0 / 6f64.sqrt()]),
        ("camera eye 0 0 2 target 0 0 0", [0.5, 0.25]),
        ("camera eye 0 0 4 target 0 0 0 fov 90", [0.5, 0.25]),
        ("camera vpn 1 0 0 vup 0 0 1", [0.5, -2.0]),
        // Halfway from the PRP to the point, and then from the middle of the window.
        ("camera prp 3 -1 2 window -3 -4 5 2", [2.0 - 1.0, -0.25 + 1.0]),
        // Along (2, 0, 2), from the middle of the window to the PRP.
        ("camera prp 3 -1 2 window -3 -4 5 2 parallel", [3.0 - 1.0, 0.5 + 1.0]),
    ] {
        assert_lands(projection, "1 0.5 -2", place);
    }
}

#[test]
fn trace_takes_the_corners_of_an_off_centre_frustum_to_those_of_the_box() {
    // The window's corners, carried along their projectors to the front and the back plane.
    let trace = Folder::new().json(
        "trace project 0.5 -0.5 4  8 5 -8 --as json \
         --vrp 0 0 0 --vpn 0 0 1 --vup 0 1 0 --prp 2 1 8 --window -1 -2 5 3 --depth 4 -8",
    );
    let points: [[f64; 3]; 2] = serde_json::from_value(trace["points"].clone()).unwrap();
    for (point, corner) in points.into_iter().zip([[-1.0, -1.0, 0.0], [1.0, 1.0, -1.0]]) {
        assert!((Point3::from(point) - Point3::from(corner)).length() < 1e-9, "{point:?}");
    }
}

#[test]
fn the_front_and_back_planes_cut_a_line() {
    assert!((length(&strokes("depth 1 -2\nline3 -3 0 -3 3 0 3")) - 3.0).abs() < CLOSE);
}

#[test]
fn a_flight_through_a_cube_shows_only_what_is_in_front_of_the_eye() {
    let corner =
        |bits: u8| Point3::from([1, 2, 4].map(|bit| f64::from(bits & bit != 0) * 2.0 - 1.0));
    let edges =
        (0..8).flat_map(|from| [1, 2, 4].map(|bit| [corner(from & !bit), corner(from | bit)]));
    for z in [2.5, 1.2, 1.0, 0.3, -0.5, -1.0, -1.5] {
        // The eye is at (0.3, 0.1, z), and the view plane is 1 ahead of it.
        let project = |p: Point3| Point::new((p.x - 0.3) / (z - p.z), (p.y - 0.1) / (z - p.z));
        let ahead = edges.clone().filter(|[back, _]| back.z < z);
        let images: Vec<_> = ahead
            .map(|ends| ends.map(|end| project(Point3 { z: end.z.min(z - 1e-3), ..end })))
            .collect();
        for hidden in ["none", "lines"] {
            let drawn =
                strokes(&format!("camera vrp 0.3 0.1 {z}-1 prp 0 0 1\nhidden {hidden}\ncube 2"));
            assert_eq!(drawn.is_empty(), z <= -1.0, "at {z}");
            for stroke in drawn {
                let lies_on = |image: &[Point; 2]| {
                    stroke.ends.iter().all(|&end| distance_to_segment(end, *image) < CLOSE)
                };
                assert!(images.iter().any(lies_on), "{stroke:?} strays at {z}");
            }
        }
    }
}

#[test]
fn a_degenerate_camera_is_named_with_its_line() {
    for (camera, cause) in [
        ("camera vpn 0 1 0 vup 0 -2 0", "VUP is parallel to VPN"),
        ("camera vpn 0 t 0", "VPN has no direction"),
        ("camera prp 1 2 0", "PRP lies in the view plane"),
        ("camera prp 0 0 -5", "PRP lies behind the view plane"),
        ("depth -1 1", "front plane is not in front of the back"),
        ("camera eye 0 0 5 depth 8 6", "back plane is at or behind the eye"),
        ("camera eye 1 2 3 target 1 2 3", "eye is at its target"),
        ("camera eye 0 0 5 fov 180", "field of view"),
    ] {
        let message = Folder::with_program(&format!("\n{camera}\ncube 1")).failure("info a.dl", 1);
        assert!(message.contains(cause) && message.contains("a.dl:2:"), "{message}");
    }
}

#[test]
fn the_formula_of_a_surface_may_have_spaces_before_over() {
    for surface in ["x+1 -1 0 1 0.5", "z = x + 1 over -1 0 1 0.5"] {
        // One cell from the side: two edges rise by 2 over 2, and two are seen end on.
        let cell = strokes(&format!("rotate x -90\nsurface {surface} 1"));
        assert!((length(&cell) - 2.0 * 8f64.sqrt()).abs() < 2.0 * CLOSE, "{surface}");
    }
}
