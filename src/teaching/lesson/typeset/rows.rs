//! What typesetting makes: rows of words, fills and figures. And how rows are shared among sheets.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::picture::Bitmap;
use crate::teaching::lesson::blocks::Link;
use crate::ui::{Area, ImagePoint, Typeface};

/// What a colour is for. The screen and the paper each have their own for it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tone {
    Text,
    Strong,
    Quiet,
    Link,
    Answer,
    Rule,
    Panel,
}

/// Text in one style on one line.
#[derive(Clone, Debug)]
pub struct Words {
    /// Its left end, halfway up its capitals.
    pub at: ImagePoint,
    pub width: f32,
    pub text: String,
    pub face: Typeface,
    pub size: f32,
    pub tone: Tone,
    pub link: Option<Link>,
}

#[derive(Clone, Debug)]
pub enum Item {
    Words(Words),
    Fill(Area, Tone),
    Figure(Area, Arc<Bitmap>),
}

impl Item {
    pub(super) fn moved(mut self, [across, down]: ImagePoint) -> Self {
        let (x, y) = match &mut self {
            Self::Words(Words { at: [x, y], .. }) => (x, y),
            Self::Fill(area, _) | Self::Figure(area, _) => (&mut area.x, &mut area.y),
        };
        *x += across;
        *y += down;
        self
    }
}

/// One line, or one figure. Its items are placed from the column's left edge and the row's top.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// The space above it, unless it is the first on a sheet.
    pub gap: f32,
    pub height: f32,
    /// Less than `height` only for a figure, which can shrink.
    pub least_height: f32,
    pub items: Vec<Item>,
    /// The number of the answer that it is part of, from 1. Other rows have 0.
    pub answer: usize,
    /// Whether a sheet should rather not end after it.
    pub keeps_with_next: bool,
    /// The headings of its table, which are repeated if a sheet starts with it.
    pub table_head: Option<Arc<[Row]>>,
}

impl Row {
    pub fn new(height: f32, items: Vec<Item>) -> Self {
        Self { height, least_height: height, items, ..Self::default() }
    }
}

/// The height of `rows` with their figures at their smallest.
fn least_height(rows: &[Row]) -> f32 {
    let gaps: f32 = rows.iter().skip(1).map(|row| row.gap).sum();
    gaps + rows.iter().map(|row| row.least_height).sum::<f32>()
}

pub fn fits(rows: &[Row], height: f32) -> bool {
    least_height(rows) <= height
}

/// Takes from the front of `rows` as many as fit in `height`, and at least one.
pub fn next_sheet(rows: &mut VecDeque<Row>, height: f32) -> Vec<Row> {
    let head = rows.front().and_then(|row| Some((row.table_head.clone()?, row.answer)));
    let mut sheet = match head.filter(|(head, _)| fits(head, height / 2.0)) {
        Some((head, answer)) => head.iter().map(|row| Row { answer, ..row.clone() }).collect(),
        None => Vec::new(),
    };
    let mut used = least_height(&sheet);
    let mut count = 0;
    for row in &*rows {
        used += row.least_height + if count == 0 { 0.0 } else { row.gap };
        if used > height && count > 0 {
            let last_break = rows.range(..count).rposition(|row| !row.keeps_with_next);
            count = last_break.map_or(count, |index| index + 1);
            break;
        }
        count += 1;
    }
    sheet.extend(rows.drain(..count));
    sheet
}

/// The rows of one sheet with their items placed in `area`, and the height that they take.
/// Figures share whatever room the text leaves.
pub fn place(mut rows: Vec<Row>, area: Area) -> (Vec<Row>, f32) {
    let wanted: f32 = rows.iter().map(|row| row.height - row.least_height).sum();
    let spare = (area.height - least_height(&rows)).max(0.0);
    let share = if wanted > spare { spare / wanted } else { 1.0 };
    let mut used = 0.0;
    for (index, row) in rows.iter_mut().enumerate() {
        used += if index == 0 { 0.0 } else { row.gap };
        row.height = row.least_height + share * (row.height - row.least_height);
        let place = |item: Item| match item {
            Item::Figure(room, image) => {
                let aspect = image.width() as f32 / image.height() as f32;
                Item::Figure(Area { height: row.height, ..room }.fit(aspect), image)
            }
            _ => item,
        };
        let items = std::mem::take(&mut row.items).into_iter().map(place);
        row.items = items.map(|item| item.moved([area.x, area.y + used])).collect();
        used += row.height;
    }
    (rows, used)
}
