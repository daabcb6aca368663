//! A column of dates or names, against which the numbers are drawn.

use super::column::Column;
use super::date;
use super::number::is_missing;
use super::rows::Row;

/// What a spreadsheet's last row is called when it sums up the others.
const TOTALS: [&str; 6] = ["total", "totals", "grand total", "sum", "average", "mean"];

/// The first column with different words in nearly every row: names before the numbers, or dates anywhere.
pub fn find(body: &[Row], numeric: &[usize]) -> Option<usize> {
    let width = body[0].cells.len().min(super::rows::MOST_COLUMNS);
    (0..width).filter(|column| numeric.binary_search(column).is_err()).find(|&column| {
        let is_label = |row: &&Row| match column < numeric[0] {
            true => !is_missing(row.cell(column)),
            false => date::is_moment(row.cell(column)),
        };
        let changes = body.array_windows().any(|[a, b]| a.cell(column) != b.cell(column));
        let is_setting = body[0].cell(column).eq_ignore_ascii_case("record length");
        changes && !is_setting && 4 * body.iter().filter(is_label).count() >= 3 * body.len()
    })
}

/// Dates lie at their times, and names at the numbers of their rows.
pub fn placed(mut column: Column) -> Column {
    if let Some(seconds) = date::seconds(&column.labels) {
        column.values = seconds;
        column.heading.unit = "s".into();
        return column;
    }
    column.values = (1..=column.labels.len()).map(|row| row as f64).collect();
    if column.labels.last().is_some_and(|last| TOTALS.contains(&&*last.to_lowercase())) {
        column.values.pop();
    }
    column
}
