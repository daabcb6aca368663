//! What a running program does to its picture, within the limits on a picture's size.

use std::collections::BTreeMap;
use std::mem;

use super::vm::Vm;
use crate::display::raster::Readback;
use crate::geometry::{Matrix4, Point, Point3};
use crate::picture::{Canvas, Color, Picture, Shape, View};
use crate::pipeline::two_d::viewing::world_to_screen;
use crate::support::diagnostic::{Diagnostic, Origin, Result};
use crate::support::limits;

/// The parts of a picture in the making that the canvas does not know.
#[derive(Debug, Default)]
pub struct PictureState {
    /// Vertices, cells and characters so far.
    pub vertices: usize,
    /// Points that one `draw` in a loop has gone on to, which the canvas has yet to be given.
    pub stroke: Vec<Point>,
    /// The rings of each open block of vertices.
    pub outlines: Vec<Vec<Vec<Point3>>>,
    /// The colours of each open block of cells.
    pub cells: Vec<Vec<Color>>,
    /// The entry of the table of views that the canvas holds.
    pub view_number: usize,
    views: BTreeMap<usize, View>,
    /// The view number at each `push`.
    pushed: Vec<usize>,
    /// The latest picture that `show` ended.
    shown: Option<Picture>,
    /// The picture's pixels, once `getpixel` has asked for one.
    readback: Option<Readback>,
}

impl PictureState {
    /// Moves the pen, unless the picture is full. It gives the room for points that may follow
    /// in [`stroke`](Self::stroke).
    #[inline(never)]
    pub fn move_pen(
        &mut self,
        canvas: &mut Canvas,
        point: Point,
        is_down: bool,
        origin: Origin,
    ) -> Option<usize> {
        self.end_stroke(canvas);
        if !is_down {
            canvas.move_to(point);
            return Some(0);
        }
        canvas.set_origin(origin);
        canvas.draw_to(point);
        self.vertices += 1;
        let room = limits::VERTICES.checked_sub(self.vertices);
        room.filter(|_| canvas.picture().items.len() <= limits::PRIMITIVES)
    }

    /// Draws the points that are waiting.
    #[inline]
    pub fn end_stroke(&mut self, canvas: &mut Canvas) {
        if !self.stroke.is_empty() {
            self.vertices += self.stroke.len();
            canvas.draw_on(&mut self.stroke);
        }
    }
}

fn vertices(shape: &Shape) -> usize {
    match shape {
        Shape::Polyline(points) | Shape::Bezier(points) | Shape::Spline(points) => points.len(),
        Shape::Markers(points) => points.len(),
        Shape::Polygon(rings) => rings.iter().map(Vec::len).sum(),
        Shape::Text(_, text) => text.len(),
        _ => 1,
    }
}

impl Vm {
    /// Adds a primitive.
    pub fn add(&mut self, shape: Shape) -> Result<()> {
        self.count_vertices(vertices(&shape))?;
        if self.canvas.picture().items.len() >= limits::PRIMITIVES {
            return Err(self.overflow());
        }
        self.canvas.add(shape);
        self.spend(20)
    }

    /// Counts vertices that the picture will hold, beyond those that [`add`](Self::add) can see.
    pub fn count_vertices(&mut self, count: usize) -> Result<()> {
        self.check_vertices(count)?;
        self.picture_state.vertices += count;
        self.spend(count as u64)
    }

    /// Checks that the picture has room for `count` more vertices.
    pub fn check_vertices(&self, count: usize) -> Result<()> {
        let total = self.picture_state.vertices.saturating_add(count);
        if total > limits::VERTICES { Err(self.overflow()) } else { Ok(()) }
    }

    /// The error for a picture that is full.
    pub fn overflow(&self) -> Diagnostic {
        let (limit, what) = match self.canvas.picture().items.len() {
            limits::PRIMITIVES.. => (limits::PRIMITIVES, "primitives"),
            _ => (limits::VERTICES, "vertices"),
        };
        Diagnostic::error(format!("the picture has more than {limit} {what}")).hint("draw fewer")
    }

    /// Adds a modelling transformation.
    pub fn transform(&mut self, matrix: impl Into<Matrix4>) -> Result<()> {
        self.canvas.transform(matrix);
        if self.canvas.model().matrix.rows.as_flattened().iter().all(|entry| entry.is_finite()) {
            return self.spend(15);
        }
        Err(Diagnostic::error("the transformation has grown beyond all numbers")
            .hint("transformations add up: put `push` and `pop` round them"))
    }

    /// The current view, to change. A view is large, and each change may copy it.
    pub fn view_mut(&mut self) -> Result<&mut View> {
        self.spend(100 + 20 * self.canvas.view().clips.len() as u64)?;
        Ok(self.canvas.view_mut())
    }

    /// Puts the current view back in the table of views, and takes out another.
    pub fn select_view(&mut self, number: usize) -> Result<()> {
        let current = mem::take(self.view_mut()?);
        let state = &mut self.picture_state;
        state.views.insert(mem::replace(&mut state.view_number, number), current);
        *self.canvas.view_mut() = state.views.get(&number).cloned().unwrap_or_default();
        Ok(())
    }

    pub fn push(&mut self) -> Result<()> {
        if self.picture_state.pushed.len() >= limits::PUSH_DEPTH {
            let message = format!("more than {} states are pushed", limits::PUSH_DEPTH);
            return Err(Diagnostic::error(message).hint("each `push` needs a `pop`"));
        }
        self.picture_state.pushed.push(self.picture_state.view_number);
        self.canvas.push();
        Ok(())
    }

    pub fn pop(&mut self) -> Result<()> {
        let Some(number) = self.picture_state.pushed.pop() else {
            return Err(Diagnostic::error("there is nothing to `pop`")
                .hint("each `pop` needs a `push` before it"));
        };
        if number != self.picture_state.view_number {
            self.select_view(number)?;
        }
        self.canvas.pop();
        Ok(())
    }

    /// Ends a picture and starts another, which may go on with the same window.
    pub fn show(&mut self, keeps_window: bool) -> Result<()> {
        let View { window, flipped, pixels, .. } = *self.canvas.view();
        self.picture_state.shown = Some(self.take_picture());
        if keeps_window {
            let view = self.canvas.view_mut();
            (view.window, view.flipped, view.pixels) = (window, flipped, pixels);
        }
        self.spend(200)
    }

    /// The picture so far or, if that is empty, the one that `show` ended.
    pub fn take_picture(&mut self) -> Picture {
        let picture = mem::take(&mut self.canvas).finish();
        mem::take(&mut self.picture_state)
            .shown
            .filter(|_| picture.items.is_empty())
            .unwrap_or(picture)
    }

    /// The value of the colour that has been drawn at `point`, or −1 off the screen.
    pub fn get_pixel(&mut self, point: Point) -> Result<f64> {
        let new = || Readback::new(self.buffer, self.input.aspect);
        let rgb =
            self.picture_state.readback.get_or_insert_with(new).color_at(&self.canvas, point)?;
        Ok(rgb.map_or(-1.0, super::colors::pack))
    }

    /// The point of the world that the current view shows under the mouse, or at its middle.
    pub fn mouse(&self) -> Point {
        let view = self.canvas.view();
        let to_world = world_to_screen(view, self.input.aspect, self.buffer)
            .ok()
            .and_then(|map| map.inverse());
        to_world.map_or(view.origin, |map| {
            map.apply(self.input.mouse.unwrap_or(view.viewport.centre()))
        })
    }
}
