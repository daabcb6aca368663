use std::f64::consts::PI;

use crate::picture::{Dashes, Interior, Rgb, Shape};
use crate::source::formats::{Document, Format, testing};

fn read(plot: impl AsRef<[u8]>) -> Document {
    testing::read(Format::Hpgl, plot)
}

fn assert_length(plot: &str, expected: f64) {
    let length = read(plot).summary.length;
    assert!((length / expected - 1.0).abs() < 1e-3, "{plot} is {length} long, not {expected}");
}

#[test]
fn separators_terminators_and_wrappers_change_nothing() {
    let plots = [
        "IN;SP1;PU10,20;PD30,-40,0.5,60;",
        "INSP1PU10,20PD30-40+.5,60",
        "\x03in;;sp 1;;\r\npu 10 20 ;\0PD;PA 30 , -40,\n.5,60,;",
        "CO a plot; CO \"PD1,1;\"PU1e1,2.0E+01PD30,-40,5e-1,60EC;",
        "\x1b%-12345X@PJL ENTER LANGUAGE=HP-GL/2\r\nBP;PU10,20;PD30,-40,.5,60;",
        "PU10,20;PR;PD20,\u{2212}60,\u{2013}29.5,100;",
        "\x1b.(;\x1b.I81;;17:\x1b.N;19:PU10,20;PD30,-40,.5,60;\x1b.Z",
        "\x1bE\x1b&l1O\x1b)s3WIN;\x1b%0BPU10,20PD30,-40,.5,60\x1b%0A\r\n\x1bE",
        "\x1b%-12345X@PJL ENTER LANGUAGE=HPGL2\nBP1,\"PD;\";PU10,20;PD30,-40,.5,60;",
    ];
    for plot in plots {
        let document = read(plot);
        assert_eq!(document.lines(), [[(10.0, 20.0), (30.0, -40.0), (0.5, 60.0)]], "{plot:?}");
        assert_eq!(document.messages(), [""; 0], "{plot:?}");
    }
}

#[test]
fn user_units_are_scaled_between_p1_and_p2() {
    let diagonal = |set_up: &str| read(format!("{set_up}PU0,0;PD10,10;")).bounds();
    let points = "IP100,200,2100,1200;";
    assert_eq!(diagonal(&format!("{points}SC0,10,0,10;")), [(100.0, 200.0), (2100.0, 1200.0)]);
    assert_eq!(diagonal(&format!("SC0,10,0,10,1;{points}")), [(600.0, 200.0), (1600.0, 1200.0)]);
    assert_eq!(diagonal(&format!("{points}SC0,40,0,4,2;")), [(100.0, 200.0), (500.0, 240.0)]);
    assert_eq!(diagonal(&format!("{points}IP0,0;SC0,10,0,10;")), [(0.0, 0.0), (2000.0, 1000.0)]);
    assert_eq!(diagonal("SC0,10,0,10;"), [(0.0, 0.0), (10_000.0, 7_500.0)]);
    assert_eq!(diagonal("SC0,10,0,10;SC;SC5,5,0,1;"), [(0.0, 0.0), (10.0, 10.0)]);
}

#[test]
fn rotation_turns_the_axes_unless_it_only_turns_a_printers_sheet() {
    assert_eq!(read("RO90;PU0,0;PD100,0;").lines(), [[(10_000.0, 0.0), (10_000.0, 100.0)]]);
    assert_eq!(read("\x1b%0BIN;RO90;PU0,0;PD100,0;").lines(), [[(0.0, 0.0), (100.0, 0.0)]]);
}

#[test]
fn a_window_cuts_lines_until_it_is_lifted() {
    assert_eq!(read("IW0,0,50,50;PU-10,10;PD100,10;").bounds(), [(0.0, 10.0), (50.0, 10.0)]);
    assert_length("IW0,0,50,50;IW;PU0,10;PD100,10;", 100.0);
}

#[test]
fn encoded_polylines_come_in_both_bases() {
    // 10 is sent as 20, and −3 as 7. 100 is 200 = 8 + 3 × 64 = 8 + 6 × 32.
    let expected = [[(10.0, 10.0), (110.0, 7.0)]];
    assert_eq!(read(b"PE<=\xd3\xd3G\xc2\n\xc6;").lines(), expected);
    assert_eq!(read("PE7<=ssGef;").lines(), expected);
    assert_eq!(read("PE7>a<=ssGef;").lines(), [[(5.0, 5.0), (55.0, 3.5)]]);
    assert_eq!(read("PE7:cGef;").colors(), read("SP2;PD1,1;").colors());
}

#[test]
fn arcs_have_the_lengths_of_their_circles() {
    assert_length("PA500,500;CI100;", 200.0 * PI);
    assert_length("PA100,0;PD;AA0,0,90;", 50.0 * PI);
    assert_length("CI100,60;", 600.0);
    assert_length("EW100,0,90;", 200.0 + 50.0 * PI);
    assert_length("PD;BZ0,55.2,44.8,100,100,100;", 50.0 * PI);
    assert_eq!(read("PA100,0;PD;AR-100,0,-90;").bounds(), [(0.0, -100.0), (100.0, 0.0)]);
    assert_eq!(read("PA100,0;PD;AT0,-100,0,100;").bounds(), [(-100.0, -100.0), (100.0, 100.0)]);
    assert_length("PA100,0;PD;RT-100,-100,-100,100;", 150.0 * PI);
    assert_eq!(read("CT1;CI100,50;").summary.strokes, 3);
}

#[test]
fn circles_and_rectangles_leave_the_pen_where_it_was() {
    let document = read("PA5,5;CI100;ER10,20;PR;PD-1,-1;");
    let expected = [(5.0, 5.0), (15.0, 5.0), (15.0, 25.0), (5.0, 25.0), (5.0, 5.0), (4.0, 4.0)];
    assert_eq!(document.lines()[1], expected);
}

#[test]
fn a_polygon_is_drawn_only_when_edged_and_closed_only_with_the_pen_down() {
    assert!(read("PM0;PD30,0,30,40;PM2;").items().is_empty());
    assert_length("PM0;PD30,0,30,40;PM2;EP;", 120.0);
    assert_length("PM0;PD30,0,30,40;PU;PM2;EP;", 70.0);
}

#[test]
fn the_pen_is_lifted_on_its_way_to_each_later_ring() {
    assert_length("PM0;PD30,0,30,40;PM1;PD100,0,130,0,130,40;PM2;EP;", 240.0);
    assert_length("PM0;PD30,0,30,40;PM1;CI100,60;PM2;EP;", 720.0);
}

#[test]
fn a_shade_dims_its_fill_alone() {
    let document = read("FT10,25;RR9,9;ER9,9;FT10,0;RR9,9;");
    let levels: Vec<_> = document.items().iter().map(|item| item.style.intensity).collect();
    assert_eq!(levels, [0.5, 1.0]);
}

#[test]
fn labels_follow_the_character_set_and_may_print_their_terminator() {
    let words = |plot: &[u8]| read(plot).texts().into_iter().map(|text| text.1).collect::<String>();
    assert_eq!(words(b"SD1,277;LB\xf61\xb3\x03LB\xc3\xa9\x03"), "-1°é");
    assert_eq!(words(b"CA7;LBcaf\x0eE\x0fE\x03SA;LB3\x03"), "caféE°");
    assert_eq!(words(b"DT#,1;LBa#DT#,0;LBb#DT;LBc\x03"), "ab#c");
}

#[test]
fn fills_keep_their_rings_and_stay_out_of_the_summary() {
    let document = read("PM0;PD90,0,0,90;PM1;PU10,10;PD20,10,10,20;PM2;FP;FT4,5,30;RA9,9;");
    assert!(matches!(&document.items()[0].shape, Shape::Polygon(rings) if rings.len() == 2));
    let interiors: Vec<_> = document.items().iter().map(|item| item.style.area.interior).collect();
    assert_eq!(interiors, [Interior::Solid, Interior::Hatch]);
    assert_eq!(document.summary.strokes, 0);
}

#[test]
fn labels_advance_by_cells_and_obey_control_characters() {
    // A capital is 40 × 80, so a cell is 60 × 160.
    let document = read("SI.1,.2;PA1000,1000;LBPD1;\x08x\r\n y\x03DT$;CP2,1;LBz$");
    let expected = [
        ((1000.0, 1000.0), "PD1;"),
        ((1180.0, 1000.0), "x"),
        ((1060.0, 840.0), "y"),
        ((1240.0, 1000.0), "z"),
    ];
    assert_eq!(document.texts(), expected);
    let style = &document.items()[0].style.text;
    assert_eq!((style.height, style.expansion), (Some(80.0), 0.75));
}

#[test]
fn labels_have_a_direction_and_an_origin() {
    assert_eq!(read("SI.1,.2;LO5;LBab\x03").texts(), [((-60.0, -40.0), "ab")]);
    let upward = read("SI.1,.2;DI0,1;LO7;LBab\x03");
    assert_eq!(upward.texts(), [((0.0, -120.0), "ab")]);
    assert_eq!(upward.items()[0].style.text.up.x, -1.0);
}

#[test]
fn pens_have_colours_and_pen_0_draws_nothing() {
    let colors = read("PD1,1;SP0;PD2,2;SP2;PD3,3;PC2,0,0,255;PD4,4;").colors();
    assert_eq!(
        colors.iter().map(|rgb| rgb.to_hex()).collect::<Vec<_>>(),
        [0xffffff, 0xff6666, 0x6666ff]
    );
    assert_eq!(read("SP8;PD1,1;").colors(), [Rgb::WHITE]);
}

#[test]
fn line_types_divide_their_pattern_as_stated() {
    let share_lit =
        |set_up: &str| match &read(format!("{set_up}PD5000,0;")).items()[0].style.line.dashes {
            Dashes::Lengths(lengths) => (100.0 * lengths[0] / lengths.iter().sum::<f64>()).round(),
            _ => 100.0,
        };
    assert_eq!(
        ["LT2;", "LT3,10,1;", "LT2;LT;", "LT2;LT;LT99;", "UL2,1,3;LT2;"].map(share_lit),
        [50.0, 70.0, 100.0, 50.0, 25.0]
    );
}

#[test]
fn a_lowered_pen_leaves_a_dot_and_blank_pages_are_not_counted() {
    let document = read("PG;PD1,1;PG;PG;PU5,5;PD;PU;PG;");
    assert_eq!((document.summary.frames, document.lines()), (2, vec![vec![(5.0, 5.0)]]));
}

#[test]
fn unsupported_instructions_share_one_warning_and_a_cut_is_placed() {
    let expected = [
        "a: byte 5: skipped 3 unsupported commands: `ZZ` × 2, `QQ` × 1",
        "a: byte 23: the file is truncated: it ends in the middle of an instruction",
    ];
    let document = read("VS10;ZZ1;QQ;ZZ;PD3,4,56");
    assert_eq!(document.messages(), expected);
    assert_eq!(document.summary.length, 5.0);
}

#[test]
fn a_small_file_that_draws_without_end_is_refused() {
    let plot = format!("PM0;CI100,.5;PM2;{}", "FP;".repeat(12_000));
    assert!(testing::refusal(Format::Hpgl, plot).contains("at most"));
}

#[test]
fn marks_beyond_the_edge_of_the_paper_are_cut_off_with_a_warning() {
    let plot = "SP1;PU1000,1000;PD3000,1000,3000,2000;PU30000,30000;";
    for set_up in [
        "IN;PS8000,6000;IP0,0,8000,6000;IW;",
        "PS6000,8000;IN;",
        "PS4;IW0,0,9,9;IW;",
        "IP0,0,8000,6000;IW;",
    ] {
        for stray in ["PD31000,30000;", "CI50;", "RR9,9;", "LBa\x03"] {
            let document = read(format!("{set_up}{plot}{stray}"));
            assert_eq!(document.bounds(), [(1000.0, 1000.0), (3000.0, 2000.0)], "{set_up}");
            assert!(document.items()[0].view.window.max.x < 3100.0, "{set_up}{stray}");
            assert!(document.messages()[0].contains("edge of the paper"), "{set_up}{stray}");
        }
    }
    assert_length("PS8000,6000;PU7000,100;PD9000,100;", 1000.0);
    assert_length("IN;IW;PU-30000,0;PD30000,0;", 60_000.0);
}

#[test]
fn a_plot_draws_with_a_letter_for_its_pen_or_with_none() {
    for pen in ["SPA;SW1;", "SP2;PD;PU;SPC;", "SP;", "IN;SP0;RA9,9;"] {
        let document = read(format!("{pen}PU1000,1000;PD2000,1000,2000,1600,1000,1000;"));
        assert_eq!(document.bounds(), [(1000.0, 1000.0), (2000.0, 1600.0)], "{pen}");
        assert_eq!(document.messages(), [""; 0], "{pen}");
    }
}

#[test]
fn whatever_is_left_out_is_named() {
    for (plot, cause) in [
        ("SP0;PD5,5;", "pen 0"),
        ("PD5;", "no y"),
        ("Q5;", "`Q`"),
        ("PM0;PD5,5,9,0;EP;", "PM2"),
        ("\x1b%0AFigure 1", "PCL text"),
        (&format!("LB{}\x03", "a".repeat(5000)), "4096"),
    ] {
        let messages = read(format!("SP1;PD1,1;{plot}")).messages();
        assert!(messages.len() == 1 && messages[0].contains(cause), "{messages:?}");
    }
}
