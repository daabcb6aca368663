//! A trace as blocks of text, so that a handout and a browser have the whole of its table.

use super::blocks::{Block, Span, Style, Table};
use crate::teaching::trace::Trace;
use crate::ui::Align;

/// The working, the table and the result.
pub fn trace_blocks(trace: &Trace) -> Vec<Block> {
    let text = trace.text();
    let align = |&is_numeric: &bool| if is_numeric { Align::Right } else { Align::Left };
    let alignments = text.is_numeric.iter().map(align).collect();
    let rows = [text.headings].into_iter().chain(text.rows);
    let rows = rows.map(|row| row.into_iter().map(cell).collect()).collect();
    let working = [text.title].into_iter().chain(text.notes).map(Block::plain);
    let table = Block::Table(Table { alignments, rows });
    working.chain([table]).chain(text.conclusion.into_iter().map(Block::plain)).collect()
}

/// A cell of several lines is a matrix, whose columns line up only if its spaces are all kept.
fn cell(text: String) -> Vec<Span> {
    if !text.contains('\n') {
        return vec![Span::plain(text)];
    }
    let style = Style { is_code: true, ..Style::default() };
    vec![Span { text: text.replace(' ', "\u{a0}"), style }]
}
