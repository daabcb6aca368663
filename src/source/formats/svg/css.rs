//! Just enough CSS to find the properties that `usvg` does not report: fonts and references.

use std::collections::HashMap;

use roxmltree::{Document, Node};

/// The rules of a drawing's `style` elements. Only the last part of each selector is heeded.
#[derive(Debug, Default)]
pub struct StyleSheet {
    /// Blocks of declarations, by selector.
    rules: HashMap<String, Vec<usize>>,
    blocks: Vec<String>,
    /// The length of its source.
    pub bytes: usize,
}

impl StyleSheet {
    pub fn of(xml: &Document) -> Self {
        let styles = xml.descendants().filter(|node| node.has_tag_name("style"));
        let source: String =
            styles.flat_map(|style| style.children()).filter_map(|n| n.text()).collect();
        let uncommented: String =
            source.split("*/").filter_map(|part| part.split("/*").next()).collect();
        let mut styles = Self { bytes: source.len(), ..Self::default() };
        for (selectors, block) in uncommented.split('}').filter_map(|rule| rule.rsplit_once('{')) {
            // Embedded fonts can be most of a file, and cost nothing to match.
            if selectors.contains("@font-face") {
                styles.bytes -= block.len();
                continue;
            }
            for selector in selectors.split(',').filter_map(|s| s.split_whitespace().next_back()) {
                let most_specific = &selector[selector.rfind(['.', '#']).unwrap_or(0)..];
                styles.rules.entry(most_specific.into()).or_default().push(styles.blocks.len());
            }
            styles.blocks.push(block.into());
        }
        styles
    }

    /// The properties that are set on `node` itself, with those that win first.
    pub fn properties<'a>(
        &'a self,
        node: Node<'a, '_>,
    ) -> impl Iterator<Item = (&'a str, &'a str)> {
        let classes = node.attribute("class").unwrap_or_default().split_whitespace();
        let selectors = (node.attribute("id").map(|id| format!("#{id}")).into_iter())
            .chain(classes.map(|class| format!(".{class}")))
            .chain([node.tag_name().name(), "*"].into_iter().map(String::from));
        let rules = selectors.filter_map(|selector| self.rules.get(&selector));
        let blocks =
            rules.flat_map(|blocks| blocks.iter().rev()).map(|&block| &*self.blocks[block]);
        let declarations =
            node.attribute("style").into_iter().chain(blocks).flat_map(|b| b.rsplit(';'));
        let declared = declarations.filter_map(|declaration| declaration.split_once(':'));
        let attributes = node.attributes().map(|attribute| (attribute.name(), attribute.value()));
        declared
            .map(|(name, value)| {
                (name.trim(), value.trim_end().trim_end_matches("!important").trim())
            })
            .chain(attributes)
    }
}
