mod labels;
mod styles;

use crate::picture::{ClipRegion, Dashes, Rgb};
use crate::source::formats::testing::{self, refusal};
use crate::source::formats::{Document, Format};

const OPENING: &str = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'>";
const LINE: &str = "<path d='M10 90 L40 50' stroke='black'/>";
const ENDS: [(f64, f64); 2] = [(10.0, 10.0), (40.0, 50.0)];

fn page(body: &str) -> String {
    format!("{OPENING}{body}</svg>")
}

fn read(body: &str) -> Document {
    testing::read(Format::Svg, page(body))
}

#[test]
fn black_paths_become_white_strokes_with_y_upward() {
    assert_eq!(read(LINE).lines(), [ENDS]);
    assert_eq!(read(LINE).colors(), [Rgb::WHITE]);
}

#[test]
fn a_pasted_minus_or_space_in_a_tag_is_a_plain_one() {
    for data in ["M10 90 l30 \u{2212}40", "M10\u{a0}90 l30\u{2013}40"] {
        assert_eq!(read(&format!("<path d='{data}' stroke='black'/>")).lines(), [ENDS], "{data}");
    }
}

#[test]
fn curves_and_fills_give_their_outlines() {
    let length = read("<circle cx='50' cy='50' r='25'/>").summary.length;
    assert!((length / (50.0 * std::f64::consts::PI) - 1.0).abs() < 1e-3);
    assert_eq!(read("<path d='M0 0 h30 v40'/>").summary.length, 120.0);
}

#[test]
fn uses_and_transformations_are_followed() {
    let body = "<defs><path id='p' d='M0 0 L15 -20' stroke='red' stroke-dasharray='2'/></defs>\
        <use href='#p' transform='translate(10 90) scale(2)'/>";
    assert_eq!(read(body).lines(), [ENDS]);
    assert_ne!(read(body).items()[0].style.line.dashes, Dashes::Solid);
}

#[test]
fn clip_paths_and_the_edge_of_the_page_cut() {
    let body = "<clipPath id='c'><rect width='20' height='100'/></clipPath>\
        <path d='M-50 50 H90' stroke='red' clip-path='url(#c)'/>";
    assert!((read(body).summary.length - 20.0).abs() < 0.1);
}

#[test]
fn a_clip_path_is_the_union_of_its_shapes() {
    let rings = |shapes: &str| {
        let body = format!("<clipPath id='c'>{shapes}</clipPath><g clip-path='url(#c)'>{LINE}</g>");
        match &read(&body).items()[0].view.clips[1].region {
            ClipRegion::Polygon(rings) => rings.iter().map(Vec::len).collect::<Vec<_>>(),
            other => panic!("{other:?}"),
        }
    };
    assert_eq!(rings("<rect width='50' height='60'/><path d='M20 20v70h70v-70z'/>"), [8]);
    let square_in_square = "d='M0 0h90v90h-90z M9 9h9v9h-9z'";
    assert_eq!(rings(&format!("<path {square_in_square}/>")), [4]);
    assert_eq!(rings(&format!("<path {square_in_square} clip-rule='evenodd'/>")), [4, 4]);
}

#[test]
fn text_follows_a_path_round_its_corners() {
    let body = "<defs><path id='p' d='M10 10 h20 v20'/></defs><text font-size='x-small' text-anchor='middle'>\
        <textPath xlink:href='#p' startOffset='50%'>ab</textPath></text>";
    let document = read(body);
    assert_eq!(document.texts(), [((24.4, 90.0), "a"), ((30.0, 90.0), "b")]);
    assert_eq!(document.items()[1].style.text.up.x, 1.0);
}

#[test]
fn a_declared_encoding_is_followed() {
    let source = b"<?xml version='1.0' encoding='ISO-8859-7'?><svg><text>\xe1\xe2</text></svg>\0";
    assert_eq!(testing::read(Format::Svg, source).texts()[0].1, "αβ");
}

#[test]
fn a_drawing_needs_neither_a_view_box_nor_a_namespace() {
    let source = "\n<?xml version='1.0'?><!DOCTYPE svg [<!ENTITY far '300 -400'>]>\
        <svg><path d='M0 0 L&far;' stroke='red'/></svg>";
    assert_eq!(testing::read(Format::Svg, source).summary.length, 500.0);
}

#[test]
fn backgrounds_are_not_drawn_unless_there_is_nothing_else() {
    let white =
        "<rect width='100%' height='100%' fill='white'/><rect width='9' height='9' fill='white'/>";
    assert_eq!(read(&format!("{white}{LINE}")).lines(), [ENDS]);
    let dark = read("<rect width='100' height='100'/><path d='M1 1 h9' stroke='#ffb000'/>");
    assert_eq!(dark.colors(), [Rgb::from_hex(0xffb000)]);
    assert_eq!(read("<rect width='9' height='9' fill='white'/>").summary.length, 36.0);
}

#[test]
fn text_follows_its_spans_anchor_and_style() {
    // At a size of 10, each character is 5.6 wide.
    let body = "<style>.big { font: bold 10px serif } text { text-anchor: end }</style>\
        <text class='big' x='50' y='20'> a&lt; <tspan dy='5' fill='red'>b</tspan>\n</text>";
    let document = read(body);
    assert_eq!(document.texts(), [((27.6, 80.0), "a<"), ((44.4, 75.0), "b")]);
    assert_eq!(document.colors()[1].to_hex(), 0xff6666);
    assert_eq!(document.summary.strokes, 0);
}

#[test]
fn text_is_transformed_used_and_hidden_like_a_path() {
    let body = "<defs><text id='t'>up</text></defs><text display='none'>no</text>\
        <use href='#t' font-size='10' transform='translate(30 40) rotate(-90) scale(2)'/>";
    let document = read(body);
    assert_eq!(document.texts(), [((30.0, 60.0), "up")]);
    let style = &document.items()[0].style.text;
    assert!((style.height.unwrap() - 14.0).abs() < 1e-6 && (style.up.x + 1.0).abs() < 1e-6);
}

#[test]
fn other_files_are_never_read() {
    let other = tempfile::Builder::new().suffix(".svg").tempfile().unwrap();
    std::fs::write(&other, page("<circle id='c' r='9'/>")).unwrap();
    let path = other.path().display();
    let document =
        read(&format!("<image href='{path}' width='9' height='9'/><use href='{path}#c'/>{LINE}"));
    assert_eq!(document.lines(), [ENDS]);
    let skipped = "`<image>` × 1, `<use> of what is not in the file` × 1";
    assert_eq!(
        document.messages(),
        [format!("a: byte 62: skipped 2 unsupported commands: {skipped}")]
    );
}

#[test]
fn effects_are_dropped_but_what_they_act_on_is_drawn() {
    let body = "<filter id='f'/><pattern id='p'/><rect width='5' height='5' filter='url(#f)' fill='url(#p)'/>";
    assert_eq!(read(body).summary.length, 20.0);
    assert_eq!(read(body).warnings.len(), 1);
    assert_eq!(read(&format!("<filter id='unused'/>{LINE}")).messages(), [""; 0]);
}

#[test]
fn a_truncated_drawing_shows_what_it_has() {
    let source = format!("{OPENING}<g><!-- <a> -->{LINE}<path stroke='red' d='M0 0 h30 v4");
    let document = testing::read(Format::Svg, &source);
    assert_eq!(document.summary.length, 80.0);
    assert!(
        document
            .messages()
            .last()
            .unwrap()
            .starts_with(&format!("a: byte {}: the file is truncated", source.len()))
    );
}

#[test]
fn malformed_xml_is_refused_at_its_line() {
    assert!(refusal(Format::Svg, page("\n\n<g></h>")).starts_with("a:3: the XML is malformed"));
}

#[test]
fn deep_nesting_and_explosions_are_refused() {
    let deep = "<g>".repeat(100_000) + &"</g>".repeat(100_000);
    assert!(refusal(Format::Svg, page(&deep)).contains("deep"));
    let tower = |level: fn(usize) -> String| page(&(0..12).map(level).collect::<String>());
    let uses =
        tower(|n| format!("<g id='n{}'>{}</g>", n + 1, format!("<use href='#n{n}'/>").repeat(9)));
    let markers = tower(|n| {
        format!(
            "<marker id='n{}'><path d='M0 0{}' marker-mid='url(#n{n})'/></marker>",
            n + 1,
            " h1".repeat(99)
        )
    });
    let entities = format!(
        "<!DOCTYPE svg [<!ENTITY e '{}'>]>{}",
        "e".repeat(50_000),
        page(&"&e;".repeat(9000))
    );
    for source in [uses, markers, entities] {
        assert!(refusal(Format::Svg, source).contains("expanded"));
    }
}

/// Drawings whose elements lie `depth` deep: in groups, and through each kind of reference.
fn nested(depth: usize) -> [String; 5] {
    let within = |tag: &str| {
        format!("<{tag}>").repeat(depth - 1) + LINE + &format!("</{tag}>").repeat(depth - 1)
    };
    let chain = |links: usize, link: fn(usize) -> String, user: &str| {
        let definitions: String = (0..links).map(link).collect();
        format!("<defs>{definitions}</defs>{}", user.replace('N', &links.to_string()))
    };
    let uses = chain(
        depth - 3,
        |n| format!("<use id='n{}' href='#n{n}'/>", n + 1),
        "<use href='#nN'/><path id='n0' d='M1 1h9' stroke='red'/>",
    );
    let clips = chain(
        depth - 3,
        |n| format!("<clipPath id='n{}' clip-path='url(#n{n})'><circle r='99'/></clipPath>", n + 1),
        "<path d='M1 1h9v9' stroke='red' clip-path='url(#nN)'/>",
    );
    let markers = chain(
        depth / 2 - 2,
        |n| format!("<marker id='n{}'><path d='M0 0h1' marker-end='url(#n{n})'/></marker>", n + 1),
        "<path d='M1 1h9' stroke='red' marker-end='url(#nN)'/>",
    );
    [within("g"), within("svg"), uses, clips, markers].map(|body| page(&body))
}

#[test]
fn the_deepest_drawings_are_read_on_a_small_stack_and_deeper_ones_refused() {
    // WebAssembly, and the main thread on Windows, have 1 MiB.
    let deepest = || nested(200).map(|source| testing::read(Format::Svg, source).summary.strokes);
    let thread = std::thread::Builder::new().stack_size(800 << 10).spawn(deepest).unwrap();
    assert!(thread.join().unwrap().iter().all(|&strokes| strokes > 0));
    for source in nested(210) {
        assert!(refusal(Format::Svg, source).contains("200 deep"));
    }
}
