//! Lessons on A4 paper: each page's text, its answers, its picture and the whole of its table.

mod fonts;
mod pdf;

use std::collections::VecDeque;
use std::sync::Arc;

use super::blocks::{Block, Span};
use super::typeset::{self, Column, Item, Row, Tone, Words};
use super::{Lesson, Page, contents};
use crate::picture::Bitmap;
use crate::support::diagnostic::Result;
use crate::support::image::Image;
use crate::ui::{Area, Type, Typeface};
use pdf::Document;

/// Lengths are in points, of which an inch has 72.
const PAPER: [f32; 2] = [595.3, 841.9];
/// The room for text. The margins leave it whole on US Letter too.
const TEXT: Area = Area { x: 60.0, y: 56.0, width: PAPER[0] - 120.0, height: PAPER[1] - 122.0 };
const EM: f32 = 10.0;
const COLUMN: Column = Column {
    width: TEXT.width,
    em: EM,
    strong: Typeface::Bold,
    figure_heights: [195.0, 270.0],
    figure_scale: 0.75,
};
/// The sizes of a lesson's title, a page's heading and the foot of a sheet, in ems.
const TITLE_SIZE: f32 = 2.1;
const HEADING_SIZE: f32 = 1.3;
const FOOT_SIZE: f32 = 0.8;
/// The most rows, with its heading, in a text that counts as short.
const SHORT_TEXT: usize = 10;

/// What stands on paper for the live part of a page.
#[derive(Default)]
pub struct Still {
    pub picture: Option<Image>,
    /// The working and the table of a trace.
    pub blocks: Vec<Block>,
}

/// A handout that is being written. A sheet is finished as soon as it is full, so that only its
/// own pictures are ever held uncompressed.
pub struct Handout {
    document: Document,
    /// The title of the lesson that is being added.
    title: String,
    /// The rows that are on no sheet yet, and the bookmark that each heading among them makes.
    rows: VecDeque<Row>,
    bookmarks: VecDeque<(usize, String)>,
}

impl Handout {
    pub fn new(title: &str) -> Self {
        Self {
            document: Document::new(title, PAPER),
            title: String::new(),
            rows: VecDeque::new(),
            bookmarks: VecDeque::new(),
        }
    }

    /// Adds the list of `lessons`.
    pub fn add_contents(&mut self, lessons: &[Lesson]) {
        self.title = contents::TITLE.into();
        self.add_heading(contents::TITLE, TITLE_SIZE);
        self.add(&[contents::list(lessons)]);
    }

    /// Adds the title of `lesson` and what stands under it, on a new sheet.
    pub fn start_lesson(&mut self, lesson: &Lesson) {
        self.finish_sheets();
        self.title.clone_from(&lesson.title);
        self.add_heading(&lesson.title, TITLE_SIZE);
        self.add(&lesson.introduction);
    }

    /// Adds the page of that lesson with this number.
    pub fn add_page(&mut self, number: usize, page: &Page, still: Still) {
        let start = self.rows.len();
        self.add_heading(&format!("{number}. {}", page.heading), HEADING_SIZE);
        self.add(&page.blocks);
        if let Some(picture) = still.picture {
            // A short text stays on the sheet of its picture.
            if self.rows.len() - start <= SHORT_TEXT {
                self.rows.range_mut(start..).for_each(|row| row.keeps_with_next = true);
            }
            let image = Arc::new(Bitmap::from(&without_dark_margins(&picture)));
            self.add(&[Block::Figure { image, description: String::new() }]);
        }
        self.add(&still.blocks);
        while !typeset::fits(self.rows.make_contiguous(), TEXT.height) {
            self.finish_sheet();
        }
    }

    /// The bytes of the PDF file.
    pub fn finish(mut self) -> Result<Vec<u8>> {
        self.finish_sheets();
        self.document.finish()
    }

    fn add_heading(&mut self, heading: &str, size: f32) {
        self.bookmarks.push_back((self.rows.len(), heading.to_owned()));
        let span = Span::plain(heading);
        self.add_rows(COLUMN.heading(&[span], size, 0.0), 1.8 * EM);
    }

    fn add(&mut self, blocks: &[Block]) {
        self.add_rows(COLUMN.set(blocks), 0.6 * EM);
    }

    fn add_rows(&mut self, mut rows: Vec<Row>, gap: f32) {
        if let Some(first) = rows.first_mut() {
            first.gap = gap;
        }
        self.rows.extend(rows);
    }

    fn finish_sheets(&mut self) {
        while !self.rows.is_empty() {
            self.finish_sheet();
        }
    }

    fn finish_sheet(&mut self) {
        let waiting = self.rows.len();
        let rows = typeset::next_sheet(&mut self.rows, TEXT.height);
        let taken = waiting - self.rows.len();
        while let Some((_, heading)) = self.bookmarks.pop_front_if(|(row, _)| *row < taken) {
            self.document.bookmark_next_sheet(heading);
        }
        self.bookmarks.iter_mut().for_each(|(row, _)| *row -= taken);
        let items = typeset::place(rows, TEXT).0.into_iter().flat_map(|row| row.items);
        let foot = self.foot();
        self.document.add_sheet(items.chain([foot]));
    }

    /// The lesson's title and the number of the next sheet.
    fn foot(&self) -> Item {
        let text = format!("{}  ·  {}", self.title, self.document.sheet_count() + 1);
        let style = Type::new(Typeface::Sans, FOOT_SIZE * EM).fitted(&text, TEXT.width);
        let width = style.measure(&text);
        let at = [TEXT.right() - width, TEXT.bottom() + 2.2 * EM];
        let Type { face, size, .. } = style;
        Item::Words(Words { at, width, text, face, size, tone: Tone::Quiet, link: None })
    }
}

/// `picture` cut down to what is lit and a narrow border, which saves room and ink.
fn without_dark_margins(picture: &Image) -> Image {
    const BORDER: usize = 12;
    let [width, height] = [picture.width(), picture.height()];
    let lit = |count: usize, is_lit: &dyn Fn(usize) -> bool| {
        let first = (0..count).position(is_lit).unwrap_or(0);
        let last = (0..count).rposition(is_lit).unwrap_or(count);
        first.saturating_sub(BORDER)..count.min(last + 1 + BORDER)
    };
    let columns = lit(width, &|x| (0..height).any(|y| picture.pixel(x, y) != 0));
    let rows = lit(height, &|y| (0..width).any(|x| picture.pixel(x, y) != 0));
    let mut cut = Image::new(columns.len(), rows.len());
    for (row, y) in cut.pixels_mut().chunks_mut(columns.len()).zip(rows) {
        row.copy_from_slice(&picture.pixels()[y * width..][columns.clone()]);
    }
    cut
}
