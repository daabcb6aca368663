//! Where the screen lies in the units of a file that is being written.

use crate::geometry::{Matrix, Point, Rect, Screen, World};

/// The way from the screen to a file's units.
#[derive(Clone, Copy)]
pub struct Placement(Matrix<Screen, World>);

impl Placement {
    /// The placement in which the screen covers `area`.
    pub fn onto(area: Rect) -> Self {
        Self(Matrix::window_to_viewport(Rect::UNIT, area))
    }

    /// The points in whole units, without those that rounding has made repeats.
    pub fn whole_points(self, points: &[Point<Screen>]) -> impl Iterator<Item = [i32; 2]> {
        let mut last = None;
        let placed = points.iter().map(move |point| {
            self.0.apply(Point::new(point.x.clamp(0.0, 1.0), point.y.clamp(0.0, 1.0)))
        });
        let whole = placed.map(|point| [point.x.round() as i32, point.y.round() as i32]);
        whole.filter(move |&point| last.replace(point) != Some(point))
    }
}

/// The largest area of this aspect in the middle of a field that runs from 0 to `[width, height]`.
pub fn largest_within([width, height]: [f64; 2], aspect: f64) -> Rect {
    let x = (width - height * aspect).max(0.0) / 2.0;
    let y = (height - width / aspect).max(0.0) / 2.0;
    Rect::new(x, y, width - x, height - y)
}

/// The units of the text formats: 768 to the height of the screen, written to a thousandth.
pub struct NominalUnits {
    aspect: f64,
}

impl NominalUnits {
    const HEIGHT: f64 = 768.0;

    pub fn new(aspect: f64) -> Self {
        Self { aspect }
    }

    /// The width and height of the screen.
    pub fn size(&self) -> [f64; 2] {
        [self.aspect, 1.0].map(|side| (side * Self::HEIGHT * 1000.0).round() / 1000.0)
    }

    /// The points as `x y`, with y measured from the top if it is to run `downward`.
    pub fn pairs(&self, points: &[Point<Screen>], downward: bool) -> impl Iterator<Item = String> {
        let [width, height] = self.size().map(|side| side * 1000.0);
        let points = Placement::onto(Rect::new(0.0, 0.0, width, height)).whole_points(points);
        points.map(move |point| {
            let [x, y] = point.map(f64::from);
            format!("{} {}", x / 1000.0, if downward { height - y } else { y } / 1000.0)
        })
    }
}
