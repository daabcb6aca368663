//! Rectangles of an image, and the ways to lay them out.

use super::ImagePoint;
use crate::support::image::Region;

/// A rectangle in image pixels, from the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Area {
    /// The left edge.
    pub x: f32,
    /// The top edge.
    pub y: f32,
    /// Never negative.
    pub width: f32,
    /// Never negative.
    pub height: f32,
}

impl Area {
    /// The area with its top left corner at (x, y).
    pub fn new(x: f32, y: f32, width: f32, height: f32) -> Self {
        Self { x, y, width: width.max(0.0), height: height.max(0.0) }
    }

    /// The right edge.
    pub fn right(self) -> f32 {
        self.x + self.width
    }

    /// The bottom edge.
    pub fn bottom(self) -> f32 {
        self.y + self.height
    }

    /// The middle.
    pub fn centre(self) -> ImagePoint {
        [self.x + self.width / 2.0, self.y + self.height / 2.0]
    }

    /// Whether `spot` is inside.
    pub fn contains(self, [x, y]: ImagePoint) -> bool {
        (self.x..self.right()).contains(&x) && (self.y..self.bottom()).contains(&y)
    }

    /// What is left inside a margin.
    pub fn inset(self, margin: f32) -> Self {
        Self::new(
            self.x + margin,
            self.y + margin,
            self.width - 2.0 * margin,
            self.height - 2.0 * margin,
        )
    }

    /// The part that both share.
    pub fn intersection(self, other: Self) -> Self {
        let (x, y) = (self.x.max(other.x), self.y.max(other.y));
        Self::new(x, y, self.right().min(other.right()) - x, self.bottom().min(other.bottom()) - y)
    }

    /// The top `height` of it, and the rest.
    pub fn split_top(self, height: f32) -> (Self, Self) {
        let height = height.min(self.height).max(0.0);
        (Self { height, ..self }, Self { y: self.y + height, height: self.height - height, ..self })
    }

    /// The left `width` of it, and the rest.
    pub fn split_left(self, width: f32) -> (Self, Self) {
        let width = width.min(self.width).max(0.0);
        (Self { width, ..self }, Self { x: self.x + width, width: self.width - width, ..self })
    }

    /// The largest area in its middle whose width is `aspect` times its height.
    pub fn fit(self, aspect: f32) -> Self {
        let width = self.width.min(self.height * aspect);
        let [x, y] = self.centre();
        Self::new(x - width / 2.0, y - width / aspect / 2.0, width, width / aspect)
    }

    /// `count` equal cells, row by row, in as many columns as suit contents of this `aspect` best.
    pub fn grid(self, count: usize, aspect: f32) -> impl Iterator<Item = Self> {
        let cell = move |columns: usize| {
            let rows = count.div_ceil(columns);
            Self::new(self.x, self.y, self.width / columns as f32, self.height / rows as f32)
        };
        let room = |columns: usize| cell(columns).fit(aspect).width;
        let columns = (1..=count).rev().max_by(|&a, &b| room(a).total_cmp(&room(b))).unwrap_or(1);
        let Self { x, y, width, height } = cell(columns);
        (0..count).map(move |index| {
            Self::new(
                x + (index % columns) as f32 * width,
                y + (index / columns) as f32 * height,
                width,
                height,
            )
        })
    }

    /// The same area with each edge on the nearest pixel boundary, so that neighbours still meet.
    pub fn region(self) -> Region {
        let [x, y, right, bottom] =
            [self.x, self.y, self.right(), self.bottom()].map(|edge| edge.round() as usize);
        Region { x, y, width: right - x, height: bottom - y }
    }
}

impl From<Region> for Area {
    fn from(Region { x, y, width, height }: Region) -> Self {
        Self::new(x as f32, y as f32, width as f32, height as f32)
    }
}
