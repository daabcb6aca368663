//! The marks that bring a colour or a level of their own: faces, depths and subpixels.

use std::collections::HashSet;

use super::entry::typeset;
use super::style::{BOUNDARY, SET, line_width, paint_of, plate, tag};
use super::viewport::Viewport;
use super::visible_marks::VisibleMarks;
use crate::geometry::{Pixel, Point};
use crate::teaching::trace::{Cell, Mark};
use crate::ui::{Align, Area, Ink, Paint, Type, Typeface};

/// Subpixels and numbers that are smaller than this many image pixels are left out.
const SMALLEST: f32 = 6.0;

/// Draws them in layers, from the back.
pub(super) fn draw(ink: &mut Ink, viewport: &Viewport, visible: &VisibleMarks, em: f32) {
    let usual = line_width(1.0, em);
    // Of the depths that a pixel has had, only the last is to be seen.
    let mut seen = HashSet::new();
    let latest_first = Vec::from_iter(visible.all()).into_iter().rev();
    let stored =
        latest_first.filter(|mark| matches!(mark, Mark::Stored(at, ..) if seen.insert(*at)));
    let stored: Vec<&Mark> = stored.collect();
    for mark in visible.all() {
        match mark {
            Mark::Grey(at, level) => ink.fill(square(viewport, *at), Paint::TEXT.faded(*level)),
            Mark::Sketch(path, tint) => viewport.dashed(ink, path, usual, paint_of(*tint)),
            Mark::Painted(path, tint) => {
                viewport.tint(ink, &[path], Paint::ROOM);
                viewport.tint(ink, &[path], paint_of(*tint).faded(0.75));
                viewport.stroke(ink, path, 1.3 * usual, paint_of(*tint));
            }
            _ => {}
        }
    }
    if let Some(Mark::Subpixels(count)) =
        visible.all().find(|mark| matches!(mark, Mark::Subpixels(_)))
    {
        draw_subpixels(ink, viewport, visible, *count);
    }
    for mark in visible.all() {
        match mark {
            Mark::Outline(path, tint) => viewport.stroke(ink, path, 1.3 * usual, paint_of(*tint)),
            Mark::Face(path, tint) => {
                viewport.tint(ink, &[path], paint_of(*tint).faded(0.28));
                viewport.stroke(ink, path, 1.6 * usual, paint_of(*tint));
            }
            _ => {}
        }
    }
    draw_depths(ink, viewport, &stored, em);
    for mark in &visible.present {
        let (at, paint) = match mark {
            Mark::Stored(at, ..) | Mark::Grey(at, _) => (at, Paint::ACCENT),
            Mark::Hidden(at) => (at, Paint::ALARM),
            _ => continue,
        };
        let width = (1.5 * usual).min(viewport.scale as f32 / 7.0).max(1.0).round();
        ink.frame(square(viewport, *at).region().into(), width, paint);
    }
    for mark in visible.all() {
        match mark {
            Mark::Arrow(ends, tint) => viewport.arrow(ink, ends, 1.5 * usual, em, paint_of(*tint)),
            Mark::Caption(at, text, tint) => {
                let style = Type::new(Typeface::Bold, (0.8 * em).round()).painted(paint_of(*tint));
                let [x, y] = viewport.spot(*at);
                tag(ink, plate([x, y - 0.9 * em], text, style), text, style);
            }
            _ => {}
        }
    }
}

/// The whole of a pixel, with no gap round it.
fn square(viewport: &Viewport, pixel: Pixel) -> Area {
    let [x, y] = viewport.spot(pixel.centre().cast());
    Area::new(x, y, 0.0, 0.0).inset(-viewport.scale as f32 / 2.0)
}

fn draw_depths(ink: &mut Ink, viewport: &Viewport, stored: &[&Mark], em: f32) {
    let side = viewport.scale as f32;
    let style = Type::new(Typeface::Bold, (0.45 * side).min(em).floor()).aligned(Align::Centre);
    for mark in stored {
        let Mark::Stored(at, z, tint) = mark else { continue };
        for paint in [Paint::ROOM, paint_of(*tint).faded(0.55)] {
            ink.panel(viewport.cells(*at, 1), 0.12 * side, paint);
        }
        if style.size >= SMALLEST {
            let text = typeset(&Cell::Number((10.0 * z).round() / 10.0));
            ink.text(viewport.spot(at.centre().cast()), &text, style.fitted(&text, 0.8 * side));
        }
    }
}

/// The fine grid with a dot at the centre of each subpixel, and the pixels' own grid over it.
fn draw_subpixels(ink: &mut Ink, viewport: &Viewport, visible: &VisibleMarks, count: u8) {
    let n = i64::from(count);
    let side = viewport.scale as f32 / f32::from(count);
    if side < SMALLEST {
        return;
    }
    let bounds = viewport.visible();
    let position = |index: i64| index as f64 / n as f64 - 0.5;
    let indices = |low: f64, high: f64| {
        ((low + 0.5) * n as f64).floor() as i64..=((high + 0.5) * n as f64).ceil() as i64
    };
    let columns = indices(bounds.min.x, bounds.max.x);
    let rows = indices(bounds.min.y, bounds.max.y);
    let rule =
        |index: i64| if index % n == 0 { (2.0, Paint::QUIET) } else { (1.0, BOUNDARY.faded(0.5)) };
    for index in columns.clone() {
        let (width, paint) = rule(index);
        let [x, _] = viewport.spot(Point::new(position(index), bounds.min.y));
        ink.fill(Area { x: x - width / 2.0, width, ..viewport.area }, paint);
    }
    for index in rows.clone() {
        let (height, paint) = rule(index);
        let [_, y] = viewport.spot(Point::new(bounds.min.x, position(index)));
        ink.fill(Area { y: y - height / 2.0, height, ..viewport.area }, paint);
    }
    for (column, row) in columns.flat_map(|column| rows.clone().map(move |row| (column, row))) {
        let [x, y] = viewport.spot(Point::new(position(column), position(row)));
        ink.disc([x + side / 2.0, y - side / 2.0], 0.07 * side, BOUNDARY);
    }
    for mark in visible.all() {
        if let Mark::Sample(at) = mark {
            ink.disc(viewport.spot(*at), 0.27 * side, Paint::ROOM);
            ink.disc(viewport.spot(*at), 0.22 * side, SET);
        }
    }
}
