//! Making a picture: the current position and attributes, and a stack to save them on.

use std::sync::Arc;

use super::{
    Bundle, Color, Dashes, Display, Item, Model, Palette, Picture, Shape, Style, View,
    WorkstationView,
};
use crate::geometry::{Matrix4, Point};
use crate::support::diagnostic::Origin;

/// Beyond this many primitives, joined lines share one, though different lines of a program drew them.
const TOLD_APART: usize = 4096;

/// What `push` saves. Items share its parts until one is changed.
#[derive(Clone, Debug, Default)]
struct State {
    style: Arc<Style>,
    model: Arc<Model>,
    view: Arc<View>,
    pick: u32,
}

/// Makes a [`Picture`]. Each primitive takes the attributes that are current when it is added.
///
/// ```
/// use beamrace::geometry::{Matrix, Point};
/// use beamrace::picture::Canvas;
///
/// let mut canvas = Canvas::default();
/// canvas.style_mut().line.width = 3.0;
/// canvas.transform(Matrix::translate(512.0, 384.0));
/// canvas.move_to(Point::new(-100.0, 0.0));
/// canvas.draw_to(Point::new(0.0, 100.0));
/// canvas.draw_to(Point::new(100.0, 0.0));
/// assert_eq!(canvas.finish().shapes().count(), 1);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Canvas {
    picture: Picture,
    state: State,
    saved: Vec<State>,
    origin: Origin,
    position: Point,
    /// Whether the last item is a polyline that ends at the current position, in the current state.
    drawing: bool,
}

impl Canvas {
    /// The current attributes.
    pub fn style(&self) -> &Style {
        &self.state.style
    }

    /// The current attributes, to change.
    pub fn style_mut(&mut self) -> &mut Style {
        self.drawing = false;
        Arc::make_mut(&mut self.state.style)
    }

    /// The current view.
    pub fn view(&self) -> &View {
        &self.state.view
    }

    /// The current view, to change. A table of views is any list of them, assigned through this.
    pub fn view_mut(&mut self) -> &mut View {
        self.drawing = false;
        Arc::make_mut(&mut self.state.view)
    }

    /// The current modelling transformation.
    pub fn model(&self) -> &Model {
        &self.state.model
    }

    /// The current modelling transformation, to change.
    pub fn model_mut(&mut self) -> &mut Model {
        self.drawing = false;
        Arc::make_mut(&mut self.state.model)
    }

    /// The picture so far.
    pub(crate) fn picture(&self) -> &Picture {
        &self.picture
    }

    /// The picture so far, for its background, palette and tables.
    pub(crate) fn picture_mut(&mut self) -> &mut Picture {
        self.drawing = false;
        &mut self.picture
    }

    /// Sets the colour that a raster display clears to.
    pub fn set_background(&mut self, color: Color) {
        self.picture.background = Some((color, self.origin));
    }

    /// The colours that indices stand for, in the whole picture.
    pub fn palette_mut(&mut self) -> &mut Palette {
        &mut self.picture.palette
    }

    /// An entry of one display's table of bundles, for the whole picture. A new one holds nothing.
    pub fn bundle_mut(&mut self, display: Display, index: u16) -> &mut Bundle {
        self.picture.bundles.entry((display, index)).or_default()
    }

    /// Sets one display's workstation transformation, for the whole picture.
    pub fn set_workstation(&mut self, display: Display, transformation: WorkstationView) {
        self.picture.workstations.insert(display, transformation);
    }

    /// Adds a modelling transformation, which acts before those already in force.
    pub fn transform(&mut self, matrix: impl Into<Matrix4>) {
        let model = self.model_mut();
        model.matrix = matrix.into().then(&model.matrix);
    }

    /// Sets what the light pen reports for the primitives that follow.
    pub fn set_pick(&mut self, pick: u32) {
        self.drawing = false;
        self.state.pick = pick;
    }

    /// Says which line of a program makes the primitives that follow.
    pub(crate) fn set_origin(&mut self, origin: Origin) {
        self.origin = origin;
    }

    /// Saves the attributes, the transformation and the view.
    pub fn push(&mut self) {
        self.saved.push(self.state.clone());
    }

    /// Restores what the last [`push`](Self::push) saved. It is false if there was none.
    pub fn pop(&mut self) -> bool {
        self.drawing = false;
        self.saved.pop().map(|state| self.state = state).is_some()
    }

    /// Adds a primitive.
    pub fn add(&mut self, shape: Shape) {
        let State { style, model, view, pick } = self.state.clone();
        self.picture.items.push(Item { shape, style, model, view, origin: self.origin, pick });
        self.drawing = false;
    }

    /// The current position, in modelling coordinates.
    pub fn pen(&self) -> Point {
        self.position
    }

    /// Moves the current position without drawing.
    pub fn move_to(&mut self, point: Point) {
        self.drawing &= point == self.position;
        self.position = point;
    }

    /// Draws from the current position to `point`. Draws in a row make one polyline, so that corners are joined
    /// and dashes run on. Thin solid lines need neither, and keep the line of the program that drew them
    /// unless the picture is very large.
    #[inline]
    pub fn draw_to(&mut self, point: Point) {
        let line = &self.state.style.line;
        let is_small = self.picture.items.len() < TOLD_APART;
        // A line of no length is a dot only if it stands alone.
        let stands_alone = |points: &[Point]| {
            let is_plain = line.width == 0.0 && line.dashes == Dashes::Solid;
            is_plain && (is_small || point == self.position || points[0] == points[1])
        };
        match self.picture.items.last_mut() {
            Some(Item { shape: Shape::Polyline(points), origin, .. })
                if self.drawing && (*origin == self.origin || !stands_alone(points)) =>
            {
                points.push(point);
            }
            _ => self.add(Shape::Polyline(vec![self.position, point])),
        }
        self.drawing = true;
        self.position = point;
    }

    /// Goes on from the last [`draw_to`](Self::draw_to) through `more`, which is left empty.
    pub(crate) fn draw_on(&mut self, more: &mut Vec<Point>) {
        if let Some(Item { shape: Shape::Polyline(points), .. }) = self.picture.items.last_mut() {
            self.position = more.last().copied().unwrap_or(self.position);
            points.append(more);
        }
    }

    /// The finished picture.
    pub fn finish(self) -> Picture {
        self.picture
    }
}
