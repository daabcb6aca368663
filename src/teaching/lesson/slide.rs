//! A page on the screen: the lesson's name, a heading, the text, and a stage for what is live.
//!
//! Text that does not fit goes on to further sheets of the same page, so a page keeps its number
//! on any screen.

use std::collections::VecDeque;

use super::typeset::{self, Column, FIGURE_GROUND, Item, Row, Tone, Words};
use super::{Lesson, Page};
use crate::support::image::Region;
use crate::ui::{Area, Ink, Paint, Type, Typeface};

/// Text that stands above the stage takes at most this share of the height, and beside it this
/// share of the width.
const ABOVE: f32 = 0.24;
const BESIDE: f32 = 0.33;
/// A screen is wide from this aspect on.
const WIDE: f32 = 1.5;
/// The smallest type that suits a hall, in ems.
pub const LEGIBLE: f32 = 0.75;
/// The most pages that are counted off by dots.
const MOST_DOTS: usize = 12;
const HELD_BACK: &str = "PageDown shows the answer";

/// The room that the live part of a page wants.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stage {
    None,
    /// One tube.
    Narrow,
    /// Two tubes, or anything with a table or a panel.
    Wide,
}

/// A size of type that reads from the back of a hall.
pub fn em(screen: Area) -> f32 {
    (screen.height / 30.0).min(screen.width / 41.0).round().max(4.0)
}

/// What one press of PageDown leads to.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Step {
    pub sheet: usize,
    /// How many of the page's answers are on show.
    pub answers: usize,
}

/// One screenful of a page.
struct Sheet {
    rows: Vec<Row>,
    /// It reaches the screen's right and bottom edges. Only a first sheet's has any room.
    stage: Area,
}

/// Where the parts of one page go.
pub struct Slide {
    pub screen: Area,
    /// The top line. Its right end is left to the window's word on the clock.
    running_head: Area,
    heading: (Area, Type),
    /// The size of the text's type.
    text_size: f32,
    sheets: Vec<Sheet>,
}

impl Slide {
    pub fn new(page: &Page, stage: Stage, screen: Area) -> Self {
        let em = em(screen);
        let within_margins = Area { x: screen.x + em, width: screen.width - 2.0 * em, ..screen };
        let (top, rest) = within_margins.split_top((1.7 * em).round());
        let running_head = top.split_top(0.4 * em).1.split_left(0.66 * top.width).0;
        let (heading, rest) = rest.split_top((2.05 * em).round());
        let heading_type = heading_type(em).fitted(&page.heading, heading.width);

        let is_beside = stage == Stage::Narrow && screen.width >= WIDE * screen.height;
        let whole = rest.split_top(rest.height - em).0.split_top(0.6 * em).1;
        let above = rest.split_top(ABOVE * screen.height).0;
        let (room, full_size) = match stage {
            Stage::None => (whole, 1.3 * em),
            _ if is_beside => (whole.split_left(BESIDE * screen.width - em).0, 1.1 * em),
            _ => (above, em),
        };
        let set = |size: f32, width: f32| {
            let figure_heights = [0.45 * whole.height, whole.height];
            let (strong, figure_scale) = (Typeface::Sans, em / 10.0);
            Column { width, em: size, strong, figure_heights, figure_scale }.set(&page.blocks)
        };
        let sheet = |rows: Vec<Row>, room: Area, stage: Stage| {
            let (rows, height) = typeset::place(rows, room);
            let stage = match stage {
                Stage::None => screen.split_top(screen.height).1,
                _ if room.width < whole.width => {
                    screen.split_top(rest.y).1.split_left(room.right() + 0.5 * em).1
                }
                _ => screen.split_top(room.y + height + 0.35 * em).1,
            };
            Sheet { rows, stage: stage.region().into() }
        };

        // The type shrinks for the page to be one sheet, but only while it stays legible.
        let smaller = |size: &f32| Some((0.96 * size).floor()).filter(|&it| it >= LEGIBLE * em);
        let mut sizes = std::iter::successors(Some(full_size.round()), smaller);
        let fits = |size: &f32| typeset::fits(&set(*size, room.width), room.height);
        // Trying the smallest first saves setting a long text in every size.
        let fitting = if fits(&(LEGIBLE * em)) { sizes.find(fits) } else { None };
        let text_size = fitting.unwrap_or(em);
        let mut sheets = Vec::new();
        if fitting.is_some() {
            sheets.push(sheet(set(text_size, room.width), room, stage));
        } else {
            let mut rows = VecDeque::from(set(text_size, whole.width));
            if stage != Stage::None {
                let has_room = rows.front().is_some_and(|row| row.least_height <= above.height);
                let first = has_room.then(|| typeset::next_sheet(&mut rows, above.height));
                sheets.push(sheet(first.unwrap_or_default(), above, stage));
            }
            while !rows.is_empty() {
                sheets.push(sheet(
                    typeset::next_sheet(&mut rows, whole.height),
                    whole,
                    Stage::None,
                ));
            }
        }
        Self { screen, running_head, heading: (heading, heading_type), text_size, sheets }
    }

    /// The share of its full size that the heading has kept.
    pub fn heading_share(&self) -> f32 {
        self.heading.1.size / heading_type(em(self.screen)).size
    }

    /// Each sheet in turn, with one more step for each answer that starts on it.
    pub fn steps(&self) -> Vec<Step> {
        let mut steps = Vec::new();
        let mut answers = 0;
        for (sheet, Sheet { rows, .. }) in self.sheets.iter().enumerate() {
            // A sheet with nothing to see before its first answer opens with that answer.
            if sheet == 0 || rows.first().is_some_and(|row| row.answer <= answers) {
                steps.push(Step { sheet, answers });
            }
            for row in rows {
                if row.answer > answers {
                    answers = row.answer;
                    steps.push(Step { sheet, answers });
                }
            }
        }
        steps
    }

    pub fn sheet_count(&self) -> usize {
        self.sheets.len()
    }

    pub fn stage(&self, sheet: usize) -> Area {
        self.sheets[sheet].stage
    }

    /// All the text of every sheet, in the order of reading.
    pub fn words(&self) -> impl Iterator<Item = &Words> {
        let items = self.sheets.iter().flat_map(|sheet| &sheet.rows).flat_map(|row| &row.items);
        items.filter_map(|item| if let Item::Words(words) = item { Some(words) } else { None })
    }

    /// Draws all but the stage, for the page of `lesson` with this index.
    pub fn draw(&self, ink: &mut Ink, lesson: &Lesson, index: usize, step: Step) {
        let stage = self.stage(step.sheet);
        let (above, beside) = ink.area().split_top(stage.y);
        ink.fill(above, Paint::ROOM);
        ink.fill(beside.split_left(stage.x).0, Paint::ROOM);
        self.draw_running_head(ink, lesson, index, step.sheet);
        let heading = &lesson.pages[index].heading;
        ink.label(self.heading.0, heading, self.heading.1.painted(Paint::hex(0xffffff)));

        let rows = &self.sheets[step.sheet].rows;
        for row in rows.iter().filter(|row| row.answer <= step.answers) {
            row.items.iter().for_each(|item| draw_item(ink, item));
        }
        let held_back = rows.iter().filter(|row| row.answer == step.answers + 1);
        if let Some(Item::Words(first)) = held_back.flat_map(|row| &row.items).next() {
            let style = Type::new(Typeface::Italic, (0.7 * self.text_size).round());
            ink.text(first.at, HELD_BACK, style.painted(Paint::QUIET));
        }
    }

    fn draw_running_head(&self, ink: &mut Ink, lesson: &Lesson, index: usize, sheet: usize) {
        let (em, area, count) = (em(self.screen), self.running_head, lesson.pages.len());
        let style = Type::new(Typeface::Sans, (0.8 * em).round()).painted(Paint::QUIET);
        let part = match self.sheets.len() {
            1 => String::new(),
            sheets => format!("part {} of {sheets}", sheet + 1),
        };
        let style = style.fitted(&format!("{}{part}", lesson.title), area.width - 9.0 * em);
        let middle = area.centre()[1];
        let mut left = ink.text([area.x, middle], &lesson.title, style) + em;
        if count > MOST_DOTS {
            left = ink.text([left, middle], &format!("{} of {count}", index + 1), style);
        } else {
            for page in 0..count {
                let paint = if page == index { Paint::ACCENT } else { Paint::QUIET.faded(0.45) };
                ink.disc([left, middle], 0.2 * em, paint);
                left += 0.65 * em;
            }
        }
        ink.text([left + 0.5 * em, middle], &part, style);
    }
}

fn heading_type(em: f32) -> Type {
    Type::new(Typeface::Bold, (1.4 * em).round())
}

fn paint(tone: Tone) -> Paint {
    match tone {
        Tone::Text => Paint::TEXT,
        Tone::Strong => Paint::ACCENT,
        Tone::Quiet => Paint::QUIET,
        Tone::Link => Paint::hex(0x7cc4ff),
        Tone::Answer => Paint::hex(0x8fe6a8),
        Tone::Rule => Paint::RULE,
        Tone::Panel => Paint::PANEL,
    }
}

fn draw_item(ink: &mut Ink, item: &Item) {
    match item {
        Item::Words(Words { at, text, face, size, tone, .. }) => {
            ink.text(*at, text, Type::new(*face, *size).painted(paint(*tone)));
        }
        Item::Fill(area, tone) => {
            ink.fill(Area { height: area.height.max(1.0), ..*area }, paint(*tone))
        }
        Item::Figure(area, image) => {
            let Region { width, height, .. } = area.region();
            let key = [width as f64, height as f64, 0.0, 0.0, 0.0, 0.0];
            let scaled = || Ok(image.to_image(width.max(1), height.max(1), FIGURE_GROUND));
            if let Ok(scaled) = image.cached(key, scaled) {
                ink.copy(*area, &scaled);
            }
        }
    }
}
