//! The plan that both block diagrams share: memory, a controller of three blocks, and the monitor.

use crate::teaching::inspect::figure::{Figure, FigurePoint};
use crate::ui::{Area, Paint, Typeface};

const fn block(x: f32, y: f32, width: f32, height: f32) -> Area {
    Area { x, y, width, height }
}

pub(super) const MEMORY: Area = block(0.0, 5.5, 27.0, 34.5);
pub(super) const HOST: Area = block(0.0, 47.0, 27.0, 13.5);
pub(super) const CONTROLLER: Area = block(33.0, 0.0, 35.5, 62.0);
/// The controller's blocks: what addresses memory, what holds the word read, and what converts it.
pub(super) const COUNTER: Area = block(34.5, 5.5, 32.5, 13.5);
pub(super) const REGISTER: Area = block(34.5, 26.25, 32.5, 13.5);
pub(super) const CONVERTER: Area = block(34.5, 47.0, 32.5, 13.5);
pub(super) const DEFLECTION: Area = block(75.0, 0.0, 25.0, 15.5);
pub(super) const TUBE: Area = block(75.0, 20.5, 25.0, 21.0);
pub(super) const GUN: Area = block(75.0, 46.5, 25.0, 15.5);

/// The wires, each from its source to its arrowhead.
pub(super) type Wire = &'static [FigurePoint];
pub(super) const HOST_TO_MEMORY: Wire = &[[13.5, 47.0], [13.5, 40.0]];
pub(super) const COUNTER_TO_MEMORY: Wire = &[[34.5, 12.25], [27.0, 12.25]];
pub(super) const COUNTER_TO_DEFLECTION: Wire = &[[67.0, 10.0], [75.0, 10.0]];
pub(super) const CONVERTER_TO_DEFLECTION: Wire =
    &[[67.0, 50.5], [70.7, 50.5], [70.7, 10.0], [75.0, 10.0]];
pub(super) const DEFLECTION_TO_TUBE: Wire = &[[87.5, 15.5], [87.5, 20.5]];

/// The way of a pixel or an instruction: each wire, and the block that it leads to.
pub(super) const DATA_PATH: [(Wire, Area); 4] = [
    (&[[27.0, 33.0], [34.5, 33.0]], REGISTER),
    (&[[50.75, 39.75], [50.75, 47.0]], CONVERTER),
    (&[[67.0, 55.5], [75.0, 55.5]], GUN),
    (&[[87.5, 46.5], [87.5, 41.5]], TUBE),
];

const GROUND: Paint = Paint::hex(0x252b35);
const EDGE: Paint = Paint::hex(0x566070);

/// Draws an empty block with its title, and returns the room below that.
pub(super) fn titled(figure: &mut Figure, block: Area, title: &str) -> Area {
    figure.panel(block, 1.3, EDGE);
    figure.panel(block.inset(0.25), 1.1, GROUND);
    let (head, body) = block.inset(1.0).split_top(4.4);
    figure.label(head, title, figure.style(Typeface::Bold, 0.92, Paint::TEXT));
    body
}

/// Draws a block that holds one line of figures or words.
pub(super) fn reading(
    figure: &mut Figure,
    block: Area,
    title: &str,
    (text, paint): &(String, Paint),
) {
    let body = titled(figure, block, title);
    let face = if *paint == Paint::QUIET { Typeface::Sans } else { Typeface::Mono };
    figure.label(body, text, figure.style(face, 1.0, *paint));
}

/// Draws the box round the controller's blocks.
pub(super) fn enclosure(figure: &mut Figure, title: &str) {
    figure.panel(CONTROLLER, 1.8, Paint::hex(0x1b2838));
    let head = CONTROLLER.split_top(5.5).0.inset(0.6);
    figure.label(head, title, figure.style(Typeface::Bold, 0.95, Paint::hex(0x9ccfff)));
}

/// Draws a wire with its arrowhead. A busy one has pulses on it, which move with `seconds`.
pub(super) fn wire(figure: &mut Figure, wire: Wire, paint: Paint, seconds: Option<f64>) {
    let [.., before, tip] = *wire else { return };
    let along = [0, 1].map(|axis| (tip[axis] - before[axis]).clamp(-1.0, 1.0));
    let back = |distance: f32, aside: f32| {
        [
            tip[0] - along[0] * distance - along[1] * aside,
            tip[1] - along[1] * distance + along[0] * aside,
        ]
    };
    figure.lines(&[&wire[..wire.len() - 1], &[back(0.5, 0.0)]].concat(), 0.55, paint);
    figure.lines(&[back(1.9, -1.3), back(0.45, 0.0), back(1.9, 1.3)], 0.55, paint);
    let Some(seconds) = seconds else { return };
    const SPACING: f32 = 3.0;
    let first = SPACING * (2.0 * seconds).fract() as f32;
    let distances = (0..).map(|pulse| first + SPACING * pulse as f32);
    for distance in distances.take_while(|&distance| distance < length(wire) - 1.0) {
        figure.disc(point_along(wire, distance), 0.58, paint);
    }
}

fn distance(pair: &[FigurePoint]) -> f32 {
    (pair[1][0] - pair[0][0]).hypot(pair[1][1] - pair[0][1])
}

pub(super) fn length(wire: Wire) -> f32 {
    wire.windows(2).map(distance).sum()
}

/// The point so many units along a wire.
pub(super) fn point_along(wire: Wire, mut left: f32) -> FigurePoint {
    for pair in wire.windows(2) {
        let share = left / distance(pair);
        if share <= 1.0 {
            return [0, 1].map(|axis| pair[0][axis] + share * (pair[1][axis] - pair[0][axis]));
        }
        left -= distance(pair);
    }
    wire[wire.len() - 1]
}

/// Draws named bars, one above another. Each is filled between two shares of its length.
pub(super) fn meters(figure: &mut Figure, mut room: Area, bars: &[(&str, Paint, [f32; 2])]) {
    let height = room.height / bars.len() as f32;
    for &(name, paint, [from, to]) in bars {
        let row;
        (row, room) = room.split_top(height);
        let (label, rest) = row.split_left(4.0);
        figure.label(label, name, figure.style(Typeface::Bold, (height / 3.6).min(0.9), paint));
        let track = Area::new(rest.x + 0.4, rest.centre()[1] - 1.0, rest.width - 1.2, 2.0);
        figure.panel(track, 0.4, Paint::ROOM);
        let [from, to] =
            [from.min(to), from.max(to)].map(|share| share.clamp(0.0, 1.0) * track.width);
        figure.panel(Area { x: track.x + from, width: to - from, ..track }, 0.4, paint);
    }
}
