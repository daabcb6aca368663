//! A colour tube's mask: behind the screen, and in a close-up that shows why it works.

use super::geometry::Geometry;
use crate::teaching::inspect::figure::{Color, Figure, Shade, paint_of, scaled};
use crate::teaching::inspect::panel::GUN_COLORS;
use crate::tube::Mask;
use crate::ui::{Align, Area, Paint, Typeface};

const STEEL: Paint = Paint::hex(0xb4bcc8);
/// The close-up, and in it the mask, the phosphors, and the distance from one hole to the next.
const CLOSE_UP: Area = Area { x: 38.0, y: -31.0, width: 22.0, height: 15.6 };
const MASK_X: f32 = 51.0;
const PHOSPHOR_X: f32 = 57.0;
const PITCH: f32 = 4.8;

/// Draws the mask. `levels` say how bright each gun's beam is.
pub(super) fn draw(figure: &mut Figure, geometry: &Geometry, mask: Mask, levels: Color) {
    let x = geometry.screen.start - 2.4;
    let half = geometry.radius(x) - 1.8;
    for bar in 0..24 {
        let top = half * (bar as f32 / 12.0 - 1.0);
        figure.lines(&[[x, top + 0.6], [x, top + half / 12.0 - 0.6]], 0.6, STEEL);
    }
    let detail = [x, -0.8 * half];
    figure.ring(detail, 1.9, 0.25, Paint::QUIET);
    figure.lines(
        &[[CLOSE_UP.right(), CLOSE_UP.centre()[1]], [x - 1.8, detail[1] - 0.6]],
        0.25,
        Paint::QUIET,
    );

    let name = match mask {
        Mask::Slot => "slot mask",
        Mask::Grille => "aperture grille",
        Mask::Shadow | Mask::None => "shadow mask",
    };
    let style = figure.style(Typeface::Sans, 1.0, Paint::TEXT).aligned(Align::Right);
    figure.text([CLOSE_UP.x - 1.5, -27.5], name, style);
    close_up(figure, levels);
}

/// The three beams cross in a hole, so each can reach only the phosphor of its own colour.
fn close_up(figure: &mut Figure, levels: Color) {
    figure.panel(CLOSE_UP, 1.2, Paint::RULE);
    figure.panel(CLOSE_UP.inset(0.25), 1.0, Paint::hex(0x05080e));
    let middle = CLOSE_UP.centre()[1];
    for hole in [-1.5, -0.5, 0.5, 1.5] {
        let ends = [-1.0, 1.0].map(|side| {
            let y = hole * PITCH + side * (PITCH / 2.0 - 1.1);
            [MASK_X, middle + y.clamp(-1.45 * PITCH, 1.45 * PITCH)]
        });
        figure.lines(&ends, 0.8, STEEL);
    }
    for (gun, color) in GUN_COLORS.into_iter().enumerate() {
        // The top gun's beam is on its way down, so its phosphor is the lowest of the three.
        let landing = (1.0 - gun as f32) * PITCH / 3.0;
        for triad in [-PITCH, 0.0, PITCH] {
            let glow = if triad == 0.0 { 0.3 + 0.7 * levels[gun] } else { 0.3 };
            figure.disc(
                [PHOSPHOR_X, middle + triad + landing],
                0.78,
                paint_of(scaled(color, glow)),
            );
        }
        let edges = |x: f32| {
            let y = middle + landing * (x - MASK_X) / (PHOSPHOR_X - MASK_X);
            [y - 0.6, y + 0.6]
        };
        figure.shade(CLOSE_UP.x + 0.5..PHOSPHOR_X, edges, |_, across| {
            Shade::Light(scaled(color, levels[gun] * (1.0 - across * across)))
        });
        figure.glow([PHOSPHOR_X, middle + landing], 2.4, scaled(color, 0.8 * levels[gun]));
    }
}
