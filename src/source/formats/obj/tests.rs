use super::*;

const SQUARE: &str = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";

fn with_square(elements: &str) -> Result<Solid> {
    read("a.obj", &format!("{SQUARE}{elements}")).map(|(solid, _)| solid)
}

#[test]
fn groups_share_their_vertices_and_indices_may_count_backward() {
    let elements = "mtllib none.mtl\ng a\nf 1/9/9 2//7 3 # first\ng b\nusemtl\nf -4 -2 \\\n -1\n";
    let summary = summary(&with_square(elements).unwrap());
    assert_eq!((summary.strokes, summary.bounds), (5, Some(Rect::UNIT)));
    assert!((summary.length - 4.0 - 2f64.sqrt()).abs() < 1e-12);
}

#[test]
fn a_polyline_is_not_closed_and_hides_nothing() {
    let solid = with_square("l 1 2 3 4\np 2").unwrap();
    assert_eq!(solid.lines(), [[0, 1], [1, 2], [2, 3], [1, 1]]);
    assert_eq!(solid.faces().count(), 0);
}

#[test]
fn capitals_and_a_pasted_minus_change_nothing() {
    let solid = with_square("V \u{2212}2\u{a0}0 0\nL 1 \u{2013}1").unwrap();
    assert_eq!(solid.vertices(), [[0.0; 3], [-2.0, 0.0, 0.0]].map(Point3::from));
}

#[test]
fn vertices_alone_are_dots() {
    assert_eq!(with_square("").unwrap().lines(), [[0, 0], [1, 1], [2, 2], [3, 3]]);
}

#[test]
fn an_element_with_a_fault_is_named_and_left_out_unless_it_is_the_only_one() {
    for (fault, cause) in [
        ("f 1 2 5", "no vertex 5"),
        ("f 1 2 0", "no vertex 0"),
        ("l 1 -5", "no vertex -5"),
        ("f 1 2", "three vertices"),
        ("f 1 2 x", "not the number of a vertex"),
        ("f 1 2 /3", "not the number of a vertex"),
        ("v 1\nf 1 2 5", "more numbers"),
        ("v nan nan nan\nf 1 2 5", "not a finite number"),
        ("v 1 -1.#IND 2\nf 1 2 5", "not a finite number"),
    ] {
        let (solid, warnings) =
            read("a.obj", &format!("{SQUARE}f 1 2 3\n{fault}\nf 1 3 4")).unwrap();
        assert_eq!((solid.faces().count(), warnings.len()), (2, 1), "{fault}");
        assert!(warnings[0].message().contains(cause), "{fault}: {}", warnings[0]);
        assert_eq!(warnings[0].line(), Some(6), "{fault}");
        assert!(with_square(fault).unwrap_err().message().contains(cause), "{fault}");
    }
    assert!(read("a.obj", "# nothing\n").unwrap_err().message().contains("no vertices"));
}

#[test]
fn a_vertex_may_have_decimal_commas_or_no_z() {
    let solid = with_square("v 0,5 -1,25 2\nv 1, 2\nl 5 6").unwrap();
    assert_eq!(solid.vertices(), [[0.5, -1.25, 2.0], [1.0, 2.0, 0.0]].map(Point3::from));
}

#[test]
fn a_cubic_is_the_same_as_a_b_spline_and_as_a_bezier_curve() {
    for (basis, knots) in [("bspline", "0 0 0 0 1 1 1 1"), ("bezier", "0 1")] {
        let text = format!(
            "v 0 0 0\nv 1 2 0\nv 2 2 0\nv 3 0 0\ncstype {basis}\ndeg 3\ncurv 0 1 1 2 3 4\nparm u {knots}\nend"
        );
        let (solid, warnings) = read("a.obj", &text).unwrap();
        assert_eq!(
            (summary(&solid).bounds, warnings.len()),
            (Some(Rect::new(0.0, 0.0, 3.0, 1.5)), 0)
        );
        assert!(
            solid
                .vertices()
                .iter()
                .all(|point| (point.y - 2.0 * point.x * (1.0 - point.x / 3.0)).abs() < 1e-12)
        );
    }
}

#[test]
fn a_rational_curve_is_a_true_half_circle() {
    let w = 0.5f64.sqrt();
    let text = format!(
        "v 1 0 0\nv 1 1 0 {w}\nv 0 1 0\nv -1 1 0 {w}\nv -1 0 0\ncstype rat bspline\ndeg 2\n\
         curv 0 2 -5 -4 -3 -2 -1\nparm u 0 0 0 1 1 2 2 2\nend"
    );
    let (solid, _) = read("a.obj", &text).unwrap();
    assert!(solid.vertices().iter().all(|point| (point.x.hypot(point.y) - 1.0).abs() < 1e-12));
    assert!((summary(&solid).length - std::f64::consts::PI).abs() < 2e-3);
}

#[test]
fn a_surface_is_named_as_left_out() {
    let text = format!(
        "{SQUARE}cstype bezier\ndeg 1 1\nsurf 0 1 0 1 1 2 4 3\nparm u 0 1\nparm v 0 1\nend"
    );
    assert!(read("a.obj", &text).unwrap().1[0].message().contains("`surf` × 1"));
}
