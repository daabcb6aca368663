//! Setting blocks in a column, as rows of placed words that a slide or a handout then draws.
//!
//! Lengths are in the medium's own unit: pixels on a slide and points in a handout. A row is one
//! line high, or one figure, so a sheet can end after any row.

mod lines;
mod rows;
mod table;

pub use rows::{Item, Row, Tone, Words, fits, next_sheet, place};

use super::blocks::{Block, Span};
use crate::ui::{Area, Type, Typeface};
use lines::Setting;

/// What shows through a figure. Most that have clear parts are dark lines, meant for paper.
pub const FIGURE_GROUND: u32 = 0xffffff;
/// The space above a block, and above an item of a list, in ems.
const GAP: f32 = 0.45;
const ITEM_GAP: f32 = 0.3;
/// The indent of a quotation or a bulleted item, and the margin round code, in ems.
const INDENT: f32 = 1.0;
const CODE_MARGIN: f32 = 0.4;
/// The size of code and of a subheading, in ems.
const CODE_SIZE: f32 = 0.85;
const SUBHEADING_SIZE: f32 = 1.08;
/// The marks of a list, and of the lists within it.
const BULLETS: [&str; 3] = ["•", "–", "◦"];

/// The room for text, and the type that it is set in.
#[derive(Clone, Copy, Debug)]
pub struct Column {
    pub width: f32,
    /// The size of the type.
    pub em: f32,
    /// The face of strong words. On a screen their colour is enough.
    pub strong: Typeface,
    /// The least height that a figure may shrink to so as to stay on a sheet, and its greatest.
    pub figure_heights: [f32; 2],
    /// The most units that one pixel of a figure may cover.
    pub figure_scale: f32,
}

impl Column {
    pub fn set(self, blocks: &[Block]) -> Vec<Row> {
        let mut typesetter = Typesetter { column: self, answers: 0 };
        typesetter.blocks(blocks, Context { left: 0.0, tone: Tone::Text, lists: 0 })
    }

    /// A heading of this size in ems, which stays with what follows it.
    pub fn heading(self, spans: &[Span], size: f32, left: f32) -> Vec<Row> {
        let setting = Setting { face: Typeface::Bold, ..self.setting(size, Tone::Text) };
        let mut rows = setting.rows(spans, left, self.width - left);
        rows.iter_mut().for_each(|row| row.keeps_with_next = true);
        rows
    }

    fn setting(self, size: f32, tone: Tone) -> Setting {
        Setting { face: Typeface::Sans, strong: self.strong, size: size * self.em, tone }
    }

    /// The thickness of a rule.
    fn hairline(self) -> f32 {
        0.05 * self.em
    }
}

/// What the enclosing lists and quotations make of a block.
#[derive(Clone, Copy)]
struct Context {
    left: f32,
    tone: Tone,
    /// How many bulleted lists it is within.
    lists: usize,
}

struct Typesetter {
    column: Column,
    /// How many answers have been set.
    answers: usize,
}

impl Typesetter {
    fn blocks(&mut self, blocks: &[Block], context: Context) -> Vec<Row> {
        let mut rows: Vec<Row> = Vec::new();
        for block in blocks {
            let mut own = self.block(block, context);
            if let Some(first) = own.first_mut() {
                let is_close = matches!(block, Block::List { .. }) && context.left > 0.0;
                first.gap = (if is_close { ITEM_GAP } else { GAP } * self.column.em).round();
            }
            // A question stays on the sheet of its answer.
            if let (Block::Answer(_), Some(last)) = (block, rows.last_mut()) {
                last.keeps_with_next = true;
            }
            rows.append(&mut own);
        }
        rows
    }

    fn block(&mut self, block: &Block, context: Context) -> Vec<Row> {
        let column = self.column;
        let Context { left, tone, .. } = context;
        let width = column.width - left;
        match block {
            Block::Paragraph(spans) => {
                without_lone_lines(column.setting(1.0, tone).rows(spans, left, width))
            }
            Block::Subheading(spans) => column.heading(spans, SUBHEADING_SIZE, left),
            Block::List { first, items } => self.list(*first, items, context),
            Block::Quote(blocks) => self.quote(blocks, Tone::Quiet, context),
            Block::Answer(blocks) => {
                self.answers += 1;
                let number = self.answers;
                let mut rows =
                    self.quote(blocks, Tone::Answer, Context { tone: Tone::Answer, ..context });
                rows.iter_mut().for_each(|row| row.answer = row.answer.max(number));
                rows
            }
            Block::Code(code) => self.code(code, left),
            Block::Table(table) => table::rows(table, column, tone, left),
            Block::Figure { image, .. } => {
                let scale = column.figure_scale.min(width / image.width() as f32);
                let [least, most] = column.figure_heights;
                let height = most.min(scale * image.height() as f32);
                let figure = Item::Figure(Area::new(left, 0.0, width, height), image.clone());
                vec![Row { least_height: least.min(height), ..Row::new(height, vec![figure]) }]
            }
            Block::Rule => {
                let rule = Area::new(left, 0.25 * column.em, width, column.hairline());
                vec![Row::new(0.5 * column.em, vec![Item::Fill(rule, Tone::Rule)])]
            }
        }
    }

    fn list(&mut self, first: Option<u64>, items: &[Vec<Block>], context: Context) -> Vec<Row> {
        let em = self.column.em;
        let mark = |index: usize| match first {
            Some(first) => format!("{}.", first + index as u64),
            None => BULLETS[context.lists % BULLETS.len()].to_owned(),
        };
        let mark_width =
            Type::new(Typeface::Sans, em).measure(&mark(items.len().saturating_sub(1)));
        let inner = Context {
            left: self.indented(context.left, (INDENT * em).max(mark_width + 0.4 * em)),
            lists: context.lists + usize::from(first.is_none()),
            ..context
        };
        let setting = Setting { strong: Typeface::Sans, ..self.column.setting(1.0, Tone::Strong) };
        let mut rows = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let mut own = self.blocks(item, inner);
            let mut marked = setting.rows(&[Span::plain(mark(index))], context.left, f32::MAX);
            if let Some(row) = own.first_mut() {
                // The mark goes first, so that the handout's text is copied in the right order.
                row.items.splice(0..0, marked.remove(0).items);
            } else {
                own = marked;
            }
            let is_long = item.len() > 1 && context.left == 0.0;
            own[0].gap = (if is_long { 2.0 * GAP } else { ITEM_GAP } * em).round();
            rows.append(&mut own);
        }
        rows
    }

    /// Indented blocks with a bar beside them.
    fn quote(&mut self, blocks: &[Block], bar: Tone, context: Context) -> Vec<Row> {
        let em = self.column.em;
        let left = self.indented(context.left, 0.7 * INDENT * em);
        let mut rows = self.blocks(blocks, Context { left, ..context });
        for (index, row) in rows.iter_mut().enumerate() {
            let gap = if index == 0 { 0.0 } else { row.gap };
            row.items.push(Item::Fill(
                Area::new(context.left, -gap, 0.15 * em, gap + row.least_height),
                bar,
            ));
        }
        rows
    }

    /// The left edge after a further `indent`. Half of the column is always kept for text.
    fn indented(&self, left: f32, indent: f32) -> f32 {
        (left + indent).min(self.column.width / 2.0)
    }

    fn code(&self, code: &str, left: f32) -> Vec<Row> {
        let column = self.column;
        let margin = (CODE_MARGIN * column.em).round();
        let width = column.width - left;
        let setting = Setting { face: Typeface::Mono, ..column.setting(CODE_SIZE, Tone::Text) };
        let lines = setting.verbatim_rows(code, left + margin, width - 2.0 * margin);
        let blank = || Row::new(margin, Vec::new());
        let mut rows: Vec<_> = [blank()].into_iter().chain(lines).chain([blank()]).collect();
        for row in &mut rows {
            row.items.insert(0, Item::Fill(Area::new(left, 0.0, width, row.height), Tone::Panel));
        }
        without_lone_lines(rows)
    }
}

/// Keeps the first and the last of `rows` from standing alone on a sheet.
fn without_lone_lines(mut rows: Vec<Row>) -> Vec<Row> {
    if let Some(last_but_one) = rows.len().checked_sub(2) {
        rows[0].keeps_with_next = true;
        rows[last_but_one].keeps_with_next = true;
    }
    rows
}
