use crate::display::beam::Time;
use crate::source::formats::{Document, Format, testing};

/// A section whose header claims `count` records, and a total of frames that is wrong.
fn section(format: u8, count: u8, records: &[u8]) -> Vec<u8> {
    [b"ILDA\0\0\0", &[format][..], b"name    company ", &[0, count, 0, 7, 0, 99, 0, 0], records]
        .concat()
}

/// A dark point at (1, −2), then a lit one at (256, 3) in `color`.
fn frame(format: u8, color: &[u8]) -> Vec<u8> {
    let z: &[u8] = if format.is_multiple_of(2) { &[9, 9] } else { &[] };
    section(
        format,
        2,
        &[&[0, 1, 255, 254], z, &[0x40], color, &[1, 0, 0, 3], z, &[0xa0], color].concat(),
    )
}

fn read(sections: &[Vec<u8>]) -> Document {
    testing::read(Format::Ilda, sections.concat())
}

fn color(sections: &[Vec<u8>]) -> u32 {
    read(sections).colors()[0].to_hex()
}

#[test]
fn all_four_formats_of_points_mix_in_a_file_with_no_end_header() {
    let document =
        read(&[frame(0, &[0]), frame(1, &[0]), frame(4, &[0, 0, 255]), frame(5, &[0, 0, 255])]);
    assert_eq!((document.summary.frames, document.warnings.len()), (4, 0));
    assert_eq!(document.lines(), [[(1.0, -2.0), (256.0, 3.0)]]);
    assert!(document.pages.iter().all(|page| page.picture() == document.pages[0].picture()));
}

#[test]
fn a_frame_lasts_as_long_as_its_points_take() {
    let duration = read(&[section(1, 150, &[0; 900])]).pages[0].duration.unwrap();
    assert!((duration.micros() - Time::from_seconds(0.005).micros()).abs() < 0.01);
}

#[test]
fn indices_go_through_the_standard_palette_or_the_files_own() {
    let standard = [0, 16, 24, 25, 31, 40, 56, 64].map(|index| color(&[frame(1, &[index])]));
    assert_eq!(
        standard,
        [0xff0000, 0xffff00, 0x00ff00, 0x00ff24, 0x00ffff, 0x0000ff, 0xffffff, 0xffffff]
    );
    assert_eq!(color(&[section(2, 100, &[1, 2, 3].repeat(100)), frame(1, &[99])]), 0x010203);
}

#[test]
fn format_3_is_skipped_in_either_layout() {
    let draft = [&b"ILDA\0\0\0\x03"[..], &[0, 0, 0, 10, 0, 0, 0, 2], &[5; 6]].concat();
    let document =
        read(&[section(3, 2, &[5; 6]), frame(1, &[0]), draft, frame(1, &[0]), section(0, 0, &[])]);
    assert_eq!(document.summary.frames, 2);
    assert_eq!(document.messages(), ["a: byte 0: skipped 2 unsupported commands: `format 3` × 2"]);
}

#[test]
fn a_count_that_overruns_the_next_header_loses_no_frame() {
    let mut overstated = frame(1, &[0]);
    overstated[25] = 5;
    assert_eq!(read(&[overstated, frame(1, &[0])]).summary.frames, 2);
}

#[test]
fn a_truncated_frame_shows_the_points_that_it_has() {
    let mut cut = frame(1, &[0]);
    cut[25] = 9;
    let document = read(&[cut, vec![0; 3]]);
    assert_eq!(document.summary.strokes, 1);
    assert_eq!(
        document.messages(),
        ["a: byte 47: the file is truncated: it ends in the middle of a section"]
    );
}

#[test]
fn frames_share_one_window() {
    let document = read(&[frame(1, &[0]), section(1, 1, &[9, 9, 9, 9, 0, 0])]);
    assert_eq!(document.pages[0].picture().items[0].view, document.items()[0].view);
}
