//! The rules of a drawing's `style` elements, as they apply on a screen with a light theme.

use std::collections::HashMap;

use roxmltree::{Document, Node};

use super::selector::Selector;
use super::syntax::{Declaration, cut, declarations, find, split, without_comments};
use crate::source::formats::builder::DocumentBuilder;

/// Rules within rules are followed this deep.
const DEEPEST: usize = 8;
/// Conditions of `@media` that do not hold.
const UNMET: [&str; 7] =
    ["print", "speech", "dark", "max-width", "max-height", "forced-colors", "not "];

#[derive(Debug, Default)]
pub struct StyleSheet {
    /// Each selector with the index of its block, under the selector's key.
    rules: HashMap<String, Vec<(Selector, usize)>>,
    /// In the order written.
    blocks: Vec<Vec<Declaration>>,
}

impl StyleSheet {
    pub fn of(xml: &Document, builder: &mut DocumentBuilder) -> Self {
        let mut sheet = Self::default();
        for node in xml.descendants() {
            let mut skip = |what: &str| builder.skip(what, node.range().start as u64);
            if node.pi().is_some_and(|instruction| instruction.target == "xml-stylesheet") {
                skip("<?xml-stylesheet?>");
            } else if node.has_tag_name("style")
                && holds(node.attribute("media").unwrap_or_default())
            {
                let source: String = node
                    .children()
                    .filter(Node::is_text)
                    .filter_map(|child| child.text())
                    .collect();
                sheet.add(&without_comments(&source), 0, &mut skip);
            }
        }
        sheet
    }

    fn add(&mut self, mut source: &str, depth: usize, skip: &mut dyn FnMut(&str)) {
        while let Some(end) = find(source, |byte| matches!(byte, b'{' | b';')) {
            let prelude = source[..end].trim();
            let after = &source[end + 1..];
            let (block, rest) =
                if source[end..].starts_with('{') { cut(after, b'}') } else { ("", after) };
            source = rest;
            let (keyword, condition) =
                prelude.split_at(prelude.find([' ', '(']).unwrap_or(prelude.len()));
            match keyword {
                "@media" | "@supports" | "@layer" if depth < DEEPEST => {
                    if holds(condition)
                        || keyword == "@supports" && !condition.trim().starts_with("not")
                    {
                        self.add(block, depth + 1, skip);
                    }
                }
                // All text is in the stroke font, and an animation is reported where it is used.
                "@font-face" | "@keyframes" | "@-webkit-keyframes" | "@charset" | "@namespace"
                | "@page" | "" => {}
                "@import" if condition.contains("font") => {}
                _ if keyword.starts_with('@') => {
                    skip(&keyword.chars().take(20).collect::<String>())
                }
                _ => self.add_rule(prelude, block, skip),
            }
        }
    }

    fn add_rule(&mut self, selectors: &str, block: &str, skip: &mut dyn FnMut(&str)) {
        if find(block, |byte| byte == b'{').is_some() {
            skip("nested CSS rule");
        }
        for text in split(selectors, b',') {
            match Selector::parse(text) {
                Some(selector) => self
                    .rules
                    .entry(selector.key())
                    .or_default()
                    .push((selector, self.blocks.len())),
                None => skip(&text.chars().take(40).collect::<String>()),
            }
        }
        self.blocks.push(declarations(block).collect());
    }

    /// The declarations of the rules that `node` matches, from the weakest rule to the strongest.
    pub fn matching(&self, node: Node, steps: &mut usize) -> Vec<&Declaration> {
        if self.rules.is_empty() {
            return Vec::new();
        }
        let classes = node.attribute("class").unwrap_or_default().split_whitespace();
        let keys = (node.attribute("id").map(|id| format!("#{id}")).into_iter())
            .chain(classes.map(|class| format!(".{class}")))
            .chain([node.tag_name().name(), "*"].map(String::from));
        let mut matched = Vec::new();
        for (selector, block) in keys.filter_map(|key| self.rules.get(&key)).flatten() {
            if *steps == 0 {
                return Vec::new();
            }
            if selector.matches(node, steps) {
                *steps = steps.saturating_sub(self.blocks[*block].len());
                matched.push((selector.specificity, *block));
            }
        }
        matched.sort_unstable();
        matched.into_iter().flat_map(|(_, block)| &self.blocks[block]).collect()
    }
}

/// Whether any query of a list holds.
fn holds(queries: &str) -> bool {
    queries.split(',').any(|query| !UNMET.iter().any(|word| query.contains(word)))
}
