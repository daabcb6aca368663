//! The page that lists the lessons, with a card for each.

use super::Lesson;
use super::slide::em;
use crate::ui::prose::{self, Paragraph};
use crate::ui::{Align, Area, Ink, Paint, Type, Typeface};

pub const TITLE: &str = "How a picture gets onto a tube";
const KEYS: &str =
    "↑ ↓ choose  ·  Enter opens, and returns here  ·  ← → turn pages  ·  h shows all keys";
const COLUMNS: usize = 2;

/// The title, the cards and the line of keys.
fn bands(screen: Area) -> [Area; 3] {
    let em = em(screen);
    let (title, rest) = screen.inset(0.75 * em).split_top(2.7 * em);
    let (cards, keys) = rest.split_top(rest.height - 1.3 * em);
    [title, cards, keys.split_top(0.3 * em).1]
}

/// The places of `count` cards, down each column in turn.
pub fn cards(screen: Area, count: usize) -> impl Iterator<Item = Area> {
    let ([_, all, _], rows) = (bands(screen), count.div_ceil(COLUMNS));
    let (width, height) = (all.width / COLUMNS as f32, all.height / rows as f32);
    (0..count).map(move |index| {
        let [column, row] = [index / rows, index % rows].map(|place| place as f32);
        Area::new(all.x + column * width, all.y + row * height, width, height)
            .inset(0.17 * em(screen))
    })
}

/// Draws every pixel, with the card of the `chosen` lesson picked out.
pub fn draw(ink: &mut Ink, lessons: &[Lesson], chosen: usize) {
    let screen = ink.area();
    let ([title, _, keys], em) = (bands(screen), em(screen));
    ink.fill(screen, Paint::ROOM);
    ink.label(title.split_left(0.25 * em).1, TITLE, Type::new(Typeface::Bold, (1.55 * em).round()));
    let small = Type::new(Typeface::Sans, (0.78 * em).round()).painted(Paint::QUIET);
    ink.label(keys, KEYS, small.aligned(Align::Centre));
    for (index, (lesson, card)) in lessons.iter().zip(cards(screen, lessons.len())).enumerate() {
        let (ground, [number, name, summary]) = match index == chosen {
            true => (Paint::ACCENT, [Paint::ROOM; 3]),
            false => (Paint::PANEL, [Paint::ACCENT, Paint::TEXT, Paint::QUIET]),
        };
        ink.panel(card, 0.35 * em, ground);
        let (margin, words) = card.inset(0.25 * em).split_left(2.2 * em);
        let numeral = Type::new(Typeface::Bold, (1.15 * em).round()).aligned(Align::Centre);
        ink.label(margin.split_left(1.9 * em).0, &(index + 1).to_string(), numeral.painted(number));

        let text = [Paragraph::new(&lesson.summary)];
        let (head, room) = words.split_top(1.25 * em);
        let style = prose::fitted(&text, small, room);
        let spare = (room.height - prose::height(&text, style, room.width)) / 2.0;
        let bold = Type::new(Typeface::Bold, (0.92 * em).round()).painted(name);
        ink.label(Area { y: head.y + spare, ..head }, &lesson.title, bold);
        prose::draw(ink, Area { y: room.y + spare, ..room }, &text, style.painted(summary));
    }
}
