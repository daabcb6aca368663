//! Where the tube's parts lie in the figure, and the shape of the beam among them.
//!
//! The tube's axis is y = 0, with the gun at the left. It is turned a little towards the viewer, so
//! that the screen shows as a narrow trapezium and both deflections can be seen.

use std::ops::Range;

use crate::display::vector::Deflection;
use crate::teaching::inspect::figure::FigurePoint;

/// Each part's extent along the axis.
pub(super) const HEATER: Range<f32> = 6.0..12.0;
pub(super) const CATHODE: Range<f32> = 8.5..13.5;
pub(super) const GRID: Range<f32> = 10.5..18.0;
pub(super) const FOCUS: Range<f32> = 23.0..31.0;
pub(super) const ANODE: Range<f32> = 34.5..41.0;
pub(super) const COILS: Range<f32> = 45.5..58.5;
pub(super) const Y_PLATES: Range<f32> = 44.0..52.0;
pub(super) const X_PLATES: Range<f32> = 53.5..60.5;

/// The neck's start and radius, and where the funnel leaves it.
pub(super) const BASE: f32 = 3.5;
pub(super) const NECK: f32 = 7.5;
const FUNNEL: f32 = 52.0;
/// Where the far edge of the screen lies, and how much higher the near edge is than its middle.
const FAR_EDGE: f32 = 99.0;
const PERSPECTIVE: f32 = 0.09;
/// Half the height of the screen at its middle.
const HALF_HEIGHT: f32 = 22.5;

/// Half the width of the beam: at the cathode, in the lens, and at its sharpest.
const AT_CATHODE: f32 = 0.9;
const IN_LENS: f32 = 1.9;
pub(super) const SHARPEST: f32 = 0.42;

/// What differs from one tube to another.
pub(super) struct Geometry {
    pub deflection: Deflection,
    /// The screen, from its near edge, which is the picture's left, to its far edge.
    pub screen: Range<f32>,
}

impl Geometry {
    pub fn new(deflection: Deflection, aspect: f32) -> Self {
        let width = (17.0 * aspect).clamp(14.0, 25.0);
        Self { deflection, screen: FAR_EDGE - width..FAR_EDGE }
    }

    /// How far across the screen `x` is, from 0 to 1.
    pub fn across(&self, x: f32) -> f32 {
        (x - self.screen.start) / (self.screen.end - self.screen.start)
    }

    /// Half the height of the screen, so far across it.
    pub fn half_height(&self, across: f32) -> f32 {
        HALF_HEIGHT * (1.0 + PERSPECTIVE * (1.0 - 2.0 * across))
    }

    /// The point of the screen that is so far across and down.
    pub fn on_screen(&self, [across, down]: [f32; 2]) -> FigurePoint {
        let x = self.screen.start + across * (self.screen.end - self.screen.start);
        [x, (2.0 * down - 1.0) * self.half_height(across)]
    }

    /// The radius of the glass at `x`: the neck, then a funnel that swells to the screen's near edge.
    pub fn radius(&self, x: f32) -> f32 {
        let along = ((x - FUNNEL) / (self.screen.start - FUNNEL)).clamp(0.0, 1.0);
        let swell = 0.75 * along * along * (3.0 - 2.0 * along) + 0.25 * along;
        NECK + (self.half_height(0.0) + 0.8 - NECK) * swell
    }

    /// The field that bends the beam up and down.
    pub fn field(&self) -> Range<f32> {
        match self.deflection {
            Deflection::Magnetic => COILS,
            Deflection::Electrostatic => Y_PLATES,
        }
    }

    /// How far from the axis a beam is at `x`, if it leaves the field with a slope of 1.
    ///
    /// A steady force across the beam makes a parabola within the field. Beyond that the beam is
    /// straight, and seems to come from the middle of the field.
    pub fn bend(&self, x: f32) -> f32 {
        let field = self.field();
        let inside = (x - field.start).clamp(0.0, field.end - field.start);
        inside * inside / (2.0 * (field.end - field.start)) + (x - field.end).max(0.0)
    }

    /// The middle of a beam that leaves its gun at the height `gun` and lands on `spot`.
    pub fn beam_centre(&self, x: f32, gun: f32, spot: FigurePoint) -> f32 {
        let converged = ((x - GRID.end) / (spot[0] - GRID.end)).max(0.0);
        gun * (1.0 - converged) + spot[1] * self.bend(x) / self.bend(spot[0])
    }
}

/// Half the width of the beam at `x`, where its spot at `end` is `blur` times as wide as at best.
///
/// The grid squeezes the electrons through a crossover. They spread from there, and the lens bends
/// them back. A lens that is too strong brings them together before the screen.
pub(super) fn beam_half_width(x: f32, end: f32, blur: f32, is_overfocused: bool) -> f32 {
    let lens = FOCUS.start.midpoint(FOCUS.end);
    let miss = SHARPEST * (blur * blur - 1.0).max(0.0).sqrt();
    let between = |from: FigurePoint, to: FigurePoint| {
        from[1] + (to[1] - from[1]) * (x - from[0]) / (to[0] - from[0])
    };
    let outermost_ray = match x {
        _ if x < GRID.end => between([CATHODE.end, AT_CATHODE], [GRID.end, 0.0]),
        _ if x < lens => between([GRID.end, 0.0], [lens, IN_LENS]),
        _ => between([lens, IN_LENS], [end, if is_overfocused { -miss } else { miss }]),
    };
    outermost_ray.hypot(SHARPEST)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_beam_lands_on_its_spot_and_stays_inside_the_glass() {
        for deflection in [Deflection::Magnetic, Deflection::Electrostatic] {
            for aspect in [0.8, 1.0, 4.0 / 3.0, 16.0 / 9.0] {
                let geometry = Geometry::new(deflection, aspect);
                for (corner, gun) in [([0.0, 0.0], -3.4), ([0.0, 1.0], 3.4), ([1.0, 0.0], 0.0)] {
                    let spot = geometry.on_screen(corner);
                    assert!((geometry.beam_centre(spot[0], gun, spot) - spot[1]).abs() < 1e-4);
                    for x in (14..geometry.screen.start as u8).map(f32::from) {
                        assert!(
                            geometry.beam_centre(x, gun, spot).abs() < geometry.radius(x),
                            "{x}"
                        );
                    }
                }
            }
        }
    }

    #[test]
    fn the_spot_is_as_many_times_wider_as_the_tube_s_own() {
        for (blur, is_overfocused) in [(1.0, false), (3.0, false), (5.0, true)] {
            let width = beam_half_width(90.0, 90.0, blur, is_overfocused);
            assert!((width / SHARPEST - blur).abs() < 1e-4);
        }
    }
}
