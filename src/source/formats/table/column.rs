//! A whole table, read into columns of numbers.

use super::date;
use super::heading::{Heading, headings};
use super::layout::{Layout, ambiguous};
use super::number::{Numeral, is_missing};
use super::rows::{MOST_COLUMNS, Row, SAMPLE, Text, no_numbers};
use super::settings::{Settings, TimeBase};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits::VERTICES;

/// The most cells that a table may have, counting the empty ones above a column's last number.
const MOST_CELLS: usize = 64_000_000;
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

    fn set_times(&mut self, TimeBase { start, interval }: TimeBase) {
        self.values.iter_mut().for_each(|value| *value = start + *value * interval);
        self.heading.name = "Time".into();
        self.heading.unit = "s".into();
    }

    /// Takes the number in `cell`, if it has one.
    fn read(&mut self, row: usize, cell: &str, decimal: Option<char>) -> Result<()> {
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

pub struct Table {
    /// The columns that hold numbers, from the left.
    pub columns: Vec<Column>,
    /// A column of dates or names to their left.
    pub labels: Option<Column>,
    /// The rows' numbers from 1, or their times if the file has a time base.
    pub rows: Column,
    /// The line of the file that each row is on.
    pub lines: Vec<u32>,
    /// The cells in its widest row.
    pub width: usize,
    pub is_headed: bool,
}

impl Table {
    /// Once the user has chosen columns, commas are known to lie between them.
    pub fn read(text: &Text, has_chosen_columns: bool) -> Result<Self> {
        let sample: Vec<Row> = text.rows().take(SAMPLE).collect();
        let layout = Layout::of(text, &sample)?;
        let headings = headings(text, &sample, &layout);
        if !has_chosen_columns {
            layout.check_commas(text, &sample, headings.as_ref().map(Vec::len))?;
        }
        let decimal = layout.decimal_mark(text, &sample)?;
        let is_headed = headings.is_some();
        let label_column = label_column(&sample[layout.start..], layout.numeric[0]);
        let headed = |heading| Column { heading, ..Column::default() };
        let mut columns: Vec<Column> = headings.into_iter().flatten().map(headed).collect();

        let mut lines = Vec::new();
        let mut cells = 0;
        let mut faults = Vec::new();
        for row in text.rows().skip(layout.start) {
            columns
                .resize_with(columns.len().max(row.cells.len().min(MOST_COLUMNS)), Column::default);
            for (index, (column, cell)) in columns.iter_mut().zip(&row.cells).enumerate() {
                let before = column.values.len();
                if Some(index) == label_column {
                    column.labels.resize(lines.len(), String::new());
                    column.labels.push(cell.trim().into());
                } else if let Err(fault) = column.read(lines.len(), cell, decimal)
                    && column.fault.is_none()
                {
                    column.fault = Some(fault);
                    faults.push((index, row.line));
                }
                cells += column.values.len() - before;
            }
            lines.push(row.line);
            if cells > MOST_CELLS || lines.len() > 2 * VERTICES {
                let message = format!(
                    "a table may have at most {} rows and {MOST_CELLS} cells",
                    2 * VERTICES
                );
                return Err(Diagnostic::error(message).at(text.place(row.line)));
            }
        }
        // Finding a line's text takes a pass over the file, so only the first few faults get one.
        for (count, (index, line)) in faults.into_iter().enumerate() {
            let place = if count < 16 { text.place(line) } else { text.file() };
            columns[index].fault = columns[index].fault.take().map(|fault| fault.at(place));
        }

        let width = columns.len();
        columns.iter_mut().zip(1..).for_each(|(column, number)| column.number = number);
        let labels = label_column.map(|index| place_labels(std::mem::take(&mut columns[index])));
        columns.retain(|column| {
            let is_listed = || layout.numeric.binary_search(&(column.number - 1)).is_ok();
            let count = column.numbers().count();
            let is_late_or_short =
                count > 1 && !column.heading.text.is_empty() || 2 * count > lines.len();
            column.number > 0 && (is_listed() || is_late_or_short && is_headed)
        });
        if columns.is_empty() || columns.len() == 1 && lines.len() < 2 {
            return Err(no_numbers().at(text.file()));
        }
        let rows = Column {
            values: (1..=lines.len()).map(|row| row as f64).collect(),
            ..Column::default()
        };
        let mut table = Self { columns, labels, rows, lines, width, is_headed };
        table.apply(&Settings::new(&sample, layout.start, decimal.unwrap_or('.')));
        Ok(table)
    }

    /// Takes units, names and times from an instrument's settings.
    fn apply(&mut self, settings: &Settings) {
        let mut previous = None;
        let has_several = self.columns.len() > 1;
        for column in &mut self.columns {
            let follows = previous.replace(column.number) == Some(column.number - 1);
            let opens_block = has_several && !follows && !column.heading.is_channel();
            settings.complete(&mut column.heading, column.number - 1, opens_block);
        }
        let Some(time_base) = settings.time_base() else { return };
        self.rows.values.iter_mut().for_each(|row| *row -= 1.0);
        self.rows.set_times(time_base);
        let has_times = self.columns.iter().any(|column| column.heading.is_time());
        let first = &mut self.columns[0];
        let is_counter = first.heading.is_index() || first.heading.answers_to("x");
        if has_several && !has_times && is_counter && first.counts_by_one() {
            first.set_times(time_base);
        }
    }
}

/// The first column before the numbers that has different words in nearly every row.
fn label_column(body: &[Row], first_numeric: usize) -> Option<usize> {
    (0..first_numeric).find(|&column| {
        let is_words = |row: &&Row| !is_missing(row.cell(column));
        let changes = body.array_windows().any(|[a, b]| a.cell(column) != b.cell(column));
        let is_setting = body[0].cell(column).eq_ignore_ascii_case("record length");
        changes && !is_setting && 10 * body.iter().filter(is_words).count() >= 9 * body.len()
    })
}

/// Dates lie at their times, and anything else at the number of its row.
fn place_labels(mut column: Column) -> Column {
    match date::seconds(&column.labels) {
        Some(seconds) => {
            column.values = seconds;
            column.heading.unit = "s".into();
        }
        None => column.values = (1..=column.labels.len()).map(|row| row as f64).collect(),
    }
    column
}
