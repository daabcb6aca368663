//! Measuring what a drawing grows to once its references are followed, before anything follows them.

use std::collections::HashMap;

use roxmltree::{Document, Node, NodeId};

use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits::{FILE_BYTES, NESTING};

/// What an element costs, in bytes of path data. A million of them reach the limit.
const ELEMENT: f64 = 256.0;

/// The size of an element with all that it contains and uses.
#[derive(Clone, Copy, Default)]
struct Size {
    elements: f64,
    path_bytes: f64,
    /// The levels below it, through children and references alike. `usvg` recurses at each.
    levels: usize,
}

impl Size {
    fn plus(self, other: Self, times: f64) -> Self {
        let elements = self.elements + other.elements * times;
        let path_bytes = self.path_bytes + other.path_bytes * times;
        Self { elements, path_bytes, levels: self.levels.max(other.levels + 1) }
    }
}

struct Measurer<'a, 'input> {
    by_id: HashMap<&'a str, Node<'a, 'input>>,
    /// Of the elements that have been referred to.
    known: HashMap<NodeId, Size>,
}

/// Refuses a drawing that nests too deeply or expands too far.
pub fn check(xml: &Document) -> Result<()> {
    let by_id =
        xml.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node))).collect();
    Measurer { by_id, known: HashMap::new() }.measure(xml.root_element(), 0).map(drop)
}

pub fn too_deep() -> Diagnostic {
    Diagnostic::error(format!("elements and their references nest more than {NESTING} deep"))
}

pub fn too_large() -> Diagnostic {
    let limit = FILE_BYTES >> 20;
    Diagnostic::error(format!(
        "with its references expanded, the drawing exceeds a million elements or {limit} MiB"
    ))
}

impl<'a, 'input> Measurer<'a, 'input> {
    fn measure(&mut self, node: Node<'a, 'input>, depth: usize) -> Result<Size> {
        if depth > NESTING {
            return Err(too_deep());
        }
        let path_bytes =
            node.attribute("d").or(node.attribute("points")).map_or(0, str::len) as f64;
        let mut size = Size { elements: 1.0, path_bytes, levels: 0 };
        for child in node.children().filter(Node::is_element) {
            size = size.plus(self.measure(child, depth + 1)?, 1.0);
        }
        let properties = node.attributes().map(|attribute| (attribute.name(), attribute.value()));
        let mut references: Vec<_> = properties.filter_map(reference).collect();
        // Markers are inherited by whatever is used, so they are counted last.
        references.sort_by_key(|(property, _)| property.starts_with("marker"));
        let mut marked = size;
        for (property, id) in references {
            let copies = match property {
                "marker-mid" => marked.elements + marked.path_bytes / 8.0,
                "marker-start" | "marker-end" => marked.elements,
                _ => 1.0,
            };
            size = size.plus(self.measure_target(id, depth + 1)?, copies);
            if property == "href" {
                marked = size;
            }
        }
        // A target that was measured before has not been walked again, so its depth is added here.
        if depth + size.levels > NESTING {
            return Err(too_deep());
        }
        match size.elements * ELEMENT + size.path_bytes > FILE_BYTES as f64 {
            true => Err(too_large()),
            false => Ok(size),
        }
    }

    /// An element that refers back to itself counts for nothing the second time, as `usvg` drops it.
    fn measure_target(&mut self, id: &str, depth: usize) -> Result<Size> {
        let Some(&target) = self.by_id.get(id) else { return Ok(Size::default()) };
        if let Some(&size) = self.known.get(&target.id()) {
            return Ok(size);
        }
        self.known.insert(target.id(), Size::default());
        let size = self.measure(target, depth)?;
        self.known.insert(target.id(), size);
        Ok(size)
    }
}

/// The property with the id that it names, if it makes a copy of that element.
fn reference<'a>((property, value): (&'a str, &'a str)) -> Option<(&'a str, &'a str)> {
    let is_copy =
        matches!(property, "href" | "clip-path" | "mask") || property.starts_with("marker");
    let (_, id) = is_copy.then_some(value)?.split_once('#')?;
    Some((property, id.split([')', '"', '\'', ' ']).next()?))
}
