//! Single images.

use super::LINE;
use crate::support::{Folder, read_png};

#[test]
fn a_png_has_any_size_and_any_name() {
    let folder = Folder::with_program(LINE);
    for (name, width, height) in [("é 1.PNG", 321, 201), ("a:b%d.png", 1, 1), ("c.png", 3, 500)] {
        assert!(
            folder.stdout(&format!("render a.dl -o '{name}' --size {width}x{height}")).is_empty()
        );
        let image = read_png(&folder.path(name));
        assert_eq!((image.width(), image.height()), (width, height));
    }
}

#[test]
fn the_buffer_is_written_pixel_for_pixel_with_its_origin_at_the_bottom() {
    let folder = Folder::with_program("pixels\ncolor #123456\nsetpixel 2 1\n");
    let image = folder.render("a.dl --buffer --mode 16x12");
    assert_eq!((image.width(), image.height(), image.pixel(2, 10)), (16, 12, 0x12_3456));
    assert_eq!(image.pixels().iter().filter(|&&pixel| pixel != 0).count(), 1);
}

#[test]
fn a_pfm_holds_little_endian_light_from_the_bottom_row_up() {
    let folder = Folder::with_program("line 112 100 912 100\n");
    folder.stdout("render a.dl --display vector --clean --size 64x48 -o a.pfm");
    let bytes = folder.read("a.pfm");
    let floats = bytes.strip_prefix(b"PF\n64 48\n-1.0\n").unwrap().as_chunks().0;
    let light: Vec<f32> = floats.iter().copied().map(f32::from_le_bytes).collect();
    assert_eq!(light.len(), 3 * 64 * 48);
    let brightest = (0..light.len()).max_by(|&a, &b| light[a].total_cmp(&light[b])).unwrap();
    assert_eq!(brightest / (3 * 64), 100 * 48 / 768);
}

#[test]
fn two_clean_panes_are_the_two_set_ups_each_rendered_alone() {
    let folder = Folder::with_program(LINE);
    let both = folder.render("a.dl --clean --size 128x48 --left 240p --right '--phosphor p7'");
    for (options, left) in [("raster --mode 240p", 0), ("vector --phosphor p7", 64)] {
        let alone = folder.render(&format!("a.dl --clean --size 64x48 --display {options}"));
        let half = both.pixels().chunks(128).flat_map(|row| &row[left..left + 64]);
        assert!(half.eq(alone.pixels()), "{options}");
    }
}

#[test]
fn with_no_screen_a_picture_is_saved_under_a_name_that_is_not_taken() {
    let folder = Folder::with_program(LINE);
    let runs = ["a.dl", ""].map(|source| folder.run(&format!("{source} --size 200x100")));
    assert_ne!(runs[0].stdout, runs[1].stdout);
    for run in runs {
        assert!(run.status.success());
        assert!(String::from_utf8_lossy(&run.stderr).contains("no window"));
        let image = read_png(&folder.path(String::from_utf8_lossy(&run.stdout).trim_end()));
        assert_eq!((image.width(), image.height()), (200, 100));
    }
}
