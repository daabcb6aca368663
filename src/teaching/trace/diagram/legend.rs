//! The line above a figure: which step it is, and what its colours mean.

use super::style::{BOUNDARY, FALSE_EDGE, FRAME, KEPT, PROBE, SET, paint_of};
use super::visible_marks::{VisibleMarks, steps};
use crate::teaching::trace::{Mark, Trace};
use crate::ui::{Align, Area, Ink, Paint, Type, Typeface};

#[derive(Clone, Copy, PartialEq)]
enum Swatch {
    Square,
    Frame,
    Dot,
    Line,
}

/// The swatch, colour and name of a kind of mark that does not explain itself.
fn meaning(mark: &Mark) -> Option<(Swatch, Paint, &str)> {
    Some(match mark {
        Mark::Lit(..) | Mark::Filled(_) => (Swatch::Square, SET, "set"),
        Mark::Boundary(_) => (Swatch::Square, BOUNDARY, "boundary"),
        Mark::Candidate(_) => (Swatch::Frame, FRAME, "candidate"),
        Mark::Probe(_) => (Swatch::Dot, PROBE, "point"),
        Mark::Kept(_) | Mark::Gathered(_) => (Swatch::Line, KEPT, "kept"),
        Mark::Dropped(_) => (Swatch::Line, Paint::ALARM, "dropped"),
        Mark::FalseEdge(_) => (Swatch::Line, FALSE_EDGE, "false edge"),
        Mark::Hidden(_) => (Swatch::Frame, Paint::ALARM, "hidden"),
        Mark::Subpixels(_) => (Swatch::Dot, BOUNDARY, "outside"),
        Mark::Sample(_) => (Swatch::Dot, SET, "inside"),
        Mark::Key(name, tint) => (Swatch::Square, paint_of(*tint), name),
        _ => return None,
    })
}

pub(super) fn draw(ink: &mut Ink, area: Area, trace: &Trace, step: usize, em: f32) {
    let (style, count) = (Type::new(Typeface::Sans, (0.72 * em).round()), steps(trace).len());
    let stage = match step {
        0 => "given".into(),
        _ if step > count => "result".into(),
        _ => format!("step {step} of {count}"),
    };
    let bold = Type { face: Typeface::Bold, ..style }.painted(Paint::ACCENT);
    ink.label(area, &stage, bold);

    let (visible, mut named) = (VisibleMarks::new(trace, step), Vec::new());
    let (mut right, middle, side) = (area.right(), area.centre()[1], (0.8 * style.size).round());
    let marks = visible.all().filter(|mark| step <= count || !matches!(mark, Mark::Candidate(_)));
    for entry @ (swatch, paint, name) in marks.filter_map(meaning) {
        let left = right - style.measure(name) - 1.4 * side;
        if named.contains(&entry) || left < area.x + bold.measure(&stage) + side {
            continue;
        }
        named.push(entry);
        ink.text([right, middle], name, style.painted(Paint::QUIET).aligned(Align::Right));
        let square = Area::new(left, middle - side / 2.0, side, side).region().into();
        match swatch {
            Swatch::Square => ink.fill(square, paint),
            Swatch::Frame => ink.frame(square, (side / 6.0).round(), paint),
            Swatch::Dot => ink.disc(square.centre(), 0.36 * side, paint),
            Swatch::Line => ink.line([left, middle], [left + side, middle], side / 4.0, paint),
        }
        right = left - side;
    }
}
