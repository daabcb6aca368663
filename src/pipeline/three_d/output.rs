//! What is seen of a scene, as 2D primitives.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::Job;
use super::assembly::{Parts, Pen, Role};
use super::face_style::CLOSE_SPACING;
use super::hidden::{Run, part_of};
use super::shading::Fade;
use super::view_projection::Lens;
use super::world_mesh::Body;
use crate::geometry::{Point, Point3, Vector3};
use crate::picture::{Dashes, Display, Interior, Item, LineStyle, Model, Rgb, Shape, Spans, Style};
use crate::scan::Span;
use crate::support::diagnostic::Result;

/// The steps of a depth cue along a line: as many intensities as the best vector displays had.
const LINE_STEPS: u8 = 16;
/// The steps of a depth cue across a face.
const FILL_STEPS: u8 = 64;

/// A body's place in the scene, a role, and a factor on intensity in 255ths.
type Ink = (u32, Role, u8);

fn ink(pen: Pen, fade: f64) -> Ink {
    (pen.body, pen.role, (f64::from(pen.shade) * fade * 255.0 + 0.5) as u8)
}

/// Collects a scene's primitives.
pub(super) struct Output<'a> {
    pub items: Vec<Item>,
    bodies: &'a [Body<'a>],
    lens: &'a Lens,
    job: Job<'a>,
    identity: Arc<Model>,
    /// The styles made so far, by the address of the body's own style.
    styles: HashMap<(*const Style, Role, u8), Arc<Style>>,
}

impl<'a> Output<'a> {
    pub fn new(bodies: &'a [Body<'a>], lens: &'a Lens, job: Job<'a>) -> Self {
        Self {
            items: Vec::new(),
            bodies,
            lens,
            job,
            identity: Arc::default(),
            styles: HashMap::new(),
        }
    }

    /// Adds whole faces.
    pub fn polygons(&mut self, polygons: &[(Vec<Point3>, Pen)]) {
        for (corners, pen) in polygons {
            let depth = corners.iter().map(|corner| corner.z).sum::<f64>() / corners.len() as f64;
            let fade = self.fade(*pen, FILL_STEPS).map_or(1.0, |fade| fade.at(depth));
            self.add(Shape::Polygon(vec![self.flat(corners)]), ink(*pen, fade));
        }
    }

    /// Adds the pixels that facets have won, as one primitive for each level of each body.
    pub fn runs(&mut self, runs: &[Run], parts: &Parts) {
        let mut spans = BTreeMap::<(u32, u8), Vec<Span>>::new();
        for &Run { span: Span { y, ref x }, facet } in runs {
            let Some(pen) = parts.fills[facet] else { continue };
            let mut add = |x, fade| {
                let (body, _, level) = ink(pen, fade);
                spans.entry((body, level)).or_default().push(Span { y, x });
            };
            let Some(fade) = self.fade(pen, FILL_STEPS) else {
                add(x.clone(), 1.0);
                continue;
            };
            let depths =
                [x.start, x.end - 1].map(|x| parts.facets[facet].depth(x as f64, y as f64));
            let column = |t: f64| x.start + (t * (x.end - x.start) as f64).round() as i64;
            for (stretch, fade) in fade.along(depths) {
                let columns = column(stretch.start)..column(stretch.end);
                if !columns.is_empty() {
                    add(columns, fade);
                }
            }
        }
        for ((body, level), spans) in spans {
            self.add(Shape::Spans(Spans(spans)), (body, Role::Fill, level));
        }
    }

    /// Adds lines and dots. Segments that follow on from one another make one polyline.
    pub fn segments(&mut self, segments: &[([Point3; 2], Pen)]) -> Result<()> {
        let (mut path, mut path_ink) = (Vec::new(), (0, Role::Line, 0));
        let mut pieces = Vec::new();
        for &(ends, pen) in segments {
            let depths = ends.map(|end| end.z);
            // Dashes would start afresh at each step, so a dashed line takes one intensity.
            let is_whole = self.bodies[pen.body as usize].style.line.dashes != Dashes::Solid;
            match self.fade(pen, LINE_STEPS) {
                None => pieces.push((0.0..1.0, 1.0)),
                Some(fade) if is_whole => {
                    pieces.push((0.0..1.0, fade.at(depths[0].midpoint(depths[1]))))
                }
                Some(fade) => pieces.extend(fade.along(depths)),
            }
            for (stretch, fade) in pieces.drain(..) {
                let ([from, to], ink) = (part_of(ends, stretch), ink(pen, fade));
                if ink != path_ink || path.last() != Some(&from) || pen.role == Role::Dot {
                    self.job.budget.spend(1.0, 1000)?;
                    self.path(&path, path_ink);
                    path.clear();
                    path.push(from);
                    path_ink = ink;
                }
                path.push(to);
            }
        }
        self.path(&path, path_ink);
        Ok(())
    }

    fn path(&mut self, path: &[Point3], ink: Ink) {
        let shape = match (ink.1, path) {
            (_, []) => return,
            (Role::Dot, [at, ..]) => {
                moved(&self.bodies[ink.0 as usize], self.lens.framing.flat(*at))
            }
            (Role::Band, &[from, .., to]) => {
                let half = Vector3::Y * (CLOSE_SPACING / 2.0 * self.lens.framing.unit.0[1]);
                Shape::Polygon(vec![self.flat(&[from - half, to - half, to + half, from + half])])
            }
            _ => Shape::Polyline(self.flat(path)),
        };
        self.add(shape, ink);
    }

    fn fade(&self, pen: Pen, steps: u8) -> Option<Fade<'a>> {
        Fade::new(self.bodies[pen.body as usize].style.space.depth_cue, steps, self.lens)
    }

    fn flat(&self, points: &[Point3]) -> Vec<Point> {
        points.iter().map(|&point| self.lens.framing.flat(point)).collect()
    }

    fn add(&mut self, shape: Shape, (body, role, level): Ink) {
        let Body { item, style, .. } = &self.bodies[body as usize];
        let make = || Arc::new(style_for(style, role, level, self.job));
        let style =
            self.styles.entry((Arc::as_ptr(style), role, level)).or_insert_with(make).clone();
        let (model, view) = (self.identity.clone(), item.view.clone());
        self.items.push(Item { shape, style, model, view, origin: item.origin, pick: item.pick });
    }
}

/// The attributes with which the 2D stages draw just this part of a body.
fn style_for(body: &Style, role: Role, level: u8, job: Job) -> Style {
    let mut style = Style { intensity: body.intensity * f32::from(level) / 255.0, ..body.clone() };
    let edge_color = style.area.edge.take().and_then(|edge| edge.color);
    match role {
        Role::Filler => style.line = LineStyle::default(),
        Role::Edge => {
            // On a vector display the edges stand for a filled face, so black ones take its colour.
            let stands_in = job.workstation.display == Display::Vector
                && style.area.interior != Interior::Hollow;
            let is_lost = |color| stands_in && job.picture.palette.resolve(color) == Rgb::BLACK;
            style.color = edge_color.filter(|&color| !is_lost(color)).unwrap_or(style.color);
            style.area.interior = Interior::Hollow;
        }
        Role::Fill | Role::Band | Role::Line | Role::Dot => {}
    }
    style
}

/// What a dot of this body stands for, put `at` its place on the view plane.
fn moved(body: &Body, at: Point) -> Shape {
    match body.item.shape {
        Shape::Text(_, ref text) if body.style.space.is_label => Shape::Text(at, text.clone()),
        Shape::Markers(_) => Shape::Markers(vec![at]),
        Shape::SetPixel(_) => Shape::SetPixel(at),
        Shape::SeedFill { boundary, connectivity, .. } => {
            Shape::SeedFill { seed: at, boundary, connectivity }
        }
        _ => Shape::Point(at),
    }
}
