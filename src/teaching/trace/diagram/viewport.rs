//! A part of the plane laid on an area of the image, and the strokes that are made on it.

use crate::clip::liang_barsky;
use crate::geometry::{Device, Pixel, PixelRect, Point, Rect, Vector};
use crate::scan::FillRule;
use crate::scan::scan_line::ScanLineFill;
use crate::ui::{Area, ImagePoint, Ink, Paint};

/// A dragged point goes to round coordinates that are at least this many image pixels apart.
const SNAP: f64 = 4.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Viewport {
    pub area: Area,
    centre: Point,
    /// Image pixels for each unit, on both axes.
    pub scale: f64,
}

impl Viewport {
    /// The largest view of `extent` that leaves `margin` image pixels round it.
    pub fn new(extent: Rect, area: Area, margin: f32) -> Self {
        let (room, centre) =
            (area.inset(margin.min(area.height.min(area.width) / 4.0)), extent.centre());
        // A figure with no size still needs paper, ruled in steps that its coordinates can tell apart.
        let size = extent.width().max(extent.height());
        let least =
            1e-9 * centre.x.abs().max(centre.y.abs()) + if size > 1e-12 { 0.0 } else { 2.0 };
        let scale = |room: f32, size: f64| f64::from(room.max(1.0)) / size.max(least);
        let scale = scale(room.width, extent.width()).min(scale(room.height, extent.height()));
        Self { area, centre, scale }
    }

    pub fn spot(&self, point: Point) -> ImagePoint {
        let ([x, y], offset) = (self.area.centre(), (point - self.centre) * self.scale);
        [x + offset.x as f32, y - offset.y as f32]
    }

    fn point(&self, [x, y]: ImagePoint) -> Point {
        let [x0, y0] = self.area.centre();
        self.centre + Vector::new(f64::from(x - x0), f64::from(y0 - y)) * self.scale.recip()
    }

    /// The part of the plane that is on it.
    pub fn visible(&self) -> Rect {
        let Area { x, y, .. } = self.area;
        Rect { min: self.point([x, self.area.bottom()]), max: self.point([self.area.right(), y]) }
    }

    /// The point on the viewport with round coordinates, or else whole ones, that is nearest to `spot`.
    pub fn snapped(&self, [x, y]: ImagePoint, is_whole: bool) -> Point {
        let Area { x: left, y: top, .. } = self.area;
        let at = self.point([x.clamp(left, self.area.right()), y.clamp(top, self.area.bottom())]);
        let step = if is_whole { 1.0 } else { round_step(SNAP / self.scale) };
        let [x, y] = [at.x, at.y].map(|value| multiple((value / step).round(), step));
        Point::new(x, y)
    }

    /// The square of a run of pixels. It is never too small to be seen.
    pub fn cells(&self, first: Pixel, count: i64) -> Area {
        let ([x, y], side) = (self.spot(first.centre().cast()), self.scale as f32);
        let gap = if side < 6.0 { 0.0 } else { (0.06 * side).max(1.0) };
        let size = |cells: f32| (cells * side - 2.0 * gap).max(1.5);
        Area::new(x - side / 2.0 + gap, y - side / 2.0 + gap, size(count as f32), size(1.0))
    }

    /// The parts of a path's segments that are on the viewport.
    pub fn segments(&self, path: &[Point]) -> Vec<[ImagePoint; 2]> {
        let visible = self.visible();
        let parts = path.windows(2).filter_map(|it| liang_barsky::clip([it[0], it[1]], visible));
        parts.map(|ends| ends.map(|end| self.spot(end))).collect()
    }

    pub fn stroke(&self, ink: &mut Ink, path: &[Point], width: f32, paint: Paint) {
        self.segments(path).into_iter().for_each(|[from, to]| ink.line(from, to, width, paint));
    }

    pub fn dashed(&self, ink: &mut Ink, path: &[Point], width: f32, paint: Paint) {
        for [from, to] in self.segments(path) {
            ink.dashed(from, to, width, 3.0 * width + 2.0, paint);
        }
    }

    /// Strokes a path, and puts a head on its end that suits type of size `em`.
    pub fn arrow(&self, ink: &mut Ink, path: &[Point], width: f32, em: f32, paint: Paint) {
        self.stroke(ink, path, width, paint);
        let Some(&[from, tip]) = self.segments(path).last() else { return };
        if from != tip {
            let back = (from[1] - tip[1]).atan2(from[0] - tip[0]);
            let length = 0.35 * em + 1.8 * width;
            for (sin, cos) in [back - 0.45, back + 0.45].map(f32::sin_cos) {
                ink.line(tip, [tip[0] + length * cos, tip[1] + length * sin], width, paint);
            }
        }
    }

    /// Tints the inside of those of `paths` that are closed, leaving their holes.
    pub fn tint(&self, ink: &mut Ink, paths: &[&[Point]], paint: Paint) {
        let on_image = |point: &Point| {
            let [x, y] = self.spot(*point).map(|value| f64::from(value) - 0.5);
            Point::<Device>::new(x, y)
        };
        let rings = paths.iter().filter(|path| path.first() == path.last());
        let rings: Vec<Vec<_>> = rings.map(|ring| ring.iter().map(on_image).collect()).collect();
        let within = PixelRect::of_size(self.area.right() as usize, self.area.bottom() as usize);
        let mut fill = ScanLineFill::new(&rings, within);
        while fill.advance() {
            fill.spans(FillRule::EvenOdd, &mut |span| {
                let width = (span.x.end - span.x.start) as f32;
                ink.fill(Area::new(span.x.start as f32, span.y as f32, width, 1.0), paint);
            });
        }
    }
}

/// The least of …, 0.5, 1, 2, 5, 10, … that is at least `least`.
pub(super) fn round_step(least: f64) -> f64 {
    let decade = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .map(|it| it * decade)
        .into_iter()
        .find(|&it| it >= least)
        .unwrap_or(10.0 * decade)
}

/// `count` round steps. Dividing makes three tenths 0.3, where multiplying would not.
pub(super) fn multiple(count: f64, step: f64) -> f64 {
    if step < 1.0 { count / step.recip().round() } else { count * step }
}
