//! The painter's algorithm: a row for each test, split and coat of paint.
//!
//! The diagram shows the screen, and beside it the same triangles from the side.

use super::cell::rounded;
use super::faces::{self, centre, name, outline};
use super::table::{allow, count};
use super::{Arguments, Cell, Mark, Tint, Trace, cells};
use crate::geometry::{Point, Point3, Rect, Vector3};
use crate::pipeline::three_d::hidden::ScreenTriangle;
use crate::pipeline::three_d::hidden::painter::{self, Step, Test};
use crate::support::diagnostic::{Diagnostic, Result};

/// A row shows all the parts of the polygons that it names, so rows are dearer than most.
const MOST_STEPS: f64 = 5000.0;

/// A triangle, or a part that a split has made.
#[derive(Clone)]
struct Polygon {
    name: String,
    tint: Tint,
    /// The parts that it is painted in, in the end.
    parts: Vec<Vec<Point3>>,
}

pub(super) fn painter(arguments: &mut Arguments) -> Result<Trace> {
    let given = faces::read(&arguments.text)?;
    arguments.refuse_main_values()?;
    let views = Views::new(&given);
    // The algorithm takes depths that are not above 0, and a shift of all changes no test.
    let shift = Vector3::Z * views.depths.max.x;
    let triangle = |(index, corners): (usize, &Vec<Point3>)| {
        let refusal = |why| Diagnostic::error(format!("polygon {} {why}", name(index)));
        let corners: [Point3; 3] =
            corners[..].try_into().map_err(|_| refusal("is not a triangle"))?;
        ScreenTriangle::new(corners.map(|corner| corner + -shift))
            .ok_or_else(|| refusal("is seen edge on"))
    };
    let triangles = given.iter().enumerate().map(triangle).collect::<Result<Vec<_>>>()?;
    let steps = painter::steps(&triangles)?;
    allow(steps.len() as f64, MOST_STEPS, "rows")?;
    let polygons = polygons(given.len(), &steps, shift);

    let title = format!("The painter's algorithm, for {}", count(given.len(), "triangle"));
    let mut trace = Trace::new(title, &["step", "P", "Q", "finding"]);
    trace.note("A greater z is nearer. The farthest polygon P is painted once each Q that it might hide passes one of five tests.");
    trace.given = views.given(&given);
    trace.push(cells!["sort", Cell::Empty, Cell::Empty, depth_order(&given)], []);
    let mut order = Vec::new();
    for (at, step) in steps.iter().enumerate() {
        let (cells, marks) = match *step {
            Step::Compare { p, q, passed } => {
                let [p, q] = [&polygons[p], &polygons[q]];
                let is_split_next = matches!(steps.get(at + 1), Some(Step::Split { .. }));
                let cells = cells![
                    "test",
                    &*p.name,
                    &*q.name,
                    finding(passed, &p.name, &q.name, is_split_next)
                ];
                (cells, [views.faces(p), views.faces(q)].concat())
            }
            Step::Split { polygon, by, halves } => {
                let [behind, in_front] = halves.map(|half| &polygons[half]);
                let finding = format!(
                    "{} is behind {}, and {} in front",
                    behind.name,
                    name(by),
                    in_front.name
                );
                let cells = cells!["split", &*polygons[polygon].name, name(by), finding];
                (cells, [views.faces(behind), views.faces(in_front)].concat())
            }
            Step::Paint { polygon, .. } => {
                let polygon = &polygons[polygon];
                order.push(polygon.name.clone());
                let coat =
                    |part: &Vec<Point3>| Mark::Painted(outline(part, Point3::xy), polygon.tint);
                let marks = polygon.parts.iter().map(coat).chain(views.faces(polygon)).collect();
                (cells!["paint", &*polygon.name, Cell::Empty, Cell::Empty], marks)
            }
        };
        trace.push(cells, marks);
    }
    trace.conclusion.push(format!("Painted in the order {}", order.join(", ")));
    trace.key("order", Cell::list(order));
    Ok(trace)
}

/// Every polygon that the steps name. The halves of A are A1 and A2, and those of A1 are A11 and A12.
fn polygons(triangles: usize, steps: &[Step], shift: Vector3) -> Vec<Polygon> {
    let whole = |index| Polygon { name: name(index), tint: Tint::nth(index), parts: Vec::new() };
    let mut polygons: Vec<Polygon> = (0..triangles).map(whole).collect();
    for step in steps {
        match step {
            Step::Split { polygon, .. } => {
                let parent = polygons[*polygon].clone();
                polygons.extend([1, 2].map(|half| Polygon {
                    name: format!("{}{half}", parent.name),
                    ..parent.clone()
                }));
            }
            Step::Paint { polygon, corners, .. } => {
                let name = polygons[*polygon].name.clone();
                for whole in polygons.iter_mut().filter(|whole| name.starts_with(&whole.name)) {
                    whole.parts.push(corners.iter().map(|&corner| corner + shift).collect());
                }
            }
            _ => {}
        }
    }
    polygons
}

fn depth_order(triangles: &[Vec<Point3>]) -> String {
    let farthest =
        |corners: &Vec<Point3>| corners.iter().map(|at| at.z).fold(f64::INFINITY, f64::min);
    let mut order: Vec<(usize, f64)> = triangles.iter().map(farthest).enumerate().collect();
    order.sort_by(|a, b| a.1.total_cmp(&b.1));
    let entries = order.into_iter().map(|(index, z)| format!("{} ({})", name(index), rounded(z)));
    format!("by least z: {}", entries.collect::<Vec<_>>().join(", "))
}

fn finding(passed: Option<Test>, p: &str, q: &str, is_split_next: bool) -> String {
    match passed {
        Some(Test::DepthsApart) => "1: their depths are apart".into(),
        Some(Test::RectanglesApart) => "2: their rectangles are apart".into(),
        Some(Test::BehindPlane) => format!("3: {p} is behind {q}'s plane"),
        Some(Test::InFrontOfPlane) => format!("4: {q} is before {p}'s plane"),
        Some(Test::ProjectionsApart) => "5: their outlines are apart".into(),
        None if is_split_next => "all fail: no order is right".into(),
        None => format!("all fail: try {q} first"),
    }
}

/// The two views.
struct Views {
    screen: Rect,
    /// Depth across, and y up.
    depths: Rect,
}

impl Views {
    fn new(triangles: &[Vec<Point3>]) -> Self {
        let corners = || triangles.iter().flatten();
        Self {
            screen: Rect::around(corners().map(|at| at.xy())).unwrap_or_default(),
            depths: Rect::around(corners().map(|at| Point::new(at.z, at.y))).unwrap_or_default(),
        }
    }

    fn size(&self) -> f64 {
        self.screen.width().max(self.screen.height())
    }

    /// From the side, with the viewer to the right. Depth is stretched to a width that suits.
    fn side(&self, point: Point3) -> Point {
        let share = (point.z - self.depths.min.x) / self.depths.width().max(1e-300);
        Point::new(self.screen.max.x + self.size() * (0.25 + 0.5 * share), point.y)
    }

    fn given(&self, triangles: &[Vec<Point3>]) -> Vec<Mark> {
        let Rect { min, max } = self.screen.grown(0.06 * self.size());
        let [left, right] = [0.19, 0.85].map(|share| self.screen.max.x + share * self.size());
        let foot = min.y - 0.07 * self.size();
        let mut marks = vec![
            Mark::Axis([min, Point::new(max.x, min.y)], "x"),
            Mark::Axis([min, Point::new(min.x, max.y)], "y"),
            Mark::Axis([Point::new(left, min.y), Point::new(right, min.y)], "z"),
            Mark::Label(Point::new(self.screen.centre().x, foot), "the screen".into()),
            Mark::Label(Point::new(left.midpoint(right), foot), "from the side".into()),
        ];
        for (index, corners) in triangles.iter().enumerate().rev() {
            let tint = Tint::nth(index);
            marks.push(Mark::Key(name(index), tint));
            marks.push(Mark::Sketch(outline(corners, Point3::xy), tint));
            marks.push(Mark::Outline(outline(corners, |at| self.side(at)), tint));
        }
        marks
    }

    /// A polygon picked out in both views.
    fn faces(&self, Polygon { name, tint, parts }: &Polygon) -> Vec<Mark> {
        let both = |part: &Vec<Point3>| {
            [outline(part, Point3::xy), outline(part, |at| self.side(at))]
                .map(|path| Mark::Face(path, *tint))
        };
        let caption = parts.first().map(|part| Mark::Label(centre(part).xy(), name.clone()));
        parts.iter().flat_map(both).chain(caption).collect()
    }
}
