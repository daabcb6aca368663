//! Two columns of numbers in a CSV or TSV file, drawn as a polyline.

mod number;
#[cfg(test)]
mod tests;

use self::number::Numeral;
use super::Document;
use super::builder::DocumentBuilder;
use crate::geometry::Point;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::text;

/// In order of preference, where two read a file equally well.
const DELIMITERS: [u8; 5] = [b'\t', b';', b'|', b' ', b','];
/// The rows that decide the delimiter and the decimal mark.
const SAMPLE: usize = 1000;
const LARGEST: f64 = 1e100;

/// A line that is not blank.
struct Row {
    line: u32,
    cells: csv::StringRecord,
}

impl Row {
    /// The columns that hold numbers.
    fn numeric_columns(&self) -> Vec<usize> {
        self.cells
            .iter()
            .enumerate()
            .filter_map(|(column, cell)| Numeral::new(cell).map(|_| column))
            .collect()
    }

    fn width(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.trim().is_empty()).count()
    }

    fn numerals(&self, columns: [usize; 2]) -> Option<[Numeral; 2]> {
        let [x, y] = columns.map(|column| Numeral::new(self.cells.get(column)?));
        Some([x?, y?])
    }
}

/// A file whose delimiter is known.
struct Table<'a> {
    name: &'a str,
    text: &'a str,
    delimiter: u8,
}

pub(super) fn read(name: &str, bytes: &[u8]) -> Result<Document> {
    let text = &text::decode(bytes);
    let tables = DELIMITERS.into_iter().map(|delimiter| Table { name, text, delimiter });
    let score = |table: &Table| {
        table.rows().take(SAMPLE).filter(|row| row.numeric_columns().len() >= 2).count()
    };
    let table =
        tables.rev().max_by_key(score).filter(|table| score(table) > 0).ok_or_else(|| {
            Diagnostic::error("no row holds two numbers")
                .hint("give an x and a y on each line")
                .at(Place::File(name.into()))
        })?;
    table.draw()
}

impl Table<'_> {
    fn rows(&self) -> impl Iterator<Item = Row> {
        let mut builder = csv::ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(self.delimiter).comment(Some(b'#'));
        let (mut line, mut counted) = (1, 0);
        let rows = builder.from_reader(self.text.as_bytes()).into_records().flatten().map(
            move |mut cells| {
                // A record's position comes before the blank lines and comments that lead up to it.
                let start = cells.position().map_or(0, |position| position.byte() as usize);
                let lead = self.text[start..]
                    .split('\n')
                    .take_while(|line| line.is_empty() || line.starts_with('#'));
                line += self.text[counted..start].matches('\n').count();
                counted = start;
                if self.delimiter == b' ' {
                    cells = cells.iter().flat_map(str::split_whitespace).collect();
                }
                Row { line: (line + lead.count()) as u32, cells }
            },
        );
        rows.filter(|row| row.width() > 0)
    }

    fn draw(&self) -> Result<Document> {
        let sample: Vec<Row> = self.rows().take(SAMPLE).collect();
        let first = self.first_point(&sample);
        let mut warnings = Vec::new();
        let columns = self.columns(&sample[..first], &sample[first..], &mut warnings)?;
        let decimal = self.decimal_mark(&sample[first..], columns)?;
        let mut builder = DocumentBuilder::new(self.name);
        // A row with one of its two numbers is no header, but a point that has lost the other.
        let is_half = |row: &&Row| {
            row.cells.len() > columns[1]
                && row.numeric_columns().iter().any(|at| columns.contains(at))
        };
        let mut skipped: Vec<_> =
            sample[..first].iter().rev().take_while(is_half).map(|row| row.line).collect();
        skipped.reverse();
        let mut previous = None;
        for row in self.rows().skip(first) {
            let point = self.point(&row, columns, decimal)?;
            match point {
                Some(to) => builder.line(previous.unwrap_or(to), to),
                None => skipped.push(row.line),
            }
            previous = point;
            builder.check_limits().map_err(|error| error.at(self.place(row.line)))?;
        }
        if let Some(&line) = skipped.first() {
            let rows = if skipped.len() == 1 { "row" } else { "rows" };
            let message = format!("skipped {} {rows} without two numbers", skipped.len());
            warnings.push(Diagnostic::warning(message).at(self.place(line)));
        }
        builder.offset = self.text.len() as u64;
        Ok(Document { warnings, ..builder.into_document() })
    }

    /// The first row with numbers where most rows have them. A title may hold numbers too.
    fn first_point(&self, sample: &[Row]) -> usize {
        let patterns: Vec<_> = sample.iter().map(Row::numeric_columns).collect();
        let candidates: Vec<_> = patterns.iter().filter(|columns| columns.len() >= 2).collect();
        let typical = &candidates[candidates.len() / 2][..2];
        patterns.iter().position(|columns| columns.starts_with(typical)).unwrap_or(0)
    }

    /// The columns headed `x` and `y`, or else the first two that hold numbers.
    fn columns(
        &self,
        above: &[Row],
        rows: &[Row],
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<[usize; 2]> {
        let header = above.last().filter(|header| header.width() >= 2);
        let numeric = rows[0].numeric_columns();
        let widest = rows.iter().max_by_key(|row| row.numeric_columns().len()).unwrap_or(&rows[0]);
        let width = widest.numeric_columns().len();
        let is_headed = header.is_some_and(|header| header.cells.len() >= width);
        let has_points = rows.iter().any(|row| row.cells.as_slice().contains('.'));
        if self.delimiter == b',' && width > 2 && !is_headed && !has_points {
            return Err(self.ambiguous(
                widest,
                format!("this row has {width} numbers, or two with a decimal comma"),
            ));
        }
        let named = |name: &str| {
            header?.cells.iter().position(|cell| cell.trim().eq_ignore_ascii_case(name))
        };
        let fits = |&(x, y): &(usize, usize)| is_headed && (width > 2 || numeric == [y, x]);
        if let Some((x, y)) = named("x").zip(named("y")).filter(fits) {
            return Ok([x, y]);
        }
        if width > 2 {
            let message = format!("there are {width} columns of numbers; the first two are drawn");
            warnings.push(
                Diagnostic::warning(message)
                    .hint("head two of them `x` and `y`")
                    .at(self.place(widest.line)),
            );
        }
        Ok([numeric[0], numeric[1]])
    }

    /// The mark that some cell settles. Failing that, semicolons go with decimal commas.
    fn decimal_mark(&self, rows: &[Row], columns: [usize; 2]) -> Result<char> {
        let cells = || {
            rows.iter()
                .flat_map(|row| row.numerals(columns).into_iter().flatten().map(move |n| (row, n)))
        };
        let settled = cells().find_map(|(_, numeral)| numeral.decimal_mark());
        match (cells().find(|(_, numeral)| numeral.has_comma()), settled, self.delimiter) {
            (Some((row, _)), _, b' ') => {
                Err(self
                    .ambiguous(row, "these may be two points, or one with decimal commas".into()))
            }
            (_, Some(mark), _) => Ok(mark),
            (None, ..) => Ok('.'),
            (Some(_), _, b';') => Ok(','),
            (Some((row, _)), ..) => {
                Err(self
                    .ambiguous(row, "the comma may mark thousands, or be a decimal comma".into()))
            }
        }
    }

    fn point(&self, row: &Row, columns: [usize; 2], decimal: char) -> Result<Option<Point>> {
        let Some(numerals) = row.numerals(columns) else { return Ok(None) };
        let [Some(x), Some(y)] = numerals.map(|numeral| numeral.value(decimal)) else {
            return Err(self
                .ambiguous(row, "the file mixes the decimal comma and the decimal point".into()));
        };
        match x.abs().max(y.abs()) <= LARGEST {
            true => Ok(Some(Point::new(x, y))),
            false => Err(Diagnostic::error(format!("a coordinate may be at most {LARGEST:e}"))
                .at(self.place(row.line))),
        }
    }

    fn ambiguous(&self, row: &Row, message: String) -> Diagnostic {
        Diagnostic::error(message)
            .hint("write decimal points, or put semicolons between the columns")
            .at(self.place(row.line))
    }

    fn place(&self, line: u32) -> Place {
        let text: String = self
            .text
            .lines()
            .nth(line as usize - 1)
            .unwrap_or_default()
            .chars()
            .take(120)
            .collect();
        Place::Text { file: self.name.into(), line, span: 0..text.len(), text }
    }
}
