//! A magnifier: the same beam on a second tube, of which a small part fills the panel.

use super::panel::Probe;
use crate::geometry::{Point, Rect, Screen, Vector};
use crate::picture::Display;
use crate::support::image::Image;
use crate::tube::{Tube, TubeSpec};
use crate::ui::{Area, Ink, Paint};

/// It looks at the same place on every tube.
pub(super) struct Magnifier {
    pub centre: Point<Screen>,
    /// The height of the screen over the height of the part shown.
    pub power: f64,
    pointer: Option<Point<Screen>>,
    /// A tube for each pane, and the pane's generation that its afterglow belongs to.
    tubes: Vec<Option<(Tube, u64)>>,
}

impl Default for Magnifier {
    fn default() -> Self {
        Self { centre: Point::new(0.5, 0.5), power: 10.0, pointer: None, tubes: Vec::new() }
    }
}

impl Magnifier {
    /// Goes to the mouse if that has moved over a tube.
    pub fn follow(&mut self, pointer: Option<Point<Screen>>) {
        if std::mem::replace(&mut self.pointer, pointer) != pointer {
            self.centre = pointer.unwrap_or(self.centre);
        }
    }

    pub fn draw(
        &mut self,
        pane: usize,
        probe: &mut Probe,
        image: &mut Image,
        area: Area,
        monitor: Area,
    ) {
        let remark = format!("× {:.0}", self.power);
        let title = match probe.pane.setup().display {
            Display::Raster => "Raster, magnified",
            Display::Vector => "Vector, magnified",
        };
        let view = Area::from(probe.panel(&mut Ink::new(image), area, title, &remark).region());
        let shape = f64::from(view.width / view.height.max(1.0)) / probe.pane.spec.aspect;
        let half = Vector::<Screen>::new(shape.clamp(0.01, self.power), 1.0) / (2.0 * self.power);
        let centre = Point::new(
            self.centre.x.clamp(half.x, 1.0 - half.x),
            self.centre.y.clamp(half.y, 1.0 - half.y),
        );
        let part = Rect { min: centre - half, max: centre + half };

        let (spec, generation) =
            (TubeSpec { zoom: Some(part), ..probe.pane.spec.clone() }, probe.pane.generation());
        self.tubes.resize_with(self.tubes.len().max(pane + 1), || None);
        self.tubes[pane]
            .take_if(|(tube, made_for)| *tube.spec() != spec || *made_for != generation);
        let (tube, _) = self.tubes[pane].get_or_insert_with(|| (Tube::new(spec), generation));
        probe.pane.render_on(tube, probe.source, probe.at, probe.speed, image, view.region());

        let [[left, bottom], [right, top]] =
            [part.min, part.max].map(|corner| probe.pane.to_image(corner));
        let outline = Area::new(left, top, right - left, bottom - top);
        Ink::new(image).within(monitor).frame(
            outline,
            probe.stroke().round().max(2.0),
            Paint::ACCENT,
        );
    }
}
