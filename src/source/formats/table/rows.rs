//! Splitting a table's text into rows of cells, with whichever delimiter finds the most numbers.

use super::number::Numeral;
use crate::support::diagnostic::{Diagnostic, Place, Result};

/// In order of preference, where two read a file equally well.
const DELIMITERS: [u8; 5] = [b'\t', b';', b'|', b' ', b','];
/// The rows that decide the delimiter, the decimal mark and the headings.
pub const SAMPLE: usize = 1000;
/// Cells beyond this many in a row are not looked at. A spreadsheet has as many.
pub const MOST_COLUMNS: usize = 16_384;

/// A longer line is no row of a table, and would take many times its size to split.
const LONGEST_LINE: usize = 4 << 20;

/// A line that is not blank.
pub struct Row {
    pub line: u32,
    pub cells: csv::StringRecord,
}

impl Row {
    /// A cell without the space round it. Beyond the end of the row it is empty.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default().trim()
    }

    pub fn numerals(&self) -> impl Iterator<Item = Numeral<'_>> {
        self.cells.iter().take(MOST_COLUMNS).filter_map(Numeral::new)
    }
}

/// A file whose delimiter is known.
pub struct Text<'a> {
    name: &'a str,
    text: &'a str,
    pub delimiter: u8,
}

impl<'a> Text<'a> {
    pub fn new(name: &'a str, text: &'a str) -> Result<Self> {
        if let Some(index) = text.lines().position(|line| line.len() > LONGEST_LINE) {
            let error =
                Diagnostic::error(format!("a row may be at most {} MiB long", LONGEST_LINE >> 20));
            return Err(error.at(Self { name, text, delimiter: b',' }.place(index as u32 + 1)));
        }
        let scored =
            DELIMITERS.map(|delimiter| Self { name, text, delimiter }).map(|it| (it.score(), it));
        match scored.into_iter().rev().max_by_key(|(score, _)| *score) {
            Some((1.., best)) => Ok(best),
            _ => Err(no_numbers().at(Place::File(name.into()))),
        }
    }

    fn score(&self) -> usize {
        let of_row = |row: Row| match row.numerals().count() {
            0 => 0,
            // Dates and names have spaces in them, so numbers among words say little for a space.
            count if self.delimiter == b' ' && count < row.cells.len().max(2) => 1,
            1 => 2,
            _ => 4,
        };
        self.rows().take(SAMPLE).map(of_row).sum()
    }

    pub fn rows(&self) -> impl Iterator<Item = Row> {
        let mut builder = csv::ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(self.delimiter).comment(Some(b'#'));
        let mut line = 1;
        let mut counted = 0;
        let records = builder.from_reader(self.text.as_bytes()).into_records().flatten();
        let rows = records.map(move |mut cells| {
            // A record's position comes before the blank lines and comments that lead up to it.
            let start = cells.position().map_or(0, |position| position.byte() as usize);
            let lead = self.text[start..]
                .split('\n')
                .take_while(|line| line.is_empty() || line.starts_with('#'));
            line += self.text[counted..start].bytes().filter(|&byte| byte == b'\n').count();
            counted = start;
            if self.delimiter == b' ' {
                cells = words(&cells);
            }
            Row { line: (line + lead.count()) as u32, cells }
        });
        rows.filter(|row| !row.cells.as_slice().trim().is_empty())
    }

    /// The comment just above `line` as a row, since that is where NumPy and gnuplot put headings.
    pub fn comment_above(&self, line: u32) -> Option<Row> {
        let comment = self.text.lines().nth((line as usize).checked_sub(2)?)?.strip_prefix('#')?;
        let row = Text { text: comment, ..*self }.rows().next()?;
        Some(Row { line: line - 1, ..row })
    }

    pub fn file(&self) -> Place {
        Place::File(self.name.into())
    }

    pub fn place(&self, line: u32) -> Place {
        let whole = self.text.lines().nth(line as usize - 1).unwrap_or_default();
        let text: String = whole.chars().take(120).collect();
        Place::Text { file: self.name.into(), line, span: 0..text.len(), text }
    }
}

/// The cells between runs of spaces. A unit in brackets stays with the heading before it.
fn words(cells: &csv::StringRecord) -> csv::StringRecord {
    let mut words: Vec<String> = Vec::new();
    for word in cells.iter().flat_map(str::split_whitespace) {
        let is_unit = word.starts_with(['(', '[']) && Numeral::new(word).is_none();
        match words.last_mut() {
            Some(heading) if is_unit && !heading.ends_with([')', ']']) => heading.push_str(word),
            _ => words.push(word.into()),
        }
    }
    words.into()
}

pub fn no_numbers() -> Diagnostic {
    Diagnostic::error("no row holds two numbers").hint("give an x and a y on each line")
}
