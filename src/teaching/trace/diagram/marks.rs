//! How each kind of mark looks: pixels at the back, then areas, lines, and points on top.

use super::style::{
    BOUNDARY, FALSE_EDGE, FRAME, KEPT, PROBE, SET, line_width, overlaps, plate, tag,
};
use super::tinted;
use super::viewport::Viewport;
use super::visible_marks::VisibleMarks;
use crate::geometry::{Degrees, Pixel, Point, Rect, Vector};
use crate::teaching::trace::Mark;
use crate::ui::{Align, Area, Ink, Paint, Type, Typeface};

/// Draws all the marks, and returns the places that their labels have taken.
pub(super) fn draw(
    ink: &mut Ink,
    viewport: &Viewport,
    visible: &VisibleMarks,
    em: f32,
) -> Vec<Area> {
    let mut painter = MarkPainter { ink, viewport, em, labels: Vec::new() };
    let earlier = || visible.given.iter().chain(&visible.past);
    earlier().for_each(|mark| painter.pixels(mark, SET));
    visible.present.iter().for_each(|mark| painter.pixels(mark, Paint::ACCENT));
    // A seed that was given is soon filled over; those of the present step are still to come.
    let seeds =
        visible.given.iter().filter(|_| visible.present.is_empty() && visible.past.is_empty());
    seeds.chain(&visible.present).for_each(|mark| painter.candidate(mark));

    visible.given.iter().for_each(|mark| painter.setting(mark, Paint::QUIET.faded(0.45)));
    visible.present.iter().for_each(|mark| painter.setting(mark, Paint::ACCENT));
    let results: Vec<&[Point]> = visible.present.iter().filter_map(|mark| result(mark)).collect();
    viewport.tint(painter.ink, &results, KEPT.faded(0.25));
    tinted::draw(painter.ink, viewport, visible, em);
    visible.all().for_each(|mark| painter.label(mark));

    let is_replaced =
        visible.all().any(|mark| matches!(mark, Mark::Dropped(_)) || result(mark).is_some());
    let figure = if is_replaced { BOUNDARY } else { Paint::TEXT };
    visible.given.iter().for_each(|mark| painter.figure(mark, figure));
    visible.past.iter().for_each(|mark| painter.path(mark, false));
    visible.present.iter().for_each(|mark| painter.path(mark, true));
    visible.all().for_each(|mark| painter.probe(mark));
    painter.labels
}

/// The path of a mark that is the figure as it now stands.
fn result(mark: &Mark) -> Option<&[Point]> {
    match mark {
        Mark::Kept(path) | Mark::Stage(path) => Some(path),
        _ => None,
    }
}

/// Each method draws the marks of its own layer, and passes over the rest.
struct MarkPainter<'a, 'b> {
    ink: &'a mut Ink<'b>,
    viewport: &'a Viewport,
    em: f32,
    labels: Vec<Area>,
}

impl MarkPainter<'_, '_> {
    fn width(&self, weight: f32) -> f32 {
        line_width(weight, self.em)
    }

    fn pixels(&mut self, mark: &Mark, paint: Paint) {
        let Self { ink, viewport, .. } = self;
        let mut cell = |at: Pixel, count, paint| {
            ink.panel(viewport.cells(at, count), 0.12 * viewport.scale as f32, paint);
        };
        match mark {
            Mark::Lit(at, level) => cell(*at, 1, paint.faded(*level)),
            Mark::Boundary(at) => cell(*at, 1, BOUNDARY),
            Mark::Filled(span) if viewport.scale < 6.0 => {
                cell(Pixel::new(span.x.start, span.y), span.x.end - span.x.start, paint);
            }
            Mark::Filled(span) => span.pixels().for_each(|at| cell(at, 1, paint)),
            _ => {}
        }
    }

    fn candidate(&mut self, mark: &Mark) {
        if let Mark::Candidate(at) = mark {
            let width = self.width(1.7).min(self.viewport.scale as f32 / 7.0).max(1.0).round();
            self.ink.frame(self.viewport.cells(*at, 1).region().into(), width, FRAME);
        }
    }

    /// Windows, axes and construction lines.
    fn setting(&mut self, mark: &Mark, guide: Paint) {
        let (viewport, usual) = (self.viewport, self.width(1.0));
        let mut region = |path: &[Point]| {
            viewport.tint(self.ink, &[path], FRAME.faded(0.1));
            viewport.stroke(self.ink, path, 1.2 * usual, FRAME);
        };
        match mark {
            Mark::Window(window) => region(&outline(*window)),
            Mark::ClipPolygon(path) => region(path),
            Mark::Guide(ends) => viewport.dashed(self.ink, ends, 0.8 * usual, guide),
            Mark::Axis(ends, name) => {
                self.arrow(ends, 0.8, Paint::QUIET);
                let [x, y] = viewport.spot(ends[1]);
                let style = Type::new(Typeface::Sans, 0.85 * self.em).aligned(Align::Centre);
                self.ink.text([x + 0.45 * self.em, y - 0.6 * self.em], name, style);
            }
            _ => {}
        }
    }

    /// A label is left out where an earlier one has taken its place.
    fn label(&mut self, mark: &Mark) {
        let Mark::Label(at, text) = mark else { return };
        let style = Type::new(Typeface::Sans, (0.8 * self.em).round()).painted(FRAME);
        let plate = plate(self.viewport.spot(*at), text, style);
        if !self.labels.iter().any(|&taken| overlaps(taken, plate)) {
            tag(self.ink, plate, text, style);
            self.labels.push(plate);
        }
    }

    fn figure(&mut self, mark: &Mark, paint: Paint) {
        let width = self.width(1.0);
        match mark {
            Mark::Figure(path) => self.viewport.stroke(self.ink, path, width, paint),
            Mark::Ellipse(centre, [rx, ry]) => {
                let on_it = |degrees| {
                    let (sin, cos) = Degrees(f64::from(degrees)).sin_cos();
                    *centre + Vector::new(rx * cos, ry * sin)
                };
                let path: Vec<Point> = (0..=360).step_by(2).map(on_it).collect();
                self.viewport.stroke(self.ink, &path, 0.8 * width, paint);
            }
            _ => {}
        }
    }

    fn path(&mut self, mark: &Mark, is_present: bool) {
        let (viewport, [usual, heavy]) =
            (self.viewport, [1.0, 2.2].map(|weight| self.width(weight)));
        match (mark, is_present) {
            (Mark::Stage(path), false) => viewport.stroke(self.ink, path, usual, Paint::TEXT),
            (Mark::Kept(path) | Mark::Stage(path) | Mark::Gathered(path), _) => {
                viewport.stroke(self.ink, path, heavy, KEPT);
            }
            (Mark::FalseEdge(ends), _) => viewport.stroke(self.ink, ends, 1.5 * heavy, FALSE_EDGE),
            (Mark::Dropped(path), true) => {
                viewport.dashed(self.ink, path, 0.8 * heavy, Paint::ALARM)
            }
            (Mark::Dropped(path), false) => viewport.dashed(self.ink, path, usual, Paint::ALARM),
            _ => {}
        }
        if let (Mark::Gathered(path), true) = (mark, is_present) {
            self.arrow(path, 2.4, Paint::ACCENT);
        }
    }

    fn arrow(&mut self, path: &[Point], weight: f32, paint: Paint) {
        self.viewport.arrow(self.ink, path, self.width(weight), self.em, paint);
    }

    fn probe(&mut self, mark: &Mark) {
        if let Mark::Probe(at) = mark {
            let (spot, radius) = (self.viewport.spot(*at), 0.22 * self.em);
            self.ink.disc(spot, radius + self.width(0.7), Paint::ROOM);
            self.ink.disc(spot, radius, PROBE);
        }
    }
}

pub(super) fn outline(window: Rect) -> [Point; 5] {
    [0, 1, 2, 3, 0].map(|corner| window.corners()[corner])
}
