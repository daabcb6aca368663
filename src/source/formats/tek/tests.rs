use crate::picture::Dashes;
use crate::source::formats::{Document, Format, testing};

/// Reads a plot in which `[` is GS, `]` is US and `^` is ESC.
fn read(plot: &str) -> Document {
    testing::read(Format::Tek, plot.replace('[', "\x1d").replace(']', "\x1f").replace('^', "\x1b"))
}

/// From (0, 0) to (4 × 100, 4 × 200).
const LINE: &str = "[ ` @&h#D";
const ENDS: [(f64, f64); 2] = [(0.0, 0.0), (400.0, 800.0)];

#[test]
fn the_first_vector_is_dark_unless_a_bell_comes_first() {
    assert_eq!(read(LINE).lines(), [ENDS]);
    assert_eq!(read("[ ` @[\x07&h#D").lines(), [ENDS]);
}

#[test]
fn omitted_bytes_keep_their_values() {
    // Low x alone; low y and low x; high y and low x; low y, high x and low x.
    let expected = [(400.0, 800.0), (404.0, 800.0), (404.0, 804.0), (404.0, 932.0), (532.0, 932.0)];
    assert_eq!(read("[&h#DEiE'Ei$E").lines(), [expected]);
}

#[test]
fn the_extra_byte_gives_the_two_low_bits_and_is_remembered() {
    assert_eq!(read("[&nh#DE").lines(), [[(402.0, 803.0), (406.0, 803.0)]]);
}

#[test]
fn del_is_a_low_y_and_so_is_its_escape() {
    assert_eq!(read("[ ` @\x7f@").lines(), [[(0.0, 0.0), (0.0, 124.0)]]);
    assert_eq!(read("[ ` @^?@").lines(), [[(0.0, 0.0), (0.0, 124.0)]]);
}

#[test]
fn parity_padding_and_ansi_sequences_change_nothing() {
    let padded =
        "\x1b[?38h\x1b\0\x0c\x1b]0;title\x07\x1b(B\x1d \0` \x16@&\x1b[2J\x11h#D\x1b[?38l$ ls";
    let document =
        testing::read(Format::Tek, padded.bytes().map(|byte| byte | 0x80).collect::<Vec<_>>());
    assert_eq!(document.lines(), [ENDS]);
    assert_eq!((document.items().len(), document.warnings.len()), (1, 0));
}

#[test]
fn a_vector_of_no_length_and_point_mode_both_give_dots() {
    assert_eq!(read("[&h#DD").lines(), [[(400.0, 800.0)]]);
    assert_eq!(read("\x1c&h#DE").lines(), [[(400.0, 800.0)], [(404.0, 800.0)]]);
}

#[test]
fn a_special_point_takes_its_brightness_and_focus_from_the_byte_before() {
    let document = read(&format!("^\x1cw&h#DoE7F{LINE}"));
    let beams: Vec<_> = document.items().iter().map(|item| &item.style).collect();
    let light: Vec<_> =
        beams.iter().map(|style| (style.intensity.powf(2.2) * 100.0).round()).collect();
    assert_eq!(light, [100.0, 50.0, 100.0, 100.0]);
    assert_eq!(
        beams.iter().map(|style| style.defocused).collect::<Vec<_>>(),
        [false, false, true, false]
    );
}

#[test]
fn incremental_mode_steps_one_unit_with_the_pen_up_or_down() {
    assert_eq!(read("[ ` @\x1e EEPAD").lines(), [[(2.0, 2.0), (3.0, 2.0), (3.0, 3.0)]]);
}

#[test]
fn line_styles_come_plain_defocused_and_write_through() {
    let style = |letter: char| read(&format!("^{letter}{LINE}")).items()[0].style.clone();
    assert!(('a'..='d').all(|letter| style(letter).line.dashes != Dashes::Solid));
    assert!(style('h').defocused && style('h').line.dashes == Dashes::Solid);
    assert!(style('q').write_through && style('q').line.dashes == style('a').line.dashes);
}

#[test]
fn the_four_sizes_of_text_wrap_at_their_own_columns() {
    for (size, columns) in [('8', 74), ('9', 81), (':', 121), (';', 133)] {
        let document = read(&format!("^{size}{}", "x".repeat(140)));
        assert_eq!(document.texts()[0].1.len(), columns);
    }
}

#[test]
fn text_starts_at_the_beam_and_obeys_the_cursor_keys() {
    let expected = [((400.0, 800.0), "a b"), ((512.0, 800.0), "_"), ((0.0, 712.0), "c")];
    assert_eq!(read("[&h#D]a b\x08_\r\nc").texts(), expected);
}

#[test]
fn a_label_may_be_utf_8_unless_the_top_bit_has_been_parity() {
    assert_eq!(read("[&h#D]5 µs, “é”").texts(), [((400.0, 800.0), "5 µs, “é”")]);
    assert_eq!(testing::read(Format::Tek, b"\x1d&h#D\x9f\xc3\xa9").texts()[0].1, "C)");
    assert_eq!(testing::read(Format::Tek, b"\xc3A\xd4").texts()[0].1, "CAT");
}

#[test]
fn a_file_may_end_in_an_escape_that_means_nothing() {
    for ending in ["^\"", "^\r\r\n"] {
        assert_eq!(read(&format!("{LINE}{ending}")).messages(), [""; 0]);
    }
    assert_eq!(read(&format!("{LINE}^")).messages().len(), 1);
}

#[test]
fn erasing_turns_the_page_but_leaves_no_blank_one() {
    let document = read(&format!("hello^\x0c^\x0c{LINE}^\x0c \r\n"));
    assert_eq!((document.pages.len(), document.summary.frames), (2, 2));
    assert_eq!(document.lines(), [ENDS]);
}

#[test]
fn the_screen_is_kept_and_widened_only_by_an_overrun() {
    assert_eq!(read(LINE).items()[0].view.window, super::address::SCREEN);
    assert!(read("[ ` @8m @").items()[0].view.window.max.y > 3124.0);
}

#[test]
fn unknown_escapes_are_counted_and_a_cut_address_is_placed() {
    let expected = [
        "a: byte 0: skipped 2 unsupported commands: `ESC Z` × 2",
        "a: byte 15: the file is truncated: it ends in the middle of an address",
    ];
    let document = read(&format!("^Z^Z{LINE}&h"));
    assert_eq!(document.messages(), expected);
    assert_eq!(document.lines(), [ENDS]);
}
