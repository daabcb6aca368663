//! Which of SVG's elements and properties are drawn, and what to say of the rest.

use std::collections::HashMap;

use roxmltree::Node;

use super::css::Style;
use super::label;
use super::xml::href;

const SVG: &str = "http://www.w3.org/2000/svg";
/// The extensions that a browser has.
const EXTENSIONS: [&str; 2] =
    ["http://www.w3.org/1999/xhtml", "http://www.w3.org/1998/Math/MathML"];

/// Properties that have no effect here, and values with which they have none anywhere.
const WITHOUT_EFFECT: [&str; 7] =
    ["filter", "animation", "animation-name", "writing-mode", "translate", "rotate", "scale"];
const NEUTRAL: [&str; 9] =
    ["none", "0", "1", "inherit", "lr", "lr-tb", "rl", "rl-tb", "horizontal-tb"];

/// What becomes of an element.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// `usvg` is given it.
    Graphic,
    /// It is laid out here.
    Text,
    /// It shows nothing by itself, in a browser either.
    Ignored,
    Unsupported,
}

pub fn role(node: Node) -> Role {
    match node.tag_name().name() {
        _ if !node.is_element()
            || node.tag_name().namespace().is_some_and(|space| space != SVG) =>
        {
            Role::Ignored
        }
        "svg" | "g" | "a" | "defs" | "symbol" | "use" | "switch" | "path" | "rect" | "circle"
        | "ellipse" | "line" | "polyline" | "polygon" | "clipPath" | "mask" | "marker"
        | "linearGradient" | "radialGradient" | "stop" => Role::Graphic,
        "text" | "foreignObject" | "flowRoot" => Role::Text,
        // Filters and paints are reported where they are used.
        "title" | "desc" | "metadata" | "style" | "view" | "cursor" | "color-profile" | "font"
        | "font-face" | "filter" | "pattern" | "hatch" | "meshgradient" => Role::Ignored,
        _ => Role::Unsupported,
    }
}

/// The id in `url(#id)`.
pub fn referenced_id(value: &str) -> Option<&str> {
    let inside = value.strip_prefix("url(")?.split(')').next()?;
    inside.trim_matches([' ', '"', '\'']).strip_prefix('#')
}

/// The child of a `switch` that a browser in English shows.
pub fn chosen_child<'a, 'input>(switch: Node<'a, 'input>) -> Option<Node<'a, 'input>> {
    let has_text = switch.children().any(|child| child.has_tag_name("text"));
    switch.children().filter(|child| role(*child) != Role::Ignored).find(|child| {
        let extensions = child.attribute("requiredExtensions");
        let languages = child.attribute("systemLanguage");
        // HTML that does not say where it belongs gives way to text that does.
        let is_adrift =
            has_text && child.has_tag_name("foreignObject") && !label::is_placed(*child);
        extensions
            .is_none_or(|list| list.split(' ').all(|extension| EXTENSIONS.contains(&extension)))
            && languages.is_none_or(|list| {
                list.split(',').any(|tag| tag.trim().split('-').next() == Some("en"))
            })
            && !is_adrift
    })
}

/// What a browser would show of this element, or would want to, and a tube does not.
pub fn left_out(node: Node, style: &Style, by_id: &HashMap<&str, Node>) -> Vec<String> {
    let name = node.tag_name().name();
    let mut kinds = Vec::new();
    let mut note = |is_so: bool, kind: &str| kinds.extend(is_so.then(|| kind.to_owned()));
    if role(node) == Role::Unsupported {
        return vec![format!("<{name}>")];
    }
    for property in WITHOUT_EFFECT {
        note(style.get(property).is_some_and(|value| !NEUTRAL.contains(&value)), property);
    }
    note(style.get("mask").and_then(referenced_id).is_some(), "mask, but for its box");
    note(
        style.get("transform-box") == Some("fill-box") && style.get("transform").is_some(),
        "transform-box",
    );
    for server in ["fill", "stroke"]
        .into_iter()
        .filter_map(|paint| by_id.get(referenced_id(style.get(paint)?)?))
    {
        note(role(*server) != Role::Graphic, &format!("<{}>", server.tag_name().name()));
    }
    match name {
        "use" => {
            let is_found = href(node)
                .and_then(|href| href.strip_prefix('#'))
                .is_some_and(|id| by_id.contains_key(id));
            note(!is_found, "<use> of what is not in the file");
        }
        "path" => {
            let data = style.get("d").filter(|&data| data != "none").unwrap_or_default();
            note(
                svgtypes::PathParser::from(data).any(|segment| segment.is_err()),
                "path data after an error",
            );
        }
        "polyline" | "polygon" => {
            let points = node.attribute("points").unwrap_or_default();
            note(
                svgtypes::NumberListParser::from(points).any(|number| number.is_err()),
                "points after an error",
            );
        }
        "text" => note(
            node.parent().is_some_and(|parent| parent.has_tag_name("clipPath")),
            "<text> as a clip",
        ),
        _ => {}
    }
    kinds
}
