//! A declaration's value, with its variables put in and in a notation that `usvg` reads.

use std::collections::HashMap;
use std::f64::consts::PI;
use std::rc::Rc;

use super::color::Context;
use super::syntax::{arguments, cut, split};

/// One value may call on this many variables, nested this deep. That ends any that refer to each other.
const MOST_REFERENCES: usize = 128;
const DEEPEST: usize = 24;
/// A variable that is longer than this holds an image or a font, and is not put in.
const LONGEST_VARIABLE: usize = 4096;
const LONGEST_REFERENCE: usize = 256;

const COLOR_PROPERTIES: [&str; 5] = ["fill", "stroke", "color", "stop-color", "background-color"];
const ANGLES: [(&str, f64); 4] =
    [("deg", 1.0), ("grad", 0.9), ("rad", 180.0 / PI), ("turn", 360.0)];

/// The variables that an element sets, and those that it inherits.
#[derive(Debug, Default)]
pub struct Variables {
    pub own: HashMap<String, String>,
    pub inherited: Option<Rc<Variables>>,
}

impl Variables {
    /// `text` with each `var()` replaced, unless one has neither a value nor a fallback.
    pub fn substitute(&self, text: &str) -> Option<String> {
        self.substitute_within(text, 0, &mut { MOST_REFERENCES })
    }

    fn substitute_within(
        &self,
        mut text: &str,
        depth: usize,
        references: &mut usize,
    ) -> Option<String> {
        let mut result = String::new();
        while let Some((before, call)) = text.split_once("var(") {
            *references = references.checked_sub(1).filter(|_| depth < DEEPEST)?;
            let (inside, after) = cut(call, b')');
            let (name, fallback) =
                inside.split_once(',').map_or((inside, None), |(name, rest)| (name, Some(rest)));
            // A variable's own references mean what they did where it was set.
            let mut scopes = std::iter::successors(Some(self), |scope| scope.inherited.as_deref());
            let set = scopes.find_map(|scope| Some((scope, scope.own.get(name.trim())?)));
            let value = set
                .filter(|(_, value)| value.len() <= LONGEST_VARIABLE)
                .and_then(|(scope, value)| scope.substitute_within(value, depth + 1, references));
            result += before;
            result +=
                value.or_else(|| self.substitute_within(fallback?, depth + 1, references))?.trim();
            text = after;
        }
        Some(result + text)
    }
}

/// The value of property `name` as SVG 1.1 would write it, or nothing if it cannot be read.
pub fn simplified(name: &str, value: &str, context: Context) -> Option<String> {
    match name {
        _ if value == "inherit" => Some(value.into()),
        _ if COLOR_PROPERTIES.contains(&name) => paint(value, context),
        "transform" => transform(value),
        "d" => Some(
            arguments(value, "path")
                .map_or(value, |data| data.trim().trim_matches(['"', '\'']))
                .into(),
        ),
        "clip-path" => (value == "none" || value.starts_with("url(")).then(|| value.into()),
        _ => (!value.contains("calc(")).then(|| value.into()),
    }
}

fn paint(value: &str, context: Context) -> Option<String> {
    match &*value.to_ascii_lowercase() {
        // `usvg` works this out, since it knows the colour where a `use` stands.
        "currentcolor" => Some("currentColor".into()),
        keyword @ ("none" | "context-fill" | "context-stroke") => Some(keyword.into()),
        // Each run of text keeps a copy of its paint.
        lower if lower.starts_with("url(") => {
            (value.len() <= LONGEST_REFERENCE).then(|| value.into())
        }
        lower => context.color(lower).map(|rgba| format!("#{:08x}", u32::from_be_bytes(rgba))),
    }
}

/// CSS gives lengths and angles their units, and has functions for one axis alone.
fn transform(value: &str) -> Option<String> {
    let mut functions = Vec::new();
    for call in
        value.split(')').map(|call| call.trim_matches(|c: char| c == ',' || c.is_whitespace()))
    {
        if matches!(call, "" | "none") {
            continue;
        }
        let (name, inside) = call.split_once('(')?;
        if !inside.contains(|c: char| c == '%' || c.is_alphabetic() && !matches!(c, 'e' | 'E'))
            && !name.ends_with(['X', 'Y', 'Z', 'd'])
        {
            functions.push(format!("{call})"));
            continue;
        }
        let number = |word: &str| {
            let mut units = ANGLES.into_iter().chain([("px", 1.0), ("", 1.0)]);
            units
                .find_map(|(unit, size)| Some(word.strip_suffix(unit)?.parse::<f64>().ok()? * size))
        };
        let numbers: Vec<f64> = split(inside, b',')
            .flat_map(str::split_whitespace)
            .map(number)
            .collect::<Option<_>>()?;
        functions.push(match (name.trim(), &numbers[..]) {
            ("translateX" | "translate", [x]) => format!("translate({x})"),
            ("translateY", [y]) => format!("translate(0 {y})"),
            ("translate" | "translate3d", [x, y, ..]) => format!("translate({x} {y})"),
            ("translateZ", _) => continue,
            ("scaleX", [x]) => format!("scale({x} 1)"),
            ("scaleY", [y]) => format!("scale(1 {y})"),
            ("rotate" | "rotateZ", [angle]) => format!("rotate({angle})"),
            ("skew" | "skewX", [angle]) => format!("skewX({angle})"),
            ("skewY", [angle]) => format!("skewY({angle})"),
            _ => return None,
        });
    }
    Some(functions.join(" "))
}
