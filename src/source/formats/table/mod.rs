//! A table of numbers in a CSV or TSV file, drawn as a plot with axes or as a shape.
//!
//! `rows` splits the text, `layout` finds where the numbers lie, and `read` takes each `column` under its
//! `heading`. `selection` then chooses what is drawn against what, once for the whole file, and
//! `curve` makes the lines. A `chart` sets those within labelled axes.

mod chart;
mod column;
mod curve;
mod date;
mod heading;
mod labels;
mod layout;
mod number;
mod read;
mod rows;
mod scale;
mod selection;
mod settings;
#[cfg(test)]
mod tests;

use self::curve::Curve;
use self::read::Table;
use self::rows::Text;
use self::selection::Selection;
use super::builder::DocumentBuilder;
use super::{Document, Fit, ReadOptions};
use crate::picture::Color;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::text;

pub(super) fn read(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Document> {
    // A spreadsheet's mark for a missing value would pass for a comment.
    let decoded = text::decode(bytes).replace("\n#N/A", "\nN/A");
    let text = Text::new(name, &decoded)?;
    let table = Table::read(&text, !options.columns.is_empty())?;
    let selection =
        Selection::of(&table, &options.columns).map_err(|error| error.at(text.file()))?;
    if let Some(fault) = selection.columns().find_map(|column| column.fault.clone()) {
        return Err(fault);
    }

    let is_shape = options.fit.map_or(selection.is_shape, |fit| fit == Fit::Keep);
    let curves: Vec<_> =
        selection.pairs.iter().map(|&[x, y]| Curve::new(x, y, !selection.is_shape)).collect();
    let mut builder = DocumentBuilder::new(name);
    builder.offset = bytes.len() as u64;
    if is_shape {
        for (index, curve) in curves.iter().enumerate() {
            if curves.len() > 1 {
                builder.restyle(|style| style.color = Color::Direct(chart::color(index)));
            }
            curve.pieces.iter().for_each(|piece| builder.polyline(piece));
        }
    } else {
        chart::draw(&curves, &mut builder);
    }
    builder.check_limits().map_err(|error| error.at(text.file()))?;

    let mut document = builder.into_document();
    document.summary = curve::summary(&curves);
    document.warnings.extend(selection.report(&table).map(|report| report.at(text.file())));
    document.warnings.extend(report_gaps(&text, &table, &selection));
    Ok(document)
}

/// Counts the rows in which something that is drawn has no number.
fn report_gaps(text: &Text, table: &Table, selection: &Selection) -> Option<Diagnostic> {
    let has_gap = |&row: &usize| selection.columns().any(|column| column.value(row).is_none());
    let mut gaps = (0..table.lines.len()).filter(has_gap);
    let first = gaps.next()?;
    let count = 1 + gaps.count();
    let rows = if count == 1 { "row" } else { "rows" };
    let message = match selection.pairs.len() {
        1 => format!("skipped {count} {rows} without two numbers"),
        _ => format!("a curve has a gap in {count} {rows} without its number"),
    };
    Some(Diagnostic::warning(message).at(text.place(table.lines[first])))
}
