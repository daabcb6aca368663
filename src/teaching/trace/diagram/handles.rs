//! The points that can be dragged: a ring on each, and its coordinates where they hide the least.

use super::entry::typeset;
use super::grid::is_of_space;
use super::marks::outline;
use super::style::{overlaps, plate, tag};
use super::viewport::Viewport;
use crate::teaching::trace::{Mark, Trace};
use crate::ui::{Area, ImagePoint, Ink, Paint, Type, Typeface};

/// With more points than this, on paper and on a grid, only the one under the mouse is labelled.
const MOST_LABELS: [usize; 2] = [6, 2];
/// The directions in which a label may stand from its point, the most wanted first.
const AROUND: [[f32; 2]; 8] =
    [[0., -1.], [0., 1.], [1., 0.], [-1., 0.], [1., -1.], [-1., -1.], [1., 1.], [-1., 1.]];

/// The index of the point that the mouse would take hold of at `spot`.
pub(super) fn near(
    viewport: &Viewport,
    trace: &Trace,
    [x, y]: ImagePoint,
    em: f32,
) -> Option<usize> {
    let distances = trace.points().into_iter().map(|point| viewport.spot(point));
    let distances = distances.map(|[across, down]| (across - x).hypot(down - y)).enumerate();
    let nearest = distances.min_by(|a, b| a.1.total_cmp(&b.1));
    nearest.filter(|&(_, distance)| distance < 1.2 * em).map(|(index, _)| index)
}

/// Draws them all. Labels keep off the places that are `taken`.
pub(super) fn draw(
    ink: &mut Ink,
    viewport: &Viewport,
    trace: &Trace,
    held: Option<usize>,
    mut taken: Vec<Area>,
    em: f32,
) {
    let (points, radius) = (trace.points(), 0.36 * em);
    for (index, &point) in points.iter().enumerate() {
        let spot @ [x, y] = viewport.spot(point);
        let (radius, paint) =
            if held == Some(index) { (1.4 * radius, Paint::ACCENT) } else { (radius, Paint::TEXT) };
        ink.ring(spot, radius, 0.2 * em, Paint::ROOM.faded(0.7));
        ink.ring(spot, radius, 0.1 * em, paint);
        taken.push(Area::new(x, y, 0.0, 0.0).inset(-0.36 * em));
    }
    if is_of_space(trace) {
        return;
    }
    let (style, lines) = (Type::new(Typeface::Sans, (0.75 * em).round()), samples(viewport, trace));
    let most = MOST_LABELS[usize::from(trace.pixels.is_some())];
    let is_named = |&(index, _): &(usize, _)| points.len() <= most || held == Some(index);
    for (_, &point) in points.iter().enumerate().filter(is_named) {
        let text = typeset(&point.into());
        let centred = plate(viewport.spot(point), &text, style);
        // On a grid a label stands clear of the point's own pixel.
        let cell = if trace.pixels.is_some() { viewport.scale as f32 / 2.0 } else { 0.0 };
        let clearance = cell.max(radius) + 0.15 * em;
        let places = AROUND.map(|[across, down]| Area {
            x: centred.x + across * (centred.width / 2.0 + clearance),
            y: centred.y + down * (centred.height / 2.0 + clearance),
            ..centred
        });
        let is_free = |place: &Area| {
            let is_on_paper = viewport.area.intersection(*place).region() == place.region();
            is_on_paper && !taken.iter().any(|&other| overlaps(other, *place))
        };
        let hidden =
            |place: &Area| lines.iter().filter(|&&spot| place.inset(-cell).contains(spot)).count();
        if let Some(place) = places.into_iter().filter(is_free).min_by_key(hidden) {
            tag(ink, place, &text, style);
            taken.push(place);
        }
    }
}

/// Spots all along the lines that were given, and on the pixels round an outline or a curve.
fn samples(viewport: &Viewport, trace: &Trace) -> Vec<ImagePoint> {
    const ALONG: usize = 48;
    const MOST: usize = 4000;
    let segments = trace.given.iter().flat_map(|mark| match mark {
        Mark::Figure(path) | Mark::ClipPolygon(path) => viewport.segments(path),
        Mark::Window(window) => viewport.segments(&outline(*window)),
        Mark::Boundary(pixel) => vec![[viewport.spot(pixel.centre().cast()); 2]],
        _ => Vec::new(),
    });
    let along = |[from, to]: [ImagePoint; 2]| {
        let shares = (0..ALONG).map(|index| index as f32 / ALONG as f32);
        shares.map(move |share| [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])))
    };
    let pixels = trace.pixels.iter().flatten().take(MOST);
    let pixels = pixels.map(|pixel| viewport.spot(pixel.centre().cast()));
    segments.take(MOST).flat_map(along).chain(pixels).collect()
}
