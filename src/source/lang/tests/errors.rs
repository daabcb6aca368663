//! What a mistake is told.

use super::*;
use crate::support::diagnostic::{Diagnostic, Origin, Place};

#[test]
fn an_error_has_its_place_a_caret_and_a_suggestion() {
    let expected = [
        "error: `cirle` is not a command",
        " --> a.dl:2:3",
        "  |",
        "2 |   cirle (0, 0) 0.6",
        "  |   ^^^^^ did you mean `circle`?",
    ];
    assert_eq!(error("push\n  cirle (0, 0) 0.6"), expected.join("\n"));
}

#[test]
fn each_mistake_names_its_cause_and_column() {
    for (text, place, advice) in [
        ("circle 1 2", "1:11", "write `circle cx cy r`"),
        ("circle 1,5 2,5 3", "1:14", "decimal comma"),
        ("circle (1,5, 2,5) 3", "1:16", "decimal comma"),
        ("let x = 1,5", "1:11", "decimal comma"),
        ("point sin(1,5) 0", "1:7", "decimal comma"),
        ("circle 0 0 1 + 2", "1:14", "(x + 1)"),
        ("circle 0 + 1 0", "1:10", "(x + 1)"),
        ("point 2pi 0", "1:8", "2*x"),
        ("let radius = 1\ncircle 0 0 raduis", "2:12", "did you mean `radius`?"),
        ("define f\npoint q 0\nend", "2:7", "`q` is not defined"),
        ("define f a\nend\nf", "3:2", "write `f a`"),
        ("color gren", "1:7", "did you mean `green`?"),
        ("color 255 0 0", "1:7", "from 0 to 1"),
        ("color #12345", "1:7", "#rrggbb"),
        ("cap rund", "1:5", "did you mean `round`?"),
        ("point (1, 2", "1:12", "never closed"),
        ("text 0 0 \"a", "1:10", "never closed"),
        ("text 0 0 hello", "1:10", "quotes"),
        ("text 0 0 \"{t:x}\"", "1:11", "{x:.2}"),
        ("point 0/0 1", "1:7", "not a number"),
        ("point 1 1/t", "1:9", "infinite"),
        ("draw t/t 1", "1:1", "not a number"),
        ("circle 0 0 t-1", "1:12", "0 or more"),
        ("window 0 0 0 5", "1:8", "no area"),
        ("pop", "1:1", "nothing to `pop`"),
        ("repeat 2\n  if 1\nend", "1:1", "never closed"),
        ("end", "1:1", "no block"),
        ("break", "1:1", "within a loop"),
        ("vertex 1 1", "1:1", "outside a block"),
        ("array a[2]\npoint a[2] 0", "2:7", "it has 2"),
        ("for i = 0 to 1 step 0\nend", "1:1", "step is 0"),
        ("bundle 1 vector\ncircle 0 0 1\nend", "2:1", "cannot hold"),
        ("color 0,5 0,5 0,5", "1:7", "decimal comma"),
        ("window 0,5 0,5 1,5 1,5", "1:8", "decimal comma"),
        ("let x = (1,5)", "1:11", "decimal comma"),
        ("line (20,10) to (30,18)", "1:14", "write `line x0 y0 x1 y1`"),
        ("line [0,0] [1,1]", "1:6", "(x, y)"),
        ("text \"a\" 1 2", "1:6", "a number is needed"),
        ("circle 1 2 red", "1:12", "a number is needed"),
        ("circle 1 2 #bad", "1:12", "needs more"),
        ("circle 1 2 3 red", "1:14", "set the colour first"),
        ("floodfill 1 2 red", "1:15", "set the colour first"),
        ("color rgb(255, 128, 0)", "1:7", "from 0 to 1"),
        ("color ff8000", "1:7", "#ff8000"),
        ("repeat 2 {", "1:10", "closed by `end`"),
        ("for i = 1 to 2\nnext", "2:1", "closed by `end`"),
        ("def f x", "1:1", "write `define"),
        ("% note", "1:1", "a comment starts"),
        ("x = 1; x++", "1:8", "x = x + 1"),
        ("matrix 1 0 0 0 1 0 1 1 1", "1:25", "0 0 1"),
        ("point if(1, 2) 0", "1:14", "three values"),
        ("if key(\"lefft\")\nend", "1:8", "did you mean `left`?"),
    ] {
        let message = error(text);
        assert!(
            message.contains(&format!("a.dl:{place}\n")) && message.contains(advice),
            "{message}"
        );
    }
}

#[test]
fn a_line_that_may_hide_a_decimal_comma_gets_a_warning() {
    let warnings = |text| compile(text).unwrap().warnings().len();
    assert_eq!(["scale 0,5", "scale 2, 3", "polyline 10,20 30,40"].map(warnings), [1, 0, 0]);
}

#[test]
fn a_line_that_runs_but_looks_like_a_slip_gets_a_warning() {
    for (slip, cause, meant) in [
        ("polyline 1,5 2 3,5 4", "decimal comma", "polyline 1,5,2,3,5,4"),
        ("translate 1,5 2", "decimal comma", "translate 1,5,2"),
        ("scale 1,5 2", "decimal comma", "scale 2 about 1,5"),
        ("color 0,1 1", "decimal comma", "circle 10,20 5"),
        ("rotate pi/4", "degrees", "rotate degrees(pi/4)"),
        ("point sin(2*π*t) 0", "degrees", "point sin(t*180/pi) 0"),
        ("intensity 50", "0 to 1", "intensity 2*t"),
        ("color = red", "leave out the `=`", "color = red; color color"),
    ] {
        let warnings = compile(slip).unwrap().warnings().to_vec();
        assert!(matches!(&warnings[..], [one] if one.to_string().contains(cause)), "{warnings:?}");
        assert_eq!(compile(meant).unwrap().warnings(), []);
    }
}

#[test]
fn a_later_stage_can_point_at_the_line_that_drew_a_primitive() {
    let text = "\n".repeat(99) + "  floodfill 1 1\n";
    let origin = picture(&text).items[0].origin;
    assert_eq!(origin, Origin { file: 0, line: 100 });
    let warning = Diagnostic::warning("not shown").at(Place::Origin(origin));
    let message = compile(&text).unwrap().locate(warning).to_string();
    assert!(message.contains("a.dl:100:3") && message.contains("floodfill 1 1"), "{message}");
}
