//! A trace's table on the screen: scrolled to the present row, or whole in blocks side by side.
//!
//! Rows that have not been reached are blank, so that a class can be asked for the next.

use std::cmp::Ordering;
use std::ops::Range;

use super::entry::Entry;
use super::scroll::{draw_thumb, on_show};
use super::visible_marks::steps;
use crate::teaching::trace::{Row, Trace};
use crate::ui::{Align, Area, Ink, Paint, Type, Typeface};

/// The least space between columns, and the space above and below a row's lines, in ems.
const GAP: f32 = 0.85;
const PADDING: f32 = 0.13;
/// A long table's columns are measured on about this many of its rows.
const MEASURED_ROWS: usize = 300;
/// Widths are measured in type of this size.
const MEASURING_EM: f32 = 100.0;
/// The running product of the matrices, which is left out before type shrinks below this share of the em.
const SPARE_COLUMN: (&str, f32) = ("composite", 0.72);

pub(super) struct Table {
    columns: Vec<Column>,
}

#[derive(Clone, Copy)]
struct Column {
    index: usize,
    name: &'static str,
    align: Align,
    /// In ems: with every entry folded, and with each on one line.
    widths: [f32; 2],
}

/// The columns as they are set in one area.
struct Setting {
    style: Type,
    /// Each with its left edge and width.
    columns: Vec<(Column, [f32; 2])>,
}

fn heading(style: Type) -> Type {
    Type { face: Typeface::Bold, size: 0.9 * style.size, ..style }.painted(Paint::QUIET)
}

/// The space between the heading and the first row.
fn rule_room(em: f32) -> f32 {
    (0.2 * em).round()
}

/// The width in ems that columns take, when each is as near to `each` as it can use.
fn total(columns: &[Column], each: f32) -> f32 {
    columns.iter().map(|column| column.width(each) + GAP).sum()
}

impl Column {
    fn width(&self, wanted: f32) -> f32 {
        wanted.min(self.widths[1]).max(self.widths[0])
    }
}

impl Table {
    pub fn new(trace: &Trace) -> Self {
        let style = Type::new(Typeface::Sans, MEASURING_EM);
        let stride = steps(trace).len() / MEASURED_ROWS + 1;
        let column = |(index, &name): (usize, &&'static str)| {
            let rows = steps(trace).step_by(stride).chain(steps(trace).next_back());
            let widths = rows.map(|rows| Entry::new(rows, index).widths(style));
            let widths = widths.fold(Entry::words(name).widths(heading(style)), |most, own| {
                [0, 1].map(|which| most[which].max(own[which]))
            });
            let align = if trace.is_numeric(index) { Align::Right } else { Align::Left };
            Column { index, name, align, widths: widths.map(|width| width / MEASURING_EM + 0.02) }
        };
        // The rows of one step stand as matrices, and need no names.
        let is_shown = |column: &Column| trace.rows_in_step.is_none() || column.name != "row";
        Self { columns: trace.columns.iter().enumerate().map(column).filter(is_shown).collect() }
    }

    /// The size of its type in an area of this width.
    pub fn type_size(&self, area: Area, em: f32) -> f32 {
        self.set(area, em).style.size
    }

    /// The height of its heading and its first `rows` rows, in an area of this width.
    pub fn height(&self, trace: &Trace, rows: usize, area: Area, em: f32) -> f32 {
        let setting = self.set(area, em);
        let height = |rows| setting.height(&setting.entries(rows), setting.style);
        let body: f32 = steps(trace).take(rows).map(height).sum();
        setting.height(&setting.names(), heading(setting.style)) + rule_room(em) + body
    }

    fn set(&self, area: Area, em: f32) -> Setting {
        let mut columns = self.columns.clone();
        if area.width / total(&columns, 0.0) < SPARE_COLUMN.1 * em {
            columns.retain(|column| column.name != SPARE_COLUMN.0);
        }
        // Type gives up a little of its size before entries are folded.
        let [folded, flat] = [0.0, f32::INFINITY].map(|each| area.width / total(&columns, each));
        let size = flat.clamp(0.85 * em, 1.15 * em).min(folded);
        let style = Type::new(Typeface::Sans, (2.0 * size).floor() / 2.0);
        let room = area.width / style.size;
        let limits = (0..=4 * room as usize).map(|quarters| quarters as f32 / 4.0);
        let each = limits.take_while(|&each| total(&columns, each) <= room).last().unwrap_or(0.0);
        let gap = (GAP + (room - total(&columns, each)) / columns.len() as f32) * style.size;
        let placed = columns.into_iter().scan(area.x + gap / 2.0, |left, column| {
            let width = column.width(each) * style.size;
            Some((column, [std::mem::replace(left, *left + width + gap), width]))
        });
        Setting { style, columns: placed.collect() }
    }

    /// The rows that each of `blocks` takes, if all the first `count` fit in them.
    pub fn share_out(
        &self,
        trace: &Trace,
        count: usize,
        blocks: &[Area],
        em: f32,
    ) -> Option<Vec<Range<usize>>> {
        let setting = self.set(*blocks.first()?, em);
        let room = setting.body(blocks[0], em).height;
        let even = count.div_ceil(blocks.len());
        if even as f32 * setting.style.leading() > room {
            return None;
        }
        let mut rows = steps(trace).take(count);
        let mut shares = Vec::new();
        for start in (0..count).step_by(even.max(1)) {
            let share = rows.by_ref().take(even);
            let height: f32 =
                share.map(|rows| setting.height(&setting.entries(rows), setting.style)).sum();
            if height > room {
                return None;
            }
            shares.push(start..count.min(start + even));
        }
        Some(shares)
    }

    /// Draws it as it stands at `step`, and returns where each row on show went. With no `share`
    /// of the rows to draw, it scrolls to the present one.
    pub fn draw(
        &self,
        ink: &mut Ink,
        area: Area,
        trace: &Trace,
        step: usize,
        share: Option<Range<usize>>,
        em: f32,
    ) -> Vec<(usize, Area)> {
        let (setting, count) = (self.set(area, em), steps(trace).len());
        let (ink, style) = (&mut ink.within(area), setting.style);
        let names = setting.names();
        let (head, rest) = area.split_top(setting.height(&names, heading(style)));
        setting.draw(ink, head, &names, heading(style));
        ink.fill(rest.split_top((em / 16.0).max(1.0)).0, Paint::RULE);
        let body = setting.body(area, em);

        let entries = |row: usize| setting.entries(steps(trace).nth(row).unwrap_or_default());
        let height = |row: usize| setting.height(&entries(row), style);
        let scrolls = share.is_none();
        let rows =
            share.unwrap_or_else(|| on_show(step.saturating_sub(1), count, body.height, height));
        let (mut rest, mut shown) = (body, Vec::new());
        for row in rows {
            let place;
            (place, rest) = rest.split_top(height(row));
            if row + 1 == step {
                ink.panel(place, 0.25 * em, Paint::ACCENT);
            } else if row % 2 == 1 {
                ink.panel(place, 0.25 * em, Paint::RULE.faded(0.3));
            }
            let ink = &mut ink.within(place);
            match (row + 1).cmp(&step) {
                Ordering::Less => setting.draw(ink, place, &entries(row), style),
                Ordering::Equal => {
                    setting.draw(ink, place, &entries(row), style.painted(Paint::ROOM))
                }
                Ordering::Greater if row == step => {
                    let asked = Vec::from_iter(setting.columns.iter().map(|_| Entry::words("?")));
                    setting.draw(ink, place, &asked, style.painted(Paint::QUIET));
                }
                Ordering::Greater => {}
            }
            shown.push((row, place));
        }
        if let (Some(&(first, _)), true) = (shown.first(), scrolls && shown.len() < count) {
            draw_thumb(ink, body, [first, shown.len()].map(|rows| rows as f32 / count as f32), em);
        }
        shown
    }
}

impl Setting {
    /// The part of `area` that is under the heading.
    fn body(&self, area: Area, em: f32) -> Area {
        area.split_top(self.height(&self.names(), heading(self.style))).1.split_top(rule_room(em)).1
    }

    fn names(&self) -> Vec<Entry> {
        self.columns.iter().map(|(column, _)| Entry::words(column.name)).collect()
    }

    fn entries(&self, rows: &[Row]) -> Vec<Entry> {
        self.columns.iter().map(|(column, _)| Entry::new(rows, column.index)).collect()
    }

    fn height(&self, entries: &[Entry], style: Type) -> f32 {
        let heights = entries.iter().zip(&self.columns);
        let heights = heights.map(|(entry, (_, [_, width]))| entry.height(style, *width));
        (heights.fold(style.leading(), f32::max) + 2.0 * PADDING * style.size).round()
    }

    fn draw(&self, ink: &mut Ink, row: Area, entries: &[Entry], style: Type) {
        for (entry, &(column, [x, width])) in entries.iter().zip(&self.columns) {
            entry.draw(ink, Area { x, width, ..row }, style.aligned(column.align));
        }
    }
}
