//! The glass and the metal of the tube, cut open along its axis.

use std::f32::consts::{PI, TAU};
use std::ops::Range;

use super::geometry::*;
use crate::display::vector::Deflection;
use crate::teaching::inspect::figure::{Color, Figure, Shade, scaled};
use crate::teaching::inspect::panel::{X_PAINT, Y_PAINT};
use crate::teaching::inspect::screen_copy::ScreenCopy;
use crate::ui::{Area, Paint, Typeface};

const GLASS: Paint = Paint::hex(0x8fb0cc);
const METAL: Paint = Paint::hex(0xc9d1dc);
const STEEL: Color = [0.42, 0.46, 0.53];
const COPPER: Color = [0.86, 0.5, 0.26];
const RED_HEAT: Color = [1.0, 0.42, 0.1];

/// The radius of the gun's electrodes.
pub(super) const ELECTRODE: f32 = 5.6;

/// The envelope, and the pins at its base.
pub(super) fn envelope(figure: &mut Figure, geometry: &Geometry) {
    for pin in [-4.5, -1.5, 1.5, 4.5] {
        figure.lines(&[[0.6, pin], [BASE, pin]], 0.7, METAL);
    }
    let end = geometry.screen.start;
    let edges = |x: f32| [-geometry.radius(x), geometry.radius(x)];
    // Glass is seen through more of its thickness towards the edge, and is lit from above.
    figure.shade(BASE..end, edges, |_, down| {
        let rim = down.powi(6) * (0.16 - 0.06 * down);
        Shade::Cover([0.02 + 0.6 * rim, 0.03 + 0.85 * rim, 0.055 + 1.15 * rim], 1.0)
    });
    for side in [-1.0, 1.0] {
        let wall = |along: f32| {
            let x = BASE + along * (end - BASE);
            [x, side * geometry.radius(x)]
        };
        figure.curve(wall, 0.42, GLASS);
    }
    figure.panel(
        Area::new(BASE - 1.2, -NECK - 0.5, 2.4, 2.0 * NECK + 1.0),
        0.7,
        Paint::hex(0x566070),
    );
}

/// The screen, with the picture that is on it now.
pub(super) fn screen(figure: &mut Figure, geometry: &Geometry, copy: &ScreenCopy) {
    let edges = |x: f32| {
        let half = geometry.half_height(geometry.across(x));
        [-half, half]
    };
    figure.shade(geometry.screen.clone(), edges, |[x, _], down| {
        let picture = copy.color([geometry.across(x), (down + 1.0) / 2.0]);
        Shade::Cover(picture.map(|level| 0.05 + level), 1.0)
    });
    let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]];
    let rim =
        corners.map(|corner| geometry.on_screen(corner)).map(|[x, y]| [x, y + 0.4 * y.signum()]);
    figure.lines(&rim, 0.7, GLASS);
}

/// A heater and a cathode for each gun, then the grid, the lens and the anode, which they share.
pub(super) fn gun(figure: &mut Figure, heights: &[f32]) {
    let radius = if heights.len() > 1 { 1.25 } else { 2.5 };
    cylinder(figure, GRID, ELECTRODE);
    diaphragm(figure, GRID.end, heights, 0.85);
    cylinder(figure, FOCUS, ELECTRODE);
    cylinder(figure, ANODE, ELECTRODE);
    diaphragm(figure, ANODE.end, &[0.0], if heights.len() > 1 { 4.0 } else { 2.6 });
    for &y in heights {
        let (top, bottom) = (y - radius, y + radius);
        figure.shade(CATHODE, |_| [top, bottom], |_, _| Shade::Cover([0.16, 0.05, 0.02], 1.0));
        figure.glow([CATHODE.end - 2.5, y], 2.0 + 2.0 * radius, scaled(RED_HEAT, 0.75));
        let sleeve = [
            [CATHODE.start, top],
            [CATHODE.end, top],
            [CATHODE.end, bottom],
            [CATHODE.start, bottom],
        ];
        figure.lines(&sleeve, 0.4, Paint::hex(0xe8925a));
        figure.lines(&sleeve[1..3], 0.8, Paint::hex(0xffd9a8));
        let filament = |along: f32| {
            let x = HEATER.start + along * (HEATER.end - HEATER.start);
            [x, y + 0.55 * radius * (4.0 * TAU * along).sin()]
        };
        figure.lines(&[[BASE + 1.2, y], [HEATER.start, y]], 0.3, Paint::hex(0xb0764a));
        figure.curve(filament, 0.34, Paint::hex(0xffc060));
    }
}

/// The far half of a metal cylinder, with its cut edges bright.
fn cylinder(figure: &mut Figure, along: Range<f32>, radius: f32) {
    figure.shade(
        along.clone(),
        |_| [-radius, radius],
        |_, down| Shade::Cover(scaled(STEEL, 0.3 + 0.35 * down * down + 0.12 * down), 1.0),
    );
    for y in [-radius, radius] {
        figure.lines(&[[along.start, y], [along.end, y]], 0.75, METAL);
    }
}

/// The end wall of a cylinder, with a hole of this radius at each height.
fn diaphragm(figure: &mut Figure, x: f32, holes: &[f32], radius: f32) {
    let rims = holes.iter().flat_map(|y| [y - radius, y + radius]);
    let ends: Vec<f32> = [-ELECTRODE].into_iter().chain(rims).chain([ELECTRODE]).collect();
    for wall in ends.chunks(2) {
        figure.lines(&[[x, wall[0]], [x, wall[1]]], 0.75, METAL);
    }
}

/// The coils or the plates. `signals` are the horizontal and the vertical one, from −1 to 1.
pub(super) fn deflector(figure: &mut Figure, geometry: &Geometry, signals: Option<[f32; 2]>) {
    match geometry.deflection {
        Deflection::Magnetic => coils(figure, geometry, signals.unwrap_or([0.6; 2])),
        Deflection::Electrostatic => plates(figure, signals.map(|[_, vertical]| vertical)),
    }
}

/// The force is at right angles to the field. So the pair above and below the neck deflects
/// across, and the pair at its sides, of which the far one is seen, up and down.
fn coils(figure: &mut Figure, geometry: &Geometry, [horizontal, vertical]: [f32; 2]) {
    let lit = |signal: f32| 0.3 + 0.7 * signal.abs().min(1.0);
    let middle = COILS.start.midpoint(COILS.end);
    for inset in [0.6, 1.5, 2.4] {
        let turn = |along: f32| {
            let (sin, cos) = (TAU * along).sin_cos();
            let squared = |round: f32| round.signum() * round.abs().sqrt();
            [middle + (6.5 - inset) * squared(cos), (6.9 - inset) * squared(sin)]
        };
        figure.curve(turn, 0.42, Paint::hex(0x5c3a22));
        figure.curve(turn, 0.42, Y_PAINT.faded(0.45 * vertical.abs().min(1.0)));
    }
    for side in [-1.0_f32, 1.0] {
        let edges = |x: f32| {
            let inner = geometry.radius(x) + 0.6;
            let from_middle = (x - middle) / (COILS.end - middle);
            let outer = inner + 3.6 * (1.0 - from_middle.powi(8)).max(0.0).sqrt();
            if side < 0.0 { [-outer, -inner] } else { [inner, outer] }
        };
        figure.shade(COILS, edges, |[x, _], down| {
            let wire = 0.62 + 0.38 * (PI * (x - COILS.start)).sin().abs();
            let round = 1.0 - 0.4 * (down + 0.3).powi(2);
            Shade::Cover(scaled(COPPER, wire * round * (0.65 + 0.5 * lit(horizontal))), 1.0)
        });
    }
}

/// The Y plates are seen edge on, and of the X plates the far one is seen flat.
fn plates(figure: &mut Figure, vertical: Option<f32>) {
    let half = |x: f32| 4.6 + 0.62 * (x - X_PLATES.start);
    figure.shade(
        X_PLATES,
        |x| [-half(x), half(x)],
        |_, down| Shade::Cover(scaled([0.2, 0.36, 0.52], 0.55 - 0.15 * down), 1.0),
    );
    let Range { start, end } = X_PLATES;
    let outline = [(start, -1.0), (end, -1.0), (end, 1.0), (start, 1.0), (start, -1.0)];
    figure.lines(&outline.map(|(x, side)| [x, side * half(x)]), 0.35, X_PAINT);
    for side in [-1.0_f32, 1.0] {
        let Range { start, end } = Y_PLATES;
        figure.lines(
            &[[start, 2.9 * side], [start + 4.0, 2.9 * side], [end, 4.2 * side]],
            0.8,
            Y_PAINT,
        );
        // The electrons bend towards the positive plate, and the figure's y runs down.
        if let Some(signal) = vertical.filter(|signal| signal.abs() > 0.02) {
            let sign = if signal * side < 0.0 { "+" } else { "−" };
            let style = figure.style(Typeface::Bold, 1.0, Paint::TEXT);
            figure.text([start + 2.5, 5.2 * side - 0.1], sign, style);
        }
    }
}

/// The guns of a storage tube that bathe its screen in slow electrons, which keep the picture lit.
pub(super) fn flood_guns(figure: &mut Figure, geometry: &Geometry) {
    for side in [-1.0, 1.0] {
        let [x, y] = [FLOOD_GUN[0], side * FLOOD_GUN[1]];
        let far = geometry.half_height(0.0);
        let edges = |at: f32| {
            let along = (at - x) / (geometry.screen.start - x);
            [y + (-far - y) * along, y + (far - y) * along]
        };
        figure.shade(x..geometry.screen.start, edges, |_, _| Shade::Light([0.015, 0.05, 0.045]));
        figure.lines(&[[x - 1.6, y], [x, y]], 1.7, METAL);
        figure.glow([x + 0.6, y], 2.2, RED_HEAT);
    }
}

/// Where the lower flood gun lies.
pub(super) const FLOOD_GUN: [f32; 2] = [65.0, 11.5];
