//! An exercise's working, as a table: each quantity with its formula, its numbers and its result.

use super::cell::rounded;
use super::{Cell, Mark, Trace, cells};

/// The units that take a prefix.
const PREFIXED: [&str; 5] = ["s", "m", "Hz", "V", "T"];
const PREFIXES: [(f64, &str); 8] = [
    (1e-12, "p"),
    (1e-9, "n"),
    (1e-6, "µ"),
    (1e-3, "m"),
    (1.0, ""),
    (1e3, "k"),
    (1e6, "M"),
    (1e9, "G"),
];

/// A value in an SI unit, or in one such as bytes. A share has the unit `%`, and is a fraction of 1.
#[derive(Clone, Copy)]
pub(super) struct Quantity(pub f64, pub &'static str);

impl Quantity {
    /// The number and the unit that suit a reader.
    fn for_reading(self) -> [String; 2] {
        let Self(value, unit) = self;
        let fitting = PREFIXES.iter().rfind(|prefix| value.abs() >= prefix.0 * (1.0 - 1e-9));
        match (unit, fitting) {
            ("%", _) => [rounded(100.0 * value), unit.into()],
            (_, Some((size, prefix))) if PREFIXED.contains(&unit) => {
                [rounded(value / size), format!("{prefix}{unit}")]
            }
            ("m/s" | "C/kg" | "s" | "m", _) if value != 0.0 => [scientific(value), unit.into()],
            _ => [rounded(value), unit.into()],
        }
    }
}

impl std::fmt::Display for Quantity {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.for_reading().join(" ").trim_end())
    }
}

impl Trace {
    /// A trace whose rows are made by [`work`](Self::work).
    pub(super) fn of_working(title: String) -> Self {
        Self::new(title, &["quantity", "formula", "numbers", "result", "unit"])
    }

    /// Adds a row. Programs get its result in the SI unit, and people with a prefix.
    pub(super) fn work(
        &mut self,
        [name, formula, numbers]: [&str; 3],
        result: Quantity,
        marks: impl IntoIterator<Item = Mark>,
    ) {
        let Quantity(value, unit) = result;
        let [shown_value, shown_unit] = result.for_reading();
        let value = Cell::Scaled(shown_value, Box::new(value.into()));
        let unit = Cell::Scaled(shown_unit, Box::new(unit.trim_start_matches('%').into()));
        self.push(cells![name, formula, numbers, value, unit], marks);
    }
}

/// Four figures and a power of ten, as in 2.652×10⁷.
fn scientific(value: f64) -> String {
    let text = format!("{value:.3e}");
    let (figures, power) = text.split_once('e').unwrap_or((&text, "0"));
    format!("{figures}×10{}", superscript(power))
}

/// A number as it stands in a formula: in brackets if it is negative.
pub(super) fn term(value: f64) -> String {
    let digits = rounded(value);
    if digits.starts_with('-') { format!("({digits})") } else { digits }
}

pub(super) fn superscript(number: impl ToString) -> String {
    with_digits(&number.to_string(), "⁰¹²³⁴⁵⁶⁷⁸⁹")
}

pub(super) fn subscript(number: usize) -> String {
    with_digits(&number.to_string(), "₀₁₂₃₄₅₆₇₈₉")
}

fn with_digits(number: &str, digits: &str) -> String {
    let replaced = |c: char| c.to_digit(10).and_then(|digit| digits.chars().nth(digit as usize));
    number.chars().map(|c| replaced(c).unwrap_or('⁻')).collect()
}
