//! Where a table's numbers lie among its titles, headings and instrument settings.

use super::number::{Numeral, is_missing};
use super::rows::{MOST_COLUMNS, Row, Text, no_numbers};
use crate::support::diagnostic::{Diagnostic, Result};

#[derive(Clone, Copy, PartialEq)]
enum Cell {
    Number,
    Missing,
    Words,
}

impl Cell {
    fn of(cell: &str) -> Self {
        match Numeral::new(cell) {
            Some(_) => Self::Number,
            None if is_missing(cell) => Self::Missing,
            None => Self::Words,
        }
    }
}

/// The block of numbers, as the first rows show it.
pub struct Layout {
    /// The columns that are mostly numbers, from the left. There is at least one.
    pub numeric: Vec<usize>,
    /// The index of its first row.
    pub start: usize,
}

impl Layout {
    pub fn of(text: &Text, sample: &[Row]) -> Result<Self> {
        let kinds = |row: &Row| row.cells.iter().take(MOST_COLUMNS).map(Cell::of).collect();
        let grid: Vec<Vec<Cell>> = sample.iter().map(kinds).collect();
        let cell = |row: &[Cell], column: usize| row.get(column).copied().unwrap_or(Cell::Missing);

        // Settings have numbers too, but words come between them. So each column is judged by the
        // most numbers that it has with no words between.
        let width = grid.iter().map(Vec::len).max().unwrap_or(0);
        let streak = |column: usize| {
            let stretches = grid.split(|row| cell(row, column) == Cell::Words);
            let numbers = |rows: &[Vec<Cell>]| {
                rows.iter().filter(|row| cell(row, column) == Cell::Number).count()
            };
            stretches.map(numbers).max().unwrap_or(0)
        };
        let streaks: Vec<usize> = (0..width).map(streak).collect();
        let longest = streaks.iter().copied().max().unwrap_or(0);
        // A channel that is broken up by words such as `overload` is still mostly numbers.
        let total =
            |column: usize| grid.iter().filter(|row| cell(row, column) == Cell::Number).count();
        let is_numeric = |&column: &usize| {
            2 * streaks[column] >= longest.max(1) || 4 * total(column) >= 3 * longest.max(1)
        };
        let mut numeric: Vec<usize> = (0..width).filter(is_numeric).collect();

        let count = |row: &[Cell], kind: Cell| {
            numeric.iter().filter(|&&column| cell(row, column) == kind).count()
        };
        let is_whole = |row: &Vec<Cell>| {
            count(row, Cell::Words) == 0 && count(row, Cell::Number) >= numeric.len().min(2)
        };
        let first = grid.iter().position(is_whole).ok_or_else(|| no_numbers().at(text.file()))?;
        // A row that has lost some of its numbers is no heading.
        let is_damaged = |&index: &usize| {
            let row = &grid[index];
            let has_digit = |&column: &usize| sample[index].cell(column).contains(char::is_numeric);
            let opens_as_data =
                cell(row, numeric[0]) == Cell::Number || count(row, Cell::Words) == 0;
            let is_like_data =
                opens_as_data || count(row, Cell::Words) == 1 && numeric.iter().all(has_digit);
            numeric.len() > 1 && row.len() > 1 && is_like_data && count(row, Cell::Number) > 0
        };
        let mut start = first - (0..first).rev().take_while(is_damaged).count();

        // With one column of numbers, the values of settings above it line up with it.
        if let [column] = numeric[..] {
            let is_labelled = |row: &Vec<Cell>| row[..column.min(row.len())].contains(&Cell::Words);
            let heading =
                grid.iter().rposition(|row| cell(row, column) == Cell::Words && is_labelled(row));
            // A capture with no samples has only its settings, and then its headings.
            if heading == Some(grid.len() - 1) && grid[grid.len() - 1].len() > grid[first].len() {
                return Err(no_numbers().at(text.file()));
            }
            start = heading
                .filter(|&row| 2 * row < grid.len() && row < 50)
                .map_or(start, |row| start.max(row + 1));
        }
        // Tektronix puts settings beside the first rows: their names, then their values.
        let is_setting = |column: usize| {
            let body = &grid[start..];
            let is_named = |row: &Vec<Cell>| {
                cell(row, column) == Cell::Missing || cell(row, column - 1) == Cell::Words
            };
            column > 0
                && body.iter().all(is_named)
                && sample[start].cell(column - 1).eq_ignore_ascii_case("record length")
        };
        if numeric.len() > 2 {
            numeric.retain(|&column| !is_setting(column));
        }
        if numeric.is_empty() {
            return Err(no_numbers().at(text.file()));
        }
        Ok(Self { numeric, start })
    }

    /// The mark that some cell settles. Failing that, semicolons go with decimal commas.
    pub fn decimal_mark(&self, text: &Text, sample: &[Row]) -> Result<Option<char>> {
        let numerals = || {
            sample[self.start..].iter().flat_map(|row| {
                self.numeric
                    .iter()
                    .filter_map(move |&column| Some((row, Numeral::new(row.cell(column))?)))
            })
        };
        let settled = numerals().find_map(|(_, numeral)| numeral.decimal_mark());
        match (numerals().find(|(_, numeral)| numeral.has_comma()), text.delimiter) {
            (Some((row, _)), b' ') => {
                let message = "these may be two points, or one with decimal commas";
                Err(ambiguous(message).at(text.place(row.line)))
            }
            (Some(_), b';') => Ok(settled.or(Some(','))),
            _ => Ok(settled),
        }
    }

    /// Refuses whole numbers between commas, if they could be two numbers with decimal commas.
    pub fn check_commas(&self, text: &Text, sample: &[Row], headings: Option<usize>) -> Result<()> {
        let body = &sample[self.start..];
        let width = |row: &Row| row.numerals().count();
        let Some(widest) = body.iter().max_by_key(|row| width(row)) else { return Ok(()) };
        let most = width(widest);
        let has_points = body.iter().any(|row| row.cells.as_slice().contains('.'));
        // Decimal commas seldom give many rows that are all as wide and all start differently.
        let is_regular = body.len() >= 8
            && body.array_windows().all(|[a, b]| width(a) == width(b) && a.cell(0) != b.cell(0));
        let is_explained = headings.map_or(is_regular || most > 4, |headings| headings >= most);
        if text.delimiter != b',' || most <= 2 || has_points || is_explained {
            return Ok(());
        }
        let error =
            Diagnostic::error(format!("this row has {most} numbers, or two with a decimal comma"));
        Err(error
            .hint("put semicolons between the columns, or choose them with `--columns`")
            .at(text.place(widest.line)))
    }
}

pub fn ambiguous(message: &str) -> Diagnostic {
    Diagnostic::error(message).hint("write decimal points, or put semicolons between the columns")
}
