//! Numbers as they are typed, or copied from a board.

use crate::support::diagnostic::{Diagnostic, Result};

/// Beyond this, floating point has no digits left for a fraction.
const MAX_COORDINATE: f64 = 1e15;
/// The prefixes of a unit, each with its power of ten.
const PREFIXES: [(char, i32); 9] = [
    ('p', -12),
    ('n', -9),
    ('u', -6),
    ('µ', -6),
    ('μ', -6),
    ('m', -3),
    ('c', -2),
    ('k', 3),
    ('M', 6),
];

/// The values in a word. Brackets and commas only separate them, so `(20,10)` is two.
pub(super) fn split(word: &str) -> impl Iterator<Item = &str> {
    // The board's way to write a line is (0, 0)-(4, 6).
    let runs = [")-(", ")–(", ")—(", ")−("]
        .iter()
        .fold(vec![word], |runs, dash| runs.iter().flat_map(|run| run.split(dash)).collect());
    let is_gap = |c: char| c.is_whitespace() || "(),[]".contains(c);
    runs.into_iter().flat_map(move |run| run.split(is_gap)).filter(|part| !part.is_empty())
}

/// A number, perhaps a fraction such as 1/3, perhaps with a typeset minus sign copied from a page.
pub(super) fn number(word: &str) -> Result<f64> {
    let plain = crate::support::text::typed(word.trim_end_matches('°'));
    let (above, below) = plain.split_once('/').unwrap_or((&plain, "1"));
    match above.parse::<f64>().ok().zip(below.parse::<f64>().ok()).map(|(a, b)| a / b) {
        Some(value) if value.abs() <= MAX_COORDINATE => Ok(value),
        Some(value) if value.is_finite() => {
            Err(Diagnostic::error(format!("`{word}` is too large: the limit is 1e15")))
        }
        _ => Err(Diagnostic::error(format!("`{word}` is not a number"))),
    }
}

/// A number that may end in `unit`, with or without a prefix.
pub(super) fn quantity(word: &str, unit: &str) -> Option<f64> {
    let bare = word.strip_suffix(unit).or_else(|| word.strip_suffix(&unit.to_lowercase()));
    let with_prefix = |&(prefix, power): &(char, i32)| Some((bare?.strip_suffix(prefix)?, power));
    let (digits, power) =
        PREFIXES.iter().find_map(with_prefix).unwrap_or((bare.unwrap_or(word), 0));
    let value = number(digits).ok()?;
    // Dividing by a power of ten is exact where multiplying by its inverse is not.
    let scale = 10_f64.powi(power.abs());
    Some(if power < 0 { value / scale } else { value * scale })
}
