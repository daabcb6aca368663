//! One column of a table: its heading and its numbers.

use super::heading::Heading;
use super::layout::ambiguous;
use super::number::Numeral;
use super::settings::TimeBase;
use crate::support::diagnostic::{Diagnostic, Result};

const LARGEST: f64 = 1e100;
/// What an instrument that speaks SCPI sends for a reading that is out of range or missing.
const OUT_OF_RANGE: std::ops::RangeInclusive<f64> = 9.9e37..=9.91e37;

#[derive(Clone, Default)]
pub struct Column {
    /// Its place in the file, counted from 1. It is 0 for the numbers of the rows.
    pub number: usize,
    pub heading: Heading,
    /// One for each row as far as its last number, with NaN for a gap.
    pub values: Vec<f64>,
    /// Each row's words, if it holds dates or names. Its values then say where those lie.
    pub labels: Vec<String>,
    /// Why it cannot be drawn.
    pub fault: Option<Diagnostic>,
}

impl Column {
    pub fn value(&self, row: usize) -> Option<f64> {
        self.values.get(row).copied().filter(|value| !value.is_nan())
    }

    pub fn numbers(&self) -> impl Iterator<Item = f64> + Clone {
        self.values.iter().copied().filter(|value| !value.is_nan())
    }

    /// From each number to the next.
    pub fn steps(&self) -> impl Iterator<Item = f64> + Clone {
        self.numbers().zip(self.numbers().skip(1)).map(|(from, to)| to - from)
    }

    /// Whether it moves, and never turns back.
    pub fn runs_one_way(&self) -> bool {
        self.steps().any(|step| step > 0.0) != self.steps().any(|step| step < 0.0)
    }

    pub fn counts_by_one(&self) -> bool {
        self.labels.is_empty() && self.runs_one_way() && self.steps().all(|step| step == 1.0)
    }

    /// What messages call it.
    pub fn describe(&self) -> String {
        match (self.number, &*self.heading.text) {
            (0, _) if self.heading.is_time() => "the time of each sample".into(),
            (0, _) => "the number of the row".into(),
            (number, "") => format!("column {number}"),
            (number, text) if Numeral::new(text).is_some() => format!("column {number} (`{text}`)"),
            (_, text) => format!("`{text}`"),
        }
    }

    pub fn set_times(&mut self, TimeBase { start, interval }: TimeBase) {
        self.values.iter_mut().for_each(|value| *value = start + *value * interval);
        self.heading.name = "Time".into();
        self.heading.unit = "s".into();
    }

    /// Takes the number in `cell`, if it has one.
    pub fn read(&mut self, row: usize, cell: &str, decimal: Option<char>) -> Result<()> {
        let Some(numeral) = Numeral::new(cell) else { return Ok(()) };
        if decimal.is_none() && numeral.has_comma() {
            return Err(ambiguous("the comma may mark thousands, or be a decimal comma"));
        }
        let mixed = || ambiguous("the file mixes the decimal comma and the decimal point");
        let value = numeral.value(decimal.unwrap_or('.')).ok_or_else(mixed)?;
        if value.abs() > LARGEST {
            return Err(Diagnostic::error(format!("a coordinate may be at most {LARGEST:e}")));
        }
        if self.heading.unit.is_empty() {
            self.heading.unit.push_str(numeral.unit);
        }
        if !OUT_OF_RANGE.contains(&value.abs()) {
            self.values.resize(row, f64::NAN);
            self.values.push(value);
        }
        Ok(())
    }
}
