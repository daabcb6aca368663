//! One entry of a table on the screen: words that flow over lines, or numbers in a block.

use crate::support::diagnostic::printable;
use crate::teaching::trace::{Cell, Row};
use crate::ui::{Align, Area, Ink, Type};

/// The most lines that words flow over, and the most pieces that are shown of any entry.
const MOST_LINES: usize = 5;
const MOST_PIECES: usize = 24;
/// The space between the columns of a block, in ems.
const BLOCK_GAP: f32 = 0.6;
/// The room for each of its brackets, in ems.
const BRACKET: f32 = 0.35;

/// A cell as print has it, with true minus signs.
pub(super) fn typeset(cell: &Cell) -> String {
    match cell {
        Cell::Text(text) => with_minus_signs(text),
        _ => cell.to_string().replace('-', "−"),
    }
}

/// `text` with each hyphen that starts a number made a minus sign.
pub(super) fn with_minus_signs(text: &str) -> String {
    let letters: Vec<char> = printable(text).chars().collect();
    let letter = |at: usize| {
        let starts = at == 0 || !letters[at - 1].is_alphanumeric();
        let is_sign = starts && letters.get(at + 1).is_some_and(char::is_ascii_digit);
        if letters[at] == '-' && is_sign { '−' } else { letters[at] }
    };
    (0..letters.len()).map(letter).collect()
}

pub(super) enum Entry {
    /// Pieces that are each kept on one line.
    Flow(Vec<String>),
    /// The rows of a matrix, which is set in brackets.
    Block(Vec<Vec<String>>),
}

impl Entry {
    /// What the `rows` of one step have in the column with this index.
    pub fn new(rows: &[Row], column: usize) -> Self {
        let cells: Vec<&Cell> = rows.iter().map(|row| &row.cells[column]).collect();
        let numbers = |row: &Vec<f64>| row.iter().map(|&it| typeset(&it.into())).collect();
        match cells[..] {
            [Cell::Matrix(rows)] => Self::Block(rows.iter().map(numbers).collect()),
            [_, _, ..] if !cells.contains(&&"".into()) => {
                Self::Block(cells.into_iter().map(pieces).collect())
            }
            [list @ Cell::List(items)] if matches!(items[..], [Cell::Number(_), ..]) => {
                Self::Flow(pieces(list).join(", ").split(' ').map(String::from).collect())
            }
            _ => Self::Flow(cells.into_iter().flat_map(pieces).collect()),
        }
    }

    pub fn words(text: &str) -> Self {
        Self::Flow(pieces(&text.into()))
    }

    /// The least width that it can do with, and the most that it can use.
    pub fn widths(&self, style: Type) -> [f32; 2] {
        match self {
            Self::Flow(pieces) => {
                let whole = style.measure(&pieces.join(" "));
                let widest = pieces.iter().map(|piece| style.measure(piece)).fold(0.0, f32::max);
                // A greedy line is short by less than one piece, so this width is always enough.
                let is_long = pieces.len() > MOST_LINES;
                [if is_long { whole / MOST_LINES as f32 + widest } else { widest }, whole]
            }
            Self::Block(rows) => [block_width(rows, style); 2],
        }
    }

    pub fn height(&self, style: Type, width: f32) -> f32 {
        let lines = match self {
            Self::Flow(pieces) => flow(pieces, style, width).len(),
            Self::Block(rows) => rows.len(),
        };
        lines as f32 * style.leading()
    }

    /// Draws it halfway up `area`.
    pub fn draw(&self, ink: &mut Ink, area: Area, style: Type) {
        let top = area.centre()[1] - self.height(style, area.width) / 2.0;
        let line = |number: usize| Area {
            y: top + number as f32 * style.leading(),
            height: style.leading(),
            ..area
        };
        match self {
            Self::Flow(pieces) => {
                for (number, words) in flow(pieces, style, area.width).iter().enumerate() {
                    ink.label(line(number), words, style);
                }
            }
            Self::Block(rows) => {
                let ends = block_columns(rows, style);
                let (width, height) = (block_width(rows, style), self.height(style, area.width));
                draw_brackets(ink, Area::new(area.x, top, width, height), style);
                for (number, row) in rows.iter().enumerate() {
                    for (text, end) in row.iter().zip(&ends) {
                        let spot = [area.x + end, line(number).centre()[1]];
                        ink.text(spot, text, style.aligned(Align::Right));
                    }
                }
            }
        }
    }
}

fn pieces(cell: &Cell) -> Vec<String> {
    const SHORT: usize = 10;
    let mut pieces: Vec<String> = match cell {
        Cell::List(items) => items.iter().take(MOST_PIECES + 1).map(typeset).collect(),
        Cell::Text(text) if text.chars().count() > SHORT => phrases(&typeset(cell)),
        _ => Vec::from_iter(Some(typeset(cell)).filter(|text| !text.is_empty())),
    };
    if pieces.len() > MOST_PIECES {
        pieces.splice(MOST_PIECES.., ["…".into()]);
    }
    pieces
}

/// The words of `text`. What stands in short brackets is kept together, as is a number with its unit.
fn phrases(text: &str) -> Vec<String> {
    const LONGEST: usize = 16;
    let mut phrases: Vec<String> = Vec::new();
    for word in text.split(' ') {
        let is_open = |phrase: &str| phrase.matches('(').count() > phrase.matches(')').count();
        let unit = word.trim_end_matches(')');
        let is_unit = unit.chars().count() <= 3 && unit.ends_with(['s', 'm', 'z', 'V', 'T']);
        match phrases.last_mut() {
            Some(last) if is_open(last) && last.chars().count() < LONGEST => {
                *last += &format!(" {word}")
            }
            Some(last) if is_unit && last.ends_with(char::is_numeric) => {
                *last += &format!(" {word}")
            }
            _ => phrases.push(word.into()),
        }
    }
    phrases
}

fn flow(pieces: &[String], style: Type, width: f32) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        match lines.last_mut() {
            Some(line) if style.measure(&format!("{line} {piece}")) <= width => {
                *line += &format!(" {piece}");
            }
            _ => lines.push(piece.clone()),
        }
    }
    lines
}

fn draw_brackets(ink: &mut Ink, block: Area, style: Type) {
    let (serif, paint) = (0.6 * BRACKET * style.size, style.paint.faded(0.6));
    let block = Area { y: block.y + serif / 2.0, height: block.height - serif, ..block };
    for end in [block.split_left(serif).0, block.split_left(block.width - serif).1] {
        ink.within(end).frame(block, (style.size / 16.0).round().max(1.0), paint);
    }
}

fn block_width(rows: &[Vec<String>], style: Type) -> f32 {
    block_columns(rows, style).last().map_or(0.0, |end| end + BRACKET * style.size)
}

/// Where each column of a block ends.
fn block_columns(rows: &[Vec<String>], style: Type) -> Vec<f32> {
    let widest = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|it| style.measure(it))
            .fold(0.0, f32::max)
    };
    let gap = BLOCK_GAP * style.size;
    let columns = 0..rows.first().map_or(0, Vec::len);
    let ends = columns.scan(BRACKET * style.size - gap, |end, column| {
        *end += gap + widest(column);
        Some(*end)
    });
    ends.collect()
}
