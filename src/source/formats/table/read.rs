//! A whole table, read into columns of numbers.

use super::column::Column;
use super::heading::headings;
use super::labels;
use super::layout::Layout;
use super::rows::{MOST_COLUMNS, Row, SAMPLE, Text, no_numbers};
use super::settings::Settings;
use crate::support::diagnostic::{Diagnostic, Result};

const MOST_ROWS: usize = 16_000_000;
/// The most cells that a table may have, counting the empty ones above a column's last number.
const MOST_CELLS: usize = 64_000_000;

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
        let label_column = labels::find(&sample[layout.start..], &layout.numeric);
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
                if cells > MOST_CELLS || lines.len() == MOST_ROWS {
                    let message =
                        format!("a table may have at most {MOST_ROWS} rows and {MOST_CELLS} cells");
                    return Err(Diagnostic::error(message).at(text.place(row.line)));
                }
            }
            lines.push(row.line);
        }
        // Finding a line's text takes a pass over the file, so only the first few faults get one.
        for (count, (index, line)) in faults.into_iter().enumerate() {
            let place = if count < 16 { text.place(line) } else { text.file() };
            columns[index].fault = columns[index].fault.take().map(|fault| fault.at(place));
        }

        let width = columns.len();
        columns.iter_mut().zip(1..).for_each(|(column, number)| column.number = number);
        let labels = label_column.map(|index| labels::placed(std::mem::take(&mut columns[index])));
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
