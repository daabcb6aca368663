//! Looking into a document, for the tests of every format.

use super::document::PageContent;
use super::{Document, Format};
use crate::geometry::Point;
use crate::picture::{Color, Item, Rgb, Shape};

/// A point to a thousandth of a unit.
pub type Pair = (f64, f64);

pub fn pair(point: Point) -> Pair {
    ((point.x * 1000.0).round() / 1000.0, (point.y * 1000.0).round() / 1000.0)
}

pub fn read(format: Format, bytes: impl AsRef<[u8]>) -> Document {
    let mut document = super::read(format, "a", bytes.as_ref(), &Default::default()).unwrap();
    // Frames are drawn now, so that their items can be lent out.
    document.pages.iter_mut().for_each(|page| page.content = PageContent::Drawn(page.picture()));
    document
}

/// The one-line form of the error that reading gives.
pub fn refusal(format: Format, bytes: impl AsRef<[u8]>) -> String {
    super::read(format, "a", bytes.as_ref(), &Default::default()).unwrap_err().summary()
}

impl Document {
    /// The items of the last page.
    pub(super) fn items(&self) -> &[Item] {
        match &self.pages.last().unwrap().content {
            PageContent::Drawn(picture) => &picture.items,
            PageContent::Frame(..) => panic!("the frame has not been drawn"),
        }
    }

    /// Its polylines, with each dot as a line of one point.
    pub(super) fn lines(&self) -> Vec<Vec<Pair>> {
        let lines = self.items().iter().filter_map(|item| match &item.shape {
            Shape::Polyline(points) => Some(points.iter().copied().map(pair).collect()),
            &Shape::Point(dot) => Some(vec![pair(dot)]),
            _ => None,
        });
        lines.collect()
    }

    pub(super) fn texts(&self) -> Vec<(Pair, &str)> {
        let texts = self.items().iter().filter_map(|item| match &item.shape {
            Shape::Text(at, text) => Some((pair(*at), text.as_str())),
            _ => None,
        });
        texts.collect()
    }

    pub(super) fn colors(&self) -> Vec<Rgb> {
        let direct =
            |item: &Item| if let Color::Direct(rgb) = item.style.color { Some(rgb) } else { None };
        self.items().iter().filter_map(direct).collect()
    }

    /// The corners of the box around its lines.
    pub(super) fn bounds(&self) -> [Pair; 2] {
        self.summary.bounds.map(|bounds| [bounds.min, bounds.max].map(pair)).unwrap()
    }

    pub(super) fn messages(&self) -> Vec<String> {
        self.warnings.iter().map(|warning| warning.summary()).collect()
    }
}
