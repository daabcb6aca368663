//! SVG drawings, with every path as a stroke.
//!
//! `xml` repairs a damaged file. `rewrite` applies its `css`, lays out its text and reports what has
//! no `support`, and so makes the plain SVG that `usvg` reads rightly. `expansion_limit` refuses
//! that if it would grow without bound. `usvg` then reduces it to paths and transformations, which
//! `draw` puts into the document.

mod clip;
mod css;
mod draw;
mod expansion_limit;
mod flow;
mod font;
mod label;
mod path;
mod placeholder;
mod rewrite;
mod support;
#[cfg(test)]
mod tests;
mod text;
mod write;
mod xml;

pub(super) use write::write;
pub(super) use xml::is_compressed;

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::Document;
use super::builder::DocumentBuilder;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::limits::NESTING;

/// What is said if `usvg` panics.
pub(super) const FAULT: &str = "the drawing could not be read";

pub(super) fn read(name: &str, bytes: &[u8], builder: DocumentBuilder) -> Result<Document> {
    let outcome = catch_unwind(AssertUnwindSafe(|| read_unguarded(name, bytes, builder)));
    let document = outcome.unwrap_or_else(|_| Err(Diagnostic::error(FAULT)));
    document.map_err(|error| match error.place() {
        Some(_) => error,
        None => error.at(Place::File(name.into())),
    })
}

fn read_unguarded(name: &str, bytes: &[u8], mut builder: DocumentBuilder) -> Result<Document> {
    builder.offset = bytes.len() as u64;
    let source = xml::repair(xml::decode(&xml::decompress(bytes)?), &mut builder)?;
    let xml = xml::parse(name, &source)?;
    let root = xml.root_element();
    if root.tag_name().name() != "svg" {
        let message =
            format!("this is XML but not SVG: it opens with `<{}>`", root.tag_name().name());
        return Err(Diagnostic::error(message));
    }
    let rewritten = rewrite::rewrite(&xml, &mut builder)?;
    let is_measured = |side| root.attribute(side).is_some_and(|length| !length.ends_with('%'));
    let has_page = root.has_attribute("viewBox") || is_measured("width") && is_measured("height");
    drop(xml);
    let tree = simplify(name, &rewritten.source)?;
    draw::draw(&tree, has_page, &rewritten, &mut builder)?;
    Ok(builder.into_document())
}

fn simplify(name: &str, source: &str) -> Result<usvg::Tree> {
    let xml = xml::parse(name, source)?;
    expansion_limit::check(&xml)?;
    let options = usvg::Options { max_depth: 3 * NESTING as u32, ..usvg::Options::default() };
    // The default resolver would open whatever file a drawing names.
    let image_href = usvg::ImageHrefResolver {
        resolve_data: Box::new(|_, _, _, _| None),
        resolve_string: Box::new(|_, _, _| None),
    };
    usvg::Tree::from_xmltree(&xml, &options, &usvg::Resolvers { image_href }).map_err(|error| {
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
