//! What a figure is drawn on: a grid of pixels or squared paper, with numbers along two sides.

use super::entry::typeset;
use super::viewport::{Viewport, multiple, round_step};
use crate::geometry::{Point, Rect};
use crate::teaching::trace::{Cell, Mark, Trace};
use crate::ui::{Align, Area, Ink, Paint, Type, Typeface};

/// A grid has room for at least this many pixels each way.
const FEWEST_CELLS: f64 = 5.0;
/// Rules that are closer than this many image pixels would hide the figure.
const CLOSEST_RULES: f64 = 6.0;
const GROUND: Paint = Paint::hex(0x0a0c10);
const FAINT_RULE: Paint = Paint::hex(0x232830);

/// Whether the figure is a view of space, which brings its own axes.
pub(super) fn is_of_space(trace: &Trace) -> bool {
    trace.given.iter().any(|mark| matches!(mark, Mark::Axis(..)))
}

fn numerals(em: f32) -> Type {
    Type::new(Typeface::Sans, (0.7 * em).round()).painted(Paint::QUIET)
}

fn numeral(value: f64) -> String {
    typeset(&Cell::Number(value))
}

/// A viewport of `extent` in `area`, with room for the numbers.
pub(super) fn viewport(trace: &Trace, mut extent: Rect, area: Area, em: f32) -> Viewport {
    if is_of_space(trace) {
        return Viewport::new(extent, area, 1.3 * em);
    }
    let mut margin = 1.5 * em;
    if trace.pixels.is_some() {
        let least = Rect { min: extent.centre(), max: extent.centre() }.grown(FEWEST_CELLS / 2.0);
        // Pixels that hold subpixels or numbers need all the room that they can get.
        let is_detailed = |mark: &Mark| matches!(mark, Mark::Subpixels(_) | Mark::Stored(..));
        let is_full = trace.marks().take(2).flatten().any(is_detailed);
        let roomy = if is_full { extent.grown(0.2) } else { extent.grown(1.0).union(least) };
        (extent, margin) = (roomy, 0.6 * em);
    }
    let style = numerals(em);
    let sheet = area.split_top(area.height - style.leading()).0;
    let heights = ticks(&Viewport::new(extent, sheet, margin), trace, 1, style);
    let widest = heights.into_iter().map(|y| style.measure(&numeral(y))).fold(em, f32::max);
    Viewport::new(extent, sheet.split_left(widest + 0.4 * em).1.region().into(), margin)
}

pub(super) fn draw(ink: &mut Ink, trace: &Trace, viewport: &Viewport, em: f32) {
    let (sheet, style) = (viewport.area, numerals(em));
    ink.fill(sheet, GROUND);
    if is_of_space(trace) {
        return;
    }
    let has_cells = trace.pixels.is_some() && viewport.scale >= CLOSEST_RULES;
    for axis in 0..2 {
        let place = |value: f64| viewport.spot(Point::new(value, value))[axis];
        let rule = |value: f64| match axis {
            0 => Area { x: place(value) - 0.5, width: 1.0, ..sheet },
            _ => Area { y: place(value) - 0.5, height: 1.0, ..sheet },
        };
        if has_cells {
            for centre in multiples(viewport, axis, 1.0, -0.5) {
                ink.within(sheet).fill(rule(centre - 0.5), Paint::RULE);
            }
        }
        for value in ticks(viewport, trace, axis, style) {
            if !has_cells {
                ink.fill(rule(value), if value == 0.0 { Paint::RULE } else { FAINT_RULE });
            }
            let text = numeral(value);
            let (spot, align, reach) = match axis {
                0 => {
                    let middle = sheet.bottom() + 0.62 * style.leading();
                    ([place(value), middle], Align::Centre, style.measure(&text) / 2.0)
                }
                _ => ([sheet.x - 0.3 * em, place(value)], Align::Right, style.size / 2.0),
            };
            let [start, end] = [[sheet.x, sheet.right()], [sheet.y, sheet.bottom()]][axis];
            if (start + reach..end - reach).contains(&spot[axis]) {
                ink.text(spot, &text, style.aligned(align));
            }
        }
    }
}

/// The round values along one axis, as close as their numbers can stand.
fn ticks(viewport: &Viewport, trace: &Trace, axis: usize, style: Type) -> Vec<f64> {
    let Rect { min, max } = viewport.visible();
    let widest = style.measure(&numeral(min.x.round())).max(style.measure(&numeral(max.x.round())));
    let step = match trace.pixels {
        Some(_) => round_step(f64::from(widest + 0.5 * style.size) / viewport.scale).max(1.0),
        None => round_step(f64::from(widest + 1.8 * style.size) / viewport.scale),
    };
    multiples(viewport, axis, step, 0.0)
}

/// The multiples of `step` along one axis that are on the viewport, once `shift` is added to them.
fn multiples(viewport: &Viewport, axis: usize, step: f64, shift: f64) -> Vec<f64> {
    let Rect { min, max } = viewport.visible();
    let [low, high] = [[min.x, max.x], [min.y, max.y]][axis].map(|end| (end - shift) / step);
    (low.ceil() as i64..=high.floor() as i64).map(|count| multiple(count as f64, step)).collect()
}
