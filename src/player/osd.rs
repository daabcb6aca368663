//! Words over the picture: what a key just did, the state of the clock, and a mistake in the source.

use std::time::Duration;

use super::clock::{Clock, speed_name};
use crate::support::diagnostic::Diagnostic;
use crate::ui::{Align, Area, Ink, Paint, Type, Typeface};

/// How long a message stays.
const READING_TIME: Duration = Duration::from_millis(2500);
/// The most lines of a message or a mistake that are shown.
const MOST_LINES: usize = 8;

/// The latest message, and how long it has been up.
#[derive(Default)]
pub struct Message(Option<(String, Duration)>);

impl Message {
    pub fn set(&mut self, words: String) {
        self.0 = Some((words, Duration::ZERO));
    }

    /// Lets `real` time pass, and says whether the message has gone with it.
    pub fn advance(&mut self, real: Duration) -> bool {
        // A slow frame that showed nothing does not count as reading.
        self.0.iter_mut().for_each(|(_, age)| *age += real.min(READING_TIME / 10));
        self.0.take_if(|(_, age)| *age > READING_TIME).is_some()
    }

    pub fn words(&self) -> Option<&str> {
        self.0.as_ref().map(|(words, _)| words.as_str())
    }

    /// Draws it at the top in the middle, clear of the area that is `taken`.
    pub fn draw(&self, ink: &mut Ink, taken: Area) {
        let Some((words, _)) = &self.0 else { return };
        let (room, style) = (room(ink), Type::new(Typeface::Sans, em(ink)).aligned(Align::Centre));
        let mut lines = style.wrap(words, room.width - 2.0 * style.size);
        lines.truncate(MOST_LINES);
        let [width, height] = plate_size(&lines, style);
        let mut plate = Area::new(room.centre()[0] - width / 2.0, room.y, width, height);
        if plate.intersection(taken).width > 0.0 {
            plate.y += taken.bottom();
        }
        draw_plate(ink, plate.intersection(room), &lines, style);
    }
}

/// Says at the top right why time is not running as usual, and returns the area that this took.
/// `skipped` tells of idle time that has just been left out.
pub fn draw_clock(ink: &mut Ink, clock: &Clock, skipped: Option<&str>) -> Area {
    let paused = clock.paused.then(|| format!("paused at {:.6} s", clock.now().seconds()));
    let speed = (clock.target() != 1.0).then(|| speed_name(clock.target()));
    let words = paused.into_iter().chain(speed).collect::<Vec<_>>().join(", ");
    if words.is_empty() {
        return Area::default();
    }
    let style = Type::new(Typeface::Sans, (0.8 * em(ink)).round()).painted(Paint::ACCENT);
    let (room, [width, height]) = (room(ink), plate_size(&[&words], style));
    let plate = Area::new(room.right() - width, room.y, width, height).intersection(room);
    draw_plate(ink, plate, &[&words], style);
    if let Some(words) = skipped {
        let [width, height] = plate_size(&[words], style);
        let below = Area::new(room.right() - width, plate.bottom() + 2.0, width, height);
        draw_plate(ink, below.intersection(room), &[words], style.painted(Paint::TEXT));
    }
    plate
}

/// Shows the last lines that a program has printed, at the top left. The oldest give way where
/// long ones are broken.
pub fn draw_printed(ink: &mut Ink, printed: &[String]) {
    /// A longer line is cut off here. The host's log has all of it.
    const MOST_BYTES: usize = 400;
    if printed.is_empty() {
        return;
    }
    let (room, style) = (room(ink), Type::new(Typeface::Mono, (0.8 * em(ink)).round()));
    let shortened = printed.iter().map(|line| &line[..line.floor_char_boundary(MOST_BYTES)]);
    let mut lines: Vec<&str> =
        shortened.flat_map(|line| style.wrap(line, 0.7 * room.width)).collect();
    lines.drain(..lines.len().saturating_sub(MOST_LINES));
    let [width, height] = plate_size(&lines, style);
    draw_plate(ink, Area::new(room.x, room.y, width, height).intersection(room), &lines, style);
}

/// Shows a mistake as the terminal would, along the foot of the picture. Any further mistakes of
/// the same file follow, a line for each.
pub fn draw_error(ink: &mut Ink, error: &Diagnostic) {
    let mut mistakes = error.all();
    let text = mistakes.next().map(|first| first.to_string()).unwrap_or_default();
    let (whole, em) = (ink.area(), em(ink));
    let (usual, width) = (Type::new(Typeface::Mono, (0.9 * em).round()), whole.width - 2.0 * em);
    // The sentence may be broken, but a quoted line must stay over its caret. Type shrinks a
    // little for that, and the rest of a long line is cut off.
    let (sentence, quoted) = text.split_once('\n').unwrap_or((&text, ""));
    let style = quoted.lines().fold(usual, |style, line| style.fitted(line, width));
    let style = Type { size: style.size.max((0.6 * usual.size).round()), ..style };
    let mut lines = style.wrap(sentence, width);
    let alarming = lines.len();
    lines.extend(quoted.lines());
    lines.truncate(MOST_LINES);
    let first_other = lines.len();
    let mut others: Vec<String> = mistakes.map(|mistake| mistake.summary()).collect();
    let room = ((0.8 * whole.height / style.leading()) as usize).saturating_sub(first_other).max(1);
    if others.len() > room {
        let rest = format!("and {} more", others.len() + 1 - room);
        others.splice(room - 1.., [rest]);
    }
    lines.extend(others.iter().map(String::as_str));
    let height = lines.len() as f32 * style.leading() + 1.5 * em;
    let (_, panel) = whole.split_top(whole.height - height);
    ink.fill(panel, Paint::PANEL.faded(0.94));
    ink.fill(panel.split_top(0.12 * em).0, Paint::ALARM);
    for (number, line) in lines.iter().enumerate() {
        let middle = panel.y + 0.75 * em + (number as f32 + 0.5) * style.leading();
        let is_quoted = (alarming..first_other).contains(&number);
        let paint = if is_quoted { Paint::TEXT } else { Paint::ALARM };
        let fitted = style.fitted(line, width).size.max(0.7 * style.size);
        let style = if number < first_other { style } else { Type { size: fitted, ..style } };
        ink.text([em, middle], line, style.painted(paint));
    }
}

/// A size of type that reads from the back of a hall.
fn em(ink: &Ink) -> f32 {
    (ink.area().height / 32.0).min(ink.area().width / 48.0).max(11.0).round()
}

fn room(ink: &Ink) -> Area {
    ink.area().inset((0.3 * em(ink)).round())
}

fn plate_size(lines: &[&str], style: Type) -> [f32; 2] {
    let widest = lines.iter().map(|line| style.measure(line)).fold(0.0, f32::max);
    [widest + 1.4 * style.size, lines.len() as f32 * style.leading() + 0.4 * style.size]
}

fn draw_plate(ink: &mut Ink, plate: Area, lines: &[&str], style: Type) {
    ink.panel(plate, 0.35 * style.size, Paint::PANEL.faded(0.9));
    let margin = 0.6 * style.size;
    for (number, line) in lines.iter().enumerate() {
        let top = plate.y + 0.2 * style.size + number as f32 * style.leading();
        let row = Area::new(plate.x + margin, top, plate.width - 2.0 * margin, style.leading());
        ink.label(row, line, style);
    }
}
