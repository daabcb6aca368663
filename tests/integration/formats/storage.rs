//! The storage tube in time: pages drawn, held and erased, at the pace of a serial line or of a viewer.

use crate::support::Folder;

/// A line along the bottom, an erase, a line of text along the top, and a final erase.
const PAGES: &str = "\x1d\"` @\"`?_\x1b\x0cTHE SECOND PAGE IS A LINE OF TEXT\x1b\x0c";

/// The light in the top and bottom halves of the screen, in each tenth of a second up to `end`.
fn film(options: &str, end: u32) -> Vec<[u32; 2]> {
    const FRAME_BYTES: usize = 96 * 72 * 3;
    let folder = Folder::new();
    folder.write("a.tek", PAGES);
    let command = "render a.tek --display vector --clean --size 96x72 --fps 10 -o -";
    let frames = folder.stdout(&format!("{command} --to {end} {options}"));
    let sum = |half: &[u8]| half.iter().map(|&level| u32::from(level)).sum();
    let halves = |frame: &[u8]| <[_; 2]>::from(frame.split_at(FRAME_BYTES / 2)).map(sum);
    frames.chunks(FRAME_BYTES).map(halves).collect()
}

#[test]
fn a_page_is_drawn_slowly_held_and_erased_with_a_flash_and_the_last_one_stays() {
    let film = film("", 14);
    let [_, line] = film[50];
    assert!(film[0][1] < line / 2 && line > 0, "the first page is there at once");
    assert_eq!([film[40], film[60]], [[0, line]; 2], "it is not held");
    assert!(film.iter().any(|&[top, _]| top > 10 * line), "there is no flash");
    assert!(film[139][0] > 0 && film[139][1] == 0, "the second page does not stay, or not alone");
}

#[test]
fn with_a_baud_rate_a_page_takes_the_time_of_its_bytes() {
    let folder = Folder::new();
    folder.write("a.tek", "x".repeat(120));
    let info = folder.json("info a.tek --baud 1200 --json");
    assert!((info["vector"]["cycle_ms"].as_f64().unwrap() - 1000.0).abs() < 5.0, "{info}");
    let slow = film("--baud 30", 2);
    assert_eq!(slow[19], [0, 0], "the line has started before its ten bytes have come");
}
