//! Text that flows in a box: HTML in a `foreignObject`, and Inkscape's two kinds of flowed text.

use roxmltree::Node;

use super::css::{Cascade, Style};
use super::flow::{Paragraphs, TextBox};
use super::font::{CAPITAL, length, lengths, share_before};
use super::text::TextRun;
use crate::geometry::{Point, Vector};
use crate::support::diagnostic::Result;

/// Elements that stand on lines of their own.
const BLOCKS: &str =
    "div p li tr h1 h2 h3 h4 h5 h6 pre center blockquote dt dd hr flowPara flowDiv flowLine";
/// Elements that show nothing, and those that show something other than text.
const SILENT: &str = "style title desc head meta flowRegion flowRegionExclude";
const UNSUPPORTED: &str =
    "img svg canvas video audio iframe object embed input select script flowImage";

fn is_among(list: &str, node: Node) -> bool {
    list.split(' ').any(|name| name == node.tag_name().name())
}

/// The runs of a `foreignObject`, on a `page` of this size.
pub fn html(
    object: Node,
    style: &Style,
    page: Vector,
    cascade: &mut Cascade,
) -> Result<Vec<TextRun>> {
    let mut text_box = rectangle(|name| style.get(name), style.font.size, page);
    // draw.io and Mermaid place a label by the boxes that they wrap it in.
    let mut wrapper = object;
    let mut wrapper_style = style.clone();
    while let Some(inner) =
        only_child(wrapper).filter(|inner| matches!(inner.tag_name().name(), "div" | "body"))
    {
        wrapper_style = cascade.style(inner, &wrapper_style)?;
        wrapper = inner;
        enter(&mut text_box, &wrapper_style);
        if wrapper_style.is_hidden() {
            return Ok(Vec::new());
        }
    }
    let mut paragraphs = Paragraphs::default();
    gather(wrapper, &wrapper_style, true, &mut paragraphs, cascade)?;
    Ok(paragraphs.lay_out(text_box))
}

/// Whether a `foreignObject` says where on the page its label belongs.
pub fn is_placed(object: Node) -> bool {
    let has_own_box = object.attribute("width").is_some_and(|width| !width.ends_with('%'));
    has_own_box
        || object
            .children()
            .any(|child| child.has_attribute("style") || child.has_attribute("class"))
}

/// The runs of a `flowRoot`, or of a `text` with `shape-inside` or `inline-size`, within `shape`.
pub fn flowed(
    root: Node,
    style: &Style,
    shape: Option<Node>,
    page: Vector,
    cascade: &mut Cascade,
) -> Result<Vec<TextRun>> {
    let font = style.font;
    let text_box =
        match (shape, style.get("inline-size").and_then(|size| length(size, font.size, page.x))) {
            (Some(shape), _) => rectangle(|name| shape.attribute(name), font.size, page),
            // The position is on the first baseline, at the anchor.
            (None, width) => {
                let at = rectangle(|name| root.attribute(name), font.size, page).corner;
                let size = Vector::new(width.unwrap_or(page.x), 0.0);
                let corner = at
                    - Vector::new(
                        font.anchor * size.x,
                        font.size * (font.line_height + CAPITAL) / 2.0,
                    );
                TextBox { corner, size, across: None, down: 0.0 }
            }
        };
    let mut style = style.clone();
    style.font.wraps = true;
    style.font.alignment = font.alignment.max(font.anchor);
    let mut paragraphs = Paragraphs::default();
    gather(root, &style, false, &mut paragraphs, cascade)?;
    Ok(paragraphs.lay_out(text_box))
}

fn rectangle<'a>(property: impl Fn(&str) -> Option<&'a str>, em: f64, page: Vector) -> TextBox {
    let side = |name: &str, whole: f64| {
        property(name).and_then(|value| length(value, em, whole)).unwrap_or(0.0)
    };
    let corner = Point::new(side("x", page.x), side("y", page.y));
    TextBox {
        corner,
        size: Vector::new(side("width", page.x), side("height", page.y)),
        across: None,
        down: 0.0,
    }
}

fn only_child<'a, 'input>(node: Node<'a, 'input>) -> Option<Node<'a, 'input>> {
    let has_words =
        |child: &Node| child.is_text() && !child.text().unwrap_or_default().trim().is_empty();
    let mut content = node
        .children()
        .filter(|child| child.is_element() && !is_among(SILENT, *child) || has_words(child));
    content.next().filter(|_| content.next().is_none())
}

/// Narrows the box to the content of an element that has this style.
fn enter(text_box: &mut TextBox, style: &Style) {
    let outer = text_box.size;
    let pixels = |name: &str, whole: f64| length(style.get(name)?, style.font.size, whole);
    let mut inset =
        Vector::new(pixels("left", outer.x).unwrap_or(0.0), pixels("top", outer.y).unwrap_or(0.0));
    for [all, left, top] in
        [["margin", "margin-left", "margin-top"], ["padding", "padding-left", "padding-top"]]
    {
        // The shorthand goes clockwise from the top, and a missing side is like its opposite.
        let sides = lengths(style.get(all).unwrap_or_default(), style.font.size, outer.x);
        let side = |places: &[usize]| places.iter().find_map(|&place| sides.get(place).copied());
        let left = pixels(left, outer.x).or(side(&[3, 1, 0]));
        let top = pixels(top, outer.x).or(side(&[0]));
        inset = inset + Vector::new(left.unwrap_or(0.0), top.unwrap_or(0.0));
    }
    text_box.corner = text_box.corner + inset;
    text_box.size.x = pixels("width", outer.x).unwrap_or(outer.x - 2.0 * inset.x);
    text_box.size.y = pixels("height", outer.y).unwrap_or(outer.y - 2.0 * inset.y);
    let alignment = |name: &str| style.get(name).map(share_before);
    match style.get("display") {
        Some("flex") => {
            text_box.across = alignment("justify-content").or(text_box.across);
            text_box.down = alignment("align-items").unwrap_or(text_box.down);
        }
        Some("table-cell") => text_box.down = alignment("vertical-align").unwrap_or(text_box.down),
        _ => {}
    }
}

/// Adds the text within `node`. HTML is drawn in its `color`, and SVG in its `fill`.
fn gather(
    node: Node,
    style: &Style,
    is_html: bool,
    paragraphs: &mut Paragraphs,
    cascade: &mut Cascade,
) -> Result<()> {
    for child in node.children() {
        if child.is_text() {
            let mut font = style.font;
            // The spaces that indent a file are kept in SVG's text, but are no part of a label.
            font.keeps_spaces &= font.keeps_line_ends;
            let fill =
                if is_html { Some(style.color()) } else { style.get("fill").map(String::from) };
            paragraphs.push(child.text().unwrap_or_default(), font, fill)?;
        } else if is_among(UNSUPPORTED, child) {
            cascade.skip(&format!("<{}>", child.tag_name().name()), child);
        } else if child.is_element() && !is_among(SILENT, child) {
            let inner = cascade.style(child, style)?;
            let is_block = is_among(BLOCKS, child)
                && !inner.get("display").is_some_and(|kind| kind.starts_with("inline"));
            if inner.is_hidden() {
                continue;
            }
            if is_block {
                paragraphs.end_paragraph();
            }
            match child.tag_name().name() {
                "br" => paragraphs.break_line(style.font),
                "flowPara" if !child.has_children() => paragraphs.break_line(inner.font),
                "li" => paragraphs.push("- ", inner.font, Some(inner.color()))?,
                "td" | "th" => paragraphs.push(" ", inner.font, None)?,
                _ => {}
            }
            gather(child, &inner, is_html, paragraphs, cascade)?;
            if is_block {
                paragraphs.end_paragraph();
            }
        }
    }
    Ok(())
}
