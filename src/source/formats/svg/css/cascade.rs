//! The cascade: which of all that is said about an element's properties wins.

use std::borrow::Cow;
use std::rc::Rc;

use roxmltree::Node;

use super::color::Context;
use super::sheet::StyleSheet;
use super::syntax::{Declaration, declarations, without_comments};
use super::value::{Variables, simplified};
use crate::source::formats::builder::DocumentBuilder;
use crate::source::formats::svg::font::Font;
use crate::support::diagnostic::{Diagnostic, Result};

/// The elements and declarations that matching may look at: to begin with, more for each element, and in all.
const FIRST_STEPS: usize = 4_000_000;
const STEPS_AN_ELEMENT: usize = 4_000;
const MOST_STEPS: usize = 400_000_000;

/// Properties that `usvg` is told.
const GRAPHIC: [&str; 23] = [
    "fill",
    "stroke",
    "color",
    "opacity",
    "fill-opacity",
    "stroke-opacity",
    "stroke-width",
    "stroke-dasharray",
    "stop-color",
    "stop-opacity",
    "fill-rule",
    "clip-rule",
    "clip-path",
    "mask",
    "marker-start",
    "marker-mid",
    "marker-end",
    "display",
    "visibility",
    "overflow",
    "transform",
    "transform-origin",
    "stroke-linecap",
];
/// Attributes of a shape that CSS may set as well.
const GEOMETRY: [&str; 10] = ["d", "x", "y", "cx", "cy", "r", "rx", "ry", "width", "height"];
const SIZED_BY_CSS: [&str; 6] = ["path", "rect", "circle", "ellipse", "foreignObject", "div"];
/// Properties that are read here: for text, for the paper, or to say that they are left out.
const OTHERS: [&str; 32] = [
    "font",
    "font-size",
    "font-style",
    "line-height",
    "text-anchor",
    "text-align",
    "white-space",
    "dominant-baseline",
    "alignment-baseline",
    "baseline-shift",
    "inline-size",
    "shape-inside",
    "writing-mode",
    "align-items",
    "justify-content",
    "vertical-align",
    "margin",
    "margin-left",
    "margin-top",
    "padding",
    "padding-left",
    "padding-top",
    "left",
    "top",
    "background-color",
    "filter",
    "animation",
    "animation-name",
    "transform-box",
    "translate",
    "rotate",
    "scale",
];

/// An element's own properties, and what it passes down that `usvg` cannot.
#[derive(Clone, Default)]
pub struct Style {
    /// The winning value of each, from the strongest declaration to the weakest.
    properties: Vec<(&'static str, String)>,
    variables: Rc<Variables>,
    context: Context,
    pub font: Font,
}

impl Style {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.properties.iter().find(|(own, _)| *own == name).map(|(_, value)| &**value)
    }

    /// The properties that are written as attributes for `usvg`.
    pub fn attributes(&self, with_geometry: bool) -> impl Iterator<Item = (&str, &str)> {
        let all = self.properties.iter().map(|(name, value)| (*name, &**value));
        all.filter(move |(name, _)| {
            GRAPHIC.contains(name) || with_geometry && GEOMETRY.contains(name)
        })
    }

    /// Whether the cascade takes an attribute of this name for a property.
    pub fn covers(name: &str) -> bool {
        known(name).is_some()
    }

    /// The colour of text in HTML.
    pub fn color(&self) -> String {
        format!("#{:08x}", u32::from_be_bytes(self.context.current))
    }

    pub fn is_dark(&self) -> bool {
        self.context.is_dark
    }

    pub fn is_hidden(&self) -> bool {
        self.get("display") == Some("none")
    }
}

fn known(name: &str) -> Option<&'static str> {
    GEOMETRY.iter().chain(&GRAPHIC).chain(&OTHERS).find(|known| **known == name).copied()
}

/// Works out styles, and reports what it cannot read.
pub struct Cascade<'a> {
    sheet: &'a StyleSheet,
    builder: &'a mut DocumentBuilder,
    /// Those that are left, and those that have been allowed.
    steps: usize,
    allowed: usize,
    /// Whether the elements being read do not show, so that nothing of them is missed.
    pub is_quiet: bool,
}

impl<'a> Cascade<'a> {
    pub fn new(sheet: &'a StyleSheet, builder: &'a mut DocumentBuilder) -> Self {
        Self { sheet, builder, steps: FIRST_STEPS, allowed: FIRST_STEPS, is_quiet: false }
    }

    /// Counts something of `node` that is left out.
    pub fn skip(&mut self, what: &str, node: Node) {
        if !self.is_quiet {
            self.builder
                .skip(&what.chars().take(60).collect::<String>(), node.range().start as u64);
        }
    }

    pub fn style(&mut self, node: Node, parent: &Style) -> Result<Style> {
        if self.allowed < MOST_STEPS {
            self.allowed += STEPS_AN_ELEMENT;
            self.steps += STEPS_AN_ELEMENT;
        }
        let inline: Vec<Declaration> =
            declarations(&without_comments(node.attribute("style").unwrap_or_default())).collect();
        let mut declared = self.sheet.matching(node, &mut self.steps);
        declared.extend(&inline);
        declared.sort_by_key(|declaration| declaration.is_important);

        let mut style =
            Style { properties: Vec::new(), variables: parent.variables.clone(), ..*parent };
        let variables = declared.iter().filter(|declaration| declaration.name.starts_with("--"));
        if variables.clone().next().is_some() {
            let own =
                variables.map(|variable| (variable.name.clone(), variable.value.clone())).collect();
            style.variables = Rc::new(Variables { own, inherited: Some(style.variables) });
        }
        if let Some(scheme) =
            declared.iter().rfind(|declaration| declaration.name == "color-scheme")
        {
            style.context.is_dark =
                scheme.value.contains("dark") && !scheme.value.contains("light");
        }

        let is_sized = SIZED_BY_CSS.contains(&node.tag_name().name());
        let from_css =
            declared.iter().rev().map(|declaration| (&*declaration.name, &*declaration.value));
        let from_css = from_css.filter(|(name, _)| is_sized || !GEOMETRY.contains(name));
        let attributes = node.attributes().filter(|attribute| attribute.namespace().is_none());
        let strongest_first: Vec<_> =
            from_css.chain(attributes.map(|it| (it.name(), it.value()))).collect();
        let bytes: usize = declared.iter().map(|declaration| declaration.value.len()).sum();
        self.steps = self.steps.saturating_sub(bytes / 4);

        // The other colours may be mixed from this one.
        for &(name, value) in strongest_first.iter().filter(|(name, _)| *name == "color") {
            self.declare(&mut style, name, value, node);
        }
        if let Some(current) = style.get("color").and_then(|color| style.context.color(color)) {
            style.context.current = current;
        }
        for (name, value) in strongest_first {
            match name {
                "color" => {}
                "marker" => ["marker-start", "marker-mid", "marker-end"]
                    .into_iter()
                    .for_each(|name| self.declare(&mut style, name, value, node)),
                "background" => self.declare(&mut style, "background-color", value, node),
                _ => self.declare(&mut style, name, value, node),
            }
        }
        style
            .properties
            .retain(|(_, value)| !matches!(&**value, "" | "unset" | "initial" | "revert"));
        style.font = parent
            .font
            .within(node, style.properties.iter().rev().map(|(name, value)| (*name, &**value)));
        match self.steps {
            0 => Err(Diagnostic::error(
                "the style sheet is too long for a drawing with so many elements",
            )),
            _ => Ok(style),
        }
    }

    /// Sets a property, unless a stronger declaration has. One that cannot be read gives way to a weaker.
    fn declare(&mut self, style: &mut Style, name: &str, value: &str, node: Node) {
        let Some(name) = known(name).filter(|name| style.get(name).is_none()) else { return };
        let mut value = Cow::from(value.trim());
        if value.contains("var(") {
            value = style.variables.substitute(&value).map(Cow::from).unwrap_or_else(|| {
                self.skip(&format!("{name}: {value}"), node);
                "unset".into()
            });
            self.steps = self.steps.saturating_sub(value.len());
        }
        let is_keyword = matches!(&*value, "unset" | "initial" | "revert");
        match simplified(name, &value, style.context).or(is_keyword.then(String::new)) {
            Some(value) => style.properties.push((name, value)),
            // A browser, too, passes over a word that is no colour.
            None if !value.contains('(') => {}
            None => {
                self.skip(&format!("{name}: {value}"), node);
                // It is better drawn in the wrong colour than not at all.
                if matches!(name, "fill" | "stroke")
                    && node.attribute(name).is_none_or(|own| own.contains('('))
                {
                    style.properties.push((name, "currentColor".into()));
                }
            }
        }
    }
}
