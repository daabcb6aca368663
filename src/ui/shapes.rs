//! Rectangles, lines and circles, with edges softened by each pixel's distance from them.

use super::{Area, ImagePoint, Ink, Paint};
use crate::support::image::Image;

impl Ink<'_> {
    /// Fills the whole pixels of `area`.
    pub fn fill(&mut self, area: Area, paint: Paint) {
        for row in self.pixel_rows(area) {
            match paint.opaque() {
                Some(rgb) => row.fill(rgb),
                None => row.iter_mut().for_each(|pixel| paint.cover(pixel, 1.0)),
            }
        }
    }

    /// Copies `image` to `area`, which has its size.
    pub fn copy(&mut self, area: Area, image: &Image) {
        for (row, own) in self.pixel_rows(area).zip(image.pixels().chunks(image.width().max(1))) {
            let width = row.len().min(own.len());
            row[..width].copy_from_slice(&own[..width]);
        }
    }

    /// Fills `area`, with its corners rounded.
    pub fn panel(&mut self, area: Area, radius: f32, paint: Paint) {
        let area = Area::from(area.region());
        let radius = radius.min(area.width / 2.0).min(area.height / 2.0).floor();
        let core = area.inset(radius);
        self.fill(Area { x: core.x, width: core.width, ..area }, paint);
        for (x, across) in [(area.x, core.x), (core.right(), core.right())] {
            self.fill(Area { x, width: radius, ..core }, paint);
            for (y, down) in [(area.y, core.y), (core.bottom(), core.bottom())] {
                self.within(Area::new(x, y, radius, radius)).disc([across, down], radius, paint);
            }
        }
    }

    /// Draws a border just inside `area`.
    pub fn frame(&mut self, area: Area, width: f32, paint: Paint) {
        let (top, rest) = area.split_top(width);
        let (sides, bottom) = rest.split_top(rest.height - width);
        for edge in
            [top, bottom, sides.split_left(width).0, sides.split_left(sides.width - width).1]
        {
            self.fill(edge, paint);
        }
    }

    /// Draws a line with round ends.
    pub fn line(&mut self, [x0, y0]: ImagePoint, [x1, y1]: ImagePoint, width: f32, paint: Paint) {
        let (dx, dy, reach) = (x1 - x0, y1 - y0, width / 2.0 + 0.5);
        let per_square_length = 1.0 / (dx * dx + dy * dy).max(1e-12);
        for y in self.rows(y0.min(y1) - reach, y0.max(y1) + reach) {
            // Only the part of the line within reach of this row can touch it.
            let down = y as f32 + 0.5 - y0;
            let across = |down: f32| x0 + dx * (down / dy).clamp(0.0, 1.0);
            let [a, b] =
                if dy == 0.0 { [x0, x1] } else { [down - reach, down + reach].map(across) };
            for (x, pixel) in self.run(y, a.min(b) - reach, a.max(b) + reach) {
                let across = x as f32 + 0.5 - x0;
                let along = ((across * dx + down * dy) * per_square_length).clamp(0.0, 1.0);
                let distance = ((across - along * dx).powi(2) + (down - along * dy).powi(2)).sqrt();
                paint.cover(pixel, reach - distance);
            }
        }
    }

    /// Draws a line as dashes and gaps, each `dash` long.
    pub fn dashed(
        &mut self,
        from: ImagePoint,
        to: ImagePoint,
        width: f32,
        dash: f32,
        paint: Paint,
    ) {
        const MOST_DASHES: f32 = 4096.0;
        let periods = ((to[0] - from[0]).hypot(to[1] - from[1]) / (2.0 * dash)).min(MOST_DASHES);
        let at = |period: f32| {
            [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * (period / periods).min(1.0))
        };
        for period in 0..periods.ceil() as usize {
            self.line(at(period as f32), at(period as f32 + 0.5), width, paint);
        }
    }

    /// Fills a circle.
    pub fn disc(&mut self, centre: ImagePoint, radius: f32, paint: Paint) {
        self.line(centre, centre, 2.0 * radius, paint);
    }

    /// Draws a circle.
    pub fn ring(&mut self, [x0, y0]: ImagePoint, radius: f32, width: f32, paint: Paint) {
        let reach = width / 2.0 + 0.5;
        let outer = radius + reach;
        for y in self.rows(y0 - outer, y0 + outer) {
            let down = y as f32 + 0.5 - y0;
            for (x, pixel) in self.run(y, x0 - outer, x0 + outer) {
                let distance = ((x as f32 + 0.5 - x0).powi(2) + down * down).sqrt();
                paint.cover(pixel, reach - (distance - radius).abs());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::f32::consts::PI;

    use super::*;

    const WHITE: Paint = Paint::hex(0xffffff);

    fn inked(draw: impl Fn(&mut Ink)) -> f32 {
        let mut image = Image::new(100, 100);
        draw(&mut Ink::new(&mut image));
        image.pixels().iter().map(|pixel| (pixel & 0xff) as f32 / 255.0).sum()
    }

    #[test]
    fn shapes_cover_their_areas() {
        for (covered, area) in [
            (inked(|ink| ink.line([10.0, 10.0], [70.0, 90.0], 4.0, WHITE)), 400.0 + 4.0 * PI),
            (inked(|ink| ink.disc([50.0, 50.0], 20.0, WHITE)), 400.0 * PI),
            (inked(|ink| ink.ring([50.0, 50.0], 20.0, 2.0, WHITE)), 80.0 * PI),
            (inked(|ink| ink.frame(Area::new(5.0, 5.0, 20.0, 10.0), 2.0, WHITE)), 104.0),
            (
                inked(|ink| ink.panel(Area::new(5.0, 5.0, 40.0, 30.0), 10.0, WHITE)),
                800.0 + 100.0 * PI,
            ),
        ] {
            assert!((covered / area - 1.0).abs() < 0.01, "{covered} for {area}");
        }
    }

    #[test]
    fn nothing_lands_outside_the_clip_area() {
        let clipped = inked(|ink| {
            let mut ink = ink.within(Area::new(90.0, -5.0, 50.0, 15.0));
            ink.disc([0.0, 0.0], 1e4, WHITE);
            ink.fill(Area::new(500.0, 0.0, 9.0, 9.0), WHITE);
            ink.line([f32::NAN, 0.0], [-1e30, 1e30], 3.0, WHITE);
        });
        assert_eq!(clipped, 100.0);
    }
}
