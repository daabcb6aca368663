//! Text that flows in a box, as draw.io, Mermaid and Inkscape save it.

use super::read;
use crate::picture::Shape;
use crate::source::formats::{Document, Format, testing};

/// Each line's words, and the middle of its capitals to the nearest pixel.
fn middles(document: &Document) -> Vec<(&str, [f64; 2])> {
    let texts = document.items().iter().filter_map(|item| {
        let Shape::Text(at, words) = &item.shape else { return None };
        let height = item.style.text.height?;
        let width = height * item.style.text.expansion * words.chars().count() as f64;
        Some((&**words, [at.x + width / 2.0, at.y + height / 2.0].map(f64::round)))
    });
    texts.collect()
}

#[test]
fn mermaids_boxes_have_their_labels() {
    let document =
        testing::read(Format::Svg, include_str!("../../../../../tests/cases/mermaid.svg"));
    assert_eq!(middles(&document), [("Wash", [50.0, 30.0]), ("Dry", [202.0, 30.0])]);
    assert_eq!(document.messages(), [""; 0]);
}

#[test]
fn the_notice_for_readers_without_html_is_not_drawn() {
    let document =
        testing::read(Format::Svg, include_str!("../../../../../tests/cases/drawio-classic.svg"));
    assert_eq!(middles(&document), [("Pump", [60.0, 60.0]), ("Tank", [260.0, 60.0])]);
    assert_eq!(document.messages(), [""; 0]);
}

#[test]
fn a_label_from_draw_io_is_wrapped_about_its_anchor() {
    let document = read(
        "<switch><foreignObject width='100%' height='100%'><div xmlns='http://www.w3.org/1999/xhtml' style='display: flex; \
         align-items: unsafe center; justify-content: unsafe center; width: 58px; height: 1px; padding-top: 29.5px; margin-left: 11px'>\
         <div style='font-size: 0; text-align: center'><div style='display: inline-block; font-size: 10px; line-height: 1.2'>\
         Holding\n   tank number<br/>2</div></div></div></foreignObject><image/></switch>",
    );
    assert_eq!(
        middles(&document),
        [("Holding tank", [40.0, 82.0]), ("number", [40.0, 70.0]), ("2", [40.0, 58.0])]
    );
    assert_eq!(document.messages(), [""; 0]);
}

#[test]
fn flowed_text_fills_its_region_in_both_of_inkscapes_forms() {
    let region = "<rect id='r' x='20' y='10' width='40' height='80'/>";
    let style = "font-size:10px;line-height:200%;text-align:center";
    for body in [
        format!(
            "<flowRoot style='{style}'><flowRegion>{region}</flowRegion><flowPara>one <flowSpan>two</flowSpan> three</flowPara></flowRoot>"
        ),
        format!(
            "<defs>{region}</defs><text style='{style};shape-inside:url(#r);white-space:pre'>one two three</text>"
        ),
    ] {
        let document = read(&body);
        assert_eq!(middles(&document), [("one two", [40.0, 80.0]), ("three", [40.0, 60.0])]);
        assert_eq!((document.summary.strokes, document.warnings.len()), (0, 0));
    }
}
