//! The page that lists the lessons: a card for each, and the summary of the one that is chosen.

use super::Lesson;
use super::blocks::Block;
use super::slide::em;
use crate::ui::{Align, Area, Ink, Paint, Type, Typeface};

pub const TITLE: &str = "How a picture gets onto a tube";
const KEYS: &str =
    "↑ ↓ choose  ·  Enter opens, and returns here  ·  ← → turn pages  ·  h shows all keys";
/// The most cards in a column that leave room for type of full size.
const MOST_ROWS: usize = 11;

/// The title, the cards, the summary and the line of keys.
fn bands(screen: Area) -> [Area; 4] {
    let em = em(screen);
    let (title, rest) = screen.inset(0.75 * em).split_top(2.5 * em);
    let (cards, rest) = rest.split_top(rest.height - 3.2 * em);
    let (summary, keys) = rest.split_top(2.1 * em);
    [title, cards, summary, keys]
}

/// The places of `count` cards, down each column in turn.
pub fn cards(screen: Area, count: usize) -> impl Iterator<Item = Area> {
    let [_, all, ..] = bands(screen);
    let columns = count.div_ceil(MOST_ROWS).max(2);
    let rows = count.div_ceil(columns);
    let width = all.width / columns as f32;
    let height = all.height / rows as f32;
    (0..count).map(move |index| {
        let [column, row] = [index / rows, index % rows].map(|place| place as f32);
        Area::new(all.x + column * width, all.y + row * height, width, height)
            .inset(0.14 * em(screen))
    })
}

/// Draws every pixel, with the card of the `chosen` lesson picked out.
pub fn draw(ink: &mut Ink, lessons: &[Lesson], chosen: usize) {
    let screen = ink.area();
    let [title, _, summary, keys] = bands(screen);
    let em = em(screen);
    let style = |face, size: f32| Type::new(face, (size * em).round());
    ink.fill(screen, Paint::ROOM);
    ink.label(title.split_left(0.25 * em).1, TITLE, style(Typeface::Bold, 1.55));
    let centred = |size| style(Typeface::Sans, size).aligned(Align::Centre);
    ink.label(summary, &lessons[chosen].summary(), centred(1.0).painted(Paint::ACCENT));
    ink.label(keys, KEYS, centred(0.75).painted(Paint::QUIET));
    for (index, (lesson, card)) in lessons.iter().zip(cards(screen, lessons.len())).enumerate() {
        let [ground, number, name] = match index == chosen {
            true => [Paint::ACCENT, Paint::ROOM, Paint::ROOM],
            false => [Paint::PANEL, Paint::ACCENT, Paint::TEXT],
        };
        ink.panel(card, 0.35 * em, ground);
        let (margin, words) = card.inset(0.25 * em).split_left(2.4 * em);
        let numeral = style(Typeface::Bold, 1.0).aligned(Align::Right).painted(number);
        ink.label(margin.split_left(1.7 * em).0, &(index + 1).to_string(), numeral);
        ink.label(words, &lesson.title, style(Typeface::Sans, 1.05).painted(name));
    }
}

/// The same list as text.
pub fn list(lessons: &[Lesson]) -> Block {
    let items = lessons.iter().map(|lesson| vec![Block::plain(lesson.about())]).collect();
    Block::List { first: Some(1), items }
}
