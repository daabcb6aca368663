//! SVG drawings, with every path as a stroke.
//!
//! `usvg` reduces a drawing to paths and transformations. Before it sees the source, `xml` repairs a
//! truncated file, `expansion_limit` refuses one that would expand without bound, and `rewrite`
//! replaces what `usvg` cannot or must not handle. Then `draw` puts the paths into the document.

mod clip;
mod css;
mod draw;
mod expansion_limit;
mod path;
mod rewrite;
#[cfg(test)]
mod tests;
mod text;
mod write;
mod xml;

pub(super) use write::write;

use self::css::StyleSheet;
use super::Document;
use super::builder::DocumentBuilder;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::limits::NESTING;

/// What is said if `usvg` panics.
pub(super) const FAULT: &str = "the drawing could not be read";

pub(super) fn read(name: &str, bytes: &[u8]) -> Result<Document> {
    let outcome = std::panic::catch_unwind(|| read_unguarded(name, bytes));
    let document = outcome.unwrap_or_else(|_| Err(Diagnostic::error(FAULT)));
    document.map_err(|error| match error.place() {
        Some(_) => error,
        None => error.at(Place::File(name.into())),
    })
}

fn read_unguarded(name: &str, bytes: &[u8]) -> Result<Document> {
    let mut builder = DocumentBuilder::new(name);
    builder.offset = bytes.len() as u64;
    let source = xml::repair(xml::decode(bytes), &mut builder)?;
    let xml = xml::parse(name, &source)?;
    let root = xml.root_element();
    if root.tag_name().name() != "svg" {
        let message =
            format!("this is XML but not SVG: it opens with `<{}>`", root.tag_name().name());
        return Err(Diagnostic::error(message));
    }
    let styles = StyleSheet::of(&xml);
    expansion_limit::check(&xml, &styles)?;
    let (rewritten, runs) = rewrite::rewrite(&xml, &styles, &mut builder);
    let is_measured = |side| root.attribute(side).is_some_and(|length| !length.ends_with('%'));
    let has_page = root.has_attribute("viewBox") || is_measured("width") && is_measured("height");
    let tree = simplify(&rewritten)?;
    draw::draw(&tree, has_page, &runs, &mut builder)?;
    Ok(builder.into_document())
}

fn simplify(source: &str) -> Result<usvg::Tree> {
    let options = usvg::Options {
        style_sheet: Some("* { filter: none !important; mask: none !important }".into()),
        max_depth: 3 * NESTING as u32,
        ..usvg::Options::default()
    };
    // The default resolver would open whatever file a drawing names.
    let image_href = usvg::ImageHrefResolver {
        resolve_data: Box::new(|_, _, _, _| None),
        resolve_string: Box::new(|_, _, _| None),
    };
    usvg::Tree::from_str(source, &options, &usvg::Resolvers { image_href }).map_err(|error| {
        match error {
            usvg::Error::ParsingFailed(roxmltree::Error::NodesLimitReached) => {
                expansion_limit::too_large()
            }
            usvg::Error::InvalidSize => {
                Diagnostic::error("the drawing's width and height must be above zero")
            }
            _ => Diagnostic::error(error.to_string()),
        }
    })
}
