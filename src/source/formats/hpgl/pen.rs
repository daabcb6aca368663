//! The pen on the paper: where it is, and the marks that it leaves.

use super::attributes::Attributes;
use super::coordinates::UserTransform;
use super::polygon::PolygonBuffer;
use crate::geometry::{Point, Rect};
use crate::picture::{Clip, ClipRegion, Shape};
use crate::scan::FillRule;
use crate::source::formats::builder::DocumentBuilder;

/// No paper is this large. Coordinates beyond it come from scaling gone wrong.
const ADDRESSABLE: Rect = Rect::new(-1e12, -1e12, 1e12, 1e12);

/// The pen, with all that decides what a move of it draws.
#[derive(Debug, Default)]
pub struct Pen {
    pub transform: UserTransform,
    pub attributes: Attributes,
    /// On the paper.
    pub position: Point,
    pub is_down: bool,
    /// The part of the paper that `IW` leaves to draw on.
    pub window: Option<Rect>,
    /// The edge of the paper, beyond which nothing is drawn whatever the window.
    pub edge: Option<Rect>,
    pub buffer: PolygonBuffer,
    /// Whether moves go to the buffer in place of the paper.
    pub is_recording: bool,
    /// Whether the document has the present pen, line type and window.
    pub is_applied: bool,
}

impl Pen {
    /// Where it is, in user units.
    pub fn user_position(&self) -> Point {
        self.transform.to_user(self.position)
    }

    /// Makes the document ready to take a mark, and says whether the pen would leave one.
    pub fn prepare(&mut self, builder: &mut DocumentBuilder) -> bool {
        if !std::mem::replace(&mut self.is_applied, true) {
            builder.restyle(|style| self.attributes.apply(style, self.transform.span().length()));
            let clip = |rect| Clip { region: ClipRegion::Rect(rect), exterior: false };
            builder
                .clip_to(&self.window.into_iter().chain(self.edge).map(clip).collect::<Vec<_>>());
        }
        self.attributes.has_ink()
    }

    /// Moves to a point on the paper, and draws if it is down.
    pub fn go_to(&mut self, to: Point, builder: &mut DocumentBuilder) {
        if !ADDRESSABLE.contains(to) {
            return builder.warn("a move beyond the range of any plotter is left out");
        }
        let from = std::mem::replace(&mut self.position, to);
        self.transform.notice(to);
        if self.is_recording {
            self.buffer.push(from, to, self.is_down);
        } else if self.is_down && from != to && !self.attributes.has_ink() {
            builder.warn("lines drawn with pen 0, which is no pen, are left out");
        } else if self.is_down && self.prepare(builder) {
            self.check_edge([from, to], builder);
            builder.line(if self.attributes.marks_only_vertices() { to } else { from }, to);
        }
    }

    /// Warns if a mark at these points would run off the paper where no window stops it first.
    pub fn check_edge(
        &self,
        points: impl IntoIterator<Item = Point>,
        builder: &mut DocumentBuilder,
    ) {
        let Some(edge) = self.edge else { return };
        let is_stopped = self.window.is_some_and(|window| window.union(edge) == edge);
        // A millimetre over is only rounding.
        if !is_stopped && !points.into_iter().all(|point| edge.grown(40.0).contains(point)) {
            builder.warn("marks beyond the edge of the paper are left out");
        }
    }

    /// Moves through points in user units.
    pub fn go_through(&mut self, points: Vec<Point>, builder: &mut DocumentBuilder) {
        points
            .into_iter()
            .for_each(|point| self.go_to(self.transform.to_paper().apply(point), builder));
    }

    /// Puts a ring in user units into the buffer: in the place of the last, unless it is recording.
    pub fn load(&mut self, mut ring: Vec<Point>) {
        if !self.is_recording {
            self.buffer = PolygonBuffer::default();
        }
        ring.iter_mut().for_each(|point| *point = self.transform.to_paper().apply(*point));
        if ring.iter().all(|&point| ADDRESSABLE.contains(point)) {
            self.buffer.add_ring(&ring);
        }
    }

    /// `PM`: 0 starts a polygon, 1 closes a ring, and 2 closes the last ring.
    pub fn set_polygon_mode(&mut self, mode: f64) {
        if mode == 0.0 {
            (self.buffer, self.is_recording) = (PolygonBuffer::default(), true);
        } else if self.is_recording {
            self.position = self.buffer.close(self.is_down).unwrap_or(self.position);
            self.is_recording = mode == 1.0;
        }
    }

    /// Draws the edges of the polygon in the buffer.
    pub fn edge(&mut self, builder: &mut DocumentBuilder) {
        if !self.is_recording && self.prepare(builder) {
            self.check_edge(self.buffer.edges().flatten(), builder);
            self.buffer.edges().for_each(|[from, to]| builder.line(from, to));
        }
    }

    /// Fills the polygon in the buffer.
    pub fn fill(&mut self, rule: FillRule, builder: &mut DocumentBuilder) {
        if self.is_recording || !self.prepare(builder) {
            return;
        }
        let rings = self.buffer.rings();
        let shade = self.attributes.shade;
        if !rings.is_empty() && shade > 0.0 && !self.attributes.erases() {
            self.check_edge(rings.iter().flatten().copied(), builder);
            builder.restyle(|style| (style.area.rule, style.intensity) = (rule, shade.sqrt()));
            builder.add(Shape::Polygon(rings));
            builder.restyle(|style| style.intensity = 1.0);
        }
    }
}
