//! Setting a table: the widths of its columns, and its cells line by line.

use std::sync::Arc;

use super::lines::Setting;
use super::{Column, Item, Row, Tone};
use crate::teaching::lesson::blocks::{Span, Table};
use crate::ui::{Area, Typeface};

/// The size of a table's type, and the space round a cell's text across and down, in ems.
const SIZE: f32 = 0.9;
const PADDING: [f32; 2] = [0.55, 0.12];
/// A table starts on the next sheet rather than show fewer rows than this under its headings.
const FEWEST_ROWS: usize = 3;

/// One column of a table, with its padding.
#[derive(Clone, Copy)]
struct TableColumn {
    index: usize,
    /// The width that breaks no word, and the width that breaks no line.
    least: f32,
    most: f32,
}

/// A table that is too wide is set in parts, one under another, each with the first column.
pub(super) fn rows(table: &Table, column: Column, tone: Tone, left: f32) -> Vec<Row> {
    let body = column.setting(SIZE, tone);
    let setter =
        TableSetter { table, column, body, head: Setting { face: Typeface::Bold, ..body } };
    let width = column.width - left;
    let columns: Vec<_> =
        (0..table.alignments.len()).map(|index| setter.measure(index, width)).collect();
    let Some((&first, later)) = columns.split_first() else { return Vec::new() };
    let mut parts = Vec::new();
    let mut part = vec![first];
    for &next in later {
        if part.len() > 1 && part.iter().map(|it| it.least).sum::<f32>() + next.least > width {
            parts.push(std::mem::replace(&mut part, vec![first]));
        }
        part.push(next);
    }
    parts.push(part);
    parts.iter().flat_map(|part| setter.part(&share_width(part, width), left)).collect()
}

/// The index and width of each column. What is left of `width` after each has its least goes to
/// them in proportion to what more they could use.
fn share_width(columns: &[TableColumn], width: f32) -> Vec<(usize, f32)> {
    let least: f32 = columns.iter().map(|column| column.least).sum();
    let most: f32 = columns.iter().map(|column| column.most).sum();
    let share =
        if most > width.max(least) { (width - least).max(0.0) / (most - least) } else { 1.0 };
    columns.iter().map(|it| (it.index, it.least + share * (it.most - it.least))).collect()
}

struct TableSetter<'a> {
    table: &'a Table,
    column: Column,
    head: Setting,
    body: Setting,
}

impl TableSetter<'_> {
    fn setting(&self, row: usize) -> Setting {
        if row == 0 { self.head } else { self.body }
    }

    fn measure(&self, index: usize, room: f32) -> TableColumn {
        let rows = self.table.rows.iter().enumerate();
        let widths = rows.map(|(row, cells)| self.setting(row).widths(&cells[index]));
        let widest = widths.fold([0.0_f32; 2], |a, b| [a[0].max(b[0]), a[1].max(b[1])]);
        // The little more keeps rounding from breaking a line that just fits.
        let [least, most] = widest.map(|width| width + (2.0 * PADDING[0] + 0.02) * self.column.em);
        TableColumn { index, least: least.min(room / 2.0), most }
    }

    /// All the rows of some `columns`, each given as its index and width.
    fn part(&self, columns: &[(usize, f32)], left: f32) -> Vec<Row> {
        let mut rows = Vec::new();
        let mut head: Option<Arc<[Row]>> = None;
        for (index, cells) in self.table.rows.iter().enumerate() {
            let mut lines = self.lines(cells, index, columns, left);
            lines.iter_mut().for_each(|line| line.table_head = head.clone());
            head.get_or_insert_with(|| lines.clone().into());
            rows.append(&mut lines);
        }
        if let Some(first) = rows.first_mut() {
            first.gap = self.column.em;
        }
        if let Some(last) = rows.last_mut() {
            last.keeps_with_next = false;
        }
        rows
    }

    /// The lines of the row with this `index`, and the rule under them.
    fn lines(
        &self,
        cells: &[Vec<Span>],
        index: usize,
        columns: &[(usize, f32)],
        left: f32,
    ) -> Vec<Row> {
        let setting = self.setting(index);
        let [across, down] = PADDING.map(|ems| ems * self.column.em);
        let mut lines = vec![Row::new(down, Vec::new())];
        let mut x = left;
        for &(column, width) in columns {
            let align = self.table.alignments[column];
            let own = setting.aligned_rows(&cells[column], x + across, width - 2.0 * across, align);
            lines.resize(lines.len().max(own.len() + 1), Row::new(setting.leading(), Vec::new()));
            for (line, part) in lines[1..].iter_mut().zip(own) {
                line.items.extend(part.items);
            }
            x += width;
        }
        lines.iter_mut().for_each(|line| line.keeps_with_next = true);
        let thickness = self.column.hairline();
        let tone = if index == 0 { Tone::Quiet } else { Tone::Rule };
        let rule = Item::Fill(Area::new(left, down, x - left, thickness), tone);
        lines.push(Row {
            keeps_with_next: index < FEWEST_ROWS,
            ..Row::new(down + thickness, vec![rule])
        });
        lines
    }
}
