//! A page on the screen: the lesson's name, a heading, the text, and a stage for what is live.

use super::{Lesson, Page};
use crate::ui::prose;
use crate::ui::{Area, Ink, Paint, Type, Typeface};

/// Text that stands above the stage takes at most this share of the height, and beside it this share of the width.
const ABOVE: f32 = 0.24;
const BESIDE: f32 = 0.33;
/// A screen is wide from this aspect on.
const WIDE: f32 = 1.5;
/// The most pages that are counted off by dots.
const MOST_DOTS: usize = 12;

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

/// Where the parts of one page go.
pub struct Slide {
    em: f32,
    /// The top line. Its right end is left to the window's word on the clock.
    running_head: Area,
    heading: (Area, Type),
    text: (Area, Type),
    /// It reaches the screen's right and bottom edges.
    pub stage: Area,
}

impl Slide {
    pub fn new(page: &Page, stage: Stage, screen: Area) -> Self {
        let em = em(screen);
        let within_margins = Area { x: screen.x + em, width: screen.width - 2.0 * em, ..screen };
        let (top, rest) = within_margins.split_top((1.7 * em).round());
        let running_head = top.split_top(0.4 * em).1.split_left(0.66 * top.width).0;
        let (heading, rest) = rest.split_top((2.05 * em).round());
        let heading_type =
            Type::new(Typeface::Bold, (1.4 * em).round()).fitted(&page.heading, heading.width);

        let is_beside = stage == Stage::Narrow && screen.width >= WIDE * screen.height;
        let below_a_gap = rest.split_top(rest.height - em).0.split_top(0.6 * em).1;
        let (room, size) = match stage {
            Stage::None => (below_a_gap, (1.3 * em).round()),
            _ if is_beside => {
                (below_a_gap.split_left(BESIDE * screen.width - em).0, (1.1 * em).round())
            }
            _ => (rest.split_top(ABOVE * screen.height).0, em),
        };
        let text_type = prose::fitted(&page.text, Type::new(Typeface::Sans, size), room);
        let text = room.split_top(prose::height(&page.text, text_type, room.width)).0;
        let stage = match stage {
            Stage::None => screen.split_top(screen.height).1,
            _ if is_beside => screen.split_top(rest.y).1.split_left(room.right() + 0.5 * em).1,
            _ => screen.split_top(text.bottom() + 0.35 * em).1,
        };
        let stage = stage.region().into();
        Self { em, running_head, heading: (heading, heading_type), text: (text, text_type), stage }
    }

    /// The share of its full size that the heading or the text has kept, whichever is less.
    pub fn legibility(&self) -> f32 {
        (self.heading.1.size / (1.4 * self.em).round()).min(self.text.1.size / self.em)
    }

    /// Draws all but the stage, for the page of `lesson` with this index.
    pub fn draw(&self, ink: &mut Ink, lesson: &Lesson, index: usize) {
        let (above, beside) = ink.area().split_top(self.stage.y);
        ink.fill(above, Paint::ROOM);
        ink.fill(beside.split_left(self.stage.x).0, Paint::ROOM);
        self.draw_running_head(ink, lesson, index);
        let page = &lesson.pages[index];
        ink.label(self.heading.0, &page.heading, self.heading.1.painted(Paint::hex(0xffffff)));
        prose::draw(ink, self.text.0, &page.text, self.text.1);
    }

    fn draw_running_head(&self, ink: &mut Ink, lesson: &Lesson, index: usize) {
        let (em, area, count) = (self.em, self.running_head, lesson.pages.len());
        let style = Type::new(Typeface::Sans, (0.8 * em).round()).painted(Paint::QUIET);
        let style = style.fitted(&lesson.title, area.width - 9.0 * em);
        let middle = area.centre()[1];
        let left = ink.text([area.x, middle], &lesson.title, style) + em;
        if count > MOST_DOTS {
            ink.text([left, middle], &format!("{} of {count}", index + 1), style);
            return;
        }
        for page in 0..count {
            let paint = if page == index { Paint::ACCENT } else { Paint::QUIET.faded(0.45) };
            ink.disc([left + 0.65 * em * page as f32, middle], 0.2 * em, paint);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teaching::lesson::{BUILT_IN, built_in};

    #[test]
    fn every_page_lies_within_its_boxes_in_type_of_full_size() {
        let lessons = BUILT_IN.iter().map(|row| built_in(row).unwrap());
        for page in lessons.flat_map(|lesson| lesson.pages) {
            for screen in [Area::new(0.0, 0.0, 1024.0, 768.0), Area::new(0.0, 0.0, 1920.0, 1080.0)]
            {
                for stage in [Stage::Narrow, Stage::Wide] {
                    let (slide, name) = (Slide::new(&page, stage, screen), &page.heading);
                    let (text, style) = slide.text;
                    assert!(
                        slide.legibility() >= 1.0 && style.size >= screen.height / 31.0,
                        "{name}"
                    );
                    assert!(prose::height(&page.text, style, text.width) <= text.height, "{name}");
                    assert!(slide.stage.height > 0.63 * screen.height, "{name}");
                    let boxes = [slide.running_head, slide.heading.0, text, slide.stage];
                    for (index, area) in boxes.into_iter().enumerate() {
                        assert_eq!(area.intersection(screen).region(), area.region(), "{name}");
                        let mut shared = boxes[..index].iter().map(|it| it.intersection(area));
                        assert!(shared.all(|it| it.width * it.height == 0.0), "{name}");
                    }
                }
            }
        }
    }
}
