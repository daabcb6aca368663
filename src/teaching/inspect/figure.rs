//! Drawing a diagram in units of its own, so that it looks the same at every size.

use std::ops::Range;

use crate::ui::{Align, Area, ImagePoint, Ink, Paint, Type, Typeface};

/// A position in a figure: across, then down.
pub(super) type FigurePoint = [f32; 2];
/// Red, green and blue as sRGB codes them, each from 0 to 1.
pub(super) type Color = [f32; 3];

/// Every figure is this many units wide and high.
pub(super) const SIZE: [f32; 2] = [100.0, 62.0];
/// The em of a label, in units. In a figure 480 pixels wide it is 16 pixels.
pub(super) const EM: f32 = 3.35;

/// How a shaded shape changes one pixel.
#[derive(Clone, Copy)]
pub(super) enum Shade {
    /// Covers it with this opacity.
    Cover(Color, f32),
    /// Adds light to it.
    Light(Color),
}

/// Ink with a figure's units.
pub(super) struct Figure<'a> {
    pub ink: Ink<'a>,
    origin: ImagePoint,
    /// Pixels in a unit.
    pub scale: f32,
}

impl<'a> Figure<'a> {
    /// The largest figure in the middle of `area`. Its origin is `down` units below its top left.
    /// Its lines may reach one unit beyond the area.
    pub fn new(ink: &'a mut Ink, area: Area, down: f32) -> Self {
        let fitted = area.fit(SIZE[0] / SIZE[1]);
        let scale = (fitted.width / SIZE[0]).max(0.01);
        Self {
            ink: ink.within(area.inset(-scale)),
            origin: [fitted.x, fitted.y + down * scale],
            scale,
        }
    }

    pub fn to_image(&self, [x, y]: FigurePoint) -> ImagePoint {
        [self.origin[0] + x * self.scale, self.origin[1] + y * self.scale]
    }

    /// The pixels of a rectangle that is given in units.
    pub fn area(&self, units: Area) -> Area {
        let [x, y] = self.to_image([units.x, units.y]);
        Area::new(x, y, units.width * self.scale, units.height * self.scale)
    }

    /// Draws lines through `points`.
    pub fn lines(&mut self, points: &[FigurePoint], width: f32, paint: Paint) {
        for pair in points.windows(2) {
            let (from, to) = (self.to_image(pair[0]), self.to_image(pair[1]));
            self.ink.line(from, to, (width * self.scale).max(1.0), paint);
        }
    }

    /// Draws the curve that `at` traces from 0 to 1.
    pub fn curve(&mut self, at: impl Fn(f32) -> FigurePoint, width: f32, paint: Paint) {
        let points: Vec<_> = (0..=48).map(|step| at(step as f32 / 48.0)).collect();
        self.lines(&points, width, paint);
    }

    pub fn dashed(&mut self, from: FigurePoint, to: FigurePoint, width: f32, paint: Paint) {
        let (from, to) = (self.to_image(from), self.to_image(to));
        self.ink.dashed(from, to, (width * self.scale).max(1.0), self.scale, paint);
    }

    pub fn disc(&mut self, centre: FigurePoint, radius: f32, paint: Paint) {
        self.ink.disc(self.to_image(centre), radius * self.scale, paint);
    }

    pub fn ring(&mut self, centre: FigurePoint, radius: f32, width: f32, paint: Paint) {
        self.ink.ring(self.to_image(centre), radius * self.scale, width * self.scale, paint);
    }

    /// Fills a rectangle with round corners.
    pub fn panel(&mut self, units: Area, radius: f32, paint: Paint) {
        self.ink.panel(self.area(units), radius * self.scale, paint);
    }

    /// Centred type, so many labels' ems in size.
    pub fn style(&self, face: Typeface, ems: f32, paint: Paint) -> Type {
        let size = (2.0 * EM * ems * self.scale).round() / 2.0;
        Type::new(face, size).painted(paint).aligned(Align::Centre)
    }

    pub fn text(&mut self, at: FigurePoint, text: &str, style: Type) {
        self.ink.text(self.to_image(at), text, style);
    }

    /// Sets one line halfway up a rectangle, made smaller if it would not fit.
    pub fn label(&mut self, units: Area, text: &str, style: Type) {
        self.ink.label(self.area(units), text, style);
    }

    /// Shades a shape that has one top and one bottom at each x of `across`.
    ///
    /// `edges` gives those two for an x. `shade` is given each point inside, and how far it lies
    /// between them, from −1 at the top to 1 at the bottom.
    pub fn shade(
        &mut self,
        across: Range<f32>,
        edges: impl Fn(f32) -> [f32; 2],
        shade: impl Fn(FigurePoint, f32) -> Shade,
    ) {
        let ([left, top], scale) = (self.origin, self.scale);
        let [start, end] = [across.start, across.end].map(|x| (left + x * scale).round());
        let clip = Area::from(self.ink.area().region());
        let columns = start.max(clip.x) as usize..end.min(clip.right()) as usize;
        let column = |pixel: usize| {
            let x = (pixel as f32 + 0.5 - left) / scale;
            (x, edges(x).map(|y| top + y * scale))
        };
        let spans: Vec<(f32, [f32; 2])> = columns.clone().map(column).collect();
        let highest = spans.iter().map(|(_, span)| span[0]).fold(f32::MAX, f32::min);
        let lowest = spans.iter().map(|(_, span)| span[1]).fold(f32::MIN, f32::max);
        let first = highest.floor().max(clip.y);
        let height = lowest.ceil().min(clip.bottom()) - first;
        if spans.is_empty() || height <= 0.0 {
            return;
        }
        let bounds = Area::new(columns.start as f32, first, spans.len() as f32, height);
        for (number, row) in self.ink.pixel_rows(bounds).enumerate() {
            let y = first + number as f32;
            for (pixel, &(x, [upper, lower])) in row.iter_mut().zip(&spans) {
                let coverage = lower.min(y + 1.0) - upper.max(y);
                if coverage > 0.0 {
                    let between =
                        (2.0 * (y + 0.5 - upper) / (lower - upper) - 1.0).clamp(-1.0, 1.0);
                    blend(pixel, shade([x, (y + 0.5 - top) / scale], between), coverage);
                }
            }
        }
    }

    /// Adds a round glow, which fades to nothing at `radius`.
    pub fn glow(&mut self, [x0, y0]: FigurePoint, radius: f32, color: Color) {
        let light = |[x, y]: FigurePoint, _| {
            let nearness = 1.0 - ((x - x0).powi(2) + (y - y0).powi(2)).sqrt() / radius;
            Shade::Light(scaled(color, nearness.max(0.0).powi(2)))
        };
        self.shade(x0 - radius..x0 + radius, |_| [y0 - radius, y0 + radius], light);
    }
}

#[inline]
fn blend(pixel: &mut u32, shade: Shade, coverage: f32) {
    let (color, added, kept) = match shade {
        Shade::Cover(color, opacity) => (color, opacity * coverage, 1.0 - opacity * coverage),
        Shade::Light(color) => (color, coverage, 1.0),
    };
    let old = color_of(*pixel);
    *pixel = code_of([0, 1, 2].map(|gun| color[gun] * added + old[gun] * kept));
}

#[inline]
pub(super) fn scaled(color: Color, factor: f32) -> Color {
    color.map(|level| level * factor)
}

/// The colour `0xRRGGBB`.
#[inline]
pub(super) fn color_of(code: u32) -> Color {
    [16, 8, 0].map(|shift| f32::from((code >> shift) as u8) / 255.0)
}

#[inline]
fn code_of(color: Color) -> u32 {
    let [red, green, blue] = color.map(|level| u32::from((level * 255.0 + 0.5) as u8));
    red << 16 | green << 8 | blue
}

pub(super) fn paint_of(color: Color) -> Paint {
    Paint::hex(code_of(color))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::image::Image;

    #[test]
    fn a_shaded_triangle_covers_its_area_and_stays_in_the_figure() {
        for (across, area) in [(10.0..50.0, 400.0), (90.0..130.0, 30.25)] {
            let mut image = Image::new(300, 124);
            let ink = &mut Ink::new(&mut image);
            let mut figure = Figure::new(ink, Area::new(0.0, 0.0, 200.0, 124.0), 0.0);
            let edges = |x: f32| [5.0, 5.0 + (x - across.start) / 2.0];
            figure.shade(across.clone(), edges, |_, _| Shade::Light([1.0; 3]));
            let pixels: f32 = image.pixels().iter().map(|&pixel| color_of(pixel)[0]).sum();
            assert!((pixels / 4.0 - area).abs() < 0.5, "{pixels}");
        }
    }
}
