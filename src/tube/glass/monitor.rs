//! The monitor itself in a dim room: the unlit glass, and the moulded bezel around it.
//!
//! Lengths are in halves of the picture's shorter side. The bezel is a profile swept round the
//! glass, and is shaded by the way that it faces.

use std::ops::Range;

use super::graticule;
use crate::tube::screen_map::{SURROUND, ScreenMap};
use crate::tube::spec::{Deflection, Mask, TubeSpec};
use crate::tube::spot::{ease, mix};

/// The colour of the room's light on grey glass and plastic.
pub(super) const ROOM: [f32; 3] = [0.96, 1.0, 1.07];
/// The way to the lamp: right, down, and out of the screen.
const LAMP: [f32; 3] = [-0.33, -0.74, 0.586];
/// Halfway between that and the way to the viewer, where a surface glints.
const GLINT: [f32; 3] = [-0.185, -0.415, 0.891];
/// The light from plastic that faces the lamp.
const PLASTIC: f32 = 0.03;

/// The glass beyond the picture, and the radius of its corners.
const MARGIN: f32 = 0.036;
const CORNER: f32 = 0.105;
/// The shadow of the bezel on the glass.
const SHADOW: f32 = 0.045;
/// From the picture to the rim of the well that the tube sits in, and the radius of its corners.
const WELL: f32 = 0.072;
const WELL_CORNER: f32 = 0.075;
/// The radius of the cabinet's corners, and of its rounded edges.
const OUTER_CORNER: f32 = 0.055;
const ROUNDING: f32 = 0.016;

/// The heights of the two wires that steady an aperture grille, and half their thickness.
const DAMPERS: f32 = 0.36;
const DAMPER: f32 = 0.0005;

/// How one pixel is lit.
#[derive(Clone, Copy, Debug)]
pub(super) struct PixelMix<T> {
    /// The share of the phosphor's own light.
    pub direct: T,
    /// The share of the halo.
    pub halo: T,
    /// The light from the room.
    pub room: T,
}

impl PixelMix<f32> {
    pub const BLACK: Self = Self { direct: 0.0, halo: 0.0, room: 0.0 };

    fn mix(self, other: Self, t: f32) -> Self {
        Self {
            direct: mix(self.direct, other.direct, t),
            halo: mix(self.halo, other.halo, t),
            room: mix(self.room, other.room, t),
        }
    }
}

/// A monitor at one size.
pub(super) struct Monitor {
    map: ScreenMap,
    /// The pixels in a unit of length.
    unit: f32,
    /// Half the size of the picture.
    half: [f32; 2],
    /// How much of the room the unlit screen gives back. A vector monitor has a dark filter.
    greyness: f32,
    ruled: bool,
    damped: bool,
}

impl Monitor {
    pub fn new(spec: &TubeSpec, &map: &ScreenMap) -> Self {
        let unit = map.half[0].min(map.half[1]);
        Self {
            map,
            unit,
            half: map.half.map(|half| half / unit),
            greyness: if matches!(spec.deflection, Deflection::Raster { .. }) || spec.graticule {
                1.0
            } else {
                0.45
            },
            ruled: spec.graticule,
            damped: spec.phosphor.has_color() && spec.mask == Mask::Grille,
        }
    }

    /// Whether these pixels are glass with nothing sharp on it.
    pub fn is_plain(&self, columns: Range<usize>, rows: Range<usize>) -> bool {
        let corners = [columns.start, columns.end]
            .map(|x| [rows.start, rows.end].map(|y| self.map.locate([x as f32, y as f32])));
        let wire = [rows.start as f32 - 1.0, rows.end as f32 + 1.0].map(|y| self.past_damper(y));
        let clear =
            wire[0] * wire[1] > 0.0 && wire[0].abs().min(wire[1].abs()) > DAMPER * self.unit;
        let inside = |&place: &[f32; 2]| self.past_glass(place).0 < -0.75 * SHADOW;
        !self.ruled && (clear || !self.damped) && corners.as_flattened().iter().all(inside)
    }

    /// How a place on the canvas is lit, where it [`is_plain`](Self::is_plain).
    pub fn plain_glass(&self, [x, y]: [f32; 2]) -> PixelMix<f32> {
        let place = self.map.locate([x, y]);
        let (past_glass, facing) = self.past_glass(place);
        self.glass(place, y, past_glass, facing)
    }

    pub fn mix_at(&self, pixel: [usize; 2]) -> PixelMix<f32> {
        let centre = pixel.map(|whole| whole as f32 + 0.5);
        let place = self.map.locate(centre);
        let (past_glass, facing) = self.past_glass(place);
        let cover = |distance: f32| (distance * self.unit + 0.5).clamp(0.0, 1.0);
        let glass = || self.glass(place, centre[1], past_glass, facing);
        if cover(past_glass) == 0.0 {
            return glass();
        }
        let flat = [0, 1].map(|axis| (centre[axis] - self.map.centre[axis]) / self.unit);
        let (past_edge, outward) = self.past_box(flat, SURROUND, OUTER_CORNER);
        let mut plastic = self.bezel(flat, past_glass, (past_edge, outward));
        plastic.room *= 1.0 + 0.07 * grain(pixel);
        if cover(past_glass) < 1.0 {
            plastic = glass().mix(plastic, cover(past_glass));
        }
        plastic.mix(PixelMix::BLACK, cover(past_edge))
    }

    /// Dark glass at (u, v), in the row `y`. It bulges, so it gathers the room into a soft patch.
    fn glass(
        &self,
        [u, v]: [f32; 2],
        y: f32,
        past_edge: f32,
        [_, down]: [f32; 2],
    ) -> PixelMix<f32> {
        let across = (u + 0.5) / 0.5;
        let up = (v + 0.7 - 0.22 * u * u) / 0.3;
        let window = 1.0 / (1.0 + across * across * across * across + up * up).powi(2);
        let shade = mix(0.35 + 0.25 * down, 1.0, ease(0.0, -SHADOW, past_edge));
        let room = self.greyness * shade * (0.0026 - 0.0006 * v - 0.0005 * u * u + 0.0036 * window);
        let mut glass = PixelMix { direct: 1.0 - 0.07 * (u * u + v * v), halo: 1.0, room };
        if self.damped {
            let wire = DAMPER * self.unit;
            let covered =
                (wire + 0.5 - self.past_damper(y).abs()).clamp(0.0, (2.0 * wire).min(1.0));
            glass.direct *= 1.0 - 0.6 * covered;
        }
        if self.ruled {
            // Lamps in the edge of the plate light the rulings, most brightly near the bottom.
            let ruled = graticule::coverage([u, v], self.map.half);
            glass.direct *= 1.0 - 0.45 * ruled;
            glass.halo += 1.5 * ruled;
            glass.room += 0.001 + (0.05 + 0.018 * v) * ruled;
        }
        glass
    }

    /// A wall that slopes up from the glass, then a flat front. Both edges of that are rounded.
    fn bezel(&self, flat: [f32; 2], past_glass: f32, edge: (f32, [f32; 2])) -> PixelMix<f32> {
        let (past_well, [right, down]) = self.past_box(flat, WELL, WELL_CORNER);
        let wall = ease(0.005, -0.005, past_well);
        // From 0 at the glass to 1 at the rim. Less of the room reaches the foot of the wall.
        let height = past_glass / (past_glass + (-past_well).max(0.0)).max(1e-6);
        let gap = ease(0.003, 0.008, past_glass);
        let inward = 0.8 * wall;
        let roll = 0.95 * (1.0 + edge.0 / ROUNDING).clamp(0.0, 1.0);
        let tilt = [roll * edge.1[0] - inward * right, roll * edge.1[1] - inward * down];
        let fall_off = 1.0 - 0.3 * flat[1] / self.half[1] - 0.12 * flat[0] / self.half[0];
        let room = plastic(tilt) * fall_off * gap * mix(0.3, 1.0, height);
        PixelMix { direct: 0.0, halo: gap * wall * mix(2.6, 1.6, height), room }
    }

    /// How many pixels the height `y` is beyond the nearer damper wire.
    fn past_damper(&self, y: f32) -> f32 {
        (y - self.map.centre[1]).abs() - DAMPERS * self.map.half[1]
    }

    fn past_glass(&self, [u, v]: [f32; 2]) -> (f32, [f32; 2]) {
        self.past_box([u * self.half[0], v * self.half[1]], MARGIN, CORNER)
    }

    /// The distance outside a box with round corners that is `margin` larger than the picture,
    /// and the direction that leads away from it.
    fn past_box(&self, point: [f32; 2], margin: f32, radius: f32) -> (f32, [f32; 2]) {
        let [x, y] =
            [0, 1].map(|axis| (point[axis].abs() - self.half[axis] - margin + radius).max(1e-6));
        let length = (x * x + y * y).sqrt();
        (length - radius, [(x / length).copysign(point[0]), (y / length).copysign(point[1])])
    }
}

/// The light from satin plastic whose normal leans this far right and down: Lambert's and Blinn's.
fn plastic([right, down]: [f32; 2]) -> f32 {
    let out = (1.0 - right * right - down * down).max(0.0).sqrt();
    let toward = |way: [f32; 3]| (way[0] * right + way[1] * down + way[2] * out).max(0.0);
    PLASTIC * (0.16 * out + 0.7 * toward(LAMP) + 1.1 * toward(GLINT).powi(32))
}

/// The texture of moulded plastic, from −1 to 1.
fn grain([x, y]: [usize; 2]) -> f32 {
    let seed = (x as u32).wrapping_mul(0x9e37_79b9) ^ (y as u32).wrapping_mul(0x85eb_ca6b);
    ((seed ^ seed >> 15).wrapping_mul(0x2c1b_3c6d) >> 24) as f32 / 127.5 - 1.0
}
