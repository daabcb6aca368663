//! Writing a drawing again as the plain SVG that `usvg` reads rightly: with styles as attributes,
//! text as placeholders, and nothing that would be dropped without a word.

use std::collections::HashMap;

use roxmltree::{Document, Node, NodeId};

use super::css::{Cascade, Style, StyleSheet, parse_color};
use super::expansion_limit::{too_deep, too_large};
use super::font::page_size;
use super::placeholder::Placeholders;
use super::support::{Role, chosen_child, left_out, referenced_id, role};
use super::text::TextRun;
use super::xml::{href, write_attribute};
use super::{label, text};
use crate::geometry::Vector;
use crate::picture::Rgb;
use crate::source::formats::builder::DocumentBuilder;
use crate::support::diagnostic::Result;
use crate::support::limits::{FILE_BYTES, NESTING};

/// The elements that may be visited, counting each copy.
const MOST_ELEMENTS: usize = 1_000_000;
/// Attributes that the rewriting has dealt with. Browsers take `requiredFeatures` to be always met.
const CONSUMED: [&str; 6] =
    ["id", "class", "style", "href", "requiredFeatures", "requiredExtensions"];

/// A drawing for `usvg`, with what that cannot carry.
pub struct Rewritten {
    pub source: String,
    pub placeholders: Placeholders,
    /// The colour behind the drawing.
    pub paper: Rgb,
}

pub fn rewrite(xml: &Document, builder: &mut DocumentBuilder) -> Result<Rewritten> {
    let sheet = StyleSheet::of(xml, builder);
    let root = xml.root_element();
    let mut rewriter = Rewriter {
        cascade: Cascade::new(&sheet, builder),
        by_id: xml
            .descendants()
            .rev()
            .filter_map(|node| Some((node.attribute("id")?, node)))
            .collect(),
        page: page_size(root),
        has_variables: xml.input_text().contains("var("),
        placeholders: Placeholders::default(),
        out: String::with_capacity(xml.input_text().len()),
        copies: String::new(),
        copying: Vec::new(),
        inherits: HashMap::new(),
        elements: 0,
    };
    let style = rewriter.cascade.style(root, &Style::default())?;
    let paper = match style.get("background-color").and_then(parse_color) {
        Some([red, green, blue, 128..=255]) => {
            Rgb::from_hex(u32::from_be_bytes([0, red, green, blue]))
        }
        _ if style.is_dark() => Rgb::BLACK,
        _ => Rgb::WHITE,
    };
    rewriter.open("svg", root, &style, None);
    rewriter.children(root, &style, 1)?;
    let source = rewriter.out + "<defs>" + &rewriter.copies + "</defs></svg>";
    Ok(Rewritten { source, placeholders: rewriter.placeholders, paper })
}

struct Rewriter<'a, 'input> {
    cascade: Cascade<'a>,
    by_id: HashMap<&'a str, Node<'a, 'input>>,
    page: Vector,
    has_variables: bool,
    placeholders: Placeholders,
    out: String,
    /// What a `use` shows, written again for each `use` where it would look different.
    copies: String,
    /// The elements whose copies are being written.
    copying: Vec<NodeId>,
    /// Whether each element that has been used needs such copies.
    inherits: HashMap<NodeId, bool>,
    elements: usize,
}

impl<'a, 'input> Rewriter<'a, 'input> {
    fn children(&mut self, node: Node<'a, 'input>, style: &Style, depth: usize) -> Result<()> {
        node.children().try_for_each(|child| self.element(child, style, None, depth))
    }

    /// Writes `node`, under a new `id` if it is the top of a copy.
    fn element(
        &mut self,
        node: Node<'a, 'input>,
        parent: &Style,
        id: Option<&str>,
        depth: usize,
    ) -> Result<()> {
        let role = role(node);
        if role == Role::Ignored {
            return Ok(());
        }
        self.elements += 1;
        if depth > NESTING {
            return Err(too_deep());
        } else if self.elements > MOST_ELEMENTS
            || (self.out.len() + self.copies.len()) as u64 > FILE_BYTES
        {
            return Err(too_large());
        }
        let was_quiet = self.cascade.is_quiet;
        // A symbol's variables may be set only where it is used.
        let is_template = node.has_tag_name("symbol")
            || node.parent().is_some_and(|it| it.has_tag_name("defs")) && node.has_tag_name("g");
        self.cascade.is_quiet |= is_template && id.is_none() && self.has_variables;
        let style = self.cascade.style(node, parent)?;
        self.cascade.is_quiet |= style.is_hidden();
        for what in left_out(node, &style, &self.by_id) {
            self.cascade.skip(&what, node);
        }
        match role {
            Role::Graphic => self.graphic(node, &style, id, depth)?,
            Role::Text => self.text(node, &style, id)?,
            Role::Unsupported | Role::Ignored => {}
        }
        self.cascade.is_quiet = was_quiet;
        Ok(())
    }

    fn graphic(
        &mut self,
        node: Node<'a, 'input>,
        style: &Style,
        id: Option<&str>,
        depth: usize,
    ) -> Result<()> {
        let name = node.tag_name().name();
        let target = href(node).filter(|_| name == "use" || name.ends_with("Gradient"));
        let copy = match target.and_then(|href| self.by_id.get(href.strip_prefix('#')?)) {
            Some(&target) if name == "use" => self.copy(target, node, style, depth)?,
            _ => None,
        };
        self.open(name, node, style, id);
        if let Some(href) = copy.as_deref().or(target) {
            self.out.pop();
            write_attribute("href", href, &mut self.out);
            self.out.push('>');
        }
        match name {
            "switch" => chosen_child(node)
                .map_or(Ok(()), |child| self.element(child, style, None, depth + 1))?,
            _ => self.children(node, style, depth + 1)?,
        }
        self.out.extend(["</", name, ">"]);
        Ok(())
    }

    /// Writes the start tag.
    fn open(&mut self, name: &str, node: Node, style: &Style, id: Option<&str>) {
        let out = &mut self.out;
        out.extend(["<", name]);
        if let Some(id) = id.or(node.attribute("id").filter(|_| self.copying.is_empty())) {
            write_attribute("id", id, out);
        }
        let is_itself = name == node.tag_name().name();
        for attribute in
            node.attributes().filter(|attribute| is_itself && attribute.namespace().is_none())
        {
            if !CONSUMED.contains(&attribute.name()) && !Style::covers(attribute.name()) {
                write_attribute(attribute.name(), attribute.value(), out);
            }
        }
        for (property, value) in style.attributes(is_itself) {
            // What a pattern fills keeps its outline.
            let server = referenced_id(value).and_then(|id| self.by_id.get(id));
            let is_unknown_paint = matches!(property, "fill" | "stroke")
                && server.is_some_and(|it| role(*it) != Role::Graphic);
            write_attribute(property, if is_unknown_paint { "currentColor" } else { value }, out);
        }
        if style.get("font-size").or(style.get("font")).is_some() {
            write_attribute("font-size", &style.font.size.to_string(), out);
        }
        out.push('>');
    }

    /// `usvg` passes a `use`'s own properties down, but knows nothing of fonts and variables. So a
    /// target that depends on those is written again here. This gives the reference to that copy.
    fn copy(
        &mut self,
        target: Node<'a, 'input>,
        user: Node,
        style: &Style,
        depth: usize,
    ) -> Result<Option<String>> {
        let has_text = || target.descendants().any(|node| role(node) == Role::Text);
        let inherits =
            self.has_variables || *self.inherits.entry(target.id()).or_insert_with(has_text);
        let is_circular =
            self.copying.contains(&target.id()) || user.ancestors().any(|it| it == target);
        if !inherits || is_circular {
            return Ok(None);
        }
        let id = format!("beamrace-copy-{}", self.elements);
        let outer = std::mem::take(&mut self.out);
        self.copying.push(target.id());
        self.element(target, style, Some(&id), depth + 1)?;
        self.copying.pop();
        self.copies += &std::mem::replace(&mut self.out, outer);
        Ok(Some(format!("#{id}")))
    }

    /// Writes a group of placeholders.
    fn text(&mut self, node: Node, style: &Style, id: Option<&str>) -> Result<()> {
        self.open("g", node, style, id);
        self.elements += node.descendants().count() / 4;
        for run in self.runs(node, style)? {
            let target = run
                .target
                .as_ref()
                .map(|target| self.by_id.get(&*target.id).and_then(|path| path.attribute("d")));
            if target == Some(None) {
                self.cascade.skip("<textPath> along something other than a path", node);
            }
            self.elements += 1 + run.text.len() / 256;
            if self.elements > MOST_ELEMENTS || self.out.len() as u64 > FILE_BYTES {
                return Err(too_large());
            }
            self.placeholders.write(run, target.flatten(), &mut self.out);
        }
        self.out += "</g>";
        Ok(())
    }

    fn runs(&mut self, node: Node, style: &Style) -> Result<Vec<TextRun>> {
        let region = node.children().find(|child| child.has_tag_name("flowRegion"));
        let shape = region.and_then(|region| region.first_element_child()).map(|shape| {
            let used = href(shape).and_then(|href| self.by_id.get(href.strip_prefix('#')?));
            used.map_or(shape, |used| *used)
        });
        let shape =
            shape.or_else(|| self.by_id.get(referenced_id(style.get("shape-inside")?)?).copied());
        // Inkscape saves each line's position too, for browsers, which flow no text.
        let has_lines =
            node.children().any(|line| line.has_attribute("x") && line.has_attribute("y"));
        let flows = region.is_some()
            || !has_lines
                && (shape.is_some() || style.get("inline-size").is_some_and(|size| size != "0"));
        if flows && shape.is_some_and(|shape| !shape.has_tag_name("rect")) {
            self.cascade.skip("text flowed into something other than a rectangle", node);
        }
        match node.tag_name().name() {
            "foreignObject" => label::html(node, style, self.page, &mut self.cascade),
            _ if flows => label::flowed(
                node,
                style,
                shape.filter(|it| it.has_tag_name("rect")),
                self.page,
                &mut self.cascade,
            ),
            _ => text::lay_out(node, style, self.page, &mut self.cascade),
        }
    }
}
