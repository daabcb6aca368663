//! Describing a source in its own units.

use super::Source;
use crate::display::beam::Time;
use crate::emulator::SourceInfo;
use crate::geometry::{Matrix, Point, Rect, Screen, World};
use crate::picture::{Display, Picture, Shape, Style};
use crate::pipeline::{self, Workstation};
use crate::source::formats::Summary;
use crate::source::sound::{Extent, Signal};
use crate::support::names::Named;

/// The shape of the screen that a program is measured on.
const ASPECT: f64 = 4.0 / 3.0;

impl Source {
    pub(in crate::emulator) fn info(&mut self, at: Time) -> SourceInfo {
        let of_sound = |Extent { strokes, length, bounds }| Summary {
            frames: 1,
            strokes: strokes as usize,
            length,
            bounds,
        };
        let recorded = self.playback().map(|playback| playback.summary());
        let known =
            self.summary.or(recorded).or_else(|| self.signal().map(Signal::extent).map(of_sound));
        let Summary { frames, strokes, length, bounds } =
            known.unwrap_or_else(|| measure(&self.picture(at)));
        let format = self.signal().map_or(self.format.name(), |signal| signal.format);
        let bounds = bounds.map(|Rect { min, max }| [min.x, min.y, max.x, max.y]);
        let pixels = self.images().map(|images| images.size());
        let duration_s = self.images().and_then(|images| images.duration()).map(Time::seconds);
        SourceInfo { format, frames, strokes, length, bounds, pixels, duration_s }
    }
}

/// The visible lines of a picture, drawn plain and thin, in the coordinates of its first window.
fn measure(picture: &Picture) -> Summary {
    let mut plain = picture.clone();
    plain.items.retain(|item| !matches!(item.shape, Shape::Text(..)));
    for item in &mut plain.items {
        if item.style.line != Default::default() || item.style.area != Default::default() {
            item.style = Style {
                line: Default::default(),
                area: Default::default(),
                ..Style::clone(&item.style)
            }
            .into();
        }
    }
    let ideal = Workstation::new(Display::Vector, [1024, 768], ASPECT);
    let plot = pipeline::plot(&plain, &ideal).unwrap_or_default();
    let view = plain.items.first().map(|item| item.view.clone()).unwrap_or_default();
    let to_world = to_world(&view);

    let mut summary = Summary { frames: 1, ..Summary::default() };
    for ends in
        plot.iter().flat_map(|(_, points)| points.windows(2)).filter(|ends| ends[0] != ends[1])
    {
        let [from, to] = [ends[0], ends[1]].map(|end| to_world.apply(end));
        summary.strokes += 1;
        summary.length += from.distance(to);
        let extent = Rect::new(from.x, from.y, to.x, to.y);
        summary.bounds = Some(summary.bounds.map_or(extent, |bounds| bounds.union(extent)));
    }
    summary
}

fn to_world(view: &crate::picture::View) -> Matrix<Screen, World> {
    let mut window = view.window;
    if view.keep_aspect {
        let shape = ASPECT * view.viewport.width() / view.viewport.height();
        let half = crate::geometry::Vector::new(
            window.width().max(window.height() * shape),
            window.height().max(window.width() / shape),
        ) / 2.0;
        let centre: Point = window.centre();
        window = Rect { min: centre - half, max: centre + half };
    }
    Matrix::window_to_viewport(view.viewport, window)
}
