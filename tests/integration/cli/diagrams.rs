//! The cutaway and the block diagrams follow the emulated beam.

use beamrace::image::Image;

use super::LINE;
use crate::support::Folder;

const CUTAWAY: &str = "a.dl --display vector --overlay cutaway --size 600x300";

/// The pixels that have the pale blue of the cutaway's electrons, in its funnel.
fn electrons(image: &Image) -> Vec<[usize; 2]> {
    let places = (90..230).flat_map(|y| (245..285).map(move |x| [x, y]));
    let is_beam = |&[x, y]: &[usize; 2]| {
        let [_, red, green, blue] = image.pixel(x, y).to_be_bytes();
        green > 150 && blue > 200 && red < blue - 70
    };
    places.filter(is_beam).collect()
}

#[test]
fn the_grid_cuts_the_beam_off_in_a_dark_move_and_the_focus_knob_widens_it() {
    let folder = Folder::with_program(LINE);
    let lit =
        |options: &str| electrons(&folder.render(&format!("{CUTAWAY} --speed 1e-6 {options}")));
    // The beam is sent back in 1.5 µs, and then draws for 13 µs.
    let [moving, drawing, idle] = ["1us", "8us", "1ms"].map(|at| lit(&format!("--at {at}")).len());
    assert!(moving == 0 && idle == 0 && drawing > 40, "{moving}, {drawing}, {idle}");
    assert!(2 * lit("--at 8us --focus=-1").len() > 3 * drawing);
}

#[test]
fn the_beam_bends_towards_the_spot() {
    let heights = [668, 100].map(|y| {
        let folder = Folder::with_program(&format!("line 100 {y} 900 {y}"));
        let beam = electrons(&folder.render(&format!("{CUTAWAY} --speed 1e-6 --at 8us")));
        beam.iter().map(|pixel| pixel[1]).sum::<usize>() / beam.len()
    });
    assert!(heights[0] + 40 < heights[1], "{heights:?}");
}

#[test]
fn a_pixel_travels_through_the_block_diagram_while_it_is_read() {
    let folder = Folder::with_program("background white");
    let options = "a.dl --display raster --mode 8x6 --overlay blocks --size 600x300";
    // The block that the pixel has reached has a border of the accent's colour.
    let marked = |micros: u32| {
        let image = folder.render(&format!("{options} --at {micros}us"));
        let places = (0..300).flat_map(|y| (0..390).map(move |x| (x, y)));
        let columns: Vec<_> =
            places.filter(|&(x, y)| image.pixel(x, y) == 0xff_c24b).map(|it| it.0).collect();
        columns.iter().sum::<usize>() / columns.len()
    };
    let [in_memory, in_controller, at_tube] = [10, 100, 200].map(marked);
    assert!(in_memory < in_controller && in_controller < at_tube);
}
