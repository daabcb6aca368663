//! Where each point of the screen falls in the image: the fit, and the curve of the glass.
//!
//! With (u, v) from −1 to 1 over the addressable area and v downward, the glass shows that point at
//! `x = u (1 − a v²)`, `y = v (1 − b x²)`. This barrel has an exact inverse, and keeps the pixels
//! of a scan line evenly spaced.

use super::spec::TubeSpec;
use crate::geometry::{Point, Rect, Screen};
use crate::support::image::Region;

/// From the picture to the outside of the cabinet, in half-heights of the picture.
pub(super) const SURROUND: f32 = 0.125;
/// How far the corners of the picture are drawn in, in half-heights of the picture.
const BULGE: f32 = 0.022;

/// The place of the screen in a region of an image.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct ScreenMap {
    /// The part of the region that the monitor takes up. Pixels below count from its corner.
    pub canvas: Region,
    /// The middle of the screen.
    pub centre: [f32; 2],
    /// Half the width and height of the addressable area.
    pub half: [f32; 2],
    /// `a` and `b` of the barrel.
    pub bend: [f32; 2],
}

impl ScreenMap {
    pub fn new(spec: &TubeSpec, region: Region) -> Self {
        let size = [region.width as f32, region.height as f32];
        if spec.clean || spec.zoom.is_some() {
            let shown = spec.zoom.unwrap_or(Rect::UNIT);
            let scale = [size[0] / shown.width() as f32, size[1] / shown.height() as f32];
            let centre = [(0.5 - shown.min.x) as f32, (shown.max.y - 0.5) as f32];
            return Self {
                canvas: region,
                centre: [centre[0] * scale[0], centre[1] * scale[1]],
                half: scale.map(|whole| whole / 2.0),
                bend: [0.0; 2],
            };
        }
        // An oscilloscope's face is flat, so that its scale is true.
        let aspect = spec.aspect as f32;
        let bulge = if spec.graticule { 0.0 } else { BULGE };
        let surround = SURROUND * aspect.min(1.0);
        let outer = [aspect + surround, 1.0 + surround];
        let unit = (size[0] / outer[0]).min(size[1] / outer[1]) / 2.0;
        let fit =
            |outer: f32, available: usize| ((2.0 * outer * unit).ceil() as usize).min(available);
        let width = fit(outer[0], region.width);
        let height = fit(outer[1], region.height);
        let x = region.x + (region.width - width) / 2;
        let y = region.y + (region.height - height) / 2;
        Self {
            canvas: Region { x, y, width, height },
            centre: [width as f32 / 2.0, height as f32 / 2.0],
            half: [aspect * unit, unit],
            bend: [bulge / aspect.max(1.0), bulge * aspect.min(1.0)],
        }
    }

    /// The (u, v) of a point of the screen.
    #[inline(always)]
    pub fn centred(point: Point<Screen>) -> [f32; 2] {
        [2.0 * point.x as f32 - 1.0, 1.0 - 2.0 * point.y as f32]
    }

    /// Where (u, v) is on the canvas. Beyond the glass the bend grows no further.
    #[inline(always)]
    pub fn place(&self, [u, v]: [f32; 2]) -> [f32; 2] {
        let x = u * self.squeeze(0, v);
        let y = v * self.squeeze(1, x);
        [self.centre[0] + x * self.half[0], self.centre[1] + y * self.half[1]]
    }

    /// The (u, v) that is seen at a place on the canvas.
    pub fn locate(&self, place: [f32; 2]) -> [f32; 2] {
        let [x, y] = [0, 1].map(|axis| (place[axis] - self.centre[axis]) / self.half[axis]);
        let v = y / self.squeeze(1, x);
        [x / self.squeeze(0, v), v]
    }

    /// How much the barrel shortens `axis` at the position `across` on the other axis.
    #[inline(always)]
    pub fn squeeze(&self, axis: usize, across: f32) -> f32 {
        let square = across * across;
        1.0 - self.bend[axis] * if square < 2.0 { square } else { 2.0 }
    }

    /// How many pixels the addressable area covers.
    pub fn area(&self) -> f32 {
        4.0 * self.half[0] * self.half[1]
    }

    pub fn to_image(self, point: Point<Screen>) -> [f32; 2] {
        let [x, y] = self.place(Self::centred(point));
        [x + self.canvas.x as f32, y + self.canvas.y as f32]
    }

    pub fn to_screen(self, [x, y]: [f32; 2]) -> Point<Screen> {
        let [u, v] = self.locate([x - self.canvas.x as f32, y - self.canvas.y as f32]);
        Point::new(f64::from(1.0 + u) / 2.0, f64::from(1.0 - v) / 2.0)
    }
}
