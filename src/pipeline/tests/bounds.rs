//! Work is bounded by what can be seen, and what cannot be drawn is refused with its line.

use super::*;
use crate::support::diagnostic::Diagnostic;

fn refusals(program: &str) -> [Diagnostic; 2] {
    let (picture, workstation) = (picture(program), workstation([720, 480]));
    let mut buffer = RefreshBuffer::new(720, 480, Bits::TwentyFour, true);
    [
        paint(&picture, &workstation, &mut buffer).unwrap_err(),
        plot(&picture, &workstation).unwrap_err(),
    ]
}

#[test]
fn a_line_with_far_ends_looks_like_one_with_near_ends() {
    for style in [
        "linewidth 0",
        "linetype 5 5",
        "linewidth 9",
        "linewidth 9; linetype 5 5",
        "antialias area",
    ] {
        let [far, near] = ["1e12", "2000"].map(|end| format!("{style}; line -{end} 40 {end} 40"));
        assert_eq!(pixels(&far), pixels(&near), "{style}");
        assert_near(total_length(&far), total_length(&near), 0.5);
    }
}

#[test]
fn a_vast_circle_crosses_the_screen_as_a_line() {
    let circle = "circle 50 -1e9 (1e9+40)";
    assert_eq!(pixels(circle), pixels("line 0 40 99 40"));
    assert_eq!(pixels(&format!("interior solid; {circle}")).len(), 100 * 41);
    assert_near(total_length(circle), 1024.0, 1e-3);
    assert!(plotted(circle).points.len() < 10);
}

#[test]
fn dashes_and_hatching_too_fine_to_see_are_solid() {
    assert_strokes("linetype 1e-9 1e-9; line 0 5 100 5", &[&[(0.0, 5.0), (100.0, 5.0)]]);
    let hatched = "interior hatch; hatch 0 1e-9; rect -1e12 -1e12 1e12 1e12";
    assert_eq!(pixels(hatched).len(), 100 * 90);
    assert_eq!(strokes(hatched).len(), 768);
}

#[test]
fn huge_text_costs_only_what_shows() {
    let text = "textheight 1e9; text (-4e9/21+50) -1e8 \"Hello\"";
    assert_eq!(pixels(text), pixels("line 50 0 50 89"));
    assert_eq!(strokes(text).len(), 1);
}

#[test]
fn what_cannot_be_drawn_is_refused_with_its_line() {
    for (program, cause) in [
        ("scale 1e200; line 0 0 1 1", "too large"),
        ("scale 1e200; circle 0 0 1", "too large"),
        ("scale 1e200; text 1 1 \"x\"", "too large"),
        ("linewidth 1e9; line 0 0 1 1", "too wide"),
    ] {
        for error in refusals(program) {
            assert!(error.message().contains(cause) && error.line() == Some(2), "{error}");
        }
    }
}

#[test]
fn a_picture_that_would_take_too_long_is_refused_before_the_work_is_done() {
    let comb = "antialias area; interior hatch; hatch 0 1; polygon; repeat 60000 as i; vertex (i/60) (i%2*768); end; end";
    for error in refusals(comb) {
        assert!(error.message().contains("too long") && error.line().is_some(), "{error}");
    }
}
