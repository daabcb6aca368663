//! Files as other programs really save them, in `tests/cases`, and what each must give.

use serde_json::Value;

use super::segments;
use crate::support::{Folder, in_project};

fn path(case: &str) -> String {
    format!("'{}'", in_project("tests/cases").join(case).display())
}

/// The figures of the source, and the warnings as one text.
fn info(case: &str) -> (Value, String) {
    let mut info = Folder::new().json(&format!("info {} --json --mode 16x12", path(case)));
    let is_about_file = |warning: &&Value| warning.to_string().contains(case);
    let warnings = info["warnings"]
        .as_array()
        .unwrap()
        .iter()
        .filter(is_about_file)
        .map(Value::to_string)
        .collect();
    (info["source"].take(), warnings)
}

#[test]
fn each_case_has_its_figures_and_says_what_it_must() {
    // The strokes, the length and the box, where each is known; and a part of the warning, if one is due.
    type Case = (&'static str, Option<u64>, Option<f64>, Option<[f64; 4]>, &'static str);
    #[rustfmt::skip]
    let cases: [Case; 11] = [
        ("scope-seconds.csv",    Some(40),   None,         Some([0.0, -2.0, 4e-4, 2.0]),            ""),
        ("tds-sidecar.csv",      Some(40),   None,         Some([-2e-4, -2.0, 2e-4, 2.0]),          "column 5 against column 4"),
        ("scopy.csv",            Some(80),   None,         Some([-2e-5, -2.0, 2e-5, 2.0]),          "`CH1(V)` and `CH2(V)` against `Time(S)`"),
        ("drawio-lightdark.svg", None,       Some(740.0),  None,                                    ""),
        ("css-var.svg",          None,       Some(466.24), None,                                    ""),
        ("nurbs.obj",            None,       None,         Some([0.0, 0.0, 3.0, 1.5]),              ""),
        ("nan-vertex.obj",       Some(8),    None,         Some([0.0, 0.0, 1.0, 1.0]),              "not a finite number"),
        ("riff-short8.wav",      Some(9599), None,         Some([-0.5, -0.5, 0.5, 0.5]),            "damaged"),
        ("circle.aiff",          Some(9599), None,         Some([-0.5, -0.5, 0.5, 0.5]),            ""),
        ("s52.hpgl",             Some(3),    None,         Some([1000.0, 1000.0, 2000.0, 1600.0]),  ""),
        ("off-paper.hpgl",       Some(2),    None,         Some([1000.0, 1000.0, 3000.0, 2000.0]),  "edge of the paper"),
    ];
    for (case, strokes, length, bounds, warning) in cases {
        let (source, warnings) = info(case);
        let is_near = |found: &Value, right: f64| {
            (found.as_f64().unwrap() - right).abs() <= 2e-4 * right.abs()
        };
        assert!(strokes.is_none_or(|strokes| source["strokes"] == strokes), "{case}: {source}");
        assert!(length.is_none_or(|length| is_near(&source["length"], length)), "{case}: {source}");
        for (side, right) in bounds.into_iter().flatten().enumerate() {
            assert!(is_near(&source["bounds"][side], right), "{case}: {source}");
        }
        assert!(
            warnings.contains(warning) && warnings.is_empty() == warning.is_empty(),
            "{case}: {warnings}"
        );
    }
}

#[test]
fn a_capture_in_seconds_and_volts_fills_the_screen() {
    let drawn = segments(&Folder::new(), &path("scope-seconds.csv"));
    let wave = drawn.chunk_by(|a, b| a[2..] == b[..2]).find(|line| line.len() == 40).unwrap();
    let heights = || wave.iter().map(|segment| segment[1]);
    assert!(wave[39][2] - wave[0][0] > 0.85, "{wave:?}");
    assert!(heights().fold(0.0, f64::max) - heights().fold(1.0, f64::min) > 0.72, "{wave:?}");
}

#[test]
fn every_frame_of_a_show_is_converted_or_else_missed_by_name() {
    let folder = Folder::new();
    let frame = |x: u8| {
        let points = [[0, 0, 0, 0, 0x40, 0], [x, 0, 9, 0, 0, 0]].concat();
        [&b"ILDA\0\0\0\x01name    company \0\x3c\0\0\0\0\0\0"[..], &points.repeat(30)].concat()
    };
    folder.write("a.ild", [10, 20, 30].map(frame).concat());
    assert_eq!(folder.failure("convert a.ild -o b.ild", 0), "");
    assert_eq!(folder.json("info b.ild --json --mode 16x12")["source"]["frames"], 3);
    for page in 1..=3 {
        let [before, after] =
            ["a", "b"].map(|name| segments(&folder, &format!("{name}.ild --page {page}")));
        assert!(super::stray(&before, &after).max(super::stray(&after, &before)) < 1e-3, "{page}");
    }
    assert!(folder.failure("convert a.ild -o b.svg", 0).contains("all but one of the 3 frames"));
    assert_eq!(folder.failure("convert a.ild --page 2 -o b.svg", 0), "");
}

#[test]
fn every_page_of_a_plot_is_converted_and_lost_colours_are_named() {
    let folder = Folder::new();
    folder.write("a.hpgl", "IN;PD9,9;PG;SP2;PD5,0;PG;");
    assert_eq!(folder.failure("convert a.hpgl -o b.hpgl", 0), "");
    assert!(
        folder.failure("convert a.hpgl -o b.tek", 0).contains("leaves out the picture's colours")
    );
    for file in ["b.hpgl", "b.tek"] {
        assert_eq!(folder.json(&format!("info {file} --json --mode 16x12"))["source"]["frames"], 2);
    }
}
