//! Block diagrams of the two machines, with the pixel or instruction of the moment on its way
//! from memory to the tube.

mod contents;
mod diagram;

use self::contents::{Contents, Item, Memory, ROWS, Token};
use self::diagram::*;
use super::figure::{Figure, SIZE, Shade, paint_of};
use super::moment::Moment;
use super::panel::{GUN_COLORS, Probe, X_PAINT, Y_PAINT, describe, shortened};
use super::screen_copy::ScreenCopy;
use super::thumbnail::Thumbnail;
use crate::display::beam::BeamState;
use crate::display::vector::ListingRow;
use crate::picture::Display;
use crate::support::diagnostic::printable;
use crate::ui::{Align, Area, Ink, Paint, Typeface};

/// A token keeps time with an item that lasts this many real seconds. A quicker one would be a
/// blur, so then the token makes the journey at a pace of its own.
const QUICKEST_JOURNEY: f64 = 0.6;
const USUAL_JOURNEY: f64 = 3.0;

const RESTING: Paint = Paint::hex(0x6b7584);
const ADDRESS: Paint = Paint::hex(0x9ccfff);

pub(super) fn draw(probe: &mut Probe, ink: &mut Ink, area: Area) {
    let moment = Some(Moment::of(probe)).filter(|_| probe.is_followed());
    let is_raster = probe.pane.setup().display == Display::Raster;
    let contents = if is_raster {
        contents::raster(probe, moment)
    } else {
        Some(contents::vector(probe, moment))
    };
    let Some(contents) = contents else {
        probe.panel(ink, area, "Raster-scan system", "switched off");
        return;
    };
    let body = probe.panel(ink, area, contents.title, "from memory to the tube");
    let body = probe.caption(ink, body, &contents.caption.0, contents.caption.1);
    let screen = TUBE.inset(1.3).fit(probe.pane.spec.aspect as f32);
    let scale = body.fit(SIZE[0] / SIZE[1]).width / SIZE[0];
    let copy = ScreenCopy::new(probe, ink, [screen.width * scale, screen.height * scale]);

    let figure = &mut Figure::new(ink, body.inset(0.6 * scale), 0.0);
    enclosure(figure, contents.controller);
    let journey = contents.item.as_ref().map(|item| journey(probe, item));
    if let Some((stage, _)) = journey {
        let reached = stage.checked_sub(1).map_or(MEMORY, |wire| DATA_PATH[wire].1);
        figure.panel(reached.inset(-0.55), 1.8, Paint::ACCENT);
    }
    memory(probe, figure, &contents);
    reading(figure, HOST, "CPU", &(contents.host.to_owned(), Paint::QUIET));
    for (block, (title, text)) in [COUNTER, REGISTER, CONVERTER].into_iter().zip(&contents.blocks) {
        reading(figure, block, title, text);
    }
    monitor(probe, figure, moment, screen, &copy);
    wires(probe, figure, moment, is_raster);
    if let (Some(item), Some((stage, along))) = (&contents.item, journey)
        && let Some(&(wire, _)) = DATA_PATH.get(stage)
    {
        token(figure, &item.token, point_along(wire, along * length(wire)));
    }
}

/// How many wires of the data path the item has passed, and how far it is along the next.
fn journey(probe: &Probe, item: &Item) -> (usize, f32) {
    let is_hurried = probe.is_running && item.duration.seconds() / probe.speed < QUICKEST_JOURNEY;
    let progress = match is_hurried {
        true => (probe.real_seconds() / USUAL_JOURNEY).fract(),
        false => item.elapsed.picos() as f64 / item.duration.picos().max(1) as f64,
    };
    let stages = progress.clamp(0.0, 0.999) as f32 * (DATA_PATH.len() + 1) as f32;
    (stages as usize, stages.fract())
}

fn token(figure: &mut Figure, token: &Token, [x, y]: [f32; 2]) {
    let style = figure.style(Typeface::Mono, 0.9, Paint::ROOM);
    let width = match token {
        Token::Color(_) => 4.6,
        Token::Mnemonic(word) => style.measure(word) / figure.scale + 2.0,
    };
    let chip = Area::new(x - width / 2.0, y - 2.3, width, 4.6);
    figure.panel(chip.inset(-0.35), 1.3, Paint::ROOM);
    figure.panel(chip, 1.0, Paint::ACCENT);
    match token {
        Token::Color(signal) => figure.panel(chip.inset(0.55), 0.6, Paint::hex(*signal)),
        Token::Mnemonic(word) => figure.text([x, y], word, style),
    }
}

/// A raster's counters steer the beam whatever the picture. A vector display's instructions do.
fn wires(probe: &Probe, figure: &mut Figure, moment: Option<Moment>, is_raster: bool) {
    let state = moment.map(|moment| moment.state);
    let is_steering = state != Some(BeamState::Idle);
    let is_reading =
        if is_raster { state.is_none_or(|it| it == BeamState::Scan) } else { is_steering };
    let is_lit = moment.is_none_or(|moment| moment.drive.level() > 0.0);
    let steering = if is_raster { COUNTER_TO_DEFLECTION } else { CONVERTER_TO_DEFLECTION };
    let wires = [
        (HOST_TO_MEMORY, RESTING, false),
        (COUNTER_TO_MEMORY, ADDRESS, is_reading),
        (steering, ADDRESS, is_steering),
        (DEFLECTION_TO_TUBE, ADDRESS, is_steering),
        (DATA_PATH[0].0, Paint::ACCENT, is_reading),
        (DATA_PATH[1].0, Paint::ACCENT, is_reading),
        (DATA_PATH[2].0, Paint::ACCENT, is_reading),
        (DATA_PATH[3].0, Paint::ACCENT, is_lit),
    ];
    for (points, paint, is_busy) in wires {
        let seconds = Some(probe.real_seconds()).filter(|_| is_busy && probe.is_running);
        wire(figure, points, if is_busy { paint } else { RESTING }, seconds);
    }
}

fn memory(probe: &mut Probe, figure: &mut Figure, contents: &Contents) {
    let (title, memory) = &contents.memory;
    let room = titled(figure, MEMORY, title);
    figure.label(
        Area { y: 0.6, height: 4.3, ..MEMORY },
        "Memory",
        figure.style(Typeface::Bold, 0.95, ADDRESS),
    );
    match memory {
        Memory::RefreshBuffer => refresh_buffer(probe, figure, room),
        Memory::DisplayFile(rows, current) => display_file(figure, room, rows, *current),
        Memory::Samples => {
            for (phase, paint, height) in [(0.0, X_PAINT, 0.28), (1.6, Y_PAINT, 0.72)] {
                let wave = |along: f32| {
                    let y = height + 0.15 * (12.0 * along + phase).sin();
                    [room.x + 1.0 + along * (room.width - 2.0), room.y + y * room.height]
                };
                figure.curve(wave, 0.45, paint);
            }
        }
    }
}

fn refresh_buffer(probe: &mut Probe, figure: &mut Figure, room: Area) {
    let aspect = probe.pane.spec.aspect as f32;
    let Some((buffer, reading)) = probe.buffer() else { return };
    let (picture, foot) = room.split_top(room.height - 5.0);
    let view = Area::from(figure.area(picture).fit(aspect).region());
    Thumbnail::new(buffer, view).draw(&mut figure.ink, view, |code| buffer.signal(code));
    let (columns, rows) = (buffer.width(), buffer.height());
    let Some(pixel) = reading else {
        let size = format!("{columns} × {rows}");
        return figure.label(foot, &size, figure.style(Typeface::Sans, 0.95, Paint::QUIET));
    };
    let address = format!("at {}", pixel.y * columns as i64 + pixel.x);
    figure.label(foot, &address, figure.style(Typeface::Mono, 0.95, ADDRESS));
    let x = view.x + view.width * (pixel.x as f32 + 0.5) / columns as f32;
    let y = view.bottom() - view.height * (pixel.y as f32 + 0.5) / rows as f32;
    figure.ink.line([view.x, y], [view.right(), y], 0.25 * figure.scale, Paint::ACCENT.faded(0.6));
    figure.ink.ring([x, y], 1.1 * figure.scale, 0.4 * figure.scale, Paint::ACCENT);
}

fn display_file(figure: &mut Figure, mut room: Area, rows: &[ListingRow], current: Option<u32>) {
    let height = room.height / ROWS as f32;
    for row in rows {
        let line;
        (line, room) = room.split_top(height);
        let is_current = current == Some(row.address);
        if is_current {
            figure.panel(line, 0.5, Paint::ACCENT.faded(0.25));
        }
        let paint = if is_current { Paint::ACCENT } else { Paint::QUIET };
        let style = figure.style(Typeface::Mono, 0.8, paint).aligned(Align::Left);
        figure.label(line.inset(0.3), &shortened(&printable(row.text.trim()), 16), style);
    }
}

/// The deflection, the guns, and between them the screen.
fn monitor(
    probe: &Probe,
    figure: &mut Figure,
    moment: Option<Moment>,
    screen: Area,
    copy: &ScreenCopy,
) {
    // A signal that is too fast to follow fills its whole range, faintly.
    let bar = |name, paint: Paint, span: Option<[f32; 2]>| match span {
        Some(span) => (name, paint, span),
        None => (name, paint.faded(0.6), [0.0, 1.0]),
    };
    let room = titled(figure, DEFLECTION, "Deflection");
    let x = moment.map(|moment| [0.5, moment.position.x as f32]);
    let y = moment.map(|moment| [0.5, moment.position.y as f32]);
    meters(figure, room, &[bar("X", X_PAINT, x), bar("Y", Y_PAINT, y)]);

    if probe.pane.spec.phosphor.has_color() {
        let room = titled(figure, GUN, "Three guns");
        let gun = |gun: usize| {
            let span = moment.map(|moment| [0.0, moment.drive.0[gun]]);
            bar(["R", "G", "B"][gun], paint_of(GUN_COLORS[gun]), span)
        };
        meters(figure, room, &[0, 1, 2].map(gun));
    } else {
        let room = titled(figure, GUN, "Gun");
        let span = moment.map(|moment| [0.0, moment.drive.level()]);
        meters(figure, room, &[bar("I", describe(BeamState::Draw).1, span)]);
    }

    figure.panel(TUBE, 2.4, Paint::hex(0x8fb0cc));
    figure.panel(TUBE.inset(0.4), 2.0, Paint::ROOM);
    figure.shade(
        screen.x..screen.right(),
        |_| [screen.y, screen.bottom()],
        |[x, _], down| {
            Shade::Cover(copy.color([(x - screen.x) / screen.width, (down + 1.0) / 2.0]), 1.0)
        },
    );
    if let Some(moment) = moment {
        let [across, down] = copy.place(probe, moment.position).map(|share| share.clamp(0.0, 1.0));
        let spot = [screen.x + across * screen.width, screen.y + down * screen.height];
        figure.ring(spot, 1.1, 0.4, Paint::ACCENT);
    }
}
