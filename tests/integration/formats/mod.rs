//! Other programs' files, through the command: reading, converting, and agreeing with other tools.

mod cases;
mod options;
mod samples;
mod storage;
mod tools;

use crate::support::Folder;

/// From (x0, y0) to (x1, y1), on a screen that runs from 0 to 1.
type Segment = [f64; 4];

/// Off the middle of the screen, and unlike its mirror images.
const SKETCH: &str = r#"title "<a> & {b}"
polyline 100 100 900 150 300 600
color red
circle 700 500 100
"#;

/// The lit segments of `file`, in the order drawn.
fn segments(folder: &Folder, file: &str) -> Vec<Segment> {
    let table = folder.text(&format!("beam {file} --machine scope"));
    let rows = table.lines().map(|row| row.split(',').collect::<Vec<_>>());
    let lit = rows.filter(|row| row[6] == "draw");
    let segments: Vec<_> = lit.map(|row| [2, 3, 4, 5].map(|i| row[i].parse().unwrap())).collect();
    assert!(!segments.is_empty(), "{file} draws nothing");
    segments
}

fn length(segments: &[Segment]) -> f64 {
    segments.iter().map(|[x0, y0, x1, y1]| (x1 - x0).hypot(y1 - y0)).sum()
}

/// The segments stretched to fill the unit square.
fn normalised(segments: &[Segment]) -> Vec<Segment> {
    let range = |axis: usize| {
        let values = segments.iter().flat_map(|segment| [segment[axis], segment[axis + 2]]);
        values.fold([f64::MAX, f64::MIN], |[low, high], value| [low.min(value), high.max(value)])
    };
    let ranges = [range(0), range(1)];
    let stretched = |value: f64, [low, high]: [f64; 2]| (value - low) / (high - low);
    segments
        .iter()
        .map(|segment| [0, 1, 2, 3].map(|i| stretched(segment[i], ranges[i % 2])))
        .collect()
}

/// How far the middle of any segment of `a` lies from the nearest of `b`.
fn stray(a: &[Segment], b: &[Segment]) -> f64 {
    let distance = |x: f64, y: f64, &[x0, y0, x1, y1]: &Segment| {
        let (dx, dy) = (x1 - x0, y1 - y0);
        let t = (((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
        (x0 + t * dx - x).hypot(y0 + t * dy - y)
    };
    let nearest = |&[x0, y0, x1, y1]: &Segment| {
        b.iter()
            .map(|other| distance(x0.midpoint(x1), y0.midpoint(y1), other))
            .fold(f64::MAX, f64::min)
    };
    a.iter().map(nearest).fold(0.0, f64::max)
}

fn assert_same_shape(a: &[Segment], b: &[Segment], what: &str) {
    let (a, b) = (normalised(a), normalised(b));
    assert!((length(&a) / length(&b) - 1.0).abs() < 0.01, "{what} has another length");
    assert!(stray(&a, &b).max(stray(&b, &a)) < 0.005, "{what} has another shape");
}

#[test]
fn every_export_reads_back_as_the_same_shape_in_the_same_place() {
    let folder = Folder::with_program(SKETCH);
    let original = segments(&folder, "a.dl");
    for extension in ["dl", "svg", "tek", "hpgl", "ild", "vt11", "dvg"] {
        folder.stdout(&format!("convert a.dl -o b.{extension}"));
        // The name gives no hint of the format, unless bare words need one.
        let name =
            if matches!(extension, "vt11" | "dvg") { format!("c.{extension}") } else { "c".into() };
        folder.write(&name, folder.read(&format!("b.{extension}")));
        let export = segments(&folder, &name);
        assert_same_shape(&original, &export, extension);
        assert!(stray(&original, &export) < 0.005, "{extension} has moved");
    }
}

#[test]
fn text_files_give_the_same_picture_in_any_encoding() {
    let folder = Folder::new();
    let files = [
        "IN;\nPU0,0;\nPD300,400;\nLBé\x03\n",
        "<svg viewBox='0 0 90 90'>\n<path d='M0 0 L30 40' stroke='red'/><text y='60'>é</text></svg>\n",
        "durée;y\n0;0\n1,5;2\n",
    ];
    for text in files {
        folder.write("clean", text);
        let expected = folder.text("beam clean");
        assert!(expected.contains("draw"), "{text}");
        let variants = [
            format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.replace('\n', "\r").chars().map(|latin_1| latin_1 as u8).collect(),
            text.replace('é', "e\u{301}").into_bytes(),
        ];
        for variant in variants {
            folder.write("variant", &variant);
            assert!(folder.text("beam variant") == expected, "{}", variant.escape_ascii());
        }
    }
}

#[test]
fn a_damaged_file_is_drawn_with_warnings_and_an_unknown_one_is_refused() {
    let folder = Folder::new();
    folder.write("a.plt", "IN;ZZ;PD300,400;ZZ;PD7");
    let info = folder.json("info a.plt --json");
    assert_eq!(info["source"]["length"], 500.0);
    let warnings = info["warnings"].to_string();
    assert!(warnings.contains("`ZZ` × 2") && warnings.contains("byte 22"), "{warnings}");
    folder.write("b.plt", b"PK\x03\x04\x14\0\0\0\x08\0");
    assert!(folder.failure("info b.plt", 1).contains("tek, hpgl, svg, ilda"));
}
