//! `beamrace trace`, as a script or a lecturer uses it.

use crate::support::Folder;
use serde_json::{Value, json};

fn trace(arguments: &str) -> Value {
    Folder::new().json(&format!("trace {arguments} --as json"))
}

/// Arguments that suit a form in `beamrace list algorithms`, by the algorithm's name.
fn example(name: &str) -> &'static str {
    match name {
        "midpoint-ellipse" => "8 6 -1 2",
        "scanline-fill" => "0 0 9 2 4 7 --rule nonzero",
        "flood-fill" | "boundary-fill" => "0 0 9 2 4 7 --from 4 3",
        "transform" => "'rotate 30; shear x 0.5' 1 2",
        "viewport" => "1 2 --window 0 0 4 4 --viewport 0 0 1 1",
        "cohen-sutherland" | "liang-barsky" | "nicholl-lee-nicholl" => "-2 -1 9 7 --window 0 0 5 5",
        "sutherland-hodgman" | "weiler-atherton" => "-2 -1 9 2 3 9 --window 0 0 5 5",
        "weiler" => "-2 -1 9 2 3 9 --clip '0 0 5 0 5 5'",
        "project" => {
            "1 1 -3 --vrp 0 0 0 --vpn 0 0 1 --vup 0 1 0 --prp 0 0 5 --window -2 -2 2 2 --depth 1 -9"
        }
        "refresh" => "640 480 --hretrace 5us --interlaced",
        "deflection" => "--anode 2000 --field 0.001 --length 0.05 --distance 0.2",
        "bezier" => "0 0 1 2 3 3 4 0 --u 0.5",
        "transform3" => "'rotate axis 1 1 1 120 about 1 0 0' 1 2 3",
        "perspective" => "1 2 3 4 5 6 --eye 0 0 10",
        "back-face" => "cube --eye 2 3 4",
        "depth-buffer" | "painter" => "'0 0 -2 6 0 -2 0 6 -2; 1 1 -4 7 1 0 1 7 0'",
        _ if name.ends_with("circle") => "7 -1 2",
        _ => "3 -2 -4 1",
    }
}

#[test]
fn what_is_copied_from_a_board_gives_the_same_result() {
    for (copied, typed) in [
        ("bresenham '(20,10)–(30,18)'", "bresenham 20 10 30 18"),
        ("transform 'rotate 90°' –1 2", "transform 'rotate 90' -1 2"),
        ("transform 'reflect y=−x' 1 2", "transform 'reflect 0 0 1 -1' 1 2"),
    ] {
        let last_point = |arguments| {
            let table = Folder::new().text(&format!("trace {arguments} --as csv"));
            table.rsplit_once('(').unwrap().1.to_owned()
        };
        assert_eq!(last_point(copied), last_point(typed));
    }
}

#[test]
fn a_table_is_laid_out_as_in_a_textbook() {
    let expected = "\
Bresenham's line from (10, 12) to (15, 15)
Δx = 5, Δy = 3, 2Δy = 6, 2Δy − 2Δx = -4, p₀ = 2Δy − Δx = 1
A tie steps diagonally.

  k    p  pixel
───  ───  ────────
  0    1  (11, 13)
  1   -3  (12, 13)
  2    3  (13, 14)
  3   -1  (14, 14)
  4    5  (15, 15)

6 pixels
";
    assert_eq!(Folder::new().text("trace bresenham '(10,12)' '(15, 15)'"), expected);
}

#[test]
fn the_worked_examples_of_scan_conversion_come_out() {
    let dda = json!([[0, 0], [1, 1], [1, 2], [2, 3], [3, 4], [3, 5], [4, 6]]);
    assert_eq!(trace("dda 0 0 4 6")["pixels"], dda);
    for (arguments, decisions) in [
        ("bresenham 20 10 30 18", json!([6, 2, -2, 14, 10, 6, 2, -2, 14, 10])),
        ("parallel-line 20 10 30 18", json!([6, 2, -2, 14, 10, 6, 2, -2, 14, 10])),
        ("midpoint-circle 10", json!([-9, -6, -1, 6, -3, 8, 5])),
        ("second-order-circle 9 -4 4", json!([-8, -5, 0, -9, 0, -3, 10])),
        ("midpoint-ellipse 8 6", json!([-332, -224, -44, 208, -108, 288, 244, -23, 361, 297])),
    ] {
        assert_eq!(trace(arguments)["decisions"], decisions, "{arguments}");
    }
    let fill = trace("scanline-fill 7 11 11 11 15 7 15 3 10 3 10 5 6 5 6 3 3 3 3 7");
    assert_eq!([&fill["rows"][0][0], &fill["rows"][0][3]], [&json!(3), &json!("3 to 6, 10 to 15")]);
}

#[test]
fn the_worked_examples_of_transformations_come_out() {
    let commands = "scale 0.5 about 100 100; rotate 90 about (100,100); translate 0 150";
    let triangle = trace(&format!("transform '{commands}' 50 50 150 50 100 150"));
    assert_eq!(triangle["points"], json!([[125, 225], [125, 275], [75, 250]]));
    assert_eq!(triangle["matrix"], json!([[0, -0.5, 150], [0.5, 0, 200], [0, 0, 1]]));
    let square = trace("transform 'shear x 0.5 ref -1' 0 0 1 0 1 1 0 1");
    assert_eq!(square["points"], json!([[0.5, 0], [1.5, 0], [2, 1], [1, 1]]));
    let others = "reflect x; reflect 0 0 1 1; scale 2 1 along 90; matrix 1 0 5 0 1 6";
    assert_eq!(trace(&format!("transform '{others}' 1 2"))["points"], json!([[3, 8]]));
    let mapped = trace("viewport 30 80 --window 20 40 60 120 --viewport 0 0 1 0.5");
    assert_eq!(mapped["points"], json!([[0.25, 0.25]]));
}

#[test]
fn a_clipped_line_keeps_its_direction_or_is_null() {
    for name in ["cohen-sutherland", "liang-barsky", "nicholl-lee-nicholl"] {
        let segment = |ends| trace(&format!("{name} --window 0 0 100 50 {ends}"))["segment"].take();
        assert_eq!(segment("110 40 10 10"), json!([100, 37, 10, 10]));
        assert_eq!(segment("-9 5 5 -9"), Value::Null);
    }
}

#[test]
fn only_sutherland_hodgman_leaves_the_arms_of_a_u_joined() {
    let u = "0 0 6 0 6 6 4 6 4 2 2 2 2 6 0 6";
    let pieces = |arguments: String| trace(&arguments)["polygons"].as_array().unwrap().len();
    assert_eq!(pieces(format!("sutherland-hodgman {u} --window 0 3 6 9")), 1);
    assert_eq!(pieces(format!("weiler-atherton {u} --window 0 3 6 9")), 2);
    assert_eq!(pieces(format!("weiler {u} --clip '0 3 6 3 6 9 0 9'")), 2);
    assert_eq!(pieces(format!("weiler {u} --clip '0 3 6 3 6 4 0 4' --outside")), 3);
}

#[test]
fn an_eight_connected_fill_slips_through_a_diagonal_outline() {
    let diamond = "boundary-fill 0 2 2 0 4 2 2 4 --from 2 2";
    assert_eq!(trace(diamond)["pixels"].as_array().unwrap().len(), 5);
    assert!(Folder::new().text(&format!("trace {diamond} --connect 8")).contains("got outside"));
}

#[test]
fn every_algorithm_has_the_same_table_in_every_layout() {
    let folder = Folder::new();
    for name in &folder.listed("algorithms") {
        let text = |layout| folder.text(&format!("trace {name} {} --as {layout}", example(name)));
        let json: Value = serde_json::from_str(&text("json")).unwrap();
        let [rows, columns] = ["rows", "columns"].map(|key| json[key].as_array().unwrap().len());
        let csv = text("csv");
        let records = csv::Reader::from_reader(csv.as_bytes()).into_records();
        assert_eq!(Vec::from_iter(records.map(|row| row.unwrap().len())), vec![columns; rows]);
        assert_eq!(text("markdown").lines().count(), rows + 2, "{name}");
        let latex = text("latex");
        assert_eq!(latex.matches(" & ").count(), (rows + 1) * (columns - 1), "{name}");
        assert!(rows > 0 && latex.is_ascii(), "{latex}");
    }
}

#[test]
fn wrong_arguments_are_named_and_the_right_form_is_shown() {
    for (arguments, cause) in [
        ("bresenham 1 2 3", "needs 4 numbers, but has 3"),
        ("bresenham 0 0 2.5 1", "`2.5` is not a whole number"),
        ("dda 0 0 nan 1", "`nan` is not a number"),
        ("dda 0 0 1e300 1", "too large"),
        ("dda -1e12 0 1e12 1", "rows"),
        ("midpoint-circle 1000000000", "rows"),
        ("midpoint-ellipse -1 5", "negative"),
        ("scanline-fill 0 0 1e12 0 0 9", "pixels"),
        ("scanline-fill 0 0 1 0 0 1 --rule odd", "evenodd or nonzero"),
        ("flood-fill 0 0 1e9 0 0 1e9 --from 1 1", "pixels"),
        ("liang-barsky 0 0 1 1", "`--window` is missing"),
        ("liang-barsky 0 0 1 1 --widow 0 0 1 1", "did you mean `--window`?"),
        ("viewport 0 0 --window 1 1 1 5 --viewport 0 0 1 1", "no area"),
        ("transform 'rotate 90 about 1' 0 0", "rotate A [about X Y]"),
        ("transform 'sheer x 1' 0 0", "did you mean `shear`?"),
        ("refresh 640 480 --hz 60 --pixel-time 1ns", "not both"),
        ("refresh 640 480 --hretrace 1ms", "leaves nothing"),
        ("refresh 640 480 --vretrace -1", "negative"),
        ("refresh 640 480 --hz 0", "above 0"),
        ("refresh 640 480 --bits 65", "from 1 to 64"),
        ("refresh 640 480 --hretrace 5kg", "not `5kg`"),
        ("refresh 0 480", "from 1"),
        ("deflection --anode 0 --field 1 --length 1 --distance 1", "above 0"),
        ("deflection --anode 9 --plates 1 --length 1 --distance 1", "`--gap` is missing"),
        ("deflection --anode 9 --plates 1 --field 1 --length 1 --distance 1", "either"),
        ("transform3 'circle 0 0 1' 1 2 3", "not a transformation"),
        ("transform3 'rotate axis 0 0 0 90' 1 2 3", "no direction"),
        ("perspective 1 1 10 --eye 0 0 10", "level with the eye"),
        ("perspective 1 1 1 --eye 0 0 0", "lies in the plane"),
        ("bezier 0 0 1 1 --u 2", "from 0 to 1"),
        ("back-face cub --eye 0 0 5", "did you mean `cube`?"),
        ("depth-buffer '0 0 0 1 0 0 1 1 5 0 1 0'", "not flat"),
        ("depth-buffer '0 0 0 1e9 0 0 0 1e9 0'", "limit"),
        ("painter '0 0 0 1 0 0 1 1 0 0 1 0'", "not a triangle"),
        ("supersample 0 0 1e6 1e6", "subpixels"),
    ] {
        let message = Folder::new().failure(&format!("trace {arguments}"), 2);
        let form = format!("beamrace trace {} ", arguments.split(' ').next().unwrap());
        assert!(message.contains(cause) && message.contains(&form), "{message}");
    }
}
