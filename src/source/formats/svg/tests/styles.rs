//! CSS, against what a browser makes of it.

use std::io::Write;

use super::{ENDS, LINE, page, read};
use crate::source::formats::Format;
use crate::source::formats::testing::{self, refusal};

/// The colour of a path that has these `attributes`, under this style sheet. On black paper it is kept as it is.
fn stroke(sheet: &str, attributes: &str) -> Option<u32> {
    let document = read(&format!(
        "<style>svg {{ background: black }} {sheet}</style>\
         <g class='outer'><desc/><path id='a-end' class='p q' d='M10 90 L40 50' fill='none' {attributes}/></g>"
    ));
    assert!(
        document.messages().iter().all(|message| message.contains("draws nothing")),
        "{sheet}: {:?}",
        document.messages()
    );
    document.colors().first().map(|color| color.to_hex())
}

#[test]
fn every_notation_for_a_colour_is_read() {
    for color in [
        "rgb(255 0 0 / 100%)",
        "HSL(0deg 100% 50%)",
        "hwb(0 0% 0%)",
        "oklch(62.7955% 0.257683 29.2339)",
        "lab(54.2905 80.8049 69.891)",
        "color(srgb 1 0 0)",
        "light-dark(red, var(--none, blue))",
        "color-mix(in srgb, red 100%, blue)",
        "#f00 icc-color(press, 0, 1, 1, 0)",
    ] {
        assert_eq!(stroke("", &format!("stroke='{color}'")), Some(0xff0000), "{color}");
        assert_eq!(stroke(&format!("path {{ stroke: {color} }}"), ""), Some(0xff0000), "{color}");
    }
    assert_eq!(stroke("path { stroke: color-mix(in srgb, red, #ff0 20%) }", ""), Some(0xff3300));
    assert_eq!(
        stroke(":root { color-scheme: dark }", "stroke='light-dark(red, lime)'"),
        Some(0x00ff00)
    );
}

#[test]
fn variables_are_inherited_and_overridden() {
    for sheet in [
        ":root { --ink: red }",
        ":root { --ink: blue } .outer { --ink: var(--other); --other: red }",
        ":root { --ink: var(--base); --base: red } .outer { --base: blue }",
        ":root { --ink: red } .elsewhere { --ink: blue } @media (prefers-color-scheme: dark) { * { --ink: blue } }",
        "@supports (color: light-dark(#000, #fff)) { @media screen { g { --ink: rgb(var(--r) 0 0); --r: 255 } } }",
        ":root { --ink: var(--ink); --spare: red }",
    ] {
        assert_eq!(
            stroke(sheet, "stroke='var(--ink, var(--spare, lime))'"),
            Some(0xff0000),
            "{sheet}"
        );
    }
    let body = "<style>svg { background: #000 }</style><symbol id='s'><path d='M1 1h9' style='stroke:var(--c)'/></symbol>\
        <use href='#s' style='--c:red'/><use href='#s' style='--c:lime'/>";
    assert_eq!(
        read(body).colors().iter().map(|color| color.to_hex()).collect::<Vec<_>>(),
        [0xff0000, 0x00ff00]
    );
    assert_eq!(read(body).messages(), [""; 0]);
}

#[test]
fn selectors_match_and_the_strongest_wins() {
    for selector in [
        "*",
        "g>.p.q",
        "svg [id$='-end']",
        "desc + path",
        "desc ~ :last-child",
        ":not(g, .z):nth-child(2n)",
        ":is(.z, .outer) path:first-of-type",
    ] {
        assert_eq!(
            stroke(&format!("{selector} {{ stroke: red }}"), ""),
            Some(0xff0000),
            "{selector}"
        );
    }
    for selector in
        ["svg > path", ".p.z", "path:hover", "path:first-child", "path:nth-child(odd)", "[id^=b]"]
    {
        assert_eq!(stroke(&format!("{selector} {{ stroke: red }}"), ""), None, "{selector}");
    }
    for (sheet, attributes) in [
        ("#a-end { stroke: red } .p.q { stroke: lime }", "stroke='blue'"),
        (".q { stroke: lime } .p { stroke: red; stroke: undefined }", ""),
        ("#a-end { stroke: lime }", "style='stroke: /* a; b */ red'"),
        ("path { stroke: red !important }", "style='stroke: lime'"),
    ] {
        assert_eq!(stroke(sheet, attributes), Some(0xff0000), "{sheet}");
    }
}

#[test]
fn css_may_move_and_shape_an_element() {
    let moved = "<path d='M0 0 L40 30' stroke='red' style='transform: translate(10px, 90px) rotate(-0.25turn) scaleY(1)'/>";
    assert_eq!(read(moved).lines(), [ENDS]);
    assert_eq!(
        read("<style>path { d: path('M10 90 L40 50') }</style><path stroke='red'/>").lines(),
        [ENDS]
    );
}

#[test]
fn a_mask_cuts_at_its_box() {
    let document = read(
        "<mask id='m'><rect width='20' height='99' fill='#fff'/></mask><path d='M0 9H90V20' stroke='red' mask='url(#m)'/>",
    );
    assert!((document.summary.length - 20.0).abs() < 0.1);
}

#[test]
fn whatever_is_left_out_is_named() {
    for (body, name) in [
        ("<path d='M1 1h9' stroke='var(--lost)'/>", "var(--lost)"),
        ("<path d='M1 1h9' stroke='rgb(from red r g b)'/>", "rgb(from"),
        ("<path d='M1 1h9 L?'/>", "path data"),
        ("<g><animate/></g>", "<animate>"),
        ("<style>@import 'site.css';</style>", "@import"),
        ("<style>g:has(a) { fill: red }</style>", ":has"),
        ("<g style='clip-path: circle(9px)'/>", "clip-path"),
        ("<text writing-mode='tb'>a</text>", "writing-mode"),
        ("<foreignObject><div><img/></div></foreignObject>", "<img>"),
    ] {
        let messages = read(&format!("{LINE}{body}")).messages();
        assert!(messages.len() == 1 && messages[0].contains(name), "{body}: {messages:?}");
    }
    assert_eq!(
        read("<g display='none'><image/></g><path d='M1 1h9' stroke='red'/>").messages(),
        [""; 0]
    );
}

#[test]
fn a_compressed_drawing_is_read() {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    encoder.write_all(page(LINE).as_bytes()).unwrap();
    let bytes = encoder.finish().unwrap();
    assert_eq!(crate::source::detect(&bytes, "a.svgz"), Ok(Format::Svg));
    assert_eq!(testing::read(Format::Svg, bytes).lines(), [ENDS]);
}

#[test]
fn a_style_sheet_that_would_take_for_ever_is_refused() {
    let rule =
        format!("<style>a{} {{ fill: red }}</style>", format!(" {}", ".g".repeat(20)).repeat(20));
    let deep = "<g class='g'>".repeat(60) + &"</g>".repeat(60);
    assert!(refusal(Format::Svg, page(&(rule + &deep))).contains("style sheet"));
}
