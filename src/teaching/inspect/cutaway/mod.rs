//! The tube cut open: its gun, its deflection, and the beam on its way to the spot that is lit now.

mod electrons;
mod geometry;
mod labels;
mod mask;
mod parts;

use self::electrons::{ELECTRONS, Fan, Ray};
use self::geometry::Geometry;
use self::labels::Readings;
use super::figure::{Color, Figure, SIZE};
use super::moment::Moment;
use super::panel::{GUN_COLORS, Probe, SLOW_MOTION, describe};
use super::screen_copy::ScreenCopy;
use crate::display::beam::BeamState;
use crate::display::vector::Deflection;
use crate::picture::Display;
use crate::ui::{Area, Ink, Paint};

/// Where a colour tube's guns are drawn. Real ones lie side by side or in a triangle.
const THREE_GUNS: [f32; 3] = [-3.4, 0.0, 3.4];
/// About how many times as wide a spot is when a program spreads it on purpose.
const DEFOCUSED: f32 = 2.5;

pub(super) fn draw(probe: &mut Probe, ink: &mut Ink, area: Area) {
    let spec = probe.pane.spec.clone();
    let is_vector = probe.pane.setup().display == Display::Vector;
    let machine = is_vector.then_some(probe.pane.hardware.machine);
    let deflection = machine.map_or(Deflection::Magnetic, |machine| machine.deflection);
    let has_flood_guns = machine.is_some_and(|machine| machine.storage);
    let geometry = Geometry::new(deflection, spec.aspect as f32);
    let has_color = spec.phosphor.has_color();
    let heights: &[f32] = if has_color { &THREE_GUNS } else { &[0.0] };

    // The fan is what the eye sees at real speed. A still picture of that shows one moment too.
    let moment = Some(Moment::of(probe)).filter(|_| probe.is_followed());
    let fan = (probe.speed >= SLOW_MOTION).then(|| Fan::new(&geometry, &probe.pass()));
    let [gain, bias] = spec.knobs.transfer();
    let currents = moment.map(|it| it.drive.0.map(|drive| (gain * drive + bias).clamp(0.0, 1.0)));
    let levels = match (currents, &fan) {
        (Some(currents), _) => currents.map(brightness),
        (None, fan) => fan.as_ref().map_or([0.0; 3], Fan::levels),
    };
    let is_defocused = moment.is_some_and(|moment| moment.defocused);
    let blur = spec.knobs.blur() * if is_defocused { DEFOCUSED } else { 1.0 };
    let signals = moment.map(|it| [it.position.x, it.position.y].map(|at| 2.0 * at as f32 - 1.0));

    let remark = match deflection {
        Deflection::Magnetic => "magnetic deflection",
        Deflection::Electrostatic => "electrostatic deflection",
    };
    let body = probe.panel(ink, area, "Inside the tube", remark);
    let (words, paint) = caption(probe, moment, levels);
    let body = probe.caption(ink, body, &words, paint);
    let scale = body.fit(SIZE[0] / SIZE[1]).width / SIZE[0];
    let size = [geometry.screen.end - geometry.screen.start, 2.0 * geometry.half_height(1.0)];
    let copy = ScreenCopy::new(probe, ink, size.map(|side| side * scale));

    let figure = &mut Figure::new(ink, body, SIZE[1] / 2.0);
    parts::envelope(figure, &geometry);
    parts::screen(figure, &geometry, &copy);
    parts::gun(figure, heights);
    parts::deflector(figure, &geometry, signals);
    if has_flood_guns {
        parts::flood_guns(figure, &geometry);
    }
    if has_color {
        mask::draw(figure, &geometry, spec.mask, levels);
    }
    if let Some(fan) = &fan {
        let strength = if moment.is_some() { 0.3 } else { 1.0 };
        fan.draw(figure, &geometry, (!has_color).then_some(ELECTRONS), strength);
    }

    let place = moment.map_or([0.5; 2], |moment| copy.place(probe, moment.position));
    let spot = geometry.on_screen(place.map(|share| share.clamp(-0.02, 1.02)));
    let middle_of_field = geometry.field().start.midpoint(geometry.field().end);
    let end = if moment.is_some() { spot[0] } else { middle_of_field + 2.0 };
    for (gun, &height) in heights.iter().enumerate() {
        let (color, level) = match has_color {
            true => (GUN_COLORS[gun], levels[gun]),
            false => (ELECTRONS, strongest(levels)),
        };
        let ray = Ray { height, color, level, spot, blur, is_overfocused: spec.knobs.focus > 0.0 };
        ray.draw(figure, &geometry, end, probe.real_seconds());
        if moment.is_some() {
            ray.draw_spot(figure);
        }
    }
    if let Some(moment) = moment {
        // The deflection goes on steering while there is no beam to steer.
        if strongest(levels) == 0.0 {
            figure.dashed([middle_of_field, 0.0], spot, 0.22, describe(moment.state).1.faded(0.6));
        }
        figure.ring(spot, 1.2 + 0.4 * blur, 0.3, Paint::ACCENT);
    }

    let grid = match currents.map(strongest) {
        None => ("sets intensity".to_owned(), Paint::QUIET),
        Some(0.0) => ("cut off".to_owned(), Paint::ALARM),
        Some(current) => (format!("passes {:.0} %", (100.0 * current).max(1.0)), Paint::ACCENT),
    };
    let (lowest_gun, phosphor) = (heights[heights.len() - 1], spec.phosphor.name);
    let readings = Readings { grid, blur, signals, lowest_gun, phosphor, has_flood_guns };
    labels::draw(figure, &geometry, &readings);
}

/// How bright a beam of this current is drawn. The weakest can still be seen from afar.
fn brightness(current: f32) -> f32 {
    if current > 0.0 { 0.2 + 0.8 * current.sqrt() } else { 0.0 }
}

fn strongest(levels: Color) -> f32 {
    levels.into_iter().fold(0.0, f32::max)
}

/// What is happening, in a sentence.
fn caption(probe: &mut Probe, moment: Option<Moment>, levels: Color) -> (String, Paint) {
    let Some(moment @ Moment { state, drive, .. }) = moment else {
        return ("too fast to follow: the beam sweeps a fan".to_owned(), Paint::QUIET);
    };
    if !probe.is_readable(state) {
        return ("the grid lights the beam, and deflection steers it".to_owned(), Paint::QUIET);
    }
    let (name, paint) = moment.describe();
    let effect = match (drive.level() > 0.0, strongest(levels) > 0.0) {
        (true, true) => "the grid lets the beam through",
        (false, true) => "too much brightness to cut off",
        (false, false) if state == BeamState::Scan => "a black pixel, so no beam",
        (_, false) => "the grid cuts the beam off",
    };
    (format!("{name}: {effect}"), paint)
}
