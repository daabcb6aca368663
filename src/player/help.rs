//! The table of keys, drawn over the picture.

use super::keys::{Action, Binding, GROUPS};
use crate::ui::{Align, Area, Ink, Paint, Type, Typeface};

/// The space between keys and their meaning, and round the whole, in ems.
const GAP: f32 = 1.2;

enum Line {
    Heading(&'static str),
    Keys { keys: String, meaning: &'static str },
}

/// Shows the keys whose actions are `offered`, in two columns and as large as will fit.
pub fn draw_help(ink: &mut Ink, offered: impl Fn(Action) -> bool) {
    let columns = columns(&offered);
    let widths = columns.each_ref().map(|lines| widths(lines));
    let across = widths.as_flattened().iter().map(|width| width + GAP).sum::<f32>() + 2.0 * GAP;
    let leading = 1.42;
    let down = columns[0].len().max(columns[1].len()) as f32 * leading + 2.0 * GAP;
    let room = ink.area().inset(0.025 * ink.area().height);
    let panel = room.fit(across / down);
    let em = panel.height / down;
    ink.panel(panel, 0.5 * em, Paint::PANEL);
    let mut rest = panel.inset(GAP * em);
    for (lines, [keys_width, meaning_width]) in columns.iter().zip(widths) {
        let mut column;
        (column, rest) = rest.split_left((keys_width + meaning_width + 3.0 * GAP) * em);
        for line in lines {
            let row;
            (row, column) = column.split_top(leading * em);
            draw_line(ink, row, line, keys_width * em, em);
        }
    }
}

fn draw_line(ink: &mut Ink, row: Area, line: &Line, keys_width: f32, em: f32) {
    let (middle, size) = (row.centre()[1], em.floor());
    let words_at = [row.x + keys_width + GAP * em, middle];
    match line {
        Line::Heading(heading) => {
            ink.text(words_at, heading, Type::new(Typeface::Bold, size).painted(Paint::QUIET));
        }
        Line::Keys { keys, meaning } => {
            let style =
                Type::new(Typeface::Bold, size).painted(Paint::ACCENT).aligned(Align::Right);
            ink.text([row.x + keys_width, middle], keys, style);
            ink.text(words_at, meaning, Type::new(Typeface::Sans, size));
        }
    }
}

/// Whole groups go into the first column until it has about half of the lines.
fn columns(offered: &impl Fn(Action) -> bool) -> [Vec<Line>; 2] {
    let is_offered = |binding: &&Binding| binding.keys.iter().any(|&(_, action)| offered(action));
    let line = |binding: &Binding| Line::Keys { keys: binding.label(), meaning: binding.meaning };
    let groups: Vec<Vec<Line>> = GROUPS
        .iter()
        .map(|&(heading, bindings)| {
            let lines = bindings.iter().filter(is_offered).map(line);
            [Line::Heading(heading)].into_iter().chain(lines).collect()
        })
        .filter(|lines: &Vec<Line>| lines.len() > 1)
        .collect();
    let total: usize = groups.iter().map(Vec::len).sum();
    let mut columns = [Vec::new(), Vec::new()];
    for group in groups {
        let is_second = !columns[1].is_empty() || 2 * columns[0].len() + group.len() > total;
        let column = &mut columns[usize::from(is_second)];
        column.extend((!column.is_empty()).then_some(Line::Heading("")));
        column.extend(group);
    }
    columns
}

/// The widest keys and the widest meaning, in ems.
fn widths(lines: &[Line]) -> [f32; 2] {
    let ems = |face, text: &str| Type::new(face, 100.0).measure(text) / 100.0;
    lines.iter().fold([0.0; 2], |[most_keys, most_words], line| match line {
        Line::Heading(heading) => [most_keys, ems(Typeface::Bold, heading).max(most_words)],
        Line::Keys { keys, meaning } => {
            [ems(Typeface::Bold, keys).max(most_keys), ems(Typeface::Sans, meaning).max(most_words)]
        }
    })
}
