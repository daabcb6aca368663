//! What holds for every format: round trips, streams, and bytes that make no sense.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::testing::read;
use super::*;
use crate::geometry::{Point, Rect, Screen};
use crate::picture::{Rgb, Shape};
use crate::pipeline::Stroke;
use crate::source::detect;
use crate::support::diagnostic::Origin;

const ASPECT: f64 = 4.0 / 3.0;
const EXPORTS: [Format; 4] = [Format::Tek, Format::Hpgl, Format::Svg, Format::Ilda];

/// Small files that use much of their formats, to be mutated.
const SEEDS: [(Format, &str); 8] = [
    (
        Format::Tek,
        "\x1b[?38h\x1b\x0c\x1ba\x1d ` @&nh#D\x1f\x1b;a\r\nb\x1b\x1cw&h#D\x1e PAE\x1c!a!A\x1b[1;31m",
    ),
    (
        Format::Hpgl,
        "\x1b%0BIN;IP0,0,90,90;SC0,9,0,9,1;RO90;IW1,1,8,8;UL2,1,2;LT2,4;PC1,9,9,9;CR0,1,0,1,0,1;PD1,2;CI3,9;\
         AT1,2,3,1;BZ1,2,3,4,5,6;PM0;PD1,1,2,5;PM2;FT3,1;FP;EP;WG1,2,3;SR1,2;DI1,1;LO15;LBa\x08b\x03SMx;PE7>a<=ssGef;UC99,1,2;XT;PG;",
    ),
    (
        Format::Svg,
        "<svg viewBox='0 0 90 90'><style>.a{font:9px x}</style><clipPath id='c'><circle r='50'/></clipPath>\
         <path id='p' d='M1 2C3 4 5 6 7 8z' stroke='red' stroke-dasharray='1 2' clip-path='url(#c)'/>\
         <use href='#p' x='9'/><text class='a' x='1 2'>é<tspan dy='1em'>b</tspan></text></svg>",
    ),
    (Format::Csv, "title\nx;y\n1,5;2\n\"3\";-4e2\n\n# note\n5;1.234,5\n"),
    (
        Format::Csv,
        "X,CH1,CH2,Start,Increment,\nSequence,Volt,A,-3e-7,5e-10\n0,3.2,1,\n1,,2e9,\n2,1,1,\n",
    ),
    (Format::Csv, "Date,Price [%],n\n2024-01-30 10:00,$5,1\n2024-02-01 9:30 pm,7 mV,1\n"),
    (
        Format::Svg,
        "<svg width='90' height='90'><style>@media screen{:root{--a:oklch(.6 .2 30)}}g>:not(a,[b^=c]):nth-child(2n+1)\
         {stroke:color-mix(in lab,var(--a,red) 9%,light-dark(#000,#fff));transform:rotate(9deg)}</style><g><use href='#s'/></g>\
         <symbol id='s'><rect width='9' height='9' mask='url(#m)'/></symbol><mask id='m'><circle r='5'/></mask></svg>",
    ),
    (
        Format::Svg,
        "<svg viewBox='0 0 90 90'><switch><foreignObject width='50' height='9'><div style='display:flex;margin:1px 2em;\
         line-height:2'>a b<br/><i>cd-e</i></div></foreignObject></switch><flowRoot><flowRegion><rect width='9'/></flowRegion>\
         <flowPara>a b</flowPara></flowRoot><text inline-size='9' textLength='5'>a b</text></svg>",
    ),
];

fn plot(lines: &[(u32, Vec<Point<Screen>>)]) -> Plot {
    let mut plot = Plot::default();
    for (color, points) in lines {
        let start = plot.points.len();
        plot.points.extend(points);
        let (points, color, origin) =
            (start..plot.points.len(), Rgb::from_hex(*color), Origin::default());
        plot.strokes.push(Stroke {
            points,
            color,
            defocused: false,
            write_through: false,
            origin,
            pick: 0,
        });
    }
    plot
}

/// A white corner, a red dot and a green line, all off the middle of the screen.
fn sketch() -> Plot {
    let points = |pairs: &[(f64, f64)]| pairs.iter().map(|&pair| pair.into()).collect();
    plot(&[
        (0xffffff, points(&[(0.0, 0.0), (0.5, 0.125), (0.25, 0.5)])),
        (0xff0000, points(&[(0.75, 0.25)])),
        (0x00ff00, points(&[(0.125, 0.625), (0.375, 0.75)])),
    ])
}

/// Where on the screen each vertex of a document's last page lands.
fn on_screen(document: &Document, aspect: f64) -> Vec<Point<Screen>> {
    let window = document.items()[0].view.window;
    let height = window.height().max(window.width() / aspect);
    let place = |(x, y): (f64, f64)| {
        Point::new(
            0.5 + (x - window.centre().x) / height / aspect,
            0.5 + (y - window.centre().y) / height,
        )
    };
    document.lines().into_iter().flatten().map(place).collect()
}

#[test]
fn every_export_is_detected_and_reads_back_in_its_place() {
    for (format, aspect) in
        EXPORTS.into_iter().flat_map(|format| [ASPECT, 1.0].map(|aspect| (format, aspect)))
    {
        let bytes = write(format, &sketch(), aspect, "</title>\x1b&").unwrap();
        assert_eq!(detect(&bytes, "-"), Ok(format));
        let document = read(format, bytes);
        assert_eq!(document.messages(), [""; 0]);
        let shown = on_screen(&document, aspect);
        assert_eq!(shown.len(), sketch().points.len(), "{format:?}");
        let errors = shown.iter().zip(sketch().points).map(|(a, b)| a.distance(b));
        // The terminal's screen has a shape of its own, to which the picture is shrunk.
        let shrinkage =
            if format == Format::Tek { (aspect / (4096.0 / 3120.0) - 1.0).abs() } else { 0.0 };
        assert!(errors.fold(0.0, f64::max) < 5e-4 + shrinkage, "{format:?} at {aspect}");
    }
}

#[test]
fn exports_carry_colours_where_the_format_has_them() {
    let colors = |format| {
        let document = read(format, write(format, &sketch(), ASPECT, "").unwrap());
        document.colors().into_iter().map(Rgb::to_hex).collect::<Vec<_>>()
    };
    assert_eq!(colors(Format::Svg), [0xffffff, 0xff0000, 0x00ff00]);
    assert_eq!(colors(Format::Ilda), [0xffffff, 0xff0000, 0x00ff00]);
    assert_eq!(colors(Format::Hpgl), [0xffffff, 0xff6666, 0x66ff66]);
}

#[test]
fn an_empty_file_is_refused_as_that() {
    for format in EXPORTS.into_iter().chain([Format::Csv]) {
        assert_eq!(testing::refusal(format, ""), "a: the file is empty");
    }
}

#[test]
fn a_picture_too_large_for_an_ilda_frame_is_refused() {
    let zigzag = (0..70_000).map(|n| Point::new(f64::from(n % 2), 0.5)).collect();
    let error = write(Format::Ilda, &plot(&[(0, zigzag)]), ASPECT, "").unwrap_err();
    assert!(error.message().contains("65535"));
}

#[test]
fn a_stream_shows_its_last_page_until_the_next_has_a_mark() {
    let mut stream = PlotStream::new(Format::Hpgl, "-");
    stream.feed(b"IN;PU0,0;PD1");
    assert_eq!(stream.page(), None);
    stream.feed(b"0,10,20,0,");
    let first = stream.page().unwrap();
    stream.feed(b";PG;PU;");
    assert_eq!((stream.page().unwrap(), stream.page_bytes()), (first, 25));
    stream.feed(b"CI5;");
    assert_eq!(stream.page_bytes(), 8);
}

#[test]
fn an_endless_page_forgets_its_oldest_strokes() {
    let mut stream = PlotStream::new(Format::Tek, "-");
    stream.feed(b"\x1d ` @");
    stream.feed(&b"A@".repeat(1_200_000));
    let page = stream.page().unwrap();
    assert!(matches!(&page.items[0].shape, Shape::Polyline(points) if points.len() < 2_000_000));
    assert_eq!(stream.take_warnings().len(), 1);
}

/// Reads `bytes`, and checks that whatever comes of them can be shown.
fn assert_survives(format: Format, bytes: &[u8]) {
    let _ = detect(bytes, "a");
    match super::read(format, "a", bytes, &ReadOptions::default()) {
        Err(error) => assert!(error.place().is_some() && error.message() != svg::FAULT, "{error}"),
        Ok(document) => {
            assert!(document.summary.length.is_finite());
            let has_area = |window: Rect| (window.width() * window.height()).is_normal();
            assert!(
                document.pages[0].picture().items.iter().all(|item| has_area(item.view.window))
            );
        }
    }
}

fn mutated(seed: Vec<u8>) -> impl Strategy<Value = Vec<u8>> {
    let piece = prop_oneof![
        vec(any::<u8>(), 0..3),
        "[-0-9.,]{1,3}|1e38|9{12}".prop_map(String::into_bytes)
    ];
    vec((any::<usize>(), 0..4usize, piece), 1..5).prop_map(move |edits| {
        let mut bytes = seed.clone();
        for (at, length, piece) in edits {
            let at = at % bytes.len();
            bytes.splice(at..bytes.len().min(at + length), piece);
        }
        bytes
    })
}

fn any_mutant() -> impl Strategy<Value = (Format, Vec<u8>)> {
    let ilda = (Format::Ilda, write(Format::Ilda, &sketch(), ASPECT, "").unwrap().repeat(2));
    let seeds: Vec<_> =
        SEEDS.iter().map(|&(format, text)| (format, text.into())).chain([ilda]).collect();
    proptest::sample::select(seeds).prop_flat_map(|(format, seed)| (Just(format), mutated(seed)))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(4014),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn random_bytes_never_break_a_reader(bytes in vec(any::<u8>(), 0..300)) {
        EXPORTS.into_iter().chain([Format::Csv]).for_each(|format| assert_survives(format, &bytes));
    }

    #[test]
    fn mutated_and_truncated_files_never_break_a_reader((format, bytes) in any_mutant(), cut: usize) {
        assert_survives(format, &bytes);
        assert_survives(format, &bytes[..cut % bytes.len()]);
    }

    #[test]
    fn a_stream_in_any_chunks_draws_what_the_whole_file_does(seed in 0..2usize, chunk in 1..40usize) {
        let (format, text) = SEEDS[seed];
        let mut stream = PlotStream::new(format, "a");
        text.as_bytes().chunks(chunk).for_each(|chunk| stream.feed(chunk));
        stream.finish();
        prop_assert!(stream.page().is_some());
        prop_assert_eq!(stream.page(), read(format, text).pages.pop().map(|page| page.picture()));
    }
}
