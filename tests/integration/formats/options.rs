//! The options that say how a file is read, and the shape of the tube that it is shown on.

use super::segments;
use crate::support::Folder;

/// The width and height of what a file draws, as shares of the screen's.
fn spread(folder: &Folder, file: &str) -> [f64; 2] {
    let drawn = segments(folder, file);
    [0, 1].map(|axis| {
        let ends = || drawn.iter().flat_map(|segment| [segment[axis], segment[axis + 2]]);
        ends().fold(0.0, f64::max) - ends().fold(1.0, f64::min)
    })
}

#[test]
fn columns_are_chosen_by_heading_or_by_number() {
    let folder = Folder::new();
    folder.write("a.csv", "Time (s),CH1 (V),CH2 (V)\n0,1,-5\n1,2,7\n2,3,0\n");
    for columns in ["ch1,CH2", "2,3", "'CH1 (V), 3'"] {
        let info = folder.json(&format!("info a.csv --columns {columns} --json --mode 16x12"));
        assert_eq!(info["source"]["bounds"].to_string(), "[1.0,-5.0,3.0,7.0]", "{columns}");
        assert_eq!(info["warnings"].to_string(), "[]");
    }
    assert!(folder.failure("check a.csv --columns 1,CH3", 1).contains("`CH2 (V)`"));
}

#[test]
fn a_file_keeps_its_aspect_or_is_stretched_as_asked() {
    let folder = Folder::new();
    folder.write("a.hpgl", "IN;PD1000,0,1000,100;");
    folder.write("shape.csv", "x,y\n0,0\n1000,0\n1000,100\n");
    folder.write("plot.csv", "t,v\n0,0\n500,0\n1000,100\n");
    for (arguments, is_stretched) in [
        ("a.hpgl", false),
        ("a.hpgl --aspect stretch", true),
        ("shape.csv", false),
        ("shape.csv --aspect stretch", true),
        ("plot.csv", true),
        ("plot.csv --aspect keep", false),
    ] {
        let [width, height] = spread(&folder, arguments);
        assert!(
            width > 0.9
                && if is_stretched { height > 0.9 } else { (height / width - 0.1).abs() < 1e-3 },
            "{arguments}"
        );
    }
}

#[test]
fn a_sound_is_flipped_once_on_its_way_in_or_out() {
    let folder = Folder::with_program("line 640 448 768 512");
    let signs = |arguments: &str| {
        let bounds =
            &folder.json(&format!("info {arguments} --json --mode 16x12"))["source"]["bounds"];
        [0, 1].map(|axis| {
            (bounds[axis].as_f64().unwrap() + bounds[axis + 2].as_f64().unwrap()).signum()
        })
    };
    folder.stdout("convert a.dl -o a.wav --to 0.05");
    for (flip, expected) in [("x", [-1.0, 1.0]), ("y", [1.0, -1.0]), ("xy", [-1.0, -1.0])] {
        assert_eq!(signs(&format!("a.wav --flip {flip}")), expected);
        for source in ["a.dl", "a.wav"] {
            folder.stdout(&format!("convert {source} -o b.wav --to 0.05 --flip {flip}"));
            assert_eq!(signs("b.wav"), expected, "{source}");
        }
    }
}

#[test]
fn a_tube_has_its_own_shape_whatever_its_pixel_counts() {
    let folder = Folder::with_program("window -4 -3 4 3\nrect -3.9 -2.9 3.9 2.9");
    let lit_across = |options: &str| {
        let image = folder.render(&format!("a.dl --buffer {options}"));
        (0..image.width()).filter(|&x| (0..image.height()).any(|y| image.pixel(x, y) != 0)).count()
    };
    let modeline = "--modeline '49.799 2560 2666 2859 3180 240 242 245 261'";
    assert!(lit_across(modeline).abs_diff(2496) <= 2);
    assert!(lit_across(&format!("{modeline} --screen 16:9")).abs_diff(1872) <= 2);
    assert!(lit_across("--screen 4:3 --mode 400x30").abs_diff(390) <= 2);
    assert!(folder.failure("check a.dl --screen 4:0", 2).contains("--screen"));
}
