//! What a format cannot hold of a plot, so that writing it drops nothing without a word.

use super::Format;
use crate::pipeline::{Plot, Stroke};
use crate::support::diagnostic::Diagnostic;
use crate::support::names::Named;

/// An attribute, the formats that lack it, and whether a stroke has it.
type Attribute = (&'static str, &'static [Format], fn(&Stroke) -> bool);

const ATTRIBUTES: [Attribute; 4] = [
    ("colours", &[Format::Tek], |stroke| {
        let [_, red, green, blue] = stroke.color.to_hex().to_be_bytes();
        red != green || green != blue
    }),
    ("levels of brightness", &[Format::Tek], |stroke| {
        stroke.color.0.iter().all(|&level| level < 0.99)
    }),
    ("defocus", &[Format::Hpgl, Format::Svg, Format::Ilda, Format::Vt11, Format::Dvg], |stroke| {
        stroke.defocused
    }),
    (
        "write-through",
        &[Format::Dl, Format::Hpgl, Format::Svg, Format::Ilda, Format::Vt11, Format::Dvg],
        |stroke| stroke.write_through,
    ),
];

/// A warning that names the attributes of `plot` that are lost in `format`.
pub fn losses(format: Format, plot: &Plot) -> Option<Diagnostic> {
    let lost = ATTRIBUTES
        .iter()
        .filter(|(_, lacking, has)| lacking.contains(&format) && plot.strokes.iter().any(has));
    let names: Vec<_> = lost.map(|&(name, ..)| name).collect();
    let message =
        format!("the {} file leaves out the picture's {}", format.name(), names.join(" and "));
    (!names.is_empty()).then(|| Diagnostic::warning(message))
}
