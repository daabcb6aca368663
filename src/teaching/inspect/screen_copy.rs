//! A small copy of what a tube's screen shows, for the tube in a diagram.

use super::figure::{Color, color_of};
use super::panel::Probe;
use crate::geometry::{Point, Screen};
use crate::ui::{Area, Ink};

/// The screen's pixels, top row first.
pub(super) struct ScreenCopy {
    /// Where the screen lies in the image.
    source: Area,
    size: [usize; 2],
    colors: Vec<Color>,
}

impl ScreenCopy {
    /// Copies the probe's screen, which has been drawn, at about `size` pixels across and down.
    pub fn new(probe: &Probe, ink: &mut Ink, size: [f32; 2]) -> Self {
        let at = |x, y| probe.pane.to_image(Point::new(x, y));
        let [left, top] = [at(0.0, 0.5)[0], at(0.5, 1.0)[1]];
        let source = Area::new(left, top, at(1.0, 0.5)[0] - left, at(0.5, 0.0)[1] - top);
        let source = Area::from(source.intersection(ink.area()).region());
        let [width, height] = [source.width, source.height].map(|side| (side as usize).max(1));
        let size = [(size[0] as usize).clamp(1, width), (size[1] as usize).clamp(1, height)];

        // The root mean square keeps thin lines bright, as a mean of their light would.
        let mut sums = vec![[0.0; 4]; size[0] * size[1]];
        let columns: Vec<usize> = (0..width).map(|x| x * size[0] / width).collect();
        for (y, row) in ink.pixel_rows(source).enumerate() {
            let sums = &mut sums[y * size[1] / height * size[0]..];
            for (&pixel, &column) in row.iter().zip(&columns) {
                let [red, green, blue] = color_of(pixel);
                let squares = [red * red, green * green, blue * blue, 1.0];
                sums[column].iter_mut().zip(squares).for_each(|(sum, square)| *sum += square);
            }
        }
        let root = |sums: [f32; 4]| [0, 1, 2].map(|gun| (sums[gun] / sums[3].max(1.0)).sqrt());
        Self { source, size, colors: sums.into_iter().map(root).collect() }
    }

    /// How far across and down the copy `point` lies, with the tube's own distortion.
    pub fn place(&self, probe: &Probe, point: Point<Screen>) -> [f32; 2] {
        let [x, y] = probe.pane.to_image(point);
        let Area { x: left, y: top, width, height } = self.source;
        [(x - left) / width.max(1.0), (y - top) / height.max(1.0)]
    }

    /// The colour so far across and down, each from 0 to 1.
    #[inline]
    pub fn color(&self, place: [f32; 2]) -> Color {
        let [x, y] = [0, 1]
            .map(|axis| ((place[axis] * self.size[axis] as f32) as usize).min(self.size[axis] - 1));
        self.colors[y * self.size[0] + x]
    }
}
