//! A canvas checks nothing, so the pipeline must draw or refuse whatever numbers it is given.

use proptest::prelude::*;

use super::*;
use crate::geometry::{Degrees, Matrix, Vector};
use crate::picture::{Canvas, Cells, Clip, ClipRegion, Color, Dashes, Edge, Pen, Shape};
use crate::support::names::Named;
use crate::support::testing::seeded;

const WILD: [f64; 9] = [0.0, -1.0, 1e-300, 1e-9, 1e12, -1e18, 1e300, f64::INFINITY, f64::NAN];

/// The numbers and choices of one case, to be taken in turn.
struct Dice(std::iter::Cycle<std::vec::IntoIter<u16>>);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        usize::from(self.0.next().unwrap()) % count
    }

    fn choice<T: Named>(&mut self) -> T {
        T::NAMES[self.below(T::NAMES.len())].1
    }

    fn number(&mut self) -> f64 {
        if self.below(10) == 0 { WILD[self.below(WILD.len())] } else { self.below(80) as f64 / 2.0 }
    }

    fn point(&mut self) -> Point {
        Point::new(self.number(), self.number())
    }

    fn points(&mut self) -> Vec<Point> {
        (0..self.below(6)).map(|_| self.point()).collect()
    }

    fn cells(&mut self) -> Arc<Cells> {
        Arc::new(Cells { columns: self.below(3), colors: vec![Color::Index(3); self.below(6)] })
    }

    fn shape(&mut self) -> Shape {
        let (centre, pair, size) = (self.point(), [self.number(), self.number()], self.number());
        match self.below(12) {
            0 => Shape::Polyline(self.points()),
            1 => Shape::Polygon((0..self.below(3)).map(|_| self.points()).collect()),
            2 => Shape::Ellipse { centre, radii: pair },
            3 => {
                Shape::Arc { centre, radius: size, from: Degrees(pair[0]), sweep: Degrees(pair[1]) }
            }
            4 => Shape::Parabola { vertex: centre, curvature: size, span: pair },
            5 => Shape::Hyperbola { centre, radii: pair, reach: size },
            6 => Shape::Bezier(self.points()),
            7 => Shape::Spline(self.points()),
            8 => Shape::Text(centre, "Aé".into()),
            9 => Shape::Markers(self.points()),
            10 => Shape::Cells(Rect { min: centre, max: self.point() }, self.cells()),
            _ => Shape::SeedFill { seed: centre, boundary: None, connectivity: self.choice() },
        }
    }

    fn change(&mut self, canvas: &mut Canvas) {
        let (number, vector) = (self.number(), Vector::new(self.number(), self.number()));
        let style = canvas.style_mut();
        match self.below(14) {
            0 => (style.line.width, style.line.cap) = (number, self.choice()),
            1 => (style.line.miter_limit, style.line.width) = (number, 5.0),
            2 => {
                style.line.dashes =
                    Dashes::Lengths((0..self.below(4)).map(|_| self.number()).collect())
            }
            3 => {
                style.line.pen =
                    Some(Pen::Mask(vec![vec![true; self.below(3)]; self.below(3)].into()))
            }
            4 => (style.line.pen, style.line.width) = (Some(Pen::Slant), number),
            5 => (style.area.hatch.spacing, style.area.hatch.angle.0) = (number, vector.x),
            6 => {
                (style.area.pattern.size, style.area.pattern.tile) =
                    (Some(vector), Some(self.cells()))
            }
            7 => (style.text.height, style.text.up, style.text.bold) = (Some(number), vector, true),
            8 => (style.text.expansion, style.text.spacing) = (number, vector.x),
            9 => (style.marker.size, style.intensity) = (number, vector.x as f32),
            10 => {
                (style.methods.polyclip, style.area.edge) =
                    (Some(self.choice()), Some(Edge::default()))
            }
            11 => canvas.transform(
                Matrix::rotate(Degrees(number)).then(&Matrix::scale(vector.x, vector.y)),
            ),
            12 => canvas.view_mut().viewport.max = (Point::ORIGIN + vector / 20.0).cast(),
            _ => {
                let region = ClipRegion::Polygon([self.points()].into());
                canvas.view_mut().clips.push(Clip { region, exterior: self.below(2) == 0 });
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_picture_is_refused_or_stays_on_the_screen(throws in prop::collection::vec(any::<u16>(), 128)) {
        let (dice, mut canvas) = (&mut Dice(throws.into_iter().cycle()), Canvas::default());
        canvas.view_mut().pixels = true;
        let style = canvas.style_mut();
        (style.area.interior, style.antialias) = (dice.choice(), dice.choice());
        (style.text.font, style.marker.kind) = (dice.choice(), dice.choice());
        let methods = &mut style.methods;
        (methods.line, methods.circle) = (dice.choice(), dice.choice());
        (methods.fill, methods.clip) = (dice.choice(), dice.choice());
        (0..3).for_each(|_| dice.change(&mut canvas));
        canvas.add(dice.shape());
        let (picture, workstation) = (canvas.finish(), workstation([40, 30]));
        _ = paint(&picture, &workstation, &mut RefreshBuffer::new(40, 30, Bits::TwentyFour, true));
        let points = plot(&picture, &workstation).unwrap_or_default().points;
        prop_assert!(points.iter().all(|&point| Rect::UNIT.contains(point)), "{picture:?}");
    }
}
