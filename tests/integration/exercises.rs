//! The exercises that examinations set, answered by `beamrace trace`.

use crate::support::Folder;
use serde_json::{Value, json};

fn trace(arguments: &str) -> Value {
    Folder::new().json(&format!("trace {arguments} --as json"))
}

/// Compares to four figures.
#[track_caller]
fn assert_near(value: &Value, expected: f64) {
    let error = value.as_f64().unwrap() - expected;
    assert!(error.abs() <= 5e-4 * expected.abs() + 1e-15, "{value} is not {expected}");
}

#[test]
fn a_refresh_buffer_has_its_size_and_a_frame_its_times() {
    assert_eq!(trace("refresh 640 480 --bits 12")["buffer_bytes"], 460_800);
    assert_eq!(trace("refresh 3 3 --bits 1")["buffer_bytes"], 2);
    let bare = trace("refresh 1280 1024");
    assert_near(&bare["line_s"], 16.276e-6);
    assert_near(&bare["pixel_s"], 12.716e-9);
    assert_eq!([&bare["refresh_hz"], &bare["retrace_fraction"]], [60, 0]);
    assert_near(&trace("refresh 640 480 --pixel-time 200ns")["refresh_hz"], 16.276);
    let retraced = trace("refresh 1280 1024 --hz 60 --hretrace 5us --vretrace 500µs");
    assert_near(&retraced["retrace_fraction"], 0.3372);
    assert_near(&retraced["line_s"], (1.0 / 60.0 - 500e-6) / 1024.0);
    let interlaced =
        trace("refresh 10 10 --pixel-time 1ms --hretrace 0.002 --vretrace 40ms --interlaced");
    assert_near(&interlaced["refresh_hz"], 5.0);
    assert_near(&interlaced["retrace_fraction"], 0.5);
}

#[test]
fn the_working_has_the_formula_the_numbers_and_the_unit() {
    let text = Folder::new().text("trace refresh 1280 1024 --bits 12");
    let line = text.lines().find(|line| line.starts_with("line ")).unwrap();
    let words = line.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(words, "line W · tp + th 1280 · 12.716 ns + 0 s 16.276 µs");
}

#[test]
fn plates_and_coils_move_the_spot_as_the_formulas_say() {
    let plates = trace("deflection --anode 2kV --plates 50 --gap 5mm --length 2cm --distance 0.3");
    assert_near(&plates["deflection"], 0.3 * 0.02 * 50.0 / (2.0 * 0.005 * 2000.0));
    assert_near(&plates["speed"], 2.6524e7);
    // In 0.1 mT, electrons of 2 kV go round a circle of 1.508 m.
    let coil = trace("deflection --anode 2000 --field -0.1mT --length 0.03 --distance 0.2");
    assert_near(&coil["deflection"], -0.2 * 0.03 / 1.508);
}

#[test]
fn bresenhams_circle_has_its_own_decisions_and_the_midpoint_circles_pixels() {
    let circle = trace("bresenham-circle 10 3 -4");
    assert_eq!(circle["decisions"], json!([-17, -11, -1, 13, -5, 17, 11]));
    assert_eq!(circle["pixels"], trace("midpoint-circle 10 3 -4")["pixels"]);
}

#[test]
fn a_turn_about_a_pivot_shows_its_three_matrices_and_their_product() {
    let rows = trace("transform 'rotate 90 about 2 1' 3 1")["rows"].take();
    let matrices: Vec<_> = rows.as_array().unwrap()[1..].iter().map(|row| row[1].clone()).collect();
    let expected = json!([
        [[1, 0, -2], [0, 1, -1], [0, 0, 1]],
        [[0, -1, 0], [1, 0, 0], [0, 0, 1]],
        [[1, 0, 2], [0, 1, 1], [0, 0, 1]],
        [[0, -1, 3], [1, 0, -1], [0, 0, 1]],
    ]);
    assert_eq!(Value::from(matrices), expected);
    assert_eq!(rows[4][0], "T·R·T⁻¹: rotate 90 about 2 1");
    let viewport = trace("viewport 1 1 --window 0 0 4 4 --viewport 0 0 2 1");
    assert_eq!(viewport["rows"][2][1], json!([[0.5, 0, 0], [0, 0.25, 0], [0, 0, 1]]));
}

#[test]
fn the_factors_of_a_transformation_multiply_to_its_own_matrix() {
    for command in [
        "transform 'reflect 1 2 4 7' 1 1",
        "transform 'scale 2 3 about 1 5 along 20' 1 1",
        "transform 'shear y 2 ref 3' 1 1",
        "transform3 'rotate axis 1 2 3 4 -6 9 50' 1 1 1",
        "transform3 'rotate axis -1 0 0 50 about 1 2 3' 1 1 1",
        "transform3 'reflect plane 1 2 2 through 0 3 1' 1 1 1",
    ] {
        let table = trace(command);
        let [.., last_factor, product] = &table["rows"].as_array().unwrap()[..] else { panic!() };
        let entries =
            |row: &Value| serde_json::from_value::<Vec<Vec<f64>>>(row[2].clone()).unwrap().concat();
        assert!(product[0].as_str().unwrap().starts_with("T·"), "{command}");
        let mut pairs = entries(last_factor).into_iter().zip(entries(product));
        assert!(pairs.all(|(a, b)| (a - b).abs() < 1e-12), "{command}");
    }
}

#[test]
fn points_in_space_are_transformed_in_the_order_written() {
    assert_eq!(trace("transform3 'rotate x 90' 1 2 3")["points"], json!([[1, -3, 2]]));
    let both = trace("transform3 'translate 1 0 0; scale 2 3 4' 1 1 1");
    assert_eq!(both["points"], json!([[4, 3, 4]]));
    assert_eq!(both["matrix"], json!([[2, 0, 0, 2], [0, 3, 0, 0], [0, 0, 4, 0], [0, 0, 0, 1]]));
    let twisted = trace("transform3 'twist 45' 1 0 2");
    assert_eq!([&twisted["points"], &twisted["matrix"]], [&json!([[0, 1, 2]]), &Value::Null]);
}

#[test]
fn an_image_lies_where_the_line_from_the_eye_meets_the_plane() {
    let seen = trace("perspective 1 1 1 --eye 0 0 10");
    assert_near(&seen["points"][0][0], 1.1111);
    assert_near(&seen["points"][0][1], 1.1111);
    assert_eq!(seen["matrix"][3], json!([0, 0, -0.1, 1]));
    assert_eq!(trace("perspective 5 8 -2 --eye 1 2 6 --plane 2")["points"], json!([[3, 5]]));
}

#[test]
fn de_casteljau_finds_the_point_of_the_bernstein_form() {
    let cubic = trace("bezier 0 0 0 64 128 64 64 0 --u 1/4");
    // The weights are 27, 27, 9 and 1 sixty-fourths.
    assert_eq!(cubic["points"], json!([[19, 36]]));
    assert_eq!([&cubic["rows"][0][3], &cubic["rows"][5][3]], [&json!([0, 16]), &json!([19, 36])]);
}

#[test]
fn an_eye_sees_one_two_or_three_faces_of_a_cube() {
    for (eye, count) in [("0 0 5", 1), ("1 0 5", 1), ("3 0 5", 2), ("3 -2 5", 3), ("0 0 0", 0)] {
        let front = trace(&format!("back-face cube --eye {eye}"))["front"].take();
        assert_eq!(front.as_array().unwrap().len(), count, "{eye}");
    }
    let faces = trace("back-face '0 0 0 1 0 0 0 1 0; 0 0 0 0 1 0 1 0 0' --eye 0 0 5");
    assert_eq!([&faces["front"], &faces["back"]], [&json!(["A"]), &json!(["B"])]);
}

#[test]
fn the_depth_buffer_keeps_the_nearer_and_the_painter_starts_with_the_farther() {
    let crossed = trace("depth-buffer '0 0 1.5 4 0 1.5 4 1 1.5 0 1 1.5; 0 0 0 4 0 4 4 1 4 0 1 0'");
    assert_eq!(crossed["nearest"], json!(["A", "A", "B", "B"]));
    assert_eq!(crossed["depths"], json!([1.5, 1.5, 2, 3]));
    let order = |triangles| trace(&format!("painter '{triangles}'"))["order"].take();
    assert_eq!(order("0 0 5 4 0 5 0 4 5; 1 1 2 5 1 2 1 5 2"), json!(["B", "A"]));
    assert_eq!(order("0 0 0 9 0 0 0 9 0; 1 1 -1 3 1 1 1 3 1"), json!(["B1", "A", "B2"]));
}

#[test]
fn a_pixels_level_is_the_share_of_its_subpixels_that_are_inside() {
    let strip = trace("supersample -0.5 -0.5 0.8 -0.5 0.8 0.5 -0.5 0.5 --grid 4");
    assert_eq!(strip["rows"], json!([[[0, 0], 16, 16, 1], [[1, 0], 4, 16, 0.25]]));
    assert_eq!(trace("supersample 0 0 2 0")["levels"], json!([1, 1, 1]));
}

#[test]
fn an_image_with_no_room_for_its_table_says_so() {
    let output = Folder::new().run("trace bresenham 0 0 900 1 --size 200x120 -o a.png");
    assert!(output.status.success() && String::from_utf8_lossy(&output.stderr).contains("no room"));
}
